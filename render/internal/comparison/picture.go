package comparison

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/sld"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// Picture sets the two trees side by side, above the explanation.
func (v View) Picture(ctx context.Context) (*picture.Picture, error) {
	p := &picture.Picture{
		Title:   fmt.Sprintf("%s under %s and %s", v.Courses[0].Trace.Query(), v.Courses[0].Name, v.Courses[1].Name),
		Caption: v.spell(strings.Join(v.Explanation(), " ")), Partial: true, ASCII: v.ASCII,
	}
	for i, course := range v.Courses {
		until, abridged := v.firstNodes(i)
		view := v.Tree(course.Trace, until)
		view.Style.VisitNumbers = true // The explanation names nodes by them.
		tree, origins, err := view.PictureWithOrigins(ctx)
		if err != nil {
			return nil, err
		}
		brief, note := course.Brief(), course.Summary
		if style := view.Style; style.Blank {
			brief, note, p.Caption = "", "", tree.Caption
		} else if style.OnlySuccesses || style.NoPruned || style.FoldFailures {
			note += " " + tree.Caption // which says what is left out
		}
		if abridged {
			note += fmt.Sprintf(" Only its start is drawn: %s.", text.Count(v.MaxNodes, "node"))
		} else if until <= course.Last {
			note += fmt.Sprintf(" It is drawn as of event %d.", until-1)
		}
		if parting := v.parting(i); parting.Valid() && !view.Style.Blank && !mark(origins, parting) {
			note += " The node at which they part is not drawn."
		}
		p.Regions = append(p.Regions, &picture.Region{
			Title: append(picture.Text{{Text: course.Name + ": ", Bold: true}}, picture.Words(brief)...),
			Note:  picture.Words(v.spell(strings.TrimSpace(note))), Look: picture.Plain, Trees: []*picture.Node{tree.Root},
		})
		p.Links = append(p.Links, tree.Links...)
		for _, sample := range tree.Legend {
			if !slices.ContainsFunc(p.Legend, func(n *picture.Node) bool { return slices.Equal(n.Label, sample.Label) }) {
				p.Legend = append(p.Legend, sample)
			}
		}
	}
	return p, nil
}

// parting gives the node from which a side makes the first step that the other
// does not. There is none if the side has nothing left to try.
func (v View) parting(side int) engine.Node {
	if v.Parting == nil {
		return engine.Node{}
	}
	switch e := v.Courses[side].Trace.At(v.Parting.Events[side]); e.Kind {
	case engine.Resolve, engine.Enter:
		return e.Node.Parent()
	case engine.Loop, engine.Throw:
		return e.Node
	default:
		return engine.Node{}
	}
}

// mark points out the node at which they part, and reports whether it is drawn.
func mark(origins sld.Origins, parting engine.Node) bool {
	for n, origin := range origins.Nodes {
		if origin == parting {
			if n.Marked = true; len(n.Note) > 0 {
				n.Note = append(n.Note, picture.Span{Text: " "})
			}
			n.Note = append(n.Note, picture.Span{Text: "(they part here)", Bold: true})
			return true
		}
	}
	return false
}
