package console

import (
	"os"
	"strings"

	"github.com/charmbracelet/x/term"

	"github.com/lucarne-lp/lucarne/render"
)

func isTerminal(f *os.File) bool { return term.IsTerminal(f.Fd()) }

// Interactive reports whether a full-screen interface can be shown. When
// standard input carries a program, the keys come from the terminal itself.
func Interactive(stdinIsProgram bool) bool {
	return isTerminal(os.Stdout) && (stdinIsProgram || isTerminal(os.Stdin)) && os.Getenv("TERM") != "dumb"
}

// Plain makes the control characters of a text visible, but keeps its lines and tabs.
func Plain(text string) string {
	var b strings.Builder
	for {
		i := strings.IndexAny(text, "\n\t")
		if i < 0 {
			return b.String() + render.Plain(text)
		}
		b.WriteString(render.Plain(text[:i]))
		b.WriteByte(text[i])
		text = text[i+1:]
	}
}
