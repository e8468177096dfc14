package semantics

import (
	"context"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/slice"
)

// A Fragment is an edited query, with the edited predicates that it can call.
type Fragment struct {
	Query   []EditedGoal   `json:"query"`
	Clauses []EditedClause `json:"clauses"`

	// Impure lists the built-ins, as name/arity, under which nothing was edited.
	Impure []string `json:"impure,omitempty"`
	// Partial says that the budget ran out before every edit was tried.
	Partial bool `json:"partial,omitempty"`
}

// An Edit is what was done to a goal or a clause.
type Edit string

// The edits.
const (
	Unedited  Edit = ""
	StruckOut Edit = "struck"
	Inserted  Edit = "inserted" // of the goal false
	Reordered Edit = "moved"    // of a clause that moved, or whose goals did
)

// An EditedGoal is a goal of a [Fragment].
type EditedGoal struct {
	Text string `json:"text"`
	Edit Edit   `json:"edit,omitempty"`
}

// An EditedClause is a clause of a [Fragment].
type EditedClause struct {
	Source Quote        `json:"source"`
	Head   string       `json:"head"`
	Body   []EditedGoal `json:"body,omitempty"`
	Edit   Edit         `json:"edit,omitempty"`
}

// A Reordering is an order of goals or clauses that does better than a loop.
type Reordering struct {
	Fragment
	Ends  bool `json:"ends"`  // the whole search ends; if not, it at least reaches an answer
	Found int  `json:"found"` // the number of answers, if it ends
}

// The budgets, in steps. A trial gets a multiple of what the original run took.
const (
	searchSteps     = 300_000
	leastTrialSteps = 3_000
	trialFactor     = 4
	stepsPerClause  = 10 // what it costs to compile one
)

// A lab runs the fragments of a program.
type lab struct {
	ctx      context.Context
	program  *engine.Program // with the budget of a trial
	strategy engine.Strategy
	whole    slice.Fragment // nil if the program has no form as terms
	left     int64          // steps, for the current search

	prunesNothing bool // no goal of the whole can stop another from giving its solutions
}

func newLab(ctx context.Context, p *engine.Program, query string, s engine.Strategy, originalSteps int64) *lab {
	o := p.Options()
	o.MaxSteps = min(leastTrialSteps+trialFactor*originalSteps, searchSteps/2)
	o.AllowFiles, o.Input = false, nil // a trial must leave no mark
	l := &lab{ctx: ctx, program: p.WithOptions(o), strategy: s}
	goal, err := p.Parse(query)
	if err != nil || p.Options().Dialect != engine.Edinburgh { // the edits are goals of Edinburgh Prolog
		return l
	}
	if rules, err := p.Rules(); err == nil {
		l.whole = slice.New(p, goal, rules)
		l.prunesNothing = prunesNothing(p, l.whole)
	}
	return l
}

type judgeFunc func(context.Context, *engine.Program, string, engine.Strategy) (Judgement, error)

func trialJudge(p *engine.Program) judge {
	j := newJudge(p)
	j.trial = true
	return j
}

func judgeTrial(ctx context.Context, p *engine.Program, query string, s engine.Strategy) (Judgement, error) {
	return trialJudge(p).judge(ctx, query, s)
}

func judgeTrialPastAnswers(ctx context.Context, p *engine.Program, query string, s engine.Strategy) (Judgement, error) {
	return trialJudge(p).pastAnswers(ctx, query, s)
}

func is(v Verdict) func(Judgement) bool { return func(j Judgement) bool { return j.Verdict == v } }

// test starts a search, with a new budget, for fragments whose judgement is wanted.
func (l *lab) test(run judgeFunc, wanted func(Judgement) bool) slice.Test {
	l.left = searchSteps
	return func(f slice.Fragment) (holds, more bool) {
		query := l.program.Format(f.Query())
		l.left -= int64(stepsPerClause*len(f) + len(query))
		if p, err := l.program.WithRules(f.Rules()); err == nil {
			if j, err := run(l.ctx, p, query, l.strategy); err == nil {
				if l.left -= j.Trace.Steps(); j.Trace.Outcome() == engine.StepLimit { // steps inside the library count too
					l.left -= max(0, p.Options().MaxSteps-j.Trace.Steps())
				}
				holds = wanted(j)
			}
		}
		return holds, l.left > 0 && l.ctx.Err() == nil
	}
}

// shrink edits a fragment as far as the test allows, and runs what will be shown.
func (l *lab) shrink(f slice.Fragment, test slice.Test, edit func(*engine.Program, slice.Fragment, slice.Test) slice.Fragment) (slice.Fragment, *Fragment) {
	f = edit(l.program, f, test).Reached(l.program)
	shown := l.describe(f)
	shown.Partial, shown.Impure = l.left <= 0, slice.Impure(l.program, f)
	if holds, _ := test(f); !holds {
		return f, nil
	}
	return f, &shown
}

func (l *lab) generalise() *Fragment {
	if l.whole == nil {
		return nil
	}
	_, shown := l.shrink(l.whole, l.test(judgeTrial, is(Failure)), slice.Generalise)
	return shown
}

// failureSlice keeps to the given cycle, though the program may have others.
func (l *lab) failureSlice(cycle *Cycle) *Fragment {
	if l.whole == nil {
		return nil
	}
	_, shown := l.shrink(l.whole.ThenFalse(), l.test(judgeTrial, func(j Judgement) bool {
		return j.Verdict == Loop && !slices.ContainsFunc(cycleOf(j).Clauses, func(c Quote) bool {
			return len(cycle.Clauses) > 0 && !slices.ContainsFunc(cycle.Clauses, c.sameClause)
		})
	}), slice.Specialise)
	return shown
}

func (q Quote) sameClause(r Quote) bool { return q.Predicate == r.Predicate && q.Number == r.Number }

// suspects returns the test for a clause of the cycle or of the failure slice.
func suspects(cycle *Cycle, failureSlice *Fragment) func(slice.Clause) bool {
	quotes := slices.Clone(cycle.Clauses)
	if failureSlice != nil {
		for _, c := range failureSlice.Clauses {
			if c.Edit != StruckOut {
				quotes = append(quotes, c.Source)
			}
		}
	}
	return func(c slice.Clause) bool { return slices.ContainsFunc(quotes, quoteOf(c.Source).sameClause) }
}

func anyClause(slice.Clause) bool { return true }

// reorder looks for an order of goals that ends. The order of clauses does not
// make a tree finite, but may bring an answer to the left of the infinite branch.
func (l *lab) reorder(suspect func(slice.Clause) bool, found int) *Reordering {
	r := l.reorderGoals(suspect, found)
	if r == nil {
		r = l.reorderGoals(anyClause, found)
	}
	if r != nil || found > 0 || l.whole == nil {
		return r
	}
	if f, ok := slice.Reorder(l.program, l.whole, suspect, true, l.test(judgeTrial, is(Success))); ok {
		return &Reordering{Fragment: l.describe(f)}
	}
	return nil
}

func (l *lab) reorderGoals(suspect func(slice.Clause) bool, found int) *Reordering {
	if l.whole == nil {
		return nil
	}
	var answers int
	f, ok := slice.Reorder(l.program, l.whole, suspect, false, l.test(judgeTrialPastAnswers, func(j Judgement) bool {
		answers = len(j.Trace.Answers())
		return j.Verdict == Failure && answers >= found
	}))
	if !ok {
		return nil
	}
	return &Reordering{l.describe(f), true, answers}
}

func (l *lab) describe(f slice.Fragment) Fragment {
	shown := Fragment{Query: l.describeClause(f[0]).Body, Clauses: []EditedClause{}}
	for _, c := range f[1:] {
		shown.Clauses = append(shown.Clauses, l.describeClause(c))
	}
	return shown
}

func (l *lab) describeClause(c slice.Clause) EditedClause {
	uses := c.Uses()
	// As an item of a list, a term gets the brackets that it needs as a goal.
	format := func(t engine.Term) string {
		text := l.program.Format(engine.Term{Name: ".", Args: []engine.Term{anonymise(t, uses), {Name: "[]"}}})
		return text[1 : len(text)-1]
	}
	shown := EditedClause{Source: quoteOf(c.Source), Head: format(c.Head)}
	switch {
	case c.Struck:
		shown.Edit = StruckOut
	case c.Moved:
		shown.Edit = Reordered
	}
	for _, g := range c.Body {
		goal := EditedGoal{Text: format(g.Term)}
		switch {
		case g.Inserted && c.Struck:
			continue
		case g.Inserted:
			goal.Edit = Inserted
		case g.Struck || c.Struck:
			goal.Edit = StruckOut
		}
		shown.Body = append(shown.Body, goal)
	}
	return shown
}

// anonymise writes _ for each variable that has an underscore and is not shared.
func anonymise(t engine.Term, uses map[string]int) engine.Term {
	if t.Kind == engine.Variable && strings.HasPrefix(t.Name, "_") && uses[t.Name] <= 1 {
		t.Name = "_"
	}
	t.Args = slices.Clone(t.Args)
	for i, arg := range t.Args {
		t.Args[i] = anonymise(arg, uses)
	}
	return t
}
