package render

import (
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/render/internal/page"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/sld"
)

// writePage writes a diagram as HTML, with a replay if it is an SLD tree.
func writePage(ctx context.Context, w io.Writer, d diagram) error {
	tree, ok := d.(sld.View)
	if !ok {
		return drawn(func(ctx context.Context, w io.Writer, p *picture.Picture) error { return page.Write(ctx, w, p, nil) }, paged)(ctx, w, d)
	}
	p, origins, err := tree.PictureWithOrigins(ctx)
	if err != nil {
		return err
	}
	if err := picture.Afford(ctx, p.Size(), paged); err != nil {
		return err
	}
	run := &page.Run{Origins: origins, Trace: tree.Trace, Length: tree.Trace.Len()}
	if tree.Style.Blank {
		run.Length = 0 // Its sentences would give the answers away.
	} else if tree.Until > 0 {
		run.Length = min(run.Length, tree.Until)
	}
	return page.Write(ctx, w, p, run)
}
