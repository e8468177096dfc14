// Package picturetest makes pictures for the tests of the layout and the writers.
package picturetest

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/lucarne-lp/lucarne/render/internal/picture"
)

// Awkward is text that some format gives a meaning to.
var Awkward = []string{
	`\+a`, `'\\N\G\n'`, `a\`, `X<Y`, `'&amp;'`, `"q"`, `'</text>'`, `]`, `[]`, `']]>'`, `'<!--'`, `@0000000`,
	`'%s$_'`, `père(é)`, `親(太郎)`, `'a  b'`,
}

// Leaf makes a node whose label is underlined.
func Leaf(kind picture.Kind, label string) *picture.Node {
	return &picture.Node{Kind: kind, Label: picture.Text{{Text: label, Underline: true}}}
}

// Random makes a picture of the given size, with nodes of every kind and many sizes, and nested boxes.
func Random(seed uint64, size int) *picture.Picture {
	r := rand.New(rand.NewPCG(seed, 0))
	words := func(most int) picture.Text { return picture.Words(strings.Repeat("goal(X), ", r.IntN(most+1))) }
	reach := 1 + r.IntN(12) // a short reach makes a deep tree
	var nodes []*picture.Node
	for i := range size {
		n := Leaf(picture.Kind(r.IntN(int(picture.Omitted)+1)), fmt.Sprint("n", i))
		n.Note = words(r.IntN(12))
		if i > 0 {
			if parent := nodes[i-1-r.IntN(min(i, reach))]; r.IntN(10) == 0 {
				parent.Boxes = append(parent.Boxes, n)
			} else {
				n.Edge = picture.Edge{Name: fmt.Sprint(len(parent.Children) + 1), Detail: words(r.IntN(8))}
				parent.Children = append(parent.Children, n)
			}
		}
		nodes = append(nodes, n)
	}
	return &picture.Picture{Root: nodes[0]}
}

// Chain makes a picture in which every node has one child.
func Chain(size int) *picture.Picture {
	root := Leaf(picture.Open, "p")
	for range size - 1 {
		parent := Leaf(picture.Inner, "p")
		parent.Children, root = []*picture.Node{root}, parent
	}
	return &picture.Picture{Root: root}
}

// Fan makes a root with a child for each label, which is on its edge too.
func Fan(labels []string) *picture.Picture {
	root := Leaf(picture.Inner, "root")
	for _, label := range labels {
		child := Leaf(picture.Failure, label)
		child.Edge.Detail = picture.Text{{Text: label}}
		root.Children = append(root.Children, child)
	}
	return &picture.Picture{Title: strings.Join(labels, ""), Root: root}
}
