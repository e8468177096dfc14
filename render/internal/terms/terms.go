// Package terms draws the terms of an [engine.Graph]. A finite term is a tree,
// in which a subterm appears as often as it is written. An infinite one is its
// minimal graph: an argument that is drawn elsewhere keeps its place among the
// others, as a point from which an arrow leads to it.
package terms

import (
	"context"
	"io"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/record"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

const (
	// mostNodes bounds a view that has no bound of its own, since shared subterms unfold exponentially.
	mostNodes    = 50_000
	symbolWidth  = 76
	captionWidth = 600
)

// A View is a graph, with at most MaxNodes symbols in the picture of each term.
type View struct {
	Graph    engine.Graph
	MaxNodes int
	Words    words.Printer
}

// Picture draws one term alone, and several side by side.
func (v View) Picture(ctx context.Context) (*picture.Picture, error) {
	const perRow = 4
	caption := text.Shorten(v.Graph.Text, captionWidth)
	p := &picture.Picture{Title: v.Words.Text(words.New("Tree of %s", caption)), Caption: v.Words.Term(caption), Partial: true, Words: v.Words}
	names := map[int][]string{}
	for _, root := range v.Graph.Roots {
		names[root.Vertex] = append(names[root.Vertex], root.Variable)
	}
	for _, root := range v.Graph.Roots {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if names[root.Vertex][0] == root.Variable {
			p.Regions = append(p.Regions, &picture.Region{
				Title: picture.List("", names[root.Vertex], ""), Look: picture.Plain,
				NewRow: len(p.Regions)%perRow == 0, Trees: []*picture.Node{v.tree(p, root.Vertex, names)},
			})
		}
	}
	if len(p.Regions) == 1 {
		p.Root, p.Regions = p.Regions[0].Trees[0], nil
	}
	return p, nil
}

// tree draws a vertex level by level, and adds its arrows to p.
func (v View) tree(p *picture.Picture, root int, names map[int][]string) *picture.Node {
	type item struct {
		vertex int
		node   *picture.Node
	}
	room := mostNodes
	if v.MaxNodes > 0 {
		room = min(room, v.MaxNodes)
	}
	shared := v.Graph.Vertices[root].Infinite
	queue := []item{{root, v.node(root, names)}}
	drawn := map[int]*picture.Node{root: queue[0].node}
	for i := 0; i < len(queue); i++ {
		parent := queue[i].node
		for k, arg := range v.Graph.Vertices[queue[i].vertex].Args {
			child := &picture.Node{Kind: picture.Junction}
			if target := drawn[arg]; shared && target != nil {
				p.Links = append(p.Links, picture.Link{From: child, To: target})
			} else if len(queue) < room {
				child = v.node(arg, names)
				drawn[arg], queue = child, append(queue, item{arg, child})
			} else {
				parent.Children = append(parent.Children, &picture.Node{Kind: picture.Omitted, Label: picture.Say(v.Words, words.New("%s not drawn", words.Ellipsis))})
				break
			}
			if shared {
				child.Edge.Name = strconv.Itoa(k + 1)
			}
			parent.Children = append(parent.Children, child)
		}
	}
	return queue[0].node
}

// node names an infinite subtree by the variables whose value it is, as the caption does.
func (v View) node(vertex int, names map[int][]string) *picture.Node {
	n := &picture.Node{Label: picture.Text{{Text: v.Words.Term(text.Shorten(v.Graph.Vertices[vertex].Symbol, symbolWidth))}}}
	if v.Graph.Vertices[vertex].Infinite && len(names[vertex]) > 0 {
		n.Label = append(picture.Text{{Text: strings.Join(names[vertex], ", ") + ": ", Bold: true}}, n.Label...)
	}
	return n
}

// WriteSummary says of each term whether it is finite, and counts the distinct subtrees of all.
func (v View) WriteSummary(_ context.Context, w io.Writer) error {
	lines := []words.Message{words.Verbatim(words.Term(v.Graph.Text))}
	for _, root := range v.Graph.Roots {
		size := words.New("finite")
		if v.Graph.Vertices[root.Vertex].Infinite {
			size = words.New("infinite")
		}
		if root.Variable != "" {
			size = words.New("%s: %s", words.Term(root.Variable), size)
		}
		lines = append(lines, size)
	}
	return text.WriteLines(w, v.Words, append(lines, words.Count(len(v.Graph.Vertices), "%d distinct subtree", "%d distinct subtrees"))...)
}

// WriteJSON writes the whole minimal graph as one object.
func (v View) WriteJSON(_ context.Context, w io.Writer) error {
	type root struct {
		Variable string `json:"variable,omitempty"`
		Vertex   int    `json:"vertex"`
	}
	type vertex struct {
		Symbol   string `json:"symbol"`
		Args     []int  `json:"args,omitempty"`
		Infinite bool   `json:"infinite,omitempty"`
	}
	document := struct {
		Version  int      `json:"version"`
		Text     string   `json:"text"`
		Roots    []root   `json:"roots"`
		Vertices []vertex `json:"vertices"`
	}{Version: 1, Text: v.Graph.Text}
	for _, r := range v.Graph.Roots {
		document.Roots = append(document.Roots, root(r))
	}
	for _, x := range v.Graph.Vertices {
		document.Vertices = append(document.Vertices, vertex(x))
	}
	return record.NewEncoder(w).Encode(document)
}
