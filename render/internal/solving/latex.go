package solving

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/latex"
)

// WriteLaTeX writes the sheet as a whole document, whose body needs no package.
func (s Sheet) WriteLaTeX(w io.Writer, p words.Printer) error {
	p.ASCII = false
	var b strings.Builder
	b.WriteString(`\documentclass{article}
\usepackage[margin=2cm]{geometry}
\begin{document}
\begin{flushleft}
`)
	b.WriteString(typeset(p, s.heading()) + "\\par\\medskip\n")
	for _, l := range s.Lines() {
		if indent := 4 * l.Depth; l.letter == "" {
			fmt.Fprintf(&b, "\\hangindent=%dem\\hspace*{%dem}{\\small %s}\\par\n", indent+4, indent+2, typeset(p, l.Words))
		} else {
			letter := string(l.letter)
			if l.letter == theta {
				letter = `\theta`
			}
			fmt.Fprintf(&b, "\\hangindent=%dem\\hspace*{%dem}$%s_{%d} =$ %s\\par\n", indent+3, indent, letter, l.index, typeset(p, l.Words))
		}
	}
	b.WriteString("\\medskip\n" + typeset(p, s.Verdict()) + "\n\\end{flushleft}\n\\end{document}\n")
	_, err := io.WriteString(w, b.String())
	return err
}

// typeset sets a term in pieces, so that a long one fits both the page and the
// buffer into which TeX reads a line.
func typeset(p words.Printer, m words.Message) string {
	const piece = 40 // characters
	var b strings.Builder
	for _, span := range p.Spans(m) {
		if span.Role == words.InProse {
			b.WriteString(latex.Text(span.Text))
			continue
		}
		var pieces []string
		for runes := range slices.Chunk([]rune(span.Text), piece) {
			pieces = append(pieces, latex.Code(string(runes)))
		}
		b.WriteString(strings.Join(pieces, "\\allowbreak{}%\n{}") + "%\n{}")
	}
	return b.String()
}
