package slice

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
)

// mostMoves is the greatest number of moves in a reordering.
const mostMoves = 3

// A move takes an item from one index to another: a goal of a clause, or, if
// clause is negative, a clause of the fragment.
type move struct{ clause, from, to int }

// Reorder returns a fragment that passes the test after as few moves as it can
// find. It moves goals, or else whole clauses, of the query and the suspects.
func Reorder(p *engine.Program, f Fragment, suspect func(Clause) bool, clauses bool, test Test) (Fragment, bool) {
	s := &search{program: p, test: test, guard: analyse(p, f)}
	var moves []move
	for i, c := range f {
		switch {
		case i > 0 && !suspect(c):
		case clauses:
			moves = append(moves, s.guard.clauseMoves(i)...)
		default:
			moves = append(moves, s.guard.goalMoves(i)...)
		}
	}
	for n := 1; n <= mostMoves; n++ {
		if s.combine(f, moves, n) {
			return s.best, true
		}
	}
	return nil, false
}

// combine tries each choice of n of the moves.
func (s *search) combine(f Fragment, moves []move, n int) bool {
	if n == 0 {
		return s.try(f)
	}
	for i, m := range moves {
		if !s.spent && s.combine(m.apply(f), moves[i+1:], n-1) {
			return true
		}
	}
	return false
}

// goalMoves keeps each goal between the same impure goals. The moves to the
// right come first, since a recursive call is most often too early.
func (g *guard) goalMoves(i int) (moves []move) {
	c := g.fragment[i]
	var leftward []move
	for from := range c.Body {
		for to := from + 1; to < len(c.Body) && !g.watched && g.mayStop(c, from); to++ {
			if g.isImpure(c.Body[from].Term) || g.isImpure(c.Body[to].Term) {
				break
			}
			if moves = append(moves, move{i, from, to}); to > from+1 {
				leftward = append(leftward, move{i, to, from})
			}
		}
	}
	return append(moves, leftward...)
}

// clauseMoves puts clause i last in its predicate, unless a cut makes the order matter.
func (g *guard) clauseMoves(i int) []move {
	k := keyOf(g.fragment[i].Head)
	to := i
	for to+1 < len(g.fragment) && keyOf(g.fragment[to+1].Head) == k {
		to++
	}
	if to == i || slices.ContainsFunc(g.clauses[k], func(c Clause) bool { return !g.mayStop(c, 0) }) {
		return nil
	}
	return []move{{-1, i, to}}
}

func (m move) apply(f Fragment) Fragment {
	if m.clause >= 0 {
		return f.edit(m.clause, func(c *Clause) { c.Body, c.Moved = shift(c.Body, m.from, m.to), true })
	}
	// The moves come in the order of the text: each earlier one within this
	// predicate has brought the clause up by one place.
	from := m.from
	for i := m.to; f[i].Moved && keyOf(f[i].Head) == keyOf(f[m.to].Head); i-- {
		from--
	}
	return shift(f.edit(from, func(c *Clause) { c.Moved = true }), from, m.to)
}

func shift[T any](items []T, from, to int) []T {
	item := items[from]
	return slices.Insert(slices.Delete(items, from, from+1), to, item)
}
