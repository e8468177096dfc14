// Package limit finds stage ω of an operator over any signature, predicate by predicate.
//
// A [Limit] writes a predicate in the first of three ways that applies.
//
//   - It is stable: a finite stage changed neither it nor anything that it depends on.
//   - It has a closed form. A linear recursion pumps a context (pump.go), a branching one is
//     a grammar, and other rules are resolved with the forms of their goals (forms.go).
//   - Its atoms are listed to a depth. Each is settled by iterating on the few atoms that it
//     depends on (evaluate.go), or else by an interpreter and Delahaye's theorems.
//
// Closed forms describe the true atoms of T_β↑ω and T_δ↑ω. If a predicate is recurrent
// (recurrent.go), every operator, going up or down, gives those same atoms and the primed
// form of all the others: by induction on the level of an atom, which has only one possible
// value once the lower ones have theirs. So it is, by theorem 3, if all its ground
// queries end. unbounded.go proves that the closure ordinal is ω.
package limit

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/schema"
)

// A Verdict is what an interpreter is proved to do with a ground atom.
type Verdict uint8

// The verdicts.
const (
	Unknown Verdict = iota
	Succeeds
	Fails
	Loops // the atom has no refutation and no finitely failed tree
)

// An Interpreter runs a ground atom on finite trees, with the standard strategy or the fair one.
// Its verdict is Unknown if it selects a negation that is not ground.
type Interpreter func(ctx context.Context, atom *logic.Term, fair bool) (Verdict, error)

// A Problem is an iteration whose stage ω is wanted.
type Problem struct {
	Program   *logic.Program
	Signature logic.Signature
	System    axiom.System
	Down      bool
	Run       Interpreter // may be nil

	// Ends, if it is not nil, reports whether the standard tree of every ground atom of a predicate is proved finite.
	Ends func(logic.Symbol) bool

	// Finite is a successor stage and Change the atoms that have just moved. Both may be nil.
	Finite, Change herbrand.Set
}

// A Standing says which forms of a ground atom are in stage ω.
type Standing struct {
	Plain, Primed bool
	Final         bool // they are the same in every later stage
}

// Has reports whether one form is.
func (s Standing) Has(primed bool) bool { return primed && s.Primed || !primed && s.Plain }

// A Limit is what is known of stage ω. Only one goroutine at a time may use it.
type Limit struct {
	Problem
	program           *program
	stable, recurrent map[logic.Symbol]bool
	decided           map[logic.Symbol]bool // each ground atom is in T_θ↑ω, plain or primed
	forms             map[logic.Symbol][]schema.Form
	settled           atomTable
}

// New works out the closed forms.
func New(p Problem) *Limit {
	l := &Limit{Problem: p, program: programOf(p.Program), forms: map[logic.Symbol][]schema.Form{}, settled: atomTable{}}
	l.recurrent = l.program.hereditary(l.program.isRecurrent)
	l.decided = l.program.hereditary(func(component []logic.Symbol) bool {
		unproved := func(q logic.Symbol) bool { return p.Ends == nil || l.isLeastModel() || !p.Ends(q) }
		return l.program.isRecurrent(component) || !slices.ContainsFunc(component, unproved)
	})
	l.stable = l.program.hereditary(func(component []logic.Symbol) bool {
		return p.Change != nil && !slices.ContainsFunc(component, func(q logic.Symbol) bool {
			_, plain := p.Change.Describe(axiom.Relation{Predicate: q}, 0)
			_, primed := p.Change.Describe(axiom.Relation{Predicate: q, Primed: true}, 0)
			return plain+primed > 0
		})
	})
	d := deriver{l.program, l.forms, l.exact}
	for _, component := range l.program.components {
		if !p.Down && p.System != axiom.OfTheta || l.decided[component[0]] {
			d.derive(component)
		}
	}
	return l
}

// exact reports whether a relation is written out in full.
func (l *Limit) exact(p logic.Symbol, primed bool) bool {
	_, closed := l.forms[p]
	return l.stable[p] || closed && (!primed || l.decided[p])
}

func (l *Limit) isLeastModel() bool { return l.System == axiom.OfBeta && !l.Down }

// IsFixpoint reports whether the stage is proved to be a fixpoint. T_β↑ω always is, as T_β is continuous.
func (l *Limit) IsFixpoint() bool {
	return l.isLeastModel() || !slices.ContainsFunc(l.Program.Predicates, func(p logic.Symbol) bool { return !l.stable[p] && !l.decided[p] })
}

// Locate places a ground atom of the Herbrand base, if it can.
func (l *Limit) Locate(ctx context.Context, atom *logic.Term) (s Standing, ok bool, err error) {
	if e := l.settled.find(atom); e != nil {
		s, ok = e.Standing, true
	} else if s, ok, err = l.evaluate(ctx, atom); !ok && err == nil {
		if s, ok, err = l.interpret(ctx, atom); ok {
			l.settled.add(atom, s)
		}
	}
	s.Primed = s.Primed && l.System != axiom.OfBeta
	return s, ok && err == nil, err
}

// interpret rests on T_δ↑ω = SS ∪ FF′ (theorem 1), of which T_β↑ω is the plain half and T_δ↓ω
// the dual, and on SSP ∪ FFP′ ⊂ T_θ↑ω ⊂ T_δ↑ω (theorem 3).
func (l *Limit) interpret(ctx context.Context, atom *logic.Term) (Standing, bool, error) {
	theta := l.System == axiom.OfTheta
	if l.Finite != nil && !l.Down {
		if s := (Standing{l.Finite.Contains(atom, false), l.Finite.Contains(atom, true), true}); s.Plain || s.Primed {
			return s, true, nil
		}
	}
	if l.Run == nil {
		return Standing{}, false, nil
	}
	for _, fair := range []bool{false, true} {
		switch verdict, err := l.Run(ctx, atom, fair); {
		case err != nil:
			return Standing{}, false, err
		case verdict == Loops && (!theta || !l.Down):
			return Standing{l.Down, l.Down, l.isLeastModel()}, true, nil
		case (verdict == Succeeds || verdict == Fails) && (!theta || !fair):
			return Standing{verdict == Succeeds, verdict == Fails, true}, true, nil
		}
	}
	return Standing{}, false, nil
}
