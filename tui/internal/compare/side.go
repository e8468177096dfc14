package compare

import (
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/tui/internal/outline"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// A side is a course, shown as of one of its events.
type side struct {
	semantics.Course
	query   string // as the header shows it
	event   engine.Event
	outline *outline.Outline
}

func newSide(t *theme.Theme, course semantics.Course) side {
	s := side{Course: course, query: outline.Query(t, course.Trace), outline: outline.New(t, course.Trace)}
	s.show(0)
	return s
}

// show goes to an event, or to the nearest that the side reaches. The last one
// also shows what an infinite branch hides.
func (s *side) show(index int) {
	index = max(0, min(index, s.Last))
	s.event = s.Trace.At(index)
	if index == s.Last && s.Ending == semantics.Endless {
		index = s.Trace.Len() - 1
	}
	s.outline.Show(s.event, index)
}

// seek goes to the nearest wanted event in a direction, 1 or -1, or else to that end.
func (s *side) seek(direction int, wanted func(engine.Event) bool) {
	i := s.event.Index + direction
	for 0 < i && i < s.Last && !wanted(s.Trace.At(i)) {
		i += direction
	}
	s.show(i)
}

func isStep(e engine.Event) bool { return e.Kind == engine.Resolve }

func (s *side) isAnswer(e engine.Event) bool { return e.Answers() > s.Trace.At(e.Index-1).Answers() }

// step returns the number of the latest step made.
func (s *side) step() int {
	for i := s.event.Index; i > 0; i-- {
		if e := s.Trace.At(i); isStep(e) {
			return e.Node.Number()
		}
	}
	return 0
}

// progress orders the moments of two sides: a step, then what follows it.
func (s *side) progress() int {
	if s.event.Index == 0 || isStep(s.event) {
		return 2 * s.step()
	}
	return 2*s.step() + 1
}
