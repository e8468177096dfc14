package engine_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/testdata/randprog"
)

// proofChecker holds if the atoms are an instance of one way through a body.
const proofChecker = `
instance_of(Clause, Goal, Atoms) :-
    copy_term(Clause, Copy),
    ( Copy = (Head :- Body) -> way(Body, Way, []) ; Head = Copy, Way = [] ),
    subsumes_term(Head-Way, Goal-Atoms).
way((A, B)) --> !, way(A), way(B).
way((A ; B)) --> !, ( way(A) ; way(B) ).
way((A -> B)) --> !, way(A), way(B).
way((A *-> B)) --> !, way(A), way(B).
way(!) --> !.
way(Atom) --> [Atom].
`

func TestEachAtomOfAProofIsAnInstanceOfItsClause(t *testing.T) {
	checker := loadText(t, proofChecker, engine.Options{})
	check := func(t *rapid.T, clause, goal string, children []*engine.Proof) {
		var atoms []string
		for _, child := range children {
			atoms = append(atoms, "("+child.Goal(0)+")")
		}
		query := fmt.Sprintf("instance_of((%s), (%s), [%s])", clause, goal, strings.Join(atoms, ", "))
		if answers, _ := search(t, checker, query, engine.Strategy{}, 1); len(answers) == 0 {
			t.Fatal("false: ", query)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		drawn := randprog.Programs(randprog.Features{Control: rapid.Bool().Draw(t, "control")}).Draw(t, "program")
		p := loadText(t, drawn.Text, engine.Options{MaxSteps: 40, OccursCheck: true})
		order := rapid.SampledFrom(everyStrategy()).Draw(t, "strategy").Search
		for _, s := range everyStrategy() {
			if s.Search != order {
				continue
			}
			trace, err := p.Trace(drawn.Query, engine.TraceOptions{Strategy: s, MaxAnswers: 2})
			if err != nil {
				t.Fatal(err)
			}
			growTo(t, trace, 300)
			for _, success := range trace.Answers() {
				_, query, _ := success.Terms()
				todo := success.Proof()
				check(t, fmt.Sprintf("(%s) :- %[1]s", p.Format(query)), p.Format(query), todo)
				for ; len(todo) > 0; todo = append(todo[1:], todo[0].Children...) {
					proof := todo[0]
					clause := map[engine.ProofKind]string{engine.ProvedByNegation: `\+ _`}[proof.Kind]
					if c, ok := proof.Step().Clause(); ok {
						clause = strings.TrimSuffix(c.Text, ".")
					}
					if clause != "" {
						check(t, clause, proof.Goal(0), proof.Children)
					}
				}
			}
		}
	})
}

func proofText(proofs []*engine.Proof) string {
	var parts []string
	for _, p := range proofs {
		part := p.Goal(0) + " " + string(p.Kind)
		if p.Woken {
			part += " woken"
		}
		if len(p.Children) > 0 {
			part += " {" + proofText(p.Children) + "}"
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, "; ")
}

func firstSuccess(t *testing.T, p *engine.Program, query string, s engine.Strategy) engine.Node {
	trace, err := p.Trace(query, engine.TraceOptions{Strategy: s})
	for err == nil && trace.Grow(t.Context()) {
		if answers := trace.Answers(); len(answers) > 0 {
			return answers[0]
		}
	}
	t.Fatalf("%s has no answer under %v: %v", query, s, err)
	return engine.Node{}
}

func TestProofsOfWhatIsNotAClause(t *testing.T) {
	p := loadText(t, ":- table t/1. t(1). a(1). b(2). c(1) :- b(_). boom :- a(_), throw(up).", engine.Options{})
	for query, want := range map[string]string{
		`a(X), \+ b(X)`:                 `a(1) clause; \+b(1) negation`,
		`not(a(2))`:                     `not(a(2)) built-in {\+a(2) negation}`,
		`append([X], [], [1])`:          `append([1],[],[1]) library`,
		`t(X)`:                          `t(1) table`,
		`call(a, X), b(Y)`:              `call(a,1) built-in {a(1) clause}; b(2) clause`,
		`findall(X, a(X), [_])`:         `findall(X,a(X),[1]) built-in`,
		`catch(a(X), _, b(X))`:          `catch(a(1),_A,b(1)) built-in {a(1) clause}`,
		`catch((a(_),boom), E, b(X))`:   `catch((a(_A),boom),up,b(2)) recovery {b(2) clause}`,
		`( a(2) -> a(X) ; b(X), ! )`:    `b(2) clause`,
		`freeze(X, (a(X), b(_))), c(X)`: `freeze(1,(a(1),b(2))) built-in; c(1) clause {a(1) clause woken; b(2) clause woken; b(2) clause}`,
		`catch(catch(boom,x,a(1)),_,!)`: `catch(catch(boom,x,a(1)),up,!) recovery`,
		`!`:                             ``,
	} {
		for _, s := range everyStrategy() {
			if got := proofText(firstSuccess(t, p, query, s).Proof()); got != want {
				t.Errorf("%s under %v:\n got %s\nwant %s", query, s, got, want)
				break
			}
		}
	}
}

func TestOnlyASuccessHasAProof(t *testing.T) {
	success := firstSuccess(t, loadText(t, "a. b.", engine.Options{}), "a, b", engine.Strategy{})
	if proofs := success.Parent().Proof(); proofs != nil {
		t.Errorf("an inner node has the proof %s", proofText(proofs))
	}
}
