package machine

import (
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

var (
	comparisons = map[string]uint8{
		"<": less, "=<": less | equal, "=:=": equal, `=\=`: less | greater, ">=": equal | greater, ">": greater,
		"#<": less, "#=<": less | equal, "#=": equal, `#\=`: less | greater, "#>=": equal | greater, "#>": greater,
	}
	identities = map[string]uint8{"==": equal, `\==`: less | greater, `\=`: less | greater}
)

// inline gives a call of the built-in b its quick path, if it has one.
func inline(lit *Literal, b *Builtin) {
	accepts, compares := comparisons[b.Name]
	switch {
	case b.Test != nil && b.ISO && lit.slots[0] >= 0:
		lit.Op, lit.test = OpTest, b.Test
	case b.Name == "true":
		lit.Op, lit.accepts = OpTest, equal
	case b.Name == "fail":
		lit.Op = OpTest
	case b.Name == "functor" && len(lit.args) == 3 && lit.slots[0] >= 0:
		lit.Op = OpFunctor
	case b.Name == "arg" && len(lit.args) == 3 && lit.slots[1] >= 0:
		lit.Op = OpArg
	case len(lit.args) != 2:
	case identities[b.Name] != 0:
		lit.Op, lit.accepts = OpTest, identities[b.Name]
	case b.Name == "=":
		lit.Op, lit.accepts = OpUnify, equal
	case b.Name == "is", b.Name == "#=" && lit.args[0].kind == variable:
		if lit.y = compileExpression(&lit.args[1]); lit.y != nil && lit.args[0].kind == variable {
			lit.Op, lit.constrains = OpIs, b.Name == "#="
		}
	case compares:
		lit.x, lit.y = compileExpression(&lit.args[0]), compileExpression(&lit.args[1])
		if lit.x != nil && lit.y != nil {
			lit.Op, lit.accepts = OpCompare, accepts
		}
	}
}

// hurry makes and counts, in an unrecorded run, the steps from lit on that call nothing: quick goals,
// conditions made of tests, and cuts, which it leaves to its caller. It returns what is left of the body.
func (m *Machine) hurry(lit *Literal, vars []term.Term) (rest *Literal, holds, cut bool) {
	steps, room := int64(0), m.account.due-m.Work-1
	for holds = true; lit != nil && steps < room; lit, steps = lit.next, steps+1 {
		for lit.Op == OpIf && lit.right != nil {
			branch, taken := m.decide(lit, vars)
			if taken == 0 || steps+taken >= room {
				break
			}
			lit, steps = branch, steps+taken
		}
		ok, decided := true, false
		switch op := lit.Op; {
		case op == OpCompare:
			ok, decided = lit.compare(vars)
		case op == OpTest:
			ok, decided = m.test(lit, vars)
		case op == OpCut:
			cut, decided = true, true
		case op.isQuick() && !m.Constrained(): // else a binding might wake a solver
			ok, decided = m.quick(lit, vars)
		}
		if !ok || !decided {
			holds = !decided
			break
		}
	}
	m.count(steps)
	return lit, holds, cut
}

// decide runs a condition made of tests without a choice point. It returns the branch
// to take and the steps that lead there, or no step if it cannot tell.
func (m *Machine) decide(lit *Literal, vars []term.Term) (branch *Literal, steps int64) {
	for test := lit.left; test.Op != OpCommit; test = test.next {
		var holds, decided bool
		switch steps++; test.Op {
		case OpCompare:
			holds, decided = test.compare(vars)
		case OpTest, OpUnify:
			holds, decided = m.test(test, vars)
		}
		if !decided {
			return nil, 0
		}
		if !holds {
			return lit.right, steps + 1
		}
		branch = test.next.next
	}
	return branch, steps + 2
}

// quick runs a literal without calling its built-in, unless it declines.
func (m *Machine) quick(lit *Literal, vars []term.Term) (holds, decided bool) {
	switch lit.Op {
	case OpCompare:
		return lit.compare(vars)
	case OpUnify:
		return m.unifyArguments(lit, vars), true
	case OpTest:
		return m.test(lit, vars)
	case OpFunctor:
		return m.functor(lit.args, vars)
	case OpArg:
		return m.arg(lit.args, vars)
	}
	n, ok := lit.y.eval(vars)
	if !ok {
		return false, false
	}
	target := &vars[lit.slots[0]]
	if *target == nil {
		*target = box(n)
	} else if v, free := (*target).(*term.Var); free && v.Ref == nil {
		m.Bind(v, box(n))
	} else if t := term.Deref(*target); lit.constrains && !term.IsVar(t) && !term.IsInteger(t) {
		return false, false
	} else {
		return m.Unify(*target, box(n)), true
	}
	return true, true
}

// test decides true, fail, a type test, or whether two terms are the same if one is an atom or a small integer.
func (m *Machine) test(lit *Literal, vars []term.Term) (holds, decided bool) {
	if m.Recorder != nil || len(lit.args) == 0 {
		return lit.accepts == equal, m.Recorder == nil
	}
	a := lit.args[0].value(vars)
	switch {
	case a == nil:
		return false, false
	case lit.test != nil:
		return lit.test(a), true
	}
	b := lit.args[1].value(vars)
	if !simple(a) {
		a, b = b, a
	}
	if _, free := b.(*term.Var); free || b == nil || !simple(a) {
		return false, false
	}
	return term.SameAtomic(a, b) == (lit.accepts == equal), true
}

// mostQuickArguments bounds the compounds that the quick path of functor/3 makes.
const mostQuickArguments = 16

// functor decides functor/3 for a compound or an atom, and for a small compound that is to be made.
func (m *Machine) functor(args []pattern, vars []term.Term) (holds, decided bool) {
	if m.Recorder != nil {
		return false, false
	}
	switch t := args[0].value(vars).(type) {
	case *term.Compound:
		return m.matchOne(&args[1], t.Name, vars) && m.matchOne(&args[2], box(int64(len(t.Args))), vars), true
	case *term.Atom:
		return m.matchOne(&args[1], t, vars) && m.matchOne(&args[2], box(0), vars), true
	case *term.Var, nil:
		name, _ := args[1].value(vars).(*term.Atom)
		if n, _ := args[2].value(vars).(term.Int); name != nil && n > 0 && n <= mostQuickArguments {
			c := m.nursery.Alloc(name, int(n))
			for i := range c.Args {
				c.Args[i] = m.nursery.Var(m.Next)
				m.Next++
			}
			m.Charge(len(c.Args) * stepCost)
			return m.matchOne(&args[0], c, vars), true
		}
	}
	return false, false
}

// arg decides arg/3 for an argument that exists.
func (m *Machine) arg(args []pattern, vars []term.Term) (holds, decided bool) {
	n, _ := args[0].value(vars).(term.Int)
	c, _ := args[1].value(vars).(*term.Compound)
	if c == nil || n < 1 || n > term.Int(len(c.Args)) || m.Recorder != nil {
		return false, false
	}
	t := term.Deref(c.Args[n-1])
	if v, free := t.(*term.Var); args[2].kind != variable || free && v.ID >= m.firstVar {
		// Of two variables the older stays, and that may be one that is not made yet.
		return m.Unify(m.build(&args[2], vars), t), true
	}
	return m.matchOne(&args[2], t, vars), true
}

// value returns what p stands for, or nil for a variable that is not made yet.
// A compound keeps its placeholders.
func (p *pattern) value(vars []term.Term) term.Term {
	if p.kind == variable {
		return term.Deref(vars[p.slot])
	}
	return p.term
}

// simple reports whether t is compared by ==.
func simple(t term.Term) bool {
	switch t.(type) {
	case *term.Atom, term.Int:
		return true
	}
	return false
}

func (m *Machine) unifyArguments(lit *Literal, vars []term.Term) bool {
	left, right := &lit.args[0], &lit.args[1]
	if left.kind == variable && vars[left.slot] != nil && right.kind != variable {
		return m.matchOne(right, vars[left.slot], vars)
	}
	return m.Unify(m.build(left, vars), m.build(right, vars))
}
