package diagnosis

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/termination"
)

// A Dialogue is a diagnosis in progress.
type Dialogue struct {
	source  *source
	oracle  *oracle
	query   string
	options engine.TraceOptions
	endless bool           // the query's tree is proved to be infinite, though no branch repeats
	repeat  [2]engine.Call // in such a tree, a call and one inside it that is the same, if there are any
	roots   []*Claim       // about the query: the first that is false is the symptom

	facts   map[string]*fact
	log     []Exchange
	turns   []turn
	trusted map[string]bool

	standing
	pending *Claim // to be asked about before any other
	asking  *Claim
	finding *Finding

	// These hold during one call of Next.
	meter *budget.Meter
	alone bool
	err   error
}

// A standing is how far the search has come.
type standing struct {
	symptom *Claim
	focus   *Claim // the latest claim found false
}

// A turn is a person's reply, with what it takes to undo it.
type turn struct {
	claim  *Claim
	before standing
	verdict
}

// An Exchange is a question with its reply.
type Exchange struct {
	Question
	Reply     Reply
	Automatic bool
}

// A query that has more than mostFinite answers is taken to go on, and only the first are looked at.
const mostFinite, firstAnswers = 2000, 50

// New runs a query. Without one, it takes the first example that the program gets wrong,
// or else the first. Its errors are that of ctx and of a query that cannot be read.
func New(ctx context.Context, p *engine.Program, query string, o Oracle) (*Dialogue, error) {
	s, err := read(p)
	if err != nil {
		return nil, err
	}
	judge, err := newOracle(o, s)
	if err != nil {
		return nil, err
	}
	if query != "" || len(o.Examples) == 0 {
		return begin(ctx, s, judge, query)
	}
	for _, e := range o.Examples {
		d, err := begin(budget.Share(ctx, 0.5), s, judge, p.Format(e.Goal))
		if err != nil {
			return nil, err
		}
		if d.meter, d.alone = budget.Of(ctx), true; d.findSymptom(ctx) {
			return d, d.err
		}
	}
	return begin(ctx, s, judge, p.Format(o.Examples[0].Goal))
}

func begin(ctx context.Context, s *source, o *oracle, query string) (*Dialogue, error) {
	goal, err := s.Parse(query)
	if err != nil {
		return nil, err
	}
	d := &Dialogue{source: s, oracle: o, query: query, facts: map[string]*fact{}, trusted: map[string]bool{}}
	d.options = engine.TraceOptions{ProveLoops: true, EnterLibrary: s.higherOrder || s.passesGoals(goal)}
	t, err := s.Trace(query, d.options)
	if err != nil {
		return nil, err
	}
	if grow(budget.Share(ctx, 0.4), t, mostFinite); len(t.Answers()) > mostFinite {
		t, _ = s.Trace(query, d.options)
		grow(ctx, t, firstAnswers-1)
	}
	root := &Claim{call: t.Call(), root: true}
	if s.KindOf(goal.Name, len(goal.Args)) != engine.Provided && root.call.Callees(0) == 1 {
		root.call = root.call.Callee(0)
		root.predicate = root.call.Predicate()
	}
	if s.isPhrase(goal) && root.call.Callee(0).Callees(t.Len()-1) == 1 {
		root.call = root.call.Callee(0).Callee(0)
		root.predicate = root.call.Predicate()
	}
	fate := root.fate()
	if fate.Exits == 1 {
		d.roots = append(d.roots, root.answer(0))
	} else if fate.Exits > 1 {
		d.roots = append(d.roots, root.as(Sound))
	}
	_, limited := t.Outcome().Limit()
	if limited || fate.State == engine.CallExited && t.Outcome() == engine.Unfinished {
		search, err := termination.New(s.Program).Ends(budget.Share(ctx, 0.3), query, engine.Strategy{}, 2*fate.Exits+firstAnswers)
		d.endless = err == nil && search.Infinite != nil && !search.Infinite.MayAbort
	}
	if limited || d.endless || fate.State == engine.CallRaised || fate.State == engine.CallLooping {
		ending := root.as(Expected)
		ending.branch = &branch{end: lastPlace(t, fate)}
		if d.endless {
			d.findRepeat(budget.Of(ctx), ending.branch)
		}
		d.roots = append(d.roots, ending)
	}
	ground := imported(goal).Vars() == 0
	if fate.State == engine.CallFinished && fate.Exits == 0 || fate.Exits > 0 && !ground && fate.State != engine.CallRaised {
		d.roots = append(d.roots, root.as(Complete))
	}
	return d, ctx.Err()
}

// lastPlace returns the node at which a run raised its error or was proved to loop. Of a run
// that was stopped, it returns one of the outer calls that it was in.
func lastPlace(t *engine.Trace, fate engine.Fate) engine.Node {
	if fate.State == engine.CallRaised || fate.State == engine.CallLooping {
		return t.At(fate.Event).Node
	}
	last := t.Len() - 1
	for last > 0 && (t.At(last).Kind == engine.End || t.At(last).Node.Status() == engine.Success) {
		last--
	}
	var open []engine.Call
	for call := t.At(last).Node.Call(); call.Valid(); call = call.Caller() {
		open = append(open, call)
	}
	return open[max(0, len(open)-mostOpen)].Node()
}

// findRepeat ends a branch at its first call that is a variant of one around it.
func (d *Dialogue) findRepeat(meter *budget.Meter, b *branch) {
	var open []engine.Call
	for call := b.end.Call(); call.Caller().Valid(); call = call.Caller() {
		open = append(open, call)
	}
	var seen []atom
	slices.Reverse(open)
	for _, call := range open {
		a := atomAt(meter, call, call.Node())
		if a == nil {
			return
		}
		if i := slices.IndexFunc(seen, a.Equal); i >= 0 && call.Kind() == engine.Static {
			b.end, d.repeat = call.Node(), [2]engine.Call{open[i], call}
			return
		}
		seen = append(seen, a)
	}
}

// loops reports whether the call of an Expected claim is known never to end.
func (d *Dialogue) loops(c *Claim) bool {
	return c.fate().State == engine.CallLooping || d.endless && (c.root || d.repeat[1].Valid() && c.branch != nil && c.branch.end == d.repeat[1].Node())
}

// Query returns the query that is diagnosed.
func (d *Dialogue) Query() string { return d.query }

// Next goes on until a person must be asked, or to the finding: the question is then nil.
// If alone, nobody is asked. Its errors are those of the budget, after which it can be called again.
func (d *Dialogue) Next(ctx context.Context, alone bool) (*Question, error) {
	d.meter, d.alone, d.err, d.asking = budget.Of(ctx), alone, nil, nil
	if d.pending != nil && !d.suspect(ctx, d.pending) || d.asking == nil && d.err == nil {
		d.pending = nil
	}
	for d.finding == nil && d.asking == nil && d.err == nil {
		switch {
		case d.focus == nil && !d.findSymptom(ctx):
			d.finding = d.noSymptom()
		case d.asking != nil || d.err != nil:
		case !d.split(ctx) && !d.narrow(ctx):
			d.conclude(ctx)
		}
		if d.err == nil {
			d.err = d.meter.Spend(1)
		}
	}
	if d.err != nil || d.asking == nil {
		d.asking = nil
		return nil, d.err
	}
	return new(d.asking.fact.Question), nil
}

// Asking returns the claim of the open question, or nil.
func (d *Dialogue) Asking() *Claim { return d.asking }

// Focus returns the latest claim that was found false, or nil.
func (d *Dialogue) Focus() *Claim { return d.focus }

// Finding returns the conclusion, or nil until there is one.
func (d *Dialogue) Finding() *Finding { return d.finding }

// Log returns the questions that have had a reply.
func (d *Dialogue) Log() []Exchange { return slices.Clone(d.log) }

// Reply answers the open question.
func (d *Dialogue) Reply(r Reply) error {
	if r == Trust && d.asking != nil && d.asking.predicate == "" {
		return words.Errorf("this question is about the query, so there is no predicate to trust")
	}
	return d.take(verdict{reply: r})
}

var errNoQuestion = words.Errorf("no question is waiting for a reply")

func (d *Dialogue) take(v verdict) error {
	c := d.asking
	if c == nil {
		return errNoQuestion
	}
	v.turn = len(d.turns) + 1
	d.turns = append(d.turns, turn{c, d.standing, v})
	d.log = append(d.log, Exchange{Question: c.fact.Question, Reply: v.reply})
	if v.reply == Trust {
		d.trusted[c.predicate] = true
	}
	if d.asking = nil; d.pending == c {
		d.finding = nil
	}
	return nil
}

// Reject replies that one of the listed answers, counted from 1, is wrong.
func (d *Dialogue) Reject(number int) error {
	switch c := d.asking; {
	case c == nil:
		return errNoQuestion
	case number < 1 || number > len(c.fact.Answers):
		return words.Errorf("the question lists no answer %d", number)
	}
	return d.take(verdict{reply: No, wrong: number})
}

// Miss replies that the call should also have an answer, given as an atom or as values: "X = a, Y = b".
func (d *Dialogue) Miss(ctx context.Context, text string) error {
	c := d.asking
	if c == nil {
		return errNoQuestion
	}
	if c.kind != Exact && c.kind != Complete && c.kind != Sound && !c.root || c.fact.call == nil {
		return words.Errorf("this question is not about all the answers of a call")
	}
	answer, err := d.readAnswer(c, text)
	if err != nil {
		return err
	}
	whole := c
	if c.root && c.kind != Complete {
		whole = c.as(Complete)
		whole.branch, d.meter = nil, budget.Of(ctx)
		if d.describe(ctx, whole); whole.fact.fate.State == engine.CallRaised || whole.fact.fate.State == engine.CallLooping {
			return words.Errorf("the run raises an error or loops before it has given all its answers, so look into that first")
		}
	}
	if newCover(whole.fact.answers).covers(ctx, budget.Of(ctx), d.source.Program, answer) == Yes {
		return words.Errorf("%s is one of the answers already", words.Term(d.write(c.predicate, answer)))
	}
	d.asking, d.pending = whole, whole
	return d.take(verdict{reply: No, missing: answer})
}

// readAnswer reads an instance of a claim's call.
func (d *Dialogue) readAnswer(c *Claim, text string) (atom, error) {
	typed, err := d.source.Parse(text)
	if err != nil {
		return nil, err
	}
	shown, err := d.source.Parse(d.text(c, c.fact.call, c.call.Node()))
	if err != nil {
		return nil, err
	}
	var names logic.Names
	call := logic.Import(shown, &names)
	answer := logic.Import(typed, new(logic.Names))
	if equations := typed.Conjuncts(); !slices.ContainsFunc(equations, func(t engine.Term) bool { return logic.SymbolOf(t) != logic.Equals }) {
		var left, right []engine.Term
		for _, equation := range equations {
			left, right = append(left, equation.Args[0]), append(right, equation.Args[1])
		}
		known := len(names)
		variables := logic.Import(engine.Term{Args: left}, &names)
		if values, outcome := logic.Unify(variables, logic.Import(engine.Term{Args: right}, &names)); outcome == logic.Unified && variables.Vars() <= known {
			answer = values.Apply(call)
		}
	}
	// The question may show the call otherwise than it was made, but with the same variables in the same order.
	values, ok := logic.Match(call, answer)
	if goal := goalOf(c.fact.call); ok && call.Vars() == goal.Vars() {
		return logic.Tuple(values.Apply(goal)).Canonical(), nil
	}
	return nil, words.Errorf("%s is not an instance of %s", words.Term(d.source.Format(typed)), words.Term(d.source.Format(shown)))
}

// Undo takes back the person's last reply, and reports whether there was one.
func (d *Dialogue) Undo() bool {
	if len(d.turns) == 0 {
		return false
	}
	last := d.turns[len(d.turns)-1]
	d.turns, d.standing, d.pending, d.asking, d.finding = d.turns[:len(d.turns)-1], last.before, last.claim, nil, nil
	if last.reply == Trust {
		delete(d.trusted, last.claim.predicate)
	}
	if !last.claim.leads() {
		d.pending = nil
	}
	for i := len(d.log) - 1; ; i-- {
		if !d.log[i].Automatic {
			d.log = slices.Delete(d.log, i, i+1)
			break
		}
	}
	for _, f := range d.facts {
		if f.turn == last.turn {
			f.verdict = verdict{}
		}
	}
	return true
}
