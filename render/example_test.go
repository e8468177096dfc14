package render_test

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
)

const lists = `mem(X, [X|_]).
mem(X, [_|T]) :- mem(X, T).
roll(X) :- between(1, 8, X), !.`

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func listProgram() *engine.Program {
	p, err := engine.Load(context.Background(), engine.Options{}, engine.Source{Name: "lists.pl", Text: lists})
	check(err)
	return p
}

func ExampleTree() {
	ctx := context.Background()
	trace, err := listProgram().Tree(ctx, "mem(X, [a,b])", engine.TraceOptions{}, 0)
	check(err)
	check(render.Tree(ctx, os.Stdout, trace, "text", render.Options{Notation: render.Preset("textbook").Notation()}))
	// Output:
	// ← mem(X,[a,b])
	// ├─ [1] □  {X/a}  X = a
	// └─ [2] ← mem(X,[b])
	//    ├─ [1] □  {X/b}  X = b
	//    └─ [2] ← mem(X,[])  fail
	//
	// The tree is complete: 2 answers.
}

func ExampleWriteFile() {
	ctx := context.Background()
	trace, err := listProgram().Tree(ctx, "mem(X, [a,b])", engine.TraceOptions{}, 0)
	check(err)
	folder, err := os.MkdirTemp("", "figures")
	check(err)
	path := filepath.Join(folder, "mem.svg")
	format, _ := render.FormatOf(path)
	err = render.WriteFile(path, func(w io.Writer) error { return render.Tree(ctx, w, trace, format, render.Options{}) })
	fmt.Println(format, err)
	check(os.RemoveAll(folder))
	// Output: svg <nil>
}

func ExampleProof() {
	ctx := context.Background()
	trace, err := listProgram().Tree(ctx, "mem(b, [a,b])", engine.TraceOptions{}, 0)
	check(err)
	check(render.Proof(ctx, os.Stdout, trace.Answers()[0], "text", render.Options{}))
	// Output:
	// mem(b,[a,b])  (clause 2)
	// ↓ mem(b,[b])  (clause 1)
	//
	// Answer: true.
}

func ExampleSteps() {
	trace, err := listProgram().Trace("mem(b, [a,b])", engine.TraceOptions{})
	check(err)
	check(render.Steps(context.Background(), os.Stdout, trace, "ports", render.Options{}, 1))
	// Output:
	// Call: (1) mem(b,[a,b])
	//   Call: (2) mem(b,[b])
	//   Exit: (2) mem(b,[b])
	// Exit: (1) mem(b,[a,b])
	// Answer 1: true
}

func ExampleWhy() {
	ctx := context.Background()
	x, err := semantics.Why(ctx, listProgram(), "roll(X)", engine.Strategy{})
	check(err)
	check(render.Why(ctx, os.Stdout, x, "text", render.Options{}))
	// Output:
	// roll(X) succeeds with 1 answer, and the search ends.
	//
	//     X = 1
	//
	// The proof of the first answer:
	//
	// roll(1)  (clause 1)
	// ↓ between(1,8,1)  (built-in)
	//
	// Answer: X = 1.
	//
	// The cut in clause 1 of roll/1 (lists.pl:3) is red for this query.
	//     roll(X) :- between(1, 8, X), !.
	//   The answers are not the same without it.
	//   It loses:
	//     X = 2
	//     X = 3
	//     X = 4
	//     X = 5
	//     X = 6
	//     and 2 more
}
