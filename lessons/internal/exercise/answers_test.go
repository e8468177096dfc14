package exercise

import (
	"fmt"
	"testing"
)

const answersProgram = `p(a). p(b). p(a).
nat(z). nat(s(N)) :- nat(N).
app([], L, L). app([H|T], L, [H|R]) :- app(T, L, R).
stuck(a). stuck(X) :- stuck(f(X)), fail.
`

func answersSpec(query string, fields ...string) Spec {
	return specOf("answers", "a.pl", answersProgram, append(fields, "query", query)...)
}

func TestAnswers(t *testing.T) {
	expectMarks(t, answersSpec("p(X)"),
		"X=a;X=b;X=a", "",
		"?- p(X).\r\nX = a ;\r\nX = b ;\r\nX = a ;\r\nfalse.", "",
		"X = a\n\nb = X % second\nX = 'a'.", "",
		"X = a ; X = b", "there is more",
		"X = b ; X = a", "but later",
		"X = a ; X = c", "check the value of X",
		"X=a;X=b;X=a;X=a", "not found again",
		"Y = a", "Y, which is not a variable of the query", "true", "says nothing of X",
		"X = a, X = b", "contradicts",
		"a ; b", "not of the form",
		"halt", "not of the form",
		"false ; X = a", "only come last",
		"X = a ; X = f(b c)", "in answer 2, at `c)`",
		"false", "does not fail")
	expectMarks(t, answersSpec("app(X, Y, Z)", "first", "2"),
		"X = [],\nY = Z ;\nX = [_A],\nZ = [_A|Y] .", "",
		"X=[], Y=L, Z=L; X=[E'], Y=_1, Z=[E'|_1]", "",
		"X=[], Z=Y; X=[_], Z=[_|Y]", "wrong variables",
		"X=[], Z=Y; X=[Y], Z=[Y|Y]", "wrong variables",
		"X=[], Y=[], Z=[]", "value of Y",
		"X=[], Z=Y; X=[A], Z=[A|Y]; X=[A,B]", "one more than")
	expectMarks(t, answersSpec("p(a)"), "true ; true.", "", "true", "there is more")
	expectMarks(t, answersSpec("p(c)"), "No", "", "true", "is not found")
	expectMarks(t, answersSpec("nat(X), fail_(X) = a", "interpreter", "fair"), "false", "")
	expectMarks(t, answersSpec("X = f(X)"), "X = f(f(X))", "", "X = f(_S), _S = f(_S)", "", "X = f(_)", "value of X")
	expectMarks(t, answersSpec(`X = (a=b), Y = "s;t", Z = 0';, W = (<)`), `X = (a=b), Y = "s;t", Z = 59, W = (<)`, "", `X = a=b, Y = 's;t'`, "value of Y")

	bomb := "X = f(A0,A0)"
	for i := range 40 {
		bomb += fmt.Sprintf(", A%d = f(A%d,A%[2]d)", i, i+1)
	}
	expectMarks(t, answersSpec("p(X)"), bomb, "too large")
}

func TestAnswersWithConstraints(t *testing.T) {
	expectMarks(t, answersSpec("dif(X, a), dif(X, Y)"),
		"dif(Y,X), dif(a,X)", "", "dif(X,a)", "do not reduce", "true", "leaves out", "dif(X,b), dif(X,Y)", "do not reduce")
	expectMarks(t, answersSpec("X = f(_Z), dif(_Z, a), freeze(Y, p(Y))"),
		"freeze(Y,p(Y)), dif(B,a), X = f(B)", "", "X = f(B), dif(C,a), freeze(Y,p(Y))", "do not reduce", "X = f(B), dif(B,a)", "do not reduce")
	expectMarks(t, answersSpec("{X >= 2, Y = X+1}"), "{X = Y-1, Y >= 3}", "", "{Y = X+1}, {X > 2}", "do not reduce")

	two := func(query string) Spec {
		return specOf("answers", "a.p2", "eq(x,x) ->;", "query", query)
	}
	expectMarks(t, two("eq(x, aa.bb.x) dif(y, cc)"), "{y # cc, x = aa.bb.aa.bb.x}", "", "x = aa.x, y#cc", "value of x", "x = aa.bb.x.", "leaves out")

	three := func(query string) Spec { return specOf("answers", "a.p3", "", "query", query) }
	expectMarks(t, three("{x >= 2, y = x+1}"), "y >= 3, x = y - 1", "", "{2y = 2x+2, 2 ≤ x}", "", "y = x+1, x > 2", "Answer 1", "y = x+1", "Answer 1")
	expectMarks(t, three("{2x = 1, l = <x,y>}"), "x = 2/4, l = ⟨1/2,y⟩", "", "x = 1, l = <1,y>", "value of x", "|l| = n, n = 2000*2000", "more than 500 elements")
	expectMarks(t, three("{l = m.n, |m| = 1}"), "m = <e>, l = <e>.n", "", "l = m.n", "Answer 1")
	expectMarks(t, three(`{a => b, c = 0'}`), `c = 0', b \/ ~a`, "", `c = 0', b => a`, "Answer 1")
	expectMarks(t, three(`{|l| = 2}`), `l = <p,q>`, "", `l = <p,p>`, "wrong variables")
	expectMarks(t, three(`{t = ff(x+1), x > 0}`), `t = ff(1+x), 0 < x`, "", `t = ff(x), x > 0`, "Answer 1")
	expectMarks(t, three(`{x # y}`), `y # x`, "", `x < y`, "Answer 1")
}

func TestAnswersRefused(t *testing.T) {
	unposable(t, answersSpec("nat(X)"), "first: N")
	unposable(t, answersSpec("stuck(a)"), "first: 1")
	unposable(t, answersSpec("stuck(b)"), "verdicts")
	unposable(t, answersSpec("X is a"), "raises an error")
	unposable(t, answersSpec("p(X)", "first", "0"), "from 1")
}

func FuzzAnswers(f *testing.F) {
	fuzzCheck(f, answersSpec("p(X), dif(Y, X)"), "X = f(X), {Y > X}", "?- ", "X = 0'", "dif(X", "freeze(a, halt)")
}

func FuzzAnswersPrologIII(f *testing.F) {
	fuzzCheck(f, specOf("answers", "a.p3", "", "query", "{x > y, l = <x>.m}"), "|l| = 3", "x} outm(x) {", `a \/ b, x = y*y`)
}

func TestAnswersWithMadeUpVariables(t *testing.T) {
	task := posed(t, specOf("answers", "p.p2", "pair(u.v) ->, {u#v};", "query", "pair(x)"))
	accepts(t, task, "x = _A._B, _B#_A", "x = a.b, a#b")
	rejects(t, task, "x = _A._B", "leaves out a constraint")
}
