package latex

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Has reports whether r can be shown as itself, rather than by its number.
func Has(r rune) bool { return !strings.HasPrefix(character(r), `\textless{}U+`) }

// Typewriter escapes s for the font OT1/cmtt, which the caller selects. That
// font has all of ASCII, in one width, and babel's shorthands are disarmed.
func Typewriter(s string) string {
	var b strings.Builder
	previous := ' '
	for _, r := range norm.NFC.String(s) {
		switch {
		case r == '\'':
			b.WriteString(`\symbol{13}`)
		case r == '`':
			b.WriteString(`\symbol{18}`)
		case strings.ContainsRune(`\{}$&#%_^~"`, r):
			fmt.Fprintf(&b, `\symbol{%d}`, r)
		case strings.ContainsRune(`<>|:;!?`, r):
			b.WriteString(`\string` + string(r))
		case r == ' ' && previous == ' ':
			b.WriteString(`\ `)
		case ' ' <= r && r <= '~':
			b.WriteRune(r)
		case strings.ContainsAny(norm.NFD.String(string(r)), romanOnly):
			b.WriteString(`{\fontfamily{cmr}\selectfont` + character(r) + `}`)
		default:
			b.WriteString(character(r))
		}
		previous = r
	}
	return b.String()
}

// romanOnly holds the characters and accents whose places cmtt gives to ASCII.
const romanOnly = "łŁ–—“”\u0307\u030b"

// Columns gives a bound on the width of Typewriter(s), in letters.
func Columns(s string) float64 {
	columns := 0.0
	for _, r := range norm.NFC.String(s) {
		switch _, symbol := symbols[r]; {
		case unicode.In(r, unicode.No, unicode.Lm), strings.ContainsRune("⟨⟩·′", r):
			columns++
		case strings.ContainsRune("←→↦⇐⇒⇔∞—✂⚠", r):
			columns += 2
		case r == '…':
			columns += 2.5
		case symbol:
			columns += 1.5
		default:
			columns++
		}
	}
	return columns
}
