package render

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/render/internal/latex"
	"github.com/lucarne-lp/lucarne/render/internal/record"
	"github.com/lucarne-lp/lucarne/render/internal/text"
	"github.com/lucarne-lp/lucarne/semantics"
)

const axiomColumns, latexAxiomColumns = 79, 60

// AxiomFormats returns the formats of [Axioms].
func AxiomFormats() []Format { return []Format{"unicode", "ascii", "latex", "json"} }

// Axioms writes the axioms of a system. The LaTeX is a paragraph that needs no package.
func Axioms(w io.Writer, system semantics.System, axioms []semantics.Formula, f Format) error {
	var lines []string
	switch f {
	case "unicode", "ascii":
		lines = AxiomLines(axioms, axiomColumns, Options{ASCII: f == "ascii"})
	case "latex":
		lines = latexAxioms(axioms)
	case "json":
		return axiomsJSON(w, system, axioms)
	default:
		return unwritable("axioms", f)
	}
	return writeLines(w, lines)
}

// AxiomLines writes axioms for a terminal, within a width as far as their terms allow.
func AxiomLines(axioms []semantics.Formula, width int, o Options) (lines []string) {
	n := semantics.UnicodeNotation()
	if o.Printer().ASCII {
		n = semantics.ASCIINotation()
	}
	n.Term, n.Width = text.Line, text.Width
	for _, a := range axioms {
		lines = append(lines, n.Lines(a, width)...)
	}
	return lines
}

func axiomsJSON(w io.Writer, system semantics.System, axioms []semantics.Formula) error {
	type axiom struct {
		Text    string            `json:"text"`
		Formula semantics.Formula `json:"formula"`
	}
	list := make([]axiom, len(axioms))
	for i, a := range axioms {
		list[i] = axiom{a.String(), a}
	}
	return record.NewEncoder(w).Encode(struct {
		Version int              `json:"version"`
		System  semantics.System `json:"system"`
		Axioms  []axiom          `json:"axioms"`
	}{1, system, list})
}

var (
	latexMarkup  = regexp.MustCompile(`\\texttt|[{}]`)
	latexCommand = regexp.MustCompile(`\\[a-zA-Z]+`)
)

// latexAxioms makes each line a formula of its own, so that a page can end after any.
func latexAxioms(axioms []semantics.Formula) []string {
	n := semantics.Notation{
		Signs: map[semantics.Connective]string{
			semantics.Truth: `\top`, semantics.Falsity: `\bot`, semantics.Atomic: `'`, semantics.Negation: `\lnot `,
			semantics.Equality: `=`, semantics.Disequality: `\neq`, semantics.Conjunction: `\land`, semantics.Disjunction: `\lor`,
			semantics.Existential: `\exists `, semantics.Universal: `\forall `,
			semantics.Implication: `\Leftarrow`, semantics.Equivalence: `\Leftrightarrow`,
		},
		Term: latex.Code,
		Width: func(s string) int {
			return len(latexCommand.ReplaceAllString(latexMarkup.ReplaceAllString(s, ""), "x"))
		},
	}
	var lines []string
	for _, a := range axioms {
		for _, line := range n.Lines(a, latexAxiomColumns) {
			formula := strings.TrimLeft(line, " ")
			lines = append(lines, fmt.Sprintf(`\hspace*{%gem}\mbox{${}%s$}\par`, float64(len(line)-len(formula))*3/8, formula))
		}
	}
	return slices.Concat([]string{`{\setlength{\parindent}{0pt}`}, lines, []string{`}`})
}
