// Package iterate computes the stages of Delahaye's operators.
//
// A [Theory] is a pure program with its signature, and gives an [Iteration] of each operator.
// That applies the operator to exact sets (iteration.go), passes limits (limit.go) and finds
// the first fixpoint (closure.go). A [Stage] can be searched and described (stage.go), and
// [Iteration.Follow] says what becomes of one atom. [Judge] links the stages with the interpreters.
package iterate

import (
	"cmp"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/atomset"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A Theory is a pure program, which may use negation. It is safe for concurrent use.
type Theory struct {
	Source    *logic.Source
	Program   *logic.Program
	Signature logic.Signature // the predicates of Program, and the other symbols of all of Source
}

// NewTheory returns the part of a source that some predicates depend on, or without any the whole.
func NewTheory(source *logic.Source, predicates ...logic.Symbol) (*Theory, error) {
	p, err := source.Normal(predicates...)
	if err != nil {
		return nil, err
	}
	t := &Theory{source, p, source.Signature()}
	t.Signature.Predicates = p.Predicates
	return t, nil
}

// An Atom is a ground atom or its primed form.
type Atom struct {
	*logic.Term
	Primed bool
}

// ReadAtom reads an atom of the Herbrand base, primed or not.
func (t *Theory) ReadAtom(text string) (Atom, error) {
	p, err := atomset.ReadAtom(t.Source.Loaded(), text)
	if err != nil {
		return Atom{}, err
	}
	if p.Atom.Vars() > 0 {
		return Atom{}, words.Errorf("%s has a variable, but a stage holds ground atoms", atomset.Quote(text))
	}
	return Atom{p.Atom, p.Primed}, t.check(p)
}

// readSet returns axioms whose operator, applied to any set, gives the atoms that a text lists.
func (it *Iteration) readSet(text string) ([]axiom.Axiom, error) {
	patterns, err := atomset.Read(it.Source.Loaded(), text)
	for _, p := range patterns {
		if err := cmp.Or(it.check(p), it.admits(Atom{p.Atom, p.Primed})); err != nil {
			return nil, words.Errorf("at %s: %s", words.Term(it.Source.Format(p.Atom, p.Names)), err)
		}
	}
	return atomset.Definition(patterns), err
}

func (it *Iteration) admits(a Atom) error {
	if a.Primed && it.System == axiom.OfBeta {
		return words.Errorf("%s is primed, but T_β has no primed atoms: choose T_δ or T_θ", a.Symbol())
	}
	return nil
}

func (t *Theory) check(p atomset.Pattern) error {
	if !slices.Contains(t.Signature.Predicates, p.Atom.Symbol()) {
		return words.Errorf("%s is not a predicate of the theory", p.Atom.Symbol())
	}
	return t.checkSymbols(p.Terms())
}

// checkSymbols refuses a term with a symbol outside the signature.
func (t *Theory) checkSymbols(terms []*logic.Term) error {
	for pending := slices.Clone(terms); len(pending) > 0; pending = append(pending[1:], pending[0].Args()...) {
		s := pending[0].Symbol()
		if !pending[0].IsVar() && !slices.Contains(t.Signature.Constants, s) && !slices.Contains(t.Signature.Functions, s) {
			return words.Errorf("%s is not a symbol of the program", s)
		}
	}
	return nil
}

// Range says what a variable in a description stands for.
func (t *Theory) Range() words.Message {
	const named = 12
	s := t.Signature
	var symbols []words.Term
	for _, symbol := range slices.Concat(s.Constants, s.Functions) {
		if len(symbols) == named {
			break
		}
		name := t.Source.Format(logic.New(symbol.Constant()), nil)
		if symbol.Arity() > 0 {
			name = t.Source.Format(logic.New(symbol, slices.Repeat([]*logic.Term{logic.Var(0)}, symbol.Arity())...), logic.Names{"_"})
		}
		symbols = append(symbols, words.Term(name))
	}
	switch few := len(s.Constants)+len(s.Functions) <= named; {
	case len(s.Functions) == 0 && few:
		return words.New("A variable stands for any constant of the program: %s.", words.Or(symbols...))
	case len(s.Functions) == 0:
		return words.New("A variable stands for any of the %d constants of the program.", len(s.Constants))
	case few:
		return words.New("A variable stands for any ground term made of %s.", words.And(symbols...))
	}
	return words.New("A variable stands for any ground term made of the program's own symbols.")
}
