package render

import (
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render/internal/record"
	"github.com/lucarne-lp/lucarne/render/internal/sld"
)

// Tree writes the SLD tree that t has recorded so far; it does not grow t.
// A tree larger than [engine.Trace.MaxNodes] has gaps, which say how much they hold.
// A summary always counts the whole record, whatever o hides.
func Tree(ctx context.Context, w io.Writer, t *engine.Trace, f Format, o Options) error {
	if rounds := o.Notation.Unroll; rounds > 0 && f.notated() && !o.Branch.Valid() && (o.Until <= 0 || o.Until >= t.Len()) {
		unrolled, err := t.Unrolled(ctx, rounds)
		if err != nil {
			return err
		}
		if unrolled != t {
			t, o.Until = unrolled, 0
		}
	}
	keys, restore, err := o.noting(f, t)
	defer restore()
	if err != nil {
		return err
	}
	return o.write(ctx, w, o.view(t, f), f, keys...)
}

func (o Options) view(t *engine.Trace, f Format) sld.View {
	return sld.View{Trace: t, Extent: record.ExtentOf(o.Brief), Words: o.printer(f), Style: o.style(), Until: o.Until, Folded: o.Folded, Branch: o.Branch, MaxNodes: t.MaxNodes()}
}
