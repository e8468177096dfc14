// Package theme holds the styles and glyphs that every screen draws with.
//
// Colours come from the terminal's own palette, so they suit light and dark
// backgrounds alike. Colour never carries a meaning alone: a glyph or a word
// says the same under NO_COLOR.
package theme

import (
	"strings"

	"charm.land/lipgloss/v2"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
)

// Styles, named by their role.
var (
	Normal   = lipgloss.NewStyle()
	Dim      = Normal.Faint(true)
	Strong   = Normal.Bold(true)
	Accent   = Normal.Foreground(lipgloss.Cyan)
	Key      = Accent.Bold(true)
	Good     = Normal.Foreground(lipgloss.Green)
	Bad      = Normal.Foreground(lipgloss.Red)
	Caution  = Normal.Foreground(lipgloss.Magenta)
	Selected = Normal.Underline(true) // the selected atom
	Cursor   = Normal.Reverse(true)
	Gone     = Dim.Strikethrough(true)
)

// A Theme is a set of glyphs, each one cell wide.
type Theme struct {
	ASCII bool
	// Words prints every message: see [Theme.Say].
	Words words.Printer

	Rule, FocusRule, Bar, Fork, Last, Dashed, Far string // frames and tree lines
	Here, InUse, Breakpoint                       string // gutter marks
	Success, Failure, Pruned, Open                string // statuses
	Waiting                                       string // before a goal
	Above, Below, Ellipsis, Dot                   string
}

// New returns the Unicode theme, or the ASCII one.
func New(ascii bool) *Theme {
	if ascii {
		return &Theme{
			ASCII: true, Words: words.Printer{ASCII: true},
			Rule: "-", FocusRule: "=", Bar: "|", Fork: "+", Last: "`", Dashed: ".", Far: ":",
			Here: ">", InUse: "|", Breakpoint: "*",
			Success: "+", Failure: "x", Pruned: "/", Open: "?",
			Waiting: "*",
			Above:   "^", Below: "v", Ellipsis: "~", Dot: "-",
		}
	}
	return &Theme{
		Rule: "─", FocusRule: "━", Bar: "│", Fork: "├", Last: "└", Dashed: "╌", Far: "┊",
		Here: "▶", InUse: "▌", Breakpoint: "●",
		Success: "✓", Failure: "✗", Pruned: "✂", Open: "○",
		Waiting: "≈",
		Above:   "↑", Below: "↓", Ellipsis: "…", Dot: "·",
	}
}

var oneLine = strings.NewReplacer("\t", "    ", "\n", " ")

// Text makes one line that is safe to show from a user's text.
func (*Theme) Text(s string) string { return render.Plain(oneLine.Replace(s)) }

// LongestText is how many characters of a line, an answer or a sentence a screen shows.
const LongestText = 2000

// Brief is Text for a text of any length.
func (t *Theme) Brief(s string) string { return t.Text(Shorten(s, LongestText)) }

// Shorten cuts a text that may be huge to about width characters, without reading the rest.
func Shorten(text string, width int) string {
	for i := range text {
		if width--; width < 0 {
			return text[:i] + "..."
		}
	}
	return text
}
