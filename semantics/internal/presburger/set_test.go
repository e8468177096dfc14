package presburger

import (
	"context"
	"errors"
	"math/rand/v2"
	"testing"
)

// side bounds the points compared, and witnesses bounds the search for a value
// of a projected variable, which the small coefficients keep well below it.
const side, witnesses = 6, 80

func randomCells(r *rand.Rand) Set {
	cells := make(Set, 1+r.IntN(2))
	for i := range cells {
		for range 1 + r.IntN(3) {
			e := Expr{Const: r.IntN(13) - 6}
			for v := range 3 {
				e.Coef[v] = []int{0, 0, 0, 1, 1, -1, -1, 2, -2, 3}[r.IntN(10)]
			}
			choices := Cell{Equal(e, Expr{}), AtLeast(e, Expr{}), AtLeast(Expr{}, e), Divides(2+r.IntN(3), e)}
			cells[i] = append(cells[i], choices[r.IntN(len(choices))])
		}
	}
	return cells
}

func TestAlgebraAgreesWithEnumeration(t *testing.T) {
	for seed := range uint64(150) {
		r, s := rand.New(rand.NewPCG(seed, 0)), NewSolver(t.Context(), 1e7)
		rawA, rawB := randomCells(r), randomCells(r)
		a, b := s.Intersect(All(), rawA), s.Intersect(All(), rawB)
		check := func(name string, got Set, want func(Point) bool) {
			if s.Err() != nil {
				t.Fatalf("seed %d: %s: %v", seed, name, s.Err())
			}
			for i := range side * side * side {
				if p := (Point{i % side, i / side % side, i / side / side}); got.Contains(p) != want(p) {
					t.Fatalf("seed %d: %s is wrong at %v", seed, name, p[:3])
				}
			}
			for _, c := range got {
				if p, ok := s.Member(Set{c}); !ok || !c.Contains(p) {
					t.Fatalf("seed %d: %s has a cell with no member", seed, name)
				}
			}
		}
		either := func(p Point) bool { return rawA.Contains(p) || rawB.Contains(p) }
		check("union", s.Union(a, b), either)
		check("intersection", s.Intersect(a, b), func(p Point) bool { return rawA.Contains(p) && rawB.Contains(p) })
		check("difference", s.Minus(a, b), func(p Point) bool { return rawA.Contains(p) && !rawB.Contains(p) })
		check("simplification", s.Simplify(append(s.Minus(a, b), b...)), either)
		check("minimisation", s.Minimise(s.Union(a, b)), either)
		check("preimage", s.Preimage(a, []Expr{Var(1).Plus(-1), Var(0).Times(2), Var(0)}), func(p Point) bool {
			return p[1] > 0 && rawA.Contains(Point{p[1] - 1, 2 * p[0], p[0]})
		})
		v := r.IntN(3)
		check("projection", s.Project(a, v), func(p Point) bool {
			for p[v] = 0; p[v] < witnesses; p[v]++ {
				if rawA.Contains(p) {
					return true
				}
			}
			return false
		})
		var images Set
		for _, f := range s.Parametrise(a, []Expr{Var(0), Var(1), Var(2)}) {
			image := s.Where(Set{f.Bounds}, Equal(Var(3), f.Values[0]), Equal(Var(4), f.Values[1]), Equal(Var(5), f.Values[2]))
			images = append(images, s.Preimage(s.Project(image, 0, 1, 2), []Expr{{}, {}, {}, Var(0), Var(1), Var(2)})...)
		}
		check("parametrisation", images, rawA.Contains)
	}
}

func TestSolverStops(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		solver *Solver
		want   error
	}{{NewSolver(t.Context(), 100), ErrBudget}, {NewSolver(cancelled, 1e7), context.Canceled}} {
		c.solver.Minus(All(), Set{{Divides(1000, Var(0))}})
		if err := c.solver.Err(); !errors.Is(err, c.want) {
			t.Errorf("got %v, want %v", err, c.want)
		}
	}
}
