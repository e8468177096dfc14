package bdd

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

// A truth table over five variables has bit i set if the function is true where
// each variable v has the value of bit v of i.
type truthTable = uint32

var columns = [...]truthTable{0xAAAAAAAA, 0xCCCCCCCC, 0xF0F0F0F0, 0xFF00FF00, 0xFFFF0000}

func randomFunction(t *Table, r *rand.Rand, depth int) (Node, truthTable) {
	if depth == 0 {
		v := r.IntN(len(columns))
		return t.Of(Var(v)), columns[v]
	}
	f, a := randomFunction(t, r, depth-1)
	g, b := randomFunction(t, r, r.IntN(depth))
	switch r.IntN(4) {
	case 0:
		return t.And(f, g), a & b
	case 1:
		return t.Or(f, g), a | b
	case 2:
		return t.Iff(f, g), ^(a ^ b)
	}
	return t.Not(f), ^a
}

func forSome(a truthTable, v int) truthTable {
	either := a&^columns[v] | (a&columns[v])>>(1<<v)
	return either | either<<(1<<v)
}

// tabulate returns the table of a conjunction, in which auxiliaries are defined after their uses.
func tabulate(formulas []*Formula) truthTable {
	auxiliaries := map[Var]truthTable{}
	var value func(*Formula) truthTable
	value = func(f *Formula) truthTable {
		switch f.Op {
		case Variable:
			return columns[f.Var]
		case Auxiliary:
			return auxiliaries[f.Var]
		case Not:
			return ^value(f.Args[0])
		}
		a := value(f.Args[0])
		for _, arg := range f.Args[1:] {
			b := value(arg)
			a = map[Op]truthTable{And: a & b, Or: a | b, Implies: ^a | b, Iff: ^(a ^ b)}[f.Op]
		}
		return a
	}
	all := ^truthTable(0)
	for _, f := range slices.Backward(formulas) {
		if f.Op == Iff && f.Args[0].Op == Auxiliary {
			auxiliaries[f.Args[0].Var] = value(f.Args[1])
		} else {
			all &= value(f)
		}
	}
	return all
}

func TestAgainstTruthTables(t *testing.T) {
	r, table := rand.New(rand.NewPCG(1, 2)), New()
	for range 2000 {
		f, want := randomFunction(table, r, 6)
		if got := table.Count(f, len(columns)).Int64(); got != int64(bits.OnesCount32(want)) {
			t.Fatalf("%#x is counted as %d", want, got)
		}
		if f == False {
			continue
		}
		var forced []Literal
		for v, column := range columns {
			if want&column == 0 || want&^column == 0 {
				forced = append(forced, Literal{Var(v), want&column != 0})
			}
		}
		if got := table.Forced(f); !slices.Equal(got, forced) {
			t.Fatalf("%#x forces %v, not %v", want, forced, got)
		}
		if got := tabulate(table.diagram(f)); got != want {
			t.Fatalf("the diagram of %#x says %#x", want, got)
		}
		var on []Var
		for _, v := range r.Perm(len(columns)) {
			if r.IntN(5) == 0 {
				want = forSome(want, v)
			} else {
				on = append(on, Var(v))
			}
		}
		formulas := table.Describe(f, on)
		if got := tabulate(formulas); got != want {
			t.Fatalf("%#x is described as %#x", want, got)
		}
		for i := range formulas {
			if tabulate(slices.Delete(slices.Clone(formulas), i, i+1)) == want {
				t.Fatalf("formula %d of %#x is redundant", i, want)
			}
		}
	}
}

// Both functions have an astronomical number of prime clauses.
func TestDescriptionsStayShort(t *testing.T) {
	const n = 40
	table := New()
	var vars []Var
	parity, somePair := True, False
	for v := range Var(n) {
		vars, parity = append(vars, v), table.Iff(parity, table.Of(v))
		if v%2 == 1 {
			somePair = table.Or(somePair, table.And(table.Of(v-1), table.Of(v)))
		}
	}
	for _, f := range []Node{parity, somePair} {
		if got := length(table.Describe(f, vars)...); got < n || got > 4*n {
			t.Errorf("a function of %d variables is described with %d", n, got)
		}
	}
}

func TestFullTableRecovers(t *testing.T) {
	table := bounded(5)
	x, y := table.Of(0), table.Of(1)
	both := table.And(x, y)
	if table.Or(x, y); !table.Full {
		t.Fatal("a sixth node was made")
	}
	table.Recover()
	if table.And(both, x) != both || table.Full {
		t.Error("the nodes that it had are lost")
	}
	if table.Or(x, y); !table.Full {
		t.Error("a meaningless result was remembered")
	}
}
