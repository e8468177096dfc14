package loop

import (
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
)

// sameSolutions is for a call that follows the variant previous, with no other in between.
//
// Suppose that each call of a chain is the first variant inside the one before, and that the
// outermost has no solution from the last but one to the last. Variants do exactly the same, so
// the second has none from the last to the next, and so on: the chain never ends, and no
// solution ever gets out of it.
func (p *Prover) sameSolutions(previous, id tree.ID) (Proof, bool) {
	if previous < p.watchedFrom || !p.encloses(previous, id) {
		return Proof{}, false
	}
	outermost, chained := p.chains[previous]
	if !chained {
		p.chains[id] = previous
		return Proof{}, false
	}
	p.chains[id] = outermost
	return Proof{Kind: SameSolutions, Ancestor: previous}, p.stays(outermost, previous, id) && p.never(outermost, id, skips)
}

// encloses reports whether the selected atom of a node is part of the proof of a call.
func (p *Prover) encloses(call, id tree.ID) bool {
	for id > call {
		p.t.M.Charge(1)
		id = p.t.Node(id).Atom().Frame.Origin
	}
	return id == call
}

func skips(e tree.Event) bool { return e.Kind == tree.Abandon || e.Kind == tree.Loop }

// never reports whether no event from one node to another is of a kind.
func (p *Prover) never(from, to tree.ID, is func(tree.Event) bool) bool {
	for i := int(p.t.Node(from).Born) + 1; i <= int(p.t.Node(to).Born); i++ {
		if p.t.M.Charge(1); is(p.t.Event(i)) {
			return false
		}
	}
	return true
}

// A round is a solution of repeat/0, and the number of side effects made by then.
type round struct {
	node    tree.ID
	effects int64
}

// sameRound looks at a solution of repeat/0. If an earlier one has failed and changed nothing, all do.
func (p *Prover) sameRound(id tree.ID) (Proof, bool) {
	t, n := p.t, p.t.Node(id)
	if id == tree.Root || n.Has(tree.SubRoot) || t.M.Choices.Node != n.Parent || !p.isRepeat(t.Node(n.Parent).Atom().Literal) {
		return Proof{}, false
	}
	earlier, ok := p.rounds[n.Parent]
	p.rounds[n.Parent] = round{id, t.M.Effects}
	if !ok || earlier.effects != t.M.Effects || !t.Alone() || !p.never(earlier.node, id, func(e tree.Event) bool {
		// A solution counts unless it is that of a search within the round.
		return skips(e) || e.Kind == tree.Visit || e.Kind == tree.Resolve && t.Node(e.Node).Goal.Empty() && p.rootOf(e.Node) < earlier.node
	}) {
		return Proof{}, false
	}
	return Proof{Kind: SameRound, Ancestor: n.Parent}, true
}

func (p *Prover) rootOf(id tree.ID) tree.ID {
	for id != tree.Root && !p.t.Node(id).Has(tree.SubRoot) {
		p.t.M.Charge(1)
		id = p.t.Node(id).Parent
	}
	return id
}

func (p *Prover) isRepeat(lit *machine.Literal) bool {
	if !lit.Op.IsCall() {
		return false
	}
	predicate := p.t.M.DB.At(lit.Predicate)
	return predicate.System && predicate.Arity == 0 && predicate.Name.Name == "repeat"
}
