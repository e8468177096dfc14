package classify

import (
	"context"
	"io"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
)

// document is the table, to the depth shown.
func (t *table) document() export.Document {
	d := export.Document{Name: "atoms"}
	if t.heading == "" {
		return d
	}
	form := func(extension string, write func(io.Writer, semantics.Classification) error) export.Form {
		return export.Form{Extension: extension, What: "the table of verdicts",
			Write: func(_ context.Context, w io.Writer, _ render.Options) error { return write(w, t.result) }}
	}
	d.Forms = export.With(d.Forms, form(".txt", render.Classification), form(".json", render.ClassificationJSON))
	return d
}
