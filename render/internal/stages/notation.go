// Package stages writes the iterates of an operator.
//
// A [Notation] spells ordinals and symbolic sets (notation.go). With it, text.go
// lists one iteration, table.go sets several side by side in Markdown or LaTeX,
// and json.go writes data.
package stages

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/text"
	"github.com/lucarne-lp/lucarne/semantics"
)

// maxDisequations is how many of a piece's disequations are spelled out.
const maxDisequations = 12

// A Notation is a way to spell sets. Its methods return text that is ready for its medium.
type Notation struct {
	words words.Printer

	differs string

	sign      func(words.Sign) string
	term      func(string) string // escapes the user's text
	index     func(string) string
	exponent  func(string) string
	condition func(string) string
	formula   func(string) string // encloses one
}

func same(s string) string { return s }

// Plain returns the notation for a terminal.
func Plain(p words.Printer) Notation {
	n := Notation{words: p, differs: p.Sign(" ≠ "), sign: p.Sign, term: text.Line, index: func(i string) string { return "_" + i }, exponent: caret, condition: same, formula: same}
	if !p.ASCII {
		n.index = strings.NewReplacer("1", "₁", "n", "ₙ", "i", "ᵢ").Replace
		n.exponent, n.condition = superscript, strings.NewReplacer(">=", "≥", "<=", "≤", "=<", "≤", "!=", "≠", `\=`, "≠").Replace
	}
	return n
}

func caret(exponent string) string {
	if len(exponent) == 1 || strings.Trim(exponent, "0123456789") == "" {
		return "^" + exponent
	}
	return "^(" + exponent + ")"
}

func superscript(exponent string) string {
	const low = "0123456789+-nmkijlpr"
	high := []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿᵐᵏⁱʲˡᵖʳ")
	var b strings.Builder
	for i, r := range exponent {
		at := strings.IndexRune(low, r)
		if at < 0 || at < 10 && i > 0 && exponent[i-1] >= 'a' { // n1 is not n¹
			return caret(exponent)
		}
		b.WriteRune(high[at])
	}
	return b.String()
}

// math spells a sign that stands by itself.
func (n Notation) math(s words.Sign) string { return n.formula(strings.TrimSpace(n.sign(s))) }

// iteration names the stages of a table: T_δ↑.
func (n Notation) iteration(t semantics.StageTable) string {
	if t.Down {
		return n.math(t.Operator.Sign() + "↓")
	}
	return n.math(t.Operator.Sign() + "↑")
}

func (n Notation) stage(t semantics.StageTable, o semantics.Ordinal) string {
	return n.math(t.Operator.StageSign(t.Down, o))
}

// Pieces spells each piece of a set, then how many were left out. It spells the empty set too.
func (n Notation) Pieces(d semantics.Description) []string {
	var pieces []string
	for _, p := range d.Pieces {
		pieces = append(pieces, n.piece(p, d))
	}
	if d.Omitted > 0 {
		pieces = append(pieces, n.words.Text(words.Count(d.Omitted, "%[2]s %[1]d more piece", "%[2]s %[1]d more pieces", n.math(words.Ellipsis))))
	}
	if len(d.Listed) > 0 {
		var listed []string
		for _, p := range d.Listed {
			listed = append(listed, n.formula(n.term(p)))
		}
		pieces = append(pieces, n.words.Text(words.New("%s (%s only to depth %d)", n.math(words.Ellipsis), words.And(listed...), d.Depth)))
	}
	if len(pieces) == 0 {
		return []string{n.math("∅")}
	}
	return pieces
}

func (n Notation) piece(p semantics.Piece, d semantics.Description) string {
	if len(p.Unless) <= maxDisequations {
		return n.wholePiece(p, d)
	}
	more := len(p.Unless) - maxDisequations
	p.Unless = p.Unless[:maxDisequations]
	return n.words.Text(words.List[any](n.wholePiece(p, d), words.Count(more, "%[2]s %[1]d more exception", "%[2]s %[1]d more exceptions", n.math(words.Ellipsis))))
}

func (n Notation) wholePiece(p semantics.Piece, d semantics.Description) string {
	if p.Form != nil {
		return n.form(p.Form)
	}
	atom := n.term(p.Predicate)
	if p.Primed {
		atom += n.sign("′")
	}
	if len(p.Args) > 0 {
		atom += "(" + n.towers(p.Args) + ")"
	}
	switch {
	case p.Rest && slices.Contains(d.Listed, p.Indicator):
		return n.words.Text(words.New("%s for all other arguments to depth %d", n.formula(atom), d.Depth))
	case p.Rest:
		return n.words.Text(words.New("%s for all other arguments", n.formula(atom)))
	}
	parts := []string{n.formula(atom)}
	for _, d := range p.Unless {
		left, right := n.towers(d.Left), n.towers(d.Right)
		if len(d.Left) != 1 {
			left, right = "("+left+")", "("+right+")"
		}
		parts = append(parts, n.formula(left+n.differs+right))
	}
	for _, c := range p.Conditions {
		parts = append(parts, n.formula(n.condition(c)))
	}
	return strings.Join(parts, ", ")
}

func (n Notation) form(parts [][]semantics.Glyph) string {
	spell := map[semantics.GlyphStyle]func(string) string{
		semantics.CodeGlyph: n.term, semantics.SubscriptGlyph: n.index, semantics.SuperscriptGlyph: n.exponent,
		semantics.SignGlyph: func(s string) string { return n.sign(words.Sign(s)) },
	}
	formulas := make([]string, len(parts))
	for i, part := range parts {
		var b strings.Builder
		for _, g := range part {
			b.WriteString(spell[g.Style](g.Text))
		}
		formulas[i] = n.formula(b.String())
	}
	return strings.Join(formulas, ", ")
}

func (n Notation) towers(towers []semantics.Tower) string {
	parts := make([]string, len(towers))
	for i, t := range towers {
		parts[i] = n.term(t.Base)
		if t.Exponent != "" {
			parts[i] = n.term(t.Function) + n.exponent(t.Exponent) + "(" + parts[i] + ")"
		}
	}
	return strings.Join(parts, ",")
}

// change returns the label and the pieces of what a stage changes, or no label if it changes nothing.
func (n Notation) change(t semantics.StageTable, r semantics.StageRow) (label string, pieces []string) {
	switch {
	case len(r.Change.Pieces)+r.Change.Omitted == 0:
		return "", nil
	case t.Down:
		return n.words.Text(words.New("gone")), n.Pieces(r.Change)
	case r.Ordinal == semantics.Ordinal{Finite: 1}:
		return n.words.Text(words.New("new")), []string{n.words.Text(words.New("all of it"))}
	}
	return n.words.Text(words.New("new")), n.Pieces(r.Change)
}

// conclusion says where an iteration ends.
func (n Notation) conclusion(t semantics.StageTable) words.Message {
	switch {
	case t.FixedAtOmega:
		return words.New("%s is a fixpoint. The closure ordinal is undetermined: an earlier stage may be one too.", n.stage(t, semantics.Ordinal{Omegas: 1}))
	case t.Closure == nil:
		return words.New("The closure ordinal of %s is undetermined: no stage is proved to be the first fixpoint.", n.iteration(t))
	case t.Down:
		return words.New("%s is the greatest fixpoint: the closure ordinal is %s.", n.stage(t, *t.Closure), n.math(t.Closure.Sign()))
	}
	return words.New("%s is the least fixpoint: the closure ordinal is %s.", n.stage(t, *t.Closure), n.math(t.Closure.Sign()))
}

// Legend says what the variables and the lists of some descriptions stand for.
func Legend(descriptions ...semantics.Description) words.Message {
	var ranges, listed words.Message
	for _, d := range descriptions {
		if ranges = cmp.Or(ranges, d.RangeWords); len(d.Listed) > 0 {
			listed = words.New("Where a limit has no closed form, its atoms are settled one by one, to the depth given.")
		}
	}
	return words.Lines(ranges, listed)
}

func legend(rows []semantics.StageRow) words.Message {
	var all []semantics.Description
	for _, r := range rows {
		all = append(all, r.Set, r.Change)
	}
	return Legend(all...)
}

func note(t semantics.StageTable) words.Message { return cmp.Or(t.NoteWords, words.Verbatim(t.Note)) }

func isFixpoint(t semantics.StageTable, r semantics.StageRow) bool {
	return r.Proved && (t.Closure != nil && t.Closure.Compare(r.Ordinal) <= 0 || t.FixedAtOmega && r.Ordinal.Omegas > 0)
}
