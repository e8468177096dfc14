package printer

import "github.com/lucarne-lp/lucarne/engine/internal/term"

const (
	ellipsis    = "…"
	maxUnrolled = 1000 // cells, which bounds the recursion of unroll
)

// rest stands for what is left out of an infinite tree. It is never bound.
var rest = new(term.Var)

// unroll copies the first cells of t, with rest where a path meets a compound
// for the third time. It reports whether one did.
func unroll(t term.Term, cells int) (unrolled term.Term, cyclic bool) {
	onPath := map[*term.Compound]int{}
	var walk func(t term.Term) term.Term
	walk = func(t term.Term) term.Term {
		c, ok := term.Deref(t).(*term.Compound)
		switch {
		case !ok || len(c.Args) > cells:
			return t
		case onPath[c] == 2:
			cyclic = true
			return rest
		}
		cells -= len(c.Args)
		onPath[c]++
		args := make([]term.Term, len(c.Args))
		for i, arg := range c.Args {
			args[i] = walk(arg)
		}
		onPath[c]--
		return term.New(c.Name, args...)
	}
	unrolled = walk(t)
	return unrolled, cyclic
}
