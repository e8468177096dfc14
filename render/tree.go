package render

import (
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render/internal/sld"
)

// Tree writes the SLD tree that t has recorded so far; it does not grow t.
// A summary always counts the whole record, whatever o hides.
func Tree(ctx context.Context, w io.Writer, t *engine.Trace, f Format, o Options) error {
	if f.notated() {
		defer t.UseNaming(o.naming())()
	}
	return write(ctx, w, o.view(t, f), f)
}

func (o Options) view(t *engine.Trace, f Format) sld.View {
	return sld.View{Trace: t, ASCII: o.ASCII, Style: o.style(), Until: o.Until, Folded: o.Folded, Branch: o.Branch, FlagAdvice: o.advises(f)}
}
