package loop

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// The work that proofs by counting may take, in goals and cells.
const (
	countingFuel, countingFuelInWindow = 40_000, 4_000
	fuelOfAttempt                      = 2_000

	mostPeriods = 6 // calls of the same predicate that are tried as the start of a turn
	mostGuesses = 3 * 3 * 3
)

// counting guesses a sequence of calls from a call and one around it, such as
// f(-1,_), f(-2,_), ..., and runs the k-th by the standard rule for all k at once.
// If it reaches the next before any solution, then by induction none has a solution.
func (p *Prover) counting(id tree.ID) (Proof, bool) {
	t, n := p.t, p.t.Node(id)
	standard := t.Strategy.Select == tree.Leftmost || n.Has(tree.Standard)
	if p.fuel <= 0 || !standard || !p.finishesCalls(n) || t.M.DB.Dialect != nil || t.M.DB.At(n.Atom().Literal.Predicate).System {
		return Proof{}, false
	}
	if p.callerOf(id) == tree.None {
		return Proof{}, false
	}
	defer t.MoveTo(id)
	var vars term.Vars
	now, size := p.snapshot(id, &vars)
	if p.fuel -= 1 + p.writer.spelt()/4; now == nil {
		return Proof{}, false
	}
	caller := id
	for range mostPeriods {
		if caller = p.callerOf(caller); caller == tree.None || p.fuel <= 0 {
			break
		}
		before, sizeBefore := p.snapshot(caller, &vars)
		if p.fuel -= p.writer.spelt()/4 + int(max(1, n.Depth-t.Node(caller).Depth)); before == nil || size < sizeBefore {
			break
		}
		if size == sizeBefore && !hasNewInteger(before, now, &vars) {
			continue // it may yet come back to a variant, which is the plainer proof
		}
		if s, ok := p.sequenceThrough(before, now, &vars); ok {
			return Proof{Kind: Counting, Ancestor: caller, Form: s.term, Next: s.example()}, true
		}
	}
	return Proof{}, false
}

// hasNewInteger reports whether the call now differs from the one before by an integer that is not just moved.
func hasNewInteger(before, now term.Term, vars *term.Vars) bool {
	f := generalise(before, now, vars)
	was, is := f.match(before), f.match(now)
	return slices.ContainsFunc(f.wild, func(v *term.Var) bool {
		return constant(is[v]).sort != anyTerm && !slices.ContainsFunc(f.wild, func(w *term.Var) bool { return term.Identical(was[w], is[v]) })
	})
}

// A sequence is a form whose wild variables have a value at each turn k ≥ 0.
type sequence struct {
	form
	values map[*term.Var]value
	first  map[*term.Var]term.Term // at turn 0
}

// sequenceThrough looks for an endless sequence whose turn 0 is the call now. An integer
// that differs from the call before is taken to count, or to be arbitrary, or to stay on its side.
func (p *Prover) sequenceThrough(before, now term.Term, vars *term.Vars) (sequence, bool) {
	f := generalise(before, now, vars)
	if len(f.wild) == 0 || !f.holds(now, nil) {
		return sequence{}, false
	}
	was, is := f.match(before), f.match(now)
	for guess := range mostGuesses {
		s, digits, terms := sequence{f, map[*term.Var]value{}, is}, guess, false
		for _, v := range f.wild {
			a, b := constant(was[v]), constant(is[v])
			if a.sort == anyTerm || b.sort == anyTerm {
				s.values[v], terms = value{}, true
				continue
			}
			s.values[v], digits = a.guesses(b)[digits%3], digits/3
		}
		if digits != 0 {
			break
		}
		for _, assuming := range []bool{false, true} {
			r := newSymbolicRun(p.t.M.DB, s, vars)
			r.assuming = assuming
			proved := (terms || !assuming) && r.reachesNext()
			if p.fuel -= fuelOfAttempt - r.fuel; proved {
				return s, true
			}
		}
	}
	return sequence{}, false
}

// example returns the call of turn 1, or nil if the sequence does not determine it.
func (s sequence) example() term.Term {
	defer func() {
		for _, v := range s.wild {
			v.Ref = nil
		}
	}()
	for _, v := range s.wild {
		if s.values[v].sort != linear {
			return nil
		}
		v.Ref = term.Int(s.values[v].next().start)
	}
	return term.Copy(s.term, new(term.Vars))
}
