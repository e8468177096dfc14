package tracer

import (
	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/study"
)

// A studyKey opens another screen on the tracer's program.
type studyKey struct {
	key, help  string
	needsQuery bool
	open       study.Opener
}

// studies is filled by the files named open_*.go.
var studies []studyKey

func (t *tracer) studyBindings() (bindings []keymap.Binding) {
	for _, s := range studies {
		bindings = append(bindings, keymap.Binding{Keys: s.key, Help: s.help, Do: func() tea.Cmd {
			if t.program == nil || s.needsQuery && t.run == nil {
				t.tell("That needs a query: press : to type one.")
				return nil
			}
			return t.Push(s.open(t.ctx, t.subject()))
		}})
	}
	return bindings
}

func (t *tracer) subject() study.Subject {
	s := study.Subject{Theme: t.theme, Desk: t.desk, Program: t.program, Options: t.config.Trace}
	if t.run != nil {
		s.Query = t.config.Query
	}
	s.Tracer = func(query string, o engine.TraceOptions) screen.Screen {
		config := t.config
		config.Query, config.Trace = query, o
		return newTracer(t.ctx, t.theme, t.desk, config)
	}
	return s
}
