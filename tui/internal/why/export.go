package why

import (
	"context"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"io"
)

// document is the explanation, and the proof of the first answer if there is one.
func (e *explanation) document() export.Document {
	d, x := export.Document{Name: "why"}, e.result
	if x == nil {
		return d
	}
	form := func(extension string, f render.Format) export.Form {
		return export.Form{Extension: extension, What: words.New("Saves the explanation."), Write: func(ctx context.Context, w io.Writer, o render.Options) error {
			o.MaxNodes = proofNodes
			return render.Why(ctx, w, *x, f, o)
		}}
	}
	if x.First.Valid() {
		d.Forms = export.Pictures(words.New("Saves the proof tree of the first answer."), func(ctx context.Context, w io.Writer, f render.Format, o render.Options) error {
			o.MaxNodes = proofNodes
			return render.Proof(ctx, w, x.First, f, o)
		})
	}
	d.Forms = export.With(d.Forms, form(".txt", "text"), form(".json", "json"))
	return d
}
