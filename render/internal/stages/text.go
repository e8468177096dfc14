package stages

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/text"
	"github.com/lucarne-lp/lucarne/semantics"
)

const lineWidth = 79

// WriteText lists the stages of one iteration and, unless depth is negative, their atoms to that depth.
func WriteText(ctx context.Context, w io.Writer, t semantics.StageTable, p words.Printer, depth int) error {
	n := Plain(p)
	margin := max(text.Width(p.Text(words.New("false"))), text.Width(p.Text(words.New("gone"))))
	for _, r := range t.Rows {
		margin = max(margin, text.Width(n.stage(t, r.Ordinal)))
	}
	var b strings.Builder
	if t.Note != "" {
		p.Width = lineWidth
		for _, line := range p.Wrap(note(t)) {
			fmt.Fprintln(&b, text.Line(line.String()))
		}
		b.WriteByte('\n')
	}
	for i, r := range t.Rows {
		if i > 0 && t.Rows[i-1].Ordinal.Next() != r.Ordinal {
			fmt.Fprintln(&b, n.math(words.Ellipsis))
		}
		name := n.stage(t, r.Ordinal)
		name += strings.Repeat(" ", margin-text.Width(name))
		if !r.Proved {
			fmt.Fprintf(&b, "%s   %s\n", name, p.Text(words.New("undetermined")))
			continue
		}
		fill(&b, name+" = ", n.Pieces(r.Set))
		if label, pieces := n.change(t, r); label != "" {
			fill(&b, fmt.Sprintf("%*s:  ", margin, label), pieces)
		}
		if depth >= 0 {
			if err := n.listAtoms(ctx, &b, t, r, margin, depth); err != nil {
				return err
			}
		}
	}
	fmt.Fprintf(&b, "\n%s\n", n.prose(words.Lines(n.conclusion(t), legend(t.Rows))))
	if depth >= 0 {
		fmt.Fprintln(&b, p.Text(words.New("The lists hold only the atoms whose arguments have depth at most %d.", depth)))
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func (n Notation) listAtoms(ctx context.Context, b *strings.Builder, t semantics.StageTable, r semantics.StageRow, margin, depth int) error {
	plain, primed, err := r.AtomsContext(ctx, depth)
	if err != nil {
		return err
	}
	list := func(label words.Message, atoms []string) {
		for i, atom := range atoms {
			atoms[i] = n.term(atom)
		}
		if len(atoms) == 0 {
			atoms = []string{n.math("∅")}
		}
		fill(b, fmt.Sprintf("%*s  ", margin+1, n.words.Text(words.New("%s:", label))), atoms)
	}
	list(words.New("true"), plain)
	if t.Operator != semantics.Beta {
		list(words.New("false"), primed)
	}
	return nil
}

// fill writes items after a lead, breaking lines only between them.
func fill(b *strings.Builder, lead string, items []string) {
	indent := text.Width(lead)
	b.WriteString(lead)
	column := indent
	for i, item := range items {
		width := text.Width(item)
		switch {
		case i == 0:
		case column+len(";  ")+width < lineWidth:
			b.WriteString(";  ")
			column += len(";  ")
		default:
			b.WriteString(";\n" + strings.Repeat(" ", indent))
			column = indent
		}
		b.WriteString(item)
		column += width
	}
	b.WriteByte('\n')
}
