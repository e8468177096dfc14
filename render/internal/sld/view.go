// Package sld reads the SLD tree out of a recorded run. A [View] says which
// part of the tree is wanted; it becomes a picture, JSON or a summary.
package sld

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render/internal/notation"
)

// A depth limit does not stop an inner search, whose result the main tree needs.
// These bound what is shown of such searches when the main tree is bounded.
const (
	nodesPerSubsidiary  = 100 // in a tree owned by a main node, with the trees nested in it
	nodesInSubsidiaries = 2000
)

// A View is a part of a trace's tree.
type View struct {
	Trace  *engine.Trace
	ASCII  bool
	Style  notation.Style         // for a picture only
	Until  int                    // when positive, only the first Until events count
	Folded func(engine.Node) bool // may be nil
	Branch engine.Node            // when valid, the main tree has only the nodes that lead to it

	FlagAdvice bool // the caption may name the flags that show more
}

// An entry is a node that the view shows.
type entry struct {
	node     engine.Node
	status   engine.Status
	parent   int  // index of the parent or owner; -1 for the root
	inside   bool // it belongs to a subsidiary tree
	infinite bool // it is open because its branch is proved to loop
	folded   bool // what is below it is hidden on request
	omitted  bool // some of what is below it is left out for lack of room
}

// past reports whether the view ends before the record does.
func (v View) past() bool { return v.Until > 0 && v.Until < v.Trace.Len() }

func (v View) status(n engine.Node) engine.Status {
	if v.past() {
		return n.StatusAt(v.Until - 1)
	}
	return n.Status()
}

// below gives the subsidiary roots and the children that n has in the view.
func (v View) below(n engine.Node) []engine.Node {
	nodes := slices.Concat(n.Subsidiaries(), n.Children())
	if v.past() {
		nodes = slices.DeleteFunc(nodes, func(c engine.Node) bool { return c.Born() >= v.Until })
	}
	return nodes
}

// entries lists the nodes shown, in preorder, with a node's subsidiary trees before its children.
func (v View) entries(ctx context.Context) ([]entry, error) {
	var (
		list          []entry
		maxDepth      = v.Trace.Options().MaxDepth
		inTree, inAll int
	)
	onBranch := map[engine.Node]bool{}
	for n := v.Branch; n.Valid(); n = n.Parent() {
		onBranch[n] = true
	}
	for stack := []entry{{node: v.Trace.Root(), parent: -1}}; len(stack) > 0; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		e := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if v.Branch.Valid() && !e.inside && !onBranch[e.node] {
			continue
		}
		if e.inside && maxDepth > 0 {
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
		e.infinite = e.node.LoopsAt(v.now().Index)
		below := v.below(e.node)
		e.folded = len(below) > 0 && v.Folded != nil && v.Folded(e.node)
		if !e.folded {
			for _, n := range slices.Backward(below) {
				stack = append(stack, entry{node: n, parent: len(list), inside: e.inside || n.Subsidiary()})
			}
		}
		list = append(list, e)
	}
	return list, nil
}
