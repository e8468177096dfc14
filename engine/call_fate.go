package engine

import (
	"sort"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
)

// A CallState is what has become of a [Call].
type CallState string

// The states. All but the first two are final.
const (
	CallRunning  CallState = "running"  // the search is inside it, or was when a limit ended the run
	CallExited   CallState = "exited"   // it has given an answer, and left a choice point
	CallFinished CallState = "finished" // it has given all its answers, which may be none
	CallCut      CallState = "cut"      // a cut, a negation or an exception removed its choice points
	CallRaised   CallState = "raised"   // an exception passed through it
	CallLooping  CallState = "looping"  // it holds a branch that is proved to be infinite
)

// A Fate is what is known of a call after some event.
type Fate struct {
	State CallState
	Exits int // the answers that it has given: see [Call.Exit]
	Event int // that brought the state about
}

// A box is the history of a call, as far as the events were read.
type box struct {
	read  int
	exits []tree.ID
	fates []Fate
}

// Fate returns what was known of the call after an event. The first use reads the call's
// part of the record up to there, and later ones only what is new.
func (c Call) Fate(event int) Fate {
	fates := c.box(event, 0).fates
	return fates[max(0, sort.Search(len(fates), func(i int) bool { return fates[i].Event > event })-1)]
}

// Exit returns the node at which the call gave an answer, counted from 0.
func (c Call) Exit(i int) Node { return Node{c.trace, c.box(0, i+1).exits[i]} }

// box reads the history through an event, and on until it has some exits.
func (c Call) box(event, exits int) *box {
	t, x := c.trace, &c.trace.callIndex
	b := x.boxes[c.id]
	if b == nil {
		if x.boxes == nil {
			x.boxes = map[tree.ID]*box{}
		}
		born := c.Node().Born()
		b = &box{read: born + 1, fates: []Fate{{State: CallRunning, Event: born}}}
		x.boxes[c.id] = b
	}
	for now := b.fates[len(b.fates)-1].State; b.read < t.Len() && (now == CallRunning || now == CallExited); b.read++ {
		if b.read > event && len(b.exits) >= exits {
			break
		}
		e := t.At(b.read)
		next := now
		if next == CallExited {
			next = c.fromOutside(e, b.exits[len(b.exits)-1])
		}
		known := len(b.exits)
		if next == CallRunning {
			next = c.fromInside(e, b)
		}
		if next != now || len(b.exits) > known {
			now, b.fates = next, append(b.fates, Fate{next, len(b.exits), b.read})
		}
	}
	return b
}

// fromOutside gives the state of a call that had exited. Nodes are numbered depth first,
// so those from the call to its exit are its own, and the later ones follow it.
func (c Call) fromOutside(e Event, exit tree.ID) CallState {
	at := e.worked()
	if at == tree.None {
		at = e.Node.id
	}
	switch {
	case e.Kind == End && c.trace.Outcome() == Exhausted:
		return CallCut
	case e.Kind == End || at >= exit:
		return CallExited
	case at < c.id:
		return CallCut
	}
	return CallRunning
}

// fromInside gives the state of a call that was running, and notes an exit.
func (c Call) fromInside(e Event, b *box) CallState {
	t, first := c.trace, c.Node().id
	switch {
	case e.Kind == Resolve && c.leftAt(e.Node):
		b.exits = append(b.exits, e.Node.id)
		for choice := e.Node.data().Choices; !choice.IsBottom() && choice.Node >= first; choice = choice.Prev {
			if t.alternativeAt(choice, e.Index) {
				return CallExited
			}
		}
		return CallFinished
	case e.Kind == Fail && t.resumed(e) < first, e.Kind == End && t.Outcome() == Exhausted && !t.tree.Partial():
		return CallFinished
	case e.Kind == Throw && e.catcher() < first:
		return CallRaised
	case e.Kind == Loop:
		return CallLooping
	case e.Kind == Abandon:
		return CallCut
	}
	return CallRunning
}

// leftAt reports whether the step to n, made inside the call, proved its last goal.
func (c Call) leftAt(n Node) bool {
	switch {
	case c.id == tree.None:
		return n.data().Goal.Empty() && !n.data().Has(tree.InSub)
	case c.Node().data().Atom().Literal.Op == machine.OpNot:
		return n.data().Parent == c.id
	}
	return c.trace.caller(n.id) < c.id
}
