package exercise

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
)

// smallQueries returns the atoms over small terms, simplest first, then pairs of them.
func smallQueries(p *engine.Program) ([]string, error) {
	const atomsEach, pairedAtoms = 150, 16
	rules, err := p.Rules()
	if err != nil {
		return nil, err
	}
	small := smallTerms(p, rules)
	var found []engine.Term
	seen := map[string]bool{}
	for _, r := range rules {
		if !seen[r.Clause.Predicate] {
			seen[r.Clause.Predicate] = true
			found = append(found, instancesOver(r.Head, small, atomsEach)...)
		}
	}
	slices.SortStableFunc(found, func(a, b engine.Term) int { return terms.Size(a) - terms.Size(b) })
	var queries []string
	for _, atom := range found {
		queries = append(queries, p.Format(atom))
	}
	paired := found[:min(len(found), pairedAtoms)]
	for _, left := range paired {
		for _, right := range paired {
			queries = append(queries, p.Format(terms.New(",", left, right)))
		}
	}
	return queries, nil
}

// smallTerms returns the program's constants, a variable, and its functions of those.
func smallTerms(p *engine.Program, rules []engine.Rule) []engine.Term {
	const eachFunction = 4
	var arguments, constants, functions []engine.Term
	for _, r := range rules {
		for _, goal := range append([]engine.Term{r.Head}, r.Body...) {
			if p.KindOf(goal.Name, len(goal.Args)) != engine.Provided || goal.Name == "=" {
				arguments = append(arguments, goal.Args...)
			}
		}
	}
	for place := range terms.All(arguments...) {
		t, list := *place, &constants
		if len(t.Args) > 0 {
			list = &functions
		}
		if t.Kind != engine.Variable && !slices.ContainsFunc(*list, func(u engine.Term) bool { return terms.SameSymbol(u, t) }) {
			*list = append(*list, t)
		}
	}
	small := append(slices.Clone(constants), terms.Var(""))
	for _, f := range functions {
		small = append(small, instancesOver(f, constants, eachFunction)...)
	}
	return small
}

// instancesOver returns the first few ways to give some terms to a symbol as its
// arguments. A variable is named after its position.
func instancesOver(symbol engine.Term, arguments []engine.Term, limit int) []engine.Term {
	instances := []engine.Term{{Name: symbol.Name}}
	for i := range symbol.Args {
		var longer []engine.Term
		for _, prefix := range instances {
			for _, t := range arguments[:min(len(arguments), limit-len(longer))] {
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
