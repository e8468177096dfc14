package domain

import (
	"cmp"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/fourier"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/linear"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A projection says what the constraints mean for some variables, the shown ones.
// It gathers what is connected to them (project_reach.go), eliminates the other
// numbers (project_numbers.go), puts expressions in the place of auxiliary
// variables (project_waiting.go) and adds the types that this leaves unsaid
// (project_types.go). It only reads the store.
type projection struct {
	*Solver
	shown     term.VarSet
	auxiliary func(*term.Var) bool // of a shown variable: whether an expression may replace it

	waiting []*term.Compound // undecided constraints, oldest first
	bounded []*linear.Var    // of the tableau

	system  *fourier.System
	columns []column
	place   map[*linear.Var]int       // in columns, of an unknown of system
	unknown map[*term.Var]*linear.Var // in system, of a numeric variable
	lengths map[*term.Var]*linear.Var // in system, of a list variable

	defined map[*term.Var]term.Term
	work    int
}

// Project implements [store.Solver]. It gives the goals of an Edinburgh program.
func (s *Solver) Project(vars []*term.Var) []term.Term { return s.closed(vars, false) }

// Residue implements [store.Simplifier].
func (s *Solver) Residue(vars []*term.Var) []term.Term { return s.closed(vars, true) }

// Simplify returns, as Prolog III writes them, the constraints on the variables of
// some terms and all those that may yet prove unsolvable. They are to be read,
// like the terms, with each defined variable replaced by its expression. Of the
// terms' own variables only auxiliary ones are defined.
func (s *Solver) Simplify(roots []term.Term, auxiliary func(*term.Var) bool) (constraints []term.Term, defined map[*term.Var]term.Term) {
	p := s.projection(term.Variables(roots...), auxiliary)
	return p.unlessGivenUp(p.constraints(roots, true)), p.defined
}

// Define returns the expressions of [Solver.Simplify], and eliminates nothing.
func (s *Solver) Define(roots []term.Term, auxiliary func(*term.Var) bool) map[*term.Var]term.Term {
	p := s.projection(term.Variables(roots...), auxiliary)
	if slices.ContainsFunc(p.shown.Vars, func(v *term.Var) bool { return cellAt(v) != nil && auxiliary(v) }) {
		p.reach(true)
		p.load()
		p.define(p.mentioned())
	}
	p.unlessGivenUp(nil)
	return p.defined
}

// Constraints is [Solver.Simplify] with nothing left to replace.
func (s *Solver) Constraints(roots ...term.Term) []term.Term {
	p := s.projection(term.Variables(roots...), never)
	return p.unlessGivenUp(p.withDefinitions(p.constraints(roots, true)))
}

func (s *Solver) closed(vars []*term.Var, everywhere bool) []term.Term {
	p := s.projection(vars, never)
	return p.unlessGivenUp(edinburgh(p.withDefinitions(p.constraints(nil, everywhere))))
}

// unlessGivenUp returns the constraints, or only an ellipsis if a limit cut their making short.
func (p *projection) unlessGivenUp(constraints []term.Term) []term.Term {
	if p.system.Err == nil {
		return constraints
	}
	p.store.GivenUp = p.system.Err
	clear(p.defined)
	return []term.Term{term.Intern(string(words.Ellipsis))}
}

// The work of a projection, in the units of package budget. A small one
// is free, so that a state can still be shown when its run has met a limit.
const (
	monomialCost, freeWork = 16, 1 << 20

	termsPerMonomial = 5 // how many times dearer a monomial is as a term
)

func (p *projection) spend(monomials int) error {
	if p.work += monomials * monomialCost; p.work < freeWork || p.store.Limits == nil {
		return nil
	}
	return p.store.Limits(monomials * monomialCost)
}

func never(*term.Var) bool { return false }

func (s *Solver) projection(vars []*term.Var, auxiliary func(*term.Var) bool) *projection {
	p := &projection{
		Solver: s, auxiliary: auxiliary, system: fourier.New(), place: map[*linear.Var]int{},
		unknown: map[*term.Var]*linear.Var{}, lengths: map[*term.Var]*linear.Var{}, defined: map[*term.Var]term.Term{},
	}
	p.system.Meter = p.spend
	for _, v := range vars {
		p.shown.Add(v)
	}
	return p
}

func (p *projection) isShown(v *term.Var) bool { return p.shown.Index(v) >= 0 }

// replaceable reports whether v may give way to an expression.
func (p *projection) replaceable(v *term.Var) bool { return !p.isShown(v) || p.auxiliary(v) }

// mentioned returns the shown variables, then the others of what waits.
func (p *projection) mentioned() []*term.Var {
	var terms []term.Term
	for _, v := range p.shown.Vars {
		terms = append(terms, v)
	}
	for _, c := range p.waiting {
		terms = append(terms, c)
	}
	return term.Variables(terms...)
}

func (p *projection) constraints(roots []term.Term, everywhere bool) []term.Term {
	p.reach(everywhere)
	p.load()
	p.eliminate()
	vars := p.mentioned()
	relations := p.relations()
	p.define(vars)
	var all []term.Term
	for _, c := range relations {
		if p.system.Spend(termsPerMonomial * len(c.Terms)) {
			all = append(all, p.relation(c))
		}
	}
	if p.system.Err != nil {
		return nil
	}
	undefined := slices.DeleteFunc(slices.Clone(vars), func(v *term.Var) bool { return p.defined[v] != nil })
	all = slices.Concat(all, p.undecided(), p.projectBooleans(undefined))
	return append(all, p.types(vars, roots, all)...)
}

// define finds the expressions. The sums come first, to tell what each operation
// depends on, and are then written again with the operations in them.
func (p *projection) define(vars []*term.Var) {
	p.defineNumbers(vars)
	p.defineResults()
	p.defineNumbers(vars)
	p.defineBooleans()
}

// withDefinitions adds an equation for each defined variable that is still to be
// seen, as it is inside a tree.
func (p *projection) withDefinitions(constraints []term.Term) []term.Term {
	var seen term.VarSet
	for i := 0; i < len(constraints) && len(p.defined) > 0; i++ {
		for _, v := range term.Variables(constraints[i]) {
			if value, ok := p.defined[v]; ok && seen.Index(v) < 0 {
				seen.Add(v)
				constraints = append(constraints, equation(v, p.expand(value)))
			}
		}
	}
	return constraints
}

func equation(a, b term.Term) term.Term { return term.New(term.Equals, a, b) }

func typed(t term.Term, name string) *term.Compound {
	return term.New(signature.Typed, t, term.Intern(name)).(*term.Compound)
}

func byAge(a, b *linear.Var) int { return cmp.Compare(a.Age(), b.Age()) }
