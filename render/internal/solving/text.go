package solving

import (
	"fmt"
	"io"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// WriteText writes the sheet for a terminal.
func (s Sheet) WriteText(w io.Writer, p words.Printer) error {
	say := func(m words.Message) string { return text.Line(p.Text(m)) }
	bar := "│ "
	if p.ASCII {
		bar = "| "
	}
	var b strings.Builder
	b.WriteString(say(s.heading()) + "\n\n")
	for _, l := range s.Lines() {
		b.WriteString(strings.Repeat("    "+bar, l.Depth))
		if l.letter == "" {
			fmt.Fprintf(&b, "    %s\n", say(l.Words))
		} else {
			fmt.Fprintf(&b, "%s = %s\n", say(l.Label()), say(l.Words))
		}
	}
	b.WriteString("\n" + say(s.Verdict()) + "\n")
	_, err := io.WriteString(w, b.String())
	return err
}
