package loop

import "github.com/lucarne-lp/lucarne/engine/internal/record/tree"

// postpones reports whether the branch through a node, which is proved infinite,
// has yet to make its rounds. The first proof tells how many steps a round takes.
func (p *Prover) postpones(id tree.ID, proof Proof) bool {
	if p.Rounds <= 1 {
		return false
	}
	left, steps := 0, 0
	for at := id; at != tree.None; at, steps = p.t.Node(at).Parent, steps+1 {
		if before, ok := p.postponed[at]; ok {
			left = before - steps
			break
		}
		if at == proof.Ancestor {
			left = (p.Rounds - 1) * steps
		}
	}
	p.t.M.Charge(steps)
	if left > 0 {
		p.postponed[id] = left
	}
	return left > 0
}
