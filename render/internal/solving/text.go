package solving

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// WriteText writes the sheet for a terminal.
func (s Sheet) WriteText(w io.Writer, ascii bool) error {
	n := notation{
		prose: text.Line, code: text.Line, theta: "θ", arrow: "←", open: "{", close: "}",
		label: func(letter string, index int) string { return letter + strconv.Itoa(index) },
	}
	bar := "│ "
	if ascii {
		n.theta, n.arrow, bar = "theta", "<-", "| "
	}
	var b strings.Builder
	b.WriteString(s.heading(n) + "\n\n")
	for _, l := range s.lines(n, 0) {
		b.WriteString(strings.Repeat("    "+bar, l.depth))
		if l.label == "" {
			fmt.Fprintf(&b, "    %s\n", l.text)
		} else {
			fmt.Fprintf(&b, "%s = %s\n", l.label, l.text)
		}
	}
	b.WriteString("\n" + s.verdict(n) + "\n")
	_, err := io.WriteString(w, b.String())
	return err
}
