// Package atomset reads the sets of atoms that users type, in the notation in which stages are printed.
//
// [Read] gives a [Pattern] for each atom, with its prime and the disequations that follow it.
// [Definition] makes axioms of the patterns, and so a set of any kind.
package atomset

import (
	"errors"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A Pattern is the ground instances of an atom, primed or not, that meet some disequations.
type Pattern struct {
	Atom   *logic.Term
	Primed bool
	Names  logic.Names // the variables of Atom come first

	// Unless holds pairs of tuples that must differ, whatever the values of the variables outside Atom.
	Unless [][2]*logic.Term
}

var nothing = words.NewVocabulary(words.Spellings("none"), words.Spellings("empty"))

// Read reads atoms, each followed by any disequations on its variables, as in
// {p(a), q'(X), X \= a}. The braces are optional, and so is a lead such as "T_β↑2 =".
func Read(p *engine.Program, text string) (set []Pattern, err error) {
	text = strings.TrimSuffix(strings.TrimSpace(stageName.ReplaceAllString(text, "")), ".")
	if strings.HasPrefix(text, "{") && strings.HasSuffix(text, "}") {
		text = text[1 : len(text)-1]
	} else if word := nothing.English(text); (word == "none" || word == "empty") && p.KindOf(text, 0) == engine.Undefined {
		return nil, nil
	}
	for _, item := range Split(text) {
		switch sides := splitAt(item, `\=`, "≠"); {
		case item == "∅":
		case len(sides) == 1:
			var pattern Pattern
			pattern, err = ReadAtom(p, item)
			set = append(set, pattern)
		case len(sides) > 2 || len(set) == 0:
			err = words.Errorf("in %s, a disequation has two sides and follows its atom, as in `p(X), X \\= a`", Quote(item))
		default:
			err = set[len(set)-1].exclude(p, item, sides)
		}
		if err != nil {
			return nil, err
		}
	}
	return set, nil
}

// ReadAtom reads one atom, primed or not, in which s³(z) or s^3(z) stands for s(s(s(z))).
func ReadAtom(p *engine.Program, text string) (pattern Pattern, err error) {
	plain, primed := cutPrime(strings.TrimSpace(text))
	parsed, err := parse(p, spacedName.ReplaceAllString(plain, "$1("))
	if err != nil {
		return pattern, err
	}
	if parsed.Kind != engine.Functor {
		return pattern, words.Errorf("%s does not begin with the name of a predicate", Quote(text))
	}
	pattern.Atom, pattern.Primed = logic.Import(parsed, &pattern.Names), primed
	return pattern, nil
}

// parse reads a term with exponents. Its error quotes the text at which reading stopped.
func parse(p *engine.Program, text string) (engine.Term, error) {
	expanded, err := expandPowers(text)
	if err != nil {
		return engine.Term{}, err
	}
	t, err := p.Parse(expanded)
	d, ok := errors.AsType[engine.Diagnostic](err)
	if !ok {
		return t, err
	}
	line := []rune(d.SourceLine)
	if rest := string(line[min(max(d.Column-1, 0), len(line)):]); strings.Trim(rest, " }") != "" {
		return t, words.Errorf("at %s, %s", Quote(rest), d.Message)
	}
	return t, words.Errorf("at the end of %s, %s", Quote(text), d.Message)
}

// exclude adds a disequation between two terms, or two tuples in parentheses.
// A variable that begins with an underscore belongs to its side alone.
func (pattern *Pattern) exclude(p *engine.Program, item string, sides []string) error {
	var tuples [2]*logic.Term
	for i, side := range sides {
		if !strings.HasPrefix(side, "(") || !strings.HasSuffix(side, ")") {
			side = "(" + side + ")"
		}
		parsed, err := parse(p, "tuple"+side)
		if err != nil || parsed.Name != "tuple" {
			return words.Errorf("in %s, a side is not a term or a tuple of terms", Quote(item))
		}
		names := slices.Clone(pattern.Names)
		for v, name := range names {
			if strings.HasPrefix(name, "_") {
				names[v] = ""
			}
		}
		tuples[i] = logic.Import(parsed, &names)
		pattern.Names = append(pattern.Names, names[len(pattern.Names):]...)
	}
	ofAtom := func(v *logic.Term) bool { return v.Index() < pattern.Atom.Vars() }
	switch {
	case tuples[0].Symbol() != tuples[1].Symbol():
		return words.Errorf("in %s, the two tuples differ in length", Quote(item))
	case !slices.ContainsFunc(logic.Tuple(tuples[:]...).Variables(), ofAtom):
		return words.Errorf("%s has no variable of the atom before it", Quote(item))
	}
	pattern.Unless = append(pattern.Unless, tuples)
	return nil
}

// Terms returns the arguments of the atom and the terms of the disequations.
func (pattern Pattern) Terms() []*logic.Term {
	terms := pattern.Atom.Args()
	for _, sides := range pattern.Unless {
		terms = slices.Concat(terms, sides[0].Args(), sides[1].Args())
	}
	return terms
}

// Covers reports whether a ground atom is one of the pattern's instances.
func (pattern Pattern) Covers(atom *logic.Term) bool {
	values, ok := logic.Match(pattern.Atom, atom)
	return ok && !slices.ContainsFunc(pattern.Unless, func(sides [2]*logic.Term) bool {
		_, outcome := logic.Unify(values.Apply(sides[0]), values.Apply(sides[1]))
		return outcome == logic.Unified
	})
}

// Definition returns axioms whose operator, applied to any set, gives the union of the patterns.
func Definition(patterns []Pattern) (axioms []axiom.Axiom) {
	for _, p := range patterns {
		relation := axiom.Relation{Predicate: p.Atom.Symbol(), Primed: p.Primed}
		i := slices.IndexFunc(axioms, func(a axiom.Axiom) bool { return a.Relation == relation })
		if i < 0 {
			i = len(axioms)
			axioms = append(axioms, axiom.Axiom{Relation: relation, Body: axiom.Join(axiom.Or), Names: make(logic.Names, len(p.Atom.Args()))})
		}
		a := &axioms[i]
		a.Body.Parts, a.Names = append(a.Body.Parts, p.formula(len(a.Names))), append(a.Names, p.Names...)
	}
	return axioms
}

// formula says that x1, ..., xn are an instance of the pattern, whose variables it numbers from first.
func (pattern Pattern) formula(first int) axiom.Formula {
	vars := make([]int, len(pattern.Names))
	for i := range vars {
		vars[i] = first + i
	}
	var parts []axiom.Formula
	for i, arg := range pattern.Atom.Shift(first).Args() {
		parts = append(parts, axiom.Formula{Connective: axiom.Equal, Left: logic.Var(i), Right: arg})
	}
	for _, sides := range pattern.Unless {
		var cases []axiom.Formula
		for i, left := range sides[0].Args() {
			cases = append(cases, axiom.Formula{Connective: axiom.Differ, Left: left.Shift(first), Right: sides[1].Args()[i].Shift(first)})
		}
		parts = append(parts, axiom.Quantify(axiom.ForAll, vars[pattern.Atom.Vars():], axiom.Join(axiom.Or, cases...)))
	}
	return axiom.Quantify(axiom.Exists, vars[:pattern.Atom.Vars()], axiom.Join(axiom.And, parts...))
}
