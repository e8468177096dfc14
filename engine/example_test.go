package engine_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/lucarne-lp/lucarne/engine"
)

const ferries = `
ferry(quay, island).
ferry(island, lighthouse).

route(From, To) :- ferry(From, To).
route(From, To) :- ferry(From, Stop), route(Stop, To).
`

func loadFerries() *engine.Program {
	program, err := engine.Load(context.Background(), engine.Options{}, engine.Source{Name: "ferries.pl", Text: ferries})
	if err != nil {
		log.Fatal(err)
	}
	return program
}

// A faulty clause is reported, and the rest of the file loads.
func ExampleLoad() {
	source := engine.Source{Name: "tides.pl", Text: "tide(low).\ntide(half full).\ntide(high).\n"}
	program, err := engine.Load(context.Background(), engine.Options{}, source)
	if err != nil {
		log.Fatal(err)
	}
	for _, d := range program.Diagnostics() {
		fmt.Println("mistake at", d.Position)
	}
	for _, c := range program.Clauses() {
		fmt.Println(c.Predicate, c.Number, c.Text)
	}
	// Output:
	// mistake at tides.pl:2:11
	// tide/1 1 tide(low).
	// tide/1 2 tide(high).
}

func ExampleProgram_Run() {
	run, err := loadFerries().Run("route(quay, Where)", engine.RunOptions{Output: os.Stdout})
	if err != nil {
		log.Fatal(err)
	}
	for {
		answer, ok := run.Next(context.Background())
		if !ok {
			break
		}
		fmt.Println(answer)
	}
	fmt.Println(run.Outcome())
	// Output:
	// Where = island
	// Where = lighthouse
	// exhausted
}

// To step forwards, grow the trace. To step back, read an earlier event.
func ExampleProgram_Trace() {
	trace, err := loadFerries().Trace("route(quay, Where)", engine.TraceOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for len(trace.Answers()) == 0 && trace.Grow(context.Background()) {
		fmt.Println(trace.At(trace.Len() - 1).Sentence())
	}
	goals, _, _ := trace.At(trace.Len()-2).Node.Goals(0, 0)
	fmt.Println("One step back:", goals)
	// Output:
	// route(quay,Where) matches clause 1 and is replaced by its body. A choice point keeps clause 2.
	// ferry(quay,Where) matches clause 1 with Where = island and is proved, as that is a fact. A choice point keeps clause 2. No goal is left: this is answer 1.
	// One step back: [ferry(quay,Where)]
}

// The branches that a cut removed stay in the tree.
func ExampleProgram_Tree() {
	trace, err := loadFerries().Tree(context.Background(), "ferry(From, To), !", engine.TraceOptions{}, 100)
	if err != nil {
		log.Fatal(err)
	}
	for _, child := range trace.Root().Children() {
		fmt.Printf("clause %s: %s (%s)\n", child.Edge(0).Label, child.Answer(), child.Status())
	}
	// Output:
	// clause 1: From = quay, To = island (inner)
	// clause 2: From = island, To = lighthouse (pruned)
}
