package sld

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/notation"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
)

// Origins tie a picture to the run that it shows.
type Origins struct {
	Nodes  map[*picture.Node]engine.Node // lacks the gaps, and the leaves that stand for no node of the run
	Gaps   map[engine.Node]*picture.Node // by their first node
	Events []int                         // the index of the event of each step; step 1 comes first
}

// A drawing is a picture in the making.
type drawing struct {
	View
	selection
	signs
	entries  []entry
	abridged bool
	nodes    []*picture.Node // by entry; nil for one that is not drawn
}

// Picture draws the view.
func (v View) Picture(ctx context.Context) (*picture.Picture, error) {
	p, _, err := v.PictureWithOrigins(ctx)
	return p, err
}

// PictureWithOrigins draws the view, and says where its nodes and steps come from.
func (v View) PictureWithOrigins(ctx context.Context) (*picture.Picture, Origins, error) {
	entries, err := v.reshaped(ctx)
	if err != nil {
		return nil, Origins{}, err
	}
	d := drawing{View: v, signs: v.signs(), entries: entries, abridged: slices.ContainsFunc(entries, entry.isGap), nodes: make([]*picture.Node, len(entries))}
	if d.selection, err = v.selection(entries); err != nil {
		return nil, Origins{}, err
	}
	if err := d.addNodes(ctx); err != nil {
		return nil, Origins{}, err
	}
	if d.Mismatches && !d.OnlySuccesses {
		if err := d.addMismatches(ctx); err != nil {
			return nil, Origins{}, err
		}
	}
	d.addPlaceholders()
	p := &picture.Picture{Title: v.Words.Text(words.New("SLD tree of %s", words.Term(v.Trace.Query()))), Root: d.nodes[d.root], Words: v.Words}
	caption, brief, partial := d.caption()
	p.Caption, p.Brief, p.Partial = v.Words.Text(caption), v.Words.Text(brief), partial
	if d.Listing {
		p.Keys = []picture.Key{d.numbers.Listing(v.Words)}
	}
	if d.Blank {
		d.erase(p)
	} else {
		p.Links = append(d.links(), d.arcs()...)
	}
	origins := Origins{map[*picture.Node]engine.Node{}, map[engine.Node]*picture.Node{}, d.Finish(p, d.meanings())}
	for i, n := range d.nodes {
		if n != nil && entries[i].isGap() {
			origins.Gaps[entries[i].node] = n
		} else if n != nil {
			origins.Nodes[n] = entries[i].node
		}
	}
	return p, origins, nil
}

// addNodes makes the nodes, with the indexes of events in Shown and Settled.
func (d *drawing) addNodes(ctx context.Context) error {
	meter := picture.NewMeter(ctx)
	for i, e := range d.entries {
		if err := meter.Spend(picture.NodeWork); err != nil {
			return err
		}
		if into := d.into[i]; into >= 0 {
			d.nodes[into].Settled = max(d.nodes[into].Settled, d.settled(e))
		}
		if !d.drawn[i] {
			continue
		}
		if d.hides[i] > 0 {
			e.status = engine.Failure
		}
		n := d.node(e)
		if (e.hidden || e.merged > 0) && !e.isGap() {
			n.Edge = d.longEdge(e)
		}
		n.Shown, n.Settled = e.node.Born(), d.settled(d.entries[i])
		if d.hides[i] > 0 {
			d.remark(n, words.Count(d.hides[i], "%d node folded", "%d nodes folded"))
		}
		switch d.nodes[i] = n; {
		case i == d.root:
			n.Edge = picture.Edge{}
		case e.node.Subsidiary():
			d.nodes[e.parent].Boxes = append(d.nodes[e.parent].Boxes, n)
		default:
			d.nodes[e.parent].Children = append(d.nodes[e.parent].Children, n)
		}
	}
	return nil
}

// longEdge labels an edge that stands for several steps.
func (d *drawing) longEdge(e entry) picture.Edge {
	above := d.entries[e.parent]
	if above.isGap() || e.vague || e.node.Elided() {
		return picture.Edge{}
	}
	unifier := e.node.UnifierSince(above.node, bindingWidth)
	name := d.printer.Text(words.Count(e.merged+1, "%d built-in", "%d built-ins"))
	if e.hidden {
		name = above.node.Predicate()
	}
	return d.edge(engine.Edge{Label: name, Unifier: unifier, OfGoal: len(unifier)})
}

// settled gives the event from which the entry's verdict is known.
func (v View) settled(e entry) int {
	if e.failedAt > 0 {
		return e.failedAt
	}
	if e.isGap() || !e.infinite && (e.status == engine.Inner || e.status == engine.Open) {
		return e.node.Born()
	}
	return sort.Search(v.now().Index, func(event int) bool {
		return e.node.LoopsAt(event) || !e.infinite && e.node.StatusAt(event) == e.status
	})
}

// addPlaceholders shows where there is more than is drawn.
func (d *drawing) addPlaceholders() {
	for i, e := range d.entries {
		switch n := d.nodes[i]; {
		case n == nil || d.hides[i] > 0:
		case e.infinite && d.unrolled():
			n.Children = append(n.Children, &picture.Node{Kind: picture.Onward, Label: picture.Words(d.printer.Sign("⋮")), Note: n.Note, Grey: n.Grey, Shown: n.Settled})
			n.Kind, n.Note, n.Settled = picture.Inner, nil, 0
		case e.folded:
			n.Children = append(n.Children, d.omitted(words.New("folded")))
		case e.omitted:
			rest := d.omitted(words.New("not drawn"))
			n.Children, rest.Lost = append(n.Children, rest), n.Lost
		case d.OnlySuccesses && i == d.root && e.status == engine.Inner && len(n.Children) == 0:
			n.Children = append(n.Children, d.omitted(words.New("no success found")))
		}
	}
}

func (d *drawing) caption() (caption, brief words.Message, partial bool) {
	strategy, leftOut := d.Trace.Options().Strategy, d.leftOut(d.selection)
	if d.Blank {
		task := words.New("Fill in each step, and say of each leaf how its branch ends or that it goes on.")
		if d.abridged {
			leftOut = words.Sentences(leftOut, d.Abridgement())
		}
		caption = words.Sentences(task, interpreter(strategy), leftOut)
		return caption, caption, true
	}
	found := tally(d.entries)
	found.selected = !leftOut.IsZero()
	verdict, complete := d.verdict(found)
	losses, short := d.losses(), leftOut
	if d.OnlySuccesses && d.undecided > 0 {
		short = words.New("Only the successful branches are drawn; some others are unexplored or infinite.")
	}
	brief = words.Sentences(short, d.brief(found), losses)
	return words.Sentences(leftOut, verdict, losses), brief, !complete || !strategy.IsStandard() || found.selected || !losses.IsZero()
}

// erase leaves of a picture its shape and the goals of its root.
func (d *drawing) erase(p *picture.Picture) {
	var edge picture.Edge
	if !d.NoClauseNumbers || d.Clauses || !d.NoUnifiers {
		edge.Detail = picture.Text{{Text: notation.EdgeBlank}}
	}
	for v := range p.Preorder() {
		n := v.Node
		blank := picture.Node{Label: picture.Text{{Text: notation.NodeBlank}}, Shown: n.Shown, Boxes: n.Boxes, Children: n.Children}
		switch {
		case v.Parent < 0:
			blank.Label, blank.Constraints = slices.Clone(n.Label), n.Constraints
			for i := range blank.Label {
				blank.Label[i].Underline = false
			}
		case n.Kind == picture.Omitted:
			blank.Kind, blank.Label = n.Kind, picture.Words(d.printer.Sign(words.Ellipsis))
		case !v.Boxed:
			blank.Edge = edge
		}
		*n = blank
	}
}

// meanings gives a sample for each kind of node that a legend may explain.
func (s signs) meanings() []*picture.Node {
	sample := func(kind picture.Kind, mark string, meaning words.Message) *picture.Node {
		return &picture.Node{Kind: kind, Label: picture.Words(mark + s.separator(mark) + s.printer.Text(meaning))}
	}
	return []*picture.Node{
		sample(picture.Success, cmp.Or(s.mark(engine.Success), s.printer.Sign(words.EmptyClause)), words.New("no goal is left")),
		sample(picture.Failure, s.mark(engine.Failure), words.New("the goal has no solution")),
		sample(picture.Mismatch, s.printer.Sign(words.FailureMark), words.New("the clause does not apply")),
		sample(picture.Pruned, s.mark(engine.Pruned), words.New("removed before its turn")),
		sample(picture.Open, s.mark(engine.Open), words.New("not explored")),
		sample(picture.Infinite, s.infinite(), words.New("the branch never ends")),
		sample(picture.Onward, s.infinite(), words.New("the branch never ends")),
		sample(picture.Error, s.mark(engine.Error), words.New("raises an exception")),
		sample(picture.Flounder, s.mark(engine.Flounder), words.New("no goal can be selected")),
		sample(picture.Omitted, s.printer.Sign(words.Ellipsis), words.New("more than is drawn")),
		{Grey: true, Label: picture.Say(s.printer, words.New("grey: the search may never get here"))},
	}
}
