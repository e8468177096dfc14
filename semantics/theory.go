package semantics

import (
	"errors"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/iterate"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A Theory is a pure program, read as axioms on finite trees. It may use negation.
// It is safe for concurrent use.
type Theory struct{ theory *iterate.Theory }

// NewTheory returns the theory of a program or, if some predicates are given as name
// or name/arity, of the part that they depend on. The universe is always that of the
// whole program. A clause that is not pure is an error, which names it.
func NewTheory(p *engine.Program, predicates ...string) (*Theory, error) {
	source, err := logic.Read(p)
	if err != nil {
		return nil, err
	}
	var roots []logic.Symbol
	for _, name := range predicates {
		before := len(roots)
		for _, p := range source.Signature().Predicates {
			if name == p.Name() || name == p.String() {
				roots = append(roots, p)
			}
		}
		if len(roots) == before {
			return nil, words.Errorf("the program has no predicate \"%s\"", name)
		}
	}
	theory, err := iterate.NewTheory(source, roots...)
	if impure, ok := errors.AsType[*logic.ImpureError](err); ok {
		return nil, notDefined(impure)
	}
	return &Theory{theory}, err
}

// ErrNotPure is wrapped by the error of [NewTheory] for code that is not pure.
var ErrNotPure = words.Errorf("the operators are not defined there")

func notDefined(e *logic.ImpureError) error {
	switch {
	case e.Clause.Predicate == "":
		return words.Errorf("%s is tabled or built in, so %s: clauses alone do not say how it runs", e.Goal, ErrNotPure)
	case e.Kind == logic.Prunes:
		return words.Errorf("%s.\nSo %s: a cut or a condition discards proofs, which no axiom can do", e, ErrNotPure)
	}
	return words.Errorf("%s.\nSo %s: the axioms would need clauses that say all that this goal does", e, ErrNotPure)
}

// Program returns the program that the theory was made from.
func (t *Theory) Program() *engine.Program { return t.theory.Source.Loaded() }

// Negates reports whether a clause uses a negation. An interpreter's verdict on an atom may then differ from what the stages say.
func (t *Theory) Negates() bool { return t.theory.Program.Negates() }

// Note is [Theory.NoteWords] in English.
func (t *Theory) Note() string { return t.NoteWords().String() }

// NoteWords says if a constant had to be added to the program's own, or if
// the axioms read a negation otherwise than Prolog does.
func (t *Theory) NoteWords() words.Message { return t.theory.Note() }

// ReadableDepth returns the greatest depth up to 2 at which the atoms are few, or else 0.
func (t *Theory) ReadableDepth() int { return t.theory.Signature.ReadableDepth() }
