package loop

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A lemma says that a call fails finitely at every turn, such as member(c,Seen) of a list that
// grows. It is proved by induction along with the sequence: it holds of the first value of its
// wild variable, and holds of the next if all the lemmas hold of the present ones.
type lemma struct {
	call *term.Compound // ground, but for one argument
	arg  int
	wild *term.Var // of the sequence: the one whose symbol is that argument
}

const mostLemmas = 8

func (l lemma) of(value term.Term) term.Term {
	args := slices.Clone(l.call.Args)
	args[l.arg] = value
	return term.New(l.call.Name, args...)
}

// assumes reports whether a lemma says that a goal fails. It makes a new one if that holds at the first turn.
func (r *symbolicRun) assumes(goal term.Term) bool {
	call, ok := term.Deref(goal).(*term.Compound)
	if !ok || !r.assuming || !r.lacks(goal, nil) {
		return false
	}
	l := lemma{call: call}
	for i, arg := range call.Args {
		if v, _ := term.Deref(arg).(*term.Var); l.wild == nil && r.stands[v] != nil && r.symbols[v].sort == anyTerm {
			l.arg, l.wild = i, r.stands[v]
		} else if !term.Ground(arg) {
			return false
		}
	}
	if l.wild == nil {
		return false
	}
	// The bindings in the call will be undone.
	l.call = term.Copy(l.of(term.True), r.vars).(*term.Compound)
	if slices.ContainsFunc(r.lemmas, func(k lemma) bool { return k.wild == l.wild && k.arg == l.arg && term.Identical(k.call, l.call) }) {
		return true
	}
	if len(r.lemmas) == mostLemmas || !r.fails(l.of(term.Copy(r.sequence.first[l.wild], r.vars))) {
		return false
	}
	r.lemmas = append(r.lemmas, l)
	return true
}

// fails reports whether a goal has no solution and a finite tree, at every turn.
func (r *symbolicRun) fails(goal term.Term) bool {
	aside := r.aside
	r.aside = true
	defer func() { r.aside = aside }()
	return r.solve(goal, r.barrier(), func() outcome { return givenUp }) == exhausted
}

// keepsLemmas reports whether they hold of the values of the next turn. Proving one may add others.
func (r *symbolicRun) keepsLemmas(next map[*term.Var]term.Term) bool {
	for i := 0; i < len(r.lemmas); i++ {
		if l := r.lemmas[i]; !r.fails(l.of(next[l.wild])) {
			return false
		}
	}
	return true
}
