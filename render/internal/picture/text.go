package picture

import (
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// A Span is a run of text in one style. It may hold any characters.
type Span struct {
	Text            string
	Underline, Bold bool
	Sub             bool // it is a subscript
	Lead            bool // it introduces the next span, and is not left alone on a line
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

// Say makes a Text of a message.
func Say(p words.Printer, m words.Message) Text { return Words(p.Text(m)) }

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

// subscripts matches the index of a variable, as in X₃ or X₃.₂.
var subscripts = regexp.MustCompile(`[₀-₉]+(\.[₀-₉]+)*`)

// Lowered gives t with its subscript digits as ordinary ones, in spans that are Sub.
func (t Text) Lowered() (runs Text) {
	for _, span := range t {
		whole, from := span.Text, 0
		for _, at := range subscripts.FindAllStringIndex(whole, -1) {
			if span.Text = whole[from:at[0]]; span.Text != "" {
				runs = append(runs, span)
			}
			index := span
			index.Text, index.Sub, from = norm.NFKC.String(whole[at[0]:at[1]]), true, at[1]
			runs = append(runs, index)
		}
		if span.Text = whole[from:]; span.Text != "" {
			runs = append(runs, span)
		}
	}
	return runs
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
