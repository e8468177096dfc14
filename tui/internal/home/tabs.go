package home

import (
	"fmt"
	"math/rand/v2"
	"slices"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/lessons/prose"
	"github.com/lucarne-lp/lucarne/tui/internal/exercise"
	"github.com/lucarne-lp/lucarne/tui/internal/lesson"
	"github.com/lucarne-lp/lucarne/tui/internal/markdown"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
	"github.com/lucarne-lp/lucarne/tui/internal/tracer"
	"github.com/lucarne-lp/lucarne/tui/internal/workspace"
)

func says(m words.Message) func() words.Message { return func() words.Message { return m } }

func plain(label string, text words.Message) func() (string, words.Message, string) {
	return func() (string, words.Message, string) { return label, text, "" }
}

func (h *home) course() tab {
	s := tab{name: words.New("Course"), advice: h.courseAdvice}
	if h.Title == "" {
		first := h.sample(lessons.Samples()[0], words.New("Whose ancestor is ada? Press %s for each step of the proof; q returns home.", h.Room.Theme.Keycap("right")))
		trace := first.open
		first.row = plain("", words.New("See a first proof, step by step"))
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
			row:     func() (string, words.Message, string) { return h.lessonRow(i) },
			preview: func(width int) []string { return h.outline(l, width) },
			open:    func() tea.Cmd { return h.openLesson(i) },
		})
	}
	return s
}

func (h *home) courseAdvice() words.Message {
	solved, total := h.score(h.Course...)
	if solved == 0 {
		return words.New("%s and %s. Press Enter to open the row marked %s.",
			words.Count(len(h.Course), "%d lesson", "%d lessons"), words.Count(total, "%d exercise", "%d exercises"), h.Room.Theme.Here)
	}
	return words.Count(total, "You have solved %[2]d of %[1]d exercise.", "You have solved %[2]d of %[1]d exercises.", solved)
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

func (h *home) resumeRow() (label string, text words.Message, score string) {
	switch i := h.next(); {
	case h.finished(h.Course[i]):
		text = words.New("All done. Look again at lesson %d: %s", i+1, h.Course[i].Title)
	case h.Room.Progress.Last() == "":
		text = words.New("Start with lesson %d: %s", i+1, h.Course[i].Title)
	default:
		text = words.New("Continue with lesson %d: %s", i+1, h.Course[i].Title)
	}
	return "", text, ""
}

func (h *home) lessonRow(i int) (label string, text words.Message, score string) {
	l := h.Course[i]
	if solved, total := h.score(l); total > 0 {
		score = fmt.Sprintf("%d/%d", solved, total)
	}
	return fmt.Sprintf("%s %2d  ", h.mark(h.finished(l), h.Room.Progress.Visited(l.ID)), i+1), words.Verbatim(l.Title), score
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
	if i := slices.IndexFunc(l.Blocks, func(b lessons.Block) bool { return b.Markdown != "" }); i >= 0 {
		lines = append(append(lines, markdown.Indent(" ", " ", markdown.Opening(t, prose.Plain(l.Blocks[i].Markdown, l.Format), width-2))...), "")
	}
	for i, e := range l.Exercises() {
		sign, _ := h.Room.Standing(h.Room.Progress.Status(l.ID, e.ID))
		lines = append(lines, " "+sign+" "+t.Say(words.New("Exercise %d", i+1))+"  "+t.SayIn(theme.Dim, lessons.KindTitle(e.Kind)))
	}
	return lines
}

func (h *home) practice() tab {
	const seeds = 100_000 // short enough to tell a friend
	s := tab{name: words.New("Practice"), advice: says(words.New("As many new exercises as you like, each marked at once."))}
	for _, kind := range lessons.PracticeOrder() {
		s.entries = append(s.entries, entry{
			row:  plain("", lessons.KindTitle(kind)),
			open: func() tea.Cmd { return h.Push(exercise.Practice(h.ctx, h.Room, kind, 1+rand.Uint64N(seeds))) },
		})
	}
	return s
}

func (h *home) samples() tab {
	s := tab{name: words.New("Examples"), advice: says(words.New("Enter traces one; w writes a copy to edit. .p2 is Prolog II, .p3 Prolog III."))}
	for _, sample := range lessons.Samples() {
		s.entries = append(s.entries, h.sample(sample, words.Message{}))
	}
	return s
}

func (h *home) sample(s lessons.Sample, greeting words.Message) entry {
	return entry{
		row:     plain(pane.Fit(s.Source.Name, 16, ""), s.DescriptionWords),
		preview: func(int) []string { return h.program(s.Source.Text) },
		open: func() tea.Cmd {
			options := h.Options
			options.Dialect = engine.Options{}.Dialect // its extension knows better than a flag
			return h.trace(nil, []engine.Source{s.Source}, options, greeting)
		},
	}
}

func (h *home) trace(files []string, sources []engine.Source, o engine.Options, greeting words.Message) tea.Cmd {
	w, err := workspace.Open(files, sources)
	if err != nil {
		h.reply = words.Of(err)
		return nil
	}
	t := h.Room.Theme
	return h.Push(tracer.New(h.ctx, t, tracer.Config{Workspace: w, Options: o, Trace: h.Trace, Greeting: greeting, Nested: true}))
}
