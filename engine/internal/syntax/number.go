package syntax

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// MaxDigits is the length of the longest numeral that is read. Conversion
// takes quadratic time, and cannot be interrupted.
const MaxDigits = 200_000

func isDigit(b byte, base int) bool {
	if '0' <= b && b <= '9' {
		return int(b-'0') < base
	}
	b |= 'a' - 'A'
	return 'a' <= b && b <= 'z' && int(b-'a')+10 < base
}

func skipDigits(text string, i, base int) int {
	for i < len(text) && isDigit(text[i], base) {
		i++
	}
	return i
}

// scanNumber reads the unsigned numeral that begins at t.start.
func (t *token) scanNumber(text string) {
	t.kind = number
	i := skipDigits(text, t.start, 10)
	digits, next := text[t.start:i], byteAt(text, i)
	base := 0
	switch {
	case digits == "0" && next == '\'':
		t.scanCharacter(text, i+1)
		return
	case digits == "0" && next == 'x':
		base = 16
	case digits == "0" && next == 'o':
		base = 8
	case digits == "0" && next == 'b':
		base = 2
	case next == '\'' && len(digits) <= 2:
		base, _ = strconv.Atoi(digits)
	}
	if 2 <= base && base <= 36 && isDigit(byteAt(text, i+1), base) {
		t.scanInteger(text, i+1, base)
		return
	}
	if t.scanFloat(text, i) {
		return
	}
	t.scanInteger(text, t.start, 10)
	if t.kind == number && byteAt(text, t.end) == 'r' && isDigit(byteAt(text, t.end+1), 10) {
		t.scanDenominator(text)
	}
}

// scanInteger reads digits, which may be grouped as in 1_000_000 or 1 000 000.
func (t *token) scanInteger(text string, start, base int) {
	t.end = skipDigits(text, start, base)
	digits := text[start:t.end]
	var joined []byte
	for {
		next := t.end + 1
		if b := byteAt(text, t.end); b == '_' {
			next = skipClasses(text, next, layout, layout)
		} else if b != ' ' || base != 10 {
			break
		}
		if !isDigit(byteAt(text, next), base) {
			break
		}
		t.end = skipDigits(text, next, base)
		joined = append(joined, text[next:t.end]...)
	}
	if joined != nil {
		digits += string(joined)
	}
	if len(digits) > MaxDigits {
		t.fail(words.New("this number has %d digits, and the limit is %d", len(digits), MaxDigits))
	} else if n, err := strconv.ParseInt(digits, base, 64); err == nil {
		t.value = term.Int(n)
	} else {
		n, _ := new(big.Int).SetString(digits, base)
		t.value = term.FromBig(n)
	}
}

func (t *token) scanDenominator(text string) {
	numerator, _ := term.ToRat(t.value)
	if t.scanInteger(text, t.end+1, 10); t.kind != number {
		return
	}
	if denominator, _ := term.ToRat(t.value); denominator.Sign() == 0 {
		t.fail(words.New("a rational number cannot have 0 as its denominator"))
	} else {
		t.value = term.FromRat(new(big.Rat).Quo(numerator, denominator))
	}
}

// scanFloat reads a fraction or an exponent at i, if there is one.
func (t *token) scanFloat(text string, i int) bool {
	end := i
	if byteAt(text, i) == '.' && isDigit(byteAt(text, i+1), 10) {
		end = skipDigits(text, i+1, 10)
		switch text[t.start:min(end+3, len(text))] {
		case "1.0Inf":
			t.end, t.value = end+3, term.Float(math.Inf(1))
			return true
		case "1.5NaN":
			t.end, t.value = end+3, term.Float(math.NaN())
			return true
		}
	}
	if b := byteAt(text, end); b == 'e' || b == 'E' {
		exponent := end + 1
		if sign := byteAt(text, exponent); sign == '+' || sign == '-' {
			exponent++
		}
		if isDigit(byteAt(text, exponent), 10) {
			end = skipDigits(text, exponent, 10)
		}
	}
	if end == i {
		return false
	}
	f, err := strconv.ParseFloat(text[t.start:end], 64)
	if t.end, t.value = end, term.Float(f); err != nil {
		t.fail(words.New("this number is too large for a float; the largest is about 1.8e308"))
	}
	return true
}

// scanCharacter reads what follows 0'.
func (t *token) scanCharacter(text string, i int) {
	r, size := utf8.DecodeRuneInString(text[i:])
	t.end = i + size
	var problem words.Message
	switch {
	case r == '\\':
		r, t.end, problem = escape(text, i+1)
	case r == '\'' && byteAt(text, t.end) == '\'':
		t.end++
	}
	switch {
	case !problem.IsZero():
		t.fail(problem)
	case size == 0 || r == noChar:
		t.fail(words.New("0' needs a character after it, as in 0'a"))
	default:
		t.value = term.Int(r)
	}
}

// negate returns the opposite of a number.
func negate(n term.Term) term.Term {
	switch n := n.(type) {
	case term.Int:
		return -n // numerals are unsigned, so this cannot overflow
	case term.Float:
		return -n
	}
	r, _ := term.ToRat(n)
	return term.FromRat(new(big.Rat).Neg(r))
}

// ParseNumber reads text as number_codes/2 does: optional layout, an optional
// sign, a numeral and nothing more.
func ParseNumber(text string) (term.Term, bool) {
	t := token{start: skipClasses(text, 0, layout, layout)}
	sign := byteAt(text, t.start)
	if sign == '-' || sign == '+' {
		t.start++
	}
	if !isDigit(byteAt(text, t.start), 10) {
		return nil, false
	}
	if t.scanNumber(text); t.kind != number || t.end != len(text) {
		return nil, false
	}
	if sign == '-' {
		return negate(t.value), true
	}
	return t.value, true
}

// FormatFloat returns the shortest numeral that reads back as f.
func FormatFloat(f float64) string {
	switch {
	case math.IsNaN(f):
		return "1.5NaN"
	case math.IsInf(f, 1):
		return "1.0Inf"
	case math.IsInf(f, -1):
		return "-1.0Inf"
	}
	format := byte('f')
	if size := math.Abs(f); size >= 1e15 || 0 < size && size < 1e-4 {
		format = 'e'
	}
	digits, exponent, scaled := strings.Cut(strconv.FormatFloat(f, format, -1, 64), "e")
	if !strings.Contains(digits, ".") {
		digits += ".0"
	}
	if !scaled {
		return digits
	}
	return digits + "e" + exponent[:1] + strings.TrimPrefix(exponent[1:], "0")
}
