package semantics

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
)

// ExamplesOf returns what the tests of p, passing or failing, say about single calls of its predicates.
func ExamplesOf(p *engine.Program, results []engine.TestResult) (examples []Example) {
	for _, r := range results {
		if e, ok := ExampleOf(p, r); ok {
			examples = append(examples, e)
		}
	}
	return examples
}

// ExampleOf reads a test whose body is one call of a predicate of p, perhaps followed by cuts and a
// comparison. It fails for any other, and for one that ran after the program's clauses were changed.
func ExampleOf(p *engine.Program, r engine.TestResult) (Example, bool) {
	body, wanted, ok := r.Terms()
	if !ok || r.Changed || r.Status != engine.TestPassed && r.Status != engine.TestFailed {
		return Example{}, false
	}
	goals := body.Conjuncts()
	call, rest := goals[0], slices.DeleteFunc(slices.Clone(goals[1:]), func(g engine.Term) bool { return g.Name == "!" })
	inBody := len(rest) == 1 && r.Expect == engine.ExpectTrue && wanted.Name == "true"
	if inBody {
		wanted, rest = rest[0], nil
	}
	expect := r.Expect
	if call.Name == `\+` && len(call.Args) == 1 && expect == engine.ExpectTrue && wanted.Name == "true" {
		call, expect = call.Args[0], engine.ExpectFail
	}
	if kind := p.KindOf(call.Name, len(call.Args)); len(rest) > 0 || call.Kind != engine.Functor || kind == engine.Provided || kind == engine.Undefined {
		return Example{}, false
	}
	e := Example{Goal: call, All: true}
	switch {
	case expect == engine.ExpectFail:
	case expect == engine.ExpectThrows, wanted.Name == "=:=" && r.Status == engine.TestPassed: // 2.0 passes for 2
		return e, false
	case expect == engine.ExpectTrue && wanted.Name == "true":
		e.Answers, e.All = []engine.Term{call}, false
	case len(wanted.Args) != 2 || !slices.Contains([]string{"==", "=", "=@=", "=:="}, wanted.Name):
		return e, false
	case expect == engine.ExpectTrue:
		// Only the option insists on the first answer, and a test that passes may never have seen the others.
		e.All = !inBody && !r.Nondet && len(goals) == 1 && r.Status == engine.TestFailed
		e.Answers = []engine.Term{answerOf(call, wanted.Args[0], wanted.Args[1], wanted.Name)}
	default:
		list := wanted.Args[1]
		for ; list.Name == "." && len(list.Args) == 2; list = list.Args[1] {
			e.Answers = append(e.Answers, answerOf(call, wanted.Args[0], list.Args[0], wanted.Name))
		}
		if e.All = len(goals) == 1; list.Name != "[]" {
			return e, false
		}
	}
	return e, !slices.ContainsFunc(e.Answers, hasVariable)
}

// answerOf returns the instance of a call for which a template has a value, or else a variable.
func answerOf(call, template, value engine.Term, comparison string) engine.Term {
	if !hasVariable(template) {
		template, value = value, template
	}
	values, ok := Match(template, value)
	if !ok || comparison == "=:=" && value.Kind != engine.Number {
		return engine.Term{Kind: engine.Variable}
	}
	return substituted(call, values)
}

func substituted(t engine.Term, values map[string]engine.Term) engine.Term {
	if value, ok := values[t.Name]; ok && t.Kind == engine.Variable {
		return value
	}
	t.Args = slices.Clone(t.Args)
	for i, arg := range t.Args {
		t.Args[i] = substituted(arg, values)
	}
	return t
}

func hasVariable(t engine.Term) bool {
	return t.Kind == engine.Variable || slices.ContainsFunc(t.Args, hasVariable)
}
