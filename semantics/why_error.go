package semantics

import (
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/explain"
	"github.com/lucarne-lp/lucarne/semantics/internal/resolvent"
)

// An Unbound variable made a built-in raise an instantiation error.
type Unbound struct {
	Variable string `json:"variable"`
	From     string `json:"from"` // the variable that it is, or is a part of, at Call
	Call     Stop   `json:"call"` // the outermost call that was given it
	Own      bool   `json:"own"`  // that is the built-in itself
}

// callersKept is how many are listed at each end of a long chain.
const callersKept = 3

// explainError finds the callers of the goal that ended a trace, and the origin of a variable that it lacked.
func (x *Explanation) explainError(t *engine.Trace) {
	n := t.At(t.Len() - 2).Node
	callers := explain.Callers(n)
	for i, c := range callers {
		if i < callersKept || i >= len(callers)-callersKept || len(callers) == 2*callersKept+1 {
			x.Callers = append(x.Callers, callAt(c))
		}
	}
	if x.CallersOmitted = len(callers) - len(x.Callers); t.Exception().Term != "instantiation_error" {
		return
	}
	if o, ok := explain.OriginOf(n, callers); ok {
		x.Unbound = &Unbound{Variable: o.Variable, From: o.Given, Call: callAt(o.Call), Own: o.Call == n.Call()}
	}
}

func callAt(c engine.Call) Stop {
	s := stopAt(c.Node(), words.Message{})
	s.Goal = c.Goal(c.Node(), resolvent.Width)
	return s
}
