package reference

import (
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

// A spoiled is one clause of the reference with a mistake in it.
type spoiled struct {
	rule     *engine.Rule // nil if the clause is dropped
	old, new engine.Term  // the head or the goal; a goal that is dropped has no new one
}

// flips gives the tests that a student might write for another.
var flips = map[string][]string{
	"<": {"=<", ">="}, "=<": {"<", ">"}, ">": {">=", "=<"}, ">=": {">", "<"}, "=:=": {`=\=`, ">=", "=<"}, `=\=`: {"=:=", "<", ">"},
	"=": {`\=`}, `\=`: {"="}, "==": {`\==`}, `\==`: {"=="}, "dif": {"="}, "@<": {"@=<"}, "@=<": {"@<"}, "@>": {"@>="}, "@>=": {"@>"},
	"+": {"-", "*"}, "-": {"+"}, "*": {"+"},
}

// Escapes spoils the reference, and returns an error for each version that passes although it has other answers.
func (s *Suite) Escapes(ctx context.Context) (escapes []error) {
	const wildCount, mostEscapes = 150, 12
	if s.reference == nil {
		return nil
	}
	wild := sync.OnceValue(func() []*Test {
		return derivation{Suite: s, admits: func(call engine.Term) bool { return s.shapeOf(call).hasMode(call, anyTest) }, keeps: func(ctx context.Context, t *Test) bool { return s.isSteadfast(ctx, s.shapeOf(t.term), t) }, wild: true}.derive(budget.Share(ctx, 0.25), wildCount)
	})
	rules, _ := s.reference.Rules() // Without them there is nothing to spoil.
	for i, r := range rules {
		if !s.isOwn(r.Clause) || !s.model.calls[terms.Indicator(r.Head)] {
			continue
		}
		for _, version := range s.spoilings(r) {
			if len(escapes) == mostEscapes || budget.Of(ctx).Poll() != nil {
				return escapes
			}
			changed := slices.Delete(slices.Clone(rules), i, i+1)
			if version.rule != nil {
				changed = slices.Insert(changed, i, *version.rule)
			}
			p, err := s.reference.WithRules(changed)
			if err != nil {
				continue
			}
			if c, ctx := (&candidate{Program: p}), budget.Share(ctx, 0.1); s.passes(ctx, c) {
				if remedy := s.remedy(ctx, c, wild()); !remedy.IsZero() {
					escapes = append(escapes, field.Error{Name: "reference", Line: r.Clause.Start.Line, Err: words.Errorf("%s, but %s", s.stillPasses(version), remedy)})
				}
			}
		}
	}
	return escapes
}

func (s *Suite) stillPasses(v spoiled) words.Message {
	text := func(t engine.Term) words.Term { return wording.Term(s.reference.Format(t)) }
	switch {
	case v.rule == nil:
		return words.New("the reference still passes without this clause")
	case v.new.Name == "":
		return words.New("the reference still passes without the goal %s", text(v.old))
	}
	return words.New("the reference still passes with %s in place of %s", text(v.new), text(v.old))
}

// passes is [Suite.Check] without the reasons, for a program that is much like the reference.
func (s *Suite) passes(ctx context.Context, c *candidate) bool {
	return !slices.ContainsFunc(s.queries(), func(test *Test) bool { t := trial{s, c, test}; return t.run(ctx, t.short()) != nil }) &&
		!slices.ContainsFunc(s.runUnits(ctx, c), func(r engine.TestResult) bool { return unitFault(r) != nil }) &&
		s.counterExample(ctx, c, s.reach(c)) == nil && budget.Of(ctx).Poll() == nil
}

// remedy says where a program has other answers than the reference, if it finds a place.
func (s *Suite) remedy(ctx context.Context, c *candidate, tests []*Test) words.Message {
	differs := func(c *candidate, test *Test) bool {
		t := trial{s, c, test}
		f := t.run(ctx, t.short())
		return f != nil && (f.Kind == WrongAnswer || f.Kind == MissingAnswer || f.Kind == WrongOutput)
	}
	for _, test := range tests {
		if differs(c, test) {
			return words.New("it then differs on %s; add such a query", wording.Term(test.Query))
		}
	}
	for _, omission := range s.omissions() {
		for changed, test := range s.onFacts(ctx, c, omission) {
			if differs(changed, test) {
				return words.New("it would then differ on %s if %s were not given; add facts that show the difference", wording.Term(test.Query), omission.fact)
			}
		}
	}
	return words.Message{}
}

// spoilings returns the versions of a clause that are one mistake away.
func (s *Suite) spoilings(r engine.Rule) []spoiled {
	all := []spoiled{{}}
	for _, head := range s.mistakes(r.Head) {
		all = append(all, spoiled{&engine.Rule{Head: head, Body: r.Body}, r.Head, head})
	}
	for i, goal := range r.Body {
		all = append(all, spoiled{rule: &engine.Rule{Head: r.Head, Body: slices.Delete(slices.Clone(r.Body), i, i+1)}, old: goal})
		if s.base.Options().Dialect != engine.Edinburgh && s.reference.KindOf(goal.Name, len(goal.Args)) == engine.Provided {
			continue // Its constraints are compiled.
		}
		for _, other := range append(s.flipped(goal), s.mistakes(goal)...) {
			all = append(all, spoiled{&engine.Rule{Head: r.Head, Body: slices.Replace(slices.Clone(r.Body), i, i+1, other)}, goal, other})
		}
	}
	return all
}

// flipped returns a test or an operation as its near opposites, and a call with its first two arguments swapped.
func (s *Suite) flipped(t engine.Term) (others []engine.Term) {
	switch {
	case terms.Is(t, `\+`, 1):
		return t.Args
	case len(t.Args) == 2 && flips[t.Name] != nil:
		for _, name := range flips[t.Name] {
			others = append(others, terms.New(name, t.Args...))
		}
	case len(t.Args) >= 2 && !terms.IsControl(t) && t.Name != ".":
		others = append(others, withArgument(withArgument(t, 0, t.Args[1]), 1, t.Args[0]))
	}
	return others
}

// mistakes returns a part of a clause with one of its subterms changed.
func (s *Suite) mistakes(t engine.Term) (others []engine.Term) {
	if !terms.Fits(t, furtherSize/5) {
		return nil
	}
	for i, arg := range t.Args {
		changed := append(s.flipped(arg), s.mistakes(arg)...)
		if n, ok := integerOf(arg); ok {
			changed = append(changed, integer(n+1), integer(n-1))
		}
		if len(arg.Args) == 0 && !terms.IsControl(t) && (arg.Kind != engine.Variable || !strings.HasPrefix(arg.Name, "_")) {
			changed = append(changed, terms.Var("_"))
		}
		for _, other := range changed {
			others = append(others, withArgument(t, i, other))
		}
	}
	return others
}
