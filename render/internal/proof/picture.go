package proof

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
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
	words string
}{
	{engine.ProvedByClause, "clause"},
	{engine.ProvedByBuiltin, "built-in"},
	{engine.ProvedByLibrary, "library"},
	{engine.ProvedByNegation, "negation as failure"},
	{engine.ProvedByTable, "from its table"},
	{engine.ProvedByRecovery, "caught an exception"},
}

// Picture draws the view. A query of several atoms stands above their proofs.
func (v View) Picture(ctx context.Context) (*picture.Picture, error) {
	p, _, err := v.PictureWithEvents(ctx)
	return p, err
}

// PictureWithEvents is Picture, with the index of the event of each step.
func (v View) PictureWithEvents(ctx context.Context) (*picture.Picture, []int, error) {
	query := v.abridge(v.query(goalWidth))
	root := &picture.Node{Label: append(picture.Text{{Text: cmp.Or(v.Style.Prefix, "?- "), Lead: true}}, picture.Words(query)...)}
	nodes := make([]*picture.Node, v.shown)
	for i, omitted := range v.omitted() {
		if err := ctx.Err(); err != nil {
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
		Title: "Proof tree of " + query, Root: root, Caption: v.caption(), Partial: !v.complete() || v.Style.Blank, ASCII: v.ascii,
	}
	return p, v.Style.Finish(p, []*picture.Node{
		{Kind: picture.Inner, Label: picture.Words("holds by the atoms below")},
		{Kind: picture.Success, Label: picture.Words("needs no further proof")},
		{Kind: picture.Omitted, Label: picture.Words(v.spell("… more than is drawn"))},
	}), nil
}

func (v View) node(a atom, omitted int) *picture.Node {
	n := &picture.Node{
		Label: picture.Text{{Text: v.spell(a.Goal(goalWidth)), Bold: true}},
		Note:  v.note(a.Proof),
		Shown: a.Step().Born(),
	}
	if v.Style.Blank {
		n.Label, n.Note = picture.Text{{Text: notation.NodeBlank}}, nil
	} else if a.below == 0 {
		n.Kind = picture.Success
	}
	if omitted > 0 {
		label := v.spell("… " + text.Count(omitted, "atom") + " not drawn")
		n.Children = []*picture.Node{{Kind: picture.Omitted, Label: picture.Words(label)}}
	}
	return n
}

// note says on what ground an atom holds.
func (v View) note(p *engine.Proof) picture.Text {
	var words string
	for _, g := range grounds {
		if g.kind == p.Kind {
			words = g.words
		}
	}
	if c, ok := p.Step().Clause(); ok {
		var parts []string
		if !v.Style.NoClauseNumbers {
			parts = append(parts, fmt.Sprintf("%s %d", words, c.Number))
		}
		if v.Style.Clauses {
			parts = append(parts, v.abridge(p.Step().Edge(goalWidth).Renamed))
		}
		words = strings.Join(parts, ": ")
	}
	if p.Woken {
		words = strings.TrimSuffix("woken; "+words, "; ")
	}
	if words == "" {
		return nil
	}
	return picture.Words("(" + words + ")")
}

func (v View) caption() string {
	caption := "Answer: " + v.abridge(v.success.Answer().String()) + "."
	if v.Style.Blank {
		caption = "Fill in each atom of the proof."
	}
	if v.complete() {
		return caption
	}
	caption += fmt.Sprintf(" Only %d of the proof's %d atoms are drawn", v.shown, len(v.atoms))
	if v.FlagAdvice {
		caption += "; --max-nodes shows more"
	}
	return caption + "."
}

func (v View) abridge(s string) string {
	if head, rest := text.Split(s, answerWidth); rest != "" {
		s = head + "…"
	}
	return v.spell(s)
}

func (v View) spell(s string) string {
	if v.ascii {
		return text.ASCII(s)
	}
	return s
}
