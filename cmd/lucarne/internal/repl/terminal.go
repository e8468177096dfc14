package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/term"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/peterh/liner"
)

// A terminal reads edited lines and single keys. In between it is in the mode
// in which it was found, so Ctrl-C is a signal.
type terminal struct {
	editor          *liner.State
	normal, editing liner.ModeApplier
	history         history
}

// openTerminal returns a terminal on which Tab completes as [engine.Session.Complete] does.
func openTerminal(complete func(typed string) (head string, names []string)) (*terminal, error) {
	normal, normalErr := liner.TerminalMode()
	editor := liner.NewLiner()
	editing, editingErr := liner.TerminalMode()
	if err := errors.Join(normalErr, editingErr); err != nil {
		return nil, words.Errorf("cannot set up the terminal: %s", errors.Join(err, editor.Close()))
	}
	editor.SetCtrlCAborts(true)
	editor.SetMultiLineMode(true)
	editor.SetTabCompletionStyle(liner.TabPrints)
	editor.SetWordCompleter(func(line string, cursor int) (string, []string, string) {
		runes := []rune(line) // the cursor counts in characters
		head, names := complete(string(runes[:cursor]))
		return head, names, string(runes[cursor:])
	})
	t := &terminal{editor: editor, normal: normal, editing: editing, history: userHistory()}
	for _, query := range t.history.read() {
		editor.AppendHistory(query)
	}
	return t, normal.ApplyMode()
}

func (t *terminal) close() { _ = t.editor.Close() }

func (t *terminal) readLine(prompt string) (string, error) {
	if err := t.editing.ApplyMode(); err != nil {
		return "", err
	}
	defer t.normal.ApplyMode() //nolint:errcheck // The next prompt reports a terminal that is gone.
	line, err := t.editor.Prompt(prompt)
	switch {
	case errors.Is(err, liner.ErrPromptAborted):
		return "", context.Canceled
	case errors.Is(err, io.EOF):
		fmt.Println()
	}
	return line + "\n", err
}

// canPrompt reports whether the editor can show text, with room to type after it.
func (t *terminal) canPrompt(text string) bool {
	const room = 20
	width, _, err := term.GetSize(os.Stdout.Fd())
	return err == nil && ansi.StringWidth(text)+room <= width &&
		!strings.ContainsFunc(text, func(r rune) bool { return unicode.Is(unicode.C, r) })
}

// wantsMore waits for a key that asks for another answer, or declines it.
func (t *terminal) wantsMore() bool {
	const (
		more = "; \tnr"
		stop = ".\r\nacq\x03\x04" // with Ctrl-C and Ctrl-D
	)
	state, err := term.MakeRaw(os.Stdin.Fd())
	if err != nil {
		return false
	}
	defer term.Restore(os.Stdin.Fd(), state) //nolint:errcheck // As in readLine.
	for key := make([]byte, 1); ; {
		if _, err := os.Stdin.Read(key); err != nil || strings.Contains(stop, string(key)) {
			return false
		}
		if strings.Contains(more, string(key)) {
			return true
		}
	}
}

// remember adds a query to the history, on one line. Lines that may end in a
// comment cannot be joined, and are kept apart.
func (t *terminal) remember(query string) {
	if !strings.Contains(query, "%") {
		query = strings.ReplaceAll(query, "\n", " ")
	}
	for line := range strings.SplitSeq(query, "\n") {
		t.editor.AppendHistory(line)
		t.history.add(line)
	}
}
