package inequation

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/testdata/randprog"
)

func init() { randprog.Seed() }

func drawTerm(t *rapid.T, leaves []term.Term, depth int) term.Term {
	switch rapid.IntRange(0, 2*depth).Draw(t, "shape") {
	case 2:
		return term.Make("s", drawTerm(t, leaves, depth-1))
	case 3, 4:
		return term.Make("p", drawTerm(t, leaves, depth-1), drawTerm(t, leaves, depth-1))
	}
	return rapid.SampledFrom(leaves).Draw(t, "leaf")
}

// violated is the deferred test: one of the dif/2 goals has identical sides.
func violated(goals []term.Term) bool {
	return slices.ContainsFunc(goals, func(goal term.Term) bool {
		sides, _ := term.Match(goal, dif, 2)
		return term.Identical(sides[0], sides[1])
	})
}

// Each step is an equation or an inequation, and one that fails is undone. The
// solver, and its projection before the step, must agree with the deferred test.
func TestAgreesWithDeferredComparison(t *testing.T) {
	t.Run("eager", checkAgainstDeferredComparison)
	defer func(most int) { mostEager = most }(mostEager)
	mostEager = 0
	t.Run("lazy", checkAgainstDeferredComparison)
}

func checkAgainstDeferredComparison(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 10 {
			s := &store.Store{Watermark: store.TrailAll, OccursCheck: rapid.Bool().Draw(t, "occurs check")}
			leaves := []term.Term{s.New(), s.New(), s.New(), s.New(), s.New(), term.Nil}
			var posted []term.Term
			for range 20 {
				a, b := drawTerm(t, leaves, 2), drawTerm(t, leaves, 2)
				mark, shown := s.Mark(), s.Project(leaves...)
				if rapid.Bool().Draw(t, "inequation") {
					if ok := Post(s, a, b); ok == term.Identical(a, b) {
						t.Fatalf("Post = %t", ok)
					} else if ok {
						posted = append(posted, term.New(dif, a, b))
					}
					continue
				}
				ok := s.Unify(a, b)
				if ok {
					ok, _ = s.Propagate()
					if ok == violated(posted) || ok == violated(shown) {
						t.Fatalf("solvable: %t; posted violated: %t; shown violated: %t", ok, violated(posted), violated(shown))
					}
				}
				if !ok {
					s.Undo(mark)
				}
			}
		}
	})
}
