package home

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/tui/internal/exercise"
	"github.com/lucarne-lp/lucarne/tui/internal/lesson"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
	"github.com/lucarne-lp/lucarne/tui/internal/tracer"
	"github.com/lucarne-lp/lucarne/tui/internal/workspace"
)

func says(text string) func() string { return func() string { return text } }

func plain(label, text string) func() (string, string, string) {
	return func() (string, string, string) { return label, text, "" }
}

func (h *home) course() shelf {
	s := shelf{name: "Course", advice: h.courseAdvice}
	if h.Title == "" {
		first := h.sample(lessons.Samples()[0], "Whose ancestor is ada? Press → for each step of the proof; q returns home.")
		trace := first.open
		first.row = plain("", "See a first proof, step by step")
		first.open = func() tea.Cmd { h.point(1); return trace() }
		s.entries = append(s.entries, first)
	}
	if len(h.Course) == 0 {
		return s
	}
	if h.Room.Progress.Last() != "" {
		s.cursor = len(s.entries)
	}
	s.entries = append(s.entries, entry{
		row: h.resumeRow, open: h.resume, gap: true,
		preview: func(width int) []string { return h.outline(h.Course[h.next()], width) },
	})
	for i, l := range h.Course {
		s.entries = append(s.entries, entry{
			row:     func() (string, string, string) { return h.lessonRow(i) },
			preview: func(width int) []string { return h.outline(l, width) },
			open:    func() tea.Cmd { return h.openLesson(i) },
		})
	}
	return s
}

func (h *home) courseAdvice() string {
	solved, total := h.score(h.Course...)
	if solved == 0 {
		return fmt.Sprintf("%s and %s. Press Enter to open the row marked %s.",
			theme.Count(len(h.Course), "lesson"), theme.Count(total, "exercise"), h.Room.Theme.Here)
	}
	return fmt.Sprintf("You have solved %d of %s.", solved, theme.Count(total, "exercise"))
}

func (h *home) score(of ...*lessons.Lesson) (solved, total int) {
	for _, l := range of {
		for _, e := range l.Exercises() {
			total++
			if h.Room.Progress.Status(l.ID, e.ID).Solved {
				solved++
			}
		}
	}
	return solved, total
}

func (h *home) finished(l *lessons.Lesson) bool {
	solved, total := h.score(l)
	return solved == total && (total > 0 || h.Room.Progress.Visited(l.ID))
}

// next is the first unfinished lesson from the one opened last, going round; or else that one.
func (h *home) next() int {
	last := h.Room.Progress.Last()
	from := max(0, slices.IndexFunc(h.Course, func(l *lessons.Lesson) bool { return l.ID == last }))
	for ahead := range h.Course {
		if i := (from + ahead) % len(h.Course); !h.finished(h.Course[i]) {
			return i
		}
	}
	return from
}

func (h *home) resume() tea.Cmd {
	if len(h.Course) == 0 {
		return nil
	}
	return h.openLesson(h.next())
}

func (h *home) openLesson(i int) tea.Cmd { return h.Push(lesson.New(h.ctx, h.Room, h.Course, i)) }

func (h *home) resumeRow() (label, text, score string) {
	i, verb := h.next(), "Continue with"
	if h.finished(h.Course[i]) {
		verb = "All done. Look again at"
	} else if h.Room.Progress.Last() == "" {
		verb = "Start with"
	}
	return "", fmt.Sprintf("%s lesson %d: %s", verb, i+1, h.Course[i].Title), ""
}

func (h *home) lessonRow(i int) (label, text, score string) {
	l := h.Course[i]
	if solved, total := h.score(l); total > 0 {
		score = fmt.Sprintf("%d/%d", solved, total)
	}
	return fmt.Sprintf("%s %2d  ", h.mark(h.finished(l), h.Room.Progress.Visited(l.ID)), i+1), l.Title, score
}

func (h *home) mark(done, begun bool) string {
	switch {
	case done:
		return theme.Good.Render(h.Room.Theme.Success)
	case begun:
		return h.Room.Theme.Dot
	}
	return " "
}

// outline previews a lesson: how it begins, and its exercises.
func (h *home) outline(l *lessons.Lesson, width int) []string {
	t := h.Room.Theme
	lines := append(pane.Hang(" ", theme.Strong.Render(t.Text(l.Title)), width), "")
	if opening := opening(l); opening != "" {
		lines = append(append(lines, pane.Hang(" ", t.Text(opening), width-1)...), "")
	}
	for i, e := range l.Exercises() {
		sign, _ := h.Room.Standing(h.Room.Progress.Status(l.ID, e.ID))
		lines = append(lines, fmt.Sprintf(" %s Exercise %d  %s", sign, i+1, theme.Dim.Render(exercise.Title(e.Kind))))
	}
	return lines
}

func (h *home) practice() shelf {
	const seeds = 100_000 // short enough to tell a friend
	s := shelf{name: "Practice", advice: says("As many new exercises as you like, each marked at once.")}
	for _, kind := range slices.SortedStableFunc(slices.Values(lessons.PracticeKinds()), byDifficulty) {
		s.entries = append(s.entries, entry{
			row:  plain("", exercise.Title(kind)),
			open: func() tea.Cmd { return h.Push(exercise.Practice(h.ctx, h.Room, kind, 1+rand.Uint64N(seeds))) },
		})
	}
	return s
}

// byDifficulty orders kinds as the course meets them.
func byDifficulty(a, b string) int {
	order := []string{"unifier", "tree", "verdicts", "iterate"}
	return cmp.Compare(slices.Index(order, a), slices.Index(order, b))
}

func (h *home) samples() shelf {
	s := shelf{name: "Examples", advice: says("Enter traces one; w writes a copy to edit. .p2 is Prolog II, .p3 Prolog III.")}
	for _, sample := range lessons.Samples() {
		s.entries = append(s.entries, h.sample(sample, ""))
	}
	return s
}

func (h *home) sample(s lessons.Sample, greeting string) entry {
	return entry{
		row:     plain(pane.Fit(s.Source.Name, 16, ""), s.Description),
		preview: func(int) []string { return h.program(s.Source.Text) },
		open: func() tea.Cmd {
			options := h.Options
			options.Dialect = engine.Options{}.Dialect // its extension knows better than a flag
			return h.trace(nil, []engine.Source{s.Source}, options, greeting)
		},
	}
}

func (h *home) trace(files []string, sources []engine.Source, o engine.Options, greeting string) tea.Cmd {
	w, err := workspace.Open(files, sources)
	if err != nil {
		h.reply = err.Error()
		return nil
	}
	t := h.Room.Theme
	return h.Push(tracer.New(h.ctx, t, tracer.Config{Workspace: w, Options: o, Trace: h.Trace, Greeting: words.Verbatim(t.Spell(greeting)), Nested: true}))
}
