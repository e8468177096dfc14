package exercise

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
)

const (
	parentFacts   = "parent(ann, bo).\nparent(bo, cy).\nparent(cy, di)."
	ancestorRules = "anc(X, Y) :- parent(X, Y).\nanc(X, Y) :- parent(X, Z), anc(Z, Y)."
	leftAncestors = "anc(X, Y) :- parent(X, Y).\nanc(X, Y) :- anc(Z, Y), parent(X, Z)."
	upwardsRules  = "anc(A,D):-parent(A,C),anc(C,D).  anc(A,D):-parent(A,D)."
)

func ancestorSpec(fields ...string) Spec {
	return specOf("program", "p.pl", "", append(fields, "given", parentFacts, "reference", ancestorRules, "query", "anc(ann, X)", "query", "anc(di, ann)")...)
}

func TestProgram(t *testing.T) {
	task := posed(t, ancestorSpec())
	accepts(t, task, upwardsRules, parentFacts+"\n"+ancestorRules, ancestorRules+"\nanc(X,Y) :- parent(X,Y), write(hello).")
	rejects(t, task, "anc(X,Y) :- parent(X,Y).", "misses the answer `X = cy`", "fails at")
	rejects(t, task, "anc(X,X).", "gives `X = ann`", "Clause 1 of anc/2 is wrong")
	rejects(t, task, leftAncestors, "loops after it has answered", "failure slice", "line 2")
	rejects(t, task, "anc(X,Y) :- anc(X,Z), parent(Z,Y).\nanc(X,Y) :- parent(X,Y).", "loops before", "failure slice")
	rejects(t, task, "anc(X,Y) :- parent(X,Y).\nanc(X,Y) :- parent(X Z).", "Line 2, column 21")
	rejects(t, task, "anc(X,Y) :- parnt(X,Y).", "raises an error", "line 1")
	rejects(t, task, "anc(ann,bo). anc(ann,cy). anc(ann,di).", "not general enough")
	rejects(t, task, "anc(ann,X) :- t(X), true. t(bo). t(cy). t(di).", "not general enough")
	rejects(t, task, "anc(X,Y) :- parent(X,Y).\nparent(ann, cy). parent(ann, di).", "misses", "Line 2, column 1: parent/2 is given")
	rejects(t, task, ":- table anc/2.\n"+leftAncestors, "without tabling")
	rejects(t, task, "% nothing", "no clause")
}

func TestProgramFeedbackIsForAStudent(t *testing.T) {
	task := posed(t, ancestorSpec())
	rejects(t, task, "anc(X,Y) :- parent(X,Z), parent(Y,W).", "At line 1, the variable Z appears only once")
	for answer, unwanted := range map[string]string{
		"anc(X Y).":                          "error:",
		"anc(X,Y) :- anc(X,Y).":              "at node",
		"anc(_,_) :- open(out, write, _).":   "--",
		":- consult('/other').":              "--",
		"anc(X,Y) :- anc(Z,Y), parent(X,Z).": "order",
		"anc(X,Y) :- parent(X,Y).":           "general",
		":- repeat, fail.":                   "--",
	} {
		if f, _ := task.Check(t.Context(), answer); f.Correct || strings.Contains(f.Reason+f.Detail, unwanted) {
			t.Errorf("%s: got %+v", answer, f)
		}
	}
}

func TestProgramIsConfined(t *testing.T) {
	task := posed(t, ancestorSpec())
	t.Chdir(t.TempDir())
	rejects(t, task, "anc(_,_) :- halt.", "halts")
	rejects(t, task, ":- halt.\nanc(_,_).")
	rejects(t, task, "anc(_,X) :- read(X).", "end_of_file")
	rejects(t, task, "anc(_,_) :- open(out, write, _).", "raises an error")
	rejects(t, task, ":- consult(other).", "Line 1")
	accepts(t, task, ":- repeat, write(x), fail.\n"+ancestorRules)
	rejects(t, task, strings.Repeat("a. ", 50_000), "longer than 16 KiB")
	counting := "anc(_,_) :- n(0). n(X) :- write(X), Y is abs(X)+1, n(Y)."
	rejects(t, task, counting, "budget", "unknown")
	if f, _ := task.Check(t.Context(), counting); strings.Contains(f.Reason, "loop") {
		t.Errorf("a spent budget is called a loop: %s", f.Reason)
	}
}

func TestProgramSubmissionLimit(t *testing.T) {
	s := Submission{Source: engine.Source{Name: "ada.pl", Text: ancestorRules}, MaxSteps: 3}
	f, err := Mark(t.Context(), posed(t, ancestorSpec()), s)
	if err != nil || f.Correct || f.Limit != budget.Work || !strings.Contains(f.Reason, "3 steps") {
		t.Errorf("got %+v, %v", f, err)
	}
}

func TestProgramOrderAndForbid(t *testing.T) {
	task := posed(t, ancestorSpec("order", "yes", "forbid", "!, member/2"))
	rejects(t, task, upwardsRules, "answer 1 is `X = di` where `X = bo`")
	rejects(t, task, ancestorRules+"\nanc(X,Y) :- parent(X,Y).", "once too often")
	rejects(t, task, ancestorRules+"\nanc(_,_) :- !, fail.", "line 3 uses !")
	rejects(t, task, "anc(X,Y) :- call(member(Y), [X]).", "calls member/2")
	unposable(t, ancestorSpec("forbid", "parent"), "reference would be refused")
	unposable(t, ancestorSpec("order", "maybe"), "no or yes")
	unposable(t, ancestorSpec("query", "repeat, fail"), "does not finish")
	unposable(t, ancestorSpec("query", "anc(X"), "column")
}

func TestProgramEquivalentAnswers(t *testing.T) {
	for _, c := range []struct{ file, query, reference, same, other string }{
		{"p.pl", "p(X,Y,Z)", "p(A,A,f(_,_)).", "p(A,B,f(C,D)) :- B = A, q(D,C). q(_,_).", "p(A,A,f(B,B))."},
		{"p.pl", "p(X)", "p(X) :- X = f(X).", "p(X) :- X = f(f(X)).", "p(X) :- X = f(g(X))."},
		{"p.pl", "p(X,Y)", "p(X,Y) :- dif(X,a), dif(X,Y).", "p(X,Y) :- dif(Y,X), dif(a,X).", "p(X,Y) :- dif(X,Y)."},
		{"p.pl", "L = [_,_,_,_,_,_,_], p(L)", "p([]). p([X|T]) :- maplist(dif(X), T), p(T).", "p([]). p([X|T]) :- p(T), maplist(dif(X), T).", "p([X|T]) :- maplist(dif(X), T)."},
		{"p.pl", "p(X,Y)", "p(X,Y) :- {X = 2*Y, Y >= 1}.", "p(X,Y) :- {X >= 2, Y = X/2}.", "p(X,Y) :- {X = 2*Y, Y > 1}."},
		{"p.pl", "phrase(s, [a,a,b,b])", "s --> [].\ns --> [a], s, [b].", "s --> [a], s, [b] | [].", "s --> [a,a,b,b]."},
		{"p.pl", "len([a,b], N)", "len([],0). len([_|T],N) :- len(T,M), N is M+1.", "len(L,N) :- length(L,N).", "len([_,_],2)."},
		{"p.pl", "double(2, N)", "double(X,Y) :- Y is 2*X.", "double(X,Y) :- Y is X+X.", "double(2,4)."},
		{"p.pl", "second([a,b], X)", "second([_,X|_],X).", "second([_|T],X) :- T = [X|_].", "second([a,b],b)."},
		{"p.p2", "pair(x,y)", "pair(u.v,w) ->, {u#w, w#nil};", "pair(x,y) -> eg(x,a.b) dif(nil,y) dif(y,a);", "pair(u.v,w) ->, {v#w, w#nil};"},
		{"p.p2", "ring(x)", "ring(x) ->, {x = aa.x};", "ring(x) ->, {x = aa.aa.x};", "ring(x) ->, {x = aa.bb.x};"},
		{"p.p3", "Sum(x,y)", "Sum(x,y) ->, {x+y = 4, x >= 0, y >= 0};", "Sum(x,4-x) ->, {4 >= x, 2x >= 0};", "Sum(x,y) ->, {x+y = 4, x >= 0};"},
		{"p.p3", "Twice(2,y)", "Twice(x,2x) ->;", "Twice(x,y) ->, {y = x+x};", "Twice(2,4) ->;"},
		{"p.p3", "Or(p,q)", "Or(p,q) ->, {p \\/ q};", "Or(p,q) ->, {~(~q & ~p)};", "Or(p,q) ->, {p & q};"},
	} {
		task := posed(t, specOf("program", c.file, "", "reference", c.reference, "query", c.query))
		accepts(t, task, c.same)
		rejects(t, task, c.other)
	}
}

func TestStudentsCopy(t *testing.T) {
	whole := specOf("program", "p.pl", "", "reference", "greet(X, hi(X, _)) :- X \\= bo, write(secret-X), nl.", "steps", "2",
		"query", "greet(ann, G)", "query", "greet(bo, G)", "hidden", "greet(cy, G)")
	s, err := ForStudents(t.Context(), whole)
	if text := fmt.Sprint(s.Fields); err != nil || strings.Contains(text, ":-") || strings.Contains(text, "cy") {
		t.Fatalf("got %s, %v", text, err)
	}
	task, err := New(t.Context(), s)
	if err != nil || task.Question().Figure != posed(t, whole).Question().Figure {
		t.Fatalf("the question differs: %v", err)
	}
	accepts(t, task, whole.Field("reference"))
	rejects(t, task, "greet(ann, hi(ann, _)).", "should write")
	rejects(t, task, "greet(ann, hi(ann, ann)).", "`G = hi(ann,ann)` has only some")
	rejects(t, task, "greet(_, _) :- fail.", "misses")
	rejects(t, task, "other.", "unknown predicate greet/2")
}

func TestHiddenQueriesStayHidden(t *testing.T) {
	task := posed(t, specOf("program", "p.pl", "", "reference", "p(X, Y) :- Y is X * X.", "query", "p(2, Y)", "hidden", "p(77, Y)"))
	for _, reveal := range []bool{false, true} {
		r, err := Mark(t.Context(), task, Submission{Source: engine.Source{Text: "p(X, Y) :- Y is X + X."}, Reveal: reveal})
		if err != nil || r.Share != 0.5 || strings.Contains(fmt.Sprint(r, task.Question()), "77") != reveal {
			t.Errorf("with reveal %t: got %+v, %v", reveal, r, err)
		}
	}
}

func TestSpoiledReferences(t *testing.T) {
	fields := []string{"reference", "sign(X, plus) :- X > 0.\nsign(X, other) :- X =< 0.", "query", "sign(5, S)", "query", "sign(9, S)"}
	got := fmt.Sprint(Weaknesses(t.Context(), posed(t, specOf("program", "p.pl", "", fields...))))
	for _, want := range []string{"without this clause", "with X>=0 in place of X>0, but it then differs on sign(0,S)"} {
		if !strings.Contains(got, want) {
			t.Errorf("%s lacks %q", got, want)
		}
	}
	if got := Weaknesses(t.Context(), posed(t, specOf("program", "p.pl", "", append(fields, "query", "sign(-4, S)")...))); len(got) > 0 {
		t.Errorf("with a negative number: %v", got)
	}
}

func TestRunawayWorkEndsAtALimit(t *testing.T) {
	unposable(t, specOf("answers", "p.pl", "nat(0). nat(s(X)) :- nat(X).", "query", "findall(X, nat(X), L)"), "limit")
	s := Submission{Source: engine.Source{Text: "anc(ann, _) :- findall(L, length(L, _), _)."}}
	if r, err := Mark(t.Context(), posed(t, ancestorSpec()), s); err != nil || r.Share != 0.5 {
		t.Errorf("the query beside one that runs away does not count: %+v, %v", r, err)
	}
}

func TestUnitTests(t *testing.T) {
	const right = "len([], 0). len([_|L], N) :- len(L, M), N is M + 1."
	const shown = `:- use_module(len).
:- begin_tests(len).
test(empty, N == 0) :- len([], N).
test(two) :- len([a,b], N), length([a,b], M), assertion(N == M).
test(later, blocked(hard)) :- fail.
:- end_tests(len).`
	const hidden = ":- begin_tests(more).\ntest(some, forall(member(L-N, [[c]-1, [c,d,e]-3]))) :- len(L, N).\n:- end_tests(more)."
	s := specOf("program", "p.pl", "", "reference", right, "tests", shown, "hidden-tests", hidden, "forbid", "length, sum_list")
	task := posed(t, s)
	for program, share := range map[string]float64{
		right + "\n:- begin_tests(len).\ntest(own) :- sum_list([1], 2).\n:- end_tests(len).\n:- run_tests.": 1,
		"len([], 0). len([_|L], N) :- len(L, M), N is min(M + 1, 2).":                                       0.75,
		"len([], 0). len([X|L], N) :- len([X|L], N).":                                                       0.25,
		"len([], 0). len([_], 1). len([_,_], 2). len([_,_,_], 3).":                                          0,
		"len(L, N) :- length(L, N).":                                                                        0,
		"len(L, N) :- findall(1, member(_, L), O), call(sum_list, O, N).":                                   0,
		"len(_, _). assertion(_).":                                                                          0,
	} {
		if r, err := Mark(t.Context(), task, Submission{Source: engine.Source{Text: program}}); err != nil || r.Share != share || len(r.Tests) != 4 {
			t.Errorf("%s earns %v of %d tests, want %v: %s %v", program, r.Share, len(r.Tests), share, r.Reason, err)
		}
	}
	open, err := ForStudents(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	if task, err = New(t.Context(), open); err != nil || open.Field("hidden-tests")+open.Field("reference") != "" {
		t.Fatalf("got %v, %v", open, err)
	}
	accepts(t, task, right)
	rejects(t, task, "len(_, 0).", "fails the test `len:two`")
	unposable(t, specOf("program", "p.pl", "", "reference", "len(_, 0).", "tests", shown), "fails the test len:two")
	unposable(t, specOf("program", "p.pl", "", "reference", right, "tests", "test(a) :- true."), "no test to run")
}

func FuzzProgram(f *testing.F) {
	fuzzCheck(f, ancestorSpec("forbid", "!"), ancestorRules, leftAncestors, "anc(", "anc(X,Y) --> [X].", "parent(ann,\r\nbo). anc(_,_).")
}

func BenchmarkProgram(b *testing.B) {
	task := posed(b, ancestorSpec())
	for _, c := range []struct{ name, program string }{
		{"right", upwardsRules}, {"wrong", "anc(X,X)."}, {"missing", "anc(X,Y) :- parent(X,Y)."},
		{"loop", leftAncestors}, {"budget", "anc(_,_) :- n(0). n(X) :- Y is X+1, n(Y)."},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				if _, err := task.Check(b.Context(), c.program); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
