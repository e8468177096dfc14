//go:build js && wasm

// Lucarne-web is the engine of the site, for a browser's worker. It only joins [shell] to two
// functions of JavaScript: lucarneAsk(request, reply), whose texts are JSON, and lucarneStop().
package main

import (
	"context"
	"encoding/json"
	"runtime/debug"
	"syscall/js"
	"time"

	"github.com/lucarne-lp/lucarne/cmd/internal/shell"
	"github.com/lucarne-lp/lucarne/engine/budget"
)

// slice is how long the engine works before it lets the worker read its messages, of which Stop is one.
const slice = 40 * time.Millisecond

func main() {
	// With one thread a collection is a pause, so a small heap is left alone.
	debug.SetGCPercent(200)
	debug.SetMemoryLimit(1500 << 20)
	var s shell.Shell
	stop := func() {}
	js.Global().Set("lucarneStop", js.FuncOf(func(js.Value, []js.Value) any {
		stop()
		return nil
	}))
	js.Global().Set("lucarneAsk", js.FuncOf(func(_ js.Value, args []js.Value) any {
		var ctx context.Context
		ctx, stop = context.WithCancel(sliced())
		go func() { args[1].Invoke(answer(ctx, &s, args[0].String())) }()
		return nil
	}))
	select {}
}

// sliced returns a context whose work sleeps now and then, which is when Go returns to the event loop.
func sliced() context.Context {
	woke := time.Now()
	return budget.With(context.Background(), budget.Limits{Polled: func() {
		if time.Since(woke) > slice {
			time.Sleep(time.Millisecond)
			woke = time.Now()
		}
	}})
}

func answer(ctx context.Context, s *shell.Shell, request string) string {
	var r shell.Request
	if err := json.Unmarshal([]byte(request), &r); err != nil {
		panic(err) // The page and the engine are built together.
	}
	reply, err := json.Marshal(s.Handle(ctx, r))
	if err != nil {
		panic(err)
	}
	return string(reply)
}
