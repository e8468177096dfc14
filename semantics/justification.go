package semantics

import (
	"context"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/iterate"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A Fate is what the stages of an operator do with an atom.
type Fate string

// The fates.
const (
	Enters      Fate = "enters"
	Leaves      Fate = "leaves"
	NeverEnters Fate = "never-enters" // at no stage, finite or not
	NeverLeaves Fate = "never-leaves"
	UnknownFate Fate = "undetermined"
)

// A Justification says when and why a ground atom enters the stages or, going down, leaves them.
type Justification struct {
	Atom     Statement
	Operator Operator
	Down     bool
	Fate     Fate

	// Stage is where the atom enters or leaves. If its fate is undetermined,
	// it is the last stage at which it is known not to have done so.
	Stage Ordinal

	Grounds Grounds // in the stage before, if it enters or leaves
	Reason  string  // a sentence, if it does neither

	ReasonWords words.Message
}

// A Statement is an atom or a formula, spelled in two ways. It converts to a [words.Formula].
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

// Justify follows one ground atom through the stages. The atom is primed if it is
// written so, as p'(a) or p′(a).
func (it *Iteration) Justify(ctx context.Context, atom string) (Justification, error) {
	return it.justify(ctx, atom, false)
}

// JustifyPrimed is [Iteration.Justify] for the primed form of an atom.
func (it *Iteration) JustifyPrimed(ctx context.Context, atom string) (Justification, error) {
	return it.justify(ctx, atom, true)
}

func (it *Iteration) justify(ctx context.Context, atom string, primed bool) (Justification, error) {
	a, err := it.stages.ReadAtom(atom)
	if err != nil {
		return Justification{}, err
	}
	a.Primed = a.Primed || primed
	fate, err := it.stages.Follow(ctx, a)
	if err != nil {
		return Justification{}, err
	}
	j := Justification{it.theory.statement(a), it.Operator(), it.Down(), UnknownFate, Ordinal(fate.Stage), nil, fate.Reason.String(), fate.Reason}
	moves, stays := Enters, NeverEnters
	if it.Down() {
		moves, stays = Leaves, NeverLeaves
	}
	if fate.Stays {
		j.Fate = stays
	}
	if !fate.Moves {
		return j, nil
	}
	stage, err := it.stages.Stage(ctx, fate.Stage)
	if err != nil {
		return Justification{}, err
	}
	j.Fate = moves
	j.Grounds, err = it.grounds(ctx, stage.Previous, a, it.Down(), true)
	return j, err
}

// grounds returns why the body of an atom's axiom is true in a set or, if negated, false.
// If the set is a stage, it says when each premise moved.
func (it *Iteration) grounds(ctx context.Context, set herbrand.Set, a iterate.Atom, negated, isStage bool) (Grounds, error) {
	ax, proofs, err := it.stages.Grounds(ctx, set, a, negated)
	if err != nil {
		return nil, err
	}
	clauses, w := it.stages.Program.Clauses(a.Symbol()), it.theory.formulaWriter(ax.Names, 0)
	w.absent = negated
	grounds := make(Grounds, len(proofs))
	for i, proof := range proofs {
		g := ClauseGrounds{Clause: clauses[proof.Clause].Source, Mismatch: proof.Mismatch}
		for k, name := range clauses[proof.Clause].Names {
			if value := proof.Values.Apply(logic.Var(proof.First + k)); !strings.HasPrefix(name, "_") && value.Vars() == 0 {
				g.Values = append(g.Values, name+" = "+w.term(value))
			}
		}
		for _, fact := range proof.Facts {
			p := Premise{Statement: w.statement(fact)}
			if slices.ContainsFunc(g.Premises, func(q Premise) bool { return q.Statement == p.Statement }) {
				continue
			}
			if fact.Connective == axiom.Atom {
				p.Atom = ASCIINotation().Line(w.atom(fact.Atom, fact.Primed))
			}
			if fact.Connective == axiom.Atom && isStage {
				fate, err := it.stages.Follow(ctx, iterate.Atom{Term: fact.Atom, Primed: fact.Primed})
				if err != nil {
					return nil, err
				}
				if fate.Moves {
					p.Stage = new(Ordinal(fate.Stage))
				}
			}
			g.Premises = append(g.Premises, p)
		}
		grounds[i] = g
	}
	return grounds, nil
}

func (t *Theory) statement(a iterate.Atom) Statement {
	return t.formulaWriter(nil, 0).statement(axiom.Formula{Connective: axiom.Atom, Atom: a.Term, Primed: a.Primed})
}

func (w *formulaWriter) statement(f axiom.Formula) Statement {
	formula := w.formula(f)
	return Statement{formula.String(), ASCIINotation().Line(formula)}
}
