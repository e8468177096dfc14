package render_test

import (
	"context"
	"log"
	"os"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
)

func ExampleCuts() {
	ctx := context.Background()
	p, err := engine.Load(ctx, engine.Options{}, engine.Source{Name: "die.pl", Text: "roll(X) :- between(1, 8, X), !."})
	if err != nil {
		log.Fatal(err)
	}
	cuts, err := semantics.Cuts(ctx, p, "roll(X)")
	if err == nil {
		err = render.Cuts(os.Stdout, cuts)
	}
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// The cut in clause 1 of roll/1 (die.pl:1) is red for this query.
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
