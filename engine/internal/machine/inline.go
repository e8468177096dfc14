package machine

import (
	"math"
	"math/bits"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// An expression is arithmetic on machine words, compiled so that it builds no
// term. It is only a short cut: whenever it declines, the built-in is called.
type expression struct {
	op    byte
	slot  int32
	value int64
	x, y  *expression
}

const (
	less uint8 = 1 << iota
	equal
	greater
)

var (
	comparisons = map[string]uint8{
		"<": less, "=<": less | equal, "=:=": equal, `=\=`: less | greater, ">=": equal | greater, ">": greater,
		"#<": less, "#=<": less | equal, "#=": equal, `#\=`: less | greater, "#>=": equal | greater, "#>": greater,
	}
	identities    = map[string]uint8{"==": equal, `\==`: less | greater, `\=`: less | greater}
	wordOperators = map[string]byte{"+": '+', "-": '-', "*": '*', "//": '/', "mod": '%', ">>": '>', `/\`: '&'}
)

// inline gives a call of the built-in b its quick path, if it has one.
func inline(lit *Literal, b *Builtin) {
	accepts, compares := comparisons[b.Name]
	switch {
	case b.Test != nil && b.ISO && lit.slots[0] >= 0:
		lit.Op, lit.test = OpTest, b.Test
	case len(lit.args) != 2:
	case identities[b.Name] != 0:
		lit.Op, lit.accepts = OpTest, identities[b.Name]
	case b.Name == "=":
		lit.Op = OpUnify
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

// quick runs a literal without calling its built-in, unless it declines.
func (m *Machine) quick(lit *Literal, vars []term.Term) (holds, decided bool) {
	switch lit.Op {
	case OpCompare:
		return lit.compare(vars)
	case OpUnify:
		return m.unifyArguments(lit, vars), true
	case OpTest:
		return m.test(lit, vars)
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

// test decides a type test, or whether two atoms or small integers are the same.
func (m *Machine) test(lit *Literal, vars []term.Term) (holds, decided bool) {
	a := lit.args[0].value(vars)
	switch {
	case a == nil || m.Recorder != nil:
		return false, false
	case lit.test != nil:
		return lit.test(a), true
	}
	b := lit.args[1].value(vars)
	if !simple(a) || !simple(b) {
		return false, false
	}
	return (a == b) == (lit.accepts == equal), true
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

func compileExpression(p *pattern) *expression {
	if n, ok := p.term.(term.Int); ok {
		return &expression{op: 'n', value: int64(n)}
	}
	if p.kind == variable {
		return &expression{op: 'v', slot: p.slot}
	}
	if p.kind != structure || len(p.args) != 2 || wordOperators[p.name.Name] == 0 {
		return nil
	}
	e := &expression{op: wordOperators[p.name.Name], x: compileExpression(&p.args[0]), y: compileExpression(&p.args[1])}
	if e.x == nil || e.y == nil {
		return nil
	}
	return e
}

// leaf is the part of eval that is small enough to be inlined: it declines all but
// a number and a slot that holds one.
func (e *expression) leaf(vars []term.Term) (int64, bool) {
	if e.op != 'v' {
		return e.value, e.op == 'n'
	}
	n, ok := vars[e.slot].(term.Int)
	return int64(n), ok
}

func (e *expression) eval(vars []term.Term) (int64, bool) {
	if e.x == nil {
		if e.op == 'n' {
			return e.value, true
		}
		n, ok := term.Deref(vars[e.slot]).(term.Int)
		return int64(n), ok
	}
	x, ok := e.x.leaf(vars)
	if !ok {
		if x, ok = e.x.eval(vars); !ok {
			return 0, false
		}
	}
	y, ok := e.y.leaf(vars)
	if !ok {
		if y, ok = e.y.eval(vars); !ok {
			return 0, false
		}
	}
	switch e.op {
	case '+':
		return x + y, (x+y > x) == (y > 0)
	case '-':
		return x - y, (x-y < x) == (y > 0)
	case '*':
		high, low := bits.Mul64(uint64(max(x, -x)), uint64(max(y, -y)))
		return x * y, high == 0 && low <= math.MaxInt64
	case '&':
		return x & y, true
	}
	switch {
	case y <= 0:
		return 0, false
	case e.op == '/':
		return x / y, true
	case e.op == '>':
		return x >> y, true
	case x%y < 0:
		return x%y + y, true
	}
	return x % y, true
}

// compare decides an arithmetic comparison, when it can.
func (l *Literal) compare(vars []term.Term) (holds, decided bool) {
	x, okX := l.x.leaf(vars)
	if !okX {
		x, okX = l.x.eval(vars)
	}
	y, okY := l.y.leaf(vars)
	if !okY {
		y, okY = l.y.eval(vars)
	}
	order := equal
	if x < y {
		order = less
	} else if x > y {
		order = greater
	}
	return l.accepts&order != 0, okX && okY
}

// smallInts saves an allocation for the integers that counters usually hold.
var smallInts = func() (ints [4096]term.Term) {
	for i := range ints {
		ints[i] = term.Int(i - 1024)
	}
	return ints
}()

func box(n int64) term.Term {
	if i := uint64(n + 1024); i < uint64(len(smallInts)) {
		return smallInts[i]
	}
	return term.Int(n)
}
