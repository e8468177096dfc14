package operators

import (
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
)

// document is the stages visited, up to the one shown.
func (b *board) document() export.Document {
	form := func(extension string, format render.Format) export.Form {
		return export.Form{Extension: extension, What: words.New("Saves the stages up to this one."), Write: func(ctx context.Context, w io.Writer, o render.Options) error {
			var tables []semantics.StageTable
			for _, c := range b.columns {
				tables = append(tables, c.table(ctx, b.path))
			}
			depth := -1 // no list of atoms, which only JSON needs
			if format == "json" {
				depth = b.theory.ReadableDepth()
			}
			return render.Stages(w, tables, depth, format, o)
		}}
	}
	return export.Document{Name: "stages", Forms: []export.Form{
		form(".md", "markdown"), form(".tex", "latex"), form(".txt", "text"), form(".json", "json"),
	}}
}

// axiomsForm writes the axioms of the chosen operator.
func (b *board) axiomsForm(extension string, format render.Format) export.Form {
	return export.Form{Extension: extension, What: words.New("Saves the axioms."), Write: func(_ context.Context, w io.Writer, _ render.Options) error {
		system := semantics.System(b.columns[b.focus].iteration.Operator())
		axioms, err := b.theory.Axioms(system, !b.literal)
		if err != nil {
			return err
		}
		return render.Axioms(w, system, axioms, format)
	}}
}

// table describes some stages. Unlike Iteration.Table it does not search for the closure.
func (c *column) table(ctx context.Context, stages []semantics.Ordinal) semantics.StageTable {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	it := c.iteration
	t := semantics.StageTable{Operator: it.Operator(), Down: it.Down(), Note: it.Theory().Note()}
	for _, o := range stages {
		row, err := c.describe(ctx, o)
		if t.Rows = append(t.Rows, row); t.Stopped == nil {
			t.Stopped = err
		}
	}
	if c.fixpoint {
		if closure, proved, err := it.Closure(ctx); proved && err == nil {
			t.Closure = &closure
		}
	}
	return t
}
