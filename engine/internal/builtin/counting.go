package builtin

import (
	"math"
	"math/big"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func init() {
	register("Counting", []machine.Builtin{{
		Name: "length", Modes: "?List, ?Length", ISO: true, Class: machine.Arithmetic, Run: listLength,
		Doc:     "List has Length elements. If neither is known, gives longer and longer lists.",
		Example: "length([a, b, c], N)",
	}, {
		Name: "between", Modes: "+Low, +High, ?N", Class: machine.Arithmetic, Run: between,
		Doc:     "N is an integer from Low to High, which may be inf.",
		Example: "between(1, 3, N)",
	}, {
		Name: "succ", Modes: "?N, ?Next", Run: successor,
		Doc:     "Next is N + 1, and N is not negative. One of them must be known.",
		Example: "succ(N, 4)",
	}, {
		Name: "plus", Modes: "?A, ?B, ?Sum", Run: plus,
		Doc:     "Sum is A + B. Two of the three must be known.",
		Example: "plus(2, B, 5)",
	}, {
		Name: "divmod", Modes: "+Dividend, +Divisor, ?Quotient, ?Remainder", Run: divideWithRemainder,
		Doc:     "Quotient is Dividend div Divisor, and Remainder is Dividend mod Divisor.",
		Example: "divmod(-7, 2, Q, R)",
	}})
}

func listLength(m *machine.Machine, args []term.Term) (bool, error) {
	length := term.Deref(args[1])
	if !term.IsVar(length) && !term.IsInteger(length) {
		return false, term.TypeError("integer", length)
	}
	if term.IsInteger(length) && negativeInteger(length) {
		return false, term.DomainError("not_less_than_zero", length)
	}
	known, tail := m.SkipList(args[0])
	switch {
	case tail == term.Nil:
		return m.Unify(length, term.Int(known)), nil
	case !term.IsVar(tail):
		return false, term.TypeError("list", args[0])
	case tail == length:
		return false, nil
	}
	extend := func(n int64) (bool, error) {
		if err := m.Reserve(n, listCellBytes+freshArgumentBytes); err != nil {
			return false, err
		}
		vars, err := freshVariables(m, n)
		return err == nil && m.Unify(tail, term.List(vars...)), err
	}
	switch n := length.(type) {
	case *term.Big:
		return false, machine.MemoryLimit
	case term.Int:
		if n < term.Int(known) {
			return false, nil
		}
		return extend(int64(n) - int64(known))
	}
	extra := int64(-1)
	return m.Choose(func() (bool, bool, error) {
		extra++
		m.Turns(extra) // or the step limit would take days to end an endless enumeration
		ok, err := extend(extra)
		return ok && m.Unify(length, term.Int(int64(known)+extra)), true, err
	})
}

func negativeInteger(n term.Term) bool { return term.Compare(n, term.Int(0)) < 0 }

// nextInteger returns n + 1.
func nextInteger(n term.Term) term.Term {
	if n, ok := n.(term.Int); ok && n < math.MaxInt64 {
		return n + 1
	}
	return addInteger(n, 1)
}

func addInteger(n term.Term, step int64) term.Term {
	r, _ := term.ToRat(n)
	return term.FromBig(new(big.Int).Add(r.Num(), big.NewInt(step)))
}

func between(m *machine.Machine, args []term.Term) (bool, error) {
	low, high, n := term.Deref(args[0]), term.Deref(args[1]), term.Deref(args[2])
	name, _ := high.(*term.Atom)
	endless := name != nil && (name.Name == "inf" || name.Name == "infinite")
	switch {
	case !term.IsInteger(low):
		return false, mistyped("integer", low)
	case !term.IsInteger(high) && !endless:
		return false, mistyped("integer", high)
	case term.IsInteger(n):
		return term.Compare(low, n) <= 0 && (endless || term.Compare(n, high) <= 0), nil
	case !term.IsVar(n):
		return false, term.TypeError("integer", n)
	case !endless && term.Compare(low, high) > 0:
		return false, nil
	}
	return m.Choose(func() (bool, bool, error) {
		value := low
		low = nextInteger(low)
		return m.Unify(n, value), !term.SameAtomic(value, high), nil
	})
}

func successor(m *machine.Machine, args []term.Term) (bool, error) {
	n, next := term.Deref(args[0]), term.Deref(args[1])
	for _, t := range [...]term.Term{n, next} {
		switch {
		case term.IsVar(t):
		case !term.IsInteger(t):
			return false, term.TypeError("integer", t)
		case negativeInteger(t):
			return false, term.DomainError("not_less_than_zero", t)
		}
	}
	switch {
	case !term.IsVar(n):
		return m.Unify(next, nextInteger(n)), nil
	case term.IsVar(next):
		return false, term.InstantiationError()
	}
	if small, ok := next.(term.Int); ok {
		return small > 0 && m.Unify(n, small-1), nil
	}
	return m.Unify(n, addInteger(next, -1)), nil
}

func plus(m *machine.Machine, args []term.Term) (bool, error) {
	for _, t := range args[:3] {
		if !term.IsVar(t) && !term.IsInteger(t) {
			return false, term.TypeError("integer", t)
		}
	}
	a, b, sum := args[0], args[1], args[2]
	result, expression := sum, term.New(term.Plus, a, b)
	if term.IsVar(a) {
		result, expression = a, term.New(term.Minus, sum, b)
	} else if term.IsVar(b) {
		result, expression = b, term.New(term.Minus, sum, a)
	}
	return evaluate(m, []term.Term{result, expression})
}

func divideWithRemainder(m *machine.Machine, args []term.Term) (bool, error) {
	for _, t := range args[:2] {
		if !term.IsInteger(t) {
			return false, mistyped("integer", t)
		}
	}
	if ok, err := evaluate(m, []term.Term{args[2], term.Make("div", args[:2]...)}); !ok || err != nil {
		return false, err
	}
	return evaluate(m, []term.Term{args[3], term.Make("mod", args[:2]...)})
}
