package session

import (
	"context"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// starves reports whether the event that was just recorded is the first to read past the input, and
// the user is to be asked for more.
func (r *Run) starves(event int) bool {
	if !r.session.asksInput || r.starved > 0 || !r.trace.InputEnded() {
		return false
	}
	r.starved, r.wantsInput = event, true
	return true
}

// WantsInput reports whether the last move stopped because the next step reads, and there is nothing
// left to read. The shell may ask for a line and call [Session.Feed]; otherwise that step meets the end of file.
func (r *Run) WantsInput() bool { return r.wantsInput && r.event.Index == r.starved-1 }

// Feed gives the program a line of input, and makes the step that wanted it. A term needs no full stop.
// Since a record never changes, the query is run again with all the input so far.
func (s *Session) Feed(ctx context.Context, line string) Note {
	reading := s.run.starved
	event := s.run.trace.At(reading)
	reader := event.Node
	if event.Kind == engine.Resolve {
		reader = reader.Parent()
	}
	if name, _, _ := strings.Cut(reader.Predicate(), "/"); (name == "read" || name == "read_term") && !strings.HasSuffix(line, ".") {
		line += " ."
	}
	s.setInput(s.config.Options.InputText + line + "\n")
	if err := s.Ask(s.config.Query); err != nil {
		return Note{words.Of(err), Bad}
	}
	return s.run.Until(ctx, func(e engine.Event) bool { return e.Index >= reading })
}

// ForgetInput drops the lines that were fed, so that the next query asks again.
func (s *Session) ForgetInput() {
	if s.asksInput {
		s.setInput("")
	}
}

func (s *Session) setInput(text string) {
	if s.config.Options.InputText = text; s.program != nil {
		s.program = s.program.WithOptions(s.config.Options)
	}
}
