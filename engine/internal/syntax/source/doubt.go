package source

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Doubt says why a guessed encoding may be wrong. The zero Doubt is none.
type Doubt struct {
	Line  int
	Words words.Message
}

// doubtAbout examines text that has no byte order mark.
func doubtAbout(data []byte) Doubt {
	if utf8.Valid(data) {
		return Doubt{}
	}
	var number, unicodeLine, legacyLine int
	for line := range bytes.Lines(data) {
		switch number++; {
		case utf8.Valid(line):
			if unicodeLine == 0 && utf8.RuneCount(line) < len(line) {
				unicodeLine = number
			}
		case !mostlyUTF8(line) && isOddInWindows1252(line):
			return Doubt{number, words.Advised(words.New("this line reads oddly in Windows-1252, so the file is probably in another old encoding; save it as UTF-8"), words.Encoding)}
		case legacyLine == 0:
			legacyLine = number
		}
	}
	if unicodeLine == 0 {
		return Doubt{}
	}
	return Doubt{legacyLine, words.New("the file mixes encodings: line %d is in UTF-8, and this one was read as Windows-1252; check its accents, and save it as UTF-8", unicodeLine)}
}

// isOddInWindows1252 looks for what western European text does not have: an unassigned byte,
// four accented characters in a row, a sign or a capital after a small letter and before another.
func isOddInWindows1252(line []byte) bool {
	at := func(i int) rune {
		if i < 0 || i >= len(line) {
			return ' '
		}
		return charmap.Windows1252.DecodeByte(line[i])
	}
	run := 0
	for i, b := range line {
		r := at(i)
		if run++; b < utf8.RuneSelf || unicode.IsSpace(r) {
			run = 0
			continue
		}
		joins := r == '’' || r == '´' || r == '·' || r == '…' || r == '×' || r == '\u00ad' || unicode.Is(unicode.Pd, r)
		inWord := unicode.IsLower(at(i-1)) && unicode.IsLower(at(i+1))
		if r == utf8.RuneError || run > 3 && at(i-1) != r || inWord && !unicode.IsLower(r) && !joins {
			return true
		}
	}
	return false
}
