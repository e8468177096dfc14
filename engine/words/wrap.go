package words

import (
	"strings"

	"github.com/rivo/uniseg"
)

// A Line is one line of a printed message.
type Line []Span

func (l Line) String() string {
	var b strings.Builder
	for _, s := range l {
		b.WriteString(s.Text)
	}
	return b.String()
}

// Wrap prints m in lines of at most p.Width columns, broken at spaces.
// A longer word stands whole on its line, and a block keeps its own lines, indented.
func (p Printer) Wrap(m Message) []Line {
	w := wrapping{width: p.Width}
	spans := p.Spans(m)
	for _, s := range spans {
		for i, text := range strings.Split(s.Text, "\n") {
			if i > 0 {
				w.place()
				w.endLine()
			}
			if s.Role == AsBlock {
				w.word = append(w.word, Span{Text: blockIndent}, Span{text, AsBlock})
				continue
			}
			w.add(text, s.Role)
		}
	}
	if len(spans) > 0 {
		w.place()
		w.endLine()
	}
	return w.lines
}

// A wrapping fills lines. A word may have several roles, as has a term with its full stop.
type wrapping struct {
	width, used        int
	lines              []Line
	line, spaces, word Line
}

func (w *wrapping) add(text string, role Role) {
	for i, part := range strings.Split(text, " ") {
		if i > 0 {
			w.place()
			w.spaces = append(w.spaces, Span{" ", role})
		}
		if part != "" {
			w.word = append(w.word, Span{part, role})
		}
	}
}

// place puts the finished word on this line after its spaces, or on the next without them.
func (w *wrapping) place() {
	if len(w.word) == 0 {
		return
	}
	size := uniseg.StringWidth(w.word.String())
	if w.width > 0 && w.used > 0 && w.used+len(w.spaces)+size > w.width {
		w.endLine()
	}
	w.used += len(w.spaces) + size
	for _, s := range append(w.spaces, w.word...) {
		if last := len(w.line) - 1; last >= 0 && w.line[last].Role == s.Role {
			w.line[last].Text += s.Text
		} else {
			w.line = append(w.line, s)
		}
	}
	w.spaces, w.word = nil, nil
}

func (w *wrapping) endLine() {
	w.lines, w.line, w.spaces, w.used = append(w.lines, w.line), nil, nil, 0
}
