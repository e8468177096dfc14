package tree

import (
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/purity"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A Strategy decides which atom and which node come next. The zero Strategy is
// the standard interpreter.
type Strategy struct {
	Select Selection
	Search Search
	Seed   uint64

	Unnamed []*term.Var // the query's anonymous variables
}

// A Selection is a rule for choosing an atom of a resolvent.
type Selection uint8

// The selection rules.
const (
	Leftmost Selection = iota
	Rightmost
	Fair
	Random
	Manual // see Tree.Derive
)

// IsStandard reports whether the strategy is Prolog's own.
func (s Strategy) IsStandard() bool { return s.Select == Leftmost && s.Search == DepthFirst }

// A Wait is the reason why an atom cannot be selected.
type Wait uint8

// The reasons.
const (
	Ready         Wait = iota
	UntilGround        // it is arithmetic or a negation, and has a free variable
	UntilLeftmost      // it can reach, or wake, a cut, a side effect or a meta-logical test
	HeldBack           // such a goal, or one that runs by the standard rule, is to its left
)

// Waits yields each goal of a node with what it waits for, up to the first
// that is held back. The store must be at the node.
func (t *Tree) Waits(id ID) iter.Seq2[machine.Goal, Wait] {
	return func(yield func(machine.Goal, Wait) bool) {
		n := t.Node(id)
		first, holding := true, false
		for g := range n.Goal.All() {
			wait := Ready
			switch {
			case holding:
				yield(g, HeldBack)
				return
			case first && n.Has(Standard):
				holding = true
			case t.Purity.OfGoal(g) == purity.Strict:
				wait, holding = UntilLeftmost, true
			case !t.decidable(g):
				wait = UntilGround
			}
			if first = false; !yield(g, wait) {
				return
			}
		}
	}
}

// decidable reports whether g, if it is arithmetic or a negation, has the
// values that it needs. An anonymous variable in a negation can never get one.
func (t *Tree) decidable(g machine.Goal) bool {
	if g.Literal.Op == machine.OpNot {
		return !slices.ContainsFunc(t.M.Variables(g.Term()), func(v *term.Var) bool { return !t.anonymousIn(g, v) })
	}
	if !g.Literal.Op.IsCall() {
		return true
	}
	p := t.M.DB.At(g.Literal.Predicate)
	if p.Builtin == nil || p.Builtin.Class != machine.Arithmetic {
		return true
	}
	call, ok := term.Deref(g.Term()).(*term.Compound)
	if !ok {
		return true
	}
	if p.Builtin.Ready != nil {
		return p.Builtin.Ready(call.Args)
	}
	switch call.Name.Name {
	case "is":
		return !hasFreeOperand(call.Args[1]) && t.M.Ground(call.Args[1])
	case "val":
		return t.M.Ground(call.Args[0])
	case "between":
		return t.M.Ground(call.Args[0]) && t.M.Ground(call.Args[1])
	case "length": // it is sound in every mode, and only its type errors keep it from being pure
		return true
	}
	return t.M.Ground(call)
}

// hasFreeOperand spares the walk down an accumulated sum, whose newest operand is the last to be met.
func hasFreeOperand(expression term.Term) bool {
	c, ok := term.Deref(expression).(*term.Compound)
	return ok && slices.ContainsFunc(c.Args, func(arg term.Term) bool {
		_, free := term.Deref(arg).(*term.Var)
		return free
	})
}

func (t *Tree) anonymousIn(g machine.Goal, v *term.Var) bool {
	if g.Frame.Origin == None {
		return slices.Contains(t.Strategy.Unnamed, v)
	}
	naming, ok := t.NamingOf(v)
	if !ok || t.Node(naming.Node).Parent != g.Frame.Origin || naming.Clause.File == nil {
		return false
	}
	return naming.Clause.Names == nil || naming.Clause.Names[naming.Slot] == ""
}

// selectAtom applies the selection rule to a new node. Selected is -1 if no
// atom is ready.
func (t *Tree) selectAtom(id ID) {
	n, rule := t.Node(id), t.Strategy.Select
	switch {
	case t.Strategy.IsStandard() || n.Goal.Empty():
		return
	case t.committed(n):
		n.Flags |= Standard | within
		return
	case t.Purity.OfGoal(n.Goal) == purity.Strict:
		n.Flags |= Standard
		return
	case rule == Leftmost || rule == Manual:
		return
	}
	var random *rand.Rand
	if rule == Random {
		random = rand.New(rand.NewPCG(t.Strategy.Seed, uint64(n.Step)))
	}
	var chosen machine.Goal
	index, ready := int32(0), 0
	n.Selected = -1
	for g, wait := range t.Waits(id) {
		if wait == Ready {
			ready++
			// An atom is as old as the node that brought it in.
			if ready == 1 || rule == Rightmost || rule == Fair && g.Frame.Origin < chosen.Frame.Origin ||
				rule == Random && random.IntN(ready) == 0 {
				chosen, n.Selected = g, index
			}
		}
		index++
	}
	t.M.Work += int64(index / goalsPerStep)
	n.Level = t.LevelOf(n.Atom())
}

// goalsPerStep makes the step limit bound the time spent in long resolvents.
const goalsPerStep = 8

// committed reports whether the first goal of a node is inside a call that runs
// by the standard rule, or comes before a cut of the query.
func (t *Tree) committed(n *Node) bool {
	if origin := n.Goal.Frame.Origin; n.Has(standardSub) || origin != None {
		return n.Has(standardSub) || t.Node(origin).Has(Standard)
	}
	for g := range n.Goal.All() {
		if g.Literal.Cuts || g.Literal.Op.IsCut() {
			return true
		}
	}
	return false
}

// flounder ends a branch in which no atom can be selected. The search that
// holds it can then no longer be said to fail.
func (t *Tree) flounder(id ID) {
	t.M.Origin, t.at, t.phase = id, id, backtracking
	t.decide(id, Flounder)
	t.emit(Abandon, id)
	if n := t.Node(id); n.Has(InSub) {
		for !n.Has(SubRoot) {
			n = t.Node(n.Parent)
		}
		t.Node(n.Parent).Flags |= floundered
	}
}
