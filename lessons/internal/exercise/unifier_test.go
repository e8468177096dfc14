package exercise

import (
	"reflect"
	"strings"
	"testing"
)

func unifierSpec(left, right string) Spec {
	return specOf("unifier", "", "", "left", left, "right", right)
}

func TestUnifier(t *testing.T) {
	expectMarks(t, unifierSpec("p(X, f(Y), Y)", "p(Z, W, a)"),
		"X/Z, W = f(a), Y↦a", "",
		"{Z←X,Y←a,W←f( a )}.", "",
		"X = Z,\nY = a,\nW = f(a).", "",
		"X/U', Z/U', Y/a, W/f(a)", "",
		"X/_A, Z/_A, Y/a, W/f(a)", "",
		"X/_, Z/_, Y/a, W/f(a)", "not a unifier",
		"X/b, Z/b, Y/a, W/f(a)", "says more about X",
		"X/Z, Y/a, W/f(a), V/c", "V is in neither term",
		"X/Z, W/f(Y), Y/a", "the Y inside",
		"X/Z, Y/a", "p(Z,f(a),a)\n    p(Z,W,a)",
		"X/Z, Z/X, Y/a, W/f(a)", "not a unifier",
		"none", "do have a unifier",
		"X/Z, X/a", "bound twice",
		"a/Y", "variable first",
		"W/f(a", "never closed",
		" ", "empty",
		strings.Repeat("X/a,", 5000), "longer than")
	expectMarks(t, unifierSpec("f(X, Y)", "f(X, Y)"), "{}", "", "X/Y, Y/X", "", "X/Y", "ties Y")
	expectMarks(t, unifierSpec("f(X, X)", "f(Y, g(Y))"), "None.", "", "X/Y, Y/g(Y)", "not a unifier", "{}", "not a unifier")
	expectMarks(t, unifierSpec("[H|T]", "[1/2, ',']"), "H/1/2, T/[',']", "", "H = 1/2, T = ','", "not a unifier")
	expectMarks(t, unifierSpec("f(_, _)", "f(a, b)"), "_A = a, _B = b", "")
	unposable(t, unifierSpec("f(", "a"), "cannot be read")
}

func TestUnifierPractice(t *testing.T) {
	const seeds = 300
	none, distinct := 0, map[string]bool{}
	for seed := range uint64(seeds) {
		s, err := Generate(t.Context(), "unifier", seed)
		if again, _ := Generate(t.Context(), "unifier", seed); err != nil || !reflect.DeepEqual(s, again) {
			t.Fatalf("seed %d: %v, then %v; %v", seed, s, again, err)
		}
		task := posed(t, s)
		distinct[task.Question().Figure] = true
		if task.Solution().Answer == "none" {
			none++
		}
		expectMarks(t, s, task.Solution().Answer, "", "{}", "not a unifier")
	}
	if none < seeds/4 || none > seeds*2/5 || len(distinct) < seeds*9/10 {
		t.Errorf("%d have no unifier and %d are distinct, of %d", none, len(distinct), seeds)
	}
}

func FuzzUnifier(f *testing.F) {
	fuzzCheck(f, unifierSpec("p(X, f(Y))", "p(Z, Z)"), "X/f(X,X), Y/X", "{", "[X←'", "X = a), (b")
}

func TestUnifierNamesTheSlip(t *testing.T) {
	task := posed(t, specOf("unifier", "p.pl", "", "left", "p(Cake, a)", "right", "p(f(Cake), b)"))
	rejects(t, task, "CAKE = a", "CAKE is in neither term")
	rejects(t, task, "Cake = f(Cake)", "occurs check")
	if query := task.Solution().Demo.Query; !strings.HasPrefix(query, "unify_with_occurs_check(") {
		t.Errorf("the solution opens on %s", query)
	}
}
