package stages

import (
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/record"
	"github.com/lucarne-lp/lucarne/semantics"
)

type jsonStage struct {
	Stage    string   `json:"stage"`
	Proved   bool     `json:"proved"`
	Fixpoint bool     `json:"fixpoint"` // proved to be one
	True     []string `json:"true"`     // null, not empty, in an undetermined stage
	False    []string `json:"false"`
	Set      *jsonSet `json:"set"`
	Change   *jsonSet `json:"change"`

	UpToDepth *int     `json:"up_to_depth,omitempty"`
	Listed    []string `json:"listed,omitempty"` // the predicates that it bounds
}

type jsonSet struct {
	Pieces  []string `json:"pieces"`
	Omitted int      `json:"omitted"`
}

// WriteJSON writes one iteration as an object, with the atoms of each stage to a depth.
func WriteJSON(ctx context.Context, w io.Writer, t semantics.StageTable, depth int) error {
	out := struct {
		Version  int                `json:"version"`
		Operator semantics.Operator `json:"operator"`
		Down     bool               `json:"down"`
		Depth    int                `json:"depth"`
		Note     string             `json:"note,omitempty"`
		Stages   []jsonStage        `json:"stages"`
		Closure  *string            `json:"closure"`
		Stopped  bool               `json:"stopped"`
	}{Version: 1, Operator: t.Operator, Down: t.Down, Depth: depth, Note: t.Note, Stopped: t.Stopped != nil}
	if t.Closure != nil {
		out.Closure = new(t.Closure.String())
	}
	for _, r := range t.Rows {
		s := jsonStage{Stage: r.Ordinal.String(), Proved: r.Proved, Fixpoint: isFixpoint(t, r)}
		if r.Proved {
			plain, primed, err := r.AtomsContext(ctx, depth)
			if err != nil {
				return err
			}
			s.True, s.False = append([]string{}, plain...), append([]string{}, primed...)
			s.Set, s.Change = setOf(r.Set), setOf(r.Change)
			if depth, limited := r.UpToDepth(); limited {
				s.UpToDepth, s.Listed = &depth, r.Set.Listed
			}
		}
		out.Stages = append(out.Stages, s)
	}
	return record.NewEncoder(w).Encode(out)
}

func setOf(d semantics.Description) *jsonSet {
	n := Plain(words.Printer{ASCII: true})
	n.term = same
	s := &jsonSet{make([]string, len(d.Pieces)), d.Omitted}
	for i, p := range d.Pieces {
		s.Pieces[i] = n.wholePiece(p, d)
	}
	return s
}
