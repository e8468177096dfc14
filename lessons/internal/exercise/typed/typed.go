// Package typed prepares what a student typed for the engine's readers.
//
// [Clean] bounds it and evens out its notation, [Split] cuts it outside brackets
// and quotes, and [Parse] reads a piece with an error that says where.
// substitution.go reads the notations of a substitution.
package typed

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

// MaxSize is the limit of an answer, in bytes.
const MaxSize = 16 << 10

var spaces = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u00a0", " ", "\ufeff", "")

// Clean refuses an empty or oversized answer, and evens out its line ends.
func Clean(text string) (string, error) {
	if len(text) > MaxSize {
		return "", words.Errorf("it is longer than %d KiB", MaxSize>>10)
	}
	if text = spaces.Replace(strings.ToValidUTF8(text, "\ufffd")); strings.TrimSpace(text) == "" {
		return "", words.Errorf("it is empty")
	}
	return text, nil
}

var commentLine = regexp.MustCompile(`(?m)^[ \t]*%[^\r\n]*`)

// Uncommented blanks the lines that begin with %.
func Uncommented(text string) string { return commentLine.ReplaceAllString(text, "") }

// A lexer matches one token of a dialect; a quoted text or a comment is one token.
var (
	edinburghLexer = regexp.MustCompile(`%[^\n]*|0'(?:\\.|''|.)|'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|[\p{Lu}_][\pL\pN_]*['′]*|[\pL\pN_]+|(?s:.)`)
	marseilleLexer = regexp.MustCompile(`[\pL\pN_]+'*|'.'|"[^"\n]*"|(?s:.)`)
	variable       = regexp.MustCompile(`^[\p{Lu}_]`)
	decorations    = strings.NewReplacer("'", "_p", "′", "_p",
		"₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9")
)

func lexerOf(d engine.Dialect) *regexp.Regexp {
	if d == engine.Edinburgh {
		return edinburghLexer
	}
	return marseilleLexer
}

// Plain drops the comments of Edinburgh text, and respells the variables that
// are renamed as on paper: X' becomes X_p and X₁ becomes X1.
func Plain(text string) string {
	return edinburghLexer.ReplaceAllStringFunc(text, func(token string) string {
		switch {
		case token[0] == '%':
			return ""
		case variable.MatchString(token):
			return decorations.Replace(token)
		}
		return token
	})
}

// Split cuts text at the separators that are outside brackets and quotes, and
// returns the pieces that are not blank. A line end next to a comma or after an
// equals sign separates nothing.
func Split(d engine.Dialect, text string, separators ...string) (pieces []string) {
	start, depth := 0, 0
	cut := func(end, next int) {
		if piece := strings.TrimSpace(text[start:end]); piece != "" {
			pieces = append(pieces, piece)
		}
		start = next
	}
	last := ""
	for _, at := range lexerOf(d).FindAllStringIndex(text, -1) {
		token := text[at[0]:at[1]]
		switch {
		case token == "(" || token == "[" || token == "{":
			depth++
		case token == ")" || token == "]" || token == "}":
			depth = max(0, depth-1)
		case token == "\n" && (last == "," || last == "=" || strings.HasPrefix(strings.TrimLeft(text[at[1]:], " \t"), ",")):
		case depth == 0 && slices.Contains(separators, token):
			cut(at[0], at[1])
		}
		if strings.TrimSpace(token) != "" {
			last = token
		}
	}
	cut(len(text), len(text))
	return pieces
}

// Word returns text in lower case without its final stop, to compare with keywords.
func Word(text string) string {
	return strings.ToLower(strings.Join(strings.Fields(strings.TrimSuffix(strings.TrimSpace(text), ".")), " "))
}

// Parse reads a term or a query. Its error quotes the text at which reading stopped.
func Parse(p *engine.Program, text string) (engine.Term, error) {
	t, err := p.Parse(text)
	d, ok := errors.AsType[engine.Diagnostic](err)
	if !ok {
		return t, err
	}
	line := []rune(d.SourceLine)
	if rest := string(line[min(max(d.Column-1, 0), len(line)):]); strings.Trim(rest, " }") != "" {
		return t, words.Errorf("at %s, %s", wording.Quote(rest), d.Words)
	}
	return t, words.Errorf("at the end of %s, %s", wording.Quote(text), d.Words)
}
