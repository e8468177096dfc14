package render

import (
	"context"
	"errors"
	"io"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render/internal/proof"
)

// Proof writes the proof tree of a success node, within o.MaxNodes.
// A summary always counts the whole proof.
func Proof(ctx context.Context, w io.Writer, success engine.Node, f Format, o Options) error {
	if !success.Valid() || success.Status() != engine.Success {
		return errors.New("only a success has a proof tree")
	}
	if f.notated() {
		defer success.Trace().UseNaming(o.naming())()
	}
	v := proof.New(success, o.MaxNodes, o.ASCII)
	v.Style, v.FlagAdvice = o.style(), o.advises(f)
	return write(ctx, w, v, f)
}
