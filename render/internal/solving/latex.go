package solving

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/render/internal/latex"
)

// WriteLaTeX writes the sheet as a whole document, whose body needs no package.
func (s Sheet) WriteLaTeX(w io.Writer) error {
	n := notation{
		prose: breakable(latex.Text), code: breakable(latex.Code),
		theta: `\theta`, arrow: `$\leftarrow$`, open: `$\{$`, close: `$\}$`,
		label: func(letter string, index int) string { return fmt.Sprintf("%s_{%d}", letter, index) },
	}
	var b strings.Builder
	b.WriteString(`\documentclass{article}
\usepackage[margin=2cm]{geometry}
\begin{document}
\begin{flushleft}
`)
	b.WriteString(s.heading(n) + "\\par\\medskip\n")
	for _, l := range s.lines(n, 0) {
		if indent := 4 * l.depth; l.label == "" {
			fmt.Fprintf(&b, "\\hangindent=%dem\\hspace*{%dem}{\\small %s}\\par\n", indent+4, indent+2, l.text)
		} else {
			fmt.Fprintf(&b, "\\hangindent=%dem\\hspace*{%dem}$%s =$ %s\\par\n", indent+3, indent, l.label, l.text)
		}
	}
	b.WriteString("\\medskip\n" + s.verdict(n) + "\n\\end{flushleft}\n\\end{document}\n")
	_, err := io.WriteString(w, b.String())
	return err
}

// breakable sets a text in pieces, so that a long term fits both the page and
// the buffer into which TeX reads a line.
func breakable(set func(string) string) func(string) string {
	const piece = 40 // characters
	return func(s string) string {
		var pieces []string
		for runes := range slices.Chunk([]rune(s), piece) {
			pieces = append(pieces, set(string(runes)))
		}
		return strings.Join(pieces, "\\allowbreak{}%\n{}") + "%\n{}"
	}
}
