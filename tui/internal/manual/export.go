package manual

import (
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
)

// document is the derivation so far: as it reads on the screen, or as a tree of one branch.
func (b *board) document() export.Document {
	what := words.New("Saves the derivation so far.")
	d := export.Document{Name: "derivation"}
	if b.derivation == nil {
		return d
	}
	d.Forms = export.With(
		export.Pictures(what, func(ctx context.Context, w io.Writer, f render.Format, o render.Options) error {
			o.Branch = b.derivation.Last()
			return render.Tree(ctx, w, b.derivation.trace, f, o)
		}),
		export.Text(what, func(width int) (lines []string) {
			steps := b.historyContent(width)
			for i := range steps.Len {
				lines = append(lines, steps.Item(i)...)
			}
			return lines
		}))
	return d
}
