package proof

import (
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/record"
)

type jsonProof struct {
	Version  int            `json:"version"`
	Query    string         `json:"query"`
	Answer   *record.Answer `json:"answer"`
	Complete bool           `json:"complete"`
	Nodes    []jsonAtom     `json:"nodes"`
}

type jsonAtom struct {
	ID      int              `json:"id"`
	Parent  *int             `json:"parent"`
	Goal    string           `json:"goal"`
	By      engine.ProofKind `json:"by"`
	Clause  *record.Clause   `json:"clause"`
	Woken   bool             `json:"woken,omitempty"`
	Omitted int              `json:"omitted,omitempty"`

	Solution  int `json:"solution,omitempty"`
	Solutions int `json:"solutions,omitempty"`
}

// WriteJSON writes the atoms as a flat list, so that no reader need recurse.
func (v View) WriteJSON(ctx context.Context, w io.Writer) error {
	out := jsonProof{record.Version, v.query(0), record.OfAnswer(v.success.Answer()), v.complete(), []jsonAtom{}}
	meter := picture.NewMeter(ctx)
	for i, omitted := range v.omitted() {
		a := v.atoms[i]
		node := jsonAtom{ID: i, Goal: a.Goal(0), By: a.Kind, Woken: a.Woken, Omitted: omitted, Solution: a.solution, Solutions: a.solutions}
		out.Complete = out.Complete && a.solutions == 0
		if err := meter.Printed(len(node.Goal)); err != nil {
			return err
		}
		if a.parent >= 0 {
			node.Parent = &a.parent
		}
		if c, ok := a.Step().Clause(); ok {
			node.Clause = record.OfClause(c)
		}
		out.Nodes = append(out.Nodes, node)
	}
	return record.NewEncoder(w).Encode(out)
}
