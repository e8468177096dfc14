package load

import (
	"errors"
	"strings"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/exit"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Search is a run of a query, recorded or not.
type Search interface {
	Outcome() engine.Outcome
	Exception() *engine.Exception
	ExplainWords() words.Message
	Steps() int64
}

// Refused shows why the engine would not start a query, and returns the
// command's error.
func (p *Program) Refused(err error) error {
	if d, ok := errors.AsType[engine.Diagnostic](err); ok {
		p.console.Diagnose(d)
		return exit.With(exit.Usage)
	}
	return err
}

// Report tells the user of an error or a limit that ended a search. Only an
// uncaught error makes it return an error.
func (p *Program) Report(s Search) error {
	c := p.console
	switch limit, met := s.Outcome().Limit(); {
	case met:
		c.Remark(console.Warning(p.unfinished(limit, s.Steps())))
		c.Detail(s.ExplainWords())
	case s.Outcome() == engine.Raised:
		p.showException(s.Exception())
		return exit.With(exit.Uncaught)
	case s.Outcome() == engine.Floundered:
		c.Remark(console.Warning(words.New("the search floundered: in some branch every goal waits for a value, so answers may be missing")))
		c.Detail(words.New("lucarne tree, with the same flags, shows the goals that wait."))
	}
	return nil
}

func (p *Program) unfinished(limit budget.Limit, steps int64) words.Message {
	limits := p.console.Limits()
	size := words.Count(p.flags.options.MaxSteps, "%d step", "%d steps")
	switch {
	case limit == budget.Memory:
		size = words.New("%s of memory", flagvalue.FormatSize(limits.Memory))
	case limit == budget.Time:
		size = words.Verbatim(limits.Time.String())
	case limits.Work > 0 && steps < p.flags.options.MaxSteps:
		return words.Count(steps, "the search is unfinished: it reached the default limit on work after %d step; --max-steps N or --max-time T replaces that limit",
			"the search is unfinished: it reached the default limit on work after %d steps; --max-steps N or --max-time T replaces that limit")
	}
	return words.New("the search is unfinished: it reached the limit of %s; --%s raises it (0: no limit)", size, string(limit))
}

func (p *Program) showException(e *engine.Exception) {
	if e.Position.Line == 0 {
		p.console.Remark(console.Error(words.New("%s [uncaught]", e.Words)))
	} else {
		p.console.Diagnose(engine.Diagnostic{Position: e.Position, Words: e.Words, Code: "uncaught", SourceLine: p.line(e.Position)})
	}
	if e.Goal != "" {
		p.console.Detail(words.New("goal:  %s", words.Term(e.Goal)))
	}
	p.console.Detail(words.New("error: %s", words.Term(e.Term)))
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
