package exercise

import (
	"cmp"
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"

	"charm.land/bubbles/v2/textarea"
	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
	"github.com/lucarne-lp/lucarne/tui/internal/workspace"
)

var errTooLong = words.Errorf("an answer may have at most %d KiB", lessons.MaxAnswerSize>>10)

func newEditor(numbered bool) textarea.Model {
	e := textarea.New()
	e.Prompt, e.ShowLineNumbers, e.MaxHeight, e.MaxWidth = " ", numbered, 0, 0
	if !numbered {
		e.Prompt = " > "
	}
	e.DynamicHeight, e.MaxContentHeight = true, lessons.MaxAnswerSize
	e.KeyMap.Paste.SetEnabled(false) // the terminal pastes and copies; these would start another program
	e.KeyMap.CopySelection.SetEnabled(false)
	look := textarea.StyleState{Prompt: theme.Dim, LineNumber: theme.Dim, CursorLineNumber: theme.Dim, Selection: theme.Cursor}
	e.SetStyles(textarea.Styles{Focused: look, Blurred: look})
	e.Focus()
	return e
}

func (s *model) answer() string { return s.editor.Value() }

func (s *model) setAnswer(text string) {
	s.editor.SetValue(text)
	s.attempt.Draft(s.answer())
}

// edit gives a key or a paste to the editor, and saves the result.
func (s *model) edit(msg tea.Msg) {
	before := s.answer()
	s.editor.Focus()
	s.editor, _ = s.editor.Update(msg) // its only command makes the cursor blink
	if s.answer() != before {
		s.attempt.Draft(s.answer())
	}
}

func (s *model) paste(text string) {
	switch {
	case s.task == nil || s.kind == refutationKind:
	case len(s.answer())+len(text) > lessons.MaxAnswerSize:
		s.notice = words.New("Nothing was pasted: %s.", errTooLong)
	default:
		s.focus = answerPane
		s.edit(tea.PasteMsg{Content: s.cleaned(text)})
	}
}

// cleaned is a text from outside, safe to show and with plain line ends.
func (s *model) cleaned(text string) string {
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n")
	for i, line := range lines {
		lines[i] = s.Theme.Text(line)
	}
	return strings.Join(lines, "\n")
}

// newline keeps the indentation, as an outline and a clause's body need, until a clause ends.
func (s *model) newline() {
	line := []rune(strings.Split(s.answer(), "\n")[s.editor.Line()])
	before := string(line[:min(len(line), s.editor.Column())])
	indent := before[:len(before)-len(strings.TrimLeft(before, " "))]
	if s.kind == programKind && (strings.HasSuffix(before, ".") || strings.HasSuffix(before, ";")) {
		indent = ""
	}
	s.edit(tea.PasteMsg{Content: "\n" + indent})
}

// onEmptyLastLine reports whether Enter would be the second in a row, after a whole answer.
func (s *model) onEmptyLastLine() bool {
	lines := strings.Split(s.answer(), "\n")
	last := len(lines) - 1
	return last > 0 && s.answer() != s.question.Start && s.editor.Line() == last && strings.TrimSpace(lines[last]) == ""
}

func (s *model) startAgain() {
	if s.answer() == s.question.Start && s.setAside != "" {
		s.setAnswer(s.setAside)
		return
	}
	s.setAside = s.answer()
	s.setAnswer(s.question.Start)
	s.notice = words.New("The answer is as it was at the start. Press u again to have yours back.")
}

// An editedMsg says that $EDITOR has ended.
type editedMsg struct {
	owner *model
	path  string
	err   error
}

func (s *model) openEditor() tea.Cmd {
	folder, err := os.MkdirTemp("", "lucarne-")
	if err != nil {
		s.notice = words.New("Cannot edit: %s.", err)
		return nil
	}
	path := filepath.Join(folder, "answer"+s.extension())
	ended := func(err error) tea.Msg { return editedMsg{s, path, err} }
	cmd, err := s.editorOn(path, ended)
	if err != nil {
		_ = os.RemoveAll(folder)
		s.notice = words.New("Cannot edit: %s.", err)
	}
	return cmd
}

func (s *model) editorOn(path string, ended tea.ExecCallback) (tea.Cmd, error) {
	if err := os.WriteFile(path, []byte(s.answer()+"\n"), 0o600); err != nil {
		return nil, err
	}
	files, err := workspace.Open([]string{path}, nil)
	if err != nil {
		return nil, err
	}
	editor, err := files.Editor(engine.Position{File: path, Line: s.editor.Line() + 1})
	if err != nil {
		return nil, words.Errorf("$EDITOR is not set")
	}
	return tea.ExecProcess(editor, ended), nil
}

// edited takes in the file, and removes it unless that would lose it.
func (s *model) edited(msg editedMsg) {
	source, err := engine.ReadFile(msg.path)
	if err == nil && len(source.Text) > lessons.MaxAnswerSize {
		err = errTooLong
	}
	if err != nil {
		s.notice = words.New("The answer was not taken from %s: %s.", msg.path, err)
		return
	}
	_ = os.RemoveAll(filepath.Dir(msg.path))
	s.setAnswer(s.cleaned(strings.TrimRight(source.Text, "\n")))
	if msg.err != nil {
		s.notice = words.New("The editor failed: %s.", msg.err)
	}
}

// extension is that of a program in the exercise's dialect.
func (s *model) extension() string {
	return cmp.Or(filepath.Ext(s.task.Solution().Demo.Program.Name), ".pl")
}

func (s *model) programForm() export.Form {
	program := s.answer() + "\n"
	return export.Form{Extension: s.extension(), What: words.New("Saves your program."), Write: func(_ context.Context, w io.Writer, _ render.Options) error {
		_, err := io.WriteString(w, program)
		return err
	}}
}
