package screen

import (
	"strings"
	"time"
	"unicode"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/tui/internal/job"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// A Stack is the Bubble Tea model of the whole program.
type Stack struct {
	theme   *theme.Theme
	screens []Screen
	size    tea.WindowSizeMsg
	held    []tea.Msg // for the screens below the top one, until its job ends
	status  string    // from the screen that just left
	ended   bool
}

// NewStack returns a stack of one screen.
func NewStack(t *theme.Theme, first Screen) *Stack {
	return &Stack{theme: t, screens: []Screen{first}}
}

func (s *Stack) top() Screen { return s.screens[len(s.screens)-1] }

// Init starts the first screen.
func (s *Stack) Init() tea.Cmd { return s.top().Init() }

// Update routes a message.
func (s *Stack) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case job.Timer:
		return s, tea.Tick(msg.Delay, func(time.Time) tea.Msg { return msg.Msg })
	case tea.KeyPressMsg:
		switch msg.String() {
		case "ctrl+c":
			return s, tea.Quit
		case "ctrl+z":
			return s, tea.Suspend
		}
		return s, s.input(msg)
	case tea.MouseMsg, tea.PasteMsg:
		return s, s.input(msg)
	case tea.WindowSizeMsg:
		s.size = msg
	}
	return s, s.broadcast(msg)
}

func (s *Stack) input(msg tea.Msg) tea.Cmd {
	if s.ended {
		return nil
	}
	s.status = ""
	cmd := s.top().Update(msg)
	return tea.Batch(cmd, s.turn())
}

// broadcast gives a message to every screen. If it ends a job, what was typed
// meanwhile goes, key by key, to whichever screen is then on top.
func (s *Stack) broadcast(msg tea.Msg) tea.Cmd {
	top := s.top()
	jobs := &top.base().Jobs
	cmds := []tea.Cmd{top.Update(msg)}
	if s.held = append(s.held, msg); !jobs.Busy() {
		cmds = append(cmds, s.release())
	}
	cmds = append(cmds, s.turn())
	for typed, ok := jobs.Typed(); ok; typed, ok = jobs.Typed() {
		cmds = append(cmds, s.input(typed))
	}
	return tea.Batch(cmds...)
}

func (s *Stack) release() tea.Cmd {
	var cmds []tea.Cmd
	for _, below := range s.screens[:len(s.screens)-1] {
		for _, msg := range s.held {
			cmds = append(cmds, below.Update(msg))
		}
	}
	s.held = nil
	return tea.Batch(cmds...)
}

// turn makes the change of screen that the top one asked for.
func (s *Stack) turn() tea.Cmd {
	switch b := s.top().base(); {
	case b.next != nil:
		s.screens, b.next = append(s.screens, b.next), nil
		return tea.Batch(s.top().Init(), s.top().Update(s.size))
	case b.leaving && len(s.screens) == 1:
		s.ended = true
		return tea.Quit
	case b.leaving:
		b.Jobs.Close()
		s.screens, s.status = s.screens[:len(s.screens)-1], b.farewell
	}
	return nil
}

// View shows the top screen.
func (s *Stack) View() tea.View {
	lines := pane.Block(s.theme, s.top().View(), s.size.Width, s.size.Height)
	if s.status != "" {
		lines = pane.Cover(s.theme, lines, pane.Hang(" ", s.status, s.size.Width), s.size.Width)
	}
	v := tea.NewView(strings.Map(inOrder, strings.Join(lines, "\n")))
	v.AltScreen = true
	v.MouseMode = tea.MouseModeCellMotion
	return v
}

// inOrder drops the marks that reorder a line, which the text editors let through.
func inOrder(r rune) rune {
	if r > unicode.MaxLatin1 && unicode.Is(unicode.Bidi_Control, r) {
		return -1
	}
	return r
}

// Close ends the background work of every screen.
func (s *Stack) Close() {
	for _, each := range s.screens {
		each.base().Jobs.Close()
	}
}
