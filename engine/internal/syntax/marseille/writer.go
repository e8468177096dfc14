package marseille

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
)

// WorldMark ends the visible part of an identifier's name. What follows tells
// apart the identifiers of different worlds.
const WorldMark = "\x00"

// A Notation is a way to write terms.
type Notation struct {
	Language Language
	Paper    bool // Prolog III's signs as the paper prints them, rather than in ASCII
}

// A piece is text or, if it has a term, that term in a context of some priority.
type piece struct {
	text     string
	term     term.Term
	priority int
	ends     *term.Var // whose definition ends here
}

type writer struct {
	Notation
	style   syntax.Style
	out     strings.Builder
	runes   int
	entered map[*term.Compound]bool // of the compounds that close a cycle and have no name
	open    map[*term.Var]bool      // the definitions that are being written, which may lead back to themselves
}

// Format writes a tree, a goal, a constraint, a rule or a query. Of the style it
// uses Width, VarName, Defined and Named.
func (n Notation) Format(t term.Term, style syntax.Style) string {
	w := writer{Notation: n, style: style}
	if style.Width == 0 && len(style.Named) == 0 {
		w.entered = map[*term.Compound]bool{}
		w.noteCycles(t)
	}
	root, elided := true, false
	for stack := []piece{{term: t}}; len(stack) > 0; root = false {
		p := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		delete(w.open, p.ends)
		switch full := style.Width > 0 && w.runes >= style.Width; {
		case p.term == nil && (!elided || strings.ContainsAny(p.text, ")>⟩]}")):
			w.put(p.text)
		case elided:
		case full:
			w.put("…")
			elided = true
		default:
			pieces := w.expand(term.Deref(p.term), p.priority, root)
			slices.Reverse(pieces)
			stack = append(stack, pieces...)
			if style.Width > 0 && len(stack) > 64*style.Width {
				w.runes = style.Width // a cycle through first arguments writes nothing
			}
		}
	}
	return w.out.String()
}

func (w *writer) noteCycles(t term.Term) {
	if w.entered == nil {
		return
	}
	for _, c := range term.Cycles(t) {
		if _, known := w.entered[c]; !known {
			w.entered[c] = false
		}
	}
}

func (w *writer) put(text string) {
	if s := w.out.String(); w.Language == PrologIII && isDigit(text, 0) && len(s) > 1 && s[len(s)-1] == '.' && isDigit(s, len(s)-2) {
		text = " " + text // or the concatenation would look like a decimal number
	}
	w.out.WriteString(text)
	w.runes += utf8.RuneCountInString(text)
}

func literals(texts ...string) (pieces []piece) {
	for _, text := range texts {
		pieces = append(pieces, piece{text: text})
	}
	return pieces
}

// joined returns open, the terms with a separator between them, and close.
func joined(open string, terms []term.Term, separator, closing string) []piece {
	pieces := literals(open)
	for i, t := range terms {
		if i > 0 {
			pieces = append(pieces, piece{text: separator})
		}
		pieces = append(pieces, piece{term: t})
	}
	return append(pieces, piece{text: closing})
}

func bracketed(when bool, pieces ...piece) []piece {
	if !when {
		return pieces
	}
	return slices.Concat(literals("("), pieces, literals(")"))
}

// nameOf returns what stands for a compound that must not be written out again.
func (w *writer) nameOf(c *term.Compound) (string, bool) {
	if name, ok := w.style.Named[c]; ok {
		return name, true
	}
	again, cyclic := w.entered[c]
	if cyclic {
		w.entered[c] = true
	}
	return "…", again
}

func (w *writer) expand(t term.Term, priority int, root bool) []piece {
	switch t := t.(type) {
	case *term.Var:
		if value, ok := w.style.Defined[t]; ok && !w.open[t] {
			if w.open == nil {
				w.open = map[*term.Var]bool{}
			}
			w.open[t] = true
			w.noteCycles(value)
			return []piece{{term: value, priority: priority}, {ends: t}}
		}
		if w.style.VarName != nil && w.style.VarName(t) != "" {
			return literals(w.style.VarName(t))
		}
		return literals("v" + strconv.FormatInt(t.ID, 10))
	case *term.Atom:
		return literals(w.identifier(t))
	case *term.Compound:
		if name, ok := w.nameOf(t); ok && !root {
			return literals(name)
		}
		if pieces := w.statement(t); pieces != nil {
			return pieces
		}
	}
	if w.Language == PrologII {
		return w.expand2(t, priority)
	}
	return w.expand3(t, priority)
}

func (w *writer) identifier(a *term.Atom) string {
	switch {
	case a == term.Cut:
		return "/"
	case a == term.Nil && w.Language == PrologIII:
		return w.sign("<>", "⟨⟩")
	}
	name, _, _ := strings.Cut(a.Name, WorldMark)
	return name
}

func (w *writer) sign(ascii, paper string) string {
	if w.Paper {
		return paper
	}
	return ascii
}

// statement writes the functors of rules, and returns nil for any other.
func (w *writer) statement(c *term.Compound) []piece {
	list := func(i int) []term.Term {
		items, _ := term.Items(c.Args[i])
		return items
	}
	body := func(goals, constraints []term.Term, comma bool) []piece {
		pieces := joined("", goals, " ", "")
		if len(constraints) == 0 {
			return pieces
		}
		if comma {
			pieces = append(pieces, piece{text: ", "})
		}
		return append(pieces, joined("{", constraints, ", ", "}")...)
	}
	switch {
	case c.Name == Rule && len(c.Args) == 3:
		arrow := w.sign(" ->", " →")
		if len(list(1)) > 0 {
			arrow += " "
		}
		return slices.Concat([]piece{{term: c.Args[0]}, {text: arrow}}, body(list(1), list(2), true), literals(";"))
	case c.Name == Query && len(c.Args) == 2:
		return body(list(0), list(1), len(list(0)) > 0)
	case c.Name == System && len(c.Args) == 2:
		return joined("{", list(0), ", ", "}")
	case c.Name == term.Comma:
		return joined("", c.Args, " ", "")
	case len(c.Args) == 1 && (c.Name == Solve || len(c.Name.Name) > 3 && c.Name.Name[0] == '<'):
		return []piece{{term: c.Args[0]}}
	}
	return nil
}

// call writes a goal, or any compound that is not the language's own.
func (w *writer) call(c *term.Compound) []piece {
	return joined(w.identifier(c.Name)+"(", c.Args, ",", ")")
}

func quote(s string) string { return `"` + strings.ReplaceAll(s, `"`, `""`) + `"` }

// clip shortens a text that would by itself pass the width.
func (w *writer) clip(s string) string {
	if width := w.style.Width; width > 0 && utf8.RuneCountInString(s) > width {
		return string([]rune(s)[:width]) + "…"
	}
	return s
}

// The contexts of a Prolog II term.
const (
	leftOfPoint = 1 + iota // a pair needs brackets
	facingTuple            // a tuple is written as one, like the other side of its inequation
)

// isCall reports whether t is a tuple that can be written f(x).
func isCall(t term.Term) bool {
	c, ok := term.Deref(t).(*term.Compound)
	if !ok || c.Name != Tuple || len(c.Args) < 2 {
		return false
	}
	id, ok := term.Deref(c.Args[0]).(*term.Atom)
	return ok && id != Tuple
}

// isRow reports whether t is a tuple that begins with a variable.
func isRow(t term.Term) bool {
	c, ok := term.Deref(t).(*term.Compound)
	return ok && c.Name == Tuple && term.IsVar(c.Args[0])
}

func (w *writer) expand2(t term.Term, priority int) []piece {
	c, compound := t.(*term.Compound)
	switch value := t.(type) {
	case term.String:
		return literals(quote(w.clip(string(value))))
	case term.Float:
		mantissa, exponent, scaled := strings.Cut(strconv.FormatFloat(float64(value), 'g', -1, 64), "e")
		if value >= 0 {
			mantissa = "+" + mantissa
		}
		if !strings.Contains(mantissa, ".") {
			mantissa += ".0"
		}
		if scaled {
			mantissa += "e" + exponent
		}
		return literals(mantissa)
	}
	switch {
	case !compound:
		return literals(w.clip(syntax.Format(t, syntax.Style{})))
	case c.Name == term.Dot && len(c.Args) == 2:
		return bracketed(priority == leftOfPoint, piece{term: c.Args[0], priority: leftOfPoint}, piece{text: "."}, piece{term: c.Args[1]})
	case len(c.Args) == 2 && c.Name == signature.Differ && (isRow(c.Args[0]) || isRow(c.Args[1])):
		return []piece{{term: c.Args[0], priority: facingTuple}, {text: signature.Differ.Name}, {term: c.Args[1], priority: facingTuple}}
	case len(c.Args) == 2 && (c.Name == term.Equals || c.Name == signature.Differ || c.Name == term.Slash):
		return joined("", c.Args, c.Name.Name, "")
	case c.Name != Tuple:
		return w.call(c)
	}
	if isCall(c) && priority != facingTuple {
		return joined(w.identifier(term.Deref(c.Args[0]).(*term.Atom))+"(", c.Args[1:], ",", ")")
	}
	return joined("<", c.Args, ",", ">")
}
