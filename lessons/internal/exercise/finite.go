package exercise

import (
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
)

// finiteTrees runs a program as its axioms read it.
var finiteTrees = engine.Options{OccursCheck: true, UnknownFails: true}

// onFiniteTrees adds the directives that a pure program may need to run in the tracer
// as it does with [finiteTrees].
func onFiniteTrees(source engine.Source, p *engine.Program) engine.Source {
	if p.Options().Dialect != engine.Edinburgh {
		return source
	}
	undefined, cyclic := needsOfFiniteTrees(p)
	if undefined {
		source.Text += "\n:- set_prolog_flag(unknown, fail).\n"
	}
	if cyclic {
		source.Text += "\n:- set_prolog_flag(occurs_check, true).\n"
	}
	return source
}

// needsOfFiniteTrees reports whether a program may call an undefined predicate, and whether it may make a cycle.
func needsOfFiniteTrees(p *engine.Program) (undefined, cyclic bool) {
	rules, _ := p.Rules() // A pure program has its rules.
	for _, r := range rules {
		cyclic = cyclic || repeatsVariable(r.Head)
		for _, goal := range terms.Goals(r.Body...) {
			kind := p.KindOf(goal.Name, len(goal.Args))
			undefined = undefined || kind == engine.Undefined
			cyclic = cyclic || kind == engine.Provided && len(goal.Args) > 0
		}
	}
	return undefined, cyclic
}

func repeatsVariable(t engine.Term) bool {
	seen := map[string]bool{}
	for v := range terms.All(t) {
		if v.Kind == engine.Variable {
			if seen[v.Name] {
				return true
			}
			seen[v.Name] = true
		}
	}
	return false
}
