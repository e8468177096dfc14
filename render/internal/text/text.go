// Package text measures text in the columns of a fixed-width font, and makes
// the characters that a terminal or an XML reader would not show visible.
package text

import (
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// Plain spells out hidden characters and invalid bytes as Prolog escapes, and keeps newlines and tabs.
func Plain(s string) string {
	if utf8.ValidString(s) && !strings.ContainsFunc(s, hidden) {
		return s
	}
	var b strings.Builder
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case r == utf8.RuneError && size == 1:
			fmt.Fprintf(&b, `\x%X\`, s[0])
		case r == '\x1b':
			b.WriteString(`\e`)
		case r == '\r':
			b.WriteString(`\r`)
		case hidden(r):
			fmt.Fprintf(&b, `\x%X\`, r)
		default:
			b.WriteRune(r)
		}
		s = s[size:]
	}
	return b.String()
}

func hidden(r rune) bool {
	if r < unicode.MaxASCII {
		return r < ' ' && r != '\n' && r != '\t'
	}
	return unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control, unicode.Noncharacter_Code_Point)
}

var layoutEscapes = strings.NewReplacer("\n", `\n`, "\t", `\t`)

// Line is like Plain, but spells out newlines and tabs too.
func Line(s string) string { return layoutEscapes.Replace(Plain(s)) }

// Width gives the columns that s, a result of Line, takes.
func Width(s string) int {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return uniseg.StringWidth(s)
		}
	}
	return len(s)
}

// Split cuts s between two characters so that head is the longest prefix within width columns.
func Split(s string, width int) (head, rest string) {
	rest = s
	for state := -1; rest != ""; {
		_, after, columns, next := uniseg.FirstGraphemeClusterInString(rest, state)
		if width -= columns; width < 0 {
			break
		}
		rest, state = after, next
	}
	return s[:len(s)-len(rest)], rest
}

// Shorten cuts s at a number of columns, and marks the cut.
func Shorten(s string, width int) words.Term {
	if head, rest := Split(s, width); rest != "" {
		s = head + string(words.Ellipsis)
	}
	return words.Term(s)
}

// WriteLines prints each message on one line, whatever characters it holds.
func WriteLines(w io.Writer, p words.Printer, lines ...words.Message) error {
	var b strings.Builder
	for _, line := range lines {
		b.WriteString(Line(p.Text(line)) + "\n")
	}
	_, err := io.WriteString(w, b.String())
	return err
}
