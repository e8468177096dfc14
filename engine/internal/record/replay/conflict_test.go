package replay

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lucarne-lp/lucarne/engine/internal/store"
)

// A constraint is the set of its solutions among 64, so a conflict is easy to check.
func TestConflictsAreUnsolvableAndMinimal(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	for range 2000 {
		sets := make([]uint64, r.IntN(30))
		all := make([]int, len(sets))
		for i := range sets {
			sets[i], all[i] = r.Uint64()|r.Uint64(), i
		}
		solvable := func(some []int) bool {
			left := ^uint64(0)
			for _, i := range some {
				left &= sets[i]
			}
			return left != 0
		}
		s, left, budget := &store.Store{}, ^uint64(0), []int{r.IntN(40), 1000}[r.IntN(2)]
		found, minimal := problem{Store: s, Count: len(sets), Budget: budget, Tell: func(i int) (bool, error) {
			store.Set(s, &left, left&sets[i])
			return left != 0, nil
		}}.find()
		if solvable(found) != solvable(all) || left != ^uint64(0) || !slices.IsSorted(found) || found != nil && budget == 1000 && !minimal {
			t.Fatalf("%x, budget %d: got %v, minimal %t", sets, budget, found, minimal)
		}
		for i := range found {
			if minimal && !solvable(slices.Delete(slices.Clone(found), i, i+1)) {
				t.Fatalf("%x: %v does not need %d", sets, found, found[i])
			}
		}
	}
}
