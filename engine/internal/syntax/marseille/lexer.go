package marseille

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/words"
)

const codeSyntax = "syntax"

type tokenKind uint8

const (
	end tokenKind = iota
	bad           // its problem says what is wrong
	sign
	identifier
	variable
	integer
	realNumber
	text
	character
	boolean
)

type token struct {
	kind       tokenKind
	text       string // a sign in ASCII; a string without its quotes
	start, end int
	code       string // of a bad token's diagnostic
	problem    *words.Message
}

// A lexer makes one token at a time, so that the parser can split one.
type lexer struct {
	language Language
	file     *source.File
	token    // the next one
	previous int
	queries  []syntax.Query // met in comments since they were last taken
}

// signs lists each spelling before any that begins it, with its meaning.
var signs = [...][][2]string{
	PrologII: {{"->", "->"}, {"→", "->"}, {"≠", "#"}},
	PrologIII: {
		{"<=>", "<=>"}, {"->", "->"}, {"<=", "<="}, {">=", ">="}, {"=>", "=>"}, {`\/`, `\/`},
		{"→", "->"}, {"≠", "#"}, {"≤", "<="}, {"≥", ">="}, {"×", "*"}, {"•", "."}, {"·", "."}, {"⟨", "<"}, {"⟩", ">"},
		{"¬", "~"}, {"∧", "&"}, {"∨", `\/`}, {"⊃", "=>"}, {"⇒", "=>"}, {"≡", "<=>"}, {"≐", "="}, {"−", "-"},
	},
}

var singleSigns = [...]string{PrologII: "(){}<>,;.=#/?", PrologIII: "(){}[]<>,;.=#/?+-*|~&:!"}

// foreign says what to write instead of Edinburgh's signs.
var foreign = []struct {
	sign    string
	problem words.Message
}{
	{":-", words.New(":- is Edinburgh Prolog; here a rule is written head -> goals;")},
	{`\=`, words.New(`\= is Edinburgh Prolog; here an inequation is written x # y, in braces after the goals`)},
	{"!", words.New("! is Edinburgh Prolog; here the cut is written /")},
	{"[", words.New("[ is Edinburgh Prolog; here a list is written a.b.nil")},
	{"_", words.New("_ is Edinburgh Prolog; here there is no anonymous variable: a variable is one letter, such as x, x1 or x'")},
}

// reject makes the token in hand a bad one.
func (l *lexer) reject(code string, problem words.Message) {
	l.kind, l.code, l.problem = bad, code, &problem
}

func (l *lexer) advance() {
	l.previous = l.end
	l.scan(l.end)
}

func (l *lexer) scan(at int) {
	at = l.skipLayout(at)
	rest := l.file.Text[at:]
	r, size := utf8.DecodeRuneInString(rest)
	l.token = token{start: at, end: at + size}
	switch {
	case rest == "":
	case unicode.IsLetter(r):
		l.word(rest)
	case isDigit(rest, 0):
		l.number(rest)
	case r == '"':
		l.quoted(rest)
	case l.language == PrologII && (r == '+' || r == '-') && isDigit(rest, 1):
		l.real(rest)
	case l.language == PrologIII && r == '\'':
		l.character(rest)
	case strings.ContainsRune("“”‘’«»", r):
		l.reject("curly-quotes", words.New(`this is a word processor's quotation mark; write " or '`))
	default:
		l.sign(rest, r)
	}
}

// skipLayout also passes over lines that begin with %, where a query may be offered.
func (l *lexer) skipLayout(at int) int {
	for {
		rest := strings.TrimLeftFunc(l.file.Text[at:], unicode.IsSpace)
		at = len(l.file.Text) - len(rest)
		if !strings.HasPrefix(rest, "%") {
			return at
		}
		line, _, _ := strings.Cut(rest, "\n")
		l.offer(strings.TrimLeft(line, "%"), at)
		at += len(line)
	}
}

func (l *lexer) offer(comment string, at int) {
	if query, ok := strings.CutPrefix(strings.TrimSpace(comment), "?-"); ok {
		l.queries = append(l.queries, syntax.Query{Text: strings.Trim(query, " \t\n.;"), Offset: at})
	}
}

func (l *lexer) sign(rest string, r rune) {
	for _, s := range signs[l.language] {
		if strings.HasPrefix(rest, s[0]) {
			l.kind, l.text, l.end = sign, s[1], l.start+len(s[0])
			return
		}
	}
	if strings.ContainsRune(singleSigns[l.language], r) && !strings.HasPrefix(rest, ":-") {
		l.kind, l.text = sign, string(r)
		return
	}
	l.reject(codeSyntax, words.New("%s means nothing here", strconv.QuoteRune(r)))
	for _, s := range foreign {
		if strings.HasPrefix(rest, s.sign) {
			l.reject("foreign-operator", s.problem)
		}
	}
}

func isDigit(s string, i int) bool { return i < len(s) && '0' <= s[i] && s[i] <= '9' }

func skipDigits(s string, i int) int {
	for isDigit(s, i) {
		i++
	}
	return i
}

func isLetterAt(s string, i int) bool {
	r, _ := utf8.DecodeRuneInString(s[min(i, len(s)):])
	return unicode.IsLetter(r)
}

// word reads a variable, which begins with exactly one letter, or an identifier.
func (l *lexer) word(rest string) {
	_, size := utf8.DecodeRuneInString(rest)
	if l.kind = variable; isLetterAt(rest, size) {
		l.kind = identifier
	}
	after := rest
	for more := true; more; {
		after = strings.TrimLeftFunc(after, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' })
		after = strings.TrimLeft(after, "'′")
		if more = l.language == PrologII && strings.HasPrefix(after, "-") && isLetterAt(after, 1); more {
			after = after[1:]
		}
	}
	word := rest[:len(rest)-len(after)]
	l.text, l.end = strings.ReplaceAll(word, "′", "'"), l.start+len(word)
}

func (l *lexer) number(rest string) {
	n := skipDigits(rest, 0)
	l.kind, l.text, l.end = integer, rest[:n], l.start+n
	switch {
	case n > syntax.MaxDigits:
		l.reject(codeSyntax, words.New("a number may have at most %d digits", syntax.MaxDigits))
	case l.language == PrologII:
	case (l.text == "0" || l.text == "1") && strings.HasPrefix(rest[n:], "'"):
		l.kind, l.end = boolean, l.end+len("'")
	case (l.text == "0" || l.text == "1") && strings.HasPrefix(rest[n:], "′"):
		l.kind, l.end = boolean, l.end+len("′")
	case strings.HasPrefix(rest[n:], ".") && isDigit(rest, n+1):
		l.reject(codeSyntax, words.New("there are no decimal numbers, as . joins lists; write a fraction such as 3/2"))
	}
}

// real reads a signed number, which must have a point.
func (l *lexer) real(rest string) {
	n := skipDigits(rest, 1)
	if !strings.HasPrefix(rest[n:], ".") {
		l.reject(codeSyntax, words.New("an integer has no sign, and a real has a sign and a point, as in -50. or +3.14"))
		l.end = l.start + n
		return
	}
	n = skipDigits(rest, n+1)
	if exponent := strings.TrimPrefix(rest[n:], "e"); len(exponent) < len(rest[n:]) {
		digits := len(rest) - len(exponent)
		if strings.HasPrefix(exponent, "+") || strings.HasPrefix(exponent, "-") {
			digits++
		}
		if isDigit(rest, digits) {
			n = skipDigits(rest, digits)
		}
	}
	l.kind, l.text, l.end = realNumber, rest[:n], l.start+n
}

// quoted reads a string, in which a quotation mark is doubled.
func (l *lexer) quoted(rest string) {
	for n := 1; ; n++ {
		i := strings.IndexByte(rest[n:], '"')
		if i < 0 {
			l.reject(codeSyntax, words.New(`this string has no closing "`))
			return
		}
		if n += i + 1; !strings.HasPrefix(rest[n:], `"`) {
			l.kind, l.text, l.end = text, strings.ReplaceAll(rest[1:n-1], `""`, `"`), l.start+n
			return
		}
	}
}

func (l *lexer) character(rest string) {
	_, size := utf8.DecodeRuneInString(rest[1:])
	if size == 0 || !strings.HasPrefix(rest[1+size:], "'") {
		l.reject(codeSyntax, words.New(`a character is written 'c', and a string "text"`))
		return
	}
	l.kind, l.text, l.end = character, rest[1:1+size], l.start+size+2
}
