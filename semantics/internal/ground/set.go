// Package ground represents interpretations exactly over a finite universe.
//
// Tuples of constants are kept in tries that leave complements implicit (trie.go). A
// relation is a few layers of them, each with its indexes, which successive stages
// share (relation.go). Axioms are compiled once (compile.go) and solved a set at a time,
// semi-naively when the stages grow or shrink (eval.go). describe.go writes the result.
//
// No recursion is deeper than one clause is nested, or than it has variables.
package ground

import (
	"context"
	"maps"
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

type universe struct {
	terms   []*logic.Term
	numbers map[logic.Symbol]constant
}

type set struct {
	*universe
	relations map[axiom.Relation]relation

	// A set that Apply returned remembers the axioms, and their compiled bodies.
	axioms []axiom.Axiom
	bodies []*formula

	// If it contains the set that it came from, or is contained in it, it remembers that too.
	previous *set
	grew     bool
	change   map[axiom.Relation]*layer // the tuples that entered or left; no layer is empty
}

// Empty returns the empty set over a signature, which must have no function symbol.
// Stages are computed fastest by giving each Apply the same slice of axioms, which
// must not be changed afterwards.
func Empty(signature logic.Signature) herbrand.Set {
	u := &universe{numbers: map[logic.Symbol]constant{}}
	for i, c := range signature.Constants {
		u.terms, u.numbers[c] = append(u.terms, logic.New(c)), constant(i)
	}
	return &set{universe: u}
}

func (s *set) evaluator(ctx context.Context) evaluator {
	return evaluator{newAlgebra(ctx, len(s.terms)), s}
}

func (s *set) Apply(ctx context.Context, axioms []axiom.Axiom) (herbrand.Set, error) {
	e := s.evaluator(ctx)
	next := &set{universe: s.universe, axioms: axioms, bodies: s.bodies, change: map[axiom.Relation]*layer{}}
	again := len(axioms) > 0 && len(axioms) == len(s.axioms) && &axioms[0] == &s.axioms[0]
	if !again {
		c := s.compiler(e.algebra)
		next.bodies = make([]*formula, len(axioms))
		for i, a := range axioms {
			next.bodies[i] = c.compile(a.Body.Simplify(), 0)
		}
	}
	if again && s.previous != nil {
		e.advance(next)
	} else {
		e.applyAfresh(next)
	}
	if e.err != nil {
		return nil, e.err
	}
	return next, nil
}

// advance fills in the next stage of a chain. The operator is monotone, so the chain
// keeps its direction, and only the last change can cause another.
func (e evaluator) advance(next *set) {
	s := e.set
	next.previous, next.grew, next.relations = s, s.grew, maps.Clone(s.relations)
	for i, a := range next.axioms {
		found := e.gained(next.bodies[i], s.grew)
		for _, l := range s.relations[a.Relation].layers {
			found = e.combine(difference, found, l.tuples)
		}
		if found != none {
			next.change[a.Relation] = &layer{tuples: found}
			next.relations[a.Relation] = e.push(s.relations[a.Relation], next.change[a.Relation])
		}
	}
}

// applyAfresh fills in next from the whole set, and finds out whether the two start a chain.
func (e evaluator) applyAfresh(next *set) {
	s := e.set
	images := map[axiom.Relation]*trie{}
	for name := range s.relations {
		images[name] = none
	}
	for i, a := range next.axioms {
		images[a.Relation] = e.where(next.bodies[i], true, all)
	}
	entered, left := map[axiom.Relation]*layer{}, map[axiom.Relation]*layer{}
	for name, image := range images {
		old := e.flatten(s.relations[name])
		if t := e.combine(difference, image, old); t != none {
			entered[name] = &layer{tuples: t}
		}
		if t := e.combine(difference, old, image); t != none {
			left[name] = &layer{tuples: t}
		}
	}
	shrank := len(entered) == 0 && len(left) > 0
	if len(left) == 0 {
		next.previous, next.grew, next.change = s, true, entered
	} else if shrank {
		next.previous, next.change = s, left
	}
	next.relations = map[axiom.Relation]relation{}
	for _, a := range next.axioms {
		stored := images[a.Relation]
		if shrank {
			stored = e.complement(stored)
		}
		next.relations[a.Relation] = e.push(relation{complemented: shrank}, &layer{tuples: stored})
	}
}

func (s *set) Satisfy(ctx context.Context, f axiom.Formula) (logic.Subst, bool, error) {
	e := s.evaluator(ctx)
	t := e.where(s.compiler(e.algebra).compile(f.Simplify(), 0), true, all)
	if e.err != nil || t == none {
		return nil, false, e.err
	}
	var values logic.Subst
	for _, v := range f.Free() {
		c := constant(0)
		if t.level == v {
			for t.branch(c) == none {
				c++
			}
			t = t.branch(c)
		}
		values = append(append(values, make(logic.Subst, v-len(values))...), s.terms[c])
	}
	return values, true, nil
}

func (s *set) Minus(ctx context.Context, other herbrand.Set) (herbrand.Set, error) {
	e, o := s.evaluator(ctx), other.(*set)
	rest := &set{universe: s.universe, relations: map[axiom.Relation]relation{}}
	switch {
	case s.previous == o && s.grew:
		rest.adopt(s.change)
	case o.previous == s && !o.grew:
		rest.adopt(o.change)
	case s != o:
		for name, r := range s.relations {
			rest.relations[name] = relationOf(e.combine(difference, e.flatten(r), e.flatten(o.relations[name])))
		}
	}
	if e.err != nil {
		return nil, e.err
	}
	return rest, nil
}

func (s *set) adopt(change map[axiom.Relation]*layer) {
	for name, l := range change {
		s.relations[name] = relation{layers: []*layer{l}}
	}
}

func (s *set) IsEmpty() bool {
	g := &algebra{constants: len(s.terms)}
	for _, r := range s.relations {
		if r.complemented && g.flatten(r) != none ||
			!r.complemented && slices.ContainsFunc(r.layers, func(l *layer) bool { return l.tuples != none }) {
			return false
		}
	}
	return true
}

func (s *set) Contains(atom *logic.Term, primed bool) bool {
	tuple := make([]constant, len(atom.Args()))
	for i, arg := range atom.Args() {
		var ok bool
		if tuple[i], ok = s.numbers[arg.Symbol()]; !ok {
			return false
		}
	}
	return s.relations[axiom.Relation{Predicate: atom.Symbol(), Primed: primed}].contains(tuple)
}
