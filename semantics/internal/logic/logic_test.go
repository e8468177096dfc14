package logic

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

func read(t *testing.T, text string) (*engine.Program, *Source) {
	t.Helper()
	p, err := engine.Load(t.Context(), engine.Options{}, engine.Source{Name: "p.pl", Text: text})
	if err != nil {
		t.Fatal(err)
	}
	s, err := Read(p)
	if err != nil {
		t.Fatal(err)
	}
	return p, s
}

func TestUnifyAndMatch(t *testing.T) {
	p, _ := read(t, "")
	for _, c := range []struct {
		equation, instance string
		outcome            Outcome
		subsumes           bool
	}{
		{"f(X,g(Y),Y) = f(Z,Z,a)", "f(g(a),g(a),a)", Unified, false},
		{"f(X,Y) = f(Y,Y)", "f(X,X)", Unified, true},
		{"f(X,X) = f(a,b)", "", Clash, false},
		{"f(1) = f('1')", "", Clash, false},
		{"X = f(X)", "", Occurs, true},
		{"f(X,Y) = f(Y,g(X))", "", Occurs, true},
	} {
		parsed, err := p.Parse(c.equation)
		if err != nil {
			t.Fatal(err)
		}
		var names Names
		sides := Import(parsed, &names).Args()
		s, outcome := Unify(sides[0], sides[1])
		if outcome != c.outcome || Subsumes(sides[0], sides[1]) != c.subsumes {
			t.Errorf("%s: outcome %d, subsumes %t", c.equation, outcome, Subsumes(sides[0], sides[1]))
		} else if got := p.Format(s.Apply(sides[0]).Export(names)); outcome == Unified && got != c.instance {
			t.Errorf("%s: got %s, want %s", c.equation, got, c.instance)
		}
	}
}

func TestUnifyGivesUpOnExponentialTerms(t *testing.T) {
	var left, right []*Term
	for i := range 60 {
		left, right = append(left, Var(i)), append(right, Tuple(Var(i+1), Var(i+1)))
	}
	if _, outcome := Unify(Tuple(left...), Tuple(right...)); outcome != TooLarge {
		t.Errorf("outcome %d", outcome)
	}
}

func TestPureParts(t *testing.T) {
	_, s := read(t, "p(X) :- (q(X), false ; X = a).\nr(X) :- p(X), X > 1.\n")
	if _, err := s.Normal(); err == nil || !strings.HasPrefix(err.Error(), "p.pl:2:1: clause 1 of r/1 calls X>1,") {
		t.Errorf("error: %v", err)
	}
	part, err := s.Normal(Functor("p", 1))
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(part.Predicates, part.Definite().Predicates); got != "[p/1 q/1] [p/1 ;1/1 q/1 fail/0 =/2 true/0]" {
		t.Error(got)
	}
}

func TestAtoms(t *testing.T) {
	for text, want := range map[string]string{
		"p(f(X)) :- q.":            "p(a) p(f(a)) q",
		"p(X) :- X is 1+2.":        "p(1) p(2)",
		"p(g(0,X)) :- \\+ r(X,X).": "p(0) p(g(0,0)) r(0,0) r(0,g(0,0)) r(g(0,0),0) r(g(0,0),g(0,0))",
	} {
		p, s := read(t, text)
		atoms, err := s.Signature().Atoms(1)
		var got []string
		for _, atom := range atoms {
			got = append(got, p.Format(atom.Export(nil)))
		}
		if err != nil || strings.Join(got, " ") != want {
			t.Errorf("%s: got %v, %v", text, got, err)
		}
	}
	_, s := read(t, "p(g(a,b)).")
	if _, err := s.Signature().Atoms(100); err == nil {
		t.Error("too many atoms were accepted")
	}
}
