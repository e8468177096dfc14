package iterate

import (
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// ErrNotMonotone is wrapped by the refusal of T_β for a program that negates an atom.
var ErrNotMonotone = words.Errorf("T_β is not monotone, and its stages need not grow")

// monotone explains why T_β cannot be iterated, if it cannot.
func (t *Theory) monotone() error {
	for c := range t.Program.All() {
		for atom, negated := range logic.Calls(c.Body...) {
			if !negated {
				continue
			}
			return words.Errorf("%s negates %s, so %s.\n%s", logic.Place(c.Source), words.Term(t.Source.Format(atom, writtenNames(c))), ErrNotMonotone,
				words.Lines(t.loss(c), t.strata(), words.New("T_δ is defined for this program: it is Fitting's operator.")))
		}
	}
	return nil
}

// loss gives an instance of a clause that applies to a set and not to a larger one, if it finds one.
func (t *Theory) loss(c logic.Clause) words.Message {
	constants := t.Signature.Terms(0)
	for shift := range min(len(constants), 8) {
		values := make(logic.Subst, len(c.Names))
		for v := range values {
			values[v] = constants[(v+shift)%len(constants)]
		}
		body := values.Apply(logic.Tuple(c.Body...)).Args()
		var small, large []*logic.Term
		for atom, negated := range logic.Calls(body...) {
			if !negated && !slices.ContainsFunc(small, atom.Equal) {
				small = append(small, atom)
			}
			if !slices.ContainsFunc(large, atom.Equal) {
				large = append(large, atom)
			}
		}
		holds, _ := axiom.Instance(axiom.OfBeta, [][]*logic.Term{body})
		applies := func(set []*logic.Term) bool {
			return holds.Holds(func(atom *logic.Term, negated bool) bool { return slices.ContainsFunc(set, atom.Equal) != negated })
		}
		if applies(small) && !applies(large) {
			return words.New("An instance of this clause gives %s from the set {%s}, but not from the larger set {%s}.",
				t.terms(values.Apply(c.Head)), t.terms(small...), t.terms(large...))
		}
	}
	return words.Message{}
}

func (t *Theory) terms(terms ...*logic.Term) words.Message {
	written := make([]words.Term, len(terms))
	for i, term := range terms {
		written[i] = words.Term(t.Source.Format(term, nil))
	}
	return words.List(written...)
}

func (t *Theory) strata() words.Message {
	strata, culprit := t.Program.Strata()
	if strata == nil {
		return words.New("The program is not stratified: %s depends on its own negation.", culprit)
	}
	lines := []words.Message{words.New("The program is stratified: each stratum negates only earlier ones.")}
	for i, stratum := range strata {
		lines = append(lines, words.New("  stratum %d: %s", i+1, words.List(stratum...)))
	}
	return words.Lines(lines...)
}

// Note says what the axioms assume that a reader may not expect.
func (t *Theory) Note() words.Message { return words.Sentences(t.Signature.Note, t.floundering()) }

// floundering names the first variable that occurs only under negation, which Prolog and the axioms read differently.
func (t *Theory) floundering() words.Message {
	for c := range t.Program.All() {
		outside := make([]bool, len(c.Names))
		var mark func(goal *logic.Term)
		mark = func(goal *logic.Term) {
			switch goal.Symbol() {
			case logic.Not:
			case logic.And, logic.Or:
				mark(goal.Args()[0])
				mark(goal.Args()[1])
			default:
				goal.Replace(func(v *logic.Term) *logic.Term { outside[v.Index()] = true; return v })
			}
		}
		for _, goal := range append([]*logic.Term{c.Head}, c.Body...) {
			mark(goal)
		}
		if v := slices.Index(outside, false); v >= 0 {
			return words.Sentences(
				words.New("In clause %d of %s, %s occurs only under a negation.", c.Source.Number, words.Term(c.Source.Predicate), words.Term(writtenNames(c)[v])),
				words.New("The axioms ask that the goal fail for some value of it, and Prolog for every value."),
				words.New("To say what Prolog does, negate a new predicate that calls the goal."))
		}
	}
	return words.Message{}
}

// writtenNames gives the anonymous variables of a clause their underscore back.
func writtenNames(c logic.Clause) logic.Names {
	names := slices.Clone(c.Names)
	for v, name := range names {
		if name[0] == '_' && !strings.Contains(c.Source.Text, name) {
			names[v] = "_"
		}
	}
	return names
}
