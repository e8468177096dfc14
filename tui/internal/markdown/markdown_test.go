package markdown

import (
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

func TestRender(t *testing.T) {
	for _, c := range []struct{ name, markdown, want string }{
		{"code is one word", "Some *words* and `p(X, Y) :- q`.", "Some words and\np(X, Y) :- q."},
		{"escapes", "a\\_b &lt; `\\+ c` <d>", `a_b < \+ c <d>`},
		{"lists", "1. one two three four five six\n   - in\n2. next", "1. one two three four\n   five six\n   - in\n2. next"},
		{"blocks", "## Head\n> said\n\n<!-- unsaid -->\n\n```\n a\n```", "Head\n\n: said\n\n     a"},
		{"table", "| a | b |\n|---|---|\n| `x` | yy |", " a  b\n-------\n x  yy"},
	} {
		lines := Render(theme.New(true), c.markdown, 24)
		for i, line := range lines {
			lines[i] = strings.TrimRight(ansi.Strip(line), " ")
		}
		if got := strings.Join(lines, "\n"); got != c.want {
			t.Errorf("%s: got\n%s\nwant\n%s", c.name, got, c.want)
		}
	}
}

func TestTextIsSafeAndFits(t *testing.T) {
	const bell = "\x1b]0;title\a"
	text := "a" + bell + " &#7; `" + bell + "`\n\n    " + bell + "\n\n" + strings.Repeat("> ", 500) + strings.Repeat("long", 50)
	for _, line := range Render(theme.New(false), text, 30) {
		if strings.Contains(line, "\a") || strings.Contains(line, "\x1b]") || ansi.StringWidth(line) > 30 {
			t.Errorf("got the line %q", line)
		}
	}
}
