package arith

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// TestMachineIntegersAgreeWithBig holds the int64 paths against math/big,
// around every power of two, where they overflow.
func TestMachineIntegersAgreeWithBig(t *testing.T) {
	type oracle = func(z, x, y *big.Int) *big.Int
	floored := func(z, x, y *big.Int) *big.Int {
		r := new(big.Rat).SetFrac(x, y)
		return z.Div(r.Num(), r.Denom())
	}
	anyOperand := func(int64) bool { return true }
	divisor := func(n int64) bool { return n != 0 }
	count := func(n int64) bool { return 0 <= n && n < 200 }
	cases := []struct {
		name  string
		valid func(y int64) bool
		want  oracle
	}{
		{"+", anyOperand, (*big.Int).Add},
		{"-", anyOperand, (*big.Int).Sub},
		{"*", anyOperand, (*big.Int).Mul},
		{`/\`, anyOperand, (*big.Int).And},
		{`\/`, anyOperand, (*big.Int).Or},
		{"xor", anyOperand, (*big.Int).Xor},
		{"gcd", anyOperand, func(z, x, y *big.Int) *big.Int { return z.GCD(nil, nil, x, y) }},
		{"//", divisor, (*big.Int).Quo},
		{"rem", divisor, (*big.Int).Rem},
		{"div", divisor, floored},
		{"mod", divisor, func(z, x, y *big.Int) *big.Int { return z.Sub(x, z.Mul(floored(z, x, y), y)) }},
		{"<<", count, func(z, x, y *big.Int) *big.Int { return z.Lsh(x, uint(y.Int64())) }},
		{">>", count, func(z, x, y *big.Int) *big.Int { return z.Rsh(x, uint(y.Int64())) }},
		{"^", count, func(z, x, y *big.Int) *big.Int { return z.Exp(x, y, nil) }},
	}
	operands := []int64{math.MinInt64, math.MaxInt64}
	random := rand.New(rand.NewPCG(3, 4))
	for shift := range 63 {
		n := int64(1) << shift
		operands = append(operands, n, n-1, -n, random.Int64N(n)-n/2)
	}
	for _, c := range cases {
		f := Lookup(term.Intern(c.name), 2)
		for _, x := range operands {
			for _, y := range operands {
				if !c.valid(y) {
					continue
				}
				want := term.FromBig(c.want(new(big.Int), big.NewInt(x), big.NewInt(y)))
				got, err := f.Apply(nil, term.Int(x), term.Int(y))
				if err != nil || !term.SameAtomic(want, got) {
					t.Fatalf("%d %s %d: got %s, want %s", x, c.name, y, show(got, err), show(want, nil))
				}
			}
		}
	}
}
