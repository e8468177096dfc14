package render_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
)

// randomWhyProgram defines p, q and r, and returns a query on them.
func randomWhyProgram(r *rand.Rand, impure bool) (program, query string) {
	pick := func(from ...string) string { return from[r.IntN(len(from))] }
	argument := func() string { return "(" + pick("X", "X", "Y", "_", "a", "b", "f(X)", "f(a)") + ")" }
	goal := func() string {
		call := pick("p", "q", "r") + argument()
		if impure && r.IntN(4) == 0 {
			return pick("!", `\+ `+call, "var(X)", `X \= a`, "("+call+" -> X = a ; X = b)")
		}
		return call
	}
	for _, name := range []string{"p", "q", "r"} {
		for range 1 + r.IntN(2) {
			program += name + argument()
			for i := range r.IntN(3) {
				program += []string{" :- ", ", "}[i] + goal()
			}
			program += ".\n"
		}
	}
	return program, "p" + argument() + ", " + goal()
}

// shownFragments reads the Prolog back from the text of an explanation.
func shownFragments(text string) (queries, programs []string) {
	for _, block := range strings.Split(text, "\n    ?- ")[1:] {
		query, rest, _ := strings.Cut(block, "\n\n")
		program := ":- dynamic p/1, q/1, r/1.\n"
		for line := range strings.Lines(rest) {
			if line != "\n" && line[0] != ' ' {
				break
			}
			program += line
		}
		queries, programs = append(queries, query+"\n"), append(programs, program)
	}
	return queries, programs
}

func TestShownFragmentsBehaveAsSaid(t *testing.T) {
	load := func(text string) *engine.Program {
		p, err := engine.Load(t.Context(), engine.Options{MaxSteps: 2000, OccursCheck: true}, engine.Source{Name: "p.pl", Text: text})
		if err != nil {
			t.Fatal(err)
		}
		return p
	}
	run := func(program, query string) (found int, outcome engine.Outcome) {
		p := load(program)
		r, err := p.WithOptions(engine.Options{MaxSteps: 4000, OccursCheck: true}).Run(query, engine.RunOptions{})
		if err != nil {
			t.Fatalf("%s: %v", query, err)
		}
		for _, ok := r.Next(t.Context()); ok; _, ok = r.Next(t.Context()) {
			if found++; found == 100 {
				break
			}
		}
		return found, r.Outcome()
	}
	seen := map[string]int{}
	for seed := range uint64(150) {
		program, query := randomWhyProgram(rand.New(rand.NewPCG(seed, 1)), seed%2 == 1)
		x, err := semantics.Why(t.Context(), load(program), query, engine.Strategy{})
		if err != nil {
			t.Fatal(err)
		}
		var text strings.Builder
		if err := render.Why(t.Context(), &text, x, "text", render.Options{MaxNodes: 10}); err != nil {
			t.Fatal(err)
		}
		check := func(claim string, holds bool) {
			if seen[claim]++; !holds {
				t.Errorf("seed %d: it is false that %s\n%s\n%s", seed, claim, program, &text)
			}
		}
		queries, programs := shownFragments(text.String())
		if said := text.String(); strings.Contains(said, "general query fails too") {
			found, outcome := run(":- dynamic p/1, q/1, r/1.\n"+program, queries[0])
			check("the more general query fails", found == 0 && outcome == engine.Exhausted)
		} else if strings.Contains(said, "as general as") || strings.Contains(said, "slice still loops") {
			found, outcome := run(programs[0], queries[0])
			if x.Verdict == semantics.Failure {
				check("the generalisation fails", found == 0 && outcome == engine.Exhausted)
			} else {
				check("the slice loops", found == 0 && outcome == engine.StepLimit)
			}
		}
		if x.Reordering != nil {
			// Only the predicates that changed are shown.
			changed := programs[len(programs)-1]
			lines := slices.DeleteFunc(strings.SplitAfter(program, "\n"), func(line string) bool {
				return line != "" && strings.Contains(changed, fmt.Sprintf("\n    %c(", line[0]))
			})
			found, outcome := run(changed+strings.Join(lines, ""), queries[len(queries)-1])
			if x.Reordering.Ends {
				check("the reordering ends", outcome == engine.Exhausted && found == x.Reordering.Found)
			} else {
				check("the reordering answers", found > 0)
			}
		}
	}
	if len(seen) < 5 {
		t.Errorf("the programs tried only %v", seen)
	}
}
