package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A class says what part a character plays in a token.
type class uint8

const (
	illegal class = iota
	layout
	solo   // a token by itself, a quote or the comment sign
	symbol // runs of these make atoms such as =..
	curlyQuote
	lower // this class and the next ones continue a name
	upper
	digit
	mark // an accent or a foreign digit, which cannot start a name
)

var asciiClass = func() (table [utf8.RuneSelf]class) {
	for c, chars := range map[class]string{
		layout: " \t\n\r\v\f",
		solo:   "!,;|()[]{}'\"`%",
		symbol: `+-*/\^<>=~:.?@#&$`,
		lower:  "abcdefghijklmnopqrstuvwxyz",
		upper:  "ABCDEFGHIJKLMNOPQRSTUVWXYZ_",
		digit:  "0123456789",
	} {
		for _, r := range chars {
			table[r] = c
		}
	}
	return table
}()

func classOf(r rune) class {
	switch {
	case r < utf8.RuneSelf:
		return asciiClass[r]
	case unicode.IsUpper(r), unicode.IsTitle(r):
		return upper
	case unicode.IsLetter(r), unicode.Is(unicode.Nl, r):
		return lower
	case unicode.IsMark(r), unicode.IsNumber(r):
		return mark
	case unicode.IsSpace(r), r == '\ufeff', r == '\u200b', r == '\u2060':
		return layout
	case strings.ContainsRune("‘’‚“”„", r):
		return curlyQuote
	case r != utf8.RuneError && (unicode.IsSymbol(r) || unicode.IsPunct(r)):
		return symbol
	}
	return illegal
}

// classAt returns the class and size of the character at i. The end of the
// text is layout of size 0.
func classAt(text string, i int) (class, int) {
	if i >= len(text) {
		return layout, 0
	}
	if b := text[i]; b < utf8.RuneSelf {
		return asciiClass[b], 1
	}
	r, size := utf8.DecodeRuneInString(text[i:])
	return classOf(r), size
}

// skipClasses returns the end of the run from i of classes from first to last.
func skipClasses(text string, i int, first, last class) int {
	for i < len(text) {
		var c class
		size := 1
		if b := text[i]; b < utf8.RuneSelf {
			c = asciiClass[b]
		} else {
			c, size = classAt(text, i)
		}
		if c < first || c > last {
			break
		}
		i += size
	}
	return i
}

// byteAt returns text[i], or 0 past the end.
func byteAt(text string, i int) byte {
	if i < len(text) {
		return text[i]
	}
	return 0
}

// lineEnd returns the offset of the first line end from i, or the text's length.
func lineEnd(text string, i int) int {
	if n := strings.IndexByte(text[i:], '\n'); n >= 0 {
		return i + n
	}
	return len(text)
}
