package exercise

import (
	"context"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics"
)

// drawLogicProgram draws four to six pure clauses about p, q and r, which p all depends
// on. With nested, some arguments are under the function symbol f.
func drawLogicProgram(r *rand.Rand, nested bool) engine.Source {
	pick := func(from ...string) string { return from[r.IntN(len(from))] }
	atom := func(predicate string, arguments ...string) string {
		argument := pick(arguments...)
		if nested && r.IntN(5) == 0 {
			argument = "f(" + argument + ")"
		}
		return predicate + "(" + argument + ")"
	}
	for {
		var clauses []string
		called := map[string]bool{}
		for _, predicate := range []string{"p", "q", "r"} {
			for range 1 + r.IntN(2) {
				goals := r.IntN(3)
				head, arguments := atom(predicate, "a", "b"), []string{"a", "b"}
				if goals > 0 && r.IntN(4) > 0 {
					head, arguments = atom(predicate, "X"), []string{"X"}
				}
				var body []string
				for range goals {
					callee := pick("p", "q", "q", "r", "r")
					body = append(body, atom(callee, arguments...))
					called[callee] = called[callee] || predicate == "p" || called[predicate] && callee != predicate
					arguments = append(arguments, arguments[0], pick("a", "b"))
				}
				if goals > 0 {
					head += " :- " + strings.Join(slices.Compact(body), ", ")
				}
				clauses = append(clauses, head+".\n")
			}
		}
		clauses = slices.Compact(clauses)
		text := strings.Join(clauses, "")
		hasFact := strings.Count(text, ":-") < len(clauses)
		if len(clauses) >= 4 && hasFact && called["q"] && called["r"] && strings.Contains(text, "a") && strings.Contains(text, "b") {
			return engine.Source{Name: "practice.pl", Text: text}
		}
	}
}

// pureVerdicts are all the pairs that a pure program can give.
var pureVerdicts = []verdictPair{
	{semantics.Success, semantics.Success},
	{semantics.Failure, semantics.Failure},
	{semantics.Loop, semantics.Success},
	{semantics.Loop, semantics.Failure},
	{semantics.Loop, semantics.Loop},
}

// generateVerdicts chooses the verdicts first, so that each pair is as likely as any other.
func generateVerdicts(ctx context.Context, r *rand.Rand) (Spec, error) {
	const fewestSteps, mostSteps = 2, 25 // so that it can be done by hand
	want, nested := pureVerdicts[r.IntN(len(pureVerdicts))], r.IntN(3) == 0
	for {
		source, query := drawLogicProgram(r, nested), []string{"p(a)", "p(b)", "p(X)"}[r.IntN(3)]
		p, err := load(ctx, source, engine.Options{})
		if err != nil {
			return Spec{}, err
		}
		got, err := judgeBoth(ctx, p, query, mostSteps)
		if err != nil {
			return Spec{}, err
		}
		if got.verdicts == want && got.steps >= fewestSteps {
			return Spec{Program: source, Fields: map[string][]string{"query": {query}}}, nil
		}
	}
}

// generateIterate draws a stage at which something happens, and that is short to write.
func generateIterate(ctx context.Context, r *rand.Rand) (Spec, error) {
	const mostAtoms = 8
	operator, stage, nested := semantics.Operators()[r.IntN(3)], 1+(1+r.IntN(4))/2, r.IntN(4) == 0
	fields := map[string][]string{"operator": {string(operator)}, "stage": {strconv.Itoa(stage)}, "atom-depth": {"1"}}
	if operator == semantics.Beta && r.IntN(3) == 0 {
		fields["direction"] = []string{"down"}
	}
	for ctx.Err() == nil {
		s := Spec{Program: drawLogicProgram(r, nested), Fields: fields}
		task, err := computeIterate(ctx, s)
		if err != nil {
			return Spec{}, err
		}
		if t := task; len(t.moved()) > 0 && len(t.members) > 1 && len(t.members) <= mostAtoms {
			return s, nil
		}
	}
	return Spec{}, ctx.Err()
}
