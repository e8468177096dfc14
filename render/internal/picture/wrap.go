package picture

import (
	"strings"

	"github.com/lucarne-lp/lucarne/render/internal/text"
)

const (
	// minPiece is the fewest columns worth a line of their own, when a span is broken.
	minPiece = 8
	// stretch is how many columns a figure adds to a line to keep a span whole.
	stretch = 12
)

// Wrap breaks t into lines of at most width columns, plus one for a closing
// comma. The lines hold no control character and no empty span.
func (t Text) Wrap(width int) []Text {
	w := wrapper{width: width}
	for _, span := range t {
		w.add(span)
	}
	w.endLine()
	return w.lines
}

// Fit is [Text.Wrap] for a figure, whose lines may be a little longer than width
// if that saves breaking a span.
func (t Text) Fit(width int) []Text {
	widest, lead := width, 0
	for _, span := range t {
		if span.Lead {
			lead += text.Width(span.Text)
			continue
		}
		if needed := lead + text.Width(strings.TrimRight(span.Text, " ")); needed <= width+stretch {
			widest = max(widest, needed)
		}
		lead = 0
	}
	return t.Wrap(widest)
}

// Stack is [Text.Fit] for a narrow column. It breaks between spans as soon as a line
// passes width, and inside one only where a figure of the usual width would.
func (t Text) Stack(width int) (lines []Text) {
	var line Text
	for len(t) > 0 {
		end := 1 // of the spans that stay together
		for end < len(t) && (t[end-1].Lead || strings.Trim(t[end].Text, ",;: ") == "") {
			end++
		}
		const scrap = 3 // such as a cut, which gets no line to itself
		if next := text.Width(strings.TrimRight(t[:end].String(), ", ")); line.Width() > scrap && next > 1 && line.Width()+next > width {
			lines, line = append(lines, line.Fit(NodeColumns)...), nil
		}
		line, t = append(line, t[:end]...), t[end:]
	}
	return append(lines, line.Fit(NodeColumns)...)
}

// Balance is [Text.Wrap] for centred prose: as many lines, but of even length.
func (t Text) Balance(width int) []Text {
	lines := t.Wrap(width)
	for narrower := width - 1; len(lines) > 1 && narrower > width/2; narrower-- {
		next := t.Wrap(narrower)
		if len(next) > len(lines) {
			break
		}
		lines = next
	}
	return lines
}

// Lines gives the node's label, constraints and note, each starting a line.
func (n *Node) Lines(width int) []Text {
	return append(append(n.Label.Fit(width), n.Constraints.Fit(width)...), n.Note.Fit(width)...)
}

// Lines gives the edge's name, in bold, followed by its detail.
func (e Edge) Lines(width int) []Text { return e.Text().Fit(width) }

// Text gives the edge's label before it is broken into lines.
func (e Edge) Text() Text {
	if e.Name == "" {
		return e.Detail
	}
	return append(Text{{Text: e.Name, Bold: true, Lead: true}, {Text: " ", Lead: true}}, e.Detail...)
}

type wrapper struct {
	width int
	lines []Text
	line  Text
	used  int  // columns of line
	begun bool // line holds more than leads
}

func (w *wrapper) add(span Span) {
	for rest := text.Line(span.Text); rest != ""; {
		needed := text.Width(strings.TrimRight(rest, " "))
		hangs := needed == 0 || needed == 1 && rest[0] == ',' && w.used <= w.width
		if !hangs && w.used+needed > w.width && (w.begun || w.width-w.used < minPiece) {
			w.endLine()
		}
		span.Text, rest = rest, ""
		if room := w.width - w.used; !hangs && needed > room {
			span.Text, rest = breakSpan(span.Text, needed, room)
		}
		w.line, w.used, w.begun = append(w.line, span), w.used+text.Width(span.Text), w.begun || !span.Lead
		if rest != "" {
			w.endLine()
		}
	}
}

func (w *wrapper) endLine() {
	for line := w.line; len(line) > 0; line = line[:len(line)-1] {
		last := &line[len(line)-1]
		if last.Text = strings.TrimRight(last.Text, " "); last.Text != "" {
			w.lines = append(w.lines, line)
			break
		}
	}
	w.line, w.used, w.begun = nil, 0, false
}

// breakSpan cuts a span of the given width that has too little room. It leaves no
// scrap for the next line, and prefers the separator inside the fewest brackets.
func breakSpan(s string, width, room int) (head, rest string) {
	head, _ = text.Split(s, max(min(room, width-minPiece), 4))
	if head == "" {
		return s, ""
	}
	cut, depth, least := len(head), 0, len(head)+1
	for i, r := range head {
		switch r {
		case '(', '[':
			depth++
		case ')', ']':
			depth--
		}
		if i >= len(head)/2 && depth <= least && strings.ContainsRune(", |(;", r) {
			cut, least = i+1, depth
		}
	}
	return s[:cut], strings.TrimLeft(s[cut:], " ")
}
