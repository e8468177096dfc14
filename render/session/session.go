package session

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/notation"
)

// The things that a message may send the user to. A shell says how, in [words.Printer.Advice].
const (
	NewQuery      words.Setting = "new-query"      // a sentence: how to ask another query
	SetBreakpoint words.Setting = "set-breakpoint" // a sentence: how to set one
	Continue      words.Setting = "continue"       // a sentence: how to run to a breakpoint
	Details       words.Setting = "details"        // a phrase: how to see the solvers' inner working
)

func advice(on words.Setting) words.Message { return words.Advised(words.Message{}, on) }

// Printer returns a printer that writes the substitutions of a program as its trees do.
func Printer(p words.Printer, program *engine.Program) words.Printer {
	if p.Binds == "" {
		p.Binds = notation.Binds(program.Options().Dialect)
	}
	return p
}

// Config says what a session traces, and how.
type Config struct {
	Query   string // if empty, the first one written in the program
	Options engine.Options
	Trace   engine.TraceOptions

	// AskInput makes a move stop before the program reads, unless Options give it input: see [Run.WantsInput].
	AskInput bool
}

// A Session is a program being debugged. Its query and its breakpoints outlive a new version of the program.
type Session struct {
	config      Config
	program     *engine.Program
	listing     *Listing
	breakpoints breakpoints
	run         *Run
	lookAhead   bool
	asksInput   bool
}

// New returns a session that has no program yet.
func New(c Config) *Session {
	s := &Session{config: c, breakpoints: breakpoints{}}
	s.asksInput = c.AskInput && c.Options.Input == nil && c.Options.InputText == ""
	s.listing = newListing(s.breakpoints, nil, nil, nil)
	return s
}

// Config returns the query and the options now in force.
func (s *Session) Config() Config { return s.config }

// Program returns the loaded program, or nil.
func (s *Session) Program() *engine.Program { return s.program }

// Run returns the run of the query, or nil if none was asked of this program.
func (s *Session) Run() *Run { return s.run }

// Load replaces the program, and drops the run: [Session.Ask] starts the next.
// After an error, which is that of [engine.Load], the listing still shows the sources.
func (s *Session) Load(ctx context.Context, sources ...engine.Source) error {
	p, err := engine.Load(ctx, s.config.Options, sources...)
	if err != nil {
		s.program, s.run, s.listing = nil, nil, newListing(s.breakpoints, sources, nil, nil)
		return err
	}
	s.program, s.run, s.listing = p, nil, newListing(s.breakpoints, p.Sources(), p.Clauses(), p.Diagnostics())
	for _, goal := range p.Spies() {
		s.spy(goal)
	}
	if written := p.Queries(); s.config.Query == "" && len(written) > 0 {
		s.config.Query = written[0]
	}
	return nil
}

// Ask traces a query from its beginning. After an error, which is that of [engine.Program.Trace],
// the session is as it was. Without a program, the query is only kept for the next one.
func (s *Session) Ask(query string) error { return s.start(query, s.config.Trace) }

// Retrace starts the query again with other options.
func (s *Session) Retrace(o engine.TraceOptions) error { return s.start(s.config.Query, o) }

func (s *Session) start(query string, o engine.TraceOptions) error {
	if s.program != nil {
		trace, err := s.program.Trace(query, o)
		if err != nil {
			return err
		}
		if goals, err := s.program.Parse(query); err == nil {
			s.spy(goals)
		}
		s.run = newRun(s, trace)
	}
	s.config.Query, s.config.Trace = query, o
	return nil
}

// Listing returns the program's text, as of the current event.
func (s *Session) Listing() *Listing {
	if s.run != nil {
		s.listing.mark(s.run.outline.current)
	}
	return s.listing
}

// Mistakes counts the program's errors, or else its warnings. It says nothing if there is neither.
func (s *Session) Mistakes() Note {
	if s.program == nil || len(s.program.Diagnostics()) == 0 {
		return Note{}
	}
	errors := 0
	for _, d := range s.program.Diagnostics() {
		if !d.Warning {
			errors++
		}
	}
	if errors > 0 {
		return Note{words.Count(errors, "%d error", "%d errors"), Bad}
	}
	return Note{words.Count(len(s.program.Diagnostics()), "%d warning", "%d warnings"), Caution}
}

// Output returns the end of what the directives and the query have written so far.
func (s *Session) Output() (text string) {
	const mostBytes = 1 << 16
	tail := func(s string) string { return s[max(0, len(s)-mostBytes):] }
	if s.program != nil {
		text = tail(s.program.Output())
	}
	if s.run != nil {
		text = tail(text + tail(s.run.event.Output()))
	}
	return text
}
