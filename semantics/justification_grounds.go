package semantics

import (
	"context"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/justify"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A Statement is an atom or a formula, spelled in two ways.
type Statement struct{ Unicode, ASCII string }

// Grounds say why the body of a ground instance of an axiom is true in a set, or false.
// They are about the one clause that settles it, or else about each clause.
type Grounds []ClauseGrounds

// ClauseGrounds are about the part of an axiom that comes from one clause.
type ClauseGrounds struct {
	Clause   engine.Clause
	Mismatch bool     // its head does not match the atom, and there is no more to say
	Values   []string // of its variables, as in "X = a"
	Premises []Premise
}

// A Premise is a ground atom, a disequation or a universal formula that is true in the
// set. A negated atom is one that is outside the set.
type Premise struct {
	Statement
	Atom  string   // if it is about one ground atom: that, as [Iteration.Justify] takes it
	Stage *Ordinal // where that atom entered or left, in a [Justification]
}

// grounds returns why the body of an atom's axiom is true in a set or, if negated, false.
// when, if it is not nil, gives the stage of a premise.
func (it *Iteration) grounds(ctx context.Context, set herbrand.Set, a signedAtom, negated bool, when func(signedAtom) (*Ordinal, error)) (Grounds, error) {
	relation := axiom.Relation{Predicate: a.Symbol(), Primed: a.primed}
	ax := it.axioms[slices.IndexFunc(it.axioms, func(ax axiom.Axiom) bool { return ax.Relation == relation })]
	if negated {
		var err error
		if set, err = it.complement(ctx, set); err != nil {
			return nil, err
		}
		ax.Body = justify.Negation(ax.Body)
	}
	clauses := it.theory.pure.Clauses(a.Symbol())
	proofs, err := justify.Clauses(ctx, set, ax.Body, clauses, a.Term, a.primed == negated)
	if err != nil {
		return nil, err
	}
	w := statementWriter{it.theory.formulaWriter(ax.Names, 0), negated}
	grounds := make(Grounds, len(proofs))
	for i, proof := range proofs {
		g := ClauseGrounds{Clause: clauses[proof.Clause].Source, Mismatch: proof.Mismatch}
		first := len(a.Args())
		for _, earlier := range clauses[:proof.Clause] {
			first += len(earlier.Names)
		}
		for k, name := range clauses[proof.Clause].Names {
			if v := logic.Var(first + k); !strings.HasPrefix(name, "_") && proof.Values.Apply(v).Vars() == 0 {
				g.Values = append(g.Values, name+" = "+w.term(proof.Values.Apply(v)))
			}
		}
		if g.Premises, err = w.premises(proof.Facts, when); err != nil {
			return nil, err
		}
		grounds[i] = g
	}
	return grounds, nil
}

// complement returns the atoms of the operator's relations that are outside a set.
func (it *Iteration) complement(ctx context.Context, set herbrand.Set) (herbrand.Set, error) {
	all, err := set.Apply(ctx, unconditional(it.axioms))
	if err != nil {
		return nil, err
	}
	return all.Minus(ctx, set)
}

// A statementWriter spells the facts of a proof.
type statementWriter struct {
	*formulaWriter
	negated bool // each atom stands for its absence
}

func (t *Theory) statement(a signedAtom) Statement {
	return statementWriter{formulaWriter: t.formulaWriter(nil, 0)}.statement(axiom.Formula{Connective: axiom.Atom, Atom: a.Term, Primed: a.primed})
}

func (w statementWriter) premises(facts []axiom.Formula, when func(signedAtom) (*Ordinal, error)) (premises []Premise, err error) {
	for _, fact := range facts {
		p := Premise{Statement: w.statement(fact)}
		if slices.ContainsFunc(premises, func(q Premise) bool { return q.Statement == p.Statement }) {
			continue
		}
		if fact.Connective == axiom.Atom {
			p.Atom = ASCIINotation().Line(w.formula(fact))
		}
		if p.Atom != "" && when != nil {
			if p.Stage, err = when(signedAtom{fact.Atom, fact.Primed}); err != nil {
				return nil, err
			}
		}
		premises = append(premises, p)
	}
	return premises, nil
}

func (w statementWriter) statement(f axiom.Formula) Statement {
	formula := w.formula(f)
	if !w.negated {
		return Statement{formula.String(), ASCIINotation().Line(formula)}
	}
	return Statement{negateAtoms(formula, "¬").String(), ASCIINotation().Line(negateAtoms(formula, "not "))}
}

// negateAtoms puts a sign before each atom, as no [Connective] is a negation.
func negateAtoms(f Formula, sign string) Formula {
	if f.Connective == Atomic {
		f.Predicate = sign + f.Predicate
	}
	f.Parts = slices.Clone(f.Parts)
	for i, part := range f.Parts {
		f.Parts[i] = negateAtoms(part, sign)
	}
	return f
}
