package loop

import "github.com/lucarne-lp/lucarne/engine/internal/term"

// A value is what is known of a term at every turn k ≥ 0 of a sequence.
type value struct {
	sort        valueSort
	start, step int64 // of a linear one: it is start + k·step
}

type valueSort uint8

const (
	anyTerm valueSort = iota
	anyInteger
	linear
)

// line forgets a number so large that a product might overflow.
func line(start, step int64) value {
	const bound = 1 << 30
	if max(start, step) > bound || min(start, step) < -bound {
		return value{sort: anyInteger}
	}
	return value{linear, start, step}
}

func constant(t term.Term) value {
	switch t := t.(type) {
	case term.Int:
		return line(int64(t), 0)
	case *term.Big:
		return value{sort: anyInteger}
	}
	return value{}
}

func (a value) isConstant() bool { return a.sort == linear && a.step == 0 }

// next returns a linear value as it is one turn later.
func (a value) next() value { return value{linear, a.start + a.step, a.step} }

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
	case operator == "+" || operator == "-" || operator == "*",
		(operator == "//" || operator == "mod") && b.isConstant() && b.start != 0:
		return value{sort: anyInteger}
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
	switch d := a.apply("-", b); {
	case d.sort == linear && d.start < 0 && d.step <= 0:
		return always
	case d.sort == linear && d.start >= 0 && d.step >= 0:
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
