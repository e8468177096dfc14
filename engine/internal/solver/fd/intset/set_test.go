package intset

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// The sets lie round the places where their form changes.
func TestSetsAgreeWithLists(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	huge := OfBig(new(big.Int).Lsh(big.NewInt(1), 63))
	for range 3000 {
		base := []Int{Of(0), Of(-70), Of(SmallLimit - 50), Of(-SmallLimit - 50), huge.Plus(-50), huge.Neg().Plus(-50)}[r.IntN(6)]
		width := []int64{6, 64, 140}[r.IntN(3)]
		draw := func() (s Set, members map[int64]bool) {
			members = map[int64]bool{}
			for range r.IntN(5) {
				lo := r.Int64N(width)
				hi := min(lo+r.Int64N(width)*r.Int64N(2), width-1)
				s = s.Union(Range(base.Plus(lo), base.Plus(hi)))
				for ; lo <= hi; lo++ {
					members[lo] = true
				}
			}
			return s, members
		}
		check := func(name string, got Set, has func(int64) bool) {
			var want []Span
			for i := int64(-3); i < width+3; i++ {
				if has(i) {
					want = append(want, Span{base.Plus(i), base.Plus(i)})
				}
				if got.Has(base.Plus(i)) != has(i) {
					t.Fatalf("%s gives %s, which is wrong about %s", name, got, base.Plus(i))
				}
			}
			n := len(want)
			if !got.Size().Is(int64(n)) || got.Single() != (n == 1) || got.Empty() != (n == 0) || len(slices.Collect(got.Values())) != n || !got.Equal(Cover(want)) {
				t.Fatalf("%s gives %s, which should have %d members", name, got, n)
			}
			if back, err := Read(got.Union(Only(base)).Term()); err != nil || !back.Equal(got.Union(Only(base))) {
				t.Fatalf("%s is read back as %s (%v)", got, back, err)
			}
		}
		a, inA := draw()
		b, inB := draw()
		lo, hi := r.Int64N(width), r.Int64N(width)
		check("Union", a.Union(b), func(i int64) bool { return inA[i] || inB[i] })
		check("Intersect", a.Intersect(b), func(i int64) bool { return inA[i] && inB[i] })
		check("Minus", a.Minus(b), func(i int64) bool { return inA[i] && !inB[i] })
		check("complement", All.Minus(All.Minus(a)), func(i int64) bool { return inA[i] })
		check("Within", a.Within(base.Plus(lo), base.Plus(hi)), func(i int64) bool { return inA[i] && lo <= i && i <= hi })
		check("Within", a.Within(Inf, base.Plus(hi)), func(i int64) bool { return inA[i] && i <= hi })
		check("Shift", a.Shift(Of(2)), func(i int64) bool { return inA[i-2] })
		check("Negate", a.Negate().Shift(base.Add(base).Plus(width)), func(i int64) bool { return inA[width-i] })
		if inA[lo] {
			check("Without", a.Without(base.Plus(lo)), func(i int64) bool { return inA[i] && i != lo })
		}
	}
}

func TestIntsAgreeWithBig(t *testing.T) {
	var samples []*big.Int
	for _, shift := range []uint{0, 2, 31, 32, 53, 62, 63, 64, 90} {
		for d := range int64(3) {
			n := new(big.Int).Lsh(big.NewInt(1), shift)
			samples = append(samples, n.Add(n, big.NewInt(d-1)), new(big.Int).Neg(n))
		}
	}
	for _, x := range samples {
		a := OfBig(x)
		for _, y := range samples {
			b := OfBig(y)
			same := func(name string, got Int, want *big.Int) {
				if got.Cmp(OfBig(want)) != 0 || got.String() != want.String() {
					t.Fatalf("%s of %s and %s is %s, not %s", name, a, b, want, got)
				}
			}
			same("Add", a.Add(b), new(big.Int).Add(x, y))
			same("Sub", a.Sub(b), new(big.Int).Sub(x, y))
			same("Mul", a.Mul(b), new(big.Int).Mul(x, y))
			same("Cmp", Of(int64(a.Cmp(b))), big.NewInt(int64(x.Cmp(y))))
			if y.Sign() != 0 {
				same("Quo", a.Quo(b), new(big.Int).Quo(x, y))
				same("Floor", a.Floor(b), new(big.Int).Div(new(big.Int).Mul(x, big.NewInt(int64(y.Sign()))), new(big.Int).Abs(y)))
			}
		}
		for _, n := range []int64{2, 3, 7} {
			if root := a.Abs().Root(n); a.Abs().Less(root.Pow(n)) || !a.Abs().Less(root.Plus(1).Pow(n)) {
				t.Fatalf("root %d of %s is not %s", n, a.Abs(), root)
			}
		}
	}
}
