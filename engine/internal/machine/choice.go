package machine

import (
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A Choice is a choice point. The stack of them is a linked list, so that a
// recorded node can keep the whole stack in one word.
type Choice struct {
	Prev *Choice
	Kind ChoiceKind

	// Node is the node whose selected atom left the choice, and Anchor the state
	// of the store to return to. The recorder sets them.
	Node, Anchor NodeID
	height       int32 // of the highest frame that it, or an older choice, needs
	Mark         store.Mark

	terms     term.NurseryMark
	watermark int64
	goal      Goal     // the goal that left it; only its literal, for a ClauseChoice
	next      Goal     // what follows that goal
	site      *Literal // as in Frame
	args      []term.Term

	clauses    []*Clause // those still to try
	generation int64
	resume     *resumption
}

// A ChoiceKind says what taking a choice means.
type ChoiceKind uint8

// The kinds of choice.
const (
	ClauseChoice  ChoiceKind = iota // try the next clause
	BranchChoice                    // take the right branch of ; or the else branch
	BuiltinChoice                   // ask a built-in for its next solution
	SearchChoice                    // a subsidiary search is over
	CatchChoice                     // nothing: it marks where a catch began
	EmptyChoice                     // nothing: it marks a condition with no else
)

// Alternative reports whether the choice may give its node another child in
// the ordinary way, and so is a choice point to a user.
func (c *Choice) Alternative() bool { return c.Kind <= BuiltinChoice }

// NextClause returns the first clause still to try, or nil.
func (c *Choice) NextClause() *Clause {
	if c.Kind != ClauseChoice {
		return nil
	}
	return c.clauses[0]
}

// resumption holds the parts of a choice that only built-ins need.
type resumption struct {
	builtin *Builtin
	try     func() (ok, more bool, err error)
	instead func() (bool, error)
	search  Search
}

// push adds a choice that returns to the present state of the store.
func (m *Machine) push(kind ChoiceKind, goal, next Goal) *Choice {
	c := m.spare
	switch {
	case c != nil:
		m.spare = c.Prev
	case m.Recorder != nil:
		c = new(Choice)
	default:
		roomy := new(struct {
			Choice
			room [4]term.Term
		})
		c, roomy.args = &roomy.Choice, roomy.room[:]
	}
	c.Prev, c.Kind, c.Node, c.Mark, c.watermark = m.Choices, kind, NoNode, m.Mark(), m.Next
	c.goal, c.next, c.site, c.args = goal, next, m.site, c.args[:0]
	c.height, c.terms = c.Prev.height, m.nursery.Mark()
	if goal.Frame != nil {
		c.height = max(c.height, goal.Frame.height())
	}
	if next.Frame != nil {
		c.height = max(c.height, next.Frame.height())
	}
	m.Choices = c
	m.Watermark = c.watermark | m.floor
	return c
}

// save gives c the arguments of its call. A choice that is pushed again has them already.
func (c *Choice) save(args []term.Term) {
	if len(args) > cap(c.args) {
		c.args = make([]term.Term, len(args))
	}
	c.args = c.args[:len(args)]
	if saved := c.args; len(args) > 0 && &saved[0] != &args[0] {
		for i, arg := range args { //nolint:staticcheck // copy is slower on so few pointers
			saved[i] = arg
		}
	}
}

// pop removes the newest choice. An unrecorded run reuses its memory.
func (m *Machine) pop() {
	c := m.Choices
	m.Choices = c.Prev
	m.Watermark = c.Prev.watermark | m.floor
	if m.Recorder == nil {
		c.Prev, m.spare = m.spare, c
	}
}

// CutTo removes every choice that is newer than the barrier.
func (m *Machine) CutTo(barrier *Choice) {
	for m.Choices != barrier {
		if m.Recorder != nil {
			m.Recorder.Removed(m.Choices)
		}
		m.pop()
	}
}

// Exhausted reports whether no choice is left.
func (m *Machine) Exhausted() bool { return m.Choices == bottom }

// DropChoices empties the choice stack without telling the recorder, for a
// strategy that keeps the choices elsewhere.
func (m *Machine) DropChoices() { m.Choices = bottom }

// bottom lies under every stack, so that a barrier is never nil.
var bottom = &Choice{Kind: EmptyChoice, Node: NoNode, Anchor: NoNode}

// NoChoices returns the empty stack.
func NoChoices() *Choice { return bottom }

// IsBottom reports whether c is the end of the stack rather than a choice.
func (c *Choice) IsBottom() bool { return c == bottom }

// Barrier returns the newest choice that the cut or commit g would keep, given
// the stack on which it runs. Inside a construct it finds the choice that the
// construct pushed, at a cost no greater than that of removing those above it.
func (g Goal) Barrier(stack *Choice) *Choice {
	owner := g.Literal.owner
	if owner == nil {
		return g.Frame.Cut
	}
	for stack.goal.Literal != owner || stack.goal.Frame != g.Frame {
		stack = stack.Prev
	}
	if g.Literal.Op == OpCommit {
		return stack.Prev
	}
	return stack
}

// restore returns the store to the state in which c was pushed.
func (m *Machine) restore(c *Choice) {
	if m.Recorder != nil {
		m.Recorder.Restore(c)
	} else {
		m.Undo(c.Mark)
	}
}

// One stale entry can keep a whole period of the nursery alive, so even a short trail is tidied
// after tidyEvery units of work, and tidyShare more for each thing that it takes time to go through.
const tidyEvery, tidyShare = 1 << 19, 64

// tidy drops the trail entries that no remaining choice needs. A cut leaves
// such entries behind, and without this a deterministic loop would grow.
// It also forgets the spare choices and frames, which may hold the start of an endless list.
func (m *Machine) tidy() {
	var stack []*Choice
	for c := m.Choices; c != bottom; c = c.Prev {
		stack = append(stack, c)
	}
	kept, from, watermark := 0, 0, int64(0)
	sweep := func(to int) {
		for _, v := range m.Trail[from:to] {
			if v.ID < watermark {
				m.Trail[kept] = v
				kept++
			}
		}
		from = to
	}
	unneeded := len(m.Changes)
	if len(stack) > 0 {
		unneeded = stack[len(stack)-1].Mark.Changes
	}
	for i := len(stack) - 1; i >= 0; i-- {
		c := stack[i]
		sweep(c.Mark.Bindings)
		c.Mark, watermark = store.Mark{Bindings: kept, Changes: c.Mark.Changes - unneeded}, c.watermark
	}
	sweep(len(m.Trail))
	clear(m.Trail[kept:cap(m.Trail)])
	m.Trail = m.Trail[:kept]
	if unneeded > 0 {
		m.Changes = append([]store.Change(nil), m.Changes[unneeded:]...)
	}
	m.spare, m.frames = nil, nil
	m.tidyBy = m.account.paid + int64(cap(m.Trail)+tidyShare*(kept+len(m.Changes)+len(stack)))
	m.tidyAt = 2*(kept+len(m.Changes)+len(stack)) + 1<<14
}
