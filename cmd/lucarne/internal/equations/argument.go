package equations

import (
	"context"
	"strings"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/engine"
)

// Text returns an argument, or for "-" the text of standard input.
func Text(argument string) (string, error) {
	if argument != load.Stdin {
		return argument, nil
	}
	source, err := new(load.Flags).Read(argument)
	return strings.TrimSpace(source.Text), err
}

// Dialect returns the dialect that a term or a system suggests.
func Dialect(ctx context.Context, c *console.Console, text string) engine.Dialect {
	s, _ := new(Flags).solve(ctx, c, []string{text}, func(p *engine.Program) (engine.Solving, error) {
		if s, err := p.Reduce(text); err == nil {
			return s, nil
		}
		return p.Unify(text, text)
	})
	return s.Dialect // The caller reads the text again, and reports its faults.
}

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
