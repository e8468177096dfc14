package semantics

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/atomset"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// An Operator is one of Delahaye's operators on sets of ground atoms (1988, §5).
type Operator string

// The operators.
const (
	Beta  Operator = "beta"  // T_β, the immediate consequences
	Delta Operator = "delta" // T_δ, success and finite failure under the fair interpreter
	Theta Operator = "theta" // T_θ, the same under the standard interpreter
)

// Operators returns the operators, in the paper's order.
func Operators() []Operator { return []Operator{Beta, Delta, Theta} }

var greek = map[System]words.Sign{AxAlpha: "α", AxBeta: "β", AxGamma: "γ", AxDelta: "δ", AxTheta: "θ"}

// Sign returns the operator's name: T_β.
func (op Operator) Sign() words.Sign { return "T_" + greek[System(op)] }

// StageSign returns the name of a stage: T_δ↑ω+1.
func (op Operator) StageSign(down bool, o Ordinal) words.Sign {
	if down {
		return op.Sign() + "↓" + o.Sign()
	}
	return op.Sign() + "↑" + o.Sign()
}

// Sign returns the system's name: Ax_γ.
func (s System) Sign() words.Sign { return "Ax_" + greek[s] }

// A Theory is a pure program, read as axioms on finite trees. It is safe for concurrent use.
type Theory struct {
	program   *engine.Program
	pure      *logic.Program
	signature logic.Signature // the predicates of pure, and the other symbols of all of program
}

// NewTheory returns the theory of a program or, if some predicates are given as name
// or name/arity, of the part that they depend on. The universe is always that of the
// whole program. A clause that is not pure is an error, which names it.
func NewTheory(p *engine.Program, predicates ...string) (*Theory, error) {
	source, err := logic.Read(p)
	if err != nil {
		return nil, err
	}
	t := &Theory{program: p, signature: source.Signature()}
	roots, err := predicatesNamed(t.signature, predicates)
	if err != nil {
		return nil, err
	}
	if len(roots) == 0 {
		t.pure, err = source.Pure()
	} else {
		t.pure, err = source.PartOf(roots...)
	}
	if impure, ok := errors.AsType[*logic.ImpureError](err); ok {
		return nil, notDefined(impure)
	}
	if err != nil {
		return nil, err
	}
	t.signature.Predicates = t.pure.Predicates
	return t, nil
}

func predicatesNamed(s logic.Signature, names []string) ([]logic.Symbol, error) {
	var found []logic.Symbol
	for _, name := range names {
		before := len(found)
		for _, p := range s.Predicates {
			if name == p.Name() || name == p.String() {
				found = append(found, p)
			}
		}
		if len(found) == before {
			return nil, fmt.Errorf("the program has no predicate %q", name)
		}
	}
	return found, nil
}

// ErrNotPure is wrapped by the error of [NewTheory] for code that is not pure.
var ErrNotPure = errors.New("the operators are not defined there")

// notDefined says why impure code has no operators.
func notDefined(e *logic.ImpureError) error {
	if e.Clause.Predicate == "" {
		return fmt.Errorf("%s is tabled or built in, so %w: clauses alone do not say how it runs", e.Goal, ErrNotPure)
	}
	why := "the axioms would need clauses that say all that this goal does"
	switch {
	case e.Goal == "!" || strings.Contains(e.Goal, "->"):
		why = "a cut or a condition discards proofs, which no axiom can do"
	case strings.HasPrefix(e.Goal, `\+`) || strings.HasPrefix(e.Goal, "not("):
		why = "with negation a new atom can undo an old one, so the stages need not grow"
	}
	return fmt.Errorf("%w.\nSo %w: %s", e, ErrNotPure, why)
}

// Program returns the program that the theory was made from.
func (t *Theory) Program() *engine.Program { return t.program }

// Note returns a sentence if a constant had to be added to the program's own.
func (t *Theory) Note() string { return t.NoteWords().String() }

// NoteWords is [Theory.Note] as a message.
func (t *Theory) NoteWords() words.Message { return t.signature.Note }

// ReadableDepth returns the greatest depth up to 2 at which the atoms are few, or else 0.
func (t *Theory) ReadableDepth() int { return readableDepth(t.signature) }

// axiomsOf returns the axioms whose Apply is the operator.
func (t *Theory) axiomsOf(op Operator) ([]axiom.Axiom, error) {
	switch op {
	case Beta:
		return axiom.Beta(t.pure), nil
	case Delta:
		return axiom.Delta(t.pure), nil
	case Theta:
		return axiom.Theta(t.pure), nil
	}
	return nil, fmt.Errorf("there is no operator %q: choose beta, delta or theta", op)
}

// groundAtom reads an atom of the theory's Herbrand base, primed or not.
func (t *Theory) groundAtom(text string) (signedAtom, error) {
	p, err := atomset.ReadAtom(t.program, text)
	if err != nil {
		return signedAtom{}, err
	}
	if p.Atom.Vars() > 0 {
		return signedAtom{}, words.Errorf("%s has a variable, but a stage holds ground atoms", atomset.Quote(text))
	}
	return signedAtom{p.Atom, p.Primed}, t.checkPattern(p)
}

func (t *Theory) checkPattern(p atomset.Pattern) error {
	if !slices.Contains(t.signature.Predicates, p.Atom.Symbol()) {
		return words.Errorf("%s is not a predicate of the theory", words.Term(p.Atom.Symbol().String()))
	}
	return t.checkSymbols(p.Terms())
}

// checkSymbols refuses a term with a symbol outside the signature.
func (t *Theory) checkSymbols(terms []*logic.Term) error {
	for pending := slices.Clone(terms); len(pending) > 0; pending = append(pending[1:], pending[0].Args()...) {
		s := pending[0].Symbol()
		if !pending[0].IsVar() && !slices.Contains(t.signature.Constants, s) && !slices.Contains(t.signature.Functions, s) {
			return words.Errorf("%s is not a symbol of the program", words.Term(s.String()))
		}
	}
	return nil
}

// readInterpretation returns axioms whose Apply, to any set, is the interpretation.
func (t *Theory) readInterpretation(op Operator, text string) ([]axiom.Axiom, error) {
	patterns, err := atomset.Read(t.program, text)
	for _, p := range patterns {
		if err := cmp.Or(t.checkPattern(p), signedAtom{p.Atom, p.Primed}.suits(op)); err != nil {
			return nil, words.Errorf("at %s: %s", words.Term(t.program.Format(p.Atom.Export(p.Names))), err)
		}
	}
	return atomset.Definition(patterns), err
}
