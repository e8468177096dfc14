package semantics

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/iterate"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A Description is a set written as a union of pieces.
type Description struct {
	Pieces  []Piece
	Omitted int // how many more pieces there are

	// Listed are the predicates, as name/arity, that have no closed form in a limit. Their
	// atoms are settled one by one, and only those whose arguments have at most Depth.
	Listed []string
	Depth  int

	RangeWords words.Message // what a variable stands for, if a piece has one
}

func (it *Iteration) describe(set iterate.Describer, limit int) (d Description) {
	ranges := false
	for _, primed := range []bool{false, true} {
		for _, a := range it.stages.Axioms {
			if a.Primed != primed {
				continue
			}
			pieces, total := set.Describe(a.Relation, limit)
			d.Omitted += total - len(pieces)
			for _, p := range pieces {
				d.Pieces, ranges = append(d.Pieces, it.theory.piece(p, primed)), ranges || p.Atom.Vars() > len(p.Powers)
			}
		}
	}
	if ranges {
		d.RangeWords = it.stages.Range()
	}
	return d
}

// A Piece is the ground instances of an atom that meet some conditions. Its names
// and terms are in the program's syntax.
type Piece struct {
	Predicate  string
	Primed     bool
	Args       []Tower
	Unless     []Disequation
	Conditions []string // on the counters in the exponents, in ASCII: "n >= 1"

	Indicator string // name/arity
	Atom      string // without its prime, as Prolog reads it: a variable stands for what has a counter
	Ground    bool   // Atom is all that the piece holds

	// Form, in a limit, takes the place of Args: it is the atom and then its conditions, as
	// app([X₁,…,Xₙ],Y,[X₁,…,Xₙ|Y]) and n ≥ 0, or tree(⟨tree⟩) and ⟨tree⟩ ::= leaf | node(⟨tree⟩,⟨tree⟩).
	Form [][]Glyph

	// Rest says that the piece is the primed form of just those atoms that the set lacks.
	Rest bool
}

// A Glyph is a stretch of a closed form.
type Glyph struct {
	Text  string
	Style GlyphStyle
}

// A GlyphStyle says how a [Glyph] is set.
type GlyphStyle string

// The styles.
const (
	CodeGlyph        GlyphStyle = "code" // the program's own syntax
	SignGlyph        GlyphStyle = "sign" // mathematics, in Unicode
	SubscriptGlyph   GlyphStyle = "subscript"
	SuperscriptGlyph GlyphStyle = "superscript"
)

// A Tower is Function applied Exponent times to Base, or Base alone if Exponent is empty.
type Tower struct {
	Function string
	Exponent string // a number, or a sum such as "2n+1"
	Base     string
}

// A Disequation says that two tuples differ, whatever the values of its
// own variables. Those are the ones that begin with an underscore.
type Disequation struct{ Left, Right []Tower }

// A pieceWriter turns the terms of one piece into text.
type pieceWriter struct {
	program *engine.Program
	names   logic.Names
	powers  []herbrand.Power
}

func (t *Theory) piece(p herbrand.Piece, primed bool) Piece {
	w := pieceWriter{t.Program(), make(logic.Names, p.Atom.Vars()), p.Powers}
	for i, v := range p.Atom.Variables() {
		w.names[v.Index()] = logic.Var(i).Export(nil).Name
	}
	out := Piece{Predicate: w.symbol(p.Atom.Symbol()), Primed: primed, Conditions: p.Conditions, Rest: p.Rest, Indicator: p.Atom.Symbol().String()}
	out.Atom, out.Ground = w.term(p.Atom), p.Atom.Vars() == 0
	for _, arg := range p.Atom.Args() {
		out.Args = append(out.Args, w.tower(arg))
	}
	for _, exception := range p.Except {
		out.Unless = append(out.Unless, w.disequation(p.Atom, exception))
	}
	if p.Form == nil {
		return out
	}
	for _, part := range p.Form.Spell(w.program.Format) {
		glyphs := make([]Glyph, len(part))
		for i, g := range part {
			glyphs[i] = Glyph{g.Text, GlyphStyle(g.Style)}
		}
		out.Form = append(out.Form, glyphs)
	}
	return out
}

// disequation says that atom is no instance of exception, which is an instance of it.
func (w pieceWriter) disequation(atom, exception *logic.Term) (d Disequation) {
	exception = exception.Shift(atom.Vars())
	values, _ := logic.Match(atom, exception)
	renaming := make(logic.Subst, exception.Vars())
	var left, right []*logic.Term
	for _, v := range atom.Variables() {
		if value := values.Apply(v); value.IsVar() && renaming[value.Index()] == nil {
			renaming[value.Index()] = v
		} else {
			left, right = append(left, v), append(right, value)
		}
	}
	tuple := renaming.Apply(logic.Tuple(right...))

	w.names = slices.Concat(w.names, make(logic.Names, len(renaming)))
	repeated := 0
	tuple.Replace(func(v *logic.Term) *logic.Term {
		switch name := &w.names[v.Index()]; *name {
		case "":
			*name = "_"
		case "_":
			repeated++
			*name = "_" + strconv.Itoa(repeated)
		}
		return v
	})
	for i, value := range tuple.Args() {
		d.Left, d.Right = append(d.Left, w.tower(left[i])), append(d.Right, w.tower(value))
	}
	return d
}

// tower writes a term, with an exponent if it has a counter or repeats one function many times.
func (w pieceWriter) tower(t *logic.Term) Tower {
	const spelled = 3 // s(s(s(z))) is still easy to read
	base, height := t, 0
	for len(base.Args()) == 1 && base.Symbol() == t.Symbol() {
		base, height = base.Args()[0], height+1
	}
	for _, p := range w.powers {
		if base.IsVar() && base.Index() == p.Var {
			return Tower{w.symbol(p.Function), p.Exponent + strings.Repeat("+"+strconv.Itoa(height), min(height, 1)), w.term(p.Base)}
		}
	}
	if height > spelled {
		return Tower{w.symbol(t.Symbol()), strconv.Itoa(height), w.term(base)}
	}
	return Tower{Base: w.term(t)}
}

func (w pieceWriter) term(t *logic.Term) string { return w.program.Format(t.Export(w.names)) }

func (w pieceWriter) symbol(s logic.Symbol) string {
	return w.term(logic.New(s.Constant()))
}
