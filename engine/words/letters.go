package words

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// plainMarks drops a no-break space with the mark that it holds, so that no line begins with that mark.
var plainMarks = strings.NewReplacer(
	"«\u00a0", `"`, "\u00a0»", `"`, "\u00a0:", ":", "\u00a0;", ";", "\u00a0?", "?", "\u00a0!", "!", "\u00a0", " ",
	"«", `"`, "»", `"`, "’", "'", "œ", "oe", "Œ", "Oe", "æ", "ae", "ß", "ss",
)

// unaccented writes Latin letters and punctuation in ASCII, and leaves signs and other scripts alone.
func unaccented(text string) string {
	return strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII && unicode.Is(unicode.Latin, r) {
			return []rune(norm.NFD.String(string(r)))[0]
		}
		return r
	}, plainMarks.Replace(norm.NFC.String(text)))
}

var pseudoLetters = []rune("áƀçđéƒĝĥíĵķĺṁñóþǫŕšţúṽŵẋýž")

// accented translates a format into [Pseudo].
func accented(format string) string {
	var b strings.Builder
	for rest := format; rest != ""; {
		_, size := verb(rest, 0)
		switch c := rest[0]; {
		case size > 0:
			b.WriteString(rest[:size])
		case strings.HasPrefix(rest, "%%"):
			size = 2
			b.WriteString("%%")
		case 'a' <= c && c <= 'z':
			b.WriteRune(pseudoLetters[c-'a'])
		case 'A' <= c && c <= 'Z':
			b.WriteRune(unicode.ToUpper(pseudoLetters[c-'A']))
		default:
			b.WriteByte(c)
		}
		rest = rest[max(size, 1):]
	}
	return b.String()
}
