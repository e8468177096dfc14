package engine

import (
	"fmt"
	"slices"
	"sort"

	"github.com/lucarne-lp/lucarne/engine/internal/record/loop"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
)

// A Witness shows that the branch through a node is infinite.
type Witness struct {
	Ancestor Node
	Earlier  string   // the ancestor's call, or its whole resolvent
	Repeat   string   // the node's
	Clauses  []Clause // used on the way from one to the other, each once
	Reason   string   // one sentence
	Variant  bool     // Repeat is Earlier up to renaming; otherwise they only share a form
}

// Loop returns the proof that the node repeats an ancestor for ever. Such a
// node is open: nothing below it is a new answer that the search can find.
func (n Node) Loop() (Witness, bool) {
	t := n.trace
	proof, ok := t.loops[n.id]
	if !ok {
		return Witness{}, false
	}
	w := Witness{Ancestor: t.node(proof.Ancestor), Repeat: n.atom(), Variant: proof.Kind == loop.SameCall || proof.Kind == loop.SameResolvent}
	w.Earlier = w.Ancestor.atom()
	p := printer.Printer{DB: t.tree.M.DB, Name: printer.NewNames(nil).Name, Width: sentenceWidth}
	switch proof.Kind {
	case loop.SameCall:
		w.Reason = fmt.Sprintf("The call %s at node %d leads to the same call %s, up to renaming, before it has any solution.",
			w.Earlier, w.Ancestor.Number(), w.Repeat)
	case loop.SameResolvent:
		w.Earlier, w.Repeat = w.Ancestor.resolvent(), n.resolvent()
		w.Reason = fmt.Sprintf("The resolvent %s at node %d leads to itself, up to renaming, with nothing new known of the query.",
			w.Earlier, w.Ancestor.Number())
	case loop.Counting:
		var next string
		if proof.Next != nil {
			next = p.Term(proof.Next)
		} else {
			next = "another call of the form " + p.Term(proof.Form)
		}
		w.Reason = fmt.Sprintf("The call %s at node %d leads to %s, that to %s, and so on for ever: from there on, each call leads to the next before it has any solution.",
			w.Earlier, w.Ancestor.Number(), w.Repeat, next)
	case loop.Growth:
		w.Reason = fmt.Sprintf("The call %s at node %d leads to %s, and each such call of the form %s leads to another before it has any solution.",
			w.Earlier, w.Ancestor.Number(), w.Repeat, p.Term(proof.Form))
	}
	for at := n; at != w.Ancestor; at = at.Parent() {
		if c, ok := at.Clause(); ok {
			w.Clauses = append(slices.DeleteFunc(w.Clauses, func(d Clause) bool { return d == c }), c)
		}
	}
	slices.Reverse(w.Clauses)
	return w, true
}

// repeats indexes the Loop events of a trace, on demand.
type repeats struct {
	events []Event
	at     map[tree.ID]int
	seen   int // events of the trace
}

func (t *Trace) indexLoops() *repeats {
	r := &t.repeats
	if r.at == nil {
		r.at = map[tree.ID]int{}
	}
	for ; len(t.loops) > 0 && r.seen < t.Len(); r.seen++ {
		if e := t.At(r.seen); e.Kind == Loop {
			if _, known := r.at[e.Node.id]; !known {
				r.events, r.at[e.Node.id] = append(r.events, e), e.Index
			}
		}
	}
	return r
}

// Loops returns the event at which each infinite branch was proved, up to and
// including e. The caller must not change the slice.
func (e Event) Loops() []Event {
	events := e.Node.trace.indexLoops().events
	return events[:sort.Search(len(events), func(i int) bool { return events[i].Index > e.Index })]
}

// LoopsAt reports whether the node's [Node.Loop] was proved by the end of an event.
func (n Node) LoopsAt(event int) bool {
	proved, ok := n.trace.indexLoops().at[n.id]
	return ok && proved <= event
}

// Unreached reports whether the node lies to the right of an infinite branch, so
// that a depth-first search never gets there. Its successes are not among
// [Trace.Answers], and its side effects are not run.
func (n Node) Unreached() bool { return n.data().Has(tree.Unreached) }

func (e Event) looped() string {
	w, _ := e.Node.Loop()
	if e.Node.trace.tree.Strategy.Search != tree.DepthFirst || e.Node.Unreached() || e.Node.Unsure() {
		return w.Reason + " This branch is infinite."
	}
	return w.Reason + " This branch is infinite, so the search never reaches what lies to its right."
}
