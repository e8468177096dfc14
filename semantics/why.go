package semantics

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/slice"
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
	First   engine.Node `json:"-"`                 // the node of the first, for its proof

	// Infinite is set when the tree is proved to have an infinite branch. If End is
	// Unknown all the same, a further answer or an error has not been ruled out.
	Infinite bool `json:"infinite,omitempty"`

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

	// Cuts are those that the query runs, under the standard strategy only.
	Cuts []Cut `json:"-"`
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
}

// A Stop is a goal at which the search could not go on.
type Stop struct {
	Goal   string `json:"goal,omitempty"`
	Reason string `json:"reason"`
	Clause *Quote `json:"clause,omitempty"` // that holds the goal; nil in the query
	Line   int    `json:"line,omitempty"`   // of the goal
}

const (
	answersQuoted  = 5
	answersCounted = 1000
	goalWidth      = 60
)

// Why explains what an interpreter does with a query, up to the end of its
// search. Every fragment in the explanation has been run, under a budget of its
// own. The errors are those of [Judge].
func Why(ctx context.Context, p *engine.Program, query string, s engine.Strategy) (Explanation, error) {
	j, err := Judge(ctx, p, query, s)
	if err != nil {
		return Explanation{}, err
	}
	x := Explanation{Query: j.Trace.Query(), Verdict: j.Verdict}
	if j.Verdict == Success {
		if j, err = newJudge(p).pastAnswers(ctx, query, s); err != nil {
			return Explanation{}, err
		}
		x.Found = len(j.Trace.Answers())
		for i, n := range j.Trace.Answers()[:min(x.Found, answersQuoted)] {
			if x.Answers = append(x.Answers, n.Answer().String()); i == 0 {
				x.First = n
			}
		}
	}
	switch x.End = j.Verdict; {
	case x.Verdict == Failure:
		x.DeadEnds = deadEnds(p, j.Trace)
		x.Uneditable = p.Options().Dialect != engine.Edinburgh
		x.Fragment = newLab(ctx, p, query, s, j.Trace.Steps()).generalise()
	case x.End == Loop:
		x.Uneditable = p.Options().Dialect != engine.Edinburgh
		x.explainLoop(newLab(ctx, p, query, s, j.Trace.Steps()), j)
	case x.End == Unknown && j.Trace.Outcome() != engine.Halted:
		x.Stop = stopOf(p, j)
		x.explainUnknown(newLab(ctx, p, query, s, 0), j)
	case x.End != Failure:
		x.Stop = stopOf(p, j)
	}
	if s.IsStandard() {
		// A program that has no form as terms is explained without its cuts.
		x.Cuts, _ = Cuts(ctx, p, query)
	}
	return x, ctx.Err()
}

// pastAnswers gives the verdict on the end of the search, which is never Success.
func (j judge) pastAnswers(ctx context.Context, query string, s engine.Strategy) (Judgement, error) {
	end, err := j.judgeAfter(ctx, query, s, answersCounted-1)
	if end.Verdict == Success {
		end.Verdict, end.Reason = Unknown, "The answers were not counted any further."
	}
	return end, err
}

// explainLoop finds the cycle, a failure slice and a better order.
func (x *Explanation) explainLoop(l *lab, j Judgement) {
	x.Infinite, x.Cycle = true, cycleOf(j)
	if x.Cycle.Repeat != "" || !x.sliceInfiniteBranch(l) {
		x.Fragment = l.failureSlice(x.Cycle)
	} else {
		x.Cycle.Reason = j.Reason + " " + x.Cycle.Reason
	}
	x.Reordering = l.reorder(suspects(x.Cycle, x.Fragment), x.Found)
}

// explainUnknown looks for an infinite branch in a search that was given up, and for an order that ends.
func (x *Explanation) explainUnknown(l *lab, j Judgement) {
	if x.sliceInfiniteBranch(l) {
		x.Reordering = l.reorder(suspects(x.Cycle, x.Fragment), x.Found)
	} else if j.Trace.Outcome() == engine.StepLimit {
		x.Reordering = l.reorderGoals(anyClause, x.Found)
	}
}

// sliceInfiniteBranch reports whether it found a failure slice whose own tree shows a loop.
func (x *Explanation) sliceInfiniteBranch(l *lab) bool {
	f, ok := l.infiniteBranch()
	if !ok {
		return false
	}
	f, x.Fragment = l.shrink(f, l.test(l.judgeOnTree, is(Loop)), slice.Specialise)
	x.Infinite, x.Cycle = true, l.witnessOf(f)
	return true
}

// cycleOf returns the witness of the last loop up to the event that settled j.
func cycleOf(j Judgement) *Cycle {
	for i := j.Event; i >= 0; i-- {
		if e := j.Trace.At(i); e.Kind == engine.Loop {
			w, _ := e.Node.Loop()
			cycle := &Cycle{Ancestor: w.Earlier, Repeat: w.Repeat, Reason: w.Reason}
			for _, c := range w.Clauses {
				cycle.Clauses = append(cycle.Clauses, quoteOf(c))
			}
			return cycle
		}
	}
	return &Cycle{Reason: j.Reason}
}

func stopOf(p *engine.Program, j Judgement) *Stop {
	if e := j.Trace.Exception(); e != nil {
		stop := &Stop{Goal: e.Goal, Reason: e.Message}
		if e.Clause != nil {
			stop.Clause, stop.Line = new(quoteOf(*e.Clause)), e.Position.Line
		}
		return stop
	}
	for i := j.Event; i >= 0; i-- {
		e := j.Trace.At(i)
		switch n := e.Node; {
		case j.Verdict == Flounder && n.Status() == engine.Flounder:
			stop := stopAt(p, n, "No goal can be selected.")
			if waits := n.Waits(1); len(waits) > 0 {
				stop.Reason = "No goal can be selected: this one " + string(waits[0]) + "."
			}
			return &stop
		case j.Verdict == Unknown && e.Kind != engine.End && n.Predicate() != "":
			if recursion := j.Trace.Explain(); recursion != "" {
				j.Reason += " " + recursion
			}
			return new(stopAt(p, n, j.Reason))
		}
	}
	return &Stop{Reason: j.Reason}
}

// stopAt locates the selected atom of a node, or else its first.
func stopAt(p *engine.Program, n engine.Node, reason string) Stop {
	stop := Stop{Reason: reason}
	if goals, selected, _ := n.Goals(goalsSearched, goalWidth); selected < len(goals) && len(goals) > 0 {
		stop.Goal = goals[max(selected, 0)]
	}
	at := n.GoalPosition()
	for _, c := range p.Clauses() {
		if at.Line > 0 && c.Start.File == at.File && !precedes(at, c.Start) && precedes(at, c.End) {
			stop.Clause, stop.Line = new(quoteOf(c)), at.Line
		}
	}
	return stop
}

// goalsSearched bounds the part of a resolvent in which the selected atom is looked for.
const goalsSearched = 100

func precedes(a, b engine.Position) bool {
	return a.Line < b.Line || a.Line == b.Line && a.Column < b.Column
}
