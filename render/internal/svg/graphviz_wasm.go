package svg

import (
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/render/internal/layout"
)

// paintSmall does without Graphviz, which does not compile for WebAssembly.
func paintSmall(ctx context.Context, w io.Writer, d *layout.Drawing, title string) error {
	return paintMarks(ctx, w, d, title)
}
