package atoms

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// maxPowers bounds the sum of the exponents of one atom.
const maxPowers = 100

var (
	power        = regexp.MustCompile(`([\p{Ll}][\pL\d_]*)(?:\^(\d+)|([⁰¹²³⁴-⁹]+))\(`)
	counterPower = regexp.MustCompile(`[ⁿᵐᵏ][⁰¹²³⁴-⁹⁺]*\(`)
	superscripts = strings.NewReplacer("⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")
)

// expandPowers writes out each function that has an exponent.
func expandPowers(text string) (string, error) {
	for total := 0; ; {
		at := power.FindStringIndex(text)
		if at == nil {
			return text, nil
		}
		m := power.FindStringSubmatch(text[at[0]:at[1]])
		count, err := strconv.Atoi(m[2] + superscripts.Replace(m[3]))
		if total += min(count, maxPowers+1); err != nil || count == 0 || total > maxPowers {
			return "", fmt.Errorf("an exponent is at least 1, and those of an atom add up to at most %d", maxPowers)
		}
		rest := text[at[1]:]
		end := closing(rest)
		text = text[:at[0]] + strings.Repeat(m[1]+"(", count) + rest[:end] + strings.Repeat(")", count-1) + rest[end:]
	}
}

// closing finds the bracket that closes one opened before the text, or else its end.
func closing(text string) int {
	depth := 1
	for _, at := range token.FindAllStringIndex(text, -1) {
		switch text[at[0]:at[1]] {
		case "(":
			depth++
		case ")":
			if depth--; depth == 0 {
				return at[0]
			}
		}
	}
	return len(text)
}
