package axiom

import (
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// Simplify returns a formula that is true in the same interpretations. As in §4.5,
// ∃y (x = y ∧ F) and ∀y (x ≠ y ∨ F) become F with x for y. Trivial equations and
// needless truth values and quantifiers go too; the rest keeps its order.
// No quantifier of f may bind a variable that is in scope already.
func (f Formula) Simplify() Formula {
	switch f.Connective {
	case And, Or:
		return f.MapParts(Formula.Simplify).absorb()
	case Exists, ForAll:
		return f.eliminate()
	case Equal, Differ:
		if same := f.Left.Equal(f.Right); same || logic.Differ(f.Left, f.Right) {
			if same == (f.Connective == Equal) {
				return Join(And)
			}
			return Join(Or)
		}
	case Atom:
	}
	return f
}

// absorb flattens a conjunction or a disjunction, and works out its truth values.
func (f Formula) absorb() Formula {
	var parts []Formula
	for _, part := range f.Parts {
		if part.Connective == duals[f.Connective] && len(part.Parts) == 0 {
			return part
		}
		parts = append(parts, part.operands(f.Connective)...)
	}
	return Join(f.Connective, parts...)
}

// operands returns the parts of f, read as a conjunction or as a disjunction.
func (f Formula) operands(c Connective) []Formula {
	if f.Connective == c {
		return f.Parts
	}
	return []Formula{f}
}

// eliminate drops the variables of a quantifier that are unused or only rename another.
func (f Formula) eliminate() Formula {
	body := f.Parts[0].Simplify()
	for s := f.alias(body); s != nil; s = f.alias(body) {
		body = body.Substitute(s).Simplify()
	}
	used := body.Free()
	return Quantify(f.Connective, slices.DeleteFunc(slices.Clone(f.Vars), func(v int) bool { return !slices.Contains(used, v) }), body)
}

// alias finds a variable of the quantifier f that body ties to another, and
// returns the substitution of the one for the other, or nil.
func (f Formula) alias(body Formula) logic.Subst {
	junction, tie := And, Equal
	if f.Connective == ForAll {
		junction, tie = Or, Differ
	}
	for _, part := range body.operands(junction) {
		if part.Connective != tie || !part.Left.IsVar() || !part.Right.IsVar() {
			continue
		}
		for _, sides := range [][2]*logic.Term{{part.Right, part.Left}, {part.Left, part.Right}} {
			if v := sides[0].Index(); slices.Contains(f.Vars, v) {
				return append(make(logic.Subst, v), sides[1])
			}
		}
	}
	return nil
}
