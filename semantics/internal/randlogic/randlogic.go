// Package randlogic writes small random pure programs, for property tests.
//
// They use the predicates p/0, q/1, r/1 and s/2, the constants a and b, and the
// function symbols f/1 and, if asked, g/2. A predicate may have no clause.
package randlogic

import (
	"math/rand/v2"
	"strings"
)

// Options say what a program may hold besides definite clauses over f/1.
type Options struct {
	Flat    bool // no function symbol at all, but a third constant, c
	Pairs   bool // the function symbol g/2
	Control bool // =/2, true, fail and disjunctions
}

// Program returns the text of a program, which is the same for the same seed.
func Program(seed uint64, o Options) string {
	g := generator{rand.New(rand.NewPCG(seed, 0)), o}
	var text strings.Builder
	for _, predicate := range predicates {
		for range (g.IntN(6) + 1) / 2 {
			text.WriteString(g.fill(predicate))
			separator := " :- "
			for range (g.IntN(5) + 1) / 2 {
				text.WriteString(separator + g.goal())
				separator = ", "
			}
			text.WriteString(".\n")
		}
	}
	return text.String()
}

// In a pattern, each # stands for a term.
var predicates = []string{"p", "q(#)", "r(#)", "s(#,#)"}

type generator struct {
	*rand.Rand
	Options
}

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) goal() string {
	if g.Control && g.IntN(4) == 0 {
		return g.fill(g.pick("# = #", "# = #", "true", "fail", "("+g.pick(predicates...)+" ; # = #, "+g.pick(predicates...)+")"))
	}
	return g.fill(g.pick(predicates...))
}

// fill ends with probability 1, as a term has fewer than one argument on average.
func (g generator) fill(pattern string) string {
	for strings.Contains(pattern, "#") {
		term := g.pick("X", "X", "X", "Y", "a", "b", "f(#)", "f(X)")
		if g.Pairs && g.IntN(10) == 0 {
			term = "g(#,#)"
		}
		if g.Flat {
			term = g.pick("X", "X", "X", "Y", "Y", "a", "b", "c")
		}
		pattern = strings.Replace(pattern, "#", term, 1)
	}
	return pattern
}
