package engine

import (
	"context"
	"io"
	"strconv"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/loop"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// TraceOptions are the options of one recorded run.
type TraceOptions struct {
	// MaxDepth leaves the nodes at that depth open, and the search goes on to
	// their right. 0 is no limit, and -1 leaves the root itself open.
	MaxDepth int

	// EnterLibrary shows the steps inside predicates such as append/3, which
	// otherwise take one step each.
	EnterLibrary bool

	Strategy Strategy

	// MaxAnswers ends the search at that many answers; 0 is no limit.
	MaxAnswers int

	// ProveLoops ends a branch where it is proved to be infinite; see [Node.Loop].
	ProveLoops bool

	// Unroll has such a branch go round so many times before it ends; 0 is once.
	Unroll int

	solutions int // as in tree.Limits; Program.Tree sets them
	effort    int64
}

// A Trace is a recorded run: the events so far, and the tree that they built.
type Trace struct {
	tree     *tree.Tree
	program  *Program
	options  TraceOptions
	query    *syntax.Sentence
	names    *printer.Names
	spelling *spelling // nil under Suffixes
	short    []printer.Abbreviation
	firstVar int64 // the age of the first variable that is not the query's
	answers  []Node
	text     string // of the query
	written  string // a dialect's query, with its constraints
	loops    map[tree.ID]loop.Proof
	repeats  repeats
	cutShort bool // the caller ended the search
	maxNodes int

	definitions map[definitionKey][]*machine.Clause
	dynamic     dynamicView
	shortcuts   shortcuts
	callIndex   callIndex
}

// Trace starts to record a query, and returns the trace of its first event.
// Its errors are those of [Program.Run].
func (p *Program) Trace(query string, o TraceOptions) (*Trace, error) {
	return p.record(posed{text: query}, o)
}

func (p *Program) record(query posed, o TraceOptions) (*Trace, error) {
	strategy, err := o.Strategy.rules()
	if err != nil {
		return nil, err
	}
	return p.trace(query, o, strategy, p.options.Input)
}

func (p *Program) trace(query posed, o TraceOptions, strategy tree.Strategy, input io.Reader) (*Trace, error) {
	settings := p.options.settings(nil)
	settings.EnterLibrary, settings.Input = o.EnterLibrary, input
	m, sentence, err := p.start(query, settings)
	if err != nil {
		return nil, err
	}
	t := &Trace{program: p, options: o, query: sentence, text: query.text, names: printer.NamesIn(m.DB, sentence.Vars), firstVar: m.Next}
	for _, v := range term.Variables(sentence.Term) {
		if t.names.Known(v) == "" {
			t.names.Name(v)
			strategy.Unnamed = append(strategy.Unnamed, v)
		}
	}
	if sentence.Written != nil {
		again, _ := query.read(p.machine(settings)) // the first has been bound by its guard
		t.written = printer.Printer{DB: m.DB, Name: printer.NewNames(again.Vars).Name}.Term(again.Written)
	}
	t.tree = tree.New(m, tree.Limits{Depth: o.MaxDepth, Solutions: o.solutions, Effort: o.effort}, strategy)
	if o.ProveLoops {
		prover := loop.Watch(t.tree, term.List(t.queryTerms()...))
		t.loops, prover.Rounds = prover.Proofs, o.Unroll
	}
	return t, nil
}

// Grow records the next event, or the next few where one step makes several.
// It returns false once the run has ended, or when ctx is cancelled.
func (t *Trace) Grow(ctx context.Context) bool {
	if most := t.options.MaxAnswers; most > 0 && len(t.tree.Answers) >= most && !t.tree.Ended {
		t.stop()
		return true
	}
	return t.tree.Grow(ctx)
}

// stop ends the search, and leaves open what it has not tried.
func (t *Trace) stop() {
	t.cutShort = !t.tree.Ended && !t.tree.Finished()
	t.tree.End()
}

// Len returns the number of events recorded, which is at least 1.
func (t *Trace) Len() int { return t.tree.Len() }

// At returns the event with an index from 0 to Len()-1.
func (t *Trace) At(index int) Event {
	e := t.tree.Event(index)
	return Event{Index: index, Kind: EventKind(e.Kind), Node: t.node(e.Node)}
}

// Root returns the node of the query.
func (t *Trace) Root() Node { return t.node(tree.Root) }

// Answers returns the success nodes of the main tree, in the order found. The
// caller must not change the slice.
func (t *Trace) Answers() []Node {
	for _, id := range t.tree.Answers[len(t.answers):] {
		t.answers = append(t.answers, t.node(id))
	}
	return t.answers
}

// HadEffects is [Run.HadEffects].
func (t *Trace) HadEffects() bool { return t.tree.M.Effects > 0 }

// Steps returns the number of steps made. It alone may be called while another
// goroutine grows the trace.
func (t *Trace) Steps() int64 { return t.tree.Steps() }

// Outcome says why the trace cannot grow. An [Exhausted] search may still have
// left nodes open, because of MaxDepth.
func (t *Trace) Outcome() Outcome {
	switch {
	case t.tree.Ended && t.tree.Stuck:
		return Looping
	case !t.tree.Ended || t.cutShort:
		return Unfinished
	case t.tree.Fault != nil && t.tree.M.Muted:
		return Unfinished
	case t.tree.Fault != nil:
		return Raised
	case t.tree.M.Stop != machine.Running:
		return outcomeOf(t.tree.M.Stop)
	}
	if len(t.loops) > 0 && !t.tree.Partial() {
		return Looping
	}
	return Exhausted
}

// Exception returns the exception that ended the run, or nil.
func (t *Trace) Exception() *Exception {
	if t.Outcome() != Raised {
		return nil
	}
	return t.At(t.Len() - 2).Exception()
}

// Options returns the options in force.
func (t *Trace) Options() TraceOptions { return t.options }

// Program returns the program that the query runs in.
func (t *Trace) Program() *Program { return t.program }

// Query returns the goals of the root as one text.
func (t *Trace) Query() string {
	if t.written != "" {
		return t.written
	}
	return t.at(tree.Root, 0).Body(t.query.Term)
}

// Counts returns how many of the nodes visited have each status, those of
// subsidiary trees included, and the depth of the deepest.
func (t *Trace) Counts() (nodes map[Status]int, depth int) {
	nodes = map[Status]int{}
	for status, count := range t.tree.Counts {
		if count > 0 {
			nodes[statuses[status]] = count
		}
	}
	return nodes, int(t.tree.Deepest)
}

// queryTerms returns the query's goals and its named variables, some of which a
// dialect may have only in the query's constraints.
func (t *Trace) queryTerms() []term.Term {
	terms := []term.Term{t.query.Term}
	for _, v := range t.query.Vars {
		terms = append(terms, v.Var)
	}
	return terms
}

// at moves the store to a node, and returns the printer for what is there: the
// query, the resolvent and any other terms that are given.
func (t *Trace) at(id tree.ID, width int, others ...term.Term) printer.Printer {
	p := t.plainAt(id, width)
	if !printer.Simplifies(p.DB) {
		return p
	}
	return p.Defining(&t.tree.M.Store, append(t.node(id).roots(), others...), t.auxiliary)
}

// auxiliary reports whether v is written neither in the query nor in a clause.
func (t *Trace) auxiliary(v *term.Var) bool {
	if naming, ok := t.tree.NamingOf(v); ok {
		_, written := printer.SlotName(naming.Clause, naming.Slot)
		return !written
	}
	return !printer.Declares(t.query.Vars, v)
}

// plainAt is [Trace.at] with every variable written by its name.
func (t *Trace) plainAt(id tree.ID, width int) printer.Printer {
	t.tree.MoveTo(id)
	return printer.Printer{DB: t.tree.M.DB, Name: t.nameOf, Width: width, Short: t.short}
}

// nameOf names a variable so that no other variable of the run has that name.
func (t *Trace) nameOf(v *term.Var) string {
	if name := t.names.Known(v); name != "" {
		return name
	}
	if naming, ok := t.tree.NamingOf(v); ok {
		return t.renamed(naming.Node, naming.Slot)
	}
	probed := "_P"
	if printer.Simplifies(t.tree.M.DB) {
		probed = "u"
	}
	if v.ID >= tree.FirstProbeVar {
		return t.spell(copyOf{}, probed+strconv.FormatInt(v.ID-tree.FirstProbeVar, 10))
	}
	if v.ID < t.firstVar && printer.Simplifies(t.tree.M.DB) { // made by the query's constraints
		return t.spell(copyOf{}, "q"+strconv.FormatInt(v.ID, 10))
	}
	return t.spell(copyOf{}, t.madePrefix()+strconv.FormatInt(v.ID-t.firstVar, 10))
}

// renamed names a variable of the clause that led to a node: X_3 at step 3, and
// X_3c2 where clause 2 was never applied to node 3.
func (t *Trace) renamed(id tree.ID, slot int) string {
	n := t.tree.Node(id)
	name, _ := printer.SlotName(n.Clause, slot)
	suffix := strconv.Itoa(int(n.Step))
	if step, lost := t.tree.LostStep(id); lost {
		suffix = strconv.FormatInt(step, 10)
	} else if n.Has(tree.Unvisited) {
		suffix = strconv.Itoa(int(t.tree.Node(n.Parent).Step)) + "c" + strconv.Itoa(t.numberOf(n.Parent, n.Clause))
	}
	return t.spell(copyOf{name, suffix}, name+"_"+suffix)
}
