package home

import (
	"cmp"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

const (
	tabRow       = 1
	previewsFrom = 110 // columns
	widestList   = 84
)

func (h *home) View() []string {
	t, s := h.Room.Theme, h.tab()
	head := []string{" " + theme.Strong.Render("Lucarne") + "  " + t.Say(cmp.Or(words.Verbatim(h.Title), words.New("See how Prolog finds a proof"))), h.tabLine()}
	foot := h.foot()
	body := pane.Rect{Y: len(head), Width: h.width, Height: max(0, h.height-len(head)-len(foot))}
	var side pane.Rect
	if h.width >= previewsFrom && len(s.entries) > 0 && s.entries[s.cursor].preview != nil {
		body, side = body.Columns(min(widestList, h.width*3/5))
	}
	advice := pane.Prose(t, theme.Normal, s.advice(), body.Width)
	h.list = pane.Rect{Y: body.Y + 1 + len(advice), Width: body.Width, Height: max(0, body.Height-1-len(advice))}
	if h.list.Height > len(s.entries)+1 {
		advice = append(advice, "")
		h.list.Y, h.list.Height = h.list.Y+1, h.list.Height-1
	}
	rows := s.view.Render(textview.Content{Len: len(s.entries), Item: h.rows, Focus: s.cursor}, h.list.Height)
	lines := pane.Frame(t, body, t.Plain(s.name), s.view.More(t), true, append(advice, rows...))
	if side.Width > 0 {
		lines = pane.Beside(t, lines, pane.Frame(t, side, t.Plain(words.New("Preview")), "", false, s.entries[s.cursor].preview(side.Width)))
	}
	return slices.Concat(head, lines, foot)
}

func (h *home) tabLine() string {
	line := ""
	for i := range h.tabs {
		if name := h.Room.Theme.Plain(h.tabs[i].name); i == h.current {
			line += " " + theme.Key.Render("["+name+"]")
		} else {
			line += "  " + name + " "
		}
		h.tabEnds[i] = ansi.StringWidth(line)
	}
	return line
}

func (h *home) rows(i int) []string {
	t, s := h.Room.Theme, h.tab()
	label, text, score := s.entries[i].row()
	width := min(h.list.Width, widestList) - 4
	rows := pane.Hang(label, t.Plain(text), width-len(score)-1)
	gutter := " " + theme.Key.Render(t.Here) + " "
	for n, row := range rows {
		if row = pane.Spread(t, row, score, width); i == s.cursor {
			rows[n] = gutter + theme.Cursor.Render(ansi.Strip(row))
		} else {
			rows[n] = "   " + row
		}
		gutter, score = "   ", ""
	}
	if s.entries[i].gap {
		return append(rows, "")
	}
	return rows
}

// notices are the reply to the last key and what went wrong, in full.
func (h *home) notices() []words.Message {
	all := []words.Message{h.reply, h.Room.Progress.Notice()}
	if h.Fault != nil {
		all = append(all, words.New("Some lessons are left out: %s", lessons.FaultWords(h.Fault)))
	}
	return slices.DeleteFunc(all, words.Message.IsZero)
}

// foot gives the notices, as far as a quarter of the window holds them, and the keys.
func (h *home) foot() []string {
	lines := pane.Prose(h.Room.Theme, theme.Caution, words.Lines(h.notices()...), h.width)
	if most := max(2, h.height/4); len(lines) > most {
		lines = append(lines[:most-1], " "+h.Room.Theme.SayIn(theme.Caution, words.New("Press ? for the rest.")))
	}
	if h.Jobs.Slow() {
		return append(lines, h.Jobs.Status(h.Room.Theme))
	}
	return append(lines, h.keys.Hints(h.Room.Theme, h.width))
}

// program gives the lines of a text that the window can hold.
func (h *home) program(text string) (lines []string) {
	for line := range strings.Lines(text) {
		if len(lines) == h.height {
			break
		}
		lines = append(lines, " "+h.Room.Theme.Text(strings.TrimRight(line, "\r\n")))
	}
	return lines
}
