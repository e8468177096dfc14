package syntax

import (
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// operand stacks any prefix operators and reads the primary term after them.
func (p *parser) operand() bool {
	for p.tok.kind == name && byteAt(p.text, p.tok.end) != '(' {
		start := p.tok.start
		if p.tok.text == "-" && isDigit(byteAt(p.text, p.tok.end), 10) {
			if p.advance(); p.tok.kind != number {
				return p.fail(wantTerm)
			}
			return p.leaf(negate(p.tok.value), start)
		}
		atom := p.intern(p.tok.text)
		prefix := &p.settings.Ops.lookup(atom).prefix
		if prefix.Priority == 0 || !p.termFollows() {
			return p.leaf(atom, start)
		}
		p.operators = append(p.operators, operator{prefix, start})
		p.advance()
	}
	return p.primary()
}

func (p *parser) primary() bool {
	start := p.tok.start
	if p.tok.isQuoted() && p.longQuote.kind == endOfText && strings.Contains(p.text[start:p.tok.end], "\n") {
		p.longQuote = p.tok
	}
	switch p.tok.kind {
	case name, quotedName:
		return p.atomOrCompound(p.intern(p.tok.text), start)
	case variable:
		return p.leaf(p.variable(), start)
	case number:
		return p.leaf(p.tok.value, start)
	case doubleQuoted:
		return p.leaf(p.quotedText(p.settings.DoubleQuotes), start)
	case backQuoted:
		return p.leaf(p.quotedText("codes"), start)
	case '(':
		if !p.open() || !p.expression(false) || !p.close(')') {
			return false
		}
		inner := &p.operands[len(p.operands)-1]
		inner.start, inner.end, inner.top = start, p.previous.end, operator{}
		return true
	case '[':
		return p.open() && p.list(start)
	case '{':
		return p.open() && p.curly(start)
	}
	return p.fail(wantTerm)
}

// leaf stacks a term that ends with the current token.
func (p *parser) leaf(t term.Term, start int) bool {
	p.operands = append(p.operands, operand{term: t, span: Span{Start: start, End: p.tok.end}, start: start, end: p.tok.end})
	p.advance()
	return true
}

func (p *parser) open() bool {
	if len(p.brackets) == MaxNesting {
		return p.fail(tooDeep)
	}
	p.brackets = append(p.brackets, p.tok.start)
	p.advance()
	return true
}

func (p *parser) close(bracket kind) bool {
	if p.tok.kind != bracket {
		return p.fail(wantOperator)
	}
	p.brackets = p.brackets[:len(p.brackets)-1]
	p.advance()
	return true
}

// atomOrCompound reads on from the last token of a name.
func (p *parser) atomOrCompound(functor *term.Atom, start int) bool {
	if byteAt(p.text, p.tok.end) != '(' {
		return p.leaf(functor, start)
	}
	if p.advance(); !p.open() {
		return false
	}
	for arity := 1; p.expression(true); arity++ {
		if p.tok.kind != ',' {
			p.build(functor, arity, start, p.tok.end)
			return p.close(')')
		}
		p.advance()
	}
	return false
}

// list reads on from just inside a square bracket.
func (p *parser) list(start int) bool {
	if p.tok.kind == ']' {
		p.brackets = p.brackets[:len(p.brackets)-1]
		return p.atomOrCompound(term.Nil, start)
	}
	p.lists++
	var list term.Term
	tail := &list
	for more := true; more; {
		if !p.expression(true) {
			return false
		}
		cell := term.Cons(p.pop(), term.Nil)
		*tail, tail = cell, &cell.Args[1]
		if more = p.tok.kind == ','; more {
			p.advance()
		}
	}
	if p.tok.kind == '|' {
		if p.advance(); !p.expression(true) {
			return false
		}
		*tail = p.pop()
	}
	if p.tok.kind != ']' {
		return p.fail(wantOperator)
	}
	p.lists--
	p.brackets = p.brackets[:len(p.brackets)-1]
	return p.leaf(list, start)
}

// curly reads on from just inside a curly bracket.
func (p *parser) curly(start int) bool {
	if p.tok.kind == '}' {
		p.brackets = p.brackets[:len(p.brackets)-1]
		return p.atomOrCompound(term.Curly, start)
	}
	if !p.expression(false) {
		return false
	}
	p.build(term.Curly, 1, start, p.tok.end)
	return p.close('}')
}

func (p *parser) pop() term.Term {
	n := len(p.operands) - 1
	t := p.operands[n].term
	p.operands = p.operands[:n]
	return t
}

// variable returns the variable that the current token names.
func (p *parser) variable() *term.Var {
	if p.tok.text == "_" {
		return p.vars.New()
	}
	i := p.variableIndex(p.tok.text)
	if i < 0 {
		i = len(p.named)
		p.named = append(p.named, Variable{Name: p.tok.text, Var: p.vars.New(), Offset: p.tok.start})
	}
	p.named[i].Count++
	return p.named[i].Var
}

func (p *parser) variableIndex(name string) int {
	const few = 16
	for i := range min(few, len(p.named)) {
		if p.named[i].Name == name {
			return i
		}
	}
	if len(p.named) <= few {
		return -1
	}
	if p.namedIndex == nil {
		p.namedIndex = map[string]int{}
	}
	for i := few + len(p.namedIndex); i < len(p.named); i++ {
		p.namedIndex[p.named[i].Name] = i
	}
	if i, ok := p.namedIndex[name]; ok {
		return i
	}
	return -1
}

// quotedText returns the current token under a value of the flag double_quotes.
func (p *parser) quotedText(as string) term.Term {
	switch as {
	case "atom":
		return p.intern(p.tok.text)
	case "codes", "chars":
		var items []term.Term
		for _, r := range p.tok.text {
			if as == "codes" {
				items = append(items, term.Int(r))
			} else {
				items = append(items, p.intern(string(r)))
			}
		}
		return term.List(items...)
	}
	return term.String(p.tok.text)
}
