package lesson

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/lessons/prose"
	"github.com/lucarne-lp/lucarne/tui/internal/exercise"
	"github.com/lucarne-lp/lucarne/tui/internal/markdown"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

const (
	widestPage = 100 // longer lines are hard to read
	gutter     = "  "
)

// A page is a lesson at one width, without what changes: the focus and the ticks.
type page struct {
	width int
	rows  []string // without the gutter
	stops []stop
}

// A stop is a part of the page that can be opened.
type stop struct {
	from, to int // its rows
	verb     words.Message
	open     func() tea.Cmd
	exercise *lessons.Exercise // or nil
}

func (p *page) add(rows []string) {
	if len(rows) > 0 {
		p.rows = append(append(p.rows, ""), rows...)
	}
}

func (p *page) addStop(s stop, rows []string) {
	p.add(rows)
	s.from, s.to = len(p.rows)-len(rows), len(p.rows)
	p.stops = append(p.stops, s)
}

func (r *reader) newPage(width int) page {
	t, l := r.Theme, r.lesson()
	p := page{width: min(width, widestPage) - 2*len(gutter)}
	exercises := 0
	for _, b := range l.Blocks {
		switch {
		case b.Example != nil:
			p.addStop(stop{verb: words.New("trace it"), open: func() tea.Cmd { return r.Push(r.Tracer(r.ctx, b.Example.Demo)) }}, r.exampleRows(b.Example, p.width))
		case b.Exercise != nil:
			exercises++
			title := t.SayIn(theme.Strong, words.New("Exercise %d: %s", exercises, lessons.KindTitle(b.Exercise.Kind)))
			p.addStop(stop{verb: words.New("answer it"), exercise: b.Exercise, open: func() tea.Cmd { return r.Push(exercise.New(r.ctx, r.Room, l, b.Exercise)) }},
				append([]string{title}, markdown.Indent("  ", "  ", markdown.Render(t, prose.Plain(b.Exercise.Prompt, l.Format), p.width-2))...))
		case b.Program != "":
			bar := theme.Dim.Render(t.Bar) + " "
			p.add(markdown.Indent(bar, bar, markdown.Verbatim(t, theme.Normal, b.Program, p.width-2)))
		default:
			p.add(markdown.Render(t, prose.Plain(b.Markdown, l.Format), p.width))
		}
	}
	p.add([]string{theme.Dim.Render(strings.Repeat(t.Rule, max(0, p.width)))})
	if next := r.index + 1; next < len(r.course) {
		p.addStop(stop{verb: words.New("go on"), open: func() tea.Cmd { return r.turnTo(next) }},
			pane.Hang(t.Say(words.New("Next lesson:"))+" ", theme.Strong.Render(t.Text(r.course[next].Title)), p.width))
	} else {
		p.addStop(stop{verb: words.New("leave"), open: r.Pop}, []string{t.Say(words.New("This is the last lesson."))})
	}
	p.rows = append(p.rows, "")
	return p
}

func (r *reader) exampleRows(x *lessons.Example, width int) []string {
	query := x.Query
	if strings.HasSuffix(x.Program.Name, ".pl") {
		query = "?- " + strings.TrimSuffix(strings.TrimSpace(strings.TrimPrefix(query, "?-")), ".") + "."
	}
	rows := markdown.Verbatim(r.Theme, theme.Key, query, width)
	switch x.Strategy {
	case engine.Strategy{}:
		return rows
	case engine.FairInterpreter():
		return append(rows, "   "+r.Theme.SayIn(theme.Dim, words.New("under the fair interpreter")))
	}
	return append(rows, "   "+r.Theme.SayIn(theme.Dim, words.New("strategy: %s", x.Strategy)))
}

// draw gives the rows of a page, with the ticks and the focus.
func (r *reader) draw(p page, focus int) []string {
	rows := markdown.Indent(gutter, gutter, p.rows)
	for i, s := range p.stops {
		own, lead, note := slices.Clone(p.rows[s.from:s.to]), "", ""
		if s.exercise != nil {
			sign, said := r.Standing(r.Progress.Status(r.lesson().ID, s.exercise.ID))
			lead, note = sign+" ", r.Theme.SayIn(theme.Dim, said)
		}
		first, rest := gutter, gutter
		if i == focus {
			first, rest = theme.Key.Render(r.Theme.Here)+" ", theme.Accent.Render(r.Theme.InUse)+" "
			own[0] = theme.Key.Reverse(true).Render(ansi.Strip(own[0]))
			note = strings.TrimSpace(note + "  " + theme.Key.Render(string(r.Theme.Keycap("enter"))) + " " + r.Theme.Say(s.verb))
		}
		if own[0] = lead + own[0]; ansi.StringWidth(own[0]+note)+2 <= p.width {
			own[0] += "  " + note
		}
		copy(rows[s.from:], markdown.Indent(first, rest, own))
	}
	return rows
}
