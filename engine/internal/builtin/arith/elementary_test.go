package arith

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestLastDigit(t *testing.T) {
	for name, c := range map[string]struct{ got, want float64 }{
		"log(3)":     {log(3), 1.0986122886681098},
		"log10(2)":   {logarithm(10, 2), 0.3010299956639812},
		"sin(2)":     {sin(2), 0.9092974268256817},
		"sin(pi)":    {sin(math.Pi), 1.2246467991473532e-16},
		"tan(1)":     {tan(1), 1.5574077246549023},
		"acos(0.5)":  {acos(0.5), 1.0471975511965979},
		"acos(-1)":   {acos(-1), math.Pi},
		"atan(7)":    {atan(7), 1.4288992721907328},
		"exp(1)":     {exp(1), math.E},
		"2 ** (1/3)": {pow(2, 1.0/3), 1.2599210498948732},
		"10.0 ** 23": {pow(10, 23), 1e23},
	} {
		if c.got != c.want {
			t.Errorf("%s = %v, want %v", name, c.got, c.want)
		}
	}
}

func TestElementaryFunctionsStayNearMath(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for name, f := range map[string][2]func(float64) float64{
		"exp": {exp, math.Exp}, "log": {log, math.Log},
		"sin": {sin, math.Sin}, "cos": {cos, math.Cos}, "tan": {tan, math.Tan},
		"asin": {asin, math.Asin}, "acos": {acos, math.Acos}, "atan": {atan, math.Atan},
		"pow": {func(x float64) float64 { return pow(x, 2.7) }, func(x float64) float64 { return math.Pow(x, 2.7) }},
	} {
		for range 5000 {
			x := math.Ldexp(random.Float64()-0.5, random.IntN(40)-29)
			if random.IntN(4) == 0 && name != "exp" {
				x = math.Ldexp(x, random.IntN(1800)-900)
			}
			got, want := f[0](x), f[1](x)
			if math.IsNaN(got) != math.IsNaN(want) || math.Abs(got-want) > 1e-9*math.Abs(want) {
				t.Fatalf("%s(%v) = %v, but math gives %v", name, x, got, want)
			}
		}
	}
}
