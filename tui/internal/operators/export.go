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
			depth := -1 // no list of atoms, which only JSON needs
			if format == "json" {
				depth = b.stages.Theory.ReadableDepth()
			}
			return render.StagesContext(ctx, w, b.stages.Tables(ctx), depth, format, o)
		}}
	}
	return export.Document{Name: "stages", Forms: []export.Form{
		form(".md", "markdown"), form(".tex", "latex"), form(".txt", "text"), form(".json", "json"),
		form(".svg", render.FormatSVG), form(".png", render.FormatPNG), form(".table.tex", render.FormatLaTeXFragment), form(".beamer.tex", render.FormatBeamer),
	}}
}

// axiomsForm writes the axioms of the chosen operator.
func (b *board) axiomsForm(extension string, format render.Format) export.Form {
	return export.Form{Extension: extension, What: words.New("Saves the axioms."), Write: func(_ context.Context, w io.Writer, _ render.Options) error {
		system := semantics.System(b.chosen().Operator)
		axioms, err := b.stages.Theory.Axioms(system, !b.literal)
		if err != nil {
			return err
		}
		return render.Axioms(w, system, axioms, format)
	}}
}
