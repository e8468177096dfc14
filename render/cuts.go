package render

import (
	"fmt"
	"io"
	"strings"

	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/text"
	"github.com/lucarne-lp/lucarne/semantics"
)

const (
	cutColumns       = 74
	listedCutAnswers = 5
)

// writeCuts writes a paragraph on each cut: its colour, its clause and the reason.
func writeCuts(w io.Writer, cuts []semantics.Cut) error {
	var b strings.Builder
	for i, cut := range cuts {
		if i > 0 {
			b.WriteString("\n")
		}
		fmt.Fprintf(&b, "%s is %s for this query.\n", text.Line(cutName(cut)), cut.Colour)
		if cut.Clause != nil {
			b.WriteString("    " + strings.ReplaceAll(text.Plain(cut.Clause.Text), "\n", "\n    ") + "\n")
		}
		for _, line := range picture.Words(cut.Reason).Wrap(cutColumns) {
			b.WriteString("  " + line.String() + "\n")
		}
		listCutAnswers(&b, "It loses:", cut.Loses)
		listCutAnswers(&b, "It lets through:", cut.LetsThrough)
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func cutName(cut semantics.Cut) string {
	name := "The cut"
	if cut.Of > 1 {
		name = fmt.Sprintf("Cut %d of %d", cut.Number, cut.Of)
	}
	c := cut.Clause
	if c == nil {
		return name + " in the query"
	}
	name += fmt.Sprintf(" in clause %d of %s", c.Number, c.Predicate)
	if c.Start.Line > 0 {
		name += fmt.Sprintf(" (%s:%d)", c.Start.File, c.Start.Line)
	}
	return name
}

func listCutAnswers(b *strings.Builder, heading string, answers []string) {
	if len(answers) > 0 {
		b.WriteString("  " + heading + "\n")
	}
	for i, answer := range answers {
		if i == listedCutAnswers {
			fmt.Fprintf(b, "    and %d more\n", len(answers)-i)
			return
		}
		if head, rest := text.Split(answer, cutColumns); rest != "" {
			answer = head + "..."
		}
		b.WriteString("    " + text.Line(answer) + "\n")
	}
}
