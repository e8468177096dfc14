package render

import (
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// Plain makes s safe to print on a terminal. Control characters, the escape
// that starts a terminal command and the marks that reorder text are spelled
// out as Prolog escapes; newlines and tabs are kept.
func Plain(s string) string { return text.Plain(s) }

// A source line wider than excerptWidth is cut to a window in which at most
// excerptLead columns precede the caret.
const (
	excerptWidth = 100
	excerptLead  = 60
)

// Diagnostic formats d as its message, then the source line and a caret under
// the column when it has them. The result has no final newline.
func Diagnostic(d engine.Diagnostic) string { return PrintDiagnostic(words.Printer{}, d) }

// PrintDiagnostic is [Diagnostic] in the language of p, and with its advice.
func PrintDiagnostic(p words.Printer, d engine.Diagnostic) string {
	message := text.Plain(p.Text(d.Report()))
	if excerpt := Excerpt(d); excerpt != "" {
		return message + "\n" + excerpt
	}
	return message
}

// Excerpt returns the last two lines of [Diagnostic], the source and the caret, or "" if d has no source.
func Excerpt(d engine.Diagnostic) string {
	if d.Line == 0 || d.SourceLine == "" {
		return ""
	}
	runes := []rune(d.SourceLine)
	column := min(max(d.Column-1, 0), len(runes))
	// Tabs become spaces, so that the caret does not depend on the terminal's tab stops.
	visible := func(r []rune) string { return text.Line(strings.ReplaceAll(string(r), "\t", "    ")) }
	before, after := visible(runes[:column]), visible(runes[column:])
	if text.Width(before)+text.Width(after) > excerptWidth {
		if excess := text.Width(before) - excerptLead; excess > 0 {
			_, rest := text.Split(before, excess)
			before = "..." + rest
		}
		if head, rest := text.Split(after, excerptWidth-text.Width(before)); rest != "" {
			after = head + "..."
		}
	}
	return "  " + before + after + "\n  " + strings.Repeat(" ", text.Width(before)) + "^"
}
