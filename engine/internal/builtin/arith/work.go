package arith

import (
	"math"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

const operationCost = 5

// charge counts the work of applying f. On long numbers that is linear for a sum,
// grows as Karatsuba's method does for a product, and is quadratic for a gcd.
func (env *Env) charge(f *Function, value, x, y term.Term) {
	a, b := length(x), length(y)
	longest, other := max(a, b, length(value)), min(a, b)
	if env.Work += operationCost; longest == 0 {
		return
	}
	_, fraction := value.(*term.Rat)
	switch name := f.Name; {
	case fraction || name == "gcd" || name == "lcm":
		env.Work += longest * (other + 16) / 4
	case name == "**" || name == "^" || name == "powm":
		env.Work += longest * int(math.Sqrt(float64(longest))) / 2
	case name == "*" || name == "/" || name == "//" || name == "div" || name == "mod" || name == "rem":
		env.Work += longest * (1 + int(math.Sqrt(float64(other)))) / 2
	}
	env.Work += 4*operationCost + longest/4
}

// length returns the size of a long number in 64-bit words, or 0.
func length(n term.Term) int {
	switch n := n.(type) {
	case *term.Big:
		return 1 + n.Value().BitLen()/64
	case *term.Rat:
		return 1 + (n.Value().Num().BitLen()+n.Value().Denom().BitLen())/64
	}
	return 0
}
