package machine

import (
	"github.com/lucarne-lp/lucarne/engine/words"
)

// Tested reports whether the failure of the goal before g would be acted on
// inside the innermost untabled search: by a negation, by an else branch, or by
// a built-in that collects solutions.
func (g Goal) Tested() bool {
	for ; !g.Empty(); g = g.Rest() {
		if op := g.Literal.Op; (op == OpCommit || op == OpSoftCommit) && g.Literal.owner.right != nil {
			return true
		}
	}
	return g.Literal.Op == opEndSearch && (g.Literal != endSearch || !g.Frame.Cut.resume.search.Untabled)
}

// Verdict returns the [Search.Verdict] on the solution that a recorded run has
// just reached, or nothing.
func (m *Machine) Verdict() words.Message {
	if g := m.Goal; g.Literal == endSearch && g.Frame.Cut.resume.search.Verdict != nil {
		return g.Frame.Cut.resume.search.Verdict()
	}
	return words.Message{}
}
