package reference

import (
	"context"
	"slices"
	"strconv"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/semantics"
)

// listingFault catches a program that lists the answers of the tests: it fails on a further
// query. Only a program that computes nothing is tried on those, since they may lie outside
// what the exercise asks for, where a right program is free to differ from the reference.
func (s *Suite) listingFault(ctx context.Context, p *engine.Program) *Fault {
	if !s.isListing(p) {
		return nil
	}
	for _, query := range s.further {
		if _, outcome := attempt(ctx, p, query); outcome == engine.Exhausted {
			return &Fault{
				Reason: "Your program passes the tests that are shown, but is not general enough: " + wording.Quote(query) + " should succeed too.",
				Detail: explain(ctx, p, query, semantics.Failure),
			}
		}
	}
	return nil
}

// attempt makes a short search for one answer. The outcome says why there is none.
func attempt(ctx context.Context, p *engine.Program, query string) (bool, engine.Outcome) {
	run, err := within(p, shortSteps).Run(query, engine.RunOptions{})
	if err != nil {
		return false, engine.Raised
	}
	if _, ok := run.Next(ctx); ok {
		return true, engine.Unfinished
	}
	return false, run.Outcome()
}

// isListing reports whether a program has no recursion, and calls nothing but itself and unification.
func (s *Suite) isListing(p *engine.Program) bool {
	rules, err := p.Rules()
	if err != nil {
		return false
	}
	calls := map[string][]string{}
	for _, r := range rules {
		if !s.isOwn(r.Clause) {
			continue
		}
		called := calls[terms.Indicator(r.Head)]
		for pending := slices.Clone(r.Body); len(pending) > 0; pending = pending[1:] {
			switch name := terms.Indicator(pending[0]); name {
			case ",/2", ";/2", "->/2":
				pending = append(pending, pending[0].Args...)
			case "=/2", "==/2", "!/0", "true/0", "fail/0", "false/0":
			default:
				called = append(called, name)
			}
		}
		calls[terms.Indicator(r.Head)] = called
	}
	listed := map[string]bool{}
	for before := -1; before < len(listed); {
		before = len(listed)
		for predicate := range calls {
			if !slices.ContainsFunc(calls[predicate], func(callee string) bool { return !listed[callee] }) {
				listed[predicate] = true
			}
		}
	}
	return len(listed) == len(calls)
}

// furtherQueries derives queries on which the reference succeeds from each test: by changing
// one constant, and by letting the reference choose one argument, or all of them.
func (s *Suite) furtherQueries(ctx context.Context) (queries []string) {
	const constantsChanged, answersTaken, searchSteps = 4, 8, 200
	p := s.reference
	seen := map[string]bool{}
	add := func(t engine.Term) {
		if query := p.Format(t); !seen[query] {
			seen[query] = true
			if ok, _ := attempt(ctx, p, query); ok {
				queries = append(queries, query)
			}
		}
	}
	for _, test := range s.Tests {
		query, err := p.Parse(test.Query)
		if err != nil {
			continue
		}
		changed := 0
		for t := range terms.All(query.Args...) {
			if other, ok := otherConstant(*t); ok && changed < constantsChanged {
				*t, other = other, *t
				add(query)
				*t, changed = other, changed+1
			}
		}
		for _, open := range openings(query) {
			for _, node := range answerNodes(ctx, within(p, searchSteps), p.Format(open), answersTaken) {
				if _, instance, err := node.Terms(); err == nil {
					add(instance)
				}
			}
		}
	}
	return queries
}

func otherConstant(t engine.Term) (engine.Term, bool) {
	if n, err := strconv.Atoi(t.Name); err == nil && t.Kind == engine.Number {
		return engine.Term{Kind: engine.Number, Name: strconv.Itoa(n + 1)}, true
	}
	return engine.Term{Name: "other"}, t.Kind == engine.Functor && len(t.Args) == 0 && t.Name != "[]" && t.Name != "nil"
}

// openings returns an atom with a new variable for each argument in turn, then for all of them.
func openings(atom engine.Term) (open []engine.Term) {
	if len(atom.Conjuncts()) > 1 {
		return nil
	}
	all := engine.Term{Name: atom.Name}
	for i := range atom.Args {
		one := engine.Term{Name: atom.Name, Args: slices.Clone(atom.Args)}
		one.Args[i] = engine.Term{Kind: engine.Variable, Name: "_V" + strconv.Itoa(i)}
		open, all.Args = append(open, one), append(all.Args, one.Args[i])
	}
	return append(open, all)
}
