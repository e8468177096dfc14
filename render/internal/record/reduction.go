package record

import "github.com/lucarne-lp/lucarne/engine"

// A Reduction is an [engine.Reduction].
type Reduction struct {
	Effect     engine.Effect `json:"effect"`
	Constraint string        `json:"constraint,omitempty"`
	Result     string        `json:"result,omitempty"`
	Text       string        `json:"text"`
	Conflict   []string      `json:"conflict,omitempty"`
	Origins    []string      `json:"origins,omitempty"`
	Reducible  bool          `json:"reducible,omitempty"`
	Detail     bool          `json:"detail,omitempty"`
}

// OfReductions returns the records of some reductions.
func OfReductions(reductions []engine.Reduction) (list []Reduction) {
	for _, r := range reductions {
		list = append(list, Reduction{r.Effect, r.Constraint, r.Result, r.Text, r.Conflict, r.Origins, r.Reducible, r.Detail})
	}
	return list
}
