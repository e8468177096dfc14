package store

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/testdata/randprog"
)

func init() { randprog.Seed() }

// naive is the textbook's unifier. It binds nothing, and ends on rational trees
// by taking each pair of compounds to be equal once it has met them.
type naive struct {
	values  map[term.Term]term.Term
	assumed map[[2]term.Term]bool
}

func (n naive) walk(t term.Term) term.Term {
	for n.values[t] != nil {
		t = n.values[t]
	}
	return t
}

func (n naive) unify(a, b term.Term) bool {
	a, b = n.walk(a), n.walk(b)
	if term.IsVar(b) {
		a, b = b, a
	}
	if a == b || n.assumed[[2]term.Term{a, b}] {
		return true
	}
	if term.IsVar(a) {
		n.values[a] = b
		return true
	}
	n.assumed[[2]term.Term{a, b}] = true
	x, _ := a.(*term.Compound)
	y, _ := b.(*term.Compound)
	return x != nil && y != nil && x.Name == y.Name && slices.EqualFunc(x.Args, y.Args, n.unify)
}

// solution returns t under the unifier, with fresh variables.
func (n naive) solution(t term.Term) term.Term {
	for v, value := range n.values {
		v.(*term.Var).Ref = value
	}
	solved := term.Copy(t, new(term.Vars))
	for v := range n.values {
		v.(*term.Var).Ref = nil
	}
	return solved
}

// drawPair draws two terms of much the same shape, so that they often unify.
func drawPair(t *rapid.T, leaves []term.Term, depth int) (a, b term.Term) {
	leaf := rapid.SampledFrom(leaves)
	if depth == 0 {
		return leaf.Draw(t, "left"), leaf.Draw(t, "right")
	}
	a, b = drawPair(t, leaves, depth-1)
	switch rapid.IntRange(0, 4).Draw(t, "shape") {
	case 0:
		return term.Make("f", a), term.Make("f", b)
	case 1:
		return leaf.Draw(t, "left"), term.Make("f", b)
	case 2:
		return term.Make("g", b), leaf.Draw(t, "right")
	}
	c, d := drawPair(t, leaves, rapid.IntRange(0, depth-1).Draw(t, "depth"))
	return term.Make("f", a, c), term.Make("f", b, d)
}

func TestUnifyAgreesWithTheTextbook(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 20 {
			s := Store{Watermark: TrailAll, OccursCheck: rapid.Bool().Draw(t, "occurs check")}
			vars := []term.Term{s.New(), s.New(), s.New(), s.New()}
			all := term.List(vars...)
			a, b := drawPair(t, append(vars, term.Nil, term.Int(1)), 6)
			// Lists of this length leave the quick path somewhere inside the pair.
			padding := slices.Repeat([]term.Term{term.Nil}, rapid.IntRange(0, unguarded).Draw(t, "padding"))
			a, b = term.PartialList(padding, a), term.PartialList(padding, b)

			n := naive{map[term.Term]term.Term{}, map[[2]term.Term]bool{}}
			unifiable := n.unify(a, b)
			want := n.solution(all)
			if s.OccursCheck && term.Cycles(want) != nil {
				unifiable = false
			}
			if got := s.Unify(a, b); got != unifiable {
				t.Fatalf("Unify = %t, want %t", got, unifiable)
			}
			if unifiable && (!term.Identical(a, b) || !term.Variant(all, want)) {
				t.Fatal("the bindings are not a most general unifier")
			}
			s.Undo(Mark{})
			if slices.ContainsFunc(vars, func(v term.Term) bool { return v.(*term.Var).Ref != nil }) {
				t.Fatal("Undo left a variable bound")
			}
		}
	})
}
