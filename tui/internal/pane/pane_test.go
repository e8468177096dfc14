package pane

import (
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

func TestHangFitsAndLosesNothing(t *testing.T) {
	const text = "Mirrors(<x>.u, v.<y>) -> Mirror(x, y) Mirrors(u, v), {|u| = |v|}; calm-bench(a,,,,b) - c"
	squeeze := func(s string) string { return strings.ReplaceAll(ansi.Strip(s), " ", "") }
	for width := 4; width < len(text)+4; width++ {
		lines := Hang("  ", theme.Good.Render(text), width)
		for _, line := range lines {
			if ansi.StringWidth(line) > width {
				t.Errorf("%q is wider than %d", line, width)
			}
		}
		if squeeze(strings.Join(lines, "")) != squeeze(text) {
			t.Errorf("at width %d: %q", width, lines)
		}
	}
}
