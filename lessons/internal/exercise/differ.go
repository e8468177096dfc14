package exercise

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
)

func init() { register("differ", Kind{Optional: sideNames[:], New: newDifferTask}) }

// A differTask asks for a query on which the two interpreters differ.
type differTask struct {
	source  engine.Source
	program *engine.Program
	want    verdictPair // "" where any verdict will do
	example ruling
}

func newDifferTask(ctx context.Context, s Spec) (_ Task, err error) {
	t := differTask{source: s.Program}
	for side, name := range sideNames {
		if word := s.Field(name); word != "" {
			if t.want[side], err = readVerdict(word); err != nil {
				return nil, fmt.Errorf("in the field %q, %w", name, err)
			}
		}
	}
	if t.want[standardSide] != "" && t.want[standardSide] == t.want[fairSide] {
		return nil, errors.New("the two verdicts must differ")
	}
	if t.program, err = load(ctx, s.Program, engine.Options{}); err != nil {
		return nil, err
	}
	candidates, err := smallQueries(t.program)
	if err != nil {
		return nil, err
	}
	const searchSteps = 150
	for _, query := range candidates {
		r, err := judgeBoth(ctx, t.program, query, searchSteps)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err == nil && t.objection(r) == "" {
			t.example = r
			return t, nil
		}
	}
	return nil, fmt.Errorf("none of %d small queries has such verdicts; add a predicate whose call has them, and see lucarne compare", len(candidates))
}

// smallQueries returns the atoms over small terms, simplest first, then pairs of them.
func smallQueries(p *engine.Program) ([]string, error) {
	const atomsEach, pairedAtoms = 150, 16
	rules, err := p.Rules()
	if err != nil {
		return nil, err
	}
	terms := smallTerms(p, rules)
	var found []engine.Term
	seen := map[string]bool{}
	for _, r := range rules {
		if !seen[r.Clause.Predicate] {
			seen[r.Clause.Predicate] = true
			found = append(found, instancesOver(r.Head, terms, atomsEach)...)
		}
	}
	slices.SortStableFunc(found, func(a, b engine.Term) int { return symbolCount(a) - symbolCount(b) })
	var queries []string
	for _, atom := range found {
		queries = append(queries, p.Format(atom))
	}
	paired := found[:min(len(found), pairedAtoms)]
	for _, left := range paired {
		for _, right := range paired {
			queries = append(queries, p.Format(engine.Term{Name: ",", Args: []engine.Term{left, right}}))
		}
	}
	return queries, nil
}

// smallTerms returns the program's constants, a variable, and its functions of those.
func smallTerms(p *engine.Program, rules []engine.Rule) []engine.Term {
	const eachFunction = 4
	var pending, constants, functions []engine.Term
	for _, r := range rules {
		for _, goal := range append([]engine.Term{r.Head}, r.Body...) {
			if p.KindOf(goal.Name, len(goal.Args)) != engine.Provided || goal.Name == "=" {
				pending = append(pending, goal.Args...)
			}
		}
	}
	for ; len(pending) > 0; pending = append(pending[1:], pending[0].Args...) {
		t, list := pending[0], &constants
		if len(t.Args) > 0 {
			list = &functions
		}
		if t.Kind != engine.Variable && !slices.ContainsFunc(*list, func(u engine.Term) bool { return u.Name == t.Name && len(u.Args) == len(t.Args) }) {
			*list = append(*list, t)
		}
	}
	terms := append(slices.Clone(constants), engine.Term{Kind: engine.Variable})
	for _, f := range functions {
		terms = append(terms, instancesOver(f, constants, eachFunction)...)
	}
	return terms
}

// instancesOver returns the first few ways to give some terms to a symbol as its
// arguments. A variable is named after its position.
func instancesOver(symbol engine.Term, terms []engine.Term, limit int) []engine.Term {
	instances := []engine.Term{{Name: symbol.Name}}
	for i := range symbol.Args {
		var longer []engine.Term
		for _, prefix := range instances {
			for _, t := range terms[:min(len(terms), limit-len(longer))] {
				if t.Kind == engine.Variable {
					t.Name = "_" + string(rune('A'+i%26))
				}
				longer = append(longer, engine.Term{Name: symbol.Name, Args: append(slices.Clone(prefix.Args), t)})
			}
		}
		instances = longer
	}
	return instances
}

func symbolCount(t engine.Term) (count int) {
	for pending := []engine.Term{t}; len(pending) > 0; pending = append(pending[1:], pending[0].Args...) {
		count++
	}
	return count
}

// objection says why a ruling is no answer, or returns "".
func (t differTask) objection(r ruling) string {
	standard, fair := r.verdicts[standardSide], r.verdicts[fairSide]
	if err := r.unproved(); err != nil {
		return "This cannot be marked, as " + err.Error() + ". Try a smaller query."
	} else if standard == fair {
		return fmt.Sprintf("On %s they agree: each of them %s.%s", r.query, verdictVerbs[fair], r.reasons[standardSide])
	}
	for side, want := range t.want {
		if want != "" && want != r.verdicts[side] {
			return fmt.Sprintf("They differ on %s (%s), but the verdict of the %s interpreter should be %s.", r.query, r.verdicts, sideNames[side], want)
		}
	}
	return ""
}

func (t differTask) Question() Question {
	text := "Find a query on which the standard interpreter and the fair one have different verdicts"
	var wishes []string
	for side, want := range t.want {
		if want != "" {
			wishes = append(wishes, fmt.Sprintf("the %s one %s", sideNames[side], verdictVerbs[want]))
		}
	}
	if wishes != nil {
		text += ": " + strings.Join(wishes, " and ")
	}
	return Question{Text: text + ".", Program: t.source.Text, Advice: "Write a query of one goal or more, with or without variables."}
}

func (t differTask) Solution() Solution {
	return Solution{t.example.query, t.example.explanation(), t.example.demo(t.source, t.example.query)}
}

func (t differTask) Check(ctx context.Context, answer string) (Feedback, error) {
	f, _, err := t.checkSubmission(ctx, Submission{Source: engine.Source{Text: answer}})
	return f, err
}

func (t differTask) checkSubmission(ctx context.Context, s Submission) (f Feedback, limit engine.Outcome, err error) {
	answer := s.Source.Text
	if strings.TrimSpace(answer) == "" {
		return Feedback{Reason: "There is no query yet."}, "", ctx.Err()
	}
	query, err := t.program.Parse(answer)
	if d, ok := errors.AsType[engine.Diagnostic](err); ok {
		return Feedback{Reason: fmt.Sprintf("The query cannot be read at column %d: %s.", d.Column, strings.TrimSuffix(d.Message, "."))}, "", ctx.Err()
	}
	if !slices.ContainsFunc(query.Conjuncts(), func(goal engine.Term) bool {
		return goal.Kind == engine.Functor && (t.program.KindOf(goal.Name, len(goal.Args)) != engine.Provided || goal.Name == ";" || goal.Name == `\+`)
	}) {
		return Feedback{Reason: "The query must call a predicate of the program."}, "", ctx.Err()
	}
	r, err := judgeBoth(ctx, t.program, answer, cmp.Or(s.MaxSteps, verdictSteps))
	if err != nil {
		return Feedback{Reason: "The query cannot be run: " + err.Error()}, "", ctx.Err()
	}
	if objection := t.objection(r); objection != "" {
		if r.unproved() != nil {
			limit = engine.StepLimit
		}
		return Feedback{Reason: objection}, limit, nil
	}
	return Feedback{Correct: true, Reason: r.explanation()}, "", nil
}
