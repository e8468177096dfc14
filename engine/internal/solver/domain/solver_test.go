package domain_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/domain"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// tellAll tells a new solver some constraints in order, and returns the list of
// the variables' values.
func tellAll(t *testing.T, constraints ...string) (values term.Term, ok bool, err error) {
	t.Helper()
	s := &store.Store{Watermark: store.TrailAll}
	text := "values(<" + strings.Join(variables[:], ",") + ">) -> , {" + strings.Join(constraints, ", ") + "};"
	rule, err := marseille.NewReader(marseille.PrologIII, source.NewFile("t", text), &s.Vars).Next()
	if err != nil {
		t.Fatal(text, err)
	}
	ok = marseille.Primitives(rule.Guard, func(_ int, c *term.Compound) bool {
		if ok, err = domain.Of(s).Tell(c); ok {
			ok, err = s.Propagate()
		}
		return ok
	})
	return rule.Term, ok, err
}

func isSolvable(t *testing.T, constraints ...string) bool {
	t.Helper()
	_, ok, err := tellAll(t, constraints...)
	if err != nil {
		t.Fatal(constraints, err)
	}
	return ok
}

func (w *world) shuffle(items []string) {
	w.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
}

// Whenever the values arrive, a system must accept them exactly if they satisfy it.
func TestAgainstEvaluation(t *testing.T) {
	for seed := range uint64(1500) {
		w := newWorld(seed)
		want := seed%2 == 0
		system := []string{w.constraint(want)}
		for range w.IntN(5) {
			system = append(system, w.constraint(true))
		}
		w.shuffle(system)
		system = append(system, w.assignment()...)
		for range 2 {
			if isSolvable(t, system...) != want {
				t.Fatalf("{%s} is solvable: want %v", strings.Join(system, ", "), want)
			}
			w.shuffle(system)
		}
	}
}

// known returns which of the variables have one value.
func known(values term.Term) (list term.Term) {
	_, args, _ := term.Callable(values)
	items, _ := term.Items(args[0])
	for i, item := range items {
		if !term.Ground(item) {
			items[i] = term.Intern("unknown")
		}
	}
	return term.List(items...)
}

func TestOrderDoesNotMatter(t *testing.T) {
	for seed := range uint64(1500) {
		w := newWorld(seed)
		var system []string
		for range 2 + w.IntN(5) {
			system = append(system, w.constraint(w.IntN(6) > 0))
		}
		first := strings.Join(system, ", ")
		before, was, errBefore := tellAll(t, system...)
		w.shuffle(system)
		after, is, errAfter := tellAll(t, system...)
		if err := errors.Join(errBefore, errAfter); err != nil || was != is || is && !term.Identical(known(before), known(after)) {
			t.Errorf("{%s} (%v) and {%s} (%v) differ: %v", first, was, strings.Join(system, ", "), is, err)
		}
	}
}

func TestSystemsWithoutSolution(t *testing.T) {
	for _, system := range []string{
		"x = <>.y, y = 1",
		"x = <aa>.(ff(y))",
		"x = <aa>.x",
		"x = <1>.y, y = <2>.x",
		"z = x.y, <x,z> = < <1>.u,u >",
		"z : list, u = x.y, <x,u> = < <1>.z,z >",
		"z = x.y, v = u.y, <x,u> = < <1>.v,<1>.z >",
		"x >= y, y >= x, x # y",
		"x = u+v, y = v+u, ff(x) # ff(y)",
		"x # y, y # z, x # z, x : bool, y : bool, z : bool",
		"x # <>, |x| <= 0",
		"2|x| = 1",
		"x = z[u], y = z[v], x # y, u = v",
		"x = ff(x), y = ff(ff(y)), x # y",
		"z = x/y, y >= 0, y <= 0",
	} {
		if isSolvable(t, system) {
			t.Errorf("{%s} is solvable", system)
		}
	}
}

func TestLimits(t *testing.T) {
	var squares []string
	for name := "x"; len(squares) < 40; name += "'" {
		squares = append(squares, name+"' = "+name+"*"+name)
	}
	for _, system := range []string{"|x| = 10000000000", "x = 2/3, " + strings.Join(squares, ", ")} {
		if _, _, err := tellAll(t, system); err == nil {
			t.Errorf("{%s} passes no limit", system)
		}
	}
}
