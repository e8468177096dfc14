package picture

import (
	"strings"

	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// A Span is a run of text in one style. It may hold any characters.
type Span struct {
	Text            string
	Underline, Bold bool
}

// A Text is a sequence of spans. Lines break between spans where they can.
type Text []Span

// Words makes a Text of unstyled prose.
func Words(s string) Text {
	var t Text
	for word := range strings.SplitAfterSeq(s, " ") {
		if word != "" {
			t = append(t, Span{Text: word})
		}
	}
	return t
}

// List makes a Text of items separated by commas, between two brackets. It is empty without items.
func List(opening string, items []string, closing string) Text {
	var t Text
	for _, item := range items {
		t = append(t, Span{Text: item + ", "})
	}
	if last := len(t) - 1; last >= 0 {
		t[last].Text = items[last] + closing
		t[0].Text = opening + t[0].Text
	}
	return t
}

func (t Text) String() string {
	var b strings.Builder
	for _, s := range t {
		b.WriteString(s.Text)
	}
	return b.String()
}

// Width gives the columns that a line from Wrap takes.
func (t Text) Width() int {
	width := 0
	for _, s := range t {
		width += text.Width(s.Text)
	}
	return width
}

// Wrap breaks t into lines of at most width columns, plus one for a closing
// comma. The lines hold no control character and no empty span.
func (t Text) Wrap(width int) []Text {
	var (
		lines []Text
		line  Text
		used  int
	)
	endLine := func() {
		for len(line) > 0 {
			last := &line[len(line)-1]
			if last.Text = strings.TrimRight(last.Text, " "); last.Text != "" {
				lines = append(lines, line)
				break
			}
			line = line[:len(line)-1]
		}
		line, used = nil, 0
	}
	for _, span := range t {
		for rest := text.Line(span.Text); rest != ""; {
			needed := text.Width(strings.TrimRight(rest, " "))
			hangs := needed == 0 || needed == 1 && rest[0] == ',' && used <= width
			if used+needed > width && !hangs {
				endLine()
			}
			span.Text, rest = rest, ""
			if needed > width {
				span.Text, rest = breakSpan(span.Text, width)
			}
			line = append(line, span)
			used += text.Width(span.Text)
			if rest != "" {
				endLine()
			}
		}
	}
	endLine()
	return lines
}

// breakSpan cuts a span that no line can hold, after a separator if one is near the end.
func breakSpan(s string, width int) (head, rest string) {
	head, _ = text.Split(s, max(width, 4))
	if i := strings.LastIndexAny(head, ", |("); i >= len(head)/2 {
		head = head[:i+1]
	}
	if head == "" {
		return s, ""
	}
	return head, s[len(head):]
}

// Lines gives the node's label, constraints and note, each starting a line.
func (n *Node) Lines(width int) []Text {
	lines := n.Label.Wrap(width)
	lines = append(lines, n.Constraints.Wrap(width)...)
	return append(lines, n.Note.Wrap(width)...)
}

// Lines gives the edge's name, in bold, followed by its detail.
func (e Edge) Lines(width int) []Text {
	if e.Name == "" {
		return e.Detail.Wrap(width)
	}
	return append(Text{{Text: e.Name, Bold: true}, {Text: " "}}, e.Detail...).Wrap(width)
}

// Markup writes lines in a language like HTML, given its line break and its tags for the two styles.
func Markup(lines []Text, escape func(string) string, lineBreak, underline, bold string) string {
	var b strings.Builder
	for i, line := range lines {
		if i > 0 {
			b.WriteString(lineBreak)
		}
		for _, span := range line.joined() {
			s := escape(span.Text)
			if span.Underline {
				s = "<" + underline + ">" + s + "</" + underline + ">"
			}
			if span.Bold {
				s = "<" + bold + ">" + s + "</" + bold + ">"
			}
			b.WriteString(s)
		}
	}
	return b.String()
}

// joined gives t with one span for each run of a style.
func (t Text) joined() (runs Text) {
	for _, s := range t {
		if last := len(runs) - 1; last >= 0 && runs[last].Bold == s.Bold && runs[last].Underline == s.Underline {
			runs[last].Text += s.Text
		} else {
			runs = append(runs, s)
		}
	}
	return runs
}
