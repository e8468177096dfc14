package modes

import (
	"context"
	"slices"
	"strconv"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/semantics/internal/horn"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/termination"
)

const (
	shortRun, longRun = 500, 5_000 // steps
	proofSteps        = 3_000
	mostSuspects      = 6 // queries that are given to the loop prover
	runCost           = 10_000
)

// unfoldedLoop looks for a witness among the links of the clauses.
func (a *Analysis) unfoldedLoop(ctx context.Context, inputs []bool, nodes int) Result {
	const mostGuesses = 24
	var guesses []*logic.Term
	values := a.values()
	for loop := range a.finder.Loops(attempt(ctx), inputs, nodes) {
		query := values.fill(a.program.Written(loop.Query), inputs)
		if a.program.Exact && a.outlasts(ctx, query, shortRun) {
			return Result{Inputs: inputs, Verdict: Loops, Witness: string(a.format(query, nil)), Words: loop.Words(a.source.Loaded)}
		}
		if !slices.ContainsFunc(guesses, query.Equal) {
			if guesses = append(guesses, query); len(guesses) == mostGuesses {
				break
			}
		}
	}
	return a.firstLoop(ctx, inputs, guesses)
}

// sampledLoop runs small queries of the mode. Last come those that give an output a value too.
func (a *Analysis) sampledLoop(ctx context.Context, inputs []bool) Result {
	const mostSamples = 100
	values := a.values()
	var queries []*logic.Term
	for _, given := range [][]bool{inputs, slices.Repeat([]bool{true}, len(inputs))} {
		pools := make([][]*logic.Term, len(inputs))
		for i := range pools {
			if pools[i] = []*logic.Term{logic.Var(i)}; given[i] {
				pools[i] = values.samples(i)
			}
		}
		for _, args := range smallestChoices(pools, mostSamples) {
			if query := a.program.Written(logic.New(a.program.Entry(), args...)).Canonical(); !slices.ContainsFunc(queries, query.Equal) {
				queries = append(queries, query)
			}
		}
	}
	return a.firstLoop(ctx, inputs, queries)
}

// smallestChoices picks an item of each pool, in the order of the sum of their places.
func smallestChoices(pools [][]*logic.Term, most int) (choices [][]*logic.Term) {
	type choice struct {
		places []int
		last   int // only this place and later ones may still be raised, so each is met once
	}
	for queue := []choice{{places: make([]int, len(pools))}}; len(queue) > 0 && len(choices) < most; queue = queue[1:] {
		c, items := queue[0], make([]*logic.Term, len(pools))
		for i, place := range c.places {
			if items[i] = pools[i][place]; i >= c.last && place+1 < len(pools[i]) {
				next := choice{slices.Clone(c.places), i}
				next.places[i]++
				queue = append(queue, next)
			}
		}
		choices = append(choices, items)
	}
	return choices
}

// firstLoop returns the first query that is proved to loop in the real program.
func (a *Analysis) firstLoop(ctx context.Context, inputs []bool, queries []*logic.Term) Result {
	judge, suspects := termination.New(termination.Sealed(a.source.Loaded, proofSteps)), []string(nil)
	ctx = budget.With(ctx, budget.Limits{Work: 2 * attemptWork})
	for _, query := range queries {
		if len(suspects) == mostSuspects || !a.outlasts(ctx, query, shortRun) {
			continue
		}
		const answers = 10
		text := string(a.format(query, nil))
		suspects = append(suspects, text)
		s, err := judge.Ends(budget.Share(ctx, 0.5), text, engine.Strategy{}, answers)
		if err != nil || s.Infinite == nil || s.Trace.HadEffects() || s.Infinite.MayAbort && !a.outlasts(ctx, query, longRun) {
			continue
		}
		return Result{Inputs: inputs, Verdict: Loops, Witness: text, Words: s.Infinite.Words, MayAbort: s.Infinite.MayAbort}
	}
	return Result{Inputs: inputs, suspects: suspects}
}

// outlasts reports whether the search for the answers of a query is still going after so many steps.
func (a *Analysis) outlasts(ctx context.Context, query *logic.Term, steps int64) bool {
	meter := budget.Of(ctx)
	if meter.Charge(runCost); meter.Poll() != nil {
		return false
	}
	// With fail after it no answer is printed, which for a long one costs more than its steps.
	goal := query.Export(nil)
	if a.source.Loaded.Options().Dialect == engine.Edinburgh {
		goal = engine.Term{Name: ",", Args: []engine.Term{goal, {Name: "fail"}}}
	}
	run, err := termination.Sealed(a.source.Loaded, steps).RunTerm(goal, engine.RunOptions{})
	if err != nil {
		return false
	}
	ctx = budget.Share(ctx, 0.5)
	for more := true; more; {
		_, more = run.Next(ctx)
	}
	return run.Outcome() == engine.StepLimit
}

// values knows which terms the program writes in each place.
type values struct {
	*horn.Program
	written  map[place][]*logic.Term
	fallback *logic.Term
}

type place struct {
	symbol logic.Symbol
	arg    int
}

func atom(name string) *logic.Term { return logic.New(logic.Functor(name, 0)) }

func (a *Analysis) values() values {
	const mostWritten = 6
	v := values{Program: a.program, written: map[place][]*logic.Term{}}
	for _, predicate := range v.Predicates {
		for _, c := range v.Clauses(predicate) {
			horn.Walk(v.Written(c.Head()), func(t *logic.Term) {
				for i, arg := range t.Args() {
					at := place{t.Symbol(), i}
					if !arg.IsVar() && len(v.written[at]) < mostWritten {
						v.written[at] = append(v.written[at], arg)
					}
					if v.fallback == nil && !arg.IsVar() && len(arg.Args()) == 0 {
						v.fallback = arg
					}
				}
			})
		}
	}
	if v.fallback == nil {
		v.fallback = atom("aa")
		if a.source.Loaded.Options().Dialect == engine.Edinburgh {
			v.fallback = atom("a")
		}
	}
	return v
}

// at returns a constant that looks natural in a place.
func (v values) at(p place) *logic.Term {
	isConstant := func(t *logic.Term) bool { return len(t.Args()) == 0 }
	isList := func(t *logic.Term) bool { return t.Symbol() == horn.Cons }
	switch i := slices.IndexFunc(v.written[p], isConstant); {
	case i >= 0:
		return v.written[p][i]
	case p == place{horn.Cons, 1} || slices.ContainsFunc(v.written[p], isList):
		return atom("[]")
	case p == place{horn.Cons, 0} || v.fallback.Equal(atom("[]")) && p.symbol == v.Form(v.Entry()).Symbol() && v.isElement(p.arg):
		return atom("a")
	}
	return v.fallback
}

// isElement reports whether a head of the entry has an argument among the elements of a list.
func (v values) isElement(arg int) (found bool) {
	for _, c := range v.Clauses(v.Entry()) {
		horn.Walk(c.Head(), func(t *logic.Term) {
			found = found || t.Symbol() == horn.Cons && t.Args()[0].Equal(c.Head().Args()[arg])
		})
	}
	return found
}

// fill makes the inputs of a query ground.
func (v values) fill(query *logic.Term, inputs []bool) *logic.Term {
	s := make(logic.Subst, query.Vars())
	for i, input := range inputs {
		if input {
			v.choose(query.Args()[i], place{query.Symbol(), i}, s)
		}
	}
	return s.Apply(query).Canonical()
}

func (v values) choose(t *logic.Term, at place, s logic.Subst) {
	if t.IsVar() && s[t.Index()] == nil {
		s[t.Index()] = v.at(at)
	}
	for i, arg := range t.Args() {
		v.choose(arg, place{t.Symbol(), i}, s)
	}
}

// samples returns some ground terms for an argument of the entry.
func (v values) samples(arg int) (terms []*logic.Term) {
	number := func(n int) *logic.Term {
		return logic.New(logic.SymbolOf(engine.Term{Kind: engine.Number, Name: strconv.Itoa(n)}))
	}
	if slices.Contains(v.Counters(), arg) {
		return []*logic.Term{number(0), number(1), number(-1), number(2), number(5)}
	}
	at := place{v.Form(v.Entry()).Symbol(), arg}
	one := logic.New(horn.Cons, number(1), atom("[]"))
	candidates := slices.Concat([]*logic.Term{v.at(at)}, v.written[at], []*logic.Term{one, logic.New(horn.Cons, number(2), one), number(0)})
	for _, predicate := range v.Predicates[1:min(len(v.Predicates), 4)] {
		candidates = append(candidates, v.written[place{v.Form(predicate).Symbol(), 0}]...)
	}
	for _, t := range candidates {
		s := make(logic.Subst, t.Vars())
		if v.choose(t, at, s); !slices.ContainsFunc(terms, s.Apply(t).Equal) {
			terms = append(terms, s.Apply(t))
		}
	}
	return terms
}
