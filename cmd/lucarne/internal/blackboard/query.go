package blackboard

import (
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
)

// Query returns the query that solves text if that is a system of equations and
// inequations, and else "".
func Query(p *engine.Program, text string) string {
	if p.Options().Dialect != engine.Edinburgh {
		if strings.HasPrefix(strings.TrimSpace(text), "{") {
			return text
		}
		if _, err := p.Graph(text); err != nil && strings.Contains(text, "=") {
			return "{" + text + "}"
		}
		return ""
	}
	t, err := p.Parse(text)
	for ; err == nil && t.Name == "," && len(t.Args) == 2; t = t.Args[1] {
		if !isConstraint(t.Args[0]) {
			return ""
		}
	}
	if !isConstraint(t) {
		return ""
	}
	return text
}

func isConstraint(t engine.Term) bool { return len(t.Args) == 2 && (t.Name == "=" || t.Name == "dif") }
