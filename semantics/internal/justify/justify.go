// Package justify says why the body of an axiom is true in a set of atoms.
//
// [Clauses] cuts a ground instance of an axiom into the parts that come from each
// clause, and finds what makes each part true. To learn why a body is false, ask
// why its [Negation] is true in the complement of the set.
//
// The recursion follows the connectives of one clause.
package justify

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A Proof is why the part of an axiom that comes from one clause is true.
type Proof struct {
	Clause   int         // its index in the definition
	First    int         // the number in the axiom of its first variable
	Mismatch bool        // its head does not match the atom
	Values   logic.Subst // of the variables of the axiom that have one

	// Facts together make the part true. Each is a ground atom, a ground equation or
	// disequation, or a universal formula.
	Facts []axiom.Formula
}

// Clauses returns why an axiom's body is true in a set for a ground atom, or nil if
// it is false. The body has a part for each of the clauses: if fires is set it is
// their disjunction, otherwise their conjunction.
func Clauses(ctx context.Context, set herbrand.Set, body axiom.Formula, clauses []logic.Clause, atom *logic.Term, fires bool) ([]Proof, error) {
	var proofs []Proof
	first := len(atom.Args())
	for i, part := range parts(body.Substitute(atom.Args()), len(clauses)) {
		p := prover{set: set, Proof: Proof{Clause: i, First: first}}
		first += len(clauses[i].Names)
		_, matches := logic.Match(clauses[i].Head, atom)
		if p.Mismatch = !matches; p.Mismatch {
			if !fires {
				proofs = append(proofs, p.Proof)
			}
			continue
		}
		_, ok, err := set.Satisfy(ctx, part)
		if err != nil {
			return nil, err
		}
		if !ok {
			if fires {
				continue
			}
			return nil, nil
		}
		if err := p.prove(ctx, part); err != nil {
			return nil, err
		}
		if proofs = append(proofs, p.Proof); fires {
			break
		}
	}
	return proofs, nil
}

// parts undoes [axiom.Join].
func parts(f axiom.Formula, n int) []axiom.Formula {
	if n == 1 {
		return []axiom.Formula{f}
	}
	return f.Parts
}

// Negation returns a formula that is true in the complement of a set exactly when f
// is false in the set. Unlike the dual, it leaves the primes as they are.
func Negation(f axiom.Formula) axiom.Formula { return togglePrimes(f.Dual()) }

func togglePrimes(f axiom.Formula) axiom.Formula {
	f.Primed = f.Connective == axiom.Atom && !f.Primed
	return f.MapParts(togglePrimes)
}

type prover struct {
	Proof
	set herbrand.Set
}

// prove collects the facts behind a closed formula that is true in the set.
func (p *prover) prove(ctx context.Context, f axiom.Formula) error {
	switch f.Connective {
	case axiom.And:
		for _, part := range f.Parts {
			if err := p.prove(ctx, part); err != nil {
				return err
			}
		}
	case axiom.Or:
		_, err := p.proveOne(ctx, f.Parts)
		return err
	case axiom.Exists:
		values, _, err := p.set.Satisfy(ctx, f.Parts[0])
		if err != nil {
			return err
		}
		return p.prove(ctx, p.bind(f.Parts[0], f.Vars, values))
	case axiom.ForAll:
		return p.proveAll(ctx, f.Vars, disjuncts(f.Parts[0]))
	case axiom.Atom, axiom.Differ:
		p.Facts = append(p.Facts, f)
	case axiom.Equal: // both sides are now the same term
	}
	return nil
}

// proveOne proves the first of some closed formulas that is true, if one is.
func (p *prover) proveOne(ctx context.Context, formulas []axiom.Formula) (bool, error) {
	for _, f := range formulas {
		_, ok, err := p.set.Satisfy(ctx, f)
		if err != nil {
			return false, err
		}
		if ok {
			return true, p.prove(ctx, f)
		}
	}
	return false, nil
}

// proveAll proves that one of the cases holds for all values of vars. It uses that
// ∀x (x ≠ t ∨ F) says F of the unifier only, and prefers a case that holds by itself.
func (p *prover) proveAll(ctx context.Context, vars []int, cases []axiom.Formula) error {
	for i, c := range cases {
		if c.Connective != axiom.Differ {
			continue
		}
		switch unifier, outcome := logic.Unify(c.Left, c.Right); outcome {
		case logic.Unified:
			rest := axiom.Formula{Connective: axiom.Or, Parts: slices.Delete(slices.Clone(cases), i, i+1)}
			return p.proveAll(ctx, vars, p.bind(rest, vars, unifier).Parts)
		case logic.Clash, logic.Occurs:
			p.Facts = append(p.Facts, closure(vars, c))
			return nil
		case logic.TooLarge:
			return herbrand.ErrTooLarge
		}
	}
	for _, c := range cases {
		closed := closure(vars, c)
		_, ok, err := p.set.Satisfy(ctx, closed)
		switch {
		case err != nil:
			return err
		case !ok:
			continue
		case len(closed.Vars) == 0:
			return p.prove(ctx, c)
		}
		p.Facts = append(p.Facts, closed)
		return nil
	}
	p.Facts = append(p.Facts, closure(vars, axiom.Join(axiom.Or, cases...)))
	return nil
}

// bind gives vars their values in f, and records them.
func (p *prover) bind(f axiom.Formula, vars []int, values logic.Subst) axiom.Formula {
	own := make(logic.Subst, slices.Max(vars)+1)
	p.Values = append(p.Values, make(logic.Subst, max(0, len(own)-len(p.Values)))...)
	for _, v := range vars {
		if v < len(values) && values[v] != nil {
			own[v], p.Values[v] = values[v], values[v]
		}
	}
	return f.Substitute(own)
}

func disjuncts(f axiom.Formula) []axiom.Formula {
	if f.Connective != axiom.Or {
		return []axiom.Formula{f}
	}
	var all []axiom.Formula
	for _, part := range f.Parts {
		all = append(all, disjuncts(part)...)
	}
	return all
}

// closure quantifies universally those of vars that occur in f.
func closure(vars []int, f axiom.Formula) axiom.Formula {
	free := f.Free()
	return axiom.Quantify(axiom.ForAll, slices.DeleteFunc(slices.Clone(vars), func(v int) bool { return !slices.Contains(free, v) }), f)
}
