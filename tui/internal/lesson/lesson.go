// Package lesson is the screen that shows a lesson as one page.
//
// The page (page.go) is rows of text with stops among them: the examples, the
// exercises and, last, the way to the next lesson. Enter opens the stop that has
// the focus, which is always one in sight.
package lesson

import (
	"context"
	"fmt"
	"slices"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/lessons/progress"
	"github.com/lucarne-lp/lucarne/tui/internal/exercise"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
)

const (
	noStop     = -1
	scrollRows = 2 // for an arrow
)

type reader struct {
	screen.Base
	exercise.Room
	ctx    context.Context
	course []*lessons.Lesson
	index  int

	page       page
	top, focus int
	area       pane.Rect // of the page and the rule above it
}

// New returns the screen on course[index], from which the student can go on to the other lessons.
func New(ctx context.Context, r exercise.Room, course []*lessons.Lesson, index int) screen.Screen {
	return &reader{Room: r, ctx: ctx, course: course, index: index}
}

func (r *reader) lesson() *lessons.Lesson { return r.course[r.index] }

func (r *reader) Init() tea.Cmd {
	r.Progress.Visit(r.lesson().ID)
	r.top, r.focus = 0, noStop
	return nil
}

func (r *reader) turnTo(index int) tea.Cmd {
	if index < 0 || index >= len(r.course) {
		return nil
	}
	r.index, r.page = index, page{}
	cmd := r.Init()
	r.layOut()
	return cmd
}

// layOut makes the page for the window, and keeps the place in it.
func (r *reader) layOut() {
	before := len(r.page.rows)
	r.page = r.newPage(r.area.Width)
	r.top = r.top * len(r.page.rows) / max(1, before)
	if before == 0 {
		r.focus = r.bookmark()
	}
	if r.focus != noStop {
		r.reveal(r.focus)
	}
	r.scroll(0)
}

// bookmark returns the stop of the last exercise that was begun, unless the lesson is finished.
func (r *reader) bookmark() int {
	mark, finished := noStop, true
	for i, s := range r.page.stops {
		if s.exercise == nil {
			continue
		}
		status := r.Progress.Status(r.lesson().ID, s.exercise.ID)
		if finished = finished && status.Solved; status != (progress.Status{}) {
			mark = i
		}
	}
	if finished {
		return noStop
	}
	return mark
}

func (r *reader) Update(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		r.area = pane.Rect{Y: 1, Width: msg.Width, Height: max(0, msg.Height-2)}
		r.layOut()
	case tea.MouseWheelMsg:
		r.scroll(screen.Wheel(msg))
	case tea.MouseClickMsg:
		if inside := r.area.Inside(); msg.Button == tea.MouseLeft && inside.Contains(msg.X, msg.Y) {
			return r.click(r.top + msg.Y - inside.Y)
		}
	case tea.KeyPressMsg:
		return r.keyMap().Press(msg)
	}
	return nil
}

func (r *reader) keyMap() keymap.Map {
	act := keymap.Act
	// A lesson says "press →" of the tracer, so here that key opens it.
	enter := keymap.Binding{Keys: "enter right", Hint: words.New("read on"), Help: words.New("open the example in the tracer, or the exercise"), Do: r.open}
	if r.focus != noStop {
		enter.Hint = r.page.stops[r.focus].verb
	}
	// Not n, which a lesson often says to press in the tracer.
	next := keymap.Binding{Keys: "] >", Help: words.New("go to the next lesson"), Do: func() tea.Cmd { return r.turnTo(r.index + 1) }}
	if r.index+1 < len(r.course) {
		next.Hint = words.New("next lesson")
	}
	return keymap.Map{{Title: words.New("Read the lesson"), Bindings: []keymap.Binding{
		{Keys: "down j", Hint: words.New("down"), Help: words.New("go to the next example or exercise in sight, or else scroll down"), Do: act(func() { r.step(1) })},
		{Keys: "up k", Help: words.New("the same, upwards"), Do: act(func() { r.step(-1) })},
		enter,
		{Keys: "tab", Hint: words.New("skip"), Help: words.New("go to the next example or exercise"), Do: act(func() { r.jump(1) })},
		{Keys: "shift+tab", Help: words.New("go to the previous one"), Do: act(func() { r.jump(-1) })},
		{Keys: "space pgdown", Help: words.New("next page"), Do: act(func() { r.scroll(r.pageRows()) })},
		{Keys: "pgup", Help: words.New("previous page"), Do: act(func() { r.scroll(-r.pageRows()) })},
		{Keys: "home g", Help: words.New("go to the start"), Do: act(func() { r.scroll(-len(r.page.rows)) })},
		{Keys: "end G", Help: words.New("go to the end"), Do: act(func() { r.reveal(len(r.page.stops) - 1) })},
		{Keys: "u", Help: words.New("go to the first unsolved exercise"), Do: act(r.toUnsolved)},
		next,
		{Keys: "[ <", Help: words.New("go to the previous lesson"), Do: func() tea.Cmd { return r.turnTo(r.index - 1) }},
		r.Desk.Key(r.ctx, r, words.New("export the lesson"), r.document),
		{Keys: "?", Hint: words.New("help"), Help: words.New("show this page"), Do: r.help},
		{Keys: "q esc", Hint: words.New("back"), Help: words.New("leave the lesson"), Do: r.Pop},
	}}}
}

func (r *reader) help() tea.Cmd {
	return r.Push(screen.Pager(r.Theme, r.Theme.Plain(words.New("Help")), func(width int) []string { return r.keyMap().Help(r.Theme, width) }))
}

func (r *reader) height() int   { return max(1, r.area.Inside().Height) }
func (r *reader) pageRows() int { return max(1, r.height()-2) }

// inSight reports whether there is such a stop, with its first row in the window.
func (r *reader) inSight(i int) bool {
	return 0 <= i && i < len(r.page.stops) && r.top <= r.page.stops[i].from && r.page.stops[i].from < r.top+r.height()
}

// scroll moves the window. If that hides the focus, the nearest stop in sight takes it.
func (r *reader) scroll(rows int) {
	r.top = max(0, min(r.top+rows, len(r.page.rows)-r.height()))
	if r.inSight(r.focus) {
		return
	}
	r.focus = noStop
	for i := range r.page.stops {
		if r.inSight(i) && (r.focus == noStop || rows < 0) {
			r.focus = i
		}
	}
}

// step never passes over text that was not shown.
func (r *reader) step(by int) {
	if r.focus != noStop && r.inSight(r.focus+by) {
		r.reveal(r.focus + by)
		return
	}
	r.scroll(by * scrollRows)
}

func (r *reader) jump(by int) {
	i := r.focus
	if i == noStop { // the window is between two stops
		i = slices.IndexFunc(r.page.stops, func(s stop) bool { return s.from >= r.top }) - max(by, 0)
	}
	if i += by; i < 0 {
		r.scroll(-r.top)
	} else if i < len(r.page.stops) {
		r.reveal(i)
	}
}

// reveal gives a stop the focus, and scrolls as little as will show it with the rows around it.
func (r *reader) reveal(i int) {
	s := r.page.stops[i]
	r.focus, r.top = i, min(max(min(r.top, s.from-scrollRows), s.to+1-r.height()), s.from)
	r.scroll(0)
}

func (r *reader) toUnsolved() {
	if i := slices.IndexFunc(r.page.stops, func(s stop) bool { return s.exercise != nil && !r.solved(s.exercise) }); i >= 0 {
		r.reveal(i)
	}
}

func (r *reader) solved(e *lessons.Exercise) bool {
	return r.Progress.Status(r.lesson().ID, e.ID).Solved
}

func (r *reader) open() tea.Cmd {
	if r.focus == noStop {
		r.scroll(r.pageRows())
		return nil
	}
	return r.page.stops[r.focus].open()
}

func (r *reader) click(row int) tea.Cmd {
	i := slices.IndexFunc(r.page.stops, func(s stop) bool { return s.from <= row && row < s.to })
	if i < 0 {
		return nil
	}
	r.reveal(i)
	return r.open()
}

func (r *reader) View() []string {
	t, all := r.Theme, r.lesson().Exercises()
	score := ""
	if len(all) > 0 {
		score = t.Say(words.New("%d of %d solved", len(all)-len(slices.DeleteFunc(slices.Clone(all), r.solved)), len(all))) + " "
	}
	header := pane.Spread(t, pane.Badge(t, words.New("Lesson %d of %d", r.index+1, len(r.course))), score, r.area.Width)
	rows := r.draw(r.page, r.focus)
	end := min(len(rows), r.top+r.height())
	place := fmt.Sprint(100*end/max(1, len(rows)), "%")
	return slices.Concat([]string{header},
		pane.Frame(t, r.area, t.Text(r.lesson().Title), place, true, rows[min(r.top, end):end]),
		[]string{r.keyMap().Hints(t, r.area.Width)})
}

func (r *reader) document() export.Document {
	return export.Document{Name: r.lesson().ID, Forms: []export.Form{export.Text(words.New("Saves the lesson."), func(width int) []string {
		return append([]string{r.Theme.Text(r.lesson().Title)}, r.draw(r.newPage(width), noStop)...)
	})}}
}
