package diagnosis

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A Reply says whether a claim is as intended.
type Reply string

// The replies.
const (
	Yes    Reply = "yes"
	No     Reply = "no"
	Unsure Reply = "unknown"
	Trust  Reply = "trust" // yes, for every call of the predicate
)

// A Question is a claim put to an oracle. Yes always means that the program did right.
type Question struct {
	Kind      Kind
	Predicate string   // "" for the query
	Atom      string   // the answer of a Valid claim, and otherwise the call
	Answers   []string // that the question lists
	Words     words.Message
}

// A fact is a claim as terms. Claims that say the same share it, and so its verdict.
type fact struct {
	Question
	call      atom // nil if the terms are infinite or huge
	answers   []atom
	fate      engine.Fate
	stateful  bool // the call uses the database, input or chance
	consulted bool // the automatic oracle has had its say
	verdict
}

// A verdict is a reply with its grounds.
type verdict struct {
	reply   Reply
	wrong   int  // the number of an answer that is wrong, from 1
	missing atom // an answer that is lacking
	turn    int  // the number of the person's reply that it comes from, or 0
}

// mostAnswers bounds those of a call that is run again to see the ones that a cut removed.
const mostAnswers = 100

// describe gives a claim its fact. An Exact claim may turn out to be of another kind.
func (d *Dialogue) describe(ctx context.Context, c *Claim) {
	if c.fact != nil {
		return
	}
	f := &fact{call: atomAt(d.meter, c.call, c.call.Node())}
	if f.stateful = c.trace().HadEffects(); f.stateful && !c.root && f.call != nil {
		alone := try(ctx, d.source.Program, f.call, d.options, mostAnswers)
		f.stateful = !alone.call.Valid() || usesState(alone.call.Node().Trace())
	}
	if c.kind == Exact || c.kind == Ordered {
		d.sharpen(ctx, c, f)
	}
	switch f.fate = c.fate(); c.kind {
	case Valid:
		f.answers = []atom{atomAt(d.meter, c.call, d.instant(c))}
		if f.answers[0] == nil {
			f.call = nil
		}
	case Expected, Meant:
	default:
		var ok bool
		if f.answers, ok = answersOf(d.meter, c.call, f.fate.Exits); !ok {
			f.call = nil
		}
	}
	f.Question = d.question(c, f)
	key := fmt.Sprintln(c.kind, c.counted && c.kind == Ordered, c.root, f.Words, f.Answers, d.text(c, f.call, c.call.Node()))
	if d.meter.Charge(int64(len(key))); d.facts[key] == nil {
		d.facts[key] = f
	}
	c.fact = d.facts[key]
}

// sharpen makes the most of a claim about all the answers of a call: it runs again one
// that was cut short, and of a ground call that succeeded it claims only that.
func (d *Dialogue) sharpen(ctx context.Context, c *Claim, f *fact) {
	fate, ground := c.fate(), f.call != nil && f.call.Vars() == 0
	switch {
	case c.kind == Exact && (fate.State == engine.CallRaised || fate.State == engine.CallLooping):
		c.kind, c.branch, c.expanded = Expected, &branch{end: c.trace().At(fate.Event).Node}, false
	case c.kind == Exact && ground && fate.Exits > 0:
		c.kind, c.branch, c.expanded = Valid, &branch{end: c.call.Exit(0)}, false
	case fate.State != engine.CallFinished && !ground && f.call != nil && !f.stateful:
		if whole := try(ctx, d.source.Program, f.call, d.options, mostAnswers); whole.fate.State == engine.CallFinished {
			c.call, c.expanded = whole.call, false
		}
	}
}

// instant returns the node at which a Valid claim's atom is read: its exit, unless constraints
// are left there. Later goals then tend to give values, which are easier to judge.
func (d *Dialogue) instant(c *Claim) engine.Node {
	exit := c.exit()
	if _, constraints, _ := c.call.Term(exit); len(constraints) > 0 {
		return c.branch.end
	}
	return exit
}

// infiniteWidth is how much is shown of a term that cannot be written whole.
const infiniteWidth = 400

// text writes an atom of a claim's call, which is as it stands at a node.
func (d *Dialogue) text(c *Claim, a atom, at engine.Node) string {
	switch {
	case a == nil:
		return c.call.Goal(at, infiniteWidth)
	case c.root && at == c.call.Node() && !d.source.isGrammar(c.predicate):
		return c.call.Goal(at, 0)
	}
	return d.write(c.predicate, a)
}

// goal writes a call in about a width, or that of a grammar rule as it is written.
func (d *Dialogue) goal(c engine.Call, at engine.Node, width int) words.Term {
	if d.source.isGrammar(c.Predicate()) {
		if made, _, err := c.Term(at); err == nil {
			return words.Term(d.write(c.Predicate(), imported(made)))
		}
	}
	return words.Term(c.Goal(at, width))
}

// write gives an atom as a query that a student could type.
func (d *Dialogue) write(predicate string, a atom) string {
	goal := goalOf(a)
	if d.source.isGrammar(predicate) {
		goal = asPhrase(goal)
	}
	whole := conjunction(append([]*logic.Term{goal}, a.Args()[1:]...)...).Canonical().Export(nil)
	if d.source.Options().Dialect != engine.Edinburgh {
		return d.source.Format(whole)
	}
	var goals []string
	for _, goal := range whole.Conjuncts() {
		goals = append(goals, d.source.Format(goal))
	}
	return strings.Join(goals, ", ")
}

var cell, emptyList = logic.Functor(".", 2), logic.New(logic.Functor("[]", 0))

// asPhrase turns the call of a grammar rule back into its nonterminal and its words.
// Where it is known which words the rule took, the others are left out.
func asPhrase(goal *logic.Term) *logic.Term {
	n := len(goal.Args()) - 2
	nonterminal := logic.New(logic.Functor(goal.Symbol().Name(), n), goal.Args()[:n]...)
	list, rest := goal.Args()[n], goal.Args()[n+1]
	var taken []*logic.Term
	for ; !list.Equal(rest) && list.Symbol() == cell; list = list.Args()[1] {
		taken = append(taken, list.Args()[0])
	}
	if !list.Equal(rest) {
		return logic.New(logic.Functor("phrase", 3), nonterminal, goal.Args()[n], rest)
	}
	list = emptyList
	for _, word := range slices.Backward(taken) {
		list = logic.New(cell, word, list)
	}
	return logic.New(logic.Functor("phrase", 2), nonterminal, list)
}

func (d *Dialogue) question(c *Claim, f *fact) Question {
	q := Question{Kind: c.kind, Predicate: c.predicate, Atom: d.text(c, f.call, c.call.Node())}
	call := words.Term(q.Atom)
	switch c.kind {
	case Valid:
		q.Atom = d.text(c, f.answers[0], d.instant(c))
		if q.Words = words.New("Is %s right?", words.Term(q.Atom)); f.answers[0] != nil && f.answers[0].Vars() > 0 {
			q.Words = words.New("Is %s right, whatever its variables stand for?", words.Term(q.Atom))
		}
	case Expected:
		q.Words = words.Sentences(d.ending(c, call), words.New("Is that to be expected of such a call?"))
	case Meant:
		clause, _ := c.call.Step(c.branch.end).Clause()
		q.Words = words.New("No earlier clause cut, so clause %d of %s took the call %s. Is it the clause meant for that call?", clause.Number, words.Term(c.predicate), call)
	default:
		for i := range f.fate.Exits {
			var a atom
			if f.call != nil {
				a = f.answers[i]
			}
			q.Answers = append(q.Answers, d.text(c, a, c.call.Exit(i)))
		}
		q.Words = aboutAnswers(c.kind, call, f.fate)
	}
	return q
}

func aboutAnswers(kind Kind, call words.Term, fate engine.Fate) words.Message {
	switch n, finished := fate.Exits, fate.State == engine.CallFinished; {
	case kind == Sound:
		return words.New("%s gives these answers. Are they all right?", call)
	case kind == Ordered:
		return words.New("%s gives its answers in this order. Is the order right, and does none come too often?", call)
	case n == 0:
		return words.New("%s fails. Is that right?", call)
	case !finished:
		return words.Count(n, "%[2]s was stopped after this answer. Is it right, and the first to expect?", "%[2]s was stopped after these answers. Are they right, and the first to expect?", call)
	case kind == Complete:
		return words.Count(n, "%[2]s has only this answer. Is that all that it should have?", "%[2]s has only these answers. Are they all that it should have?", call)
	default:
		return words.Count(n, "%[2]s has only this answer. Is it right, with none missing?", "%[2]s has only these answers. Are they right, with none missing?", call)
	}
}

// ending says how the call of an Expected claim ended, or did not.
func (d *Dialogue) ending(c *Claim, call words.Term) words.Message {
	switch fate := c.fate(); {
	case fate.State == engine.CallRaised:
		return words.New("%s raises %s.", call, words.Term(c.trace().At(fate.Event).Exception().Term))
	case d.loops(c):
		return words.New("%s never ends.", call)
	}
	return words.New("%s had not ended when the run was stopped.", call)
}
