package domain

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
)

// truthColumns are the truth tables of five variables: bit i is the value in row i.
var truthColumns = [...]uint32{0xAAAAAAAA, 0xCCCCCCCC, 0xF0F0F0F0, 0xFF00FF00, 0xFFFF0000}

// A booleanTrial tells a solver random constraints, whose truth table it keeps.
type booleanTrial struct {
	*testing.T
	*rand.Rand
	solver *Solver
	vars   []*term.Var
}

func (b booleanTrial) tabulate(t term.Term) uint32 {
	switch t := t.(type) {
	case *term.Var:
		return truthColumns[slices.Index(b.vars, t)]
	case *term.Compound:
		x, y := b.tabulate(t.Args[0]), b.tabulate(t.Args[len(t.Args)-1])
		return map[*term.Atom]uint32{
			signature.Not: ^x, signature.And: x & y, signature.Or: x | y, signature.Implies: ^x | y, signature.Iff: ^(x ^ y),
		}[t.Name]
	}
	if t == signature.True {
		return ^uint32(0)
	}
	return 0
}

func (b booleanTrial) formula(depth int) term.Term {
	switch {
	case depth == 0 && b.IntN(10) == 0:
		return b.solver.booleans.constant(b.IntN(2) == 0)
	case depth == 0:
		return b.vars[b.IntN(len(b.vars))]
	case b.IntN(5) == 0:
		return term.New(signature.Not, b.formula(depth-1))
	}
	signs := []*term.Atom{signature.And, signature.Or, signature.Implies, signature.Iff}
	return term.New(signs[b.IntN(len(signs))], b.formula(depth-1), b.formula(b.IntN(depth)))
}

func (b booleanTrial) constraint() (term.Term, uint32) {
	if b.IntN(2) == 0 {
		f := b.formula(1 + b.IntN(3))
		return term.New(signature.Holds, f), b.tabulate(f)
	}
	var left, right []term.Term
	var differs uint32
	for range 1 + b.IntN(3) {
		x, y := b.formula(0), b.formula(0)
		left, right, differs = append(left, x), append(right, y), differs|(b.tabulate(x)^b.tabulate(y))
	}
	if b.IntN(3) == 0 {
		return term.New(term.Equals, term.List(left...), term.List(right...)), ^differs
	}
	return term.New(signature.Differ, term.List(left...), term.List(right...)), differs
}

func (b booleanTrial) tell(c term.Term) bool {
	ok, err := b.solver.Tell(c.(*term.Compound))
	if ok {
		ok, err = b.solver.store.Propagate()
	}
	if err != nil {
		b.Fatal(err)
	}
	return ok
}

// check compares the bindings, and the projection on some variables, with a truth table.
func (b booleanTrial) check(want uint32) {
	var on []*term.Var
	projected := want
	for i, v := range b.vars {
		column := truthColumns[i]
		if forced := want&column == 0 || want&^column == 0; forced == term.IsVar(v) {
			b.Fatalf("%#x: variable %d has one value: %t, but is free: %t", want, i, forced, forced)
		}
		if want&(column^b.tabulate(term.Deref(v))) != 0 {
			b.Fatalf("%#x: variable %d is wrongly bound", want, i)
		}
		if v.Ref == nil && b.IntN(4) > 0 {
			on = append(on, v)
		} else {
			either := projected&^column | (projected&column)>>(1<<i)
			projected = either | either<<(1<<i)
		}
	}
	got, before := ^uint32(0), b.solver.store.Mark()
	for _, c := range b.solver.projectBooleans(on) {
		got &= b.tabulate(c)
	}
	if got != projected || b.solver.store.Mark() != before {
		b.Fatalf("%#x is projected as %#x, not %#x, or the store has changed", want, got, projected)
	}
}

func (b booleanTrial) explore(rows uint32, depth int) {
	for range min(depth, 2) {
		b.solver.store.Try(func() {
			c, allowed := b.constraint()
			if ok := b.tell(c); ok != (rows&allowed != 0) {
				b.Fatalf("%#x and %#x: solvable is %t", rows, allowed, ok)
			} else if ok {
				b.explore(rows&allowed, depth-1)
			}
		})
	}
	b.check(rows)
}

func TestBooleansAgainstTruthTables(t *testing.T) {
	for seed := range uint64(200) {
		s := &store.Store{Watermark: store.TrailAll}
		b := booleanTrial{T: t, Rand: rand.New(rand.NewPCG(seed, 0)), solver: Of(s)}
		for range truthColumns {
			v := s.New()
			b.vars = append(b.vars, v)
			b.tell(term.New(signature.Typed, v, term.Intern("bool")))
		}
		b.explore(^uint32(0), 6)
	}
}
