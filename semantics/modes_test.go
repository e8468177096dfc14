package semantics_test

import (
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/semantics/internal/randlogic"
	"github.com/lucarne-lp/lucarne/testdata/randprog"
)

func loadForModes(t *testing.T, text string, o engine.Options) *engine.Program {
	t.Helper()
	p, err := engine.Load(t.Context(), o, engine.Source{Name: "modes.pl", Text: text})
	if err != nil || slices.ContainsFunc(p.Diagnostics(), func(d engine.Diagnostic) bool { return d.Skipped }) {
		t.Fatal(err, p.Diagnostics())
	}
	return p
}

func TestModesOfTheCorpus(t *testing.T) {
	expectation := regexp.MustCompile(`[%;] (\w+(?:\([io,]+\))?) (terminates|loops)( open)?`)
	files, _ := filepath.Glob("testdata/modes/*.pl")
	decided, total := 0, 0
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		common := ""
		for _, section := range strings.Split(string(text), "\n%% ")[1:] {
			name, clauses, _ := strings.Cut(section, "\n")
			if name == "common" {
				common = clauses
				continue
			}
			p := loadForModes(t, common+clauses, engine.Options{})
			for _, want := range expectation.FindAllStringSubmatch(clauses, -1) {
				mode, err := semantics.ParseMode(p, want[1])
				if err != nil {
					t.Fatal(err)
				}
				ctx := budget.With(t.Context(), budget.ForCommand())
				j, err := semantics.Terminates(ctx, p, mode)
				t.Log(name, j.Text, j.Verdict, j.Witness, (budget.ForCommand().Work-budget.Of(ctx).Left().Work)/(budget.Second/1000), j.Words)
				if total++; string(j.Verdict) == want[2] {
					decided++
				} else if err != nil || want[3] == "" || j.Verdict != semantics.ModeUnknown {
					t.Errorf("%s, %s: %s %s %s, want %s (%v)", file, name, j.Text, j.Verdict, j.Witness, want[2], err)
				}
				holdAgainstRuns(t, p, j, 100_000)
			}
		}
	}
	if t.Logf("%d of %d decided", decided, total); total == 0 {
		t.Error("the corpus is missing")
	}
}

func TestModesOfRandomPrograms(t *testing.T) {
	counts := map[semantics.ModeVerdict]int{}
	for seed := range uint64(100) {
		text := randlogic.Program(seed, randlogic.Options{Pairs: seed%2 == 0, Control: seed%3 == 0})
		p := loadForModes(t, text, engine.Options{UnknownFails: true, OccursCheck: seed%5 == 0})
		all, err := semantics.Modes(budget.With(t.Context(), budget.Limits{Work: budget.Second / 10}), p)
		if err != nil {
			t.Fatal(err)
		}
		for _, predicate := range all {
			for _, j := range predicate.Modes {
				counts[j.Verdict]++
				if holdAgainstRuns(t, p, j, 20_000); t.Failed() {
					t.Fatal(text)
				}
			}
		}
	}
	if t.Log(counts); counts[semantics.ModeTerminates] < 100 || counts[semantics.ModeLoops] < 100 {
		t.Errorf("too few verdicts to test: %v", counts)
	}
}

func TestModesOfRandomImpurePrograms(t *testing.T) {
	programs := randprog.Programs(randprog.Features{Control: true, Arithmetic: true, Assert: true, Wide: true})
	for seed := range 40 {
		text := programs.Example(seed).Text
		p := loadForModes(t, text, engine.Options{})
		all, err := semantics.Modes(budget.With(t.Context(), budget.Limits{Work: budget.Second / 20}), p)
		if err != nil {
			t.Fatal(err)
		}
		for _, predicate := range all {
			for _, j := range predicate.Modes {
				if holdAgainstRuns(t, p, j, 20_000); t.Failed() {
					t.Fatal(text)
				}
			}
		}
	}
}

// holdAgainstRuns checks that a witness has its mode and outlasts a run, and that
// random queries of a mode that terminates end within so many steps.
func holdAgainstRuns(t *testing.T, p *engine.Program, j semantics.ModeJudgement, steps int64) {
	t.Helper()
	o := p.Options()
	ends := func(query engine.Term) bool {
		run, err := p.WithOptions(o).RunTerm(engine.Term{Name: ",", Args: []engine.Term{query, {Name: "fail"}}}, engine.RunOptions{})
		if err != nil {
			t.Fatal(err)
		}
		run.Next(budget.With(context.Background(), budget.Limits{Work: 200 * o.MaxSteps}))
		return run.Outcome() != engine.StepLimit
	}
	switch j.Verdict {
	case semantics.ModeLoops:
		o.MaxSteps = 3000
		witness, err := p.Parse(j.Witness)
		has := semantics.ModeOf(witness)
		for i, letter := range j.Mode.Args {
			if err != nil || has.Name != j.Mode.Name || letter == 'i' && has.Args[i] != 'i' {
				t.Fatalf("%s is not of the mode %s: %v", j.Witness, j.Text, err)
			}
		}
		if ends(witness) {
			t.Errorf("%s is said to loop, but ends", j.Witness)
		}
	case semantics.ModeTerminates:
		o.MaxSteps, o.OccursCheck = steps, o.OccursCheck || j.OccursCheck
		g := newQueries(t, p)
		for range 20 {
			if query := g.of(j); !ends(query) {
				t.Errorf("%s is said to terminate, but %s runs on", j.Text, p.Format(query))
			}
		}
	}
}

// queries draws arguments from the terms in the heads of a program, so that they get past them.
type queries struct {
	*rand.Rand
	rules    []engine.Rule
	patterns []engine.Term
}

func newQueries(t *testing.T, p *engine.Program) queries {
	rules, err := p.Rules()
	if err != nil {
		t.Fatal(err)
	}
	g := queries{Rand: rand.New(rand.NewPCG(1, 2)), rules: rules, patterns: []engine.Term{{Name: "a"}}}
	for _, rule := range rules {
		g.patterns = append(g.patterns, rule.Head.Args...)
	}
	return g
}

func (g queries) of(j semantics.ModeJudgement) engine.Term {
	query := engine.Term{Name: j.Mode.Name}
	for i, letter := range j.Mode.Args {
		var own []engine.Term
		for _, rule := range g.rules {
			if rule.Head.Name == j.Mode.Name && len(rule.Head.Args) == len(j.Mode.Args) {
				own = append(own, rule.Head.Args[i])
			}
		}
		arg := g.term(own, 2, letter == 'o')
		if slices.Contains(j.Integers, i+1) {
			arg = engine.Term{Kind: engine.Number, Name: []string{"-3", "-1", "0", "1", "2", "7", "12"}[g.IntN(7)]}
		}
		query.Args = append(query.Args, arg)
	}
	return query
}

func (g queries) term(own []engine.Term, depth int, open bool) engine.Term {
	if open && g.IntN(2) == 0 {
		return engine.Term{Kind: engine.Variable, Name: []string{"A", "B", "C", "D"}[g.IntN(4)]}
	}
	for {
		from := own
		if len(own) == 0 || g.IntN(4) == 0 {
			from = g.patterns
		}
		if t := from[g.IntN(len(from))]; t.Kind != engine.Variable && (depth > 0 || len(t.Args) == 0) {
			return g.filled(t, own, depth-1, open)
		}
	}
}

func (g queries) filled(t engine.Term, own []engine.Term, depth int, open bool) engine.Term {
	if t.Kind == engine.Variable {
		return g.term(own, depth, open)
	}
	t.Args = slices.Clone(t.Args)
	for i, arg := range t.Args {
		t.Args[i] = g.filled(arg, own, depth, open)
	}
	return t
}

func FuzzParseMode(f *testing.F) {
	p, err := engine.Load(f.Context(), engine.Options{}, engine.Source{Name: "p.pl", Text: "app([], L, L).\n'a b'(_).\ngo."})
	if err != nil {
		f.Fatal(err)
	}
	for _, seed := range []string{"app(i,o,o)", "app(+, -, ?).", "'a b'(i)", "go", "app(", "(i)"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if m, err := semantics.ParseMode(p, text); err == nil {
			if again, err := semantics.ParseMode(p, m.Format(p)); err != nil || again != m {
				t.Errorf("%q is read as %v, and then as %v, %v", text, m, again, err)
			}
		}
	})
}
