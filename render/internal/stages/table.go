package stages

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/latex"
	"github.com/lucarne-lp/lucarne/render/internal/text"
	"github.com/lucarne-lp/lucarne/semantics"
)

// grid returns a heading and a row for each stage of any table, with a column for
// each table. changed is the format of a change, from its label and its pieces.
func (n Notation) grid(tables []semantics.StageTable, changed string) [][]string {
	heading := []string{n.words.Text(words.New("stage"))}
	for _, t := range tables {
		heading = append(heading, n.iteration(t))
	}
	grid := [][]string{heading}
	for _, o := range ordinals(tables) {
		row := []string{n.math(o.Sign())}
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
		return n.words.Text(words.New("as at %s", n.math(t.Closure.Sign())))
	case i < 0:
		return n.words.Text(words.New("not shown"))
	case !t.Rows[i].Proved:
		return n.words.Text(words.New("undetermined"))
	}
	cell := strings.Join(n.Pieces(t.Rows[i].Set), "; ")
	if label, pieces := n.change(t, t.Rows[i]); label != "" {
		cell += fmt.Sprintf(changed, label, strings.Join(pieces, "; "))
	}
	return cell
}

// prose prints a message, with its terms in the notation.
func (n Notation) prose(m words.Message) string {
	var b strings.Builder
	for _, s := range n.words.Spans(m) {
		if s.Role == words.AsTerm {
			s.Text = n.formula(n.term(s.Text))
		}
		b.WriteString(s.Text)
	}
	return b.String()
}

// remarks returns the sentences that follow a grid.
func (n Notation) remarks(tables []semantics.StageTable) string {
	var remarks []words.Message
	for _, t := range tables {
		if !slices.Contains(remarks, note(t)) {
			remarks = append(remarks, note(t))
		}
		remarks = append(remarks, n.conclusion(t))
	}
	var all []semantics.StageRow
	for _, t := range tables {
		all = append(all, t.Rows...)
	}
	return n.prose(words.Lines(append(remarks, legend(all))...))
}

var markdownSign = regexp.MustCompile("[\\\\`*_\\[\\]<>|&~$#!:@]")

// WriteMarkdown writes iterations side by side as a table of GitHub's Markdown.
func WriteMarkdown(w io.Writer, tables []semantics.StageTable, p words.Printer) error {
	n := Plain(p)
	n.formula = func(s string) string { return markdownSign.ReplaceAllString(s, `\$0`) }
	var b strings.Builder
	for i, row := range n.grid(tables, "<br>**%s:** %s") {
		fmt.Fprintf(&b, "| %s |\n", strings.Join(row, " | "))
		if i == 0 {
			fmt.Fprintf(&b, "|%s\n", strings.Repeat("---|", len(row)))
		}
	}
	_, err := fmt.Fprintf(w, "%s\n%s\n", b.String(), n.remarks(tables))
	return err
}

var latexSigns = strings.NewReplacer("′", "'", "∅", `\emptyset`, "…", `\ldots `, "↑", `{\uparrow}`, "↓", `{\downarrow}`,
	"β", `\beta`, "δ", `\delta`, "θ", `\theta`, "ω", `\omega`, "·", `{\cdot}`, "+", "{+}",
	"∘", `\circ `, "∀i ", `\forall i\ `, "∈", `\in`, "≠", `\neq`, "≥", `\geq`, "⟨", `\langle `, "⟩", `\rangle `, "{", `\{`, "}", `\}`, "|", `\mid`)

func latexNotation(p words.Printer) Notation {
	return Notation{
		words: p, differs: ` \neq `, sign: func(s words.Sign) string { return latexSigns.Replace(string(s)) },
		term:      func(s string) string { return latex.Code(text.Line(s)) },
		index:     func(s string) string { return "_{" + s + "}" },
		exponent:  func(s string) string { return "^{" + s + "}" },
		condition: strings.NewReplacer(">=", `\geq `, "<=", `\leq `, "=<", `\leq `, "!=", `\neq `, `\=`, `\neq `, " mod ", ` \bmod `).Replace,
		formula:   func(s string) string { return "$" + s + "$" },
	}
}

// WriteLaTeX writes a document that holds iterations side by side.
func WriteLaTeX(w io.Writer, tables []semantics.StageTable, p words.Printer) error {
	n := latexNotation(p)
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
	_, err := fmt.Fprintf(w, "%s\\end{longtable}\n\\noindent %s\n\\end{document}\n", b.String(), n.remarks(tables))
	return err
}
