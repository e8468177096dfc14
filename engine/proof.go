package engine

import (
	"cmp"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
)

// A ProofKind says on what ground an atom of a proof holds.
type ProofKind string

// The kinds of proof.
const (
	ProvedByClause   ProofKind = "clause"   // the children prove its body
	ProvedByBuiltin  ProofKind = "built-in" // the children, if any, prove the goal that it called
	ProvedByLibrary  ProofKind = "library"  // in one step, without TraceOptions.EnterLibrary
	ProvedByNegation ProofKind = "negation" // the negated goal failed
	ProvedByTable    ProofKind = "table"    // it is an answer of a tabled predicate
	ProvedByRecovery ProofKind = "recovery" // a catch took an exception; the children prove its recovery goal
)

// A Proof is the proof tree of one atom. It holds no cuts, and of a disjunction
// or an if-then-else only the atoms that were proved.
type Proof struct {
	Kind     ProofKind
	Children []*Proof // in the order of the body, whatever the selection rule

	// Woken is set for a delayed goal that the unification of its parent's head
	// woke. It is no part of the clause, and comes before the body.
	Woken bool

	step    Node // whose edge resolved the atom
	success tree.ID
}

// Proof returns a proof of each atom of the query, in order. In a subsidiary
// tree, the query is that tree's root. It returns nil unless n is a success.
func (n Node) Proof() []*Proof {
	if n.Status() != Success {
		return nil
	}
	return n.proofSoFar()
}

// proofSoFar returns the proofs of the atoms that were resolved on the way to n.
func (n Node) proofSoFar() []*Proof {
	var branch []Node
	for at := n; at.Parent().Valid() && !at.Subsidiary(); at = at.Parent() {
		branch = append(branch, at)
	}
	query := new(Proof)
	all := []*Proof{query}
	bySelection := map[tree.ID]*Proof{}
	for _, step := range slices.Backward(branch) {
		p := &Proof{step: step, success: n.id}
		atom := p.atom()
		if op := atom.Literal.Op; !op.IsCall() && op != machine.OpNot {
			continue
		}
		parent := cmp.Or(bySelection[atom.Frame.Origin], query)
		p.Kind, p.Woken = step.proofKind(), parent.Kind == ProvedByClause && atom.Literal.Clause == nil
		parent.Children = append(parent.Children, p)
		bySelection[step.data().Parent], all = p, append(all, p)
	}
	for _, p := range all {
		slices.SortStableFunc(p.Children, inBodyOrder)
	}
	return query.Children
}

func inBodyOrder(a, b *Proof) int {
	switch {
	case a.Woken == b.Woken:
		return cmp.Compare(a.atom().Literal.Rank, b.atom().Literal.Rank)
	case a.Woken:
		return -1
	}
	return 1
}

// proofKind classifies the step to n, which resolved a call or a negation.
func (n Node) proofKind() ProofKind {
	t, d := n.trace, n.data()
	callee := t.callee(d.Parent)
	catcher, thrown := t.tree.Catchers[int(d.Born)-1]
	switch {
	case d.Clause != nil:
		return ProvedByClause
	case n.Parent().data().Atom().Literal.Op == machine.OpNot:
		return ProvedByNegation
	case thrown && catcher == d.Parent:
		return ProvedByRecovery
	case callee.Tabled:
		return ProvedByTable
	case callee.Builtin != nil:
		return ProvedByBuiltin
	}
	return ProvedByLibrary
}

func (p *Proof) atom() machine.Goal { return p.step.Parent().data().Atom() }

// Goal returns the atom as the answer instantiates it. A test such as var(X)
// may have held of a more general atom only.
func (p *Proof) Goal(width int) string { return p.step.trace.at(p.success, width).Goal(p.atom()) }

// Step returns the node of the SLD tree that resolving the atom led to. Its
// [Node.Clause] is the clause of a [ProvedByClause].
func (p *Proof) Step() Node { return p.step }
