// Package loop proves that a branch of a recorded run is infinite.
//
// It has six arguments, and says nothing where none applies:
//
//   - [SameCall]. Depth-first, a call leads to a variant of itself before it has
//     any solution. The variant then does exactly the same, cuts and
//     meta-logical tests included, so neither ever exits.
//   - [SameResolvent]. A resolvent leads to a variant of itself, with the
//     query's variables as they were. The subtree repeats, with no new answer.
//   - [Growth]. A pure call leads to another of the same form, such as b(X) to
//     b(f(X)), and running the form itself shows that every call of it does
//     (growth.go).
//   - [Counting]. A call belongs to a sequence such as f(-1), f(-2), ..., and a
//     symbolic run shows that each leads to the next, through any arithmetic,
//     cuts and output (count.go).
//   - [SameSolutions]. An impure call leads to a variant of itself after some
//     solutions, but those of the deeper calls come to nothing (again.go).
//   - [SameRound]. What follows repeat/0 fails, and has changed nothing (again.go).
//
// A variant does not behave alike if the world has changed in between, or if
// its variables are constrained or ordered otherwise; key.go rules those out. Nor
// is a resolvent compared while any goal waits, even on a variable that it does not hold.
package loop

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/purity"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A Kind names the argument of a proof.
type Kind uint8

// The arguments.
const (
	SameCall Kind = iota
	SameResolvent
	Growth
	Counting
	SameSolutions
	SameRound
)

// A Proof says that a node repeats an ancestor.
type Proof struct {
	Kind     Kind
	Ancestor tree.ID
	Form     term.Term // for Growth and Counting: what the calls have in common
	Next     term.Term // for Counting: the call after the node's, if only counters change
}

// A Prover watches one tree.
type Prover struct {
	Proofs map[tree.ID]Proof
	Rounds int // that an infinite branch makes before it is passed over; at least one

	t           *tree.Tree
	queryVars   []*term.Var
	level       purity.Level         // of the query
	seen        map[sighting]tree.ID // the latest node of each
	resolvents  map[tree.ID]sighting
	postponed   map[tree.ID]int     // how many more steps the branch makes from a node that repeats
	chains      map[tree.ID]tree.ID // the outermost of the variants that lead to a call
	rounds      map[tree.ID]round   // the latest of each call of repeat/0
	inert       bool                // no branch can change what another does
	watchedFrom tree.ID             // every small call from this node on has been looked at
	writer      keyWriter
	asked       int
	attempts    int // at a proof of growth
	fuel        int // for proofs by counting
}

// A sighting is a key, and the number of side effects made by then.
type sighting struct {
	key     key
	effects int64
}

// Watch makes t pass over each branch that is proved to be infinite.
func Watch(t *tree.Tree, query term.Term) *Prover {
	p := &Prover{Proofs: map[tree.ID]Proof{}, t: t, fuel: countingFuel, queryVars: term.Variables(query), seen: map[sighting]tree.ID{}, resolvents: map[tree.ID]sighting{}}
	p.postponed = map[tree.ID]int{}
	p.chains, p.rounds, p.inert = map[tree.ID]tree.ID{}, map[tree.ID]round{}, true
	for g := range t.Node(tree.Root).Goal.All() {
		p.level = max(p.level, t.Purity.Of(g.Literal))
		p.inert = p.inert && (t.Strategy.Search == tree.DepthFirst || p.isInert(g.Literal))
	}
	if t.Strategy.Select != tree.Random {
		t.Repeats = p.repeats
	}
	return p
}

// isInert reports whether a goal can neither change the world nor call one that is not written down.
func (p *Prover) isInert(goal *machine.Literal) bool {
	if !goal.Op.IsCall() {
		return p.t.Purity.Of(goal) < purity.Strict
	}
	db, inert := p.t.M.DB, true
	visit := func(q *machine.Predicate) bool {
		switch {
		case q.Builtin != nil:
			inert = q.Builtin.Class != machine.Effect && q.Builtin.Class != machine.Control
		case q.System:
			inert = slices.Contains([]string{"member", "memberchk", "append", "select", "reverse"}, q.Name.Name)
		default:
			inert = !q.Tabled
		}
		return inert
	}
	if called := db.At(goal.Predicate); visit(called) && !called.System {
		db.Reach(called, visit)
	}
	return inert || p.t.Purity.Of(goal) < purity.Strict
}

// Looking at every node of a long run would slow it several times. A loop shows
// itself in the windows too, only later.
const (
	firstNodes   = 2000
	windowEvery  = 16411  // a prime, so that windows fall on every phase of a cycle
	rareEvery    = 131101 // another, for a run that has passed manyNodes
	manyNodes    = 1 << 18
	windowLength = 128
	longestCycle = 1000    // steps from a resolvent to its repeat
	smallTerm    = 256     // cells
	largeTerm    = 1 << 16 // for the first nodes of a window
)

// What it costs to look at a node, in the units of package budget.
const keyCost, cellCost, rerunCost = 200, 4, 150

func (p *Prover) repeats(id tree.ID) bool {
	p.asked++
	phase, cells := p.asked%windowEvery, smallTerm
	if p.asked > manyNodes {
		phase = p.asked % rareEvery
	}
	// Under a search that is not depth-first, a side effect in a branch that waits may yet change this one.
	if p.asked > firstNodes && phase >= windowLength || !p.inert && !p.t.Alone() {
		p.watchedFrom = id + 1
		return false
	}
	if p.asked > firstNodes && phase < 4 {
		cells, p.watchedFrom = largeTerm, id+1
	}
	if p.asked > firstNodes && phase == 0 {
		p.attempts, p.fuel = mostAttempts-attemptsInWindow, countingFuelInWindow
	}
	n := p.t.Node(id)
	if n.Goal.Empty() {
		return false
	}
	p.t.MoveTo(id)
	defer func() { p.t.M.Charge(keyCost + cellCost*p.writer.written); p.writer.written = 0 }()
	attempts, fuel := p.attempts, p.fuel
	proof, ok := p.sameRound(id)
	if !ok {
		proof, ok = p.sameCall(id, cells)
	}
	if !ok {
		proof, ok = p.sameResolvent(id, cells)
	}
	if !ok {
		proof, ok = p.growth(id)
	}
	if !ok {
		proof, ok = p.counting(id)
	}
	if ok && proof.Kind == SameRound {
		p.t.Forgo() // the further solutions of repeat/0
	} else if ok && p.postpones(id, proof) {
		p.attempts, p.fuel = attempts, fuel // The proof will be needed again.
		return false
	}
	if ok {
		p.Proofs[id] = proof
	}
	return ok
}

// finishesCalls reports whether the strategy works on nothing else from the
// time it selects the atom of n until that call exits or fails.
func (p *Prover) finishesCalls(n *tree.Node) bool {
	s := p.t.Strategy
	return n.Atom().Literal.Op.IsCall() && (n.Has(tree.Standard) || s.Search == tree.DepthFirst &&
		(s.Select == tree.Leftmost || s.Select == tree.Rightmost && p.level == purity.Pure))
}

func (p *Prover) sameCall(id tree.ID, cells int) (Proof, bool) {
	if !p.finishesCalls(p.t.Node(id)) {
		return Proof{}, false
	}
	k, ok := p.callKey(id, cells)
	if !ok {
		return Proof{}, false
	}
	now := sighting{k, p.t.M.Effects}
	call, ok := p.seen[now]
	if ok && p.unfinished(call, id) {
		return Proof{Kind: SameCall, Ancestor: call}, true
	}
	// A pure call is left to the proofs from its meaning, and its tree is drawn with its repeats.
	if p.seen[now] = id; ok && p.writer.met == nil && p.t.Purity.Of(p.t.Node(id).Atom().Literal) != purity.Pure {
		return p.sameSolutions(call, id)
	}
	return Proof{}, false
}

// unfinished reports whether the search has gone from a call to the node id
// without once leaving that call or skipping a part of it.
func (p *Prover) unfinished(call, id tree.ID) bool {
	return (p.t.Strategy.Search == tree.DepthFirst || p.encloses(call, id)) && p.stays(call, call, id)
}

// stays is unfinished, for the part of the search from one node to another.
func (p *Prover) stays(call, from, to tree.ID) bool {
	return p.never(from, to, func(e tree.Event) bool {
		return e.Kind == tree.Abandon || (e.Kind == tree.Resolve || e.Kind == tree.Enter) && p.t.Node(e.Node).Atom().Frame.Origin < call
	})
}

func (p *Prover) sameResolvent(id tree.ID, cells int) (Proof, bool) {
	t := p.t
	// The choices of a call that runs depth-first inside another search are no part of its resolvent.
	if n := t.Node(id); t.Strategy.Search != tree.DepthFirst && (n.Has(tree.InSub) || n.Has(tree.Standard) && !t.M.Choices.IsBottom()) {
		return Proof{}, false
	}
	k, ok := p.resolventKey(id, cells)
	// A goal that waits is part of every answer, and Prolog II runs it in the end, whatever it waits on.
	if !ok || len(t.M.Waiting()) > 0 {
		return Proof{}, false
	}
	now := sighting{k, t.M.Effects}
	if _, ok := p.seen[now]; ok {
		for at, up := id, 0; up < longestCycle && at != tree.Root && !t.Node(at).Has(tree.SubRoot); up++ {
			if at = t.Node(at).Parent; p.resolvents[at] == now {
				return Proof{Kind: SameResolvent, Ancestor: at}, len(t.M.Residue()) == 0
			}
		}
	}
	p.seen[now], p.resolvents[id] = id, now
	return Proof{}, false
}
