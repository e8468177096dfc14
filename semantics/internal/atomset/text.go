package atomset

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
)

const quoted = `'(?:[^'\\\n]|\\.|'')*'|"(?:[^"\\\n]|\\.)*"`

var (
	// token finds a name with its prime, which opens no quotation, a quotation, a full stop or a sign.
	token = regexp.MustCompile(`0'.|[\pL\pN_]+'?|(?:` + quoted + `)'?|\.\s|\\=|(?s:.)`)

	stageName  = regexp.MustCompile(`^\s*T\S*\s*[↑↓^][^=(]*=`)
	spacedName = regexp.MustCompile(`^(\pL[\pL\pN_]*)\s+\(`)
	primedName = regexp.MustCompile(`^(\pL[\pL\pN_-]*|` + quoted + `)\s*['′’]\s*(\(|\.?$)`)
	primedAtom = regexp.MustCompile(`\)\s*['′’]$`)

	power        = regexp.MustCompile(`^(?:\^(\d+)|\^\((\d+)\)|([⁰¹²³⁴-⁹]+))\(`)
	counterPower = regexp.MustCompile(`^[⁰¹²³⁴-⁹⁺]*[ⁿᵐᵏ][⁰¹²³⁴-⁹⁺⁻ⁿᵐᵏ]*\(`)
	function     = regexp.MustCompile(`^\p{Ll}[\p{Ll}\p{Lu}\d_]*`)
	superscripts = strings.NewReplacer("⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")
)

// Split cuts a text at the commas, semicolons, full stops and line ends that are outside
// brackets and quotations. It leaves out the items that are empty.
func Split(text string) []string {
	items := splitAt(text+"\n", ",", ";", "\n", ". ", ".\n", ".\r", ".\t")
	return slices.DeleteFunc(items, func(item string) bool { return item == "" })
}

func splitAt(text string, separators ...string) (items []string) {
	depth, start := 0, 0
	for _, at := range token.FindAllStringIndex(text, -1) {
		switch t := text[at[0]:at[1]]; {
		case t == "(" || t == "[" || t == "{":
			depth++
		case t == ")" || t == "]" || t == "}":
			depth = max(0, depth-1)
		case depth == 0 && slices.Contains(separators, t):
			items, start = append(items, strings.TrimSpace(text[start:at[0]])), at[1]
		}
	}
	return append(items, strings.TrimSpace(text[start:]))
}

// cutPrime takes the prime off an atom: p′(a), p'(a) or p(a)'.
func cutPrime(atom string) (plain string, primed bool) {
	plain = primedAtom.ReplaceAllString(primedName.ReplaceAllString(atom, "$1$2"), ")")
	return plain, plain != atom
}

// maxPowers bounds the sum of the exponents of one term.
const maxPowers = 1000

// expandPowers writes out each function that has an exponent, as in s³(z) or s^3(z).
func expandPowers(text string) (string, error) {
	var out strings.Builder
	var owed []int // for each open bracket, how many to close with it
	total, skip := 0, 0
	for _, at := range token.FindAllStringIndex(text, -1) {
		if at[0] < skip {
			continue
		}
		t, name := text[at[0]:at[1]], function.FindString(text[at[0]:at[1]])
		rest := text[at[0]+len(name):]
		switch m := power.FindStringSubmatch(rest); {
		case name != "" && counterPower.MatchString(rest):
			return "", words.Errorf("%s has a letter in an exponent; list the atoms that it stands for, as deep as you need", Quote(text))
		case name != "" && m != nil:
			count, err := strconv.Atoi(m[1] + m[2] + superscripts.Replace(m[3]))
			if total += min(count, maxPowers+1); err != nil || count == 0 || total > maxPowers {
				return "", words.Errorf("an exponent is at least 1, and those of an atom add up to at most %d", maxPowers)
			}
			t, owed, skip = strings.Repeat(name+"(", count), append(owed, count), at[0]+len(name)+len(m[0])
		case t == "(":
			owed = append(owed, 1)
		case t == ")" && len(owed) > 0:
			t, owed = strings.Repeat(")", owed[len(owed)-1]), owed[:len(owed)-1]
		}
		out.WriteString(t)
	}
	return out.String(), nil
}

// Quote gives what a user typed on one short line, for a message.
func Quote(text string) words.Code {
	const most = 160
	runes := []rune(strings.Join(strings.Fields(text), " "))
	if len(runes) > most {
		return words.Code(runes[:most]) + words.Code(words.Ellipsis)
	}
	return words.Code(runes)
}
