package comparison

import (
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/render/internal/record"
	"github.com/lucarne-lp/lucarne/semantics"
)

type document struct {
	Version int      `json:"version"`
	Query   string   `json:"query"`
	Sides   []side   `json:"sides"`
	Parting *parting `json:"parting"`
	Remarks []string `json:"remarks"`
}

type side struct {
	Name        string            `json:"name"`
	Interpreter string            `json:"interpreter"`
	Verdict     semantics.Verdict `json:"verdict"`
	Answers     []answer          `json:"answers"`
	Steps       int64             `json:"steps"`
	Ending      semantics.Ending  `json:"ending"`
	Complete    bool              `json:"complete"`
	Summary     string            `json:"summary"`
	Query       string            `json:"query"`
	Nodes       int               `json:"nodes"`
	Failures    int               `json:"failures"`
}

type answer struct {
	Bindings    map[string]string `json:"bindings"`
	Constraints []string          `json:"constraints"`
	Step        int               `json:"step"`
}

type parting struct {
	Step   int    `json:"step"`
	Reason string `json:"reason"`
}

// WriteJSON writes the comparison as one object, without the trees.
func (v View) WriteJSON(_ context.Context, w io.Writer) error {
	c := v.Comparison
	d := document{Version: 1, Query: c.Courses[0].Trace.Query(), Remarks: append([]string{}, c.Remarks...)}
	if c.Parting != nil {
		d.Parting = &parting{c.Parting.Step, c.Parting.Reason}
	}
	for _, course := range c.Courses {
		answers := []answer{}
		for _, n := range course.Answers {
			found := n.Answer()
			a := answer{map[string]string{}, append([]string{}, found.Constraints...), n.Number()}
			for _, b := range found.Bindings {
				a.Bindings[b.Variable] = b.Value
			}
			answers = append(answers, a)
		}
		d.Sides = append(d.Sides, side{
			course.Name, course.Strategy.String(), course.Verdict, answers, course.Steps, course.Ending, course.Complete, course.Summary,
			course.Trace.Query(), course.Nodes, course.Failures,
		})
	}
	encoder := record.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(d)
}
