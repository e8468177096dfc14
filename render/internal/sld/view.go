// Package sld reads the SLD tree out of a recorded run. A [View] says which
// part of the tree is wanted; it becomes a picture, JSON or a summary.
package sld

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/notation"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/record"
)

// A depth limit does not stop an inner search, whose result the main tree needs.
// These bound what is shown of such searches when the main tree is bounded.
const (
	nodesPerSubsidiary  = 100 // in a tree owned by a main node, with the trees nested in it
	nodesInSubsidiaries = 2000
)

// The cost of listing a node.
const entryWork, entryBytes = 50, 200

// A View is a part of a trace's tree.
type View struct {
	Extent record.Extent // of the JSON
	Trace  *engine.Trace
	Words  words.Printer
	Style  notation.Style         // for a picture only
	Until  int                    // when positive, only the first Until events count
	Folded func(engine.Node) bool // may be nil
	Branch engine.Node            // when valid, the main tree has only the nodes that lead to it

	MaxNodes int           // when positive, gaps stand for the parts of a larger tree
	Keep     []engine.Node // are not among those parts, if there is room
}

// An entry is a node that the view shows, or a gap.
type entry struct {
	node     engine.Node // of a gap, the first
	gap      engine.Gap
	status   engine.Status
	parent   int  // index of the parent or owner; -1 for the root
	inside   bool // it belongs to a subsidiary tree
	infinite bool // it is open because its branch is proved to loop
	folded   bool // what is below it is hidden on request
	omitted  bool // some of what is below it is left out for lack of room

	// Only a picture has these; see reshape.go.
	id       int           // in the JSON of the main tree, or -1
	fate     engine.Status // what a pruned node would have been, if its subtree is drawn
	cut      engine.Node   // that removed it
	moot     bool          // it is lost to a cut that the search never reaches
	nested   bool          // it is in a subsidiary tree that begins below the pruned node
	effect   bool          // it would have had a side effect
	hidden   bool          // its edge ends a call that is drawn as one step
	vague    bool          // it is an alternative inside such a call
	merged   int           // how many more steps its edge stands for
	failedAt int           // the event by which its hidden call had failed
}

func (e entry) lost() bool { return e.fate != "" }

// isLostSuccess reports whether a cut keeps the search that it ran in, subsidiary or not, from this success.
func (e entry) isLostSuccess() bool { return e.fate == engine.Success && !e.nested && !e.moot }

func (e entry) isGap() bool { return e.gap.Nodes > 0 }

// isSiblings reports whether e is a gap with nothing shown below it.
func (e entry) isSiblings() bool { return e.isGap() && e.gap.Steps == 0 }

// size counts the nodes that e stands for.
func (e entry) size() int { return max(e.gap.Nodes, 1) }

// past reports whether the view ends before the record does.
func (v View) past() bool { return v.Until > 0 && v.Until < v.Trace.Len() }

func (v View) status(n engine.Node) engine.Status {
	if v.past() {
		return n.StatusAt(v.Until - 1)
	}
	return n.Status()
}

// below gives the subsidiary roots and the children that n has in the view.
func (v View) below(n engine.Node, x engine.Excerpt) (parts []engine.Part) {
	if x != nil {
		return x[n]
	}
	all := slices.Concat(n.Subsidiaries(), n.Children())
	parts = make([]engine.Part, 0, len(all))
	for _, c := range all {
		if !v.past() || c.Born() < v.Until {
			parts = append(parts, engine.Part{Node: c})
		}
	}
	return parts
}

// entries lists the nodes shown, in preorder, with a node's subsidiary trees before its children.
func (v View) entries(ctx context.Context) ([]entry, error) {
	var (
		list          []entry
		maxDepth      = v.Trace.Options().MaxDepth
		inTree, inAll int
		excerpt       engine.Excerpt
		meter         = picture.NewMeter(ctx)
	)
	if !v.Branch.Valid() {
		excerpt = v.Trace.Excerpt(v.MaxNodes, v.Until, v.Keep...)
	}
	onBranch := map[engine.Node]bool{}
	for n := v.Branch; n.Valid(); n = n.Parent() {
		onBranch[n] = true
	}
	for stack := []entry{{node: v.Trace.Root(), parent: -1}}; len(stack) > 0; {
		if err := meter.Spend(entryWork); err != nil {
			return nil, err
		}
		e := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if v.Branch.Valid() && !e.inside && !onBranch[e.node] {
			continue
		}
		if e.inside && maxDepth > 0 && excerpt == nil {
			if !list[e.parent].inside {
				inTree = 0
			} else if e.node.Depth() > maxDepth || inTree >= nodesPerSubsidiary || inAll >= nodesInSubsidiaries {
				list[e.parent].omitted = true
				continue
			}
			inTree++
			inAll++
		}
		e.status = v.status(e.node)
		e.infinite = !e.isGap() && e.node.LoopsAt(v.now().Index)
		if e.gap.Failed {
			e.status = engine.Failure
		} else if e.isGap() && e.node.Number() >= 0 {
			e.status = engine.Inner
		}
		below := v.below(e.node, excerpt)
		e.folded = len(below) > 0 && !e.isGap() && v.Folded != nil && v.Folded(e.node)
		if !e.folded {
			if err := picture.Afford(ctx, len(below), entryBytes); err != nil {
				return nil, err
			}
			stack = slices.Grow(stack, len(below))
			for _, part := range slices.Backward(below) {
				stack = append(stack, entry{node: part.Node, gap: part.Gap, parent: len(list), inside: e.inside || part.Node.Subsidiary()})
			}
		}
		list = append(list, e)
	}
	return list, nil
}
