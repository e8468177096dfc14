package render

import "github.com/lucarne-lp/lucarne/render/internal/latex"

// LaTeXText escapes s for a paragraph, so that pdflatex prints it as it is. The result
// is one line of ASCII that needs no package. A character that the standard fonts
// lack is shown by its number.
func LaTeXText(s string) string { return latex.Text(s) }

// LaTeXCode is [LaTeXText] for one line of a program, in the typewriter font of the trees.
func LaTeXCode(s string) string {
	return `{\usefont{OT1}{cmtt}{m}{n}\frenchspacing ` + latex.Typewriter(s) + `}`
}
