package textbook_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/textbook"
	"github.com/lucarne-lp/lucarne/testdata/randprog"
)

func init() { randprog.Seed() }

// A walk ends after maxNodes nodes, or at a node whose text is longer than maxText.
const maxNodes, maxText = 120, 1500

// canonical writes terms with their variables numbered in order, so that variants read alike.
func canonical(terms ...engine.Term) string {
	var b strings.Builder
	numbers := map[string]int{}
	var write func(t engine.Term)
	write = func(t engine.Term) {
		if t.Kind == engine.Variable {
			if numbers[t.Name] == 0 {
				numbers[t.Name] = len(numbers) + 1
			}
			t.Name = fmt.Sprint("V", numbers[t.Name])
		}
		if t.Name == "->" && len(t.Args) == 0 { // the machine's name for the cut of a conditional
			t.Name = "!"
		}
		b.WriteString(t.Name + " ")
		if len(t.Args) > 0 {
			b.WriteString("( ")
			for _, arg := range t.Args {
				write(arg)
			}
			b.WriteString(") ")
		}
	}
	write(engine.Term{Args: terms})
	return b.String()
}

// nodeText says all of a node. In preorder, the depths give the shape of the tree.
func nodeText(depth int, negated bool, query engine.Term, resolvent []engine.Term) string {
	return fmt.Sprint(depth, " ", negated, canonical(append(resolvent, query)...))
}

// A walk is what the textbook makes of a query.
type walk struct {
	nodes         []string
	answers       []engine.Term
	ended, cyclic bool
}

func byTheBook(t rapid.TB, p *engine.Program, query engine.Term) (w walk) {
	rules, err := p.Rules()
	if err != nil {
		t.Fatal(err)
	}
	in := textbook.Interpreter{Program: rules, Visit: func(n textbook.Node) bool {
		var resolvent []engine.Term
		for _, g := range n.Resolvent {
			resolvent = append(resolvent, g.Atom)
		}
		if len(resolvent) == 0 && !n.Negated {
			w.answers = append(w.answers, n.Query)
		}
		text := nodeText(n.Depth, n.Negated, n.Query, resolvent)
		w.nodes = append(w.nodes, text)
		return len(w.nodes) < maxNodes && len(text) < maxText
	}}
	w.ended = in.Solve(query)
	w.cyclic = in.Cyclic
	return w
}

// recorded returns the first nodes that a trace visits, and whether those are all.
func recorded(t *rapid.T, p *engine.Program, query string, count int) (nodes []string, all bool) {
	trace, err := p.Trace(query, engine.TraceOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for trace.Steps() <= int64(count) && trace.Grow(t.Context()) {
		continue
	}
	all = trace.Outcome() == engine.Exhausted
	var visit func(n engine.Node, negated bool)
	visit = func(n engine.Node, negated bool) {
		if n.Number() < 0 {
			return
		}
		if len(nodes) == count {
			all = false
			return
		}
		resolvent, instance, err := n.Terms()
		if err != nil {
			t.Fatal(err)
		}
		nodes = append(nodes, nodeText(n.Depth(), negated, instance, resolvent))
		for _, root := range n.Subsidiaries() {
			visit(root, true)
		}
		for _, child := range n.Children() {
			visit(child, negated)
		}
	}
	visit(trace.Root(), false)
	return nodes, all
}

// checkAnswers holds a plain run, which indexes clauses and records nothing, to the textbook's
// answers. To get the whole of each back, it asks for the query to be made the value of a variable.
func checkAnswers(t *rapid.T, p *engine.Program, query string, want walk) {
	run, err := p.Run(fmt.Sprintf("Query = (%s), %[1]s", query), engine.RunOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for i, expected := range want.answers {
		answer, ok := run.Next(t.Context())
		if !ok {
			t.Fatalf("the run ends in %s without answer %d, %s", run.Outcome(), i+1, p.Format(expected))
		}
		got, err := p.Parse(answer.Bindings[0].Value)
		if err != nil || canonical(got) != canonical(expected) {
			t.Fatalf("answer %d is %s, not %s (%v)", i+1, answer, p.Format(expected), err)
		}
	}
	if !want.ended {
		return
	}
	if answer, ok := run.Next(t.Context()); ok || run.Outcome() != engine.Exhausted {
		t.Fatalf("after the last answer, the run gives %s and is %s", answer, run.Outcome())
	}
}

func TestTheMachineFollowsTheTextbook(t *testing.T) {
	for name, features := range map[string]randprog.Features{
		"pure": {Wide: true},
		"cuts": {Cuts: true},
		"both": {Cuts: true, Wide: true, Long: 5},
	} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			drawn := randprog.Programs(features).Draw(t, "program")
			query := strings.ReplaceAll(drawn.Query, "_", "W") // it is written twice in checkAnswers
			options := engine.Options{MaxSteps: 10 * maxNodes}
			p, err := engine.Load(t.Context(), options, engine.Source{Name: drawn.Name, Text: drawn.Text})
			if err != nil {
				t.Fatal(err)
			}
			goal, err := p.Parse(query)
			if err != nil {
				t.Fatal(err)
			}
			want := byTheBook(t, p, goal)
			// Where the occurs check never matters, the machine must do the same without it.
			options.OccursCheck = want.cyclic || rapid.Bool().Draw(t, "occurs check")
			p = p.WithOptions(options)
			if nodes, all := recorded(t, p, query, len(want.nodes)); !slices.Equal(nodes, want.nodes) || want.ended && !all {
				t.Fatalf("the machine visits (all: %t)\n%s\nand the textbook\n%s", all, strings.Join(nodes, "\n"), strings.Join(want.nodes, "\n"))
			}
			checkAnswers(t, p, query, want)
		}))
	}
}

func TestAnswersThatAStudentCanCheck(t *testing.T) {
	p, err := engine.Load(t.Context(), engine.Options{}, engine.Source{Name: "p.pl", Text: `
		app([], L, L).
		app([H|T], L, [H|R]) :- app(T, L, R).
		n(1). n(2). n(3).
		first(X) :- n(X), !.
		first(0).
		other(X) :- n(X), \+ first(X).
		sign(X, S) :- ( X = 1 -> S = one ; S = many ).`})
	if err != nil {
		t.Fatal(err)
	}
	for query, want := range map[string]string{
		"app(X,Y,[a])":      "app([],[a],[a]) app([a],[],[a])",
		"first(X)":          "first(1)",
		"other(X)":          "", // first(2) holds: its cut comes too late
		"n(X),sign(X,many)": "(n(2),sign(2,many)) (n(3),sign(3,many))",
		`n(X),\+X=2`:        `(n(1),\+1=2) (n(3),\+3=2)`,
		"X=f(X)":            "",
	} {
		goal, err := p.Parse(query)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, answer := range byTheBook(t, p, goal).answers {
			got = append(got, strings.ReplaceAll(p.Format(answer), " ", ""))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s gives %q, want %q", query, got, want)
		}
	}
}
