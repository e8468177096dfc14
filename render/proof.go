package render

import (
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/proof"
)

// Proof writes the proof tree of a success node, within o.MaxNodes.
// A summary always counts the whole proof.
func Proof(ctx context.Context, w io.Writer, success engine.Node, f Format, o Options) error {
	if !success.Valid() || success.Status() != engine.Success {
		return words.Errorf("only a success has a proof tree")
	}
	keys, restore, err := o.noting(f, success.Trace())
	defer restore()
	if err != nil {
		return err
	}
	style := o.style()
	if !f.notated() {
		style.Hidden = nil
	}
	if f == FormatSummary {
		o.MaxNodes = 0
	}
	v, err := proof.New(ctx, success, o.MaxNodes, style.Hidden)
	if err != nil {
		return err
	}
	v.Style, v.Words = style, o.printer(f)
	return o.write(ctx, w, v, f, keys...)
}
