package axiom

import (
	"slices"
	"strconv"

	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A System is a set of axioms that defines an operator.
type System string

// The systems.
const (
	OfBeta  System = "beta"
	OfDelta System = "delta"
	OfTheta System = "theta"
)

// Axioms returns the system for a program.
func (s System) Axioms(p *logic.Program) []Axiom {
	switch s {
	case OfBeta:
		return Beta(p)
	case OfDelta:
		return Delta(p)
	default:
		return Theta(p)
	}
}

// Instance returns the bodies of the axioms of a ground atom and of its primed
// form, given the ground bodies of the clauses that match it.
func Instance(s System, bodies [][]*logic.Term) (holds, fails Formula) {
	var succeed, fail []Formula
	for _, body := range bodies {
		if r := (rule{body: body}); s == OfTheta {
			succeed, fail = append(succeed, r.holds(succeeds)), append(fail, r.fails())
		} else {
			succeed = append(succeed, r.holds(declarative))
		}
	}
	if s == OfTheta {
		return Join(Or, inTurn(fail, succeed)...), Join(And, fail...)
	}
	return Join(Or, succeed...), Join(Or, succeed...).Dual()
}

// Beta returns Ax_β: for each predicate, a disjunct for each clause (§4.2).
func Beta(p *logic.Program) []Axiom {
	var axioms []Axiom
	for _, predicate := range p.Predicates {
		rules, names := rulesOf(p, predicate)
		var disjuncts []Formula
		for _, r := range rules {
			disjuncts = append(disjuncts, r.holds(declarative))
		}
		axioms = append(axioms, Axiom{Relation{predicate, false}, Join(Or, disjuncts...), names})
	}
	return axioms
}

// Delta returns Ax_δ: each axiom of Ax_β, followed by its dual (§4.4).
func Delta(p *logic.Program) []Axiom {
	var axioms []Axiom
	for _, a := range Beta(p) {
		axioms = append(axioms, a, Axiom{Relation{a.Predicate, true}, a.Body.Dual(), a.Names})
	}
	return axioms
}

// MaxLiteralClauses is the most clauses of a predicate whose axiom [Theta] builds
// literally, with each clause repeating the failure of all the earlier ones.
const MaxLiteralClauses = 500

// Theta returns Ax_θ, in which a clause is reached only after the earlier ones
// have failed, and a goal only after those to its left have succeeded (§4.5).
// A predicate of more than [MaxLiteralClauses] gets a shorter, equivalent axiom,
// which still has a disjunct for each clause.
func Theta(p *logic.Program) []Axiom {
	var axioms []Axiom
	for _, predicate := range p.Predicates {
		rules, names := rulesOf(p, predicate)
		var succeed, fail []Formula
		for _, r := range rules {
			succeed, fail = append(succeed, r.holds(succeeds)), append(fail, r.fails())
		}
		var cases []Formula
		if len(rules) <= MaxLiteralClauses {
			cases = inTurn(fail, succeed)
		} else {
			cases = afterRivals(p.Clauses(predicate), fail, succeed)
		}
		axioms = append(axioms,
			Axiom{Relation{predicate, false}, Join(Or, cases...), names},
			Axiom{Relation{predicate, true}, Join(And, fail...), names})
	}
	return axioms
}

// inTurn returns last[0], before[0] ∧ last[1], before[0] ∧ before[1] ∧ last[2], ...
func inTurn(before, last []Formula) []Formula {
	cases := make([]Formula, len(last))
	for i := range last {
		cases[i] = Join(And, append(slices.Clip(before[:i]), last[i])...)
	}
	return cases
}

// afterRivals is inTurn without the earlier clauses that need no waiting for: one whose
// head clashes with a clause's fails at once wherever that clause applies.
func afterRivals(clauses []logic.Clause, fail, succeed []Formula) []Formula {
	cases := make([]Formula, len(clauses))
	var earlier, open []int      // all the clauses so far, and those whose head has a variable
	closed := map[uint64][]int{} // the others, by the hash of the head
	for i, c := range clauses {
		rivals := earlier
		if hash := c.Head.Hash(); c.Head.Vars() == 0 {
			rivals = slices.Sorted(slices.Values(slices.Concat(open, closed[hash])))
			closed[hash] = append(closed[hash], i)
		} else {
			open = append(open, i)
		}
		var parts []Formula
		for _, j := range rivals {
			if !logic.Differ(clauses[j].Head, c.Head) {
				parts = append(parts, fail[j])
			}
		}
		cases[i], earlier = Join(And, append(parts, succeed[i])...), append(earlier, i)
	}
	return cases
}

// A rule is a clause whose head has become equations on x1, ..., xn.
type rule struct {
	vars      []int
	equations []Formula
	body      []*logic.Term
}

func rulesOf(p *logic.Program, predicate logic.Symbol) (rules []rule, names logic.Names) {
	for i := range predicate.Arity() {
		names = append(names, "x"+strconv.Itoa(i+1))
	}
	for _, c := range p.Clauses(predicate) {
		var r rule
		first := len(names)
		for i := range c.Names {
			r.vars = append(r.vars, first+i)
		}
		for i, arg := range c.Head.Shift(first).Args() {
			r.equations = append(r.equations, Formula{Connective: Equal, Left: logic.Var(i), Right: arg})
		}
		for _, goal := range c.Body {
			r.body = append(r.body, goal.Shift(first))
		}
		rules, names = append(rules, r), append(names, c.Names...)
	}
	return rules, names
}

// holds returns the paper's Bi, given the meaning of a goal.
func (r rule) holds(meaning func(*logic.Term) Formula) Formula {
	return Quantify(Exists, r.vars, Join(And, slices.Concat(r.equations, each(r.body, meaning))...))
}

// fails returns the B′i of Ax_θ.
func (r rule) fails() Formula {
	var cases []Formula
	for _, equation := range r.equations {
		cases = append(cases, equation.Dual())
	}
	return Quantify(ForAll, r.vars, Join(Or, append(cases, inTurn(each(r.body, succeeds), each(r.body, fails))...)...))
}

func each(goals []*logic.Term, meaning func(*logic.Term) Formula) []Formula {
	formulas := make([]Formula, len(goals))
	for i, goal := range goals {
		formulas[i] = meaning(goal)
	}
	return formulas
}

// declarative is the meaning of a goal whatever the order of its parts. A negated
// atom becomes a primed one, which makes T_δ Fitting's operator (1985).
func declarative(goal *logic.Term) Formula {
	switch goal.Symbol() {
	case logic.Equals:
		return Formula{Connective: Equal, Left: goal.Args()[0], Right: goal.Args()[1]}
	case logic.True, logic.And:
		return Join(And, each(goal.Args(), declarative)...)
	case logic.Fail, logic.Or:
		return Join(Or, each(goal.Args(), declarative)...)
	case logic.Not:
		return declarative(goal.Args()[0]).Dual()
	}
	return Formula{Connective: Atom, Atom: goal}
}

// succeeds and fails are the meanings of a goal to the standard interpreter. The
// paper has no disjunction, whose branches are taken in turn as clauses are, and no negation.
func succeeds(goal *logic.Term) Formula {
	switch parts := goal.Args(); goal.Symbol() {
	case logic.And:
		return Join(And, each(parts, succeeds)...)
	case logic.Or:
		return Join(Or, inTurn(each(parts, fails), each(parts, succeeds))...)
	case logic.Not:
		return fails(parts[0])
	}
	return declarative(goal)
}

func fails(goal *logic.Term) Formula {
	switch parts := goal.Args(); goal.Symbol() {
	case logic.And:
		return Join(Or, inTurn(each(parts, succeeds), each(parts, fails))...)
	case logic.Or:
		return Join(And, each(parts, fails)...)
	case logic.Not:
		return succeeds(parts[0])
	}
	return declarative(goal).Dual()
}

// Clausal returns the body of a clause's axiom in Ax_α (§4.1).
func Clausal(c logic.Clause) Formula { return Join(And, each(c.Body, declarative)...) }
