package semantics

import (
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/atomset"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// Match returns the values of the variables of general that turn it into t, if t is an
// instance of it. The two may have variables of the same name.
func Match(general, t engine.Term) (map[string]engine.Term, bool) {
	var variables, others logic.Names
	values, ok := logic.Match(logic.Import(general, &variables), logic.Import(t, &others))
	if !ok {
		return nil, false
	}
	named := make(map[string]engine.Term, len(variables))
	for i, name := range variables {
		named[name] = values[i].Export(others)
	}
	return named, true
}

// Variant reports whether two terms differ only by a renaming of their variables.
func Variant(a, b engine.Term) bool { return imported(a).Equal(imported(b)) }

// imported numbers the variables of a term in order of appearance.
func imported(t engine.Term) *logic.Term { return logic.Import(t, new(logic.Names)) }

// An AtomPattern is the ground instances of an atom, primed or not, that meet some disequations.
type AtomPattern struct {
	Atom   engine.Term
	Primed bool

	pattern atomset.Pattern
}

func atomPattern(p atomset.Pattern) AtomPattern {
	return AtomPattern{p.Atom.Export(p.Names), p.Primed, p}
}

// Covers reports whether a ground atom is one of the pattern's instances.
func (p AtomPattern) Covers(atom engine.Term) bool { return p.pattern.Covers(imported(atom)) }

// ReadAtomSet reads a set of atoms as stages are printed: {p(s³(z)), q′(X), X ≠ a}, or in
// ASCII {p(s^3(z)), q'(X), X \= a}. A disequation belongs to the atom before it. The braces
// are optional, and so is a lead such as "T_β↑2 =". Its errors quote the text at fault.
func ReadAtomSet(p *engine.Program, text string) ([]AtomPattern, error) {
	patterns, err := atomset.Read(p, text)
	set := make([]AtomPattern, len(patterns))
	for i, pattern := range patterns {
		set[i] = atomPattern(pattern)
	}
	return set, err
}

// ReadAtom reads one atom of [ReadAtomSet].
func ReadAtom(p *engine.Program, text string) (AtomPattern, error) {
	pattern, err := atomset.ReadAtom(p, text)
	if err != nil {
		return AtomPattern{}, err
	}
	return atomPattern(pattern), nil
}

// SplitAtoms cuts a list as [ReadAtomSet] does: at the commas, semicolons, full
// stops and line ends that are outside brackets and quotations.
func SplitAtoms(text string) []string { return atomset.Split(text) }
