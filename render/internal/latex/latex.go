// Package latex writes a user's text for pdflatex so that it stays text.
//
// [Text] serves paragraphs, table cells and TikZ nodes, and [Code] sets a term in
// typewriter type. The result is one line of ASCII that needs no package,
// in the font encodings OT1 and T1 alike.
// A character that the standard fonts lack is shown by its number, as <U+732B>.
package latex

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Text escapes s for text mode.
func Text(s string) string {
	var b strings.Builder
	previous := ' '
	for _, r := range norm.NFC.String(s) {
		if r == previous && strings.ContainsRune("-,", r) {
			b.WriteString(`\/`) // no ligature
		}
		if r == ' ' && previous == ' ' {
			b.WriteByte('\\') // spaces would be merged
		}
		b.WriteString(character(r))
		previous = r
	}
	return b.String()
}

// Code sets s in typewriter type, in text mode or in math mode.
func Code(s string) string { return `\texttt{` + Text(s) + `}` }

func character(r rune) string {
	if s, ok := spellings[r]; ok {
		return s
	}
	if s, ok := symbols[r]; ok {
		return `\ensuremath{` + s + `}`
	}
	if ' ' <= r && r <= '~' {
		return string(r)
	}
	if parts := []rune(norm.NFD.String(string(r))); len(parts) == 2 && parts[0] < unicode.MaxASCII && unicode.IsLetter(parts[0]) {
		if accent, ok := accents[parts[1]]; ok {
			return fmt.Sprintf(`\%c{%c}`, accent, parts[0])
		}
	}
	return fmt.Sprintf(`\textless{}U+%04X\textgreater{}`, r)
}
