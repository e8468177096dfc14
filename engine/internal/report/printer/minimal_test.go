package printer

import (
	"math/rand/v2"
	"testing"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func randomGraph(r *rand.Rand) []term.Term {
	cells := []term.Term{term.Int(1), term.String("1")}
	for range 1 + r.IntN(12) {
		cells = append(cells, &term.Compound{Name: term.Plus, Args: make([]term.Term, 1+r.IntN(2))})
	}
	for _, cell := range cells[2:] {
		for i := range cell.(*term.Compound).Args {
			cell.(*term.Compound).Args[i] = cells[r.IntN(len(cells))]
		}
	}
	return cells
}

// sameTree is the obvious test: no pair of cells that one path reaches differs.
func sameTree(a, b term.Term, assumed map[[2]term.Term]bool) bool {
	x, ok := a.(*term.Compound)
	y, both := b.(*term.Compound)
	if !ok || !both || assumed[[2]term.Term{a, b}] {
		return a == b || ok && both
	}
	assumed[[2]term.Term{a, b}] = true
	same := len(x.Args) == len(y.Args)
	for i := 0; same && i < len(x.Args); i++ {
		same = sameTree(x.Args[i], y.Args[i], assumed)
	}
	return same
}

func TestMinimalMergesExactlyTheEqualTrees(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for trial := range 1000 {
		cells := randomGraph(r)
		merged := minimal(cells)
		for i, a := range cells {
			if !sameTree(a, merged[i], map[[2]term.Term]bool{}) {
				t.Fatalf("trial %d: cell %d is another tree", trial, i)
			}
			for j, b := range cells {
				if want := sameTree(a, b, map[[2]term.Term]bool{}); want != (merged[i] == merged[j]) {
					t.Fatalf("trial %d: cells %d and %d are equal: %v, but merged: %v", trial, i, j, want, !want)
				}
			}
		}
	}
}

// A ring with one odd item takes a round of naive refinement for each cell.
func BenchmarkMinimalRing(b *testing.B) {
	items := make([]term.Term, 100_000)
	for i := range items {
		items[i] = term.Int(min(i, 1))
	}
	ring := new(term.Var)
	ring.Ref = term.PartialList(items, ring)
	for b.Loop() {
		minimal([]term.Term{ring})
	}
}
