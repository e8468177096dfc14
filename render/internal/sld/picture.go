package sld

import (
	"context"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/record"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// What a picture shows of one node.
const (
	maxGoals     = 12
	maxBindings  = 10
	goalWidth    = 76
	bindingWidth = 40
	answerWidth  = 200
)

// A notation holds the signs on which courses and terminals differ.
type notation struct {
	empty, more, binds, infinite string
	marks                        map[engine.Status]string
	shorten                      func(string) string // adapts text that the engine may have shortened
}

var (
	unicodeNotation = notation{
		empty: "□", more: "…", binds: "/", infinite: "∞ ",
		marks: map[engine.Status]string{
			engine.Success: "✓ ", engine.Failure: "✗ ", engine.Pruned: "✂ ", engine.Open: "… ",
			engine.Error: "⚠ ", engine.Flounder: "≈ ",
		},
		shorten: func(s string) string { return s },
	}
	asciiNotation = notation{
		empty: "[]", more: "...", binds: "/", infinite: "... ",
		marks: map[engine.Status]string{
			engine.Success: "=> ", engine.Failure: "=> ", engine.Pruned: "=> ", engine.Open: "... ",
			engine.Error: "=> ", engine.Flounder: "=> ",
		},
		shorten: text.ASCII,
	}
)

var kinds = map[engine.Status]picture.Kind{
	engine.Inner: picture.Inner, engine.Success: picture.Success, engine.Failure: picture.Failure,
	engine.Pruned: picture.Pruned, engine.Open: picture.Open, engine.Error: picture.Error,
	engine.Flounder: picture.Flounder,
}

// Picture draws the view.
func (v View) Picture(ctx context.Context) (*picture.Picture, error) {
	entries, err := v.entries(ctx)
	if err != nil {
		return nil, err
	}
	signs := unicodeNotation
	if v.ASCII {
		signs = asciiNotation
	}
	nodes := make([]*picture.Node, len(entries))
	for i, e := range entries {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		nodes[i] = signs.node(e)
		if e.parent < 0 {
			continue
		}
		if parent := nodes[e.parent]; e.node.Subsidiary() {
			parent.Boxes = append(parent.Boxes, nodes[i])
		} else {
			parent.Children = append(parent.Children, nodes[i])
		}
	}
	for i, e := range entries {
		switch {
		case e.folded:
			nodes[i].Children = append(nodes[i].Children, signs.omitted("folded"))
		case e.omitted:
			nodes[i].Children = append(nodes[i].Children, signs.omitted("not drawn"))
		}
	}
	caption, complete := v.verdict(tally(entries))
	return &picture.Picture{
		Title: "SLD tree of " + v.Trace.Query(), Root: nodes[0], Links: link(entries, nodes),
		Caption: signs.shorten(caption), Partial: !complete || !v.Trace.Options().Strategy.IsStandard(), ASCII: v.ASCII,
	}, nil
}

func (s notation) omitted(why string) *picture.Node {
	return &picture.Node{Kind: picture.Omitted, Label: picture.Words(s.more + " " + why)}
}

func (s notation) node(e entry) *picture.Node {
	n := &picture.Node{Kind: kinds[e.status], Grey: e.node.Unsure() || e.node.Unreached()}
	if e.node.Elided() {
		n.Label = picture.Words(s.more + " any further alternatives")
	} else {
		n.Label = s.resolvent(e)
		n.Constraints = s.braced(e.node.Constraints(goalWidth))
		n.Edge = s.edge(e.node.Edge(bindingWidth))
	}
	if e.infinite {
		n.Kind, n.Note = picture.Infinite, picture.Text{{Text: s.infinite + "infinite", Bold: true}}
	} else if e.status != engine.Inner {
		n.Note = picture.Text{{Text: s.marks[e.status] + string(e.status), Bold: true}}
	}
	if e.status == engine.Success && !e.inside {
		n.Note = append(n.Note, s.answer(e.node.Answer())...)
	}
	if verdict := e.node.Verdict(); verdict != "" {
		remark(n, s.shorten(strings.TrimSuffix(verdict, ".")))
	}
	s.restraint(n, e)
	switch {
	case e.status == engine.Pruned:
	case e.node.Unreached():
		remark(n, "never reached")
	case e.node.Unsure():
		remark(n, "may be pruned")
	}
	return n
}

// remark adds some words in brackets to a node's note.
func remark(n *picture.Node, words string) {
	if len(n.Note) > 0 {
		n.Note = append(n.Note, picture.Span{Text: " "})
	}
	n.Note = append(n.Note, picture.Words("("+words+")")...)
}

// restraint notes the goals that wait, and where the standard rule takes over.
func (s notation) restraint(n *picture.Node, e entry) {
	if e.node.Elided() || !e.selects() {
		return
	}
	r := record.RestraintOn(e.node, maxGoals)
	if r.StandardRule {
		remark(n, "by the standard rule")
		return
	}
	if r.Waits == nil {
		return
	}
	goals, _, _ := e.node.Goals(maxGoals, bindingWidth)
	var waiting []string
	for i, wait := range r.Waits {
		if wait != engine.Ready {
			waiting = append(waiting, s.shorten(goals[i]))
		}
	}
	remark(n, "waiting: "+strings.Join(waiting, ", "))
}

func (s notation) resolvent(e entry) picture.Text {
	goals, selected, more := e.node.Goals(maxGoals, goalWidth)
	if len(goals) == 0 {
		return picture.Text{{Text: s.empty}}
	}
	if more {
		goals = append(goals, s.more)
	}
	var t picture.Text
	for i, goal := range goals {
		if i > 0 {
			t = append(t, picture.Span{Text: ", "})
		}
		t = append(t, picture.Span{Text: s.shorten(goal), Underline: i == selected && e.selects()})
	}
	return t
}

// selects reports whether the search has worked on an atom of the node.
func (e entry) selects() bool { return e.status != engine.Open && e.status != engine.Pruned }

func (s notation) edge(e engine.Edge) picture.Edge {
	bindings := make([]string, len(e.Unifier))
	for i, b := range e.Unifier {
		bindings[i] = b.Variable + s.binds + b.Value
	}
	return picture.Edge{Name: e.Label, Detail: s.braced(bindings)}
}

func (s notation) braced(items []string) picture.Text {
	return picture.List("{", s.abridge(items), "}")
}

// abridge bounds the number and the width of items.
func (s notation) abridge(items []string) []string {
	var kept []string
	for i, item := range items {
		if i == maxBindings {
			return append(kept, s.more)
		}
		if head, rest := text.Split(item, answerWidth); rest != "" {
			item = head + s.more
		}
		kept = append(kept, s.shorten(item))
	}
	return kept
}

// answer gives the bindings of a, to follow the word "success".
func (s notation) answer(a engine.Answer) picture.Text {
	var items []string
	for _, b := range a.Bindings {
		items = append(items, b.Variable+" = "+b.Value)
	}
	if items = append(items, a.Constraints...); len(items) == 0 {
		return nil
	}
	return append(picture.Text{{Text: ": "}}, picture.List("", s.abridge(items), "")...)
}
