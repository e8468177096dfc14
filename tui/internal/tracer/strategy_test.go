package tracer

import "testing"

const hidden = "p(a).\np(X) :- p(X).\np(b).\nn(1).\nn(2).\n"

func TestProvedLoop(t *testing.T) {
	d := open(t, hidden, "p(X)")
	d.Press("n n")
	d.Expect("∞ repeats 0", "clause 2 of p/1", "loops for ever")
	d.Press("right")
	d.Expect("Never reached: ")
	d.Press("end")
	d.Golden("loop")
	d.Press("I n n n")
	d.Expect("3 answers", "no loop proof")
	d.Reject("∞")
}

func TestStrategy(t *testing.T) {
	d := open(t, hidden, "X > 0, n(X)")
	d.Press("S enter right right")
	d.Golden("fair")
	d.Press("end")
	d.Expect("2 answers", "no more answers")
	d.Press("S")
	d.Reply("depth")
	d.Expect("fair/depth", "Choice points", "event 0")
	d.Press("S")
	d.Reply("sideways")
	d.Expect("sideways is neither")
	d.Press("esc S enter end")
	d.Expect("uncaught error")
}

func TestFlounder(t *testing.T) {
	d := open(t, hidden, "X > 0")
	d.Press("S enter end")
	d.Expect("≈ flounder", "floundered")
	d.Reject("false")
}

func TestManualMode(t *testing.T) {
	d := open(t, hidden, "p(X)")
	d.Press("m 1 3")
	d.Expect("Its answer is X = b")
	d.Press("q")
	d.Expect("SLD tree")
}

func TestOnlyAVariantRepeats(t *testing.T) {
	d := open(t, "b(X) :- b(f(X)).\n", "b(a)")
	d.Press("n")
	d.Expect("∞ same form as 0")
	d.Reject("repeats")
}
