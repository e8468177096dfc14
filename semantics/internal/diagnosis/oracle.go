package diagnosis

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// An Example tells some of the right answers of a call, or all of them.
type Example struct {
	Goal    engine.Term
	Answers []engine.Term
	All     bool
}

// An Oracle answers what it can without a person.
type Oracle struct {
	Reference *engine.Program
	Only      []string // if not nil, the only predicates that mean there what they mean in the program
	Examples  []Example
}

type oracle struct {
	Oracle
	program, reference *source
	same               map[string]bool // the predicates that the reference defines alike
	exemplified        map[string]bool
	known              map[uint64]*expectation
}

func newOracle(o Oracle, program *source) (*oracle, error) {
	a := &oracle{Oracle: o, program: program, exemplified: map[string]bool{}, known: map[uint64]*expectation{}}
	for _, e := range o.Examples {
		for predicate, d := range program.definitions {
			if logic.SymbolOf(d.rules[0].Head) == logic.SymbolOf(e.Goal) {
				a.exemplified[predicate] = true
			}
		}
	}
	if o.Reference == nil {
		return a, nil
	}
	var err error
	a.reference, err = read(o.Reference)
	a.same = program.sameAs(a.reference)
	return a, err
}

// defines reports whether the reference tells what a predicate, or the query, should do.
func (o *oracle) defines(predicate string) bool {
	return o.reference != nil && (predicate == "" || o.reference.definitions[predicate] != nil && (o.Only == nil || slices.Contains(o.Only, predicate)))
}

func (o *oracle) knows(predicate string) bool {
	return o.defines(predicate) || o.exemplified[predicate]
}

// has reports whether the reference has the very same clause.
func (o *oracle) has(c engine.Clause) bool {
	clause := o.program.clause(c)
	return clause != nil && c.Predicate != "" && o.defines(c.Predicate) && slices.ContainsFunc(o.reference.definitions[c.Predicate].clauses, clause.Equal)
}

// An expectation is what a call should do: give these answers, and then be in this state.
type expectation struct {
	call    atom
	answers []atom
	state   engine.CallState // CallRunning if nothing more is known, CallExited if there are more answers
	ball    string           // that it raises, if it does
}

func (o *oracle) expect(ctx context.Context, meter *budget.Meter, c *Claim, call atom) *expectation {
	if !o.defines(c.predicate) {
		return o.fromExamples(call)
	}
	wanted := 2*len(c.fact.answers) + mostAnswers
	if x := o.known[call.Hash()]; x != nil && x.call.Equal(call) && (x.state != engine.CallExited || len(x.answers) >= wanted) {
		return x
	}
	x := &expectation{call: call, state: engine.CallRunning}
	t := try(ctx, o.Reference, call, engine.TraceOptions{ProveLoops: true}, wanted)
	if t.call.Valid() && (c.root || !t.call.Node().Trace().HadEffects()) {
		if answers, ok := answersOf(meter, t.call, t.fate.Exits); ok {
			x.answers, x.state, x.ball = answers, t.fate.State, ballOf(t.call, t.fate)
		}
	}
	o.known[call.Hash()] = x
	return x
}

// fromExamples draws on the examples whose goal is at least as general as the call.
func (o *oracle) fromExamples(call atom) *expectation {
	x := &expectation{call: call, state: engine.CallRunning}
	for _, e := range o.Examples {
		if constrained(call) || !logic.Subsumes(imported(e.Goal), call) {
			continue
		}
		for _, answer := range e.Answers {
			if s, outcome := logic.Unify(call, imported(answer).Shift(call.Vars())); outcome == logic.Unified {
				x.answers = append(x.answers, s.Apply(call).Canonical())
			}
		}
		if e.All {
			x.state = engine.CallFinished
		}
	}
	return x
}

// judge gives the verdict on a described claim, whose reply is "" or Unsure if it cannot tell.
func (o *oracle) judge(ctx context.Context, meter *budget.Meter, c *Claim) verdict {
	f := c.fact
	if f.call == nil || f.stateful && !c.root {
		return verdict{}
	}
	x := o.expect(ctx, meter, c, f.call)
	switch c.kind {
	case Expected:
		return verdict{reply: x.endsLike(f.fate, ballOf(c.call, c.fate()))}
	case Ordered:
		if !o.defines(c.predicate) {
			return verdict{}
		}
		return verdict{reply: x.orders(f.answers, c.counted)}
	}
	all := Yes
	if c.kind != Complete {
		right := newCover(x.answers)
		for i, answer := range f.answers {
			switch o.valid(ctx, meter, c, x, right, answer) {
			case No:
				return verdict{reply: No, wrong: i + 1}
			case Unsure:
				all = Unsure
			}
		}
	}
	if c.kind == Complete || c.kind == Exact {
		if v := o.complete(ctx, meter, f, x); v.reply != Yes {
			return v
		}
	}
	return verdict{reply: all}
}

// valid looks for an answer among those expected. If they are not all known, it asks about the answer itself.
func (o *oracle) valid(ctx context.Context, meter *budget.Meter, c *Claim, x *expectation, right cover, answer atom) Reply {
	reply := right.covers(ctx, meter, o.program.Program, answer)
	if reply == Yes || x.state == engine.CallFinished {
		return reply
	}
	x = o.expect(ctx, meter, c, answer)
	if reply = newCover(x.answers).covers(ctx, meter, o.program.Program, answer); reply == Yes || x.state == engine.CallFinished {
		return reply
	}
	return Unsure
}

// complete looks for an expected answer that a call lacks. If the call was stopped, only
// the first answers count, and one is lacking only if the program fails on it.
func (o *oracle) complete(ctx context.Context, meter *budget.Meter, f *fact, x *expectation) verdict {
	expected, finished, reply := x.answers, f.fate.State == engine.CallFinished, Yes
	if !finished {
		expected = expected[:min(len(expected), len(f.answers))]
	}
	if x.state != engine.CallFinished && (finished || len(expected) < len(f.answers)) {
		reply = Unsure
	}
	given := newCover(f.answers)
	for _, answer := range expected {
		covered := given.covers(ctx, meter, o.program.Program, answer)
		if covered == No && !finished {
			if !try(ctx, o.program.Program, answer, engine.TraceOptions{ProveLoops: true}, 0).fails() {
				return verdict{reply: Unsure}
			}
		}
		if covered == No {
			return verdict{reply: No, missing: answer}
		}
		if covered == Unsure {
			reply = Unsure
		}
	}
	return verdict{reply: reply}
}

// ballOf returns what a call raised, or "".
func ballOf(call engine.Call, fate engine.Fate) string {
	if fate.State != engine.CallRaised {
		return ""
	}
	return call.Node().Trace().At(fate.Event).Exception().Term
}

// endsLike says whether a call that raised an error, or did not end, should have.
func (x *expectation) endsLike(fate engine.Fate, ball string) Reply {
	switch {
	case x.state == engine.CallFinished, fate.Exits == 0 && len(x.answers) > 0:
		return No
	case x.state == engine.CallRaised && x.ball == ball:
		return Yes
	case x.state == engine.CallRaised: // A catch may tell two balls apart, or they may differ only in their variables' names.
		return Unsure
	case x.state == engine.CallRunning || fate.State == engine.CallRaised:
		return Unsure
	}
	return Yes
}

// orders compares the sequence of some right answers with that expected. Another order may
// do no harm, so only a repeat is called wrong.
func (x *expectation) orders(answers []atom, counted bool) Reply {
	expected := x.answers
	if !counted {
		answers, expected = distinct(answers), distinct(expected)
		expected = expected[:min(len(expected), len(answers))]
	}
	switch {
	case slices.EqualFunc(answers, expected, atom.Equal):
		return Yes
	case counted && x.state == engine.CallFinished && len(answers) > len(expected):
		return No
	}
	return Unsure
}

func distinct(answers []atom) (first []atom) {
	seen := newCover(nil)
	for _, a := range answers {
		if !seen.has(a) {
			seen.byHash[a.Hash()], first = a, append(first, a)
		}
	}
	return first
}

// A cover is a set of answers, each of which stands for its instances.
type cover struct {
	byHash  map[uint64]atom
	general []atom
}

func newCover(answers []atom) cover {
	c := cover{byHash: map[uint64]atom{}}
	for _, a := range answers {
		if c.byHash[a.Hash()] = a; a.Vars() > 0 {
			c.general = append(c.general, a)
		}
	}
	return c
}

func (c cover) has(a atom) bool { return c.byHash[a.Hash()] != nil && c.byHash[a.Hash()].Equal(a) }

// covers says whether an atom is an instance of one of the answers. It runs constraints in p.
func (c cover) covers(ctx context.Context, meter *budget.Meter, p *engine.Program, a atom) Reply {
	if c.has(a) {
		return Yes
	}
	reply := No
	for _, general := range c.general {
		meter.Charge(int64(general.Size()))
		values, matches := logic.Match(goalOf(general), goalOf(a))
		switch {
		case matches && !constrained(general):
			return Yes
		case matches && a.Vars() == 0:
			switch satisfiable(ctx, p, values.Apply(general).Args()[1:]) {
			case Yes:
				return Yes
			case Unsure:
				reply = Unsure
			}
		case matches && !constrained(a) && p.Options().Dialect == engine.Edinburgh && goalOf(general).Equal(goalOf(a)):
			// The constraints are on the atom's own variables, and it has none.
		case matches, constrained(a) && !logic.Differ(goalOf(general), goalOf(a)):
			reply = Unsure
		}
	}
	if reply == No && constrained(a) { // they may leave a single value
		for _, ground := range c.byHash {
			if !logic.Differ(goalOf(ground), goalOf(a)) {
				return Unsure
			}
		}
	}
	return reply
}

func satisfiable(ctx context.Context, p *engine.Program, constraints []*logic.Term) Reply {
	run, err := p.RunTerm(conjunction(constraints...).Export(nil), engine.RunOptions{})
	if err != nil {
		return Unsure
	}
	if _, ok := run.Next(budget.Share(ctx, 0.25)); ok {
		return Yes
	}
	if run.Outcome() == engine.Exhausted {
		return No
	}
	return Unsure
}
