package rational

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// edgy returns an integer near a size at which the representation changes.
func edgy(r *rand.Rand) int64 {
	edges := []int64{0, 6, 1 << 16, small, 1 << 32, math.MaxInt64 - 3}
	return (edges[r.IntN(len(edges))] + r.Int64N(7) - 3) * (2*r.Int64N(2) - 1)
}

func TestAgainstBig(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	random := func() *big.Rat { return big.NewRat(edgy(r), max(1, edgy(r))) }
	for range 10_000 {
		a, b := random(), random()
		p, q := FromBig(a), FromBig(b)
		check := func(op string, got Q, want *big.Rat) {
			// A small number has one form, so == may compare it.
			if same := FromBig(want); got.String() != want.RatString() || same.large == nil && got != same {
				t.Fatalf("%s of %s and %s is %#v, want %s", op, a, b, got, want)
			}
		}
		check("Add", p.Add(q), new(big.Rat).Add(a, b))
		check("Sub", p.Sub(q), new(big.Rat).Sub(a, b))
		check("Mul", p.Mul(q), new(big.Rat).Mul(a, b))
		check("Neg", p.Neg(), new(big.Rat).Neg(a))
		if b.Sign() != 0 {
			check("Div", p.Div(q), new(big.Rat).Quo(a, b))
		}
		back, _ := Of(p.Term())
		check("Term", back, a)
		check("Int", Int(a.Num().Int64()), new(big.Rat).SetInt(a.Num()))
		if p.Cmp(q) != a.Cmp(b) || p.Sign() != a.Sign() {
			t.Fatalf("%s and %s: Cmp is %d and Sign %d", a, b, p.Cmp(q), p.Sign())
		}
		if f := p.Floor(); !f.Big().IsInt() || f.Cmp(p) > 0 || f.Add(One).Cmp(p) <= 0 {
			t.Fatalf("the floor of %s is %s", a, f)
		}
	}
}
