// Package prompt asks for one line of text, with editing and history.
package prompt

import (
	"cmp"
	"slices"
	"strings"

	"charm.land/bubbles/v2/textinput"
	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// A History is the earlier replies to one kind of question, oldest first.
type History []string

// Add makes reply the newest entry.
func (h *History) Add(reply string) {
	if reply != "" {
		*h = append(slices.DeleteFunc(*h, func(old string) bool { return old == reply }), reply)
	}
}

// A Question says what to ask and what to do with the reply.
type Question struct {
	Label   words.Message // before the reply
	Advice  words.Message // for the screen to show above it
	Text    string        // the reply to start from
	Default string        // stands for an empty reply
	History *History
	Accept  func(reply string) tea.Cmd // not called after Esc or an empty reply; may ask again

	// Complete, if set, is for Tab. It splits off the last word of a text, and gives the names that begin with it.
	Complete func(before string) (head string, names []string)
}

// A Prompt shows one question at a time. The zero Prompt is closed.
type Prompt struct {
	question Question
	open     bool
	input    textinput.Model
	entry    int      // position in the history; its length for the draft
	draft    string   // what was typed before going into the history
	offered  []string // by Tab, until the next key
}

// Ask opens the prompt.
func (p *Prompt) Ask(q Question) {
	if q.History == nil {
		q.History = new(History)
	}
	*p = Prompt{question: q, open: true, input: textinput.New(), entry: len(*q.History)}
	p.input.Prompt = ""
	p.input.KeyMap.Paste.SetEnabled(false) // the terminal pastes; this would start another program
	p.input.SetStyles(textinput.Styles{Focused: textinput.StyleState{Placeholder: theme.Dim}})
	p.input.Focus()
	p.input.SetValue(q.Text)
}

// Open reports whether a question awaits its reply.
func (p *Prompt) Open() bool { return p.open }

// Advice is that of the open question, or else the names among which Tab could not choose.
func (p *Prompt) Advice() words.Message {
	if len(p.offered) > 1 {
		return words.List(words.All[words.Term](p.offered)...)
	}
	return p.question.Advice
}

// Update takes a key or a paste.
func (p *Prompt) Update(msg tea.Msg) tea.Cmd {
	if key, ok := msg.(tea.KeyPressMsg); ok {
		switch p.offered = nil; key.String() {
		case "tab":
			p.complete()
			return nil
		case "esc":
			p.open = false
			return nil
		case "enter":
			return p.accept()
		case "up":
			p.recall(p.entry - 1)
			return nil
		case "down":
			p.recall(p.entry + 1)
			return nil
		}
	}
	p.input, _ = p.input.Update(msg) // its only command makes the cursor blink
	return nil
}

// complete adds to the word before the cursor what all its completions share.
func (p *Prompt) complete() {
	if p.question.Complete == nil {
		return
	}
	text, cursor := []rune(p.input.Value()), p.input.Position()
	head, names := p.question.Complete(string(text[:cursor]))
	if len(names) == 0 {
		return
	}
	shared := []rune(names[0])
	for _, name := range names {
		for !strings.HasPrefix(name, string(shared)) {
			shared = shared[:len(shared)-1]
		}
	}
	p.offered = names
	p.input.SetValue(head + string(shared) + string(text[cursor:]))
	p.input.SetCursor(len([]rune(head)) + len(shared))
}

// Reply gives what Enter would accept.
func (p *Prompt) Reply() string {
	return cmp.Or(strings.TrimSpace(p.input.Value()), p.question.Default)
}

func (p *Prompt) accept() tea.Cmd {
	p.open = false
	reply := p.Reply()
	if reply == "" {
		return nil
	}
	p.question.History.Add(reply)
	return p.question.Accept(reply)
}

func (p *Prompt) recall(entry int) {
	history := *p.question.History
	if entry < 0 || entry > len(history) {
		return
	}
	if p.entry == len(history) {
		p.draft = p.input.Value()
	}
	p.entry = entry
	p.input.SetValue(append(slices.Clip(history), p.draft)[entry])
	p.input.CursorEnd()
}

// Over gives the line being edited, or else the line that it would hide.
func (p *Prompt) Over(line string, t *theme.Theme, width int) string {
	if p.open {
		return p.View(t, width)
	}
	return line
}

// View gives the line being edited.
func (p *Prompt) View(t *theme.Theme, width int) string {
	label := " " + t.SayIn(theme.Key, p.question.Label) + " "
	p.input.Placeholder = t.Text(p.question.Default)
	if room := max(1, width-ansi.StringWidth(label)-1); room != p.input.Width() {
		p.input.SetWidth(room)
		p.input.SetCursor(p.input.Position()) // scrolls the text to the new width
	}
	return label + p.input.View()
}
