//go:build !wasm

package graphviz

import (
	"bytes"
	"context"
	"errors"
	"sync"

	"github.com/goccy/go-graphviz/cgraph"
	"github.com/goccy/go-graphviz/gvc"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/gvcache"
)

// Available reports whether this build has Graphviz.
const Available = true

// By now go-graphviz has been initialised.
func init() { gvcache.Finish() }

// One instance of Graphviz serves the process, and one picture at a time.
var (
	lock     sync.Mutex
	instance = sync.OnceValues(func() (*gvc.Context, error) { return gvc.New(context.Background()) })
)

// Run lays out a graph in DOT with an engine, and writes it in a format.
func Run(ctx context.Context, source []byte, engine, format string) ([]byte, error) {
	var out bytes.Buffer
	done := make(chan error, 1)
	go func() { done <- run(ctx, &out, source, engine, format) }()
	select {
	case <-ctx.Done():
		return nil, ctx.Err()
	case err := <-done:
		if err != nil {
			return nil, words.Errorf("Graphviz could not draw the picture: %s", err)
		}
		return out.Bytes(), nil
	}
}

func run(ctx context.Context, out *bytes.Buffer, source []byte, engine, format string) (err error) {
	lock.Lock()
	defer lock.Unlock()
	if err := ctx.Err(); err != nil {
		return err
	}
	ctx = context.WithoutCancel(ctx) // The instance must be left in order.
	gv, err := instance()
	if err != nil {
		return err
	}
	graph, err := cgraph.ParseBytes(source)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, gv.FreeLayout(ctx, graph), graph.Close()) }()
	if err := gv.Layout(ctx, graph, engine); err != nil {
		return err
	}
	return gv.RenderData(ctx, graph, format, out)
}
