package syntax

import (
	"slices"
	"strings"
	"unicode"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// The codes of the diagnostics that the reader gives.
const (
	codeSyntax          = "syntax"
	codeMissingFullStop = "missing-full-stop"
	codeSpace           = "space-before-bracket"
	codeForeign         = "foreign-operator"
	codeCurlyQuotes     = "curly-quotes"
)

// A mistake is an explanation of why the parser stopped.
type mistake struct {
	offset  int
	code    string
	message words.Message
	resume  int // where the next clause starts; 0 for after the next full stop
}

func plain(offset int, message words.Message) *mistake {
	return &mistake{offset: offset, code: codeSyntax, message: message}
}

func (m *mistake) coded(code string) *mistake {
	m.code = code
	return m
}

func (m *mistake) resumeAt(offset int) *mistake {
	m.resume = offset
	return m
}

func (m *mistake) in(f *source.File) *source.Diagnostic {
	return &source.Diagnostic{File: f, Offset: m.offset, Code: m.code, Words: m.message}
}

// excerpt makes a piece of the user's text short and safe enough for a message.
func excerpt(text string) words.Code {
	return words.Code(strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) {
			return r
		}
		return ' '
	}, clip(text, 30)))
}

func (p *parser) show(t token) words.Code { return excerpt(p.text[t.start:t.end]) }

// diagnose tries the known mistakes, the most specific first.
func (p *parser) diagnose() *mistake {
	if p.fault == tooDeep {
		return plain(p.tok.start, words.New("brackets are nested more than %d deep, which is the limit", MaxNesting))
	}
	for _, explain := range []func() *mistake{
		p.foreignComment, p.strayLine, p.badQuote, p.badToken, p.foreignOperator, p.foreignLibrary, p.badPriority,
		p.strayDot, p.badBracket, p.badCall, p.missingFullStop,
	} {
		if m := explain(); m != nil {
			return m
		}
	}
	if p.fault == wantTerm {
		return p.missingTerm()
	}
	return p.missingOperator()
}

func (p *parser) badQuote() *mistake {
	quote := p.tok
	if long := p.longQuote; long.kind != endOfText &&
		(long.start == p.previous.start || endsInStop(p.text[long.start:lineEnd(p.text, long.start)])) {
		quote = long
	}
	glued := p.fault == wantOperator && p.previous.end == p.tok.start
	afterWord := glued && p.tok.start == quote.start && byteAt(p.text, quote.start) == '\'' &&
		(p.previous.kind == name || p.previous.kind == variable)
	beforeWord := glued && p.previous.kind == quotedName && (p.tok.kind == name || p.tok.kind == variable)
	runaway := isRunaway(p.text, quote) && (quote.start != p.tok.start || !quote.isQuoted())
	switch {
	case afterWord:
		return plain(quote.start, words.New("an apostrophe opens a quoted atom, so it cannot be part of a name; leave it out, or write as in 'l''eau'"))
	case runaway:
		mark := words.Code(p.text[quote.start : quote.start+1])
		return plain(quote.start, words.New("the quote %s is not closed on this line; add %[1]s at the end of the text", mark)).
			resumeAt(skipClause(p.text, quote.start))
	case beforeWord:
		return plain(p.tok.start-1, words.New("this apostrophe ends the quoted atom; to keep it in the text write it twice, as in 'it''s'"))
	}
	return nil
}

func (p *parser) badToken() *mistake {
	if c, _ := classAt(p.text, p.tok.start); c == curlyQuote {
		return p.curlyQuote(p.tok)
	}
	for _, t := range []token{p.previous, p.tok} {
		if t.kind == name && strings.ContainsAny(t.text, "«»´′″") {
			return p.curlyQuote(t)
		}
	}
	switch p.tok.kind {
	case malformed:
		return plain(p.tok.start, *p.tok.problem)
	case openComment:
		return plain(p.tok.start, words.New("this comment is never closed; end it with */"))
	}
	return nil
}

func (p *parser) curlyQuote(t token) *mistake {
	straight := words.Code("'")
	if strings.ContainsAny(p.text[t.start:t.end], "“”„«»″") {
		straight = `"`
	}
	m := plain(t.start, words.New("%s is a word processor's quote, which Prolog does not read; type the straight quote %s instead", p.show(t), straight))
	// What the quotes enclose is prose, in which a dot ends nothing.
	rest := p.text[t.start:min(len(p.text), t.start+lookahead)]
	if end := strings.IndexAny(rest[:lineEnd(rest, 0)], "’”»"); end > 0 {
		m.resume = skipClause(p.text, t.start+end)
	}
	return m.coded(codeCurlyQuotes)
}

func (p *parser) badPriority() *mistake {
	if p.fault != priorityClash {
		return nil
	}
	first, second := p.clash[0], p.clash[1]
	if second.Priority == maxPriority && len(p.brackets) == 0 {
		if m := p.runOnClause(second.start); m != nil {
			return m
		}
	}
	a, b := excerpt(first.Name.Name), excerpt(second.Name.Name)
	switch {
	case first.Name == term.Neck && second.Name == term.Neck:
		return plain(second.start, words.New("a clause has only one :- in it; end the first clause with a full stop, or join goals with a comma"))
	case first.Priority == 700 && second.Priority == 700:
		return plain(second.start, words.New("%s and %s cannot be chained; write two goals, as in A %[1]s B, B %[2]s C", a, b))
	}
	return plain(second.start, words.New("the priorities of %s and %s clash; put brackets round the part that belongs together", a, b))
}

// runOnClause looks for the start of the clause whose neck is at the offset.
func (p *parser) runOnClause(neck int) *mistake {
	tokens := p.tokensBefore(neck + 1)
	for i, t := range slices.Backward(tokens) {
		if _, first := Indentation(p.text, t.start); !first || i == 0 {
			continue
		}
		if !p.beginsClause(t.start) {
			return nil
		}
		if last := tokens[i-1]; last.kind == ',' || last.text == ";" {
			return plain(last.start, words.New("a new clause starts on the next line, so this one needs a full stop (.) in place of %s", p.show(last))).
				coded(codeMissingFullStop).resumeAt(t.start)
		}
		return stopMissing(tokens[i-1].end, t.start)
	}
	return nil
}

func stopMissing(offset, next int) *mistake {
	return plain(offset, words.New("the full stop is missing; end the clause with a dot (.)")).coded(codeMissingFullStop).resumeAt(next)
}

// strayDot explains a dot that is not a full stop because no layout follows it.
func (p *parser) strayDot() *mistake {
	t := p.tok
	if p.fault != wantOperator || t.kind != name || !strings.Contains(t.text, ".") {
		return nil
	}
	switch {
	case t.text == "." && isDigit(byteAt(p.text, t.end), 10):
		return plain(t.start, words.New("a number needs a digit before its point, as in 0.5"))
	case t.text == "." && len(p.brackets) > 0:
		return plain(t.start, words.New("a dot cannot join two terms; separate them with a comma, or quote the whole name, as in 'a.b'"))
	case t.text == ".":
		return plain(t.start, words.New("a full stop needs a space or a new line after it; a name with a dot in it needs quotes, as in 'a.b'"))
	case strings.Trim(t.text, ".") == "" && len(p.brackets) == 0:
		return plain(t.start, words.New("a clause ends with a single dot; remove the others")).resumeAt(t.end)
	case strings.HasSuffix(t.text, ".") && endsClause(p.text, t.end) && len(p.brackets) == 0:
		return plain(t.start, words.New("%s is read as one symbol, not as the end of the clause; a term is missing before the full stop", p.show(t))).resumeAt(t.end)
	}
	return nil
}

var closing = map[byte]words.Code{'(': ")", '[': "]", '{': "}"}

func (p *parser) badBracket() *mistake {
	if len(p.brackets) == 0 {
		if p.tok.closes() {
			return plain(p.tok.start, words.New("this %s closes nothing; remove it, or add the opening bracket", p.show(p.tok)))
		}
		return nil
	}
	open := p.brackets[len(p.brackets)-1]
	opener, closer := words.Code(p.text[open:open+1]), closing[p.innermost()]
	unclosed := plain(open, words.New("this %s is never closed; add the missing %s", opener, closer))
	switch {
	case p.tok.kind == fullStop && closesSoon(p.text, p.tok.end):
		return plain(p.tok.start, words.New("a full stop cannot come inside brackets; write a comma, or remove it")).
			resumeAt(skipClause(p.text, p.tok.end))
	case p.tok.ends():
		return unclosed
	case p.tok.closes() && p.show(p.tok) != closer:
		line, column := p.file.Position(open)
		return plain(p.tok.start, words.New("this %s does not match the %s at line %d, column %d; close that with %s first",
			p.show(p.tok), opener, line, column, closer))
	case p.fault == wantOperator && p.beginsClause(p.tok.start) && balanced(p.text, p.tok.start):
		return unclosed.resumeAt(p.tok.start)
	}
	return nil
}

// badCall explains a round bracket that follows something it cannot apply to.
func (p *parser) badCall() *mistake {
	before := p.show(p.previous)
	switch {
	case p.fault == wantTerm && p.tok.kind == ')' && p.previous.kind == '(':
		return plain(p.previous.start, words.New("brackets cannot be empty; a name without arguments is written without brackets"))
	case p.fault != wantOperator || p.tok.kind != '(' || p.beginsClause(p.tok.start):
		return nil
	case p.previous.kind == variable:
		return plain(p.previous.start, words.New("%s starts with a capital or _, so it is a variable and cannot take arguments; start the name with a small letter, or write call(%[1]s, ...)", before))
	case p.previous.kind == quotedName, p.previous.kind == name && p.previous.text != "!":
		return plain(p.previous.end, words.New("no space is allowed between a name and its bracket; write %s(...)", before)).coded(codeSpace)
	}
	return nil
}

func (p *parser) missingFullStop() *mistake {
	if p.query || len(p.brackets) > 0 {
		return nil
	}
	if p.fault == wantTerm {
		if p.tok.kind == endOfText && p.previous.kind == ',' {
			return plain(p.previous.start, words.New("the last clause ends with a comma; write a full stop (.) in its place")).coded(codeMissingFullStop)
		}
		return nil
	}
	// Two facts in a row are two clauses however they are laid out.
	factFollowsFact := p.operands[0].top.Op == nil && p.previous.kind == ')' && p.tok.kind == name &&
		byteAt(p.text, p.tok.end) == '(' && !strings.Contains(p.text[p.previous.end:p.tok.start], "\n")
	if p.tok.kind == endOfText || p.beginsClause(p.tok.start) || factFollowsFact && sameName(p.operands[0].term, p.tok.text) {
		m := stopMissing(p.previous.end, p.tok.start)
		if gap := strings.TrimSpace(p.text[p.previous.end:p.tok.start]); strings.HasPrefix(gap, "%") &&
			(p.previous.kind == number || p.previous.kind == variable) && endsInStop(gap[1:lineEnd(gap, 0)]) {
			m.message = words.New("the full stop is missing; end the clause with a dot (.); note that %% starts a comment, and a remainder is written with mod")
		}
		return m
	}
	return nil
}

func sameName(t term.Term, text string) bool {
	functor, _, ok := term.Callable(t)
	return ok && functor.Name == text
}

func (p *parser) missingTerm() *mistake {
	switch {
	case p.previous.kind == ',' && p.tok.ends():
		return plain(p.previous.start, words.New("a comma cannot come last; remove it, or add the goal that should follow"))
	case p.previous.kind == ',' && (p.tok.closes() || p.tok.kind == ',' || p.tok.kind == '|'):
		return plain(p.previous.start, words.New("nothing follows this comma; remove it, or add the missing term"))
	case p.previous.text == ":-" && p.tok.ends():
		return plain(p.previous.start, words.New("a goal is missing after :-; a fact is written without :-"))
	case p.tok.start == p.start && p.tok.kind == fullStop:
		return plain(p.start, words.New("this full stop ends no clause; remove it"))
	case p.tok.start == p.start:
		return plain(p.start, words.New("a term is missing before %s; is there a full stop too many before it?", p.show(p.tok)))
	}
	return plain(p.tok.start, words.New("a term is missing after %s", p.show(p.previous)))
}

func (p *parser) missingOperator() *mistake {
	before, after := p.show(p.previous), p.show(p.tok)
	switch {
	case p.innermost() == '[' && (p.tok.kind == ',' || p.tok.kind == '|'):
		return plain(p.tok.start, words.New("only one term, the rest of the list, may follow |; write as in [A,B|Rest]"))
	case p.previous.kind == number && p.previous.end == p.tok.start && (p.tok.kind == name || p.tok.kind == variable || p.tok.kind == '('):
		return plain(p.previous.start, words.New("a name cannot start with a digit, and a product needs *; add quotes or an operator after %s", before))
	case p.previous.kind == name && p.settings.Ops.lookup(p.intern(p.previous.text)).infix.Priority > 0:
		return plain(p.previous.start, words.New("a term is missing before %s", before))
	case p.tok.kind == name && skipClasses(p.text, p.tok.start, symbol, symbol) == p.tok.end:
		return plain(p.tok.start, words.New("%s is not an operator here; check its spelling, put a space between two operators, or declare it with op/3", after))
	case len(p.brackets) == 0 && !p.query && p.operands[0].top.Op == nil && p.previous.kind == ')':
		return plain(p.previous.end, words.New("something is missing before %s: a full stop if a new clause starts there, or :- if it is a condition", after))
	case p.previous.kind == name && p.tok.kind == name && !strings.Contains(p.text[p.previous.end:p.tok.start], "\n"):
		return plain(p.tok.start, words.New("a comma or an operator is missing between %s and %s; a name of several words needs quotes or _", before, after))
	}
	if p.previous.closes() {
		return plain(p.previous.end, words.New("a comma or an operator is missing before %s", after))
	}
	return plain(p.previous.end, words.New("a comma or an operator is missing between %s and %s", before, after))
}
