package semantics_test

import (
	"context"
	"fmt"
	"log"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics"
)

func load(text string) *engine.Program {
	p, err := engine.Load(context.Background(), engine.Options{MaxSteps: 10_000}, engine.Source{Name: "example.pl", Text: text})
	if err != nil {
		log.Fatal(err)
	}
	return p
}

func ExampleJudge() {
	p := load("p :- q, r(a).  q :- q.  r(b).")
	for _, s := range []engine.Strategy{{}, engine.FairInterpreter()} {
		j, err := semantics.Judge(context.Background(), p, "p", s)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(s, j.Verdict)
	}
	// Output:
	// standard loop
	// fair failure
}

func ExampleWhy() {
	p := load(`
		above(X, Y) :- on(X, Y).
		above(X, Y) :- above(X, Z), on(Z, Y).
		on(cup, book).
		on(book, desk).`)
	x, err := semantics.Why(context.Background(), p, "above(cup, W)", engine.Strategy{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(x.Answers, "then", x.End)
	fmt.Println("through line", x.Cycle.Clauses[0].Line)
	fmt.Println("another order ends:", x.Reordering.Ends)
	// Output:
	// [W = book W = desk] then loop
	// through line 3
	// another order ends: true
}

func ExampleCompare() {
	p := load("m(X) :- m(X), e(s(0)).  e(0).")
	sides := [2]semantics.Side{{Program: p}, {Program: p, Strategy: engine.FairInterpreter()}}
	c, err := semantics.Compare(context.Background(), "m(0)", sides, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Courses[0].Verdict, c.Courses[1].Verdict)
	fmt.Println(c.Parting.Reason)
	// Output:
	// loop failure
	// They part at step 3: at node 2, standard selects m(0), while fair selects e(s(0)) and fails.
}

func ExampleClassify() {
	c, err := semantics.Classify(context.Background(), load("p :- p.  p.  q :- p, r."), semantics.ClassifyOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, a := range c.Atoms {
		fmt.Println(a.Atom, a.Standard, a.Fair)
	}
	// Output:
	// p loop success
	// q loop failure
	// r failure failure
}
