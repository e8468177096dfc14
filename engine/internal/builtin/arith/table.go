package arith

import (
	"math"
	"math/big"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

type applier = func(env *Env, x, y term.Term) (term.Term, error)

// A Function is an evaluable functor.
type Function struct {
	Name   string
	Arity  int
	Doc    string // the value, for arguments X, Y and Z
	Impure bool   // its value is not fixed by its arguments

	// Apply takes evaluated arguments, nil for those beyond the arity.
	// It is nil when Arity is 3.
	Apply func(env *Env, x, y term.Term) (term.Term, error)

	apply3 func(x, y, z term.Term) (term.Term, error)
}

func (f *Function) applyTo(env *Env, args []term.Term) (term.Term, error) {
	switch len(args) {
	case 1:
		return f.Apply(env, args[0], nil)
	case 2:
		return f.Apply(env, args[0], args[1])
	}
	return f.apply3(args[0], args[1], args[2])
}

// Lookup returns the function name/arity if it has an Apply, or else nil.
// Leave any other term to [Eval], which knows powm/3, [X] and the right error.
func Lookup(name *term.Atom, arity int) *Function {
	if arity > 2 {
		return nil
	}
	return find(name, arity)
}

// Functions returns every function, related ones together.
func Functions() []*Function { return slices.Clone(functions) }

func find(name *term.Atom, arity int) *Function {
	if arity >= len(byArity) {
		return nil
	}
	return byArity[arity][name]
}

var byArity = func() (index [4]map[*term.Atom]*Function) {
	for _, f := range functions {
		if index[f.Arity] == nil {
			index[f.Arity] = map[*term.Atom]*Function{}
		}
		index[f.Arity][term.Intern(f.Name)] = f
	}
	return index
}()

func pure(name string, arity int, apply applier, doc string) *Function {
	return &Function{Name: name, Arity: arity, Doc: doc, Apply: apply}
}

func impure(name string, arity int, apply applier, doc string) *Function {
	return &Function{Name: name, Arity: arity, Doc: doc, Apply: apply, Impure: true}
}

var functions = []*Function{
	pure("+", 2, add, "The sum of X and Y."),
	pure("-", 2, subtract, "X minus Y."),
	pure("*", 2, multiply, "The product of X and Y."),
	pure("/", 2, divide, "X divided by Y. Two integers give an integer if the division is exact, else a float."),
	pure("**", 2, power, "X to the power Y. Two integers give an integer unless Y is negative."),
	pure("^", 2, power, "The same as X ** Y."),
	pure("-", 1, negate, "The opposite of X."),
	pure("+", 1, identity, "X itself."),
	pure("eval", 1, identity, "The value of X."),
	pure("abs", 1, abs, "The absolute value of X."),
	pure("sign", 1, sign, "-1, 0 or 1 by the sign of X; a float if X is one."),
	pure("min", 2, extremum(-1), "The smaller of X and Y."),
	pure("max", 2, extremum(1), "The larger of X and Y."),

	pure("//", 2, quotient, "The quotient of the integers X and Y, rounded towards zero."),
	pure("rem", 2, remainder, "The remainder of X // Y, with the sign of X."),
	pure("div", 2, flooredQuotient, "The quotient of the integers X and Y, rounded down."),
	pure("mod", 2, modulo, "The remainder of X div Y, with the sign of Y."),
	pure("gcd", 2, gcd, "The greatest common divisor of X and Y."),
	pure("lcm", 2, lcm, "The least common multiple of X and Y."),
	{Name: "powm", Arity: 3, apply3: modularPower, Doc: "(X ** Y) mod Z, without computing the whole power."},

	pure(`/\`, 2, bitwise(func(a, b term.Int) term.Int { return a & b }, (*big.Int).And), "The bitwise and of X and Y."),
	pure(`\/`, 2, bitwise(func(a, b term.Int) term.Int { return a | b }, (*big.Int).Or), "The bitwise or of X and Y."),
	pure("xor", 2, bitwise(func(a, b term.Int) term.Int { return a ^ b }, (*big.Int).Xor), "The bitwise exclusive or of X and Y."),
	pure(`\`, 1, complement, "The bitwise complement of X."),
	pure("<<", 2, shift(1), "X shifted left by Y bits."),
	pure(">>", 2, shift(-1), "X shifted right by Y bits, keeping its sign."),
	pure("msb", 1, measure(1, func(n *big.Int) int { return n.BitLen() - 1 }), "The position of the highest 1 bit of X."),
	pure("lsb", 1, measure(1, func(n *big.Int) int { return int(n.TrailingZeroBits()) }), "The position of the lowest 1 bit of X."),
	pure("popcount", 1, measure(0, popcount), "The number of 1 bits in X."),
	pure("getbit", 2, getbit, "Bit Y of X; the lowest is bit 0."),

	pure("round", 1, rounding(math.Round), "The integer nearest to X; a half goes away from zero."),
	pure("integer", 1, rounding(math.Round), "The same as round(X)."),
	pure("truncate", 1, rounding(math.Trunc), "X rounded towards zero."),
	pure("trunc", 1, rounding(math.Trunc), "The same as truncate(X)."),
	pure("floor", 1, rounding(math.Floor), "The largest integer not above X."),
	pure("ceiling", 1, rounding(math.Ceil), "The smallest integer not below X."),
	pure("ceil", 1, rounding(math.Ceil), "The same as ceiling(X)."),
	pure("float", 1, float, "The float nearest to X."),
	pure("float_integer_part", 1, integerPart, "X without its fractional part; a float if X is one."),
	pure("float_fractional_part", 1, fractionalPart, "X minus its integer part."),
	pure("copysign", 2, onFloats(math.Copysign), "The float with the size of X and the sign of Y."),
	pure("nexttoward", 2, onFloats(math.Nextafter), "The float next to X on the side of Y."),

	pure("rdiv", 2, rationalDivide, "The exact fraction X/Y."),
	pure("rational", 1, rational, "The exact value of X as a fraction."),
	pure("rationalize", 1, rationalize, "A simple fraction that rounds to the float X."),
	pure("numerator", 1, fractionPart((*big.Rat).Num), "The numerator of X in lowest terms."),
	pure("denominator", 1, fractionPart((*big.Rat).Denom), "The positive denominator of X in lowest terms."),

	pure("sqrt", 1, onFloat(math.Sqrt), "The square root of X."),
	pure("exp", 1, onFloat(exp), "e to the power X."),
	pure("log", 1, onFloat(log), "The natural logarithm of X."),
	pure("log", 2, onFloats(logarithm), "The logarithm of Y in base X."),
	pure("log2", 1, onFloat(func(x float64) float64 { return logarithm(2, x) }), "The logarithm of X in base 2."),
	pure("log10", 1, onFloat(func(x float64) float64 { return logarithm(10, x) }), "The logarithm of X in base 10."),
	pure("sin", 1, onFloat(sin), "The sine of X radians."),
	pure("cos", 1, onFloat(cos), "The cosine of X radians."),
	pure("tan", 1, onFloat(tan), "The tangent of X radians."),
	pure("cot", 1, onFloat(func(x float64) float64 { return 1 / tan(x) }), "The cotangent of X radians."),
	pure("asin", 1, onFloat(asin), "The arc sine of X."),
	pure("acos", 1, onFloat(acos), "The arc cosine of X."),
	pure("atan", 1, onFloat(atan), "The arc tangent of X."),
	pure("acot", 1, onFloat(func(x float64) float64 { return atan(1 / x) }), "The arc cotangent of X."),
	pure("atan2", 2, onFloats(atan2), "The angle of the point with ordinate X and abscissa Y."),
	pure("atan", 2, onFloats(atan2), "The same as atan2(X, Y)."),
	pure("sinh", 1, onFloat(math.Sinh), "The hyperbolic sine of X."),
	pure("cosh", 1, onFloat(math.Cosh), "The hyperbolic cosine of X."),
	pure("tanh", 1, onFloat(math.Tanh), "The hyperbolic tangent of X."),
	pure("asinh", 1, onFloat(math.Asinh), "The inverse hyperbolic sine of X."),
	pure("acosh", 1, onFloat(math.Acosh), "The inverse hyperbolic cosine of X."),
	pure("atanh", 1, onFloat(math.Atanh), "The inverse hyperbolic tangent of X."),
	pure("erf", 1, onFloat(math.Erf), "The error function at X."),
	pure("erfc", 1, onFloat(math.Erfc), "1 - erf(X)."),
	pure("lgamma", 1, onFloat(lgamma), "The logarithm of the absolute value of the gamma function at X."),

	pure("pi", 0, constant(term.Float(math.Pi)), "3.14159..."),
	pure("e", 0, constant(term.Float(math.E)), "2.71828..."),
	pure("epsilon", 0, constant(term.Float(0x1p-52)), "The gap between 1.0 and the next float."),
	pure("inf", 0, constant(term.Float(math.Inf(1))), "The float above every number."),
	pure("infinite", 0, constant(term.Float(math.Inf(1))), "The same as inf."),
	pure("nan", 0, constant(term.Float(math.NaN())), "The float that is not a number."),
	pure("max_integer", 0, constant(term.Int(math.MaxInt64)), "The largest 64-bit integer; integers do not stop there."),
	pure("min_integer", 0, constant(term.Int(math.MinInt64)), "The smallest 64-bit integer; integers do not stop there."),

	impure("random", 1, random, "A random integer from 0 to X - 1."),
	impure("random_float", 0, randomFloat, "A random float strictly between 0 and 1."),
	impure("cputime", 0, cputime, "The seconds that have passed since the program was loaded."),
	impure("realtime", 0, realtime, "The whole seconds since 1970."),
}
