package home

import (
	"cmp"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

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
	t, s := h.Room.Theme, h.shelf()
	head := []string{" " + theme.Strong.Render("Lucarne") + "  " + t.Text(cmp.Or(h.Title, "See how Prolog finds a proof")), h.tabs()}
	foot := h.foot()
	body := pane.Rect{Y: len(head), Width: h.width, Height: max(0, h.height-len(head)-len(foot))}
	var side pane.Rect
	if h.width >= previewsFrom && len(s.entries) > 0 && s.entries[s.cursor].preview != nil {
		body, side = body.Columns(min(widestList, h.width*3/5))
	}
	advice := pane.Hang(" ", s.advice(), body.Width)
	h.list = pane.Rect{Y: body.Y + 1 + len(advice), Width: body.Width, Height: max(0, body.Height-1-len(advice))}
	if h.list.Height > len(s.entries)+1 {
		advice = append(advice, "")
		h.list.Y, h.list.Height = h.list.Y+1, h.list.Height-1
	}
	rows := s.view.Render(textview.Content{Len: len(s.entries), Item: h.rows, Focus: s.cursor}, h.list.Height)
	lines := pane.Frame(t, body, s.name, s.view.More(t), true, append(advice, rows...))
	if side.Width > 0 {
		lines = pane.Beside(t, lines, pane.Frame(t, side, "Preview", "", false, s.entries[s.cursor].preview(side.Width)))
	}
	return slices.Concat(head, lines, foot)
}

func (h *home) tabs() string {
	line := ""
	for i := range h.shelves {
		if name := h.shelves[i].name; i == h.current {
			line += " " + theme.Key.Render("["+name+"]")
		} else {
			line += "  " + name + " "
		}
		h.tabEnds[i] = ansi.StringWidth(line)
	}
	return line
}

func (h *home) rows(i int) []string {
	t, s := h.Room.Theme, h.shelf()
	label, text, score := s.entries[i].row()
	width := min(h.list.Width, widestList) - 4
	rows := pane.Hang(label, t.Text(text), width-len(score)-1)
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
func (h *home) notices() []string {
	all := []string{h.reply, h.Room.Progress.Notice().String()}
	if h.Fault != nil {
		all = append(all, "Some lessons are left out: "+h.Fault.Error())
	}
	return slices.DeleteFunc(all, func(text string) bool { return text == "" })
}

// foot gives the notices, as far as a quarter of the window holds them, and the keys.
func (h *home) foot() []string {
	lines := h.paragraphs(strings.Join(h.notices(), "\n"), h.width)
	if most := max(2, h.height/4); len(lines) > most {
		lines = append(lines[:most-1], " Press ? for the rest.")
	}
	for i, line := range lines {
		lines[i] = theme.Caution.Render(line)
	}
	if h.Jobs.Slow() {
		return append(lines, h.Jobs.Status(h.Room.Theme))
	}
	return append(lines, h.keys.Hints(h.Room.Theme, h.width))
}

func (h *home) paragraphs(text string, width int) (lines []string) {
	for line := range strings.Lines(text) {
		lines = append(lines, pane.Hang(" ", h.Room.Theme.Text(strings.TrimSpace(line)), width)...)
	}
	return lines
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

var markup = strings.NewReplacer("`", "", "**", "")

// opening is the first paragraph of a lesson's prose.
func opening(l *lessons.Lesson) string {
	for _, b := range l.Blocks {
		for paragraph := range strings.SplitSeq(b.Markdown, "\n\n") {
			if paragraph = strings.TrimSpace(paragraph); paragraph != "" && paragraph[0] != '#' {
				return markup.Replace(paragraph)
			}
		}
	}
	return ""
}
