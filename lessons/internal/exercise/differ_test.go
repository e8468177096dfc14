package exercise

import "testing"

func TestDiffer(t *testing.T) {
	task := posed(t, specOf("differ", "p.pl", runningExample))
	accepts(t, task, "a(a)", "?- b( Y ), c(Y).", "a(f(a))")
	rejects(t, task, "c(a)", "interpreters agree", "succeeds")
	rejects(t, task, "c(a", "never closed")
	rejects(t, task, "d(a)", "interpreters agree", "error")
	rejects(t, task, "repeat, fail", "predicate of the program")
	rejects(t, task, "c(a), between(1, inf, N), N < 0", "unknown")
	task = posed(t, specOf("differ", "p.pl", runningExample, "fair", "failure"))
	rejects(t, task, "a(a)", "should be failure")
	task = posed(t, specOf("differ", "p.pl", "p :- p.\nq(a).\nr(b).", "standard", "loop", "fair", "failure"))
	accepts(t, task, "p, q(b)")
	posed(t, specOf("differ", "p.p2", "pp(x) -> pp(x);\npp(aa) ->;"))
	unposable(t, specOf("differ", "p.pl", "p(a)."), "small queries")
	unposable(t, specOf("differ", "p.pl", "p(a).", "fair", "maybe"), "not a verdict")
}

func FuzzDiffer(f *testing.F) {
	fuzzCheck(f, specOf("differ", "p.pl", runningExample), "a(X)", "X", "c(a), halt", "c(a), 1", "")
}
