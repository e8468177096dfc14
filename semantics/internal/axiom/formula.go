// Package axiom builds Delahaye's axiom systems of a pure program (1988, §4).
//
// The axioms are data: the same [Formula]s are printed, and are evaluated to
// give the operators. A primed predicate p′ says that p fails finitely.
package axiom

import (
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A Connective is the principal sign of a formula.
type Connective uint8

// The connectives. There is no negation, so every operator is monotone.
const (
	And Connective = iota // true when it has no part
	Or                    // false when it has no part
	Exists
	ForAll
	Atom
	Equal
	Differ
)

// A Formula is a formula of the predicate calculus. The zero Formula is true.
type Formula struct {
	Connective Connective
	Parts      []Formula // of And and Or; the one body of a quantifier
	Vars       []int     // that a quantifier binds; there is at least one

	Atom   *logic.Term
	Primed bool

	Left, Right *logic.Term // of Equal and Differ
}

// A Relation is a predicate or its primed form.
type Relation struct {
	Predicate logic.Symbol
	Primed    bool
}

// An Axiom is R(x1,...,xn) ⇐ Body, where xi is the variable numbered i-1. Those
// are the only free variables of Body, and no quantifier binds them.
type Axiom struct {
	Relation
	Body  Formula
	Names logic.Names // of all its variables; two clauses may use one name
}

// Head returns R(x1,...,xn), without the prime.
func (a Axiom) Head() *logic.Term {
	args := make([]*logic.Term, a.Predicate.Arity())
	for i := range args {
		args[i] = logic.Var(i)
	}
	return logic.New(a.Predicate, args...)
}

// Join returns the conjunction or the disjunction of some parts, or the part
// itself if there is only one.
func Join(c Connective, parts ...Formula) Formula {
	if len(parts) == 1 {
		return parts[0]
	}
	return Formula{Connective: c, Parts: parts}
}

// Quantify binds some variables in a formula, if there are any.
func Quantify(c Connective, vars []int, body Formula) Formula {
	if len(vars) == 0 {
		return body
	}
	return Formula{Connective: c, Vars: vars, Parts: []Formula{body}}
}

var duals = [...]Connective{And: Or, Or: And, Exists: ForAll, ForAll: Exists, Atom: Atom, Equal: Differ, Differ: Equal}

// Dual returns the negation of f, in which p′ stands for "not p" (§4.4).
func (f Formula) Dual() Formula {
	f.Connective, f.Primed = duals[f.Connective], f.Connective == Atom && !f.Primed
	return f.MapParts(Formula.Dual)
}

// MapParts returns f with each of its parts changed.
func (f Formula) MapParts(change func(Formula) Formula) Formula {
	parts := make([]Formula, len(f.Parts))
	for i, part := range f.Parts {
		parts[i] = change(part)
	}
	f.Parts = parts
	return f
}

// Substitute applies s, which must neither bind nor bring in a quantified variable.
func (f Formula) Substitute(s logic.Subst) Formula {
	switch f.Connective {
	case Atom:
		f.Atom = s.Apply(f.Atom)
	case Equal, Differ:
		f.Left, f.Right = s.Apply(f.Left), s.Apply(f.Right)
	default:
		return f.MapParts(func(part Formula) Formula { return part.Substitute(s) })
	}
	return f
}

// Free returns the numbers of the free variables of f, in order.
func (f Formula) Free() []int {
	var free []int
	for _, t := range []*logic.Term{f.Atom, f.Left, f.Right} {
		if t != nil {
			for _, v := range t.Variables() {
				free = append(free, v.Index())
			}
		}
	}
	for _, part := range f.Parts {
		free = append(free, part.Free()...)
	}
	slices.Sort(free)
	return slices.DeleteFunc(slices.Compact(free), func(v int) bool { return slices.Contains(f.Vars, v) })
}

// Holds evaluates a formula without variables, given which atoms are true.
func (f Formula) Holds(in func(atom *logic.Term, primed bool) bool) bool {
	switch f.Connective {
	case Atom:
		return in(f.Atom, f.Primed)
	case Equal, Differ:
		return f.Left.Equal(f.Right) == (f.Connective == Equal)
	default:
		some := f.Connective == Or
		return slices.ContainsFunc(f.Parts, func(part Formula) bool { return part.Holds(in) == some }) == some
	}
}
