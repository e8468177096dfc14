package syntax

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// The characters that have a letter as their escape, and those letters.
const (
	controls       = "\a\b\f\n\r\t\v"
	controlLetters = "abfnrtv"
)

// noChar is the value of an escape that stands for nothing, such as \c.
const noChar rune = -1

// scanQuoted reads the quoted token that begins at t.start.
func (t *token) scanQuoted(text string) {
	quote := text[t.start]
	switch quote {
	case '\'':
		t.kind = quotedName
	case '"':
		t.kind = doubleQuoted
	default:
		t.kind = backQuoted
	}
	var decoded []byte // the value of the text before from
	var problem words.Message
	from := t.start + 1
	for i := from; i < len(text); {
		switch b := text[i]; {
		case b == '\\':
			r, end, err := escape(text, i+1)
			if decoded = append(decoded, text[from:i]...); r != noChar {
				decoded = utf8.AppendRune(decoded, r)
			}
			if problem.IsZero() {
				problem = err
			}
			i, from = end, end
		case b != quote:
			i++
		case byteAt(text, i+1) == quote:
			decoded = append(decoded, text[from:i+1]...)
			i, from = i+2, i+2
		default:
			t.end, t.text = i+1, text[from:i]
			if len(decoded) > 0 {
				t.text = string(decoded) + t.text
			}
			if !problem.IsZero() {
				t.fail(problem)
			}
			return
		}
	}
	t.kind, t.end = unclosedQuote, len(text)
}

// escape reads the escape sequence whose backslash is just before offset i.
func escape(text string, i int) (r rune, end int, problem words.Message) {
	r, size := utf8.DecodeRuneInString(text[i:])
	end = i + size
	if n := strings.IndexRune(controlLetters, r); n >= 0 {
		return rune(controls[n]), end, words.Message{}
	}
	switch r {
	case '\\', '\'', '"', '`':
		return r, end, words.Message{}
	case 'e':
		return 0x1b, end, words.Message{}
	case 's':
		return ' ', end, words.Message{}
	case '\n':
		return noChar, len(text) - len(strings.TrimLeft(text[end:], " \t")), words.Message{}
	case 'c':
		return noChar, skipClasses(text, end, layout, layout), words.Message{}
	case 'u', 'U':
		want := 4
		if r == 'U' {
			want = 8
		}
		last := skipDigits(text[:min(len(text), end+want)], end, 16)
		if last-end < want {
			return noChar, end, words.New(`%s needs %d hexadecimal digits; write \\ for a backslash`, words.Code(text[i-1:end]), want)
		}
		return characterCode(text[end:last], 16, last)
	case 'x':
		return numericEscape(text, end, 16)
	case '0', '1', '2', '3', '4', '5', '6', '7':
		return numericEscape(text, i, 8)
	}
	return noChar, end, words.New(`%s is not an escape sequence; write \\ for a backslash`, excerpt(text[i-1:end]))
}

// numericEscape reads digits and the optional backslash that closes them.
func numericEscape(text string, i, base int) (r rune, end int, problem words.Message) {
	end = skipDigits(text, i, base)
	digits := text[i:end]
	if digits != "" && byteAt(text, end) == '\\' {
		end++
	}
	return characterCode(digits, base, end)
}

func characterCode(digits string, base, end int) (rune, int, words.Message) {
	code, err := strconv.ParseInt(digits, base, 32)
	if err != nil || !utf8.ValidRune(rune(code)) {
		return noChar, end, words.New(`this escape sequence is not the code of a character; write \\ for a backslash`)
	}
	return rune(code), end, words.Message{}
}

// QuoteAtom returns the name as writeq/1 writes it: in quotes if it needs them.
func QuoteAtom(name string) string {
	bare := false
	switch c, _ := classAt(name, 0); c {
	case lower:
		bare = skipClasses(name, 0, lower, mark) == len(name)
	case symbol:
		bare = skipClasses(name, 0, symbol, symbol) == len(name) && name != "." &&
			!strings.HasPrefix(name, "/*") && !strings.HasPrefix(name, "./*")
	default:
		bare = name == "[]" || name == "{}" || name == "!" || name == ";"
	}
	if bare {
		return name
	}
	return enquote(name, '\'')
}

func enquote(text string, quote rune) string {
	var b strings.Builder
	b.Grow(len(text) + 2)
	b.WriteRune(quote)
	for _, r := range text {
		switch {
		case r == quote || r == '\\':
			b.WriteByte('\\')
			b.WriteRune(r)
		case unicode.IsPrint(r):
			b.WriteRune(r)
		case strings.ContainsRune(controls, r):
			b.WriteByte('\\')
			b.WriteByte(controlLetters[strings.IndexRune(controls, r)])
		default:
			fmt.Fprintf(&b, `\x%X\`, r)
		}
	}
	b.WriteRune(quote)
	return b.String()
}
