package schema

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A Style is how a glyph is set.
type Style string

// The styles.
const (
	Code        Style = "code"
	Sign        Style = "sign"
	Subscript   Style = "subscript"
	Superscript Style = "superscript"
)

// A Glyph is some text in one style.
type Glyph struct {
	Text  string
	Style Style
}

type glyphs = []Glyph

func code(text string) glyphs { return glyphs{{text, Code}} }
func sign(text string) glyphs { return glyphs{{text, Sign}} }

// Spell writes the atom of a form and then each of its conditions. format writes Prolog terms.
func (f Form) Spell(format func(engine.Term) string) [][]Glyph {
	s := speller{format: format}
	parts := [][]Glyph{s.atom(f.Atom, "", nil)}
	if Has(f.Term(), IsRepeat) {
		parts = append(parts, sign("n ≥ 0"))
	}
	for _, goal := range f.Given {
		parts = append(parts, s.goal(goal, ""))
	}
	for _, goal := range f.Each {
		parts = append(parts, slices.Concat(sign("∀i "), s.goal(goal, "i")))
	}
	if len(f.Rules) > 0 {
		parts = append(parts, slices.Concat(s.term(Nonterminal(f.Atom.Symbol()), ""), sign(" ::= "), s.terms(f.Rules, "", sign(" | "))))
	}
	return parts
}

// A speller has the program's own writer lay out each term. What that cannot write
// goes in as a variable whose name is a gap, and is filled in afterwards.
type speller struct {
	format               func(engine.Term) string
	variables, functions []*logic.Term
	gaps                 []glyphs
}

// gapMark surrounds the number of a gap. No written atom holds it unescaped.
const gapMark = "\x00"

func (s *speller) gap(parts ...glyphs) engine.Term {
	s.gaps = append(s.gaps, slices.Concat(parts...))
	return engine.Term{Kind: engine.Variable, Name: gapMark + strconv.Itoa(len(s.gaps)-1) + gapMark}
}

func (s *speller) write(t engine.Term) (out glyphs) {
	for i, part := range strings.Split(s.format(t), gapMark) {
		if n, err := strconv.Atoi(part); i%2 == 1 && err == nil {
			out = append(out, s.gaps[n]...)
		} else if part != "" {
			out = append(out, Glyph{part, Code})
		}
	}
	return out
}

// name gives the variables and elements letters in order of appearance.
func (s *speller) name(t *logic.Term, function bool) string {
	named, letters := &s.variables, "XYZUVWABCDE"
	if function || slices.ContainsFunc(s.functions, t.Equal) {
		named, letters = &s.functions, "FGH"
	}
	n := slices.IndexFunc(*named, t.Equal)
	if n < 0 {
		n, *named = len(*named), append(*named, t)
	}
	return string(letters[n%len(letters)]) + strings.Repeat("0", n/len(letters))
}

// export converts a term. Its elements get an index, and filling gives what is in its hole.
func (s *speller) export(t *logic.Term, index string, filling func() engine.Term) engine.Term {
	switch args := t.Args(); {
	case t.IsVar():
		return s.gap(code(s.name(t, false)))
	case t.Equal(Hole):
		return filling()
	case t.Equal(Anything):
		return s.gap(code("_"))
	case t.Symbol() == Varies:
		return s.gap(code(s.name(t, false)), glyphs{{index, Subscript}})
	case t.Symbol() == Derives:
		return s.gap(sign("⟨"), s.term(args[0], ""), sign("⟩"))
	case t.Symbol() == Applies:
		return s.gap(code(s.name(args[0], true)), glyphs{{index, Subscript}}, bracketed(s.write(s.export(args[1], index, filling))))
	case IsRepeat(t):
		return s.repeat(t)
	}
	out := engine.Term{Kind: t.Symbol().Kind(), Name: t.Symbol().Name()}
	for _, arg := range t.Args() {
		out.Args = append(out.Args, s.export(arg, index, filling))
	}
	return out
}

// repeat writes fⁿ(T), [X₁,…,Xₙ|T] or g(X₁,…g(Xₙ,T)…).
func (s *speller) repeat(t *logic.Term) engine.Term {
	context, tail := t.Args()[1], t.Args()[2]
	if chain := Chain(context); chain != nil {
		var functions []*logic.Term
		for _, f := range chain {
			functions = append(functions, logic.New(f.Constant()))
		}
		power := s.terms(functions, "", sign("∘"))
		if len(chain) > 1 {
			power = bracketed(power)
		}
		return s.gap(power, glyphs{{"n", Superscript}}, bracketed(s.term(tail, "")))
	}
	first, last := "1", "n"
	if t.Symbol() == Backwards {
		first, last = last, first
	}
	return s.export(context, first, func() engine.Term {
		rest := s.export(context, last, func() engine.Term { return s.export(tail, "", nil) })
		if isListContext(context) {
			return engine.Term{Name: cons.Name(), Args: []engine.Term{s.gap(sign("…")), rest}}
		}
		inner := slices.Concat(sign("…"), s.write(rest), sign("…"))
		if !strings.ContainsFunc(context.Symbol().Name(), unicode.IsLetter) { // it may be an operator
			inner = bracketed(inner)
		}
		return s.gap(inner)
	})
}

var cons = logic.Functor(".", 2)

func isListContext(t *logic.Term) bool {
	for t.Symbol() == cons {
		t = t.Args()[1]
	}
	return t.Equal(Hole)
}

func bracketed(inner glyphs) glyphs { return slices.Concat(code("("), inner, code(")")) }

func (s *speller) term(t *logic.Term, index string) glyphs { return s.write(s.export(t, index, nil)) }

func (s *speller) terms(terms []*logic.Term, index string, separator glyphs) (out glyphs) {
	for i, t := range terms {
		if i > 0 {
			out = append(out, separator...)
		}
		out = append(out, s.term(t, index)...)
	}
	return out
}

func (s *speller) tuple(t *logic.Term, index string) glyphs {
	if len(t.Args()) == 1 {
		return s.term(t.Args()[0], index)
	}
	return bracketed(s.terms(t.Args(), index, code(",")))
}

func (s *speller) atom(t *logic.Term, index string, prime glyphs) glyphs {
	name := slices.Concat(s.term(logic.New(t.Symbol().Constant()), ""), prime)
	if len(t.Args()) == 0 {
		return name
	}
	return slices.Concat(name, bracketed(s.terms(t.Args(), index, code(","))))
}

func (s *speller) goal(goal *logic.Term, index string) glyphs {
	equals, prime := sign(" = "), glyphs(nil)
	if goal.Symbol() == logic.Not {
		goal, equals, prime = goal.Args()[0], sign(" ≠ "), sign("′")
	}
	switch goal.Symbol() {
	case logic.Equals:
		return s.terms(goal.Args(), index, equals)
	case Chooses:
		out, separator := s.tuple(goal.Args()[0], index), sign(" ∈ {")
		for _, value := range goal.Args()[1].Args() {
			out, separator = slices.Concat(out, separator, s.tuple(value, "")), code(",")
		}
		return append(out, sign("}")...)
	}
	return s.atom(goal, index, prime)
}
