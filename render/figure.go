package render

import (
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// A Layout is a way to place the nodes of a figure.
type Layout string

// The layouts. Without one, a figure is tidy, and compact on a slide.
const (
	LayoutTidy    Layout = "tidy"    // a tidy tree, with a box around each leaf
	LayoutCompact Layout = "compact" // the same with bare leaves, and goals stacked so as to fit
	LayoutDot     Layout = "dot"     // by the embedded Graphviz
)

// pointsPerMillimetre converts a width on paper, where goals are in 10-point type, to the units of a layout.
const pointsPerMillimetre = 72.27 / 25.4 / 0.77

// A figure is a diagram with the choices that apply to any picture.
type figure struct {
	diagram
	Notation
	format Format
	keys   []picture.Key
}

// dress gives a picture its caption, its keys and its layout.
func (f figure) dress(p *picture.Picture) {
	if f.NoCaption {
		p.Caption, p.Brief, p.Partial = "", "", false
	} else if f.Caption != "" {
		p.Caption, p.Brief, p.Partial = f.Caption, "", true
	}
	p.Keys = append(p.Keys, f.keys...)
	compact := f.Layout == LayoutCompact || f.Layout == "" && (f.format == FormatBeamer || f.Width > 0 || f.Aspect > 0)
	p.Layout = picture.Layout{Dot: f.Layout == LayoutDot, Compact: compact, Width: f.Width * pointsPerMillimetre, Aspect: f.Aspect}
	for v := range picture.Preorder(append(p.Roots(), p.Legend...)...) {
		v.Node.Bare, v.Node.Print = v.Node.Bare || compact && p.Graph == nil, v.Node.Print || f.Print
	}
}

// noting has traces write their terms as the notation says, until restore is called. It gives the key to any names.
func (o Options) noting(f Format, traces ...*engine.Trace) (keys []picture.Key, restore func(), err error) {
	var undo []func()
	restore = func() {
		for i := len(undo) - 1; i >= 0; i-- {
			undo[i]()
		}
	}
	if !f.notated() {
		return nil, restore, nil
	}
	for line := range strings.Lines(o.Notation.Hide) {
		predicate := strings.TrimSpace(line)
		defines := func(t *engine.Trace) bool {
			return slices.ContainsFunc(t.Program().Clauses(), func(c engine.Clause) bool { return c.Predicate == predicate })
		}
		if !slices.ContainsFunc(traces, defines) {
			return nil, restore, words.Errorf("%s cannot be hidden: it is not the name/arity of a predicate of the program", words.Term(predicate))
		}
	}
	for _, t := range traces {
		undo, keys = append(undo, t.UseNaming(o.naming())), nil
		key := picture.Key{Title: o.Printer().Text(words.New("Where"))}
		for line := range strings.Lines(o.Notation.Names) {
			name, term, _ := strings.Cut(line, "=")
			name = strings.TrimSpace(name)
			written, forget, err := t.UseName(name, strings.TrimSpace(term))
			if err != nil {
				return nil, restore, err
			}
			const longest = 600
			undo, key.Lines = append(undo, forget), append(key.Lines, name+" = "+o.Printer().Term(text.Shorten(written, longest)))
			keys = []picture.Key{key}
		}
	}
	return keys, restore, nil
}
