package axiom_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/ground"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/randlogic"
)

func load(t *testing.T, text string) (*engine.Program, *logic.Source) {
	program := must(engine.Load(t.Context(), engine.Options{}, engine.Source{Name: "p.pl", Text: text}))
	return program, must(logic.Read(program))
}

// spell writes an axiom with every junction in brackets.
func spell(p *engine.Program, a axiom.Axiom) string {
	term := func(t *logic.Term) string { return p.Format(t.Export(a.Names)) }
	prime := map[bool]string{true: "′"}
	var formula func(axiom.Formula) string
	formula = func(f axiom.Formula) string {
		sign := [...]string{axiom.And: " ∧ ", axiom.Or: " ∨ ", axiom.Exists: "∃", axiom.ForAll: "∀", axiom.Equal: "=", axiom.Differ: "≠"}[f.Connective]
		switch {
		case f.Atom != nil:
			return term(f.Atom) + prime[f.Primed]
		case f.Left != nil:
			return term(f.Left) + sign + term(f.Right)
		case f.Vars != nil:
			return sign + a.Names[f.Vars[0]] + formula(axiom.Quantify(f.Connective, f.Vars[1:], f.Parts[0]))
		}
		var parts []string
		for _, part := range f.Parts {
			parts = append(parts, formula(part))
		}
		return "(" + strings.Join(parts, sign) + ")"
	}
	return term(a.Head()) + prime[a.Primed] + " ⇐ " + formula(a.Body)
}

// The program is the running example of Delahaye (1988, §4).
func TestSystemsOfTheRunningExample(t *testing.T) {
	program, source := load(t, "a(X) :- b(X), c(X). b(X) :- b(f(X)). b(f(a)). c(a).")
	const (
		a, b, c         = "a(x1) ⇐ ∃X(x1=X ∧ b(X) ∧ c(X))\n", "b(x1) ⇐ (∃X(x1=X ∧ b(f(X))) ∨ x1=f(a))\n", "c(x1) ⇐ x1=a\n"
		bFails, cFails  = "b(x1)′ ⇐ (∀X(x1≠X ∨ b(f(X))′) ∧ x1≠f(a))\n", "c(x1)′ ⇐ x1≠a\n"
		aFails          = "a(x1)′ ⇐ ∀X(x1≠X ∨ b(X)′ ∨ c(X)′)\n"
		aFailsInTurn    = "a(x1)′ ⇐ ∀X(x1≠X ∨ b(X)′ ∨ (b(X) ∧ c(X)′))\n"
		bSucceedsInTurn = "b(x1) ⇐ (∃X(x1=X ∧ b(f(X))) ∨ (∀X(x1≠X ∨ b(f(X))′) ∧ x1=f(a)))\n"
	)
	for _, c := range []struct {
		system func(*logic.Program) []axiom.Axiom
		want   string
	}{
		{axiom.Beta, a + b + c},
		{axiom.Delta, a + aFails + b + bFails + c + cFails},
		{axiom.Theta, a + aFailsInTurn + bSucceedsInTurn + bFails + c + cFails},
	} {
		var got strings.Builder
		for _, a := range c.system(must(source.Normal())) {
			got.WriteString(spell(program, a) + "\n")
		}
		if got.String() != c.want {
			t.Errorf("got\n%swant\n%s", &got, c.want)
		}
	}
}

// Clauses that always fail make a definition long, and change nothing else.
func TestLongDefinitionsKeepTheirOperator(t *testing.T) {
	for seed := range uint64(25) {
		text := "s(a,b) :- s(a,b).\n" + randlogic.Program(seed, randlogic.Options{Flat: true}) + "s(a,_). s(c,c). s(c,c) :- p. s(a,b).\n"
		var padding strings.Builder
		for i := range axiom.MaxLiteralClauses {
			fmt.Fprintf(&padding, "s(n%d,a) :- fail.\n", i)
		}
		_, short := load(t, text)
		_, long := load(t, text+padding.String())
		literal, pruned := axiom.Theta(must(short.Normal())), axiom.Theta(must(long.Normal()))
		want := ground.Empty(long.Signature())
		got := want
		for stage := range 4 {
			want, got = must(want.Apply(t.Context(), literal)), must(got.Apply(t.Context(), pruned))
			if !must(want.Minus(t.Context(), got)).IsEmpty() || !must(got.Minus(t.Context(), want)).IsEmpty() {
				t.Fatalf("stage %d changes in\n%s", stage+1, text)
			}
		}
	}
}
