package classify

import (
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
)

// document is the table, to the depth shown.
func (t *table) document() export.Document {
	d := export.Document{Name: "atoms"}
	if t.heading == "" {
		return d
	}
	d.Forms = export.Pictures(words.New("Saves the Herbrand base, divided by the verdicts."), func(ctx context.Context, w io.Writer, f render.Format, o render.Options) error {
		return render.HerbrandBase(ctx, w, t.result, f, o)
	})
	d.Describe(".txt", words.New("Saves the table of verdicts."))
	d.Describe(".json", words.New("Saves the table of verdicts."))
	return d
}
