package syntax

import (
	"fmt"
	"strings"
)

// lookahead bounds, in bytes, how far a guess about a mistake looks, so that a
// file of nothing but mistakes is still read in linear time.
const lookahead = 4096

// skipClause returns the offset just past the next full stop from i. It does
// not trust a quote that runs over the end of its line.
func skipClause(text string, i int) int {
	for {
		t := scan(text, i)
		i = t.end
		switch {
		case t.ends():
			return i
		case isRunaway(text, t):
			if i = lineEnd(text, t.start); endsInStop(text[t.start:i]) {
				return i
			}
		}
	}
}

// nextClause returns where reading goes on after a mistake at the current token:
// past the next full stop, or sooner if the faulty text has none of its own, so
// that a stray line does not take the clause after it along.
func (p *parser) nextClause() int {
	stop, last := skipClause(p.text, p.tok.start), p.previous
	text := p.text[:min(stop, p.tok.start+lookahead)]
	for t := scan(text, p.tok.start); !t.ends(); t.scan(text, t.end) {
		if isRunaway(text, t) {
			t.kind, t.end = malformed, lineEnd(text, t.start)
		} else if t.kind == name && p.beginsClause(t.start) && p.mayEndClause(last) && p.mayBeHead(t) && balanced(p.text, t.start) {
			return t.start
		}
		last = t
	}
	return stop
}

// mayEndClause reports whether nothing in t calls for more on the next line.
func (p *parser) mayEndClause(t token) bool {
	if t.kind == name {
		roles := p.settings.Ops.lookup(p.intern(t.text))
		return roles == &noRoles && foreignOperators[t.text].IsZero() || t.text == "!" || t.text == "**" || t.text == ":"
	}
	return t.kind != ',' && t.kind != '|' && !t.opens()
}

// mayBeHead reports whether t is followed by arguments or a neck.
func (p *parser) mayBeHead(t token) bool {
	next := scan(p.text, t.end)
	return t.text == ":-" || next.kind == '(' && next.start == t.end || next.kind == name && (next.text == ":-" || next.text == "-->")
}

// predicate returns the name/arity of the faulty clause, if its head lies whole
// before the mistake, and otherwise "".
func (p *parser) predicate(m *mistake) string {
	text := p.text[:min(len(p.text), p.start+lookahead)]
	head := scan(text, p.start)
	if head.kind != name && head.kind != quotedName {
		return ""
	}
	arity, end, t := 0, head.end, scan(text, head.end)
	for depth := 0; depth > 0 || arity == 0 && t.kind == '('; t.scan(text, t.end) {
		switch end = t.end; {
		case t.ends():
			return ""
		case t.opens():
			depth, arity = depth+1, max(arity, 1)
		case t.closes():
			depth--
		case t.kind == ',' && depth == 1:
			arity++
		}
	}
	switch {
	case m.offset < end && m.code != codeSpace:
		return ""
	case t.kind == name && t.text == "-->":
		arity += 2
	case !t.ends() && t.start != m.resume && t.text != ":-" && foreignOperators[foreignAt(text, t.start)] != neck:
		return "" // what was read may be the left operand of the head
	}
	return fmt.Sprintf("%s/%d", QuoteAtom(head.text), arity)
}

// isRunaway reports whether t opens a quote that its line does not close.
func isRunaway(text string, t token) bool {
	return t.kind == unclosedQuote ||
		strings.IndexByte("'\"`", byteAt(text, t.start)) >= 0 && strings.Contains(text[t.start:t.end], "\n")
}

// endsInStop reports whether a line that cannot be split into tokens seems to
// end its clause.
func endsInStop(line string) bool {
	code, _, _ := strings.Cut(line, "%")
	return strings.HasSuffix(strings.TrimSpace(line), ".") && len(code) == len(line) ||
		strings.HasSuffix(strings.TrimSpace(code), ".") || strings.HasSuffix(strings.TrimSpace(line), ").")
}

// Indentation returns the width of the blanks before offset i, and whether
// there is nothing else between it and the start of its line.
func Indentation(text string, i int) (width int, first bool) {
	before := strings.TrimRight(text[:i], " \t\u00a0")
	for _, r := range text[len(before):i] {
		if width++; r == '\t' {
			width += 3
		}
	}
	if before != "" && !strings.HasSuffix(before, "\n") {
		return 0, false
	}
	return width, true
}

// beginsClause reports whether offset i is laid out as the start of a new
// clause: first on its line, and no further right than the current one.
func (p *parser) beginsClause(i int) bool {
	width, first := Indentation(p.text, i)
	own, _ := Indentation(p.text, p.start)
	return !p.query && i > p.start && first && width <= own
}

// bracketBalance counts the brackets opened and not closed from offset i to a
// nearby full stop. It stops early, with -1, at one that closes an earlier one.
func bracketBalance(text string, i int) (depth int, stopped bool) {
	text = text[:min(len(text), i+lookahead)]
	for t := scan(text, i); t.kind != endOfText && depth >= 0; t.scan(text, t.end) {
		switch {
		case t.kind == fullStop:
			return depth, true
		case t.opens():
			depth++
		case t.closes():
			depth--
		}
	}
	return depth, false
}

// balanced reports whether the brackets from offset i to the next full stop match.
func balanced(text string, i int) bool {
	depth, stopped := bracketBalance(text, i)
	return stopped && depth == 0
}

// closesSoon reports whether a bracket opened before offset i is closed before
// the next full stop.
func closesSoon(text string, i int) bool {
	depth, _ := bracketBalance(text, i)
	return depth < 0
}

// tokensBefore returns the tokens of the current sentence that start before end.
// It keeps only the nearest ones.
func (p *parser) tokensBefore(end int) []token {
	var tokens []token
	for t := scan(p.text, p.start); t.start < end && t.kind != endOfText; t.scan(p.text, t.end) {
		if end-t.end < lookahead {
			tokens = append(tokens, t)
		}
	}
	return tokens
}
