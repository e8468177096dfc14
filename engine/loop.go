package engine

import (
	"slices"
	"sort"

	"github.com/lucarne-lp/lucarne/engine/internal/record/loop"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Witness shows that the branch through a node is infinite.
type Witness struct {
	Ancestor Node
	Earlier  string   // the ancestor's call, or its whole resolvent
	Repeat   string   // the node's
	Clauses  []Clause // used on the way from one to the other, each once
	Reason   string   // one sentence
	Variant  bool     // Repeat is Earlier up to renaming; otherwise they only share a form

	Words words.Message // Reason

	kind       loop.Kind
	form, next words.Term // of the calls that follow, if they are no variants
}

// Loop returns the proof that the node repeats an ancestor for ever. Such a
// node is open: nothing below it is a new answer that the search can find.
func (n Node) Loop() (Witness, bool) {
	t := n.trace
	proof, ok := t.loops[n.id]
	if !ok {
		return Witness{}, false
	}
	w := Witness{Ancestor: t.node(proof.Ancestor), Repeat: string(n.atom()), kind: proof.Kind, Variant: proof.Kind == loop.SameCall || proof.Kind == loop.SameResolvent || proof.Kind == loop.SameSolutions}
	w.Earlier = string(w.Ancestor.atom())
	p := printer.Printer{DB: t.tree.M.DB, Name: printer.NewNames(nil).Name, Width: sentenceWidth}
	switch {
	case proof.Kind == loop.SameResolvent:
		w.Earlier, w.Repeat = w.Ancestor.resolvent(), n.resolvent()
	case proof.Kind == loop.SameRound:
		w.Repeat = w.Earlier
	case proof.Kind == loop.Counting && proof.Next != nil:
		w.next = words.Term(p.Term(proof.Next))
	case proof.Form != nil:
		w.form = words.Term(p.Term(proof.Form))
	}
	w.Words = w.reason(w.earlierAtNode())
	w.Reason = w.Words.String()
	for at := n; at != w.Ancestor; at = at.Parent() {
		if c, ok := at.Clause(); ok {
			w.Clauses = append(slices.DeleteFunc(w.Clauses, func(d Clause) bool { return d == c }), c)
		}
	}
	slices.Reverse(w.Clauses)
	return w, true
}

func (w Witness) earlierAtNode() words.Message {
	return words.New("%s at node %d", words.Term(w.Earlier), w.Ancestor.link())
}

func (w Witness) reason(earlier words.Message) words.Message {
	switch repeat := words.Term(w.Repeat); {
	case w.kind == loop.SameCall:
		return words.New("The call %s leads to the same call %s, up to renaming, before it has any solution.", earlier, repeat)
	case w.kind == loop.SameResolvent:
		return words.New("The resolvent %s leads to itself, up to renaming, with nothing new known of the query.", earlier)
	case w.kind == loop.SameSolutions:
		return words.New("The call %s leads to the same call %s, up to renaming, and so on for ever: the solutions on the way lead to no new answer, and to no cut that would end it.", earlier, repeat)
	case w.kind == loop.SameRound:
		return words.New("The goals after %s have failed and changed nothing, so they fail again each time it succeeds.", earlier)
	case w.kind == loop.Growth:
		return words.New("The call %s leads to %s, and each such call of the form %s leads to another before it has any solution.", earlier, repeat, w.form)
	case w.next != "":
		return words.New("The call %s leads to %s, that to %s, and so on for ever: from there on, each call leads to the next before it has any solution.", earlier, repeat, w.next)
	default:
		return words.New("The call %s leads to %s, that to another call of the form %s, and so on for ever: from there on, each call leads to the next before it has any solution.", earlier, repeat, w.form)
	}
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
// [Trace.Answers], and its side effects are not run. A node that only a cut in
// that part of the tree prunes is unreached too: the cut never runs.
func (n Node) Unreached() bool {
	by := n.PrunedBy()
	return n.data().Has(tree.Unreached) || by.Valid() && by.data().Has(tree.Unreached)
}

// LoopWords is [Event.Words] of a [Loop] event, for a view that does not show the numbers
// of nodes: earlier names [Witness.Earlier] and its place in the view's own way.
func (e Event) LoopWords(earlier words.Message) words.Message {
	w, ok := e.Node.Loop()
	switch {
	case !ok:
		return words.Message{}
	case e.Node.trace.tree.Strategy.Search != tree.DepthFirst || e.Node.Unreached() || e.Node.Unsure():
		return words.Sentences(w.reason(earlier), words.New("This branch is infinite."))
	}
	return words.Sentences(w.reason(earlier), words.New("This branch is infinite, so the search never reaches what lies to its right."))
}
