package machine

import (
	"iter"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A NodeID names a node of the recorded tree. The machine only carries it.
type NodeID int32

// NoNode is the origin of the query's goals, and of all goals of an unrecorded run.
const NoNode NodeID = -1

// A Goal is an atom of a resolvent, and with it all the atoms to its right.
type Goal struct {
	Literal *Literal
	Frame   *Frame
}

// A Frame is one use of a clause, or of a term that was called.
type Frame struct {
	Vars   []term.Term // the clause's variables, by slot
	Next   Goal        // what follows the body
	Cut    *Choice     // the barrier: the newest choice point that a cut keeps
	Origin NodeID      // the node whose selected atom was replaced by this body

	// level has one use in a recorded run, and one in the other kind. See [Frame.stop] and [Frame.height].
	level int32

	// Site is set inside a library predicate: it is the user's call, of which
	// all these goals make up one step.
	Site *Literal
}

// stop is the rank of the literal at which the body ends early. Ranks are
// negative, and only [Goal.Prepend] makes a frame that has one.
func (f *Frame) stop() int32 { return f.level }

// height is the place of f on a stack, like that of the environments in Warren's machine. In an
// unrecorded run, a frame that is higher than both the resolvent and the newest choice is dead.
func (f *Frame) height() int32 { return f.level }

// Rest returns the resolvent without its first goal.
func (g Goal) Rest() Goal { return g.Frame.at(g.Literal.next) }

// at returns the goal at lit, or the one after the body if the body ends there.
func (f *Frame) at(lit *Literal) Goal {
	if lit != nil && lit.Rank != f.stop() {
		return Goal{lit, f}
	}
	return f.Next
}

// Hidden reports whether g is part of the inner workings of a library call.
func (g Goal) Hidden() bool { return g.Frame.Site != nil }

// Empty reports whether no goal is left of the query or of a subsidiary search.
func (g Goal) Empty() bool { return g.Literal.Op == OpAnswer || g.Literal.Op == opEndSearch }

// All yields the goals of the resolvent that a user sees.
func (g Goal) All() iter.Seq[Goal] {
	return func(yield func(Goal) bool) {
		for at := g; !at.Empty() || at.Hidden(); at = at.Rest() {
			if !at.Hidden() && !yield(at) {
				return
			}
		}
	}
}

// Term returns the first goal as a term.
func (g Goal) Term() term.Term {
	if g.Literal.Clause == nil {
		return g.Literal.source
	}
	return Instantiate(g.Literal.source, g.Frame.Vars)
}

// Prepend returns the resolvent made of the first n goals of g, then rest.
// It is how a goal other than the first is replaced in place.
func (g Goal) Prepend(n int, rest Goal) Goal {
	var first Goal
	link := &first
	for n > 0 {
		frame := *g.Frame
		*link, link = Goal{g.Literal, &frame}, &frame.Next
		for more := true; more && n > 0; n-- {
			following := g.Literal.next
			if frame.level, more = g.Frame.level, following != nil && following.Rank != g.Frame.stop(); more {
				frame.level = following.Rank
			}
			g = g.Rest()
		}
	}
	*link = rest
	return first
}

// newFrame allocates a frame and its n slots together when n is small.
func newFrame(n int) *Frame {
	switch {
	case n == 0:
		return new(Frame)
	case n <= 2:
		f := new(struct {
			Frame
			vars [2]term.Term
		})
		f.Vars = f.vars[:n]
		return &f.Frame
	case n <= 4:
		f := new(struct {
			Frame
			vars [4]term.Term
		})
		f.Vars = f.vars[:n]
		return &f.Frame
	case n <= 6:
		f := new(struct {
			Frame
			vars [6]term.Term
		})
		f.Vars = f.vars[:n]
		return &f.Frame
	case n <= 10:
		f := new(struct {
			Frame
			vars [10]term.Term
		})
		f.Vars = f.vars[:n]
		return &f.Frame
	}
	return &Frame{Vars: make([]term.Term, n)}
}

// heights is how many frames wait to be used again.
const heights = 1 << 12

// keep returns a frame that outlives the current step.
//
// A clause starts in the machine's scratch frame, where a variable is made only
// when it is first needed. Many clauses reach their last call without anything
// referring to the frame, and so never allocate one. An unrecorded run gives
// the others the dead frame of the same height, if it has that at hand.
func (m *Machine) keep(f *Frame) *Frame {
	if f != &m.scratch {
		return f
	}
	var kept *Frame
	if n := len(f.Vars); m.Recorder != nil {
		kept = newFrame(n)
	} else {
		height := max(f.Next.Frame.height(), m.Choices.height) + 1
		for uint(height)%heights >= uint(len(m.frames)) {
			m.frames = append(m.frames, nil)
		}
		place := &m.frames[uint(height)%heights]
		if kept = *place; kept == nil || kept.height() != height || cap(kept.Vars) < n {
			kept = newFrame(n)
			kept.level, *place = height, kept
		}
		for i := len(kept.Vars) - 1; i >= n; i-- {
			kept.Vars[i] = nil
		}
		kept.Vars = kept.Vars[:n]
	}
	kept.Next, kept.Cut, kept.Site, kept.Origin = f.Next, f.Cut, f.Site, f.Origin
	from := f.Vars
	to := kept.Vars[:len(from)]
	for i, t := range from {
		if t == nil {
			t = m.fresh(from, int32(i))
		}
		to[i] = t
	}
	return kept
}

// before returns a frame with no variables, for goals that are to run before next.
func (m *Machine) before(next Goal, barrier *Choice, site *Literal) *Frame {
	return &Frame{Next: next, Cut: barrier, Site: site, Origin: m.Origin, level: next.Frame.height()}
}

// fresh makes the variable of an empty slot of the scratch frame. Its age
// depends on the slot alone, so recorded and unrecorded runs order variables alike.
func (m *Machine) fresh(vars []term.Term, slot int32) *term.Var {
	v := m.nursery.Var(m.firstVar + int64(slot))
	vars[slot] = v
	return v
}
