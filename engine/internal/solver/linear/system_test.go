package linear

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/rational"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
)

const unknowns = 4

// A form holds the coefficients of the unknowns, of one more that stands for an
// objective, and then a constant.
type form [unknowns + 2]rational.Q

const objective, constant = unknowns, unknowns + 1

func (f form) plus(k rational.Q, g form) form {
	for i := range f {
		f[i] = f[i].Add(k.Mul(g[i]))
	}
	return f
}

// A fact compares a form with 0.
type fact struct {
	form     form
	relation Relation
}

// eliminate is one step of Fourier and Motzkin's method.
func eliminate(facts []fact, x int) (left []fact) {
	cancel := func(a, b fact) form { return a.form.plus(a.form[x].Div(b.form[x]).Neg(), b.form) }
	if i := slices.IndexFunc(facts, func(f fact) bool { return f.relation == Zero && f.form[x].Sign() != 0 }); i >= 0 {
		for _, f := range facts {
			left = append(left, fact{cancel(f, facts[i]), f.relation})
		}
		return left
	}
	for _, a := range facts {
		if a.form[x].Sign() == 0 {
			left = append(left, a)
		}
		for _, b := range facts {
			if a.form[x].Sign() > 0 && b.form[x].Sign() < 0 {
				left = append(left, fact{cancel(a, b), max(a.relation, b.relation)})
			}
		}
	}
	return left
}

func eliminateAll(facts []fact) []fact {
	for x := range unknowns {
		facts = eliminate(facts, x)
	}
	return facts
}

func solvable(facts []fact) bool {
	return !slices.ContainsFunc(eliminateAll(facts), func(f fact) bool {
		sign := f.form[constant].Sign()
		return sign > 0 || sign == 0 && f.relation == Negative || sign < 0 && f.relation == Zero
	})
}

// span returns the bounds of a form in a solvable system.
func span(facts []fact, f form) (bounds [2]*Bound) {
	f[objective] = rational.Int(-1)
	for _, g := range eliminateAll(append(slices.Clone(facts), fact{f, Zero})) {
		k := g.form[objective]
		if k.Sign() == 0 {
			continue
		}
		b := &Bound{Value: g.form[constant].Div(k).Neg(), Strict: g.relation == Negative}
		if g.relation == Zero {
			return [2]*Bound{b, b}
		}
		side := Upper.along(k)
		if old := bounds[side]; old == nil || b.Value.Cmp(old.Value) == -side.sign() || b.Value.Cmp(old.Value) == 0 && b.Strict {
			bounds[side] = b
		}
	}
	return bounds
}

func sameBound(a, b *Bound) bool {
	return a == b || a != nil && b != nil && a.Strict == b.Strict && a.Value.Cmp(b.Value) == 0
}

// A trial tells a system random facts, and takes some of them back.
type trial struct {
	*testing.T
	random *rand.Rand
	store  store.Store
	system *System
	vars   [unknowns]*Var
	facts  []fact
	marks  []store.Mark // before each fact
	hidden int          // unknowns that were fixed by an inequality
}

func (t *trial) form() (f form) {
	for range 1 + t.random.IntN(3) {
		f[t.random.IntN(unknowns)] = rational.Int(t.random.Int64N(5) - 2)
	}
	f[constant] = rational.Int(t.random.Int64N(5) - 2)
	return f
}

// fact often opposes a sum of earlier ones, which is what hides an equation.
func (t *trial) fact() fact {
	f := fact{t.form(), []Relation{Zero, Negative, NonPositive, NonPositive, NonPositive, NonPositive}[t.random.IntN(6)]}
	if len(t.facts) > 0 && t.random.IntN(4) == 0 {
		f.form = form{}
		for range 1 + t.random.IntN(3) {
			f.form = f.form.plus(rational.Int(-1), t.facts[t.random.IntN(len(t.facts))].form)
		}
	}
	return f
}

func (t *trial) expr(f form) Expr {
	e := Constant(f[constant])
	for i, v := range t.vars {
		e = e.Plus(f[i], Of(v))
	}
	return e
}

func (t *trial) undo(to int) {
	t.store.Undo(t.marks[to])
	t.facts, t.marks = t.facts[:to], t.marks[:to]
}

func (t *trial) tell(f fact) {
	t.facts, t.marks = append(t.facts, f), append(t.marks, t.store.Mark())
	var open []*Var
	for _, v := range t.vars {
		if !v.Solved().IsConstant() {
			open = append(open, v)
		}
	}
	t.system.Settled = nil
	ok := t.system.Tell(t.expr(f.form), f.relation)
	if ok != solvable(t.facts) {
		t.Fatalf("Tell says %v of %v", ok, t.facts)
	}
	if !ok {
		t.undo(len(t.facts) - 1)
		return
	}
	for _, v := range open {
		if v.Solved().IsConstant() && !slices.Contains(t.system.Settled, v) {
			t.Fatalf("unknown %d is fixed but not settled in %v", v.age, t.facts)
		} else if v.Solved().IsConstant() && f.relation != Zero {
			t.hidden++
		}
	}
}

// measure checks the extremes of a form, and that it is a constant if they meet.
func (t *trial) measure(f form) {
	want := span(t.facts, f)
	for side := Lower; side <= Upper; side++ {
		if got := t.system.Extreme(t.expr(f), side); !sameBound(got, want[side]) {
			t.Fatalf("side %d of %v is %v, want %v, in %v", side, f, got, want[side], t.facts)
		}
	}
	forced := want[Lower] != nil && sameBound(want[Lower], want[Upper])
	if e := t.expr(f).Solved(); e.IsConstant() != forced || forced && e.Const.Cmp(want[Lower].Value) != 0 {
		t.Fatalf("%v is solved as %v, but lies in %v, in %v", f, e, want, t.facts)
	}
}

func TestAgainstFourierMotzkin(t *testing.T) {
	hidden := 0
	for seed := range uint64(1000) {
		tr := &trial{T: t, random: rand.New(rand.NewPCG(seed, 0))}
		tr.system = New(&tr.store)
		for i := range tr.vars {
			tr.vars[i] = tr.system.NewVar(tr.store.New())
		}
		for range 16 {
			if n := len(tr.facts); n == 8 || n > 0 && tr.random.IntN(8) == 0 {
				tr.undo(tr.random.IntN(n))
			}
			tr.tell(tr.fact())
			tr.measure(tr.form())
			if n := len(tr.facts); n > 0 {
				tr.measure(tr.facts[tr.random.IntN(n)].form)
			}
		}
		hidden += tr.hidden
	}
	if hidden < 100 {
		t.Errorf("only %d values were forced by inequalities, so the trials are too easy", hidden)
	}
}
