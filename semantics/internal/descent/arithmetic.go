package descent

import (
	"slices"
	"strconv"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/horn"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// wholeFunctions give an integer when they are given integers.
var wholeFunctions = []string{"+/2", "-/2", "*/2", "-/1", "///2", "div/2", "mod/2", "rem/2", "min/2", "max/2", "abs/1", ">>/2"}

// isWhole reports whether an expression is sure to have an integer value, if it has any.
func isWhole(e *logic.Term, s state) bool {
	if e.IsVar() {
		return s[e.Index()].has(value)
	}
	return horn.IsInteger(e) || e.Symbol().Kind() == engine.Functor && slices.Contains(wholeFunctions, e.Symbol().String()) &&
		!slices.ContainsFunc(e.Args(), func(arg *logic.Term) bool { return !isWhole(arg, s) })
}

func literal(t *logic.Term) expr {
	n, err := strconv.ParseInt(t.Symbol().Name(), 10, 32)
	if err != nil || !horn.IsInteger(t) {
		return nil
	}
	return plus(expr{0}, 1, expr{n})
}

// compute adds what a built-in says of the values of integers.
func (s *system) compute(goal *logic.Term) {
	args := goal.Args()
	switch goal.Symbol() {
	case horn.Is, horn.Same:
		s.known.equal(s.evaluate(args[0]), s.evaluate(args[1]))
	case horn.Less:
		s.known.atLeast(s.evaluate(args[1]), plus(expr{1}, 1, s.evaluate(args[0])))
	case horn.AtMost:
		s.known.atLeast(s.evaluate(args[1]), s.evaluate(args[0]))
	case horn.Between:
		s.known.atLeast(s.measure(args[2]), s.measure(args[0]))
		s.known.atLeast(s.measure(args[1]), s.measure(args[2]))
	case horn.Length:
		s.known.atLeast(s.measure(args[1]), expr{0})
	}
}

func constantOf(e expr) (int64, bool) {
	if e == nil || slices.ContainsFunc(e[1:], func(k int64) bool { return k != 0 }) {
		return 0, false
	}
	return e[0], true
}

// evaluate gives an operation that is not linear a new unknown, with the bounds that are sure.
func (s *system) evaluate(t *logic.Term) expr {
	switch {
	case !isWhole(t, s.finite):
		return nil
	case len(t.Args()) == 0:
		return s.measure(t)
	}
	zero, a, b := expr{0}, s.evaluate(t.Args()[0]), expr(nil)
	if len(t.Args()) == 2 {
		b = s.evaluate(t.Args()[1])
	}
	k, constant := constantOf(b)
	result := s.fresh()
	switch name := t.Symbol().String(); name {
	case "+/2":
		return plus(a, 1, b)
	case "-/2":
		return plus(a, -1, b)
	case "-/1":
		return plus(zero, -1, a)
	case "*/2":
		if constant {
			return plus(zero, k, a)
		} else if k, constant = constantOf(a); constant {
			return plus(zero, k, b)
		}
		if t.Args()[0].Equal(t.Args()[1]) {
			s.known.atLeast(result, a) // a square
		}
	case "///2", "div/2", ">>/2":
		if name == ">>/2" {
			k, constant = 2, k == 1
		}
		if constant && k > 0 && s.implies(s.known, a) {
			s.known.atLeast(a, plus(zero, k, result))
			s.known.atLeast(plus(expr{k - 1}, k, result), a)
		}
	case "mod/2", "rem/2":
		if largest := plus(expr{-1}, 1, b); s.implies(s.known, largest) {
			if s.known.atLeast(largest, result); name == "mod/2" {
				s.known.atLeast(result, zero)
			}
		}
	case "min/2":
		s.known.atLeast(a, result)
		s.known.atLeast(b, result)
	case "max/2":
		s.known.atLeast(result, a)
		s.known.atLeast(result, b)
	case "abs/1":
		s.known.atLeast(result, a)
		s.known.atLeast(result, plus(zero, -1, a))
	}
	return result
}
