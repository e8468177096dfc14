package exercise

import (
	"reflect"
	"strings"
	"testing"
)

const treeProgram = `p(X) :- q(X), r(X).
p(d).
q(a). q(b).
r(b). r(c).
swap(X, Y) :- two(Y, X). two(a, b).
first(X) :- q(X), !, r(Y).
first(d).
never :- q(_), !, fail.
up(X) :- up(s(X)).
guard(X) :- q(X), \+ r(X), !.
guard(X) :- up(X).
`

func treeSpec(kind, query string, fields ...string) Spec {
	return specOf(kind, "t.pl", treeProgram, append(fields, "query", query)...)
}

func TestTree(t *testing.T) {
	expectMarks(t, treeSpec("tree", "p(X)"),
		"p(X)\n q(X), r(X)\n  r(a)\n  r(b)\n   []\n []", "",
		"?- p(Y).\n\t1: q(Y'),r(Y') {Y/Y'}\n\t\tr(a)\n\t\t\tfail\n\n\t\t(2) r(b) % note\n\t\t\t□\n\t[2] [] {Y/d}", "",
		"p(X)\n├─ [1] q(X), r(X)  {X_1/X}\n│  ├─ [1] r(a)  {X/a}  ✗ failure\n│  └─ [2] r(b)  {X/b}\n│     ↓ [1] □  ✓ success: X = b\n└─ [2] □  {X/d}  ✓ success: X = d", "",
		"p(a)", "root must be",
		"p(X)", "not a leaf",
		"p(X)\n q(X), r(Y)", "Line 2, `q(X), r(Y)`: the predicates are right, but not the arguments of `r(Y)`",
		"p(X)\n q(X)", "takes the place",
		"p(X)\n []\n q(X), r(X)", "too early",
		"p(X)\n q(X), r(X)\n  r(b)", "missing before",
		"p(X)\n q(X), r(X)\n  r(a)\n   []", "Clause 1 does not apply to `r(a)`",
		"p(X)\n q(X), r(X)\n  r(a)\n  r(b)\n   [2] []", "clause 2 does not apply",
		"p(X)\n q(X), r(X)\n  r(a)\n  r(b) fail", "not a leaf",
		"p(X)\n q(X), r(X)\n  r(a)\n  r(b)\n   []", "Line 1, `p(X)`: a child is missing",
		"p(X)\n q(X), r(X)\n  r(a)\n  r(b)\n   []\n []\n []", "one too many",
		"p(X)\n [2] q(X), r(X)", "clause 2 is not the next",
		"p(X)\nq(X), r(X)", "line 2 must be indented",
		"p(X)\n q(X) r(X)", "on line 2, at `r(X)`")
	expectMarks(t, treeSpec("tree", "swap(A, B)"), "swap(A,B)\n two(B,A)\n  []", "", "swap(A,B)\n two(A,B)\n  []", "wrong place")
	expectMarks(t, treeSpec("tree", "never"),
		"never\n q(_), !, fail\n  !, fail\n   fail", "",
		"never\n q(_), !, fail\n  !, fail\n   fail\n    fail\n  !, fail pruned", "",
		"never\n q(_), !, fail\n  !, fail", "not a leaf",
		"never\n q(_), !, fail\n  !, fail\n   fail\n  !, fail", "a cut has removed")
	expectMarks(t, treeSpec("tree", "up(0)", "depth", "1"), "up(0)\n up(s(0))\n  ...", "", "up(0)\n up(s(0))\n  up(s(s(0)))", "where the question stops")
	posed(t, treeSpec("tree", `guard(X), (X = b -> true ; member(Y, [1,2]), Y > 1)`))
	unposable(t, treeSpec("tree", "up(0)"), "depth: D")
	unposable(t, specOf("tree", "a.p2", "aa ->;", "query", "aa"), "Edinburgh")
}

func TestTreePractice(t *testing.T) {
	const seeds = 100
	distinct := map[string]bool{}
	for seed := range uint64(seeds) {
		s, err := Generate(t.Context(), "tree", seed)
		if again, _ := Generate(t.Context(), "tree", seed); err != nil || !reflect.DeepEqual(s, again) {
			t.Fatalf("seed %d: %v, then %v; %v", seed, s, again, err)
		}
		distinct[s.Program.Text+s.Field("query")] = true
		answer := posed(t, s).Solution().Answer
		expectMarks(t, s, answer, "", answer[:strings.LastIndex(answer, "\n")], "Line ")
	}
	if len(distinct) < seeds*9/10 {
		t.Errorf("only %d of %d are distinct", len(distinct), seeds)
	}
}

func TestCuts(t *testing.T) {
	s := treeSpec("cuts", "first(X)")
	const figure = ` 1  first(X)
 2    [1] q(X), !, r(Y_1)
 3      [1] !, r(Y_1)
 4        r(Y_1)
 5          [1] []
 6          [2] []
 7      [2] !, r(Y_1)
 8        r(Y_1)
 9          [1] []
10          [2] []
11    [2] []`
	if got := posed(t, s).Question().Figure; got != figure {
		t.Errorf("got\n%s", got)
	}
	expectMarks(t, s, "7, 8, 9, 10, 11", "", "11 and 7.", "", "7 - 11", "",
		"7", "More is pruned", "none", "More is pruned", "8-11", "More is pruned",
		"6, 7, 11", "The cut at node 3", "2", "before any cut", "12", "from 1 to 11", "x", "not the number")
	expectMarks(t, treeSpec("cuts", "q(X), !"), "4", "")
	expectMarks(t, treeSpec("cuts", "p(X)"), "none", "")
	expectMarks(t, treeSpec("cuts", "guard(X)"), "6, 7", "")
	unposable(t, treeSpec("cuts", "up(0)"), "infinite")
	unposable(t, treeSpec("cuts", `\+ (first(X), X = d)`), "more than pruning")
}

func TestRefutation(t *testing.T) {
	expectMarks(t, treeSpec("refutation", "p(b)"),
		"1, 2, 1", "", "1:1\n2 : 1\n1:2.", "",
		"2", "Move 1 cannot be made: clause 2 does not apply",
		"1, 1", "1: q(b)\n    2: r(b)", "1, 3:1", "no atom 3", "1, 2", "are left",
		"1, 2, 1, 1", "empty after move 3", "1, 0", "from 1", "1, q", "move 2", strings.Repeat("1,", 300), "more than 200")
	expectMarks(t, specOf("refutation", "a.pl", "p :- p. p :- X is 1+1, member(X, [1,2]).", "query", "p"), "1, 2, 1, 1", "", "2, 1, 2", "Move 3")
	expectMarks(t, specOf("refutation", "a.p3", "pp(x) -> , {x < 0}; pp(x) -> , {x > 0};", "query", "pp(1)"), "2", "", "1", "does not apply")
	unposable(t, treeSpec("refutation", "p(a)"), "no refutation")
}

func FuzzTree(f *testing.F) {
	fuzzCheck(f, treeSpec("tree", "first(X)"), "↓ [", "first(X)\n ↓ fail\n ...", "[1] ✗", "first(X)\n X\n  []\n   1", "?-")
}

func FuzzCuts(f *testing.F) { fuzzCheck(f, treeSpec("cuts", "first(X)"), "3-", "9-2", "{}") }

func FuzzRefutation(f *testing.F) {
	fuzzCheck(f, treeSpec("refutation", "first(X)"), "1:", "1, 2:1, 3:1", "999999:1")
}
