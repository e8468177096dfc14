package comparison

import (
	"cmp"
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/sld"
)

// Picture sets the two trees side by side, above the explanation.
func (v View) Picture(ctx context.Context) (*picture.Picture, error) {
	title := words.New("%s under %s and %s", words.Term(v.Courses[0].Trace.Query()), v.Courses[0].NameWords, v.Courses[1].NameWords)
	if first, second := v.Courses[0].Trace.Query(), v.Courses[1].Trace.Query(); first != second {
		title = words.New("%s beside %s", words.Term(first), words.Term(second))
	}
	p := &picture.Picture{Title: v.Words.Text(title), Caption: v.Words.Text(words.Sentences(v.ExplanationWords()...)), Partial: true, Words: v.Words}
	p.Brief = v.Words.Text(v.brief())
	for i, course := range v.Courses {
		view := v.tree(i)
		view.Style.VisitNumbers = true // The explanation names nodes by them.
		tree, origins, err := view.PictureWithOrigins(ctx)
		if err != nil {
			return nil, err
		}
		brief, note := course.BriefWords(), course.SummaryWords
		switch style := view.Style; {
		case style.Blank:
			brief, note, p.Caption, p.Brief = words.Message{}, words.Message{}, tree.Caption, tree.Brief
		case style.OnlySuccesses || style.NoPruned || style.FoldFailures:
			note = words.Sentences(note, words.Verbatim(tree.Brief)) // which says what is left out
		case len(origins.Gaps) > 0:
			note = words.Sentences(note, view.Abridgement())
		}
		if view.Until <= course.Last {
			note = words.Sentences(note, words.New("It is drawn as of event %d.", view.Until-1))
		}
		if v.Parting != nil && v.Parting.Nodes[i].Valid() && !view.Style.Blank && !v.mark(origins, v.Parting.Nodes[i]) {
			note = words.Sentences(note, words.New("The node at which they part is not drawn."))
		}
		p.Regions = append(p.Regions, &picture.Region{
			Title: append(picture.Text{{Text: v.Words.Text(words.New("%s:", course.NameWords)) + " ", Bold: true}}, picture.Say(v.Words, brief)...),
			Early: picture.Text{{Text: v.Words.Text(course.NameWords), Bold: true}},
			Note:  picture.Say(v.Words, note), Look: picture.Plain, Trees: []*picture.Node{tree.Root},
		})
		if len(p.Keys) == 0 || len(tree.Keys) > 0 && !slices.Equal(tree.Keys[0].Lines, p.Keys[0].Lines) {
			p.Keys = append(p.Keys, tree.Keys...)
		}
		p.Links = append(p.Links, tree.Links...)
		for _, sample := range tree.Legend {
			if !slices.ContainsFunc(p.Legend, func(n *picture.Node) bool { return slices.Equal(n.Label, sample.Label) }) {
				p.Legend = append(p.Legend, sample)
			}
		}
	}
	postponeMarks(p)
	return p, nil
}

// postponeMarks has a replay show only at its end that an inner node is where they part.
func postponeMarks(p *picture.Picture) {
	last := 0
	for v := range p.Preorder() {
		last = max(last, v.Node.Shown, v.Node.Settled)
	}
	for v := range p.Preorder() {
		if n := v.Node; n.Marked && n.Kind == picture.Inner && n.Shown < last {
			n.Settled = last
		}
	}
}

// brief gives as much of the explanation as a figure has room for, in whole statements.
func (v View) brief() (said words.Message) {
	const room = 220 // two lines under two trees
	for _, statement := range v.ExplanationWords() {
		longer := words.Sentences(said, statement)
		if picture.Say(v.Words, longer).Width() > room {
			break
		}
		said = longer
	}
	if v.Courses[0].Trace.Query() != v.Courses[1].Trace.Query() {
		return cmp.Or(said, words.New("Two queries, side by side."))
	}
	return cmp.Or(said, words.New("The same query, run in two ways."))
}

// mark points out the node at which they part, and reports whether it is drawn.
func (v View) mark(origins sld.Origins, parting engine.Node) bool {
	for n, origin := range origins.Nodes {
		if origin == parting {
			if n.Marked = true; len(n.Note) > 0 {
				n.Note = append(n.Note, picture.Span{Text: " "})
			}
			n.Note = append(n.Note, picture.Span{Text: v.Words.Text(words.New("(they part here)")), Bold: true})
			return true
		}
	}
	return false
}
