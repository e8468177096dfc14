package marseille

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// An operator of Prolog III. One of greater priority binds more tightly.
type operator struct {
	name        *term.Atom
	ascii, sign string // the second is the paper's
	priority    int
	right       bool // it groups to the right
}

const (
	relationPriority = iota + 1
	iffPriority
	impliesPriority
	orPriority
	andPriority
	notPriority
	concatPriority
	sumPriority
	productPriority
	signPriority
	primaryPriority
)

var operators = []operator{
	{term.Equals, "=", "=", relationPriority, false},
	{signature.Differ, "#", "≠", relationPriority, false},
	{signature.Less, "<", "<", relationPriority, false},
	{signature.AtMost, "<=", "≤", relationPriority, false},
	{signature.Greater, ">", ">", relationPriority, false},
	{signature.AtLeast, ">=", "≥", relationPriority, false},
	{signature.Typed, ":", ":", relationPriority, false},
	{signature.Iff, "<=>", "≡", iffPriority, false},
	{signature.Implies, "=>", "⇒", impliesPriority, true},
	{signature.Or, `\/`, "∨", orPriority, false},
	{signature.And, "&", "∧", andPriority, false},
	{signature.Concat, ".", "•", concatPriority, true},
	{term.Plus, "+", "+", sumPriority, false},
	{term.Minus, "-", "-", sumPriority, false},
	{term.Star, "*", "×", productPriority, false},
	{term.Slash, "/", "/", productPriority, false},
}

func (r *Reader) operator() (operator, bool) {
	i := slices.IndexFunc(operators, func(op operator) bool { return r.is(op.ascii) })
	if i < 0 || r.is(".") && r.atFinalStop() {
		return operator{}, false
	}
	return operators[i], true
}

func (r *Reader) term3() term.Term { return r.operation(iffPriority) }

// operation reads a term whose operators have at least the given priority.
func (r *Reader) operation(priority int) term.Term {
	depth := r.depth
	defer func() { r.depth = depth }()
	r.nest()
	left, factor := r.operand()
	for ; ; r.nest() {
		// In 2x and (1/2)x the sign of the product is left out.
		if factor && priority <= productPriority && (r.kind == variable || r.is("(") || r.is("|") && r.bars == 0) {
			left, factor = term.New(term.Star, left, r.operation(signPriority)), false
			continue
		}
		op, ok := r.operator()
		if !ok || op.priority < priority {
			return left
		}
		r.advance()
		next := op.priority + 1
		if op.right {
			next = op.priority
		}
		right := r.operation(next)
		left, factor = term.New(op.name, left, right), op.name == term.Slash && term.IsNumber(right)
	}
}

// operand also reports whether a product's second factor may follow at once.
func (r *Reader) operand() (t term.Term, factor bool) {
	switch {
	case r.take("~"):
		return term.New(signature.Not, r.operation(notPriority)), false
	case r.take("-"):
		return term.New(term.Minus, r.operation(productPriority)), false
	case r.take("+"):
		return term.New(term.Plus, r.operation(productPriority)), false
	}
	factor = r.kind == integer || r.is("(")
	return r.tree(), factor
}

// tree reads a primary term, with its children if it is a label.
func (r *Reader) tree() term.Term {
	first := r.token
	t := r.primary()
	hasChildren := r.is("(") && (first.kind == identifier || r.start == r.previous && first.kind != integer && first.kind != sign)
	switch {
	case hasChildren:
		return term.New(signature.Apply, t, term.List(r.enclosed(")", r.sequence)...))
	case r.is("["):
		return term.New(signature.Apply, t, r.enclosed("]", r.single)[0])
	}
	return t
}

func (r *Reader) single() []term.Term { return []term.Term{r.term3()} }

// enclosed reads what lies between the opening sign in hand and its closing one.
func (r *Reader) enclosed(closing string, read func() []term.Term) []term.Term {
	opening, bars := r.text, r.bars
	if r.bars = 0; closing == "|" {
		r.bars = 1
	}
	r.advance()
	terms := read()
	r.bars = bars
	r.splitClosing()
	if !r.take(closing) {
		r.unexpected(words.New("%s to close %s", words.Code(closing), words.Code(opening)))
	}
	return terms
}

// splitClosing takes the > of >= as the end of a list.
func (r *Reader) splitClosing() {
	if r.is(">=") && r.file.Text[r.start] == '>' {
		r.text, r.end = ">", r.start+1
	}
}

func (r *Reader) primary() term.Term {
	switch t := r.token; {
	case t.kind == variable:
		return r.variable()
	case t.kind == integer:
		return r.integer()
	case t.kind == identifier:
		r.advance()
		return r.Identifier(t.text)
	case t.kind == boolean:
		r.advance()
		return term.Intern(t.text + "'")
	case t.kind == character:
		r.advance()
		return term.String(t.text)
	case t.kind == text:
		r.advance()
		var characters []term.Term
		for _, c := range t.text {
			characters = append(characters, term.String(c))
		}
		return term.List(characters...)
	case r.is("("):
		return r.enclosed(")", r.single)[0]
	case r.is("|"):
		return term.New(signature.Length, r.enclosed("|", r.single)[0])
	case r.is("<"):
		return term.List(r.enclosed(">", func() []term.Term {
			if r.splitClosing(); r.is(">") {
				return nil
			}
			return r.sequence()
		})...)
	}
	r.unexpected(words.New("a term"))
	return term.Nil
}

func (r *Reader) constraint3() term.Term {
	start := r.start
	left := r.term3()
	op, ok := r.operator()
	if !ok {
		if !signature.IsBoolean(left) && !term.IsVar(left) && left != signature.True && left != signature.False {
			r.failAt(start, codeSyntax, words.New("a constraint relates two terms, as x = y or x < 1 does, or is a Boolean term"))
		}
		return left
	}
	r.advance()
	if op.name != signature.Typed {
		return term.New(op.name, left, r.term3())
	}
	if r.kind != identifier || !slices.Contains(signature.Types, r.text) {
		r.unexpected(words.New("one of the types %s", words.List(words.All[words.Code](signature.Types)...)))
	}
	kind := term.Intern(r.text)
	r.advance()
	return term.New(signature.Typed, left, kind)
}
