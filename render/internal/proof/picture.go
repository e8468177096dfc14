package proof

import (
	"cmp"
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/notation"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

const (
	goalWidth   = 76
	answerWidth = 200
)

// grounds says in words why each kind of atom holds.
var grounds = []struct {
	kind  engine.ProofKind
	words words.Message
}{
	{engine.ProvedByClause, words.New("clause")},
	{engine.ProvedByBuiltin, words.New("built-in")},
	{engine.ProvedByLibrary, words.New("library")},
	{engine.ProvedByNegation, words.New("negation as failure")},
	{engine.ProvedByTable, words.New("from its table")},
	{engine.ProvedByRecovery, words.New("caught an exception")},
}

// Picture draws the view. A query of several atoms stands above their proofs.
func (v View) Picture(ctx context.Context) (*picture.Picture, error) {
	p, _, err := v.PictureWithEvents(ctx)
	return p, err
}

// PictureWithEvents is Picture, with the index of the event of each step.
func (v View) PictureWithEvents(ctx context.Context) (*picture.Picture, []int, error) {
	v.numbers = v.Style.Numbering(v.Program())
	query := text.Shorten(v.query(goalWidth), answerWidth)
	root := &picture.Node{Label: append(picture.Text{{Text: cmp.Or(v.Style.Prefix, "?- "), Lead: true}}, picture.Words(v.Words.Term(query))...)}
	nodes, meter := make([]*picture.Node, v.shown), picture.NewMeter(ctx)
	for i, omitted := range v.omitted() {
		if err := meter.Spend(picture.NodeWork); err != nil {
			return nil, nil, err
		}
		a, parent := v.atoms[i], root
		if a.parent >= 0 {
			parent = nodes[a.parent]
		}
		nodes[i] = v.node(a, omitted)
		parent.Children = append(parent.Children, nodes[i])
	}
	// A call such as once/1 makes its own step after those of its goal.
	for i, a := range slices.Backward(v.atoms[:v.shown]) {
		if a.parent >= 0 {
			nodes[a.parent].Shown = min(nodes[a.parent].Shown, nodes[i].Shown)
		}
	}
	// A blank proof keeps the query on top, since the atoms below hold the answer.
	if len(root.Children) == 1 && !v.Style.Blank {
		root = root.Children[0]
	}
	p := &picture.Picture{
		Title: v.Words.Text(words.New("Proof tree of %s", query)), Root: root, Caption: v.Words.Text(v.caption()),
		Partial: !v.complete() || v.Style.Blank, Words: v.Words,
	}
	if v.Style.Listing {
		p.Keys = []picture.Key{v.numbers.Listing(v.Words)}
	}
	return p, v.Style.Finish(p, []*picture.Node{
		{Kind: picture.Inner, Label: picture.Say(v.Words, words.New("holds by the atoms below"))},
		{Kind: picture.Success, Label: picture.Say(v.Words, words.New("needs no further proof"))},
		{Kind: picture.Omitted, Label: picture.Say(v.Words, words.New("%s more than is drawn", words.Ellipsis))},
	}), nil
}

func (v View) node(a atom, omitted int) *picture.Node {
	n := &picture.Node{
		Label: picture.Text{{Text: v.Words.Term(words.Term(a.Goal(goalWidth))), Bold: true}},
		Note:  v.note(a),
		Shown: a.Step().Born(),
	}
	if v.Style.Blank {
		n.Label, n.Note = picture.Text{{Text: notation.NodeBlank}}, nil
	} else if a.below == 0 {
		n.Kind = picture.Success
	}
	if omitted > 0 {
		label := words.Count(omitted, "%[2]s %[1]d atom not drawn", "%[2]s %[1]d atoms not drawn", words.Ellipsis)
		n.Children = []*picture.Node{{Kind: picture.Omitted, Label: picture.Say(v.Words, label)}}
	}
	return n
}

// note says on what ground an atom holds.
func (v View) note(p atom) picture.Text {
	var ground words.Message
	for _, g := range grounds {
		if g.kind == p.Kind {
			ground = g.words
		}
	}
	if c, ok := p.Step().Clause(); ok {
		ground = v.clause(v.numbers.Of(c), p.Step())
	}
	if p.hidden {
		ground = words.New("proof hidden")
	}
	switch {
	case p.solution > 0 && ground.IsZero():
		ground = words.New("solution %d", p.solution)
	case p.solution > 0:
		ground = words.New("solution %d; %s", p.solution, ground)
	case p.Woken && ground.IsZero():
		ground = words.New("woken")
	case p.Woken:
		ground = words.New("woken; %s", ground)
	case ground.IsZero():
		return nil
	}
	if p.solutions > 0 {
		ground = words.New("%s; only the first of %d solutions are drawn", ground, p.solutions)
	}
	return picture.Words("(" + v.Words.Text(ground) + ")")
}

// clause names the clause of a step as the style asks.
func (v View) clause(number string, step engine.Node) words.Message {
	var renamed words.Term
	if v.Style.Clauses {
		renamed = text.Shorten(step.Edge(goalWidth).Renamed, answerWidth)
	}
	switch {
	case v.Style.NoClauseNumbers:
		return words.Verbatim(renamed)
	case v.Style.Clauses:
		return words.New("clause %s: %s", number, renamed)
	}
	return words.New("clause %s", number)
}

func (v View) caption() words.Message {
	answer := text.Shorten(v.success.ShortAnswer(answerWidth).String(), answerWidth)
	caption := words.New("Answer: %s.", answer)
	if v.Style.Blank {
		caption = words.New("Fill in each atom of the proof.")
	} else if v.success.Trace().At(v.success.Born()).PastOpen() {
		caption = words.New("Past an open node, so a real run may never give it: %s.", answer)
	}
	if v.complete() {
		return caption
	}
	return words.Sentences(caption, words.New("%s.", words.Advised(words.New("Only %d of the proof's %d atoms are drawn", v.shown, len(v.atoms)), words.MaxNodes)))
}
