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
	Variable   string        `json:"variable,omitempty"` // whose finite domain is narrowed
	Before     string        `json:"before,omitempty"`
	After      string        `json:"after,omitempty"`
	Origin     string        `json:"origin,omitempty"`
}

// OfReductions returns the records of some reductions.
func OfReductions(reductions []engine.Reduction) (list []Reduction) {
	for _, r := range reductions {
		record := Reduction{r.Effect, r.Constraint, r.Result, r.Text, r.Conflict, r.Origins, r.Reducible, r.Detail, r.Variable, "", "", r.Origin.String()}
		if r.Variable != "" {
			record.Before, record.After = r.Before.String(), r.After.String()
		}
		list = append(list, record)
	}
	return list
}
