package syntax

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// MaxNesting is how deep brackets may be nested. The length of a list or of a
// chain of operators does not count.
const MaxNesting = 100_000

// A parser reads one sentence at a time by operator precedence: operands and
// operators wait on two stacks until a weaker operator, or the end of the
// expression, reduces them. Methods that return a bool leave one more operand
// on the stack, or return false with the fault and the state kept for diagnose.
type parser struct {
	file     *source.File
	text     string
	settings *Settings
	vars     *term.Vars
	query    bool            // the text is a single query, not a file of clauses
	atoms    [256]*term.Atom // recently read, by a hash of the name
	spans    []Span          // allocated but not yet handed out

	start         int // of the sentence
	tok, previous token
	operands      []operand
	operators     []operator
	brackets      []int // offsets of those that are open
	lists         int   // how many of them are square
	named         []Variable
	namedIndex    map[string]int // built once a linear search would be slow

	fault     fault
	clash     [2]operator // for priorityClash, in the order of the text
	longQuote token       // the first quoted token that spans lines, if any
}

type operand struct {
	term       term.Term
	span       Span
	start, end int      // the span with its round brackets
	top        operator // the principal operator; priority 0 if there is none
}

type operator struct {
	*Op
	start int
}

func (o operator) priority() int {
	if o.Op == nil {
		return 0
	}
	return o.Priority
}

// A fault is why the parser stopped at the current token.
type fault uint8

const (
	wantTerm fault = iota
	wantOperator
	priorityClash
	tooDeep
)

var commaOp = Op{commaPriority, "xfy", term.Comma}

func newParser(f *source.File, s *Settings, vars *term.Vars) parser {
	if s == nil {
		s = &Settings{}
	}
	return parser{file: f, text: f.Text, settings: s, vars: vars}
}

// begin prepares to read a sentence from the given offset.
func (p *parser) begin(offset int) {
	p.operands, p.operators, p.brackets = p.operands[:0], p.operators[:0], p.brackets[:0]
	p.named, p.namedIndex, p.lists = p.named[:0], nil, 0
	p.tok.scan(p.text, offset)
	p.start, p.longQuote = p.tok.start, token{}
	p.previous = token{start: p.start, end: p.start}
}

func (p *parser) sentence(end int) *Sentence {
	s := &Sentence{Term: p.operands[0].term, Span: p.operands[0].span, Start: p.start, End: end}
	if len(p.named) > 0 {
		s.Vars = slices.Clone(p.named)
	}
	return s
}

func (p *parser) advance() {
	p.previous = p.tok
	p.tok.scan(p.text, p.tok.end)
}

func (p *parser) fail(f fault) bool {
	p.fault = f
	return false
}

// intern spares most names the lock and the hashing of the table of all atoms.
func (p *parser) intern(name string) *term.Atom {
	var hash uint8
	for i := range min(len(name), 12) {
		hash = 31*hash + name[len(name)-1-i]
	}
	recent := &p.atoms[hash]
	if *recent == nil || (*recent).Name != name {
		*recent = term.Intern(name)
	}
	return *recent
}

// expression reads a term of any priority. In an argument, a comma ends it;
// directly in a list, so does a bar.
func (p *parser) expression(argument bool) bool {
	base := len(p.operators)
	for {
		if !p.operand() {
			return false
		}
		for {
			op := p.operatorAfterOperand(argument)
			if op == nil {
				return p.reduce(base, maxPriority)
			}
			if !p.reduce(base, op.left()) || !p.shift(op) {
				return false
			}
			if len(op.Kind) == 3 {
				break
			}
			p.applyPostfix()
		}
	}
}

// operatorAfterOperand returns the infix or postfix operator that the current
// token stands for, or nil.
func (p *parser) operatorAfterOperand(argument bool) *Op {
	switch p.tok.kind {
	case ',':
		if argument {
			return nil
		}
		return &commaOp
	case '|':
		if argument && p.innermost() == '[' {
			return nil
		}
	case name:
	default:
		return nil
	}
	r := p.settings.Ops.lookup(p.intern(p.tok.text))
	switch {
	case r.infix.Priority > 0 && (r.postfix.Priority == 0 || p.termFollows()):
		return &r.infix
	case r.postfix.Priority > 0:
		return &r.postfix
	}
	return nil
}

// innermost returns the last bracket that is still open, or 0.
func (p *parser) innermost() byte {
	if len(p.brackets) == 0 {
		return 0
	}
	return p.text[p.brackets[len(p.brackets)-1]]
}

// termFollows reports whether the token after the current one begins a term.
// An infix operator does only when it has no right operand, and so is an atom.
func (p *parser) termFollows() bool {
	next := scan(p.text, p.tok.end)
	if next.kind != name || byteAt(p.text, next.end) == '(' {
		return next.startsTerm()
	}
	r := p.settings.Ops.lookup(p.intern(next.text))
	if r.prefix.Priority > 0 || r.infix.Priority == 0 {
		return true
	}
	after := scan(p.text, next.end)
	if after.kind == name && after.text == "/" { // as in dynamic mod/2
		return true
	}
	return !after.startsTerm()
}

// shift stacks an infix or postfix operator, whose left operand is complete.
func (p *parser) shift(op *Op) bool {
	o := operator{op, p.tok.start}
	if left := p.operands[len(p.operands)-1].top; left.priority() > op.left() {
		p.clash = [2]operator{left, o}
		return p.fail(priorityClash)
	}
	p.operators = append(p.operators, o)
	p.advance()
	return true
}

// reduce applies the waiting operators above base whose priority is at most limit.
func (p *parser) reduce(base, limit int) bool {
	for n := len(p.operators) - 1; n >= base && p.operators[n].Priority <= limit; n-- {
		o := p.operators[n]
		right := &p.operands[len(p.operands)-1]
		if right.top.priority() > o.right() {
			p.clash = [2]operator{o, right.top}
			return p.fail(priorityClash)
		}
		arity, start := len(o.Kind)-1, o.start
		if arity == 2 {
			start = p.operands[len(p.operands)-2].start
		}
		p.operators = p.operators[:n]
		p.build(o.Name, arity, start, right.end).top = o
	}
	return true
}

func (p *parser) applyPostfix() {
	n := len(p.operators) - 1
	o := p.operators[n]
	p.operators = p.operators[:n]
	p.build(o.Name, 1, p.operands[len(p.operands)-1].start, p.previous.end).top = o
}

// build replaces the top operands by a compound that has them as arguments.
func (p *parser) build(functor *term.Atom, arity, start, end int) *operand {
	base := len(p.operands) - arity
	c := term.Alloc(functor, arity)
	var spans []Span
	if p.lists == 0 {
		spans = p.newSpans(arity)
	}
	for i := range arity {
		c.Args[i] = p.operands[base+i].term
		if spans != nil {
			spans[i] = p.operands[base+i].span
		}
	}
	p.operands = p.operands[:base+1]
	p.operands[base] = operand{term: c, span: Span{start, end, spans}, start: start, end: end}
	return &p.operands[base]
}

// newSpans saves allocations by cutting spans from blocks.
func (p *parser) newSpans(n int) []Span {
	if len(p.spans) < n {
		p.spans = make([]Span, max(n, min(128, len(p.text)/4)))
	}
	spans := p.spans[:n:n]
	p.spans = p.spans[n:]
	return spans
}
