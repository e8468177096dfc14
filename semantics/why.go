package semantics

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/explain"
	"github.com/lucarne-lp/lucarne/semantics/internal/iterate"
	"github.com/lucarne-lp/lucarne/semantics/internal/resolvent"
	"github.com/lucarne-lp/lucarne/semantics/internal/termination"
)

// An Explanation says why a query behaves as it does. The parts that do not
// apply are zero.
type Explanation struct {
	Query   string  `json:"query"`
	Verdict Verdict `json:"verdict"`

	// End is how the search ends, after its answers if it has any: Failure when
	// it has explored the whole tree, and never Success.
	End     Verdict     `json:"end"`
	Found   int         `json:"found"`             // the number of answers before that
	Answers []string    `json:"answers,omitempty"` // the first few
	First   engine.Node `json:"-"`                 // the node of the first, for its proof; see [Explanation.Proving]
	Proved  int         `json:"proved,omitempty"`  // the number of that answer

	// Duplicates are a few of the answers that come more than once, and Repeats counts those that came before.
	Duplicates []Duplicate `json:"duplicates,omitempty"`
	Repeats    int         `json:"repeats,omitempty"`
	// FairAnswers are a few that the fair interpreter finds, and that a standard search which does not end has not.
	FairAnswers []string `json:"fairAnswers,omitempty"`

	// Infinite is set when the tree is proved to have an infinite branch. If End is
	// Unknown all the same, a further answer has not been ruled out.
	Infinite bool `json:"infinite,omitempty"`
	// MayAbort is set when an error or a halt may yet end such a search.
	MayAbort bool `json:"mayAbort,omitempty"`
	// Halted says that End is Unknown because the program halts.
	Halted bool `json:"halted,omitempty"`
	// Limit is the one that stopped the search, if any did.
	Limit budget.Limit `json:"limit,omitempty"`

	// Unloaded holds the errors for which a clause was left out of the program.
	Unloaded []engine.Diagnostic `json:"-"`

	// Fragment is a generalisation that still fails, or a failure slice that
	// still loops. It is nil if none could be verified within the budget.
	Fragment *Fragment `json:"fragment,omitempty"`
	// Uneditable says that none was sought, as only Edinburgh clauses are edited.
	Uneditable bool `json:"uneditable,omitempty"`

	DeadEnds []DeadEnd `json:"deadEnds,omitempty"`
	Cycle    *Cycle    `json:"cycle,omitempty"`

	// Reordering is looked for after a loop, and after a spent budget.
	Reordering *Reordering `json:"reordering,omitempty"`

	// Stop is where the search raised an error, floundered or was given up.
	Stop *Stop `json:"stop,omitempty"`

	// Callers lead to an error under the standard strategy, from the nearest. The middle of a long chain is omitted.
	Callers        []Stop   `json:"callers,omitempty"`
	CallersOmitted int      `json:"callersOmitted,omitempty"`
	Unbound        *Unbound `json:"unbound,omitempty"`

	// Cuts are those that the query runs, under the standard strategy only.
	Cuts []Cut `json:"-"`

	found []engine.Node
}

// A Quote is a clause as it is written.
type Quote struct {
	Predicate string `json:"predicate"`
	Number    int    `json:"number"`
	File      string `json:"file,omitempty"`
	Line      int    `json:"line,omitempty"` // 0 for an asserted clause
	Text      string `json:"text"`
}

func quoteOf(c engine.Clause) Quote {
	return Quote{c.Predicate, c.Number, c.Start.File, c.Start.Line, c.Text}
}

// A Cycle is the witness of a loop.
type Cycle struct {
	Ancestor string  `json:"ancestor"`
	Repeat   string  `json:"repeat"`
	Clauses  []Quote `json:"clauses"` // on the way from one to the other
	Reason   string  `json:"reason"`

	Words words.Message `json:"-"` // Reason is its English
}

// A Stop is a goal at which the search could not go on.
type Stop struct {
	Goal   string `json:"goal,omitempty"`
	Reason string `json:"reason"`
	Clause *Quote `json:"clause,omitempty"` // that holds the goal; nil in the query
	Line   int    `json:"line,omitempty"`   // of the goal

	ReasonWords words.Message `json:"-"`
}

// A DeadEnd is a goal with no solution, on one of the longest failed branches.
type DeadEnd struct {
	Stop
	Nearest []NearMiss `json:"nearest,omitempty"` // the clauses that come closest to it
	Tried   int        `json:"tried"`             // how many clauses do not apply
}

// A NearMiss is a clause whose head does not unify with a goal.
type NearMiss struct {
	Clause Quote  `json:"clause"`
	Clash  string `json:"clash"`

	// Conflict gives the constraints that refuse a Prolog III rule whose head does unify.
	Conflict []string `json:"conflict,omitempty"`

	ClashWords    words.Message   `json:"-"`
	ConflictWords []words.Message `json:"-"`
}

const (
	answersQuoted = 5
	searchShare   = 0.6 // of the budget; the rest is for the edits and the cuts
)

// Why explains what an interpreter does with a query, up to the end of its
// search. Every fragment in the explanation has been run, under a budget of its
// own. The errors are those of [Judge].
func Why(ctx context.Context, p *engine.Program, query string, s engine.Strategy) (Explanation, error) {
	judge := iterate.NewJudge(p)
	judge.Brief = true
	search, err := judge.Ends(budget.Share(ctx, searchShare), query, s, explain.MostAnswers)
	if err != nil {
		return Explanation{}, err
	}
	x := outline(search)
	x.Unloaded = slices.DeleteFunc(slices.Clone(p.Diagnostics()), func(d engine.Diagnostic) bool { return !d.Skipped })
	x.Uneditable = p.Options().Dialect != engine.Edinburgh && (x.Verdict == Failure || x.End == Loop)
	x.compareAnswers(ctx, p, query, search)
	switch {
	case x.Verdict == Failure:
		x.explainFailure(ctx, termination.NewTrials(p, search.Trace, search.Trace.Steps()), search.Trace)
	case x.End == Loop:
		x.explainLoop(ctx, termination.NewTrials(p, search.Trace, search.Trace.Steps()), search)
	case x.Infinite || x.Limit == budget.Work:
		x.Stop = stopOf(search)
		x.explainLoop(ctx, termination.NewTrials(p, search.Trace, 0), search)
	case x.End != Failure:
		x.Stop = stopOf(search)
	}
	if search.Trace.Exception() != nil {
		x.explainError(search.Trace)
	}
	if s.IsStandard() {
		// A program that has no form as terms is explained without its cuts.
		x.Cuts, _ = Cuts(ctx, p, query)
	}
	return x, ctx.Err()
}

// outline gives what a search shows by itself.
func outline(s termination.Search) Explanation {
	x := Explanation{
		Query: s.Trace.Query(), Verdict: verdicts[s.Outcome], End: verdicts[s.Outcome], Found: len(s.Answers),
		Infinite: s.Infinite != nil, MayAbort: s.Infinite != nil && s.Infinite.MayAbort, Halted: s.Outcome == termination.Halted, Limit: s.Limit,
	}
	if x.End == Success {
		x.End = Unknown
	}
	if x.Found > 0 {
		x.Verdict, x.First, x.Proved, x.found = Success, s.Answers[0], 1, s.Answers
	}
	for _, n := range s.Answers[:min(x.Found, answersQuoted)] {
		x.Answers = append(x.Answers, n.Answer().String())
	}
	return x
}

func (x *Explanation) explainFailure(ctx context.Context, trials *termination.Trials, t *engine.Trace) {
	for _, e := range explain.DeadEnds(t) {
		reason := e.Words()
		if v := explain.TooEarly(ctx, trials, e.Node); v != "" {
			reason = words.Sentences(reason, words.New("Here %[1]s is still unbound, so the test fails if any value of %[1]s makes it fail. "+
				"To test one value at a time, put it after the goals that bind %[1]s.", words.Term(v)))
		} else if v, witness := explain.UnboundNegation(e); v != "" {
			reason = words.New("Here %[1]s is still unbound, and a negation never looks for a value: it fails because %[2]s holds, whatever other values %[1]s might take. "+
				"To test one value at a time, put before it a goal that gives %[1]s its values.", words.Term(v), witness)
		}
		misses, tried := explain.NearMisses(e)
		end := DeadEnd{Stop: stopAt(e.Node, reason), Tried: tried}
		for _, m := range misses {
			miss := NearMiss{Clause: quoteOf(m.Clause), Clash: m.Reason, ClashWords: m.Words()}
			for _, r := range m.Reductions {
				miss.ConflictWords = append(miss.ConflictWords, r.ConflictWords...)
			}
			miss.Conflict = english(miss.ConflictWords)
			end.Nearest = append(end.Nearest, miss)
		}
		x.DeadEnds = append(x.DeadEnds, end)
	}
	x.Fragment = fragmentOf(trials, explain.Generalisation(ctx, trials))
}

// explainLoop finds the cycle and a failure slice of an infinite branch, if one is proved, and a better order.
func (x *Explanation) explainLoop(ctx context.Context, trials *termination.Trials, s termination.Search) {
	var blamed []engine.Clause
	if s.Infinite != nil {
		cause := explain.CauseOfLoop(ctx, trials, s)
		x.Fragment, blamed = fragmentOf(trials, cause.Slice), cause.Blamed()
		x.Cycle = &Cycle{Ancestor: cause.Witness.Earlier, Repeat: cause.Witness.Repeat, Reason: cause.Words.String(), Words: cause.Words}
		for _, c := range cause.Witness.Clauses {
			x.Cycle.Clauses = append(x.Cycle.Clauses, quoteOf(c))
		}
	}
	if e := explain.Reordering(ctx, trials, blamed, x.Found); e != nil {
		x.Reordering = &Reordering{editedText(trials.Program, e.Fragment), e.Search.Outcome == termination.Exhausted, len(e.Search.Answers), nil}
		if x.Reordering.Ends && s.Trace.Options().Strategy.IsStandard() {
			x.Reordering.Mode = modeOfOrder(ctx, trials.Program, e)
		}
	}
}

func modeOfOrder(ctx context.Context, p *engine.Program, e *explain.Edited) *ModeJudgement {
	call := e.Query()
	reordered, err := p.WithRules(e.Rules())
	if err != nil || call.Kind != engine.Functor || p.KindOf(call.Name, len(call.Args)) != engine.Static {
		return nil
	}
	j, err := Terminates(budget.With(ctx, budget.Limits{Work: budget.Second / 4}), reordered, ModeOf(call))
	if err != nil {
		return nil
	}
	return &j
}

func stopOf(s termination.Search) *Stop {
	if e := s.Trace.Exception(); e != nil {
		stop := &Stop{Goal: e.Goal, Reason: e.Message, ReasonWords: e.Words}
		if e.Clause != nil {
			stop.Clause, stop.Line = new(quoteOf(*e.Clause)), e.Position.Line
		}
		return stop
	}
	return new(stopAt(explain.LastGoal(s)))
}

// stopAt locates the selected atom of a node, or else its first. The node may be the zero Node.
func stopAt(n engine.Node, reason words.Message) Stop {
	stop := Stop{Reason: reason.String(), ReasonWords: reason}
	if n.Valid() {
		stop.Goal = string(resolvent.Atom(n))
		if c, ok := resolvent.Holder(n); ok {
			stop.Clause, stop.Line = new(quoteOf(c)), n.GoalPosition().Line
		}
	}
	return stop
}
