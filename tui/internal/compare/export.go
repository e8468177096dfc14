package compare

import (
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
)

// document is the two trees, each up to its own event and with its own folds.
func (c *comparer) document() export.Document {
	d := export.Document{Name: "comparison"}
	if c.result == nil {
		return d
	}
	left, right := c.sides[0].outline, c.sides[1].outline
	d.Forms = export.Pictures(words.New("Saves both trees as shown, with their verdicts."), func(ctx context.Context, w io.Writer, f render.Format, o render.Options) error {
		o.SideUntil = [2]int{left.Until() + 1, right.Until() + 1}
		o.Folded = func(n engine.Node) bool { return left.Folded(n) || right.Folded(n) }
		return render.Comparison(ctx, w, *c.result, f, o)
	})
	d.Describe(".json", words.New("Saves the verdicts and the answers, without the trees."))
	return d
}
