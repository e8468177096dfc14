package session

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// fields are values after their labels.
type fields []Row

// add passes over a value that says nothing.
func (f *fields) add(label, value words.Message) {
	if !value.IsZero() {
		*f = append(*f, Row{Label: Note{label, Faint}, Text: Note{Words: value}})
	}
}

func (f *fields) goal(text string) { f.add(words.New("goal"), term(text)) }

func (r *Run) stepPane() List {
	var f fields
	e := r.event
	switch e.Kind {
	case engine.Resolve:
		f.resolution(e.Node)
	case engine.Loop:
		f.witness(e.Node)
	case engine.Throw:
		f.exception(e.Exception())
	case engine.End:
		if r.trace.Outcome() == engine.Raised {
			f.exception(r.trace.Exception())
		}
		f.add(words.New("limit"), r.trace.ExplainWords())
		f.totals(r.trace)
	default:
		f.goal(selectedAtom(e.Node))
	}
	f.mismatches(e)
	if e.Kind == engine.Resolve {
		f.add(words.New("to prove"), term(firstGoals(e.Node)))
	}
	if e.Kind != engine.End {
		f.restraint(e.Node)
	}
	return listOf(f...)
}

func (f *fields) resolution(n engine.Node) {
	edge := n.Edge(longestTerm)
	f.goal(edge.Goal)
	if c, ok := n.Clause(); ok {
		f.add(words.New("rule"), term(c.GrammarRule()))
	}
	f.unification(edge)
	o := n.Trace().Program().Options()
	if o.Input == nil && o.InputText == "" && edge.Kind != engine.ByClause && slices.Contains(readers, n.Parent().Predicate()) {
		f.add(words.New("input"), words.Sentences(words.New("There is nothing to read."), advice(words.Input)))
	}
}

// readers are the built-ins that a student expects to wait for the keyboard.
var readers = []string{"read/1", "read_term/2", "get_char/1", "get_code/1", "get/1", "get0/1", "peek_char/1"}

func (f *fields) unification(edge engine.Edge) {
	f.add(words.New("clause %s", edge.Label), term(edge.Renamed))
	if len(edge.Unifier) > 0 || edge.Kind == engine.ByClause {
		f.add(words.New("unifier"), words.Substitution(edge.Unifier...))
	}
}

func (f *fields) mismatches(e engine.Event) {
	const most = 20
	mismatches, total := e.Mismatches(most)
	label := words.New("no match")
	for _, m := range mismatches {
		f.add(label, words.New("clause %d: %s", m.Clause.Number, m))
		label = words.Message{}
	}
	if total > len(mismatches) {
		f.add(label, words.New("and %d more", total-len(mismatches)))
	}
}

// totals sums up a run that has ended.
func (f *fields) totals(trace *engine.Trace) {
	counts, depth := trace.Counts()
	f.add(words.New("steps"), words.New("%d, to depth %d", trace.Steps(), depth))
	var nodes []words.Message
	for _, status := range []engine.Status{engine.Success, engine.Failure, engine.Pruned, engine.Flounder, engine.Error, engine.Open} {
		if counts[status] > 0 {
			nodes = append(nodes, words.New("%s %d", statuses[status].name, counts[status]))
		}
	}
	f.add(words.New("nodes"), words.List(nodes...))
}

func (f *fields) exception(x *engine.Exception) {
	if x == nil {
		return
	}
	f.goal(x.Goal)
	f.add(words.New("raised"), term(x.Term))
	f.add(words.New("because"), x.Words)
	if x.Position.Line > 0 {
		f.add(words.New("at"), words.Verbatim(x.Position.String()))
	}
}

// witness shows why the branch through a node is infinite.
func (f *fields) witness(n engine.Node) {
	w, _ := n.Loop()
	f.goal(w.Repeat)
	likeness := words.New("like")
	if w.Variant {
		likeness = words.New("repeats")
	}
	f.add(likeness, words.New("%s at node %d", words.Term(w.Earlier), words.Node(w.Ancestor.Number())))
	var clauses []words.Message
	for _, c := range w.Clauses {
		clauses = append(clauses, clauseOf(c.Number, c.Predicate))
	}
	f.add(words.New("through"), words.List(clauses...))
}

// restraint shows where the strategy is not free to select an atom of a node.
func (f *fields) restraint(n engine.Node) {
	if n.ByStandardRule() {
		f.add(words.New("impure"), words.New("%s runs by the standard rule", words.Term(selectedAtom(n))))
		return
	}
	goals, _, _ := n.Goals(mostGoals, longestTerm)
	for i, wait := range n.Waits(len(goals)) {
		f.add(words.New("waiting"), wait.SaidOf(goals[i]))
	}
}
