package solving

import (
	"io"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render/internal/record"
)

type jsonSheet struct {
	Version   int                   `json:"version"`
	Dialect   engine.Dialect        `json:"dialect"`
	Variables []string              `json:"variables"`
	System    *string               `json:"system"`   // null when it is too large
	Solvable  *bool                 `json:"solvable"` // null at a limit
	Outcome   engine.SolvingOutcome `json:"outcome"`
	Reason    string                `json:"reason,omitempty"`
	Steps     []jsonStep            `json:"steps"`
}

type jsonReduction struct {
	jsonSheet
	Reduced *string `json:"reduced"`
}

type jsonUnification struct {
	jsonSheet
	Unifier map[string]string `json:"unifier"`
}

type jsonStep struct {
	Rule         string             `json:"rule"`
	On           []string           `json:"on"`
	System       string             `json:"system"`
	Substitution map[string]string  `json:"substitution,omitzero"`
	Reductions   []record.Reduction `json:"reductions,omitempty"`
	Trial        *jsonReduction     `json:"trial,omitempty"`
}

// WriteJSON writes the sheet as one object.
func (s Sheet) WriteJSON(w io.Writer) error {
	if !s.Unification {
		return record.NewEncoder(w).Encode(s.reduction())
	}
	out := jsonUnification{jsonSheet: s.data()}
	if s.Outcome == engine.Solved {
		out.Unifier = byVariable(s.Unifier)
	}
	return record.NewEncoder(w).Encode(out)
}

func (s Sheet) reduction() *jsonReduction {
	out := &jsonReduction{jsonSheet: s.data()}
	if s.Outcome == engine.Solved {
		out.Reduced = new(braced(s.Reduced))
	}
	return out
}

func (s Sheet) data() jsonSheet {
	out := jsonSheet{
		Version: 1, Dialect: s.Dialect, Variables: append([]string{}, s.Variables...),
		Outcome: s.Outcome, Reason: s.Reason, Steps: make([]jsonStep, len(s.Steps)),
	}
	if s.Outcome != engine.TooLarge {
		out.Solvable = new(s.Outcome == engine.Solved)
	}
	if s.Outcome != engine.TooLarge || s.Start != nil {
		out.System = new(braced(s.Start))
	}
	for i, step := range s.Steps {
		out.Steps[i] = jsonStep{Rule: step.Rule, On: step.On, System: braced(step.System), Reductions: record.OfReductions(step.Reductions)}
		if s.Unification {
			out.Steps[i].Substitution = byVariable(step.Substitution)
		}
		if step.Trial != nil {
			trial := *step.Trial
			trial.Variables = s.Variables
			out.Steps[i].Trial = Sheet{Solving: trial}.reduction()
		}
	}
	return out
}

func byVariable(bindings []engine.Binding) map[string]string {
	values := make(map[string]string, len(bindings))
	for _, b := range bindings {
		values[b.Variable] = b.Value
	}
	return values
}
