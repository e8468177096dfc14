package tracer

import (
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
)

// document is the tree as it is shown: up to the current event, and folded.
func (t *tracer) document() export.Document {
	r := t.run
	if r == nil {
		return export.Document{Name: "tracer"}
	}
	what := words.New("Saves the tree as shown.")
	if r.event.Kind != engine.End {
		what = words.New("Saves the tree as shown, up to this step; for all of it, run to the end first.")
	}
	return export.Document{Name: "tree", Forms: export.Pictures(what, func(ctx context.Context, w io.Writer, f render.Format, o render.Options) error {
		o.Until, o.Folded = r.outline.Until()+1, r.outline.Folded
		return render.Tree(ctx, w, r.trace, f, o)
	})}
}
