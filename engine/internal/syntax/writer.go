package syntax

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A Style says how to write a term. The zero Style is write_term/2 without options.
type Style struct {
	Ops        *Ops // nil for the default table
	Quoted     bool // quote atoms and strings so that they read back
	IgnoreOps  bool // write operators as ordinary names; lists stay lists
	NumberVars bool // write '$VAR'(1) as B
	Spaced     bool // put a space after commas, and round :- ; -> and their like
	Priority   int  // of the context: 0 means 1200, and 999 is an argument

	// SpacedCommas is Spaced for the commas alone.
	SpacedCommas bool

	// Width, if positive, shortens the text with … to about this many runes,
	// in time that does not depend on the size of the term. Brackets still
	// match, large arguments give way to small ones, and a text that fits is not changed.
	Width int

	// VarName names free variables. Where it is nil or returns "", a variable
	// is written as _G and its number.
	VarName func(*term.Var) string

	// Defined gives the expressions that Prolog III writes for some free
	// variables. They are finite, and none leads back to its own variable.
	Defined map[*term.Var]term.Term

	// Named compounds are written as their name, except at the root.
	Named map[*term.Compound]string
}

const (
	ellipsis = "…"
	backEdge = "..." // where a cyclic term would repeat
)

// Format returns the text of t. It ends on cyclic terms.
func Format(t term.Term, s Style) string {
	w := writer{Style: s, spaceControl: s.Spaced}
	text := w.format(t)
	if s.Width > 0 && strings.Contains(text, ellipsis) {
		w = writer{Style: s, spaceControl: s.Spaced, sharings: sharings}
		return w.format(t)
	}
	return text
}

// A writer keeps what remains to be written as a stack of jobs.
type writer struct {
	Style
	spaceControl bool // space the operators that are weaker than the comma

	out         strings.Builder
	last        rune       // written; 0 at the start
	afterPrefix *term.Atom // the prefix operator that was written last, if one was
	shortened   bool       // a term has been replaced by an ellipsis
	sharings    int        // left: see share.go
	jobs        []job
	length      int                     // in runes: what is written, and the least that the jobs will add
	inside      map[*term.Compound]bool // for each compound that closes a cycle, whether it is being written
}

type job struct {
	do       action
	operand  bool // the term is the operand of an operator
	priority int16
	reserved int32 // the room that is kept for it, beyond the least
	index    int
	term     term.Term
}

type action uint8

const (
	writeTerm      action = iota
	writeBracket          // the character index
	writeArguments        // of term, from index on
	writeTail             // term is what follows an element of a list
	writeInfix            // the operator and right operand of term
	writePostfix          // the operator of term
	leaveCycle
)

// leastLength is the number of runes that each action writes at least.
var leastLength = [...]int{writeTerm: 1, writeBracket: 1, writeArguments: 1, writeTail: 1, writeInfix: 2, writePostfix: 1, leaveCycle: 0}

func (w *writer) format(t term.Term) string {
	priority := cmp.Or(w.Priority, maxPriority)
	c, ok := term.Deref(t).(*term.Compound)
	if !ok {
		w.atomic(term.Deref(t), priority < argumentPriority)
		return w.out.String()
	}
	if w.Width <= 0 { // otherwise the width ends the walk
		for _, c := range term.Cycles(t) {
			if w.inside == nil {
				w.inside = map[*term.Compound]bool{}
			}
			w.inside[c] = false
		}
	}
	w.jobs = make([]job, 0, 8)
	w.compound(c, priority)
	for len(w.jobs) > 0 {
		j := w.jobs[len(w.jobs)-1]
		w.jobs = w.jobs[:len(w.jobs)-1]
		w.length -= leastLength[j.do] + int(j.reserved)
		if j.reserved > 0 { // What came before may have overrun, by the brackets that it had to close.
			w.Width = max(w.Width, w.length+int(j.reserved)+1)
		}
		w.run(j)
	}
	return w.out.String()
}

func (w *writer) push(j job) {
	w.jobs = append(w.jobs, j)
	w.length += leastLength[j.do] + int(j.reserved)
}

func (w *writer) pushArgument(t term.Term) { w.push(job{term: t, priority: argumentPriority}) }

func (w *writer) pushOperand(t term.Term, priority int) {
	w.push(job{term: t, priority: int16(priority), operand: true})
}

// pushRightOperand brackets a left-associative operand of the same priority,
// which would otherwise be read as having op on its left.
func (w *writer) pushRightOperand(t term.Term, op Op) {
	priority := op.right()
	if c, ok := term.Deref(t).(*term.Compound); ok && priority == op.Priority {
		if inner := w.operatorOf(c); inner.Priority == priority && inner.Kind[0] == 'y' {
			priority--
		}
	}
	w.pushOperand(t, priority)
}

// full reports whether the text is sure to pass the width if anything is added.
func (w *writer) full() bool { return w.Width > 0 && w.length >= w.Width }

func (w *writer) run(j job) {
	t := term.Deref(j.term)
	c, _ := t.(*term.Compound)
	switch j.do {
	case writeTerm:
		if c == nil {
			w.atomic(t, j.operand)
		} else if text := w.standIn(c); text != "" {
			w.token(text)
		} else {
			w.compound(c, int(j.priority))
		}
	case writeBracket:
		w.raw(string(rune(j.index)))
	case writeArguments:
		w.arguments(c, j.index)
	case writeTail:
		w.tail(t)
	case writeInfix:
		w.infix(c, j.reserved > 0)
	case writePostfix:
		w.token(w.atomText(c.Name))
	case leaveCycle:
		w.inside[c] = false
	}
}

// standIn returns what is written in place of c, or "".
func (w *writer) standIn(c *term.Compound) string {
	switch name := w.Named[c]; {
	case name != "":
		return name
	case w.inside[c]:
		return backEdge
	case w.full():
		w.shortened = true
		return ellipsis
	}
	return ""
}

func (w *writer) enter(c *term.Compound) {
	if _, closesCycle := w.inside[c]; closesCycle {
		w.inside[c] = true
		w.push(job{do: leaveCycle, term: c})
	}
}

func (w *writer) compound(c *term.Compound, priority int) {
	w.enter(c)
	if w.NumberVars {
		if name := numberedVariable(c); name != "" {
			w.token(name)
			return
		}
	}
	switch {
	case isCell(c):
		w.token("[")
		w.element(c)
	case !w.IgnoreOps && c.Name == term.Curly && len(c.Args) == 1:
		w.bracket("{", '}')
		w.push(job{term: c.Args[0], priority: maxPriority})
	case w.IgnoreOps || !w.operation(c, priority):
		w.token(w.atomText(c.Name))
		w.raw("(")
		w.arguments(c, 0)
	}
}

func isCell(c *term.Compound) bool { return c != nil && c.Name == term.Dot && len(c.Args) == 2 }

func (w *writer) bracket(opening string, closing rune) {
	w.token(opening)
	w.push(job{do: writeBracket, index: int(closing)})
}

// operatorOf returns the definition under which c is written, or priority 0.
func (w *writer) operatorOf(c *term.Compound) Op {
	r := w.Ops.lookup(c.Name)
	switch {
	case len(c.Args) > 2 || r == &noRoles:
		return Op{}
	case w.Quoted && c.Name != term.Comma && c.Name != term.Bar && QuoteAtom(c.Name.Name) != c.Name.Name:
		return Op{} // a quoted name is never read as an operator
	case len(c.Args) == 2:
		return r.infix
	case r.prefix.Priority > 0:
		return r.prefix
	}
	return r.postfix
}

// operation writes c with an operator, if its name is one.
func (w *writer) operation(c *term.Compound, priority int) bool {
	op := w.operatorOf(c)
	if op.Priority == 0 {
		return false
	}
	if op.Priority > priority {
		w.bracket("(", ')')
	}
	switch {
	case op.Kind[0] == 'f':
		w.token(c.Name.Name)
		w.afterPrefix = c.Name
		if w.spaceControl && op.Priority > commaPriority {
			w.raw(" ")
		}
		w.pushRightOperand(c.Args[0], op)
		return true
	case len(c.Args) == 2:
		j := job{do: writeInfix, term: c}
		if op.Priority >= comparisonPriority { // the two sides of a goal, unlike those of a long sum
			j.reserved = int32(w.reserve(c.Args))
		}
		w.push(j)
	default:
		w.push(job{do: writePostfix, term: c})
	}
	w.pushOperand(c.Args[0], op.left())
	return true
}

func (w *writer) infix(c *term.Compound, hasRoom bool) {
	if !hasRoom && w.Width > 0 && 2*w.length >= w.Width && w.shortened && strings.HasSuffix(w.out.String(), ellipsis) {
		return // the last ellipsis stands for this operand too
	}
	op := w.operatorOf(c)
	switch {
	case c.Name == term.Comma:
		w.comma()
	case w.spaceControl && op.Priority > commaPriority, w.needsSpace(c.Name.Name):
		w.raw(" " + c.Name.Name + " ")
	default:
		w.raw(c.Name.Name)
	}
	w.pushRightOperand(c.Args[1], op)
}

func (w *writer) comma() {
	if w.Spaced || w.SpacedCommas {
		w.raw(", ")
	} else {
		w.raw(",")
	}
}

func (w *writer) arguments(c *term.Compound, i int) {
	if i == len(c.Args) {
		w.raw(")")
		return
	}
	if i > 0 {
		w.comma()
	}
	if w.full() {
		w.raw(ellipsis + ")")
		return
	}
	w.push(job{do: writeArguments, term: c, index: i + 1, reserved: int32(w.reserve(c.Args[i:]))})
	w.pushArgument(c.Args[i])
}

func (w *writer) element(cell *term.Compound) {
	w.push(job{do: writeTail, term: cell.Args[1]})
	w.pushArgument(cell.Args[0])
}

func (w *writer) tail(t term.Term) {
	c, _ := t.(*term.Compound)
	switch {
	case t == term.Nil:
		w.raw("]")
	case w.Width > 0 && w.length+len(",x]") > w.Width && c != nil:
		w.raw("|" + ellipsis + "]")
	case isCell(c) && w.standIn(c) == "":
		w.comma()
		w.enter(c)
		w.element(c)
	default:
		w.raw("|")
		w.push(job{do: writeBracket, index: ']'})
		w.pushArgument(t)
	}
}

// token writes text, after a space if it would otherwise merge with the last token.
func (w *writer) token(text string) {
	if w.needsSpace(text) {
		w.raw(" ")
	}
	w.raw(text)
}

func (w *writer) needsSpace(text string) bool {
	if text == "" || w.last == 0 || text == ellipsis || w.last == '…' {
		return false
	}
	first, _ := utf8.DecodeRuneInString(text)
	before, after := classOf(w.last), classOf(first)
	switch {
	case w.afterPrefix != nil && (first == '(' || first == '{'):
		return true
	case w.afterPrefix == term.Minus && after == digit:
		return true
	case before >= lower:
		return after >= lower || before == digit && first == '\''
	}
	return before == symbol && after == symbol
}

func (w *writer) raw(text string) {
	if text == "" {
		return
	}
	w.out.WriteString(text)
	w.last, _ = utf8.DecodeLastRuneInString(text)
	w.afterPrefix = nil
	if w.Width > 0 {
		w.length += utf8.RuneCountInString(text)
	}
}
