package semantics

import (
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A System is one of Delahaye's translations of a program into axioms (1988, §4).
// That of an [Operator] has the operator's name.
type System string

// The systems.
const (
	AxAlpha System = "alpha" // an implication for each clause
	AxBeta  System = "beta"  // an implication for each predicate
	AxGamma System = "gamma" // an equivalence for each predicate: Clark's completion
	AxDelta System = "delta" // AxBeta, and when each predicate fails
	AxTheta System = "theta" // success and failure in the order of the standard interpreter
)

// Systems returns the systems, in the paper's order.
func Systems() []System { return []System{AxAlpha, AxBeta, AxGamma, AxDelta, AxTheta} }

var greek = map[System]words.Sign{AxAlpha: "α", AxBeta: "β", AxGamma: "γ", AxDelta: "δ", AxTheta: "θ"}

// Sign returns the system's name: Ax_γ.
func (s System) Sign() words.Sign { return "Ax_" + greek[s] }

// Axioms returns a system, predicate by predicate: literally as the paper builds it or,
// with simplify, without the variables that only rename another.
func (t *Theory) Axioms(s System, simplify bool) ([]Formula, error) {
	body := func(f axiom.Formula) axiom.Formula { return f }
	if simplify {
		body = axiom.Formula.Simplify
	}
	system, sign := axiom.System(s), Implication
	switch s {
	case AxAlpha:
		return t.clausalAxioms(body), nil
	case AxBeta, AxDelta:
	case AxGamma:
		system, sign = axiom.OfBeta, Equivalence
	case AxTheta:
		for _, p := range t.theory.Program.Predicates {
			if n := len(t.theory.Program.Clauses(p)); n > axiom.MaxLiteralClauses {
				return nil, words.Errorf("%s has %d clauses, and its axiom in Ax_θ grows with their square: at most %d are written out", p, n, axiom.MaxLiteralClauses)
			}
		}
	default:
		return nil, words.Errorf("there is no system \"%s\": choose `alpha`, `beta`, `gamma`, `delta` or `theta`", string(s))
	}
	axioms := system.Axioms(t.theory.Program)
	formulas := make([]Formula, len(axioms))
	for i, a := range axioms {
		w := t.formulaWriter(a.Names, a.Predicate.Arity())
		w.twoValued = system == axiom.OfBeta
		formulas[i] = Formula{Connective: sign, Parts: []Formula{w.atom(a.Head(), a.Primed), w.formula(body(a.Body))}}
	}
	return formulas, nil
}

func (t *Theory) clausalAxioms(body func(axiom.Formula) axiom.Formula) (formulas []Formula) {
	for c := range t.theory.Program.All() {
		formulas = append(formulas, t.clausalAxiom(c, body(axiom.Clausal(c))))
	}
	return formulas
}

func (t *Theory) clausalAxiom(c logic.Clause, body axiom.Formula) Formula {
	w := t.formulaWriter(c.Names, 0)
	w.twoValued = true
	for v := range c.Names {
		w.bind(v)
	}
	head, condition := w.atom(c.Head, false), w.formula(body)
	if condition.Connective == Truth {
		return head
	}
	return Formula{Connective: Implication, Parts: []Formula{head, condition}}
}
