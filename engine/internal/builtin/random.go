package builtin

import (
	"math/rand/v2"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func init() {
	register("Random numbers", []machine.Builtin{{
		Name: "random", Modes: "-X", Class: machine.Effect,
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			return evaluate(m, []term.Term{args[0], randomFloat})
		},
		Doc: "X is a random float between 0 and 1. Each run draws the same numbers; see set_random/1.", Example: "random(X)",
	}, {
		Name: "random_between", Modes: "+Low, +High, -N", Class: machine.Effect, Run: randomBetween,
		Doc: "N is a random integer from Low to High. Fails if there is none.", Example: "random_between(1, 6, N)",
	}, {
		Name: "random", Modes: "+Low, +High, -X", Class: machine.Effect, Run: randomBelow,
		Doc: "X is a random number from Low up to, but without, High: an integer if both are integers.", Example: "random(0, 10, X)",
	}, {
		Name: "set_random", Modes: "+Option", Class: machine.Effect, Run: setRandom,
		Doc:     "With seed(N), starts the sequence of random numbers that belongs to the integer N; with seed(random), any sequence.",
		Example: "set_random(seed(7)), random_between(1, 6, N)",
	}})
}

var randomFloat = term.Intern("random_float")

func randomBetween(m *machine.Machine, args []term.Term) (bool, error) {
	for _, bound := range args[:2] {
		if !term.IsInteger(term.Deref(bound)) {
			return false, mistyped("integer", bound)
		}
	}
	if term.Compare(args[0], args[1]) > 0 {
		return false, nil
	}
	count := term.New(term.Plus, term.New(term.Minus, args[1], args[0]), term.Int(1))
	return evaluate(m, []term.Term{args[2], term.New(term.Plus, args[0], term.Make("random", count))})
}

func randomBelow(m *machine.Machine, args []term.Term) (bool, error) {
	low, high := term.Deref(args[0]), term.Deref(args[1])
	for _, bound := range []term.Term{low, high} {
		if !term.IsNumber(bound) {
			return false, mistyped("number", bound)
		}
	}
	width := term.New(term.Minus, high, low)
	offset := term.New(term.Star, width, randomFloat)
	if term.IsInteger(low) && term.IsInteger(high) {
		offset = term.Make("random", width)
	}
	return evaluate(m, []term.Term{args[2], term.New(term.Plus, low, offset)})
}

// seedGlobal is where the database keeps a seed, so that one set by a directive
// holds for the queries.
var seedGlobal = term.Intern("$seed")

// generatorFor returns the generator of the program's seed, which is 1 at first.
func generatorFor(db *machine.Database) *rand.Rand {
	seed, set := db.Globals[seedGlobal].(term.Int)
	if !set {
		seed = 1
	}
	return rand.New(rand.NewPCG(uint64(seed), 1))
}

func setRandom(m *machine.Machine, args []term.Term) (bool, error) {
	option, ok := term.Match(args[0], term.Intern("seed"), 1)
	if !ok {
		return false, mistyped("random_option", args[0])
	}
	seed, err := integerArg(option[0])
	if term.Deref(option[0]) == term.Intern("random") {
		seed = rand.Int64()
	} else if err != nil {
		return false, err
	}
	m.DB.Globals[seedGlobal] = term.Int(seed)
	environment(m).Rand = generatorFor(m.DB)
	return true, nil
}
