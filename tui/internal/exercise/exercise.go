// Package exercise is the screen on which a student answers an exercise.
//
// The answer is always the text of one editor (editor.go), which is saved at each
// change and marked by the exercise's task. Two kinds have another way to write it:
// refutation.go, by hand on the manual screen, and cuts.go, by marking the figure.
//
// Start at keys.go. What the screen replies is in reply.go; view.go lays out the panes.
package exercise

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"charm.land/bubbles/v2/textarea"
	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/lessons/progress"
	"github.com/lucarne-lp/lucarne/tui/internal/job"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
)

type paneID int

const (
	answerPane paneID = iota
	replyPane
	questionPane
	programPane
	paneCount
)

type model struct {
	screen.Base
	Room
	ctx context.Context

	lesson   *lessons.Lesson // nil in practice
	kind     string
	seed     uint64            // in practice
	exercise *lessons.Exercise // in practice, nil until it is generated
	sitting

	width, height int
}

// A sitting is the work on one exercise.
type sitting struct {
	task     lessons.Task // nil until it is posed
	question lessons.Question
	attempt  *progress.Attempt

	editor   textarea.Model
	setAside string // the answer before starting again
	marking  marking

	feedback  *lessons.Feedback // on the text that was last marked
	marked    string
	hints     int // how many are shown
	solution  bool
	lastReply int           // the part of the reply to show first
	notice    words.Message // shown until the next key

	focus paneID
	areas [paneCount]pane.Rect
	views [paneCount]textview.View
}

// New returns the screen on an exercise of a lesson. Its background work ends with ctx.
func New(ctx context.Context, r Room, l *lessons.Lesson, e *lessons.Exercise) screen.Screen {
	return &model{Room: r, ctx: ctx, lesson: l, kind: e.Kind, exercise: e}
}

// Practice returns the screen on generated exercises of a kind, from a seed onwards.
func Practice(ctx context.Context, r Room, kind string, seed uint64) screen.Screen {
	return &model{Room: r, ctx: ctx, kind: kind, seed: seed}
}

// ids gives the names that progress is kept under. No lesson's has a colon.
func (s *model) ids() (lesson, exercise string) {
	if s.lesson == nil {
		return "practice:" + s.kind, strconv.FormatUint(s.seed, 10)
	}
	return s.lesson.ID, s.exercise.ID
}

func (s *model) status() progress.Status { return s.Progress.Status(s.ids()) }

func (s *model) label() words.Message {
	if s.lesson == nil {
		return words.New("Practice, seed %d", s.seed)
	}
	all := s.lesson.Exercises()
	return words.New("Exercise %d of %d", 1+slices.Index(all, s.exercise), len(all))
}

// Init poses the exercise, which takes a search.
func (s *model) Init() tea.Cmd {
	s.sitting = sitting{focus: questionPane}
	e, kind, seed, language := s.exercise, s.kind, s.seed, s.Theme.Words.Language
	return s.Jobs.Start(s.ctx, words.New("Preparing"), nil, func(ctx context.Context) func() tea.Cmd {
		var task lessons.Task
		var err error
		if e == nil {
			e, err = lessons.Practice(ctx, kind, seed)
		}
		if err == nil {
			task, err = e.In(language).Task(ctx)
		}
		return func() tea.Cmd {
			switch {
			case errors.Is(err, context.Canceled):
				return s.Pop()
			case err != nil:
				s.notice = words.New("This exercise cannot be set: %s", err)
			default:
				s.pose(e, task)
			}
			return nil
		}
	})
}

func (s *model) pose(e *lessons.Exercise, task lessons.Task) {
	s.exercise, s.task, s.question = e, task, task.Question()
	s.attempt = s.Progress.Attempt(s.ids())
	s.hints = min(s.status().Hints, len(e.Hints))
	s.editor = newEditor(s.kind == programKind)
	if s.question.Nodes > 0 {
		s.marking.lines = strings.Split(s.question.Figure, "\n")[:s.question.Nodes]
	}
	if s.editor.SetValue(s.attempt.Text()); s.attempt.Text() == "" {
		s.editor.SetValue(s.question.Start)
	}
	s.focus = s.workPane()
}

// workPane is where the answer is given.
func (s *model) workPane() paneID {
	if s.marking.possible() {
		return questionPane
	}
	return answerPane
}

// typing reports whether letters go to the editor.
func (s *model) typing() bool {
	return s.task != nil && s.focus == answerPane && s.kind != refutationKind
}

// afterSaving has the screen drawn again once a draft has been saved, so that a failure shows.
var afterSaving = job.After(progress.DraftDelay*5/4, struct{}{})

func (s *model) Update(msg tea.Msg) tea.Cmd {
	if cmd, taken := s.Jobs.Update(msg); taken {
		return cmd
	}
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		s.width, s.height = msg.Width, msg.Height
	case tea.KeyPressMsg:
		before := s.answer()
		if cmd := s.press(msg); cmd != nil || s.answer() == before {
			return cmd
		}
		return afterSaving
	case tea.PasteMsg:
		s.paste(msg.Content)
		return afterSaving
	case tea.MouseWheelMsg:
		if id, ok := s.paneAt(msg.X, msg.Y); ok {
			s.views[id].Scroll(screen.Wheel(msg))
		}
	case tea.MouseClickMsg:
		if id, ok := s.paneAt(msg.X, msg.Y); ok && msg.Button == tea.MouseLeft && s.task != nil {
			if s.focus = id; id == questionPane {
				s.clickNode(msg.Y - s.areas[id].Inside().Y)
			}
		}
	case editedMsg:
		if msg.owner == s {
			s.edited(msg)
		}
	}
	return nil
}

func (s *model) paneAt(x, y int) (paneID, bool) {
	i := slices.IndexFunc(s.areas[:], func(r pane.Rect) bool { return r.Contains(x, y) })
	return paneID(i), i >= 0
}

// goOn leaves for the lesson, or in practice poses the next exercise.
func (s *model) goOn() tea.Cmd {
	if s.lesson != nil {
		return s.Pop()
	}
	s.seed, s.exercise = s.seed+1, nil
	return s.Init()
}
