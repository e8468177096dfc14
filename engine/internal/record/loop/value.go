package loop

import "github.com/lucarne-lp/lucarne/engine/internal/term"

// A value is what is known of a term at every turn k ≥ 0 of a sequence.
type value struct {
	sort        valueSort
	start, step int64 // of a linear one: it is start + k·step
	low, high   int64 // of any integer; -far and far are no bounds
}

type valueSort uint8

const (
	anyTerm valueSort = iota
	anyInteger
	linear
)

// far is so large that no bound is kept beyond it, and so small that a product does not overflow.
const far = 1 << 30

var integer = between(-far, far)

func between(low, high int64) value {
	if low >= far {
		low = far - 1
	}
	if high <= -far {
		high = 1 - far
	}
	return value{sort: anyInteger, low: max(low, -far), high: min(high, far)}
}

// bounded returns an integer as a range.
func (a value) bounded() value {
	switch {
	case a.sort != linear:
		return a
	case a.step > 0:
		return between(a.start, far)
	case a.step < 0:
		return between(-far, a.start)
	}
	return between(a.start, a.start)
}

func (a value) within(b value) bool {
	a = a.bounded()
	return a.sort != anyTerm && b.low <= a.low && a.high <= b.high
}

// guesses gives what a counter may be from now on, if it has just gone from a to b.
func (a value) guesses(b value) [3]value {
	if a.sort != linear || b.sort != linear {
		return [3]value{integer, integer, integer}
	}
	counting := line(b.start, b.start-a.start)
	return [3]value{counting, integer, counting.bounded()}
}

// plus and times work on ranges.
func (a value) plus(b value) value {
	sum := between(a.low+b.low, a.high+b.high)
	if min(a.low, b.low) == -far {
		sum.low = -far
	}
	if max(a.high, b.high) == far {
		sum.high = far
	}
	return sum
}

func (a value) negated() value { return between(-a.high, -a.low) }

func (a value) times(b value) value {
	switch {
	case a.low >= 0 && b.low >= 0:
		return between(a.low*b.low, far)
	case a.high <= 0 && b.low >= 0:
		return a.negated().times(b).negated()
	case a.low >= 0 && b.high <= 0:
		return b.times(a)
	}
	return integer
}

// line forgets a number so large that a product might overflow.
func line(start, step int64) value {
	if max(start, step) > far || min(start, step) < -far {
		return integer
	}
	return value{sort: linear, start: start, step: step}
}

func constant(t term.Term) value {
	switch t := t.(type) {
	case term.Int:
		return line(int64(t), 0)
	case *term.Big:
		return integer
	}
	return value{}
}

func (a value) isConstant() bool { return a.sort == linear && a.step == 0 }

// next returns a linear value as it is one turn later.
func (a value) next() value { return value{sort: linear, start: a.start + a.step, step: a.step} }

// apply gives anyTerm unless the operation is sure to give an integer without an error.
func (a value) apply(operator string, b value) value {
	known := a.sort == linear && b.sort == linear
	switch {
	case a.sort == anyTerm || b.sort == anyTerm:
		return value{}
	case operator == "*" && a.sort == anyInteger && b.sort == anyInteger:
		return value{} // squaring soon gives a number too long to hold, which is an error
	case operator == "+" && known:
		return line(a.start+b.start, a.step+b.step)
	case operator == "-" && known:
		return line(a.start-b.start, a.step-b.step)
	case operator == "*" && known && (a.step == 0 || b.step == 0):
		return line(a.start*b.start, a.start*b.step+a.step*b.start)
	case operator == "mod" && known && b.isConstant() && b.start > 0 && a.step%b.start == 0:
		return line((a.start%b.start+b.start)%b.start, 0)
	case operator == "+":
		return a.bounded().plus(b.bounded())
	case operator == "-":
		return a.bounded().plus(b.bounded().negated())
	case operator == "*":
		return a.bounded().times(b.bounded())
	case (operator == "//" || operator == "mod") && b.isConstant() && b.start != 0:
		return integer
	}
	return value{}
}

// A truth holds at every turn, at none, or is in doubt.
type truth uint8

const (
	never truth = iota
	doubtful
	always
)

func truthOf(b bool) truth {
	if b {
		return always
	}
	return never
}

func (t truth) not() truth { return always - t }

func (a value) equals(b value) truth {
	switch d := a.apply("-", b); {
	case d.sort == anyInteger && (d.low > 0 || d.high < 0):
		return never
	case d.sort != linear:
		return doubtful
	case d.step == 0:
		return truthOf(d.start == 0)
	case d.start%d.step == 0 && d.start/d.step <= 0:
		return doubtful
	}
	return never
}

func (a value) less(b value) truth {
	switch d := a.apply("-", b).bounded(); {
	case d.sort != anyTerm && d.high < 0:
		return always
	case d.sort != anyTerm && d.low >= 0:
		return never
	}
	return doubtful
}

var comparisons = map[string]func(a, b value) truth{
	"=:=": value.equals,
	`=\=`: func(a, b value) truth { return a.equals(b).not() },
	"<":   value.less,
	">":   func(a, b value) truth { return b.less(a) },
	">=":  func(a, b value) truth { return a.less(b).not() },
	"=<":  func(a, b value) truth { return b.less(a).not() },
}
