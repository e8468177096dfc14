package loop

import (
	"maps"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A symbolicRun follows the standard interpreter on every call of a sequence at
// once. It gives up at the first test that might not go the same way for all of
// them, and at any built-in that it does not know. Its fuel bounds its recursion.
type symbolicRun struct {
	db       *machine.Database
	sequence sequence
	vars     *term.Vars
	symbols  map[*term.Var]value // variables that stand for a value, and are never bound
	trail    []*term.Var
	fuel     int
	barriers int

	assuming bool                    // it may use lemmas
	aside    bool                    // it is proving one, and not looking for the next call
	stands   map[*term.Var]*term.Var // for each symbol of the call, its wild variable
	lemmas   []lemma
}

// An outcome says why a part of the search is over. A positive one is a cut back
// to the barrier with that number.
type outcome int

const (
	exhausted outcome = -iota
	givenUp
	reached
)

type continuation func() outcome

func newSymbolicRun(db *machine.Database, s sequence, vars *term.Vars) *symbolicRun {
	return &symbolicRun{db: db, sequence: s, vars: vars, symbols: map[*term.Var]value{}, stands: map[*term.Var]*term.Var{}, fuel: fuelOfAttempt}
}

// reachesNext reports whether each call leads to the next before it has any solution.
func (r *symbolicRun) reachesNext() bool {
	parts := []term.Term{r.sequence.term}
	for _, v := range r.sequence.wild {
		parts = append(parts, v)
	}
	parts, _ = term.Items(term.Copy(term.List(parts...), r.vars))
	for i, v := range r.sequence.wild {
		symbol := term.Deref(parts[i+1]).(*term.Var)
		r.symbols[symbol], r.stands[symbol] = r.sequence.values[v], v
	}
	call := parts[0].(*term.Compound)
	return r.resolve(r.db.Lookup(call.Name, len(call.Args)), call, func() outcome { return givenUp }) == reached
}

func (r *symbolicRun) spend() bool {
	r.fuel--
	return r.fuel > 0
}

func (r *symbolicRun) barrier() outcome {
	r.barriers++
	return outcome(r.barriers)
}

func (r *symbolicRun) solve(goal term.Term, cut outcome, then continuation) outcome {
	var name *term.Atom
	var args []term.Term
	switch goal := term.Deref(goal).(type) {
	case *term.Atom:
		name = goal
	case *term.Compound:
		name, args = goal.Name, goal.Args
	}
	// A variable is called as by call/1, which a cut does not see through.
	if _, indirect := goal.(*term.Var); indirect || name == nil || !r.spend() {
		return givenUp
	}
	p := r.db.Lookup(name, len(args))
	switch readable := r.isReadable(p); {
	case readable && !r.aside && r.isNext(goal):
		return reached
	case (readable || name.Name == "memberchk") && r.assumes(goal):
		return exhausted
	case readable:
		return r.resolve(p, goal, then)
	}
	if construct := r.respelt(name.Name, args); construct != nil {
		return r.solve(construct, cut, then)
	}
	switch is := func(n string, arity int) bool { return name.Name == n && len(args) == arity }; {
	case is(",", 2):
		return r.solve(args[0], cut, func() outcome { return r.solve(args[1], cut, then) })
	case is("!", 0):
		return commit(cut, then)
	case is(";", 2):
		return r.branch(args[0], args[1], cut, then)
	case is("->", 2):
		return r.branch(goal, term.Intern("fail"), cut, then)
	case is(`\+`, 1):
		return r.branch(term.New(arrow, args[0], term.Intern("fail")), term.True, cut, then)
	}
	return r.provided(func() truth { return r.builtin(p, name.Name, args) }, then)
}

var arrow = term.Intern("->")

func commit(cut outcome, then continuation) outcome {
	if o := then(); o != exhausted {
		return o
	}
	return cut
}

// provided goes on if a test always holds, and then undoes what it bound.
func (r *symbolicRun) provided(test func() truth, then continuation) outcome {
	mark := len(r.trail)
	defer r.undo(mark)
	switch test() {
	case always:
		return then()
	case never:
		return exhausted
	default:
		return givenUp
	}
}

func (r *symbolicRun) branch(left, right term.Term, cut outcome, then continuation) outcome {
	var o outcome
	if _, indirect := left.(*term.Var); indirect {
		return givenUp
	} else if parts, ok := term.Match(left, arrow, 2); ok {
		chosen, local := r.barrier(), r.barrier()
		o = r.solve(parts[0], local, func() outcome {
			return commit(chosen, func() outcome { return r.solve(parts[1], cut, then) })
		})
		switch o {
		case chosen:
			return exhausted
		case local:
			o = exhausted
		}
	} else {
		o = r.solve(left, cut, then)
	}
	if o != exhausted {
		return o
	}
	return r.solve(right, cut, then)
}

func (r *symbolicRun) resolve(p *machine.Predicate, call term.Term, then continuation) outcome {
	if p == nil || p.Tabled {
		return givenUp
	}
	clauses := p.ClausesAt(r.db.Generation)
	if r.fuel -= len(clauses); len(clauses) == 0 { // it may be undefined
		return givenUp
	}
	cut := r.barrier()
	for _, c := range clauses {
		whole := term.New(term.Neck, c.Head, c.Body)
		if c.Guard != nil || !r.lacks(whole, nil) {
			return givenUp
		}
		renamed := term.Copy(whole, r.vars).(*term.Compound).Args
		o := r.provided(func() truth { return r.unify(renamed[0], call) }, func() outcome { return r.solve(renamed[1], cut, then) })
		if o == cut {
			break
		} else if o != exhausted {
			return o
		}
	}
	return exhausted
}

// isNext reports whether a goal is the call of the next turn.
func (r *symbolicRun) isNext(goal term.Term) bool {
	s := r.sequence
	if !r.lacks(goal, nil) || !s.holds(goal, slices.Collect(maps.Keys(r.symbols))) {
		return false
	}
	found := s.match(goal)
	return !slices.ContainsFunc(s.wild, func(v *term.Var) bool {
		want, got := s.values[v], r.valueOf(found[v])
		return want.sort == linear && got != want.next() || want.sort == anyInteger && !got.within(want)
	}) && r.keepsLemmas(found)
}
