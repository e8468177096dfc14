package stages

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/render/internal/latex"
	"github.com/lucarne-lp/lucarne/render/internal/text"
	"github.com/lucarne-lp/lucarne/semantics"
)

// grid returns a heading and a row for each stage of any table, with a column for
// each table. changed is the format of a change, from its label and its pieces.
func (n Notation) grid(tables []semantics.StageTable, changed string) [][]string {
	heading := []string{"stage"}
	var ordinals []semantics.Ordinal
	for _, t := range tables {
		heading = append(heading, n.name(t.Operator, t.Down, ""))
		for _, r := range t.Rows {
			ordinals = append(ordinals, r.Ordinal)
		}
	}
	slices.SortFunc(ordinals, semantics.Ordinal.Compare)
	grid := [][]string{heading}
	for _, o := range slices.Compact(ordinals) {
		row := []string{n.formula(n.ordinal(o))}
		for _, t := range tables {
			row = append(row, n.cell(t, o, changed))
		}
		grid = append(grid, row)
	}
	return grid
}

func (n Notation) cell(t semantics.StageTable, o semantics.Ordinal, changed string) string {
	i := slices.IndexFunc(t.Rows, func(r semantics.StageRow) bool { return r.Ordinal == o })
	switch {
	case i < 0 && t.Closure != nil && t.Closure.Compare(o) < 0:
		return "as at " + n.formula(n.ordinal(*t.Closure))
	case i < 0:
		return "not shown"
	case !t.Rows[i].Proved:
		return "undetermined"
	}
	cell := strings.Join(n.Pieces(t.Rows[i].Set), "; ")
	if label, pieces := n.change(t, t.Rows[i]); label != "" {
		cell += fmt.Sprintf(changed, label, strings.Join(pieces, "; "))
	}
	return cell
}

// remarks returns the sentences that follow a grid.
func (n Notation) remarks(tables []semantics.StageTable) (remarks []string) {
	for _, t := range tables {
		if t.Note != "" && !slices.Contains(remarks, t.Note) {
			remarks = append(remarks, t.Note)
		}
		remarks = append(remarks, n.conclusion(t))
	}
	return remarks
}

var markdownSign = regexp.MustCompile("[\\\\`*_\\[\\]<>|&~$#!:@]")

// WriteMarkdown writes iterations side by side as a table of GitHub's Markdown.
func WriteMarkdown(w io.Writer, tables []semantics.StageTable, ascii bool) error {
	n := Plain(ascii)
	n.formula = func(s string) string { return markdownSign.ReplaceAllString(s, `\$0`) }
	var b strings.Builder
	for i, row := range n.grid(tables, "<br>**%s:** %s") {
		fmt.Fprintf(&b, "| %s |\n", strings.Join(row, " | "))
		if i == 0 {
			fmt.Fprintf(&b, "|%s\n", strings.Repeat("---|", len(row)))
		}
	}
	_, err := fmt.Fprintf(w, "%s\n%s\n", b.String(), strings.Join(n.remarks(tables), "\n"))
	return err
}

func latexNotation() Notation {
	return Notation{
		prime: "'", differs: ` \neq `, empty: `\emptyset`, dots: `\ldots`, up: `{\uparrow}`, down: `{\downarrow}`,
		operators: map[semantics.Operator]string{semantics.Beta: `T_\beta`, semantics.Delta: `T_\delta`, semantics.Theta: `T_\theta`},
		ordinal: func(o semantics.Ordinal) string {
			return strings.NewReplacer("omega", `\omega`, "*", `{\cdot}`, "+", "{+}").Replace(o.String())
		},
		term:      func(s string) string { return latex.Code(text.Line(s)) },
		exponent:  func(s string) string { return "^{" + s + "}" },
		condition: strings.NewReplacer(">=", `\geq `, "<=", `\leq `, "=<", `\leq `, "!=", `\neq `, `\=`, `\neq `, " mod ", ` \bmod `).Replace,
		formula:   func(s string) string { return "$" + s + "$" },
	}
}

// WriteLaTeX writes a document that holds iterations side by side.
func WriteLaTeX(w io.Writer, tables []semantics.StageTable) error {
	n := latexNotation()
	column := fmt.Sprintf(`>{\raggedright\arraybackslash}p{\dimexpr(\linewidth-2cm)/%d-2\tabcolsep\relax}`, max(1, len(tables)))
	var b strings.Builder
	fmt.Fprintf(&b, `\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{array,longtable}
\begin{document}
\begin{longtable}{l%s}
`, strings.Repeat(column, len(tables)))
	for _, row := range n.grid(tables, `\newline\textbf{%s:} %s`) {
		fmt.Fprintf(&b, "%s \\\\ \\hline\n", strings.Join(row, " & "))
	}
	_, err := fmt.Fprintf(w, "%s\\end{longtable}\n\\noindent %s\n\\end{document}\n", b.String(), strings.Join(n.remarks(tables), "\n"))
	return err
}
