package render_test

import (
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render"
)

func TestPlain(t *testing.T) {
	for in, want := range map[string]string{
		"père\n\t親":         "père\n\t親",
		"\x1b[2J\x1b]0;x\a": `\e[2J\e]0;x\x7\`,
		"a\rb\x7f\u009b":    `a\rb\x7F\\x9B\`,
		"\xff\u202e":        `\xFF\\x202E\`,
	} {
		if got := render.Plain(in); got != want {
			t.Errorf("Plain(%q) = %q, want %q", in, got, want)
		}
	}
}

func TestCaret(t *testing.T) {
	a := func(n int) string { return strings.Repeat("a", n) }
	for _, c := range []struct {
		line   string
		column int
		shown  string
		caret  int
	}{
		{"p(a b).", 5, "p(a b).", 4},
		{"\tp(\ta b)", 7, "    p(    a b)", 12},
		{"親(e\u0301 b)", 6, "親(e\u0301 b)", 5},
		{"\x1b b", 3, `\e b`, 3},
		{"p(", 9, "p(", 2},
		{a(5000) + "!" + a(5000), 5001, "..." + a(60) + "!" + a(36) + "...", 63},
	} {
		d := engine.Diagnostic{Position: engine.Position{File: "f.pl", Line: 1, Column: c.column}, Message: "m", SourceLine: c.line}
		want := d.Error() + "\n  " + c.shown + "\n  " + strings.Repeat(" ", c.caret) + "^"
		if got := render.Diagnostic(d); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}
