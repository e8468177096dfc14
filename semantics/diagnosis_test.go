package semantics_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/semantics/internal/randlogic"
)

func loadToDiagnose(t *testing.T, text string, o engine.Options) *engine.Program {
	t.Helper()
	o.MaxSteps = cmp.Or(o.MaxSteps, 10_000)
	p, err := engine.Load(t.Context(), o, engine.Source{Name: "p.pl", Text: text})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func diagnose(t *testing.T, p *engine.Program, query string, o semantics.Oracle) *semantics.Diagnosis {
	t.Helper()
	d, err := semantics.Diagnose(t.Context(), p, query, o)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func concluded(t *testing.T, d *semantics.Diagnosis) *semantics.Finding {
	t.Helper()
	f, err := d.Conclude(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func summary(f *semantics.Finding) string {
	return fmt.Sprint(f.Symptom, " ", f.Fault, " ", cmp.Or(f.Predicate, "-"), " ", cmp.Or(f.Clause, &engine.Clause{}).Number)
}

func TestPlantedBugsAreFound(t *testing.T) {
	text, err := os.ReadFile("testdata/planted.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, section := range strings.Split(string(text), "\n=== ")[1:] {
		name, rest, _ := strings.Cut(section, "\n")
		parts := strings.Split(rest, "\n? ")
		right := strings.ReplaceAll(parts[0], "\n", " ")
		for _, line := range parts[1:] {
			bug := strings.Split(strings.TrimSpace(line), " ¦ ")
			if !strings.Contains(right, bug[1]) {
				t.Fatalf("%s has no %q", name, bug[1])
			}
			spoilt := loadToDiagnose(t, strings.Replace(right, bug[1], bug[2], 1), engine.Options{})
			f := concluded(t, diagnose(t, spoilt, bug[0], semantics.Oracle{Reference: loadToDiagnose(t, right, engine.Options{})}))
			if summary(f) != bug[3] {
				t.Errorf("%s: %s\ngot %s: %s", name, line, summary(f), f.Words())
			}
		}
	}
}

// A clause of a random program is dropped, or swapped for another of the same predicate. The
// reference then says nothing that would single out the predicate by its text.
func TestTheSpoiltClauseIsBlamed(t *testing.T) {
	options, blamed := engine.Options{UnknownFails: true, OccursCheck: true, MaxSteps: 300}, map[string]int{}
	draw := func(seed uint64) []engine.Rule {
		rules, err := loadToDiagnose(t, randlogic.Program(seed, randlogic.Options{Control: true}), options).Rules()
		if err != nil {
			t.Fatal(err)
		}
		return rules
	}
	for seed := range uint64(250) {
		rules := draw(seed)
		if len(rules) == 0 {
			continue
		}
		i := rand.New(rand.NewPCG(seed, 0)).IntN(len(rules))
		victim, others := rules[i].Clause, draw(seed+10_000)
		spoilt := slices.Delete(slices.Clone(rules), i, i+1)
		if k := slices.IndexFunc(others, func(r engine.Rule) bool { return r.Clause.Predicate == victim.Predicate }); k >= 0 {
			spoilt = slices.Insert(spoilt, i, others[k])
		}
		disguised := slices.Clone(rules)
		for k := range disguised {
			disguised[k].Body = append(slices.Clone(disguised[k].Body), engine.Term{Name: "true"})
		}
		empty := loadToDiagnose(t, "", options)
		program, _ := empty.WithRules(spoilt)
		reference, _ := empty.WithRules(disguised)
		for _, query := range []string{"p", "q(X)", "r(a)", "s(X, Y)"} {
			f := concluded(t, diagnose(t, program, query, semantics.Oracle{Reference: reference}))
			if f.Fault != "false-clause" && f.Fault != "uncovered" && f.Fault != "query" {
				continue
			}
			if blamed[f.Fault]++; f.Predicate != victim.Predicate || f.Clause != nil && f.Clause.Number != victim.Number {
				t.Errorf("seed %d, %s: spoilt clause %d of %s, but %s", seed, query, victim.Number, victim.Predicate, f.Words())
			}
		}
	}
	if t.Log(blamed); blamed["false-clause"] < 10 || blamed["uncovered"] < 10 {
		t.Errorf("too few programs showed a symptom: %v", blamed)
	}
}

const countdown = `
down(0, z).
down(N, s(T)) :- N > 0, N =\= 377, M is N - 1, down(M, T).
down(377, T) :- down(376, T).`

// person answers by a rule, and returns how many questions it took.
func person(t *testing.T, d *semantics.Diagnosis, reply func(semantics.Question) semantics.Reply) (asked int) {
	t.Helper()
	for seen := map[string]bool{}; ; asked++ {
		q, err := d.Next(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if q == nil {
			return asked
		}
		if text := fmt.Sprint(q.Words, q.Answers); seen[text] {
			t.Fatalf("asked twice: %s", text)
		} else {
			seen[text] = true
		}
		if err := d.Reply(reply(*q)); err != nil {
			t.Fatal(err)
		}
	}
}

func TestAThousandCallsTakeADozenQuestions(t *testing.T) {
	d := diagnose(t, loadToDiagnose(t, countdown, engine.Options{}), "down(1000, T)", semantics.Oracle{})
	asked := person(t, d, func(q semantics.Question) semantics.Reply {
		if strings.HasPrefix(q.Atom, fmt.Sprintf("down(%d,", strings.Count(q.Atom, "s("))) {
			return semantics.Right
		}
		return semantics.Wrong
	})
	if got := summary(d.Finding()); got != "wrong false-clause down/2 3" || asked > 12 {
		t.Errorf("got %s after %d questions", got, asked)
	}
}

const twice = "twice(X, Z) :- next(X, Y), next(Y, Z).\nnext(X, Y) :- Y is X + 2."

func TestAnUnknownReplyLeavesSuspects(t *testing.T) {
	d := diagnose(t, loadToDiagnose(t, twice, engine.Options{}), "twice(1, Z)", semantics.Oracle{})
	person(t, d, func(q semantics.Question) semantics.Reply {
		if q.Predicate == "twice/2" {
			return semantics.Wrong
		}
		return semantics.DontKnow
	})
	if f := d.Finding(); summary(f) != "wrong undecided - 0" || !slices.Equal(f.Suspects, []string{"twice/2", "next/2"}) {
		t.Errorf("got %s with the suspects %v", summary(f), f.Suspects)
	}
	if !d.Undo() || person(t, d, func(semantics.Question) semantics.Reply { return semantics.Wrong }) != 1 || summary(d.Finding()) != "wrong false-clause next/2 1" {
		t.Errorf("after an undo, got %s", summary(d.Finding()))
	}
}

func TestExamplesFindTheSymptomAndAnswer(t *testing.T) {
	p := loadToDiagnose(t, "twice(X, Z) :- next(X, Y), next(Y, Y), Z = Y.\nnext(X, Y) :- Y is X + 1.", engine.Options{})
	var o semantics.Oracle
	for _, pair := range [][]string{{"next(1, Y)", "next(1, 2)"}, {"next(2, Y)", "next(2, 3)"}, {"twice(1, Z)", "twice(1, 3)"}} {
		goal, _ := p.Parse(pair[0])
		answer, _ := p.Parse(pair[1])
		o.Examples = append(o.Examples, semantics.Example{Goal: goal, Answers: []engine.Term{answer}, All: true})
	}
	d := diagnose(t, p, "", o)
	if got := summary(concluded(t, d)); d.Query() != "twice(1,Z)" || got != "missing uncovered twice/2 0" {
		t.Errorf("got %s for %s", got, d.Query())
	}
}
