package engine

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/internal/record/loop"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A depth does not bound a built-in with endless solutions, nor a subsidiary
// search. Past these bounds, what is left of them stays open.
const solutionsAtDepth, effortAtDepth = 1000, 1_000_000

// A tree that is to be fitted is not worth recording past so many answers, nor
// past so many events for each of its nodes where the search never gets.
const answersToFit, unreachedEventsPerNode = 10_000, 10

// Tree records a query to the end, for drawing. With o.MaxDepth the tree is exact to
// that depth. Otherwise it is the real run, in which a branch ends where a loop is
// proved, and a drawing leaves out parts so as to fit maxNodes nodes (0: no limit);
// see [Trace.Excerpt]. Such a run stops at 10,000 answers unless more are asked
// for, and at [budget.ForCommand] if neither the program nor ctx has any limit.
func (p *Program) Tree(ctx context.Context, query string, o TraceOptions, maxNodes int) (*Trace, error) {
	if o.ProveLoops = o.MaxDepth == 0; !o.ProveLoops {
		o.solutions, o.effort, maxNodes = solutionsAtDepth, effortAtDepth, 0
	}
	t, err := p.Trace(query, o)
	if err != nil {
		return nil, err
	}
	t.maxNodes = max(maxNodes, 0)
	left := budget.Of(ctx).Left()
	if maxNodes > 0 && p.options.MaxSteps <= 0 && p.options.MaxMemory <= 0 && left.Work == 0 && left.Time == 0 && left.Memory == 0 {
		ctx = budget.With(ctx, budget.ForCommand())
	}
	for unreached := 0; t.Grow(ctx); {
		if t.tree.M.Muted {
			unreached++
		}
		enough := o.MaxAnswers == 0 && len(t.tree.Answers) >= max(answersToFit, maxNodes)
		if maxNodes > 0 && !t.tree.Ended && (enough || unreached/unreachedEventsPerNode > maxNodes) {
			t.stop()
		}
	}
	return t, ctx.Err()
}

// MaxNodes returns the size that a drawing of the tree is to fit, or 0.
func (t *Trace) MaxNodes() int { return t.maxNodes }

// Fit sets [Trace.MaxNodes], and reports whether the whole tree so far is within it.
func (t *Trace) Fit(maxNodes int) bool {
	t.maxNodes = max(maxNodes, 0)
	return t.maxNodes == 0 || t.tree.Fits(maxNodes, t.Len())
}

// An Excerpt is the part of a tree that a drawing shows. It gives the parts below each
// node that is shown, its subsidiary roots first, and the node that follows each gap in a path.
type Excerpt map[Node][]Part

// A Part is a node that is shown or, if its Gap has nodes, the first of those.
type Part struct {
	Node Node
	Gap  Gap
}

// A Gap counts nodes that are left out together: some siblings with all that is
// below them, or a stretch of a path with all that is beside it.
type Gap struct {
	Nodes   int
	Steps   int // how many of them are on the path; 0 for siblings
	Answers int
	Failed  bool // they were searched to the end, and hold no success
}

// Excerpt fits the tree of the first events (0: all) in maxNodes parts, or in the few that
// it takes to show the first answer. It keeps the paths to the first answers, to the given
// nodes and to the end of the run, then as much of the start of the run as there is room for.
// It is nil if maxNodes is 0 or the whole tree fits.
func (t *Trace) Excerpt(maxNodes, events int, keep ...Node) Excerpt {
	if events <= 0 || events > t.Len() {
		events = t.Len()
	}
	if maxNodes <= 0 || t.tree.Fits(maxNodes, events) {
		return nil
	}
	var ids []tree.ID
	for _, n := range append(keep[:len(keep):len(keep)], t.ending(t.At(events-1))...) {
		if n.trace == t && n.Number() >= 0 && n.Born() < events {
			ids = append(ids, n.id)
		}
	}
	x := Excerpt{}
	for id, parts := range t.tree.Excerpt(maxNodes, events, ids...) {
		below := make([]Part, len(parts))
		for i, part := range parts {
			below[i] = Part{t.node(part.Node), Gap(part.Gap)}
		}
		x[t.node(id)] = below
	}
	return x
}

// ending returns the nodes that show how the run stands after an event.
func (t *Trace) ending(last Event) (nodes []Node) {
	if loops := last.Loops(); len(loops) > 0 {
		nodes = []Node{loops[0].Node, t.node(t.loops[loops[0].Node.id].Ancestor)}
	}
	e := last
	for e.Kind != Start && e.Kind != Resolve && e.Kind != Enter && e.Kind != Throw {
		e = t.At(e.Index - 1)
	}
	stoppedAtAnswer := e.Node.Status() == Success && (last.Kind != End || t.cutShort)
	if e.Node.Unreached() || stoppedAtAnswer {
		return nodes
	}
	return append(nodes, e.Node)
}

// PastOpen reports whether the event comes after a node that a limit such as MaxDepth left open.
// A real run would have gone into that node, so the event need not be part of it.
func (e Event) PastOpen() bool {
	first := e.Node.trace.tree.FirstOpen
	return first > 0 && e.Index > first
}

// Supposed reports whether the node rests on the database or on input as an open branch to its
// left found them, although that branch might have changed them.
func (n Node) Supposed() bool { return n.data().Has(tree.Supposed) }

// Repeats reports whether the whole resolvent of an infinite node is that of
// [Witness.Ancestor] up to renaming, rather than only its selected atom.
func (n Node) Repeats() bool {
	t := n.trace
	proof, ok := t.loops[n.id]
	if !ok || proof.Kind != loop.SameCall {
		return ok && proof.Kind == loop.SameResolvent
	}
	var resolvents [2]term.Term
	for i, id := range [...]tree.ID{proof.Ancestor, n.id} {
		t.tree.MoveTo(id)
		var goals []term.Term
		for g := range t.tree.Node(id).Goal.All() {
			// The proof has compared the constraints on the call alone.
			if goals = append(goals, g.Term()); len(goals) > 1 && t.tree.M.Constrained() || len(goals) > projectedGoals {
				return false
			}
		}
		resolvents[i] = term.Copy(term.List(goals...), new(term.Vars))
	}
	return term.Variant(resolvents[0], resolvents[1])
}
