package load

import (
	"errors"
	"fmt"
	"strings"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/exit"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render"
)

// A Search is a run of a query, recorded or not.
type Search interface {
	Outcome() engine.Outcome
	Exception() *engine.Exception
	Explain() string
}

// Refused shows why the engine would not start a query, and returns the
// command's error.
func (p *Program) Refused(err error) error {
	if d, ok := errors.AsType[engine.Diagnostic](err); ok {
		p.show(d)
		return exit.With(exit.Usage)
	}
	return err
}

// Report tells the user of an error or a limit that ended a search. Only an
// uncaught error makes it return an error.
func (p *Program) Report(s Search) error {
	options := p.flags.options
	switch s.Outcome() {
	case engine.Raised:
		p.showException(s.Exception())
		return exit.With(exit.Uncaught)
	case engine.StepLimit:
		p.showLimit(s, fmt.Sprintf("%d steps", options.MaxSteps), "--max-steps")
	case engine.MemoryLimit:
		p.showLimit(s, flagvalue.FormatSize(options.MaxMemory)+" of memory", "--max-memory")
	case engine.Floundered:
		p.console.Warn("lucarne: warning: the search floundered: in some branch every goal waits for a value, so answers may be missing")
		p.detail("", "lucarne tree, with the same flags, shows the goals that wait.")
	}
	return nil
}

func (p *Program) show(d engine.Diagnostic) {
	p.console.Warn(strings.TrimSuffix(render.Diagnostic(d), "\n"))
}

// detail prints an indented line under a message, unless the text is empty.
func (p *Program) detail(label, text string) {
	if text != "" {
		p.console.Warn("  " + label + render.Plain(text))
	}
}

func (p *Program) showLimit(s Search, limit, flag string) {
	p.console.Warn(fmt.Sprintf("lucarne: warning: the search is unfinished: it reached the limit of %s; %s raises it (0: no limit)", limit, flag))
	p.detail("", s.Explain())
}

func (p *Program) showException(e *engine.Exception) {
	if e.Position.Line == 0 {
		p.console.Warn("lucarne: error: " + render.Plain(e.Message) + " [uncaught]")
	} else {
		p.show(engine.Diagnostic{Position: e.Position, Message: e.Message, Code: "uncaught", SourceLine: p.line(e.Position)})
	}
	p.detail("goal:  ", e.Goal)
	p.detail("error: ", e.Term)
}

// line returns the text of the line at a position in the program or the query.
func (p *Program) line(at engine.Position) string {
	query, _ := p.Query()
	for _, source := range append([]engine.Source{{Name: "query", Text: query}}, p.Sources()...) {
		if source.Name != at.File {
			continue
		}
		if lines := strings.Split(source.Text, "\n"); at.Line <= len(lines) {
			return lines[at.Line-1]
		}
	}
	return ""
}
