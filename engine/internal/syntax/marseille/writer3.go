package marseille

import (
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
)

func (w *writer) expand3(t term.Term, priority int) []piece {
	if s, ok := t.(term.String); ok {
		return literals("'" + string(s) + "'")
	}
	if value, ok := term.ToRat(t); ok {
		own := primaryPriority
		if value.Sign() < 0 {
			own = sumPriority
		} else if !value.IsInt() {
			own = productPriority
		}
		return bracketed(own < priority, piece{text: w.clip(value.RatString())})
	}
	c, ok := t.(*term.Compound)
	switch {
	case !ok:
		return w.expand2(t, 0)
	case c.Name == term.Dot && len(c.Args) == 2:
		return w.list(c, priority)
	case (c.Name == signature.Node || c.Name == signature.Apply) && len(c.Args) == 2:
		label := piece{term: c.Args[0], priority: primaryPriority}
		if id, ok := term.Deref(label.term).(*term.Atom); ok && id != term.Nil {
			if children, tail := w.cells(c.Args[1], false); tail == term.Nil && len(children) > 0 {
				return append([]piece{label}, joined("(", children, ",", ")")...)
			}
		}
		inner, _, _ := term.Callable(label.term)
		return append(bracketed(inner == signature.Node || inner == signature.Apply, label), joined("[", c.Args[1:], "", "]")...)
	case c.Name == signature.Length && len(c.Args) == 1:
		return joined("|", c.Args, "", "|")
	case c.Name == signature.Not && len(c.Args) == 1:
		return bracketed(notPriority < priority, piece{text: w.sign("~", "¬")}, piece{term: c.Args[0], priority: notPriority})
	case signature.IsNumeric(c) && len(c.Args) == 1:
		return bracketed(sumPriority < priority, piece{text: c.Name.Name}, piece{term: c.Args[0], priority: productPriority})
	}
	if i := slices.IndexFunc(operators, func(op operator) bool { return op.name == c.Name }); i >= 0 && len(c.Args) == 2 {
		return bracketed(operators[i].priority < priority, w.infix(operators[i], c.Args[0], c.Args[1])...)
	}
	return w.call(c)
}

func (w *writer) infix(op operator, a, b term.Term) []piece {
	left, right := piece{term: a, priority: op.priority}, piece{term: b, priority: op.priority + 1}
	if op.right || op.name == signature.Iff { // a chain of equivalences is clearer with its brackets
		left.priority = op.priority + 1
	}
	if op.right {
		right.priority = op.priority
	}
	sign := w.sign(op.ascii, op.sign)
	switch _, quotient := term.Match(a, term.Slash, 2); {
	case op.name == term.Star && term.IsVar(b) && term.Deref(a) != term.Term(term.Int(1)) && (term.IsNumber(a) || quotient):
		left.priority = primaryPriority
		return []piece{left, right}
	case op.priority < concatPriority:
		sign = " " + sign + " "
	}
	return []piece{left, {text: sign}, right}
}

// cells returns the items at the front of a list, up to a cell that has a name
// or as many as can be shown, and what follows them.
func (w *writer) cells(list term.Term, entered bool) (items []term.Term, tail term.Term) {
	for tail = term.Deref(list); w.style.Width == 0 || len(items) <= w.style.Width; entered = false {
		c, ok := tail.(*term.Compound)
		if !ok || c.Name != term.Dot || len(c.Args) != 2 {
			break
		}
		_, named := w.style.Named[c]
		if _, cyclic := w.entered[c]; !entered && (named || cyclic) {
			break
		}
		items, tail = append(items, term.Deref(c.Args[0])), term.Deref(c.Args[1])
	}
	return items, tail
}

func (w *writer) list(c *term.Compound, priority int) []piece {
	items, tail := w.cells(c, true)
	pieces := joined(w.sign("<", "⟨"), items, ",", w.sign(">", "⟩"))
	var text strings.Builder
	if !slices.ContainsFunc(items, func(t term.Term) bool {
		character, ok := t.(term.String)
		text.WriteString(string(character))
		return !ok
	}) {
		pieces = literals(quote(text.String()))
	}
	if tail == term.Nil {
		return pieces
	}
	pieces = append(pieces, piece{text: w.sign(".", "•")}, piece{term: tail, priority: concatPriority})
	return bracketed(concatPriority < priority, pieces...)
}
