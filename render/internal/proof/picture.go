package proof

import (
	"context"
	"fmt"

	"github.com/lucarne-lp/lucarne/engine"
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
	query := v.abridge(v.query(goalWidth))
	root := &picture.Node{Label: picture.Words("?- " + query)}
	nodes := make([]*picture.Node, v.shown)
	for i, omitted := range v.omitted() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		a, parent := v.atoms[i], root
		if a.parent >= 0 {
			parent = nodes[a.parent]
		}
		nodes[i] = v.node(a, omitted)
		parent.Children = append(parent.Children, nodes[i])
	}
	if len(root.Children) == 1 {
		root = root.Children[0]
	}
	return &picture.Picture{
		Title: "Proof tree of " + query, Root: root, Caption: v.caption(), Partial: !v.complete(), ASCII: v.ascii,
	}, nil
}

func (v View) node(a atom, omitted int) *picture.Node {
	n := &picture.Node{
		Label: picture.Text{{Text: v.spell(a.Goal(goalWidth)), Bold: true}},
		Note:  picture.Text{{Text: "(" + ground(a.Proof) + ")"}},
	}
	if a.below == 0 {
		n.Kind = picture.Success
	}
	if omitted > 0 {
		label := v.spell("… " + text.Count(omitted, "atom") + " not drawn")
		n.Children = []*picture.Node{{Kind: picture.Omitted, Label: picture.Words(label)}}
	}
	return n
}

func ground(p *engine.Proof) string {
	var words string
	for _, g := range grounds {
		if g.kind == p.Kind {
			words = g.words
		}
	}
	if c, ok := p.Step().Clause(); ok {
		words = fmt.Sprintf("%s %d", words, c.Number)
	}
	if p.Woken {
		return "woken; " + words
	}
	return words
}

func (v View) caption() string {
	caption := "Answer: " + v.abridge(v.success.Answer().String()) + "."
	if v.complete() {
		return caption
	}
	return fmt.Sprintf("%s Only %d of the proof's %d atoms are drawn; --max-nodes shows more.", caption, v.shown, len(v.atoms))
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
