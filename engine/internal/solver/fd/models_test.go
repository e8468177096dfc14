package fd

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A maker draws constraints at random, each with the obvious test of it.
type maker struct {
	*rand.Rand
	vars []*term.Var
}

// A value is that of an expression for some values of the variables, or nil if it has none.
type value func(env []int64) *big.Int

type test func(env []int64) bool

func (g maker) leaf() (term.Term, func([]int64) int64) {
	if g.IntN(5) == 0 {
		n := g.Int64N(7) - 2
		return term.Int(n), func([]int64) int64 { return n }
	}
	i := g.IntN(len(g.vars))
	return g.vars[i], func(env []int64) int64 { return env[i] }
}

func (g maker) leaves(n int) ([]term.Term, func([]int64) []int64) {
	terms, reads := make([]term.Term, n), make([]func([]int64) int64, n)
	for i, j := range g.Perm(n) {
		if terms[i], reads[i] = g.leaf(); j < len(g.vars) && g.IntN(4) > 0 {
			terms[i], reads[i] = g.vars[j], func(env []int64) int64 { return env[j] }
		}
	}
	return terms, func(env []int64) (values []int64) {
		for _, read := range reads {
			values = append(values, read(env))
		}
		return values
	}
}

func apply(op string, x, y *big.Int) *big.Int {
	z := new(big.Int)
	switch op {
	case "+":
		return z.Add(x, y)
	case "-":
		return z.Sub(x, y)
	case "*":
		return z.Mul(x, y)
	case "min":
		return slices.MinFunc([]*big.Int{x, y}, (*big.Int).Cmp)
	case "max":
		return slices.MaxFunc([]*big.Int{x, y}, (*big.Int).Cmp)
	case "^":
		if y.Sign() < 0 && x.CmpAbs(big.NewInt(1)) != 0 {
			return nil
		}
		return z.Exp(x, new(big.Int).Abs(y), nil)
	}
	if y.Sign() == 0 {
		return nil
	}
	q, r := z.QuoRem(x, y, new(big.Int))
	if (op == "div" || op == "mod") && r.Sign() == -y.Sign() {
		q, r = q.Sub(q, big.NewInt(1)), r.Add(r, y)
	}
	if op == "//" || op == "div" {
		return q
	}
	return r
}

func (g maker) expression(depth int) (term.Term, value) {
	if g.IntN(40) == 0 {
		n := new(big.Int).Lsh(big.NewInt(g.Int64N(5)-2), []uint{30, 62, 70}[g.IntN(3)])
		return term.FromBig(n), func([]int64) *big.Int { return n }
	}
	if depth == 0 || g.IntN(4) == 0 {
		t, read := g.leaf()
		return t, func(env []int64) *big.Int { return big.NewInt(read(env)) }
	}
	ops := []string{"+", "+", "-", "-", "*", "*", "//", "div", "mod", "rem", "^", "min", "max", "abs"}
	op := ops[g.IntN(len(ops))]
	left, x := g.expression(depth - 1)
	right, y := g.expression(depth - 1)
	if op == "^" {
		exponent, read := g.leaf()
		right, y = exponent, func(env []int64) *big.Int { return big.NewInt(read(env)) }
	}
	t := term.Make(op, left, right)
	if op == "abs" {
		t = term.Make(op, term.Make("-", left, right))
	}
	return t, func(env []int64) *big.Int {
		switch a, b := x(env), y(env); {
		case a == nil || b == nil:
			return nil
		case op == "abs":
			return new(big.Int).Abs(apply("-", a, b))
		default:
			return apply(op, a, b)
		}
	}
}

func (g maker) comparison() (string, func(order int) bool) {
	i := g.IntN(6)
	accepted := [][]int{{0}, {-1, 1}, {-1}, {1}, {-1, 0}, {0, 1}}[i]
	return []string{"#=", `#\=`, "#<", "#>", "#=<", "#>="}[i], func(order int) bool { return slices.Contains(accepted, order) }
}

func (g maker) formula(depth int) (term.Term, test) {
	if depth == 0 || g.IntN(2) == 0 {
		name, accepts := g.comparison()
		left, x := g.expression(g.IntN(3))
		right, y := g.expression(g.IntN(3))
		return term.Make(name, left, right), func(env []int64) bool {
			a, b := x(env), y(env)
			return a != nil && b != nil && accepts(a.Cmp(b))
		}
	}
	left, p := g.formula(depth - 1)
	right, q := g.formula(depth - 1)
	i := g.IntN(7)
	if i == 6 {
		return term.Make(`#\`, left), func(env []int64) bool { return !p(env) }
	}
	return term.Make([]string{`#/\`, `#\/`, `#\`, "#<==>", "#==>", "#<=="}[i], left, right), func(env []int64) bool {
		a, b := p(env), q(env)
		return []bool{a && b, a || b, a != b, a == b, !a || b, a || !b}[i]
	}
}

func integers(values ...int64) term.Term {
	var items []term.Term
	for _, n := range values {
		items = append(items, term.Int(n))
	}
	return term.List(items...)
}

func occurrences(xs []int64, key int64) (n int64) {
	for _, x := range xs {
		if x == key {
			n++
		}
	}
	return n
}

func isTour(next []int64) bool {
	at := int64(1)
	for step := range next {
		if at = next[at-1]; at < 1 || at > int64(len(next)) || (at == 1) != (step == len(next)-1) {
			return false
		}
	}
	return true
}

func (g maker) global() (term.Term, test) {
	xs, read := g.leaves(4)
	list := term.List(xs...)
	of := func(goal term.Term, holds func(x []int64) bool) (term.Term, test) {
		return goal, func(env []int64) bool { return holds(read(env)) }
	}
	a, b, c := g.Int64N(3)+1, g.Int64N(3)+1, g.Int64N(7)-3
	switch kind := g.IntN(13); kind {
	case 0, 1, 2:
		return of(term.Make([]string{"all_different", "all_distinct", "all_distinct"}[kind], list), func(x []int64) bool {
			return len(slices.Compact(slices.Sorted(slices.Values(x)))) == len(x)
		})
	case 3:
		name, accepts := g.comparison()
		return of(term.Make("scalar_product", integers(a, -b, c), term.List(xs[:3]...), term.Intern(name), xs[3]), func(x []int64) bool {
			return accepts(big.NewInt(a*x[0] - b*x[1] + c*x[2] - x[3]).Sign())
		})
	case 4:
		return of(term.Make("element", xs[0], term.List(xs[1], xs[2], term.Int(c)), xs[3]), func(x []int64) bool {
			return 1 <= x[0] && x[0] <= 3 && []int64{x[1], x[2], c}[x[0]-1] == x[3]
		})
	case 5:
		rows := [][]int64{{a, b}, {b, c}, {0, 1}, {2, 2}, {c, 3}}
		var table []term.Term
		for _, row := range rows {
			table = append(table, integers(row...))
		}
		return of(term.Make("tuples_in", term.List(term.List(xs[:2]...)), term.List(table...)), func(x []int64) bool {
			return slices.ContainsFunc(rows, func(row []int64) bool { return slices.Equal(row, x[:2]) })
		})
	case 6:
		pairs := term.List(term.Make("-", term.Int(a), xs[3]), term.Make("-", term.Int(0), term.Int(b-1)))
		return of(term.Make("global_cardinality", term.List(xs[:3]...), pairs), func(x []int64) bool {
			return occurrences(x[:3], a) == x[3] && occurrences(x[:3], 0) == b-1 && x[3]+b-1 == 3
		})
	case 7:
		return of(term.Make("lex_chain", term.List(term.List(xs[:2]...), term.List(xs[2:]...))), func(x []int64) bool { return slices.Compare(x[:2], x[2:]) <= 0 })
	case 8:
		return of(term.Make("circuit", list), isTour)
	case 9:
		task := func(start, length, end, use term.Term) term.Term {
			return term.Make("task", start, length, end, use, term.Nil)
		}
		tasks := term.List(task(xs[0], term.Int(a), xs[1], term.Int(1)), task(term.Int(0), xs[2], xs[2], xs[3]), task(term.Int(1), term.Int(1), term.Int(2), term.Int(1)))
		return of(term.Make("cumulative", tasks, term.List(term.Make("limit", term.Int(b)))), func(x []int64) bool {
			load := map[int64]int64{1: 1}
			for i := range a {
				load[x[0]+i]++
			}
			for i := range max(x[2], 0) {
				load[i] += x[3]
			}
			for _, l := range load {
				if l > b {
					return false
				}
			}
			return x[0]+a == x[1] && x[2] > 0 && x[3] >= 0
		})
	case 10:
		boxes := term.List(term.Make("r", xs[0], term.Int(a), xs[1], term.Int(b)), term.Make("r", xs[2], term.Int(2), xs[3], term.Int(1)))
		return of(term.Make("disjoint2", boxes), func(x []int64) bool { return x[0]+a <= x[2] || x[2]+2 <= x[0] || x[1]+b <= x[3] || x[3]+1 <= x[1] })
	case 11:
		return of(term.Make("zcompare", orders[a-1], xs[0], xs[1]), func(x []int64) bool { return int64(big.NewInt(x[0]-x[1]).Sign()) == a-2 })
	}
	arc := func(from, symbol, to int64) term.Term {
		return term.Make("arc", term.Int(from), term.Int(symbol), term.Int(to))
	}
	nodes := term.List(term.Make("source", term.Int(0)), term.Make("sink", term.Int(0)))
	return of(term.Make("automaton", list, nodes, term.List(arc(0, 0, 0), arc(1, 0, 1), arc(0, a, 1), arc(1, a, 0))), func(x []int64) bool {
		return occurrences(x, a)%2 == 0 && occurrences(x, a)+occurrences(x, 0) == 4
	})
}

// constraint draws a constraint, or an equation for unification.
func (g maker) constraint() (*term.Compound, test) {
	goal, holds := g.formula(g.IntN(3))
	switch g.IntN(8) {
	case 0, 1, 2:
		goal, holds = g.global()
	case 3:
		xs, read := g.leaves(2)
		goal, holds = term.New(term.Equals, xs...), func(env []int64) bool { return read(env)[0] == read(env)[1] }
	}
	return goal.(*term.Compound), holds
}
