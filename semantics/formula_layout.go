package semantics

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"
)

// A Notation says how to write formulas.
type Notation struct {
	Signs map[Connective]string // that of Atomic is the prime; a quantifier's comes before each variable
	Term  func(string) string   // writes a name or a term
	Width func(string) int      // measures a piece of the result, in columns
}

// UnicodeNotation returns the notation of the textbooks.
func UnicodeNotation() Notation {
	return plainNotation(map[Connective]string{
		Truth: "true", Falsity: "false", Atomic: "′", Negation: "¬", Equality: "=", Disequality: "≠", Conjunction: "∧", Disjunction: "∨",
		Existential: "∃", Universal: "∀", Implication: "⇐", Equivalence: "⇔",
	})
}

// ASCIINotation returns a notation whose signs are ASCII.
func ASCIINotation() Notation {
	return plainNotation(map[Connective]string{
		Truth: "true", Falsity: "false", Atomic: "'", Negation: "not ", Equality: "=", Disequality: `\=`, Conjunction: "&", Disjunction: "|",
		Existential: "exists ", Universal: "forall ", Implication: "<=", Equivalence: "<=>",
	})
}

func plainNotation(signs map[Connective]string) Notation {
	return Notation{Signs: signs, Term: func(s string) string { return s }, Width: utf8.RuneCountInString}
}

// String writes the formula on one line, in Unicode.
func (f Formula) String() string { return UnicodeNotation().Line(f) }

// Line writes a formula on one line. Brackets enclose the scope of a quantifier,
// and a conjunction in a disjunction or the reverse.
func (n Notation) Line(f Formula) string {
	sign := n.Signs[f.Connective]
	var pieces []string
	for _, t := range f.Terms {
		pieces = append(pieces, n.Term(t))
	}
	for _, part := range f.Parts {
		before, after := brackets(f, part)
		pieces = append(pieces, before+n.Line(part)+after)
	}
	switch f.Connective {
	case Truth, Falsity:
		return sign
	case Negation:
		return cmp.Or(sign, "¬") + pieces[0]
	case Atomic:
		name := n.Term(f.Predicate)
		if f.Primed {
			name += sign
		}
		if len(pieces) == 0 {
			return name
		}
		return name + "(" + strings.Join(pieces, ",") + ")"
	default:
		return n.quantifiers(f) + strings.Join(pieces, " "+sign+" ")
	}
}

// Lines writes a formula within a width, as far as its terms allow. It breaks
// before a connective, outermost first, and indents each line to show its scope.
func (n Notation) Lines(f Formula, width int) []string {
	line := n.Line(f)
	if n.Width(line) <= width || f.isLiteral() {
		return []string{line}
	}
	sign := n.Signs[f.Connective] + " "
	switch {
	case len(f.Variables) > 0:
		prefix := n.quantifiers(f)
		if n.Width(prefix) <= width/4 {
			return n.operand(prefix, f, f.Parts[0], width)
		}
		return slices.Concat([]string{strings.TrimSpace(prefix)}, n.operand("  ", f, f.Parts[0], width))
	case f.Connective == Implication || f.Connective == Equivalence:
		return slices.Concat([]string{n.Line(f.Parts[0]) + " " + n.Signs[f.Connective]}, n.operand("    ", f, f.Parts[1], width))
	}
	lines := n.operand("", f, f.Parts[0], width)
	for i, part := range f.Parts[1:] {
		next, last := n.operand(sign, f, part, width), &lines[len(lines)-1]
		if f.Parts[i].isLiteral() && part.isLiteral() && n.Width(*last+" "+next[0]) <= width {
			*last += " " + next[0] // Atoms and equations may share a line.
		} else {
			lines = append(lines, next...)
		}
	}
	return lines
}

// operand writes a part of f after a prefix, under whose end its other lines hang.
func (n Notation) operand(prefix string, f, part Formula, width int) []string {
	before, after := brackets(f, part)
	prefix += before
	indent := n.Width(prefix)
	lines := n.Lines(part, width-indent-len(after))
	for i := range lines {
		lines[i], prefix = prefix+lines[i], strings.Repeat(" ", indent)
	}
	lines[len(lines)-1] += after
	return lines
}

func (n Notation) quantifiers(f Formula) string {
	var b strings.Builder
	for _, v := range f.Variables {
		b.WriteString(n.Signs[f.Connective] + n.Term(v) + " ")
	}
	return b.String()
}

func (f Formula) isLiteral() bool { return len(f.Parts) == 0 || f.Connective == Negation }

func brackets(f, part Formula) (before, after string) {
	junction := func(f Formula) bool { return f.Connective == Conjunction || f.Connective == Disjunction }
	if junction(f) && junction(part) || len(f.Variables) > 0 && part.Connective != Atomic && part.Connective != Negation {
		return "(", ")"
	}
	return "", ""
}
