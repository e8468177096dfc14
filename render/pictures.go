package render

import (
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/base"
	"github.com/lucarne-lp/lucarne/render/internal/comparison"
	"github.com/lucarne-lp/lucarne/render/internal/outline"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/terms"
	"github.com/lucarne-lp/lucarne/semantics"
)

// Comparison writes two sides with their verdicts and their trees, each fitted in
// o.MaxNodes nodes. A picture marks the node at which they part.
func Comparison(ctx context.Context, w io.Writer, c semantics.Comparison, f Format, o Options) error {
	v := comparison.View{Comparison: c, Words: o.printer(f)}
	for i, course := range c.Courses {
		v.Trees[i] = o.view(course.Trace, f)
		v.Trees[i].Until, v.Trees[i].MaxNodes = o.SideUntil[i], o.MaxNodes
	}
	keys, restore, err := o.noting(f, c.Courses[0].Trace, c.Courses[1].Trace)
	defer restore()
	if err != nil {
		return err
	}
	if f == FormatText {
		return v.WriteText(ctx, w, figure{Notation: o.Notation, keys: keys}.dress)
	}
	return o.write(ctx, w, v, f, keys...)
}

// Term writes the terms of a graph, each within o.MaxNodes symbols: a finite one
// as a tree, an infinite one as its minimal graph.
func Term(ctx context.Context, w io.Writer, g engine.Graph, f Format, o Options) error {
	if len(g.Roots) == 0 {
		return words.Errorf("there is no term to draw: no variable has a value")
	}
	return o.write(ctx, w, terms.View{Graph: g, MaxNodes: o.MaxNodes, Words: o.printer(f)}, f)
}

// HerbrandBase draws the sets SSP, SS, FF and FFP with the classified atoms in
// place, at most o.MaxNodes in a region (by default 60). Of o.Notation it heeds
// Print. As text it is the [ClassificationRows] with its legend, and a summary
// is the regions as an outline.
func HerbrandBase(ctx context.Context, w io.Writer, c semantics.Classification, f Format, o Options) error {
	if f == "text" {
		return classificationText(w, c, o)
	}
	return o.write(ctx, w, baseDiagram{c, o}, f)
}

type baseDiagram struct {
	atoms   semantics.Classification
	options Options
}

func (d baseDiagram) Picture(context.Context) (*picture.Picture, error) {
	return base.Picture(d.atoms, d.options.MaxNodes, d.options.Printer(), d.options.Notation.Print), nil
}

func (d baseDiagram) WriteSummary(ctx context.Context, w io.Writer) error {
	return drawn(outline.Write, listed)(ctx, w, figure{diagram: d})
}

func (d baseDiagram) WriteJSON(_ context.Context, w io.Writer) error {
	return classificationJSON(w, d.atoms)
}
