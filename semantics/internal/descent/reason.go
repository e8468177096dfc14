package descent

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/horn"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

func appendNew[T comparable](items []T, item T) []T {
	if slices.Contains(items, item) {
		return items
	}
	return append(items, item)
}

func (p *Prover) name(predicate logic.Symbol) words.Term {
	return words.Term(p.program.Form(predicate).Symbol().String())
}

func (p *Prover) names(cycle []*step) words.Message {
	var names []words.Term
	for _, s := range cycle {
		names = appendNew(names, p.name(s.from.predicate))
	}
	return words.And(names...)
}

// number returns the place, from 1, that an argument has in the call as it is written; 0 if it is only part of one.
func (p *Prover) number(predicate logic.Symbol, arg int) int {
	return 1 + slices.IndexFunc(p.program.Form(predicate).Args(), logic.Var(arg).Equal)
}

// isPlain reports whether a predicate has the arguments of the one that it stands for.
func (p *Prover) isPlain(predicate logic.Symbol) bool {
	form := p.program.Form(predicate)
	return form.Equal(horn.General(form.Symbol()))
}

func (p *Prover) obstacle(s *step) words.Message {
	switch caller, inner := p.name(s.from.predicate), s.goal.Args()[0]; {
	case s.goal.Symbol() == horn.Between:
		return words.New("%s calls `between/3` with an upper bound that may not be an integer.", caller)
	case s.goal.Symbol() == horn.Length:
		return words.New("%s calls `length/2` when neither the list nor its length is known.", caller)
	case inner.IsVar() || inner.Symbol().Name() == "call":
		return words.New("%s calls a goal that is not known until it runs.", caller)
	case inner.Symbol() == p.program.Form(s.from.predicate).Symbol():
		return words.New("%s is tabled, and Lucarne cannot tell whether a tabled call ends.", caller)
	default:
		return words.New("%s depends on %s, of which Lucarne cannot tell whether it ends.", caller, inner.Symbol())
	}
}

// A finding is why the recursion of some predicates ends: a claim, then what supports it.
type finding struct {
	names     words.Message
	sentences []words.Message
}

// explain joins the findings, with one sentence for a recursion that was proved in many ways.
func explain(findings []finding) words.Message {
	const mostClaims = 2
	var all []words.Message
	for _, f := range findings {
		var claims []words.Message
		for _, other := range findings {
			if other.names == f.names {
				claims = appendNew(claims, other.sentences[0])
			}
		}
		if len(claims) > mostClaims {
			all = appendNew(all, words.New("In each way that %s can be called here, its arguments get smaller as it recurses.", f.names))
			continue
		}
		for _, m := range f.sentences {
			all = appendNew(all, m)
		}
	}
	if len(all) == 0 {
		return words.New("No query of the mode reaches a recursion.")
	}
	return words.Sentences(all...)
}

// reason says why one recursion ends.
func (p *Prover) reason(cycle []*step, rankings []ranking) []words.Message {
	const mostMeasures = 4
	names, calls := p.names(cycle), callsOf(cycle)
	var measures, helpers []words.Message
	for _, r := range rankings {
		if r.byChange {
			return []words.Message{words.New("However the calls of %s follow one another, some argument keeps getting smaller.", names)}
		}
		var levels []words.Message
		for _, c := range calls {
			if level := p.level(c, r, len(calls) > 1); !level.IsZero() {
				levels = appendNew(levels, level)
			}
		}
		if len(levels) > mostMeasures {
			levels = []words.Message{words.New("a weighted sum of the sizes of the arguments")}
		}
		if len(levels) > 0 {
			measures = appendNew(measures, words.Or(levels...))
		}
		helpers = append(helpers, p.helpers(r)...)
	}
	var claim words.Message
	switch {
	case len(measures) == 0:
		claim = words.New("The recursion of %s cannot go on, as no call fits the clause that would continue it.", names)
	case len(measures) > 1:
		claim = words.New("Each time round the recursion of %s, one of these gets smaller, and those before it do not grow: %s.", names, words.List(measures...))
	case len(calls) > 1:
		claim = words.New("Each time round the recursion of %s, this gets smaller: %s.", names, measures[0])
	default:
		claim = p.simple(calls[0], rankings, measures[0])
	}
	return append([]words.Message{claim}, helpers...)
}

// simple words the recursion of one call with one measure.
func (p *Prover) simple(c *call, rankings []ranking, measure words.Message) words.Message {
	r := rankings[slices.IndexFunc(rankings, func(r ranking) bool { return r.levels != nil })]
	name, factors := p.name(c.predicate), r.levels[c][1:]
	used := slices.DeleteFunc(slices.Clone(factors), func(k int64) bool { return k == 0 })
	if len(used) == 1 {
		switch arg, falls := p.number(c.predicate, c.measured(r.norm)[slices.Index(factors, used[0])]), used[0] > 0; {
		case arg == 0:
		case r.norm == length && falls:
			return words.New("Argument %d of %s gets shorter at each recursive call.", arg, name)
		case r.norm == size && falls:
			return words.New("Argument %d of %s gets smaller at each recursive call.", arg, name)
		case r.norm == value && falls:
			return words.New("Argument %d of %s counts down to a bound.", arg, name)
		case r.norm == value:
			return words.New("Argument %d of %s counts up to a bound.", arg, name)
		case p.norms[r.norm].kind == byFacts && falls:
			return words.New("At each recursive call, argument %d of %s moves along the facts of %s, which make no cycle.", arg, name, p.tables(r.norm))
		}
	}
	return words.New("At each recursive call of %s, this gets smaller, and it cannot do so for ever: %s.", name, measure)
}

func (p *Prover) tables(norm int) words.Message {
	var names []words.Term
	for _, table := range p.norms[norm].tables {
		names = appendNew(names, p.name(table))
	}
	return words.And(names...)
}

// level words the linear function of one call, without its constant. It says nothing if that is all.
func (p *Prover) level(c *call, r ranking, named bool) (sum words.Message) {
	if r.levels[c] == nil {
		return sum
	}
	form, plain, factors := p.program.Form(c.predicate), true, r.levels[c][1:]
	var divisor int64
	for _, k := range factors {
		for k = max(k, -k); k != 0; {
			divisor, k = k, divisor%k
		}
	}
	for _, sign := range []int64{1, -1} {
		for i, arg := range c.measured(r.norm) {
			if factors[i]*sign <= 0 {
				continue
			}
			subject := words.New("argument %d", p.number(c.predicate, arg))
			if p.number(c.predicate, arg) == 0 {
				subject, plain = words.Verbatim(p.format(logic.Var(arg), nil)), false
			}
			term := p.measureOf(subject, r.norm)
			if k := factors[i] * sign / divisor; k > 1 {
				term = words.New("%d times %s", k, term)
			}
			switch {
			case sign > 0 && sum.IsZero():
				sum = term
			case sign > 0:
				sum = words.New("%s plus %s", sum, term)
			case sum.IsZero():
				sum = words.New("a bound minus %s", term)
			default:
				sum = words.New("%s minus %s", sum, term)
			}
		}
	}
	switch {
	case sum.IsZero():
	case !plain:
		return words.New("%s in %s", sum, p.format(form, nil))
	case named:
		return words.New("%s in %s", sum, p.name(c.predicate))
	}
	return sum
}

func (p *Prover) measureOf(subject words.Message, norm int) words.Message {
	switch n := p.norms[norm]; {
	case norm == length:
		return words.New("the length of %s", subject)
	case norm == value:
		return words.New("the value of %s", subject)
	case n.kind == bySpine:
		return words.New("the depth of %s down argument %d of %s", subject, n.arg+1, n.symbol)
	case n.kind == byFacts:
		return words.New("the longest chain of facts of %s from %s", p.tables(norm), subject)
	case n.kind == byCount:
		return words.New("the number of occurrences of %s in %s", n.symbol, subject)
	case n.kind == bySkeleton:
		return words.New("the size of %s (without argument %d of each %s)", subject, n.arg+1, n.symbol)
	case n.kind == bySlant:
		return words.New("the size of %s (counting argument %d of each %s twice)", subject, n.arg+1, n.symbol)
	case n.kind == byArity:
		return words.New("the number of subterms of %s", subject)
	}
	return words.New("the size of %s", subject)
}

// helpers says what is known of the goals that compute the arguments of a recursive call.
func (p *Prover) helpers(r ranking) (said []words.Message) {
	if r.levels == nil || r.norm != length && r.norm != size {
		return nil
	}
	for _, s := range r.lowered {
		for i, arg := range s.to.measured(r.norm) {
			if r.levels[s.to][1+i] <= 0 {
				continue
			}
			for _, v := range s.goal.Args()[arg].Variables() {
				if slices.ContainsFunc(s.clause.Head().Variables(), v.Equal) {
					continue
				}
				if at := slices.IndexFunc(s.goals, func(goal *logic.Term) bool { return slices.ContainsFunc(goal.Args(), v.Equal) }); at >= 0 {
					said = append(said, p.helper(s, at, v, r.norm))
				}
			}
		}
	}
	return said
}

// helper compares a result of one goal of a step with the first input that bounds it.
func (p *Prover) helper(s *step, at int, result *logic.Term, norm int) words.Message {
	goal := s.goals[at]
	if !p.program.IsCall(goal) {
		return words.Message{}
	}
	general := words.New("This rests on the sizes of the results of %s.", p.name(goal.Symbol()))
	if !p.isPlain(goal.Symbol()) {
		return general
	}
	name, out := p.name(goal.Symbol()), 1+slices.IndexFunc(goal.Args(), result.Equal)
	answers := p.relation(p.summary(goal, s.finite), norm)
	for i, m := range p.masksOf(goal, p.settled(s.clause, s.from.masks, at)) {
		gap := plus(unit(i+1), -1, unit(out))
		if i+1 == out || !m.has(norm) || !p.implies(answers, gap) {
			continue
		}
		switch strictly := p.implies(answers, plus(expr{-1}, 1, gap)); {
		case norm == length && strictly:
			return words.New("%s returns in argument %d a list shorter than its argument %d.", name, out, i+1)
		case norm == length:
			return words.New("%s returns in argument %d a list no longer than its argument %d.", name, out, i+1)
		case strictly:
			return words.New("%s returns in argument %d a term smaller than its argument %d.", name, out, i+1)
		default:
			return words.New("%s returns in argument %d a term no larger than its argument %d.", name, out, i+1)
		}
	}
	return general
}
