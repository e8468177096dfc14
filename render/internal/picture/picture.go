// Package picture is the model that every diagram is made of and every writer
// reads: a labelled, ordered tree, or several in nested [Region] values. It knows
// nothing of Prolog or of any format.
//
// A [Picture] holds [Node] values, whose [Text] is not yet broken into lines,
// since each writer has its own width. A node's [Kind] picks its [Look]. All
// the wording and notation are chosen by whoever builds the picture.
package picture

import (
	"cmp"
	"iter"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Picture is a tree with what is said about it.
type Picture struct {
	Title   string // for readers that cannot see the picture; not drawn
	Root    *Node  // nil in a picture made of regions
	Regions []*Region
	Table   [][]*Node // instead of either: rows of lone nodes, the first of which heads the columns
	Graph   []*Node   // instead of either: lone nodes, which Graphviz places by their Links
	Keys    []Key     // drawn beside it
	Legend  []*Node   // samples, each with a Label that says what it means
	Links   []Link
	Caption string // drawn below the tree
	Brief   string // if not empty, the caption of a figure, which has room for two lines
	Layout  Layout
	Partial bool          // without its caption, the picture would be taken for more than it is
	Words   words.Printer // for what a writer adds of its own
}

// A Layout says how the parts of a picture are placed. The zero Layout is a tidy tree.
type Layout struct {
	Dot     bool    // by Graphviz
	Compact bool    // goals are stacked as far as it takes to fit Width or Aspect
	Width   float64 // in points, if not 0
	Aspect  float64 // width over height; 0 is that of a slide
}

// A Key is a titled list that the picture refers to, such as the numbered program.
type Key struct {
	Title   string
	Lines   []string
	Program bool // a writer that lists the program in its own way leaves it out
}

// FigureCaption gives the caption that is drawn under a figure, if any.
func (p *Picture) FigureCaption() string {
	if !p.Partial {
		return ""
	}
	return cmp.Or(p.Brief, p.Caption)
}

// A Node is a labelled vertex, with the edge that leads to it.
type Node struct {
	Kind        Kind
	Label       Text
	Constraints Text // drawn below the label
	Note        Text // drawn last: a verdict, an answer
	Edge        Edge
	Grey        bool    // it is never reached, or may not be
	Marked      bool    // the picture is about it
	Lost        bool    // it is in a subtree that was pruned, and its Kind is what it would have been
	Barred      bool    // its edge is crossed out, as that of a Pruned node always is
	Bare        bool    // it has no border
	Print       bool    // it is drawn without colour
	Shown       int     // the step of a replay, from 1, at which it appears; 0 is from the start
	Settled     int     // the step from which its Kind and Note are known; 0 is as soon as it appears
	Boxes       []*Node // roots of the subsidiary trees, each drawn in a frame before the children
	Children    []*Node
}

// An Edge is the label of the line from a node's parent.
type Edge struct {
	Name   string // short: a clause number
	Detail Text   // a unifier
}

// A Link is an arrow outside the tree, such as from a goal to the ancestor that it repeats.
type Link struct {
	From, To *Node
	Noted    bool // the notes of both ends tell of it, which is enough where no arrow can be drawn

	// In a Graph:
	Label  Text
	Stroke Stroke
	Heavy  bool
}

// Anchors names the two ends of each link, for a writer that draws no arrows.
func (p *Picture) Anchors() map[*Node]string {
	names, numbers := map[*Node]string{}, map[*Node]int{}
	for _, link := range p.Links {
		if link.Noted {
			continue
		}
		if numbers[link.To] == 0 {
			numbers[link.To] = len(numbers) + 1
			names[link.To] += p.Words.Text(words.New("(#%d)", numbers[link.To]))
		}
		names[link.From] += p.Words.Text(words.New("(see #%d)", numbers[link.To]))
	}
	return names
}

// A Kind is the part that a node plays.
type Kind int

// The kinds of node. Omitted stands for nodes that exist but are not drawn.
const (
	Inner Kind = iota
	Success
	Failure
	Pruned
	Open
	Error
	Flounder
	Infinite
	Omitted
	Mismatch // an attempt that led to no node
	Vertex   // of a graph
	Onward   // the rest of an infinite branch that is unrolled
	Junction // a mere point, at which an edge goes on as a [Link]
)

// Below gives the roots of n's boxes, then its children: the order of drawing.
func (n *Node) Below() []*Node {
	if len(n.Boxes) == 0 {
		return n.Children
	}
	return slices.Concat(n.Boxes, n.Children)
}

// A Visit is a node with its place in the tree.
type Visit struct {
	Node          *Node
	Index, Parent int  // in preorder; a root's parent is -1
	Boxed         bool // it is one of its parent's Boxes
	Shaded        bool // it is the root of a lost subtree that lies in no other
}

// Framed reports whether the node's subtree has a frame or a shade around it.
func (v Visit) Framed() bool { return v.Boxed || v.Shaded }

// Preorder visits every node, those in boxes included, but not the legend.
func (p *Picture) Preorder() iter.Seq[Visit] { return Preorder(p.Roots()...) }

// Preorder visits some trees, one after the other.
func Preorder(roots ...*Node) iter.Seq[Visit] {
	return func(yield func(Visit) bool) {
		var stack []Visit
		for _, root := range slices.Backward(roots) {
			stack = append(stack, Visit{Node: root, Parent: -1})
		}
		for index := 0; len(stack) > 0; index++ {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			v.Index = index
			if !yield(v) {
				return
			}
			for i, n := range slices.Backward(v.Node.Below()) {
				stack = append(stack, Visit{Node: n, Parent: index, Boxed: i < len(v.Node.Boxes), Shaded: n.Lost && !v.Node.Lost})
			}
		}
	}
}
