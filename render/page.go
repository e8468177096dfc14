//go:build !wasm

package render

import (
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/render/internal/page"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/png"
	"github.com/lucarne-lp/lucarne/render/internal/proof"
	"github.com/lucarne-lp/lucarne/render/internal/sld"
)

var writePNG = drawn(png.Write, painted)

// writePage writes a diagram as HTML, with a replay if it is an SLD tree, and the program if it is a proof.
func writePage(ctx context.Context, w io.Writer, d figure) error {
	tree, ok := d.diagram.(sld.View)
	if !ok {
		var run *page.Run
		if v, ok := d.diagram.(proof.View); ok {
			run = &page.Run{Program: v.Program(), Style: v.Style}
		}
		return drawn(func(ctx context.Context, w io.Writer, p *picture.Picture) error { return page.Write(ctx, w, p, run) }, paged)(ctx, w, d)
	}
	tree.Style.VisitNumbers = true // The sentences name nodes by them.
	p, origins, err := tree.PictureWithOrigins(ctx)
	if err != nil {
		return err
	}
	d.dress(p)
	if err := picture.Afford(ctx, p.Size(), paged); err != nil {
		return err
	}
	run := &page.Run{Origins: origins, Program: tree.Trace.Program(), Style: tree.Style, Trace: tree.Trace, Length: tree.Trace.Len()}
	if tree.Style.Blank {
		run.Length = 0 // Its sentences would give the answers away.
	} else if tree.Until > 0 {
		run.Length = min(run.Length, tree.Until)
	}
	return page.Write(ctx, w, p, run)
}
