package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A kind is a class of token. Punctuation is its own character: ( ) [ ] { } , |
type kind byte

const (
	endOfText kind = iota
	fullStop
	name
	quotedName
	variable
	number
	doubleQuoted
	backQuoted
	malformed     // problem says what is wrong
	unclosedQuote // reaches to the end of the text
	openComment   // likewise
)

type token struct {
	kind       kind
	start, end int
	text       string         // a name, or what a pair of quotes stands for
	value      term.Term      // of a number
	problem    *words.Message // behind a pointer, since tokens are copied all the time
}

func (t *token) isQuoted() bool {
	return t.kind == quotedName || t.kind == doubleQuoted || t.kind == backQuoted
}

// startsTerm reports whether a term may begin with t.
func (t *token) startsTerm() bool {
	return name <= t.kind && t.kind <= openComment || t.opens()
}

func (t *token) opens() bool  { return t.kind == '(' || t.kind == '[' || t.kind == '{' }
func (t *token) closes() bool { return t.kind == ')' || t.kind == ']' || t.kind == '}' }
func (t *token) ends() bool   { return t.kind == fullStop || t.kind == endOfText }

// scan returns the first token at or after offset i.
func scan(text string, i int) (t token) {
	t.scan(text, i)
	return t
}

func (t *token) scan(text string, i int) {
	i, closed := skipLayout(text, i)
	t.start, t.end, t.text = i, len(text), ""
	if !closed {
		t.kind = openComment
		return
	}
	c, size := classAt(text, i)
	t.end = i + size
	switch c {
	case layout:
		t.kind = endOfText
	case lower:
		t.kind, t.end = name, skipClasses(text, t.end, lower, mark)
	case upper:
		t.kind, t.end = variable, skipClasses(text, t.end, lower, mark)
	case digit:
		t.scanNumber(text)
		return
	case symbol:
		t.kind, t.end = name, skipClasses(text, t.end, symbol, symbol)
		if text[i] == '.' && endsClause(text, i+1) {
			t.kind, t.end = fullStop, i+1
		}
	case solo:
		switch b := text[i]; b {
		case '\'', '"', '`':
			t.scanQuoted(text)
			return
		case '!', ';':
			t.kind = name
		default:
			t.kind = kind(b)
		}
	default:
		r, _ := utf8.DecodeRuneInString(text[i:])
		shown := fmt.Sprintf("%U", r)
		if unicode.IsPrint(r) {
			shown = fmt.Sprintf("%c (%U)", r, r)
		}
		t.fail(words.New("the character %s is not allowed here; delete it, or put it inside quotes", shown))
		return
	}
	t.text = text[i:t.end]
}

func (t *token) fail(problem words.Message) { t.kind, t.text, t.problem = malformed, "", &problem }

// endsClause reports whether a dot just before offset i is a full stop.
func endsClause(text string, i int) bool {
	c, _ := classAt(text, i)
	return c == layout || text[i] == '%' || strings.HasPrefix(text[i:], "/*")
}

// skipLayout skips spaces and comments. It stops at a comment that never ends.
func skipLayout(text string, i int) (end int, closed bool) {
	for {
		i = skipClasses(text, i, layout, layout)
		switch b := byteAt(text, i); {
		case b == '%':
			i = lineEnd(text, i)
		case b == '/' && byteAt(text, i+1) == '*':
			end, closed := commentEnd(text, i)
			if !closed {
				return i, false
			}
			i = end
		default:
			return i, true
		}
	}
}

// maxCommentNesting also bounds how often unbalanced comments have a text read again.
const maxCommentNesting = 8

// commentEnd returns the offset just past the comment that opens at i. Comments
// nest, as in SWI-Prolog; one that would then never end stops at its first */,
// as in ISO Prolog.
func commentEnd(text string, i int) (end int, closed bool) {
	i += len("/*")
	for depth := 1; ; {
		n := strings.Index(text[i:], "*/")
		if n < 0 {
			return end, closed
		}
		depth += strings.Count(text[i:i+n], "/*") - 1
		if i += n + len("*/"); depth == 0 {
			return i, true
		}
		if !closed {
			end, closed = i, true
		}
		if depth >= maxCommentNesting {
			return end, true
		}
	}
}

// StartOfSentence returns the length of the spaces and whole comments that text begins with.
func StartOfSentence(text string) int { return scan(text, 0).start }

// EndOfSentence returns the length of text up to and including its first full
// stop, or false if it has none outside quotes and comments.
func EndOfSentence(text string) (n int, ok bool) {
	for t := scan(text, 0); t.kind != endOfText; t.scan(text, t.end) {
		if t.kind == fullStop {
			return t.end, true
		}
	}
	return 0, false
}
