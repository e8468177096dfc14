package exercise

import (
	"cmp"
	"slices"
	"strings"

	"charm.land/lipgloss/v2"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/lessons/prose"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/markdown"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

const (
	narrowestColumn = 36  // of the question, beside a program
	widestProse     = 100 // longer lines are hard to read
	rowsToAnswer    = 10  // what the answer and the reply should have left
	leastEditorRows = 3   // where the answer has several lines
)

func (s *model) View() []string {
	t := s.Theme
	foot := []string{s.keyMap().Hints(t, s.width)}
	if s.Jobs.Slow() {
		foot[0] = s.Jobs.Status(t)
	}
	body := pane.Rect{Y: 1, Width: s.width, Height: max(0, s.height-2)}
	if said := cmp.Or(s.notice, s.Progress.Warning()); !said.IsZero() {
		notice := pane.Prose(t, theme.Caution, said, s.width)
		foot = append(notice[:body.CutBottom(len(notice)).Height], foot...)
	}
	if s.task == nil {
		return slices.Concat([]string{s.header()}, pane.Block(t, nil, body.Width, body.Height), foot)
	}
	s.areas[programPane] = pane.Rect{}
	if width := s.programWidth(); width > 0 {
		left, right := body.Columns(width)
		program := s.frame(programPane, left, words.New("Program"), textview.Lines(s.verbatim(s.question.Program, width)))
		return slices.Concat([]string{s.header()}, pane.Beside(t, program, s.column(right, false)), foot)
	}
	return slices.Concat([]string{s.header()}, s.column(body, true), foot)
}

func (s *model) header() string {
	standing := ""
	if sign, said := s.Standing(s.status()); !said.IsZero() {
		standing = sign + " " + s.Theme.Say(said) + " "
	}
	title := pane.Badge(s.Theme, s.label()) + " " + s.Theme.SayIn(theme.Strong, lessons.KindTitle(s.kind))
	if s.lesson != nil {
		title += theme.Dim.Render(" " + s.Theme.Dot + " " + s.Theme.Text(s.lesson.Title))
	}
	return pane.Spread(s.Theme, title, standing, s.width)
}

// programWidth is that of the program's own column, or 0 if it goes inside the question:
// because there is room for it there, or none for two columns.
func (s *model) programWidth() int {
	if s.question.Program == "" || len(s.questionLines(s.width, true))+rowsToAnswer <= s.height-3 {
		return 0
	}
	wanted := lipgloss.Width(s.question.Program) + 2
	width := min(wanted, s.width-1-max(narrowestColumn, lipgloss.Width(s.question.Figure)+3))
	if width < wanted*2/3 {
		return 0
	}
	return max(width, len("- Program -"))
}

// column stacks the question, the answer and the reply.
func (s *model) column(r pane.Rect, withProgram bool) []string {
	question := textview.Lines(s.questionLines(r.Width, withProgram))
	if s.marking.possible() && s.marking.cursor > 0 {
		question.Focus = slices.Index(s.marking.rows, s.marking.cursor)
	}
	reply := s.reply(r.Width)
	advice := s.advice(r.Width)
	wants := []int{questionPane: 1 + question.Len, answerPane: 1 + s.sizeEditor(r.Width, r.Height) + len(advice), replyPane: 1 + len(reply)}
	if len(reply) == 0 {
		wants[replyPane] = 0
	}
	if wants[questionPane]+wants[answerPane]+wants[replyPane] > r.Height && len(reply) > 0 {
		wants[answerPane], advice = wants[answerPane]-len(advice), nil // it has been read
	}
	heights := share(wants, int(s.focus), r.Height)
	below := r.CutBottom(r.Height - heights[questionPane] - heights[answerPane])
	middle := r.CutBottom(heights[answerPane])
	lines := slices.Concat(s.frame(questionPane, r, words.New("Question"), question), s.answerFrame(middle, advice))
	if s.areas[replyPane] = (pane.Rect{}); len(reply) == 0 {
		return append(lines, pane.Block(s.Theme, nil, below.Width, below.Height)...)
	}
	return append(lines, s.frame(replyPane, below, words.New("Feedback"), textview.Lines(reply))...)
}

// share deals out rows in turn to the panes that want more, and two at a time to the favoured one.
func share(wants []int, favoured, rows int) []int {
	heights := make([]int, len(wants))
	for turn := 0; rows > 0 && !slices.Equal(heights, wants); turn++ {
		i := turn % (len(wants) + 1)
		if i == len(wants) {
			i = favoured
		}
		if i < len(wants) && heights[i] < wants[i] {
			heights[i]++
			rows--
		}
	}
	return heights
}

func (s *model) frame(id paneID, r pane.Rect, title words.Message, content textview.Content) []string {
	s.areas[id] = r
	rows := s.views[id].Render(content, r.Inside().Height)
	return pane.Frame(s.Theme, r, s.Theme.Plain(title), s.views[id].More(s.Theme), s.focus == id, rows)
}

// sizeEditor gives the editor the rows that its text takes, up to a limit, and returns them.
func (s *model) sizeEditor(width, mostRows int) int {
	e := &s.editor
	e.MinHeight, e.MaxHeight = 1, max(1, mostRows)
	if s.question.Multiline && s.kind != refutationKind {
		e.MinHeight = min(leastEditorRows, e.MaxHeight)
	}
	e.SetWidth(width - 1)
	return e.Height()
}

func (s *model) answerFrame(r pane.Rect, advice []string) []string {
	s.areas[answerPane] = r
	room := r.Inside().Height
	advice = advice[:min(len(advice), max(0, room-s.editor.MinHeight))]
	s.sizeEditor(r.Width, room-len(advice))
	if s.editor.Blur(); s.typing() {
		s.editor.Focus()
	}
	note := ""
	if s.editor.LineCount() > s.editor.Height() {
		note = s.Theme.Plain(words.Count(s.editor.LineCount(), "%d line", "%d lines"))
	}
	return pane.Frame(s.Theme, r, s.Theme.Plain(words.New("Your answer")), note, s.focus == answerPane, append(strings.Split(s.editor.View(), "\n"), advice...))
}

func (s *model) advice(width int) []string {
	advice := s.question.AdviceWords
	switch {
	case s.kind == refutationKind:
		advice = words.New("Press Enter to choose atoms and clauses, and q to come back. Your moves are kept here as atom:clause.")
	case s.marking.possible() && !s.typing():
		advice = words.New("Point with %s and %s; Space marks a node, which takes all below it along.", s.Theme.Keycap("up"), s.Theme.Keycap("down"))
	}
	return s.styled(theme.Dim, "", advice, width)
}

func (s *model) questionLines(width int, withProgram bool) []string {
	lines := append(s.prose(s.exercise.Prompt, width), s.sentences("", s.question.TextWords, width)...)
	if withProgram && s.question.Program != "" {
		bar := " " + theme.Dim.Render(s.Theme.Bar)
		lines = append(lines, markdown.Indent(bar, bar, s.verbatim(s.question.Program, width-2))...)
	}
	if s.marking.possible() {
		return s.markedFigure(lines, width)
	}
	return append(lines, s.verbatim(s.question.Figure, width)...)
}

func (s *model) prose(text string, width int) []string {
	return markdown.Indent(" ", " ", markdown.Render(s.Theme, prose.Plain(text, s.exercise.Format), min(width, widestProse)-2))
}

// sentences wraps a message, after a styled lead if there is one.
func (s *model) sentences(lead string, m words.Message, width int) []string {
	return s.styled(theme.Normal, lead, m, width)
}

func (s *model) styled(style lipgloss.Style, lead string, m words.Message, width int) (lines []string) {
	printed := s.Theme.Words.Wrap(m)
	if len(printed) == 0 {
		printed = []words.Line{nil} // for the lead
	}
	for _, line := range printed {
		switch {
		case lead != "":
			lines, lead = pane.Hang(" ", lead+" "+s.Theme.Spans(style, line), min(width, widestProse)-1), ""
		case len(line) > 0 && line[0].Text[0] == ' ':
			lines = append(lines, pane.Indented(s.Theme, style, line, width)...)
		case len(line) > 0:
			lines = append(lines, pane.Hang(" ", s.Theme.Spans(style, line), min(width, widestProse)-1)...)
		}
	}
	return lines
}

func (s *model) verbatim(text string, width int) []string {
	return markdown.Indent(" ", " ", markdown.Verbatim(s.Theme, theme.Normal, text, width-1))
}

func (s *model) document() export.Document {
	d := export.Document{Name: "exercise", Forms: []export.Form{export.Text(words.New("Saves the exercise, your answer and the feedback."), func(width int) []string {
		return slices.Concat(
			[]string{s.Theme.Plain(words.New("%s: %s", s.label(), lessons.KindTitle(s.kind))), ""}, s.questionLines(width, true),
			[]string{"", s.Theme.Plain(words.New("Your answer")), ""}, s.verbatim(s.answer(), width), []string{""}, s.reply(width))
	})}}
	if s.kind == programKind {
		d.Forms = append(d.Forms, s.programForm())
	}
	return d
}
