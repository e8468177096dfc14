package render

import (
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render/internal/sld"
)

// Tree writes the SLD tree that t has recorded so far; it does not grow t.
// A tree larger than [engine.Trace.MaxNodes] has gaps, which say how much they hold.
// A summary always counts the whole record, whatever o hides.
func Tree(ctx context.Context, w io.Writer, t *engine.Trace, f Format, o Options) error {
	if f.notated() {
		defer t.UseNaming(o.naming())()
	}
	return write(ctx, w, o.view(t, f), f)
}

func (o Options) view(t *engine.Trace, f Format) sld.View {
	return sld.View{Trace: t, Words: o.printer(f), Style: o.style(), Until: o.Until, Folded: o.Folded, Branch: o.Branch, MaxNodes: t.MaxNodes()}
}
