package shell

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/session"
)

const (
	nodesShown = 60
	nodeWidth  = 90 // characters of a resolvent
)

// tree gives the window of an outline as a tree, whose nodes are pointed at by the verb "point".
// Parents that lie outside the window hold it together. They have no text, since they may be far.
func (c *call) tree(o *session.Outline, side int) Block {
	rows := o.Window(nodesShown)
	index := map[engine.Node]int{}
	var outside []engine.Node
	for _, r := range rows {
		if !r.Node.Valid() {
			continue
		}
		if _, known := index[r.Node.Parent()]; !known && r.Node.Parent().Valid() {
			outside, index[r.Node.Parent()] = append(outside, r.Node.Parent()), 0
		}
		index[r.Node] = 0
	}
	var nodes []Node
	born := map[int]int{}
	add := func(n engine.Node, node Node) {
		node.Key = fmt.Sprint(n.Born(), ".", born[n.Born()])
		born[n.Born()]++
		index[n], nodes = len(nodes), append(nodes, node)
	}
	slices.SortFunc(outside, func(a, b engine.Node) int { return cmp.Compare(a.Born(), b.Born()) })
	for i, n := range outside {
		add(n, Node{
			Parent: i - 1, Number: strconv.Itoa(n.Number()), Status: c.printer.Text(words.New("earlier nodes")), Tone: session.Accent,
			Dashed: true, Act: &Action{Do: "scroll", N: -nodesShown * 2 / 3, M: side},
		})
	}
	for line, r := range rows {
		if r.Node.Valid() {
			node := c.node(o, r.Node)
			if node.Parent, node.Act = -1, (&Action{Do: "point", N: line, M: side}); r.Node.Parent().Valid() {
				node.Parent = index[r.Node.Parent()]
			}
			add(r.Node, node)
		}
	}
	for i, n := range unfinished(o, rows) {
		nodes = append(nodes, Node{
			Key: fmt.Sprint("later", i), Parent: index[n], Status: c.printer.Text(words.New("later nodes")), Tone: session.Accent,
			Dashed: true, Act: &Action{Do: "scroll", N: nodesShown / 2, M: side},
		})
	}
	return Block{Kind: treeKind, Name: strconv.Itoa(side), Text: c.say(words.New("SLD tree")), Nodes: nodes}
}

// unfinished lists the nodes with children below the window, so that none looks like a leaf or an only parent.
func unfinished(o *session.Outline, rows []session.TreeRow) (nodes []engine.Node) {
	last := map[engine.Node]session.TreeRow{} // by parent
	for _, r := range rows {
		if r.Node.Valid() {
			last[r.Node.Parent()] = r
		}
	}
	for _, r := range rows {
		if !r.Node.Valid() {
			continue
		}
		if r.More && last[r.Node.Parent()] == r {
			nodes = append(nodes, r.Node.Parent())
		}
		if _, shown := last[r.Node]; !shown && !o.Folded(r.Node) && r.Node.Born() < o.Until() {
			below := slices.Concat(r.Node.Subsidiaries(), r.Node.Children())
			if len(below) > 0 && below[0].Born() <= o.Until() {
				nodes = append(nodes, r.Node)
			}
		}
	}
	return nodes
}

func (c *call) node(o *session.Outline, n engine.Node) Node {
	text := o.Describe(n, nodeWidth)
	node := Node{
		Edge: c.printer.Text(text.Edge), Goals: goalsOf(text.Resolvent), Notes: text.Constraints,
		Status: c.printer.Text(words.Sentences(text.Status.Words, text.Remark)), Tone: text.Status.Tone,
		Faint: text.Tone == session.Faint, Dashed: n.Subsidiary(), Current: n == o.Current(), Pointed: n == o.Cursor(),
	}
	if n.Elided() || n.Status() == engine.Pruned {
		node.Dashed = true
		return node
	}
	if !n.Subsidiary() {
		node.Number = strconv.Itoa(n.Number())
	}
	if n.Parent().Valid() && !n.Subsidiary() {
		if unifier := n.UnifierSince(n.Parent(), nodeWidth/4); len(unifier) > 0 {
			node.Unifier = c.printer.Text(words.Substitution(unifier...))
		}
	}
	return node
}

func goalsOf(r session.Resolvent) (goals []Goal) {
	for _, g := range r.Goals {
		goals = append(goals, Goal(g))
	}
	if r.More {
		goals = append(goals, Goal{Text: string(words.Ellipsis)})
	}
	return goals
}
