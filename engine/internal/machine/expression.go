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

var wordOperators = map[string]byte{"+": '+', "-": '-', "*": '*', "//": '/', "mod": '%', ">>": '>', "<<": '<', `/\`: '&', `\/`: '|'}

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
	n, ok := term.Deref(vars[e.slot]).(term.Int)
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
	case '|':
		return x | y, true
	case '&':
		return x & y, true
	}
	switch {
	case y <= 0:
		return 0, false
	case e.op == '/':
		return x / y, true
	case e.op == '<':
		return x << y, y < 64 && x<<y>>y == x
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
