package table_test

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/testdata/randprog"
)

func init() { randprog.Seed() }

// An atom is a binary Datalog atom. An argument is a digit, X, Y or Z.
type atom struct{ name, left, right byte }

func (a atom) String() string { return fmt.Sprintf("%c(%c,%c)", a.name, a.left, a.right) }

const constants = "123"

// under returns the ground instance of a for the n-th valuation of X, Y and Z.
func (a atom) under(n int) atom {
	value := func(arg byte) byte {
		if arg < 'X' {
			return arg
		}
		return constants[n/[]int{1, 3, 9}[arg-'X']%3]
	}
	return atom{a.name, value(a.left), value(a.right)}
}

const valuations = 27

func drawAtom(t *rapid.T, args string) atom {
	pick := func(from string) byte { return rapid.SampledFrom([]byte(from)).Draw(t, "symbol") }
	return atom{pick("pqr"), pick(args), pick(args)}
}

// drawRule returns a head and then its body, which binds the head's variables.
func drawRule(t *rapid.T) []atom {
	var body []atom
	bound := ""
	for range rapid.IntRange(0, 2).Draw(t, "goals") {
		a := drawAtom(t, "XYZXYZ1")
		body, bound = append(body, a), bound+string([]byte{a.left, a.right, a.left, a.right})
	}
	return append([]atom{drawAtom(t, bound+constants)}, body...)
}

func leastModel(rules [][]atom) map[atom]bool {
	model := map[atom]bool{}
	for size := -1; size < len(model); {
		size = len(model)
		for _, rule := range rules {
			for n := range valuations {
				if !slices.ContainsFunc(rule[1:], func(a atom) bool { return !model[a.under(n)] }) {
					model[rule[0].under(n)] = true
				}
			}
		}
	}
	return model
}

func answers(t rapid.TB, program, query string) []string {
	p, err := engine.Load(context.Background(), engine.Options{}, engine.Source{Name: "test.pl", Text: program})
	if err != nil {
		t.Fatal(err)
	}
	var output strings.Builder
	r, err := p.Run(query, engine.RunOptions{Output: &output})
	if err != nil {
		t.Fatal(err)
	}
	for more := true; more; {
		_, more = r.Next(context.Background())
	}
	if r.Outcome() != engine.Exhausted {
		t.Fatal(program, query, r.Outcome(), r.Exception())
	}
	return slices.Sorted(strings.FieldsSeq(output.String()))
}

func TestDatalogAgreesWithBottomUpEvaluation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rules := rapid.SliceOfN(rapid.Custom(drawRule), 8, 20).Draw(t, "rules")
		program := ":- table p/2, q/2, r/2.\n"
		for _, rule := range rules {
			program += rule[0].String() + " :- true"
			for _, a := range rule[1:] {
				program += ", " + a.String()
			}
			program += ".\n"
		}
		model := leastModel(rules)
		for range 5 {
			// The first goal leaves tables behind for the second.
			first, goal := drawAtom(t, "XY12"), drawAtom(t, "XYXY1")
			want := map[string]bool{}
			for n := range valuations {
				if model[goal.under(n)] {
					want[goal.under(n).String()] = true
				}
			}
			query := fmt.Sprintf("%v, fail ; %v, write(%[2]v), nl", first, goal)
			if got := answers(t, program, query); !slices.Equal(got, slices.Sorted(maps.Keys(want))) {
				t.Fatalf("%s?- %s.\n got %v\nwant %v", program, query, got, want)
			}
		}
	})
}

func BenchmarkClosure(b *testing.B) {
	var chain strings.Builder
	for i := 1; i < 300; i++ {
		fmt.Fprintf(&chain, "arc(%d,%d).\n", i, i+1)
	}
	for _, body := range []string{"path(X,Y),arc(Y,Z)", "arc(X,Y),path(Y,Z)", "path(X,Y),path(Y,Z)"} {
		program := ":- table path/2.\npath(X,Y) :- arc(X,Y).\npath(X,Z) :- " + body + ".\n" + chain.String()
		b.Run(body, func(b *testing.B) {
			for b.Loop() {
				answers(b, program, "path(1,_)")
			}
		})
	}
}

func TestAnUncaughtExceptionLeavesNoHalfFilledTable(t *testing.T) {
	p, err := engine.Load(t.Context(), engine.Options{}, engine.Source{Name: "test.pl", Text: `
		:- table p/1.
		p(1).
		p(2) :- throw(up).
		:- p(_).
		:- catch(p(X), up, X = again), write(X).`})
	if err != nil {
		t.Fatal(err)
	}
	if got := p.Output(); got != "again" {
		t.Errorf("the second directive wrote %q", got)
	}
}

func TestTheTraceTellsTheLifeOfATable(t *testing.T) {
	p, err := engine.Load(t.Context(), engine.Options{}, engine.Source{Name: "test.pl", Text: ":- table p/1.\np(X) :- p(X).\np(a)."})
	if err != nil {
		t.Fatal(err)
	}
	trace, err := p.Trace("p(X)", engine.TraceOptions{})
	if err != nil {
		t.Fatal(err)
	}
	story := ""
	for trace.Grow(t.Context()) {
		story += trace.At(trace.Len()-1).Sentence() + "\n"
	}
	rest, found := story, false
	for _, phrase := range []string{
		"p(_A) has no table yet", "fails in this round", "p(a) is added to the table of p(_A)", "round 2",
		"consumes p(a) from the table (answer 1 of 1 so far)", "p(a) is already in", "is complete", "(answer 1 of 1)",
	} {
		if _, rest, found = strings.Cut(rest, phrase); !found {
			t.Fatalf("%q is missing or out of order in\n%s", phrase, story)
		}
	}
}
