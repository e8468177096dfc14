package domain

import (
	"math"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/fourier"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/linear"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/rational"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
)

// A column is an unknown of the projected system.
type column struct {
	unknown *linear.Var
	term    term.Term // a variable, or the length of one
	rank    rank
	order   int // in which a sum has its terms
}

// Columns are made by rank, so that an equation expresses each kind in terms of
// those before it.
type rank int

const (
	namedNumber rank = iota
	listLength
	auxiliaryNumber
	hiddenNumber // that only a waiting constraint mentions
	parameter    // of the tableau
)

func (p *projection) addColumn(t term.Term, r rank, order int) *linear.Var {
	n := p.system.NewVar()
	p.place[n] = len(p.columns)
	p.columns = append(p.columns, column{n, t, r, order})
	return n
}

// load copies the part of the tableau that was reached, with a column for each
// number and each length that could be written.
func (p *projection) load() {
	type source struct {
		column
		of     *term.Var
		number *linear.Var
	}
	var sources []source
	for i, v := range p.mentioned() {
		c := cellAt(v)
		if c == nil {
			continue
		}
		if length, ok := term.Deref(c.length).(*term.Var); ok {
			sources = append(sources, source{column{term: term.New(signature.Length, v), rank: listLength, order: i}, v, cellAt(length).number})
		} else if c.number != nil {
			sources = append(sources, source{column{term: v, rank: p.rankOf(v), order: i}, v, c.number})
		}
	}
	slices.SortStableFunc(sources, func(a, b source) int {
		switch {
		case a.rank != b.rank:
			return int(a.rank - b.rank)
		case a.rank == listLength && p.replaceable(a.of) != p.replaceable(b.of):
			if p.replaceable(a.of) {
				return 1
			}
			return -1
		}
		return byAge(a.number, b.number)
	})
	for _, s := range sources {
		if n := p.addColumn(s.term, s.rank, s.order); s.rank == listLength {
			p.lengths[s.of] = n
		} else {
			p.unknown[s.of] = n
		}
	}
	copies := map[*linear.Var]*linear.Var{}
	for i, s := range sources {
		row := p.row(s.number, copies)
		p.system.Add(fourier.Constraint{Expr: linear.Of(p.columns[i].unknown).Minus(row), Relation: linear.Zero})
	}
	for _, n := range p.bounded {
		row := p.row(n, copies)
		if b := n.Bound(linear.Lower); b != nil {
			p.system.Add(inequality(linear.Constant(b.Value).Minus(row), b.Strict))
		}
		if b := n.Bound(linear.Upper); b != nil {
			p.system.Add(inequality(row.Minus(linear.Constant(b.Value)), b.Strict))
		}
	}
}

func (p *projection) rankOf(v *term.Var) rank {
	switch {
	case !p.isShown(v):
		return hiddenNumber
	case p.auxiliary(v):
		return auxiliaryNumber
	}
	return namedNumber
}

// row returns the value of an unknown of the tableau, over copies of its parameters.
func (p *projection) row(n *linear.Var, copies map[*linear.Var]*linear.Var) linear.Expr {
	solved := n.Solved()
	row := linear.Constant(solved.Const)
	if !p.system.Spend(len(solved.Terms)) {
		return row
	}
	for _, m := range solved.Terms {
		if copies[m.Var] == nil {
			// Should it outlast the budget, it is written as a variable that the store has not.
			copies[m.Var] = p.addColumn(&term.Var{ID: p.store.Next + int64(len(copies))}, parameter, math.MaxInt)
		}
		row.Terms = append(row.Terms, linear.Monomial{Var: copies[m.Var], Coef: m.Coef})
	}
	slices.SortFunc(row.Terms, func(a, b linear.Monomial) int { return byAge(a.Var, b.Var) })
	return row
}

func inequality(e linear.Expr, strict bool) fourier.Constraint {
	if strict {
		return fourier.Constraint{Expr: e, Relation: linear.Negative}
	}
	return fourier.Constraint{Expr: e, Relation: linear.NonPositive}
}

// valueOf returns a numeric variable in terms of the columns that have no value.
func (p *projection) valueOf(v *term.Var) (linear.Expr, bool) {
	n, ok := p.unknown[v]
	if !ok {
		return linear.Expr{}, false
	}
	return p.system.Solved(linear.Of(n)), true
}

// eliminate takes out of the inequalities the unknowns that need not be written.
func (p *projection) eliminate() {
	p.waiting = slices.DeleteFunc(p.waiting, p.isWhole)
	p.dropImplied()
	for more := true; more; more = p.dropAvoidable() {
		needed := map[*linear.Var]bool{}
		for _, v := range p.mentioned() {
			value, _ := p.valueOf(v)
			for _, m := range value.Terms {
				needed[m.Var] = true
			}
		}
		var rest []*linear.Var
		for _, c := range p.columns {
			if c.rank >= hiddenNumber && !needed[c.unknown] {
				rest = append(rest, c.unknown)
			}
		}
		p.system.Eliminate(rest...)
	}
}

// relations returns the equations and inequalities that are worth writing.
func (p *projection) relations() []fourier.Constraint {
	var all []fourier.Constraint
	for _, c := range p.columns {
		if value, ok := p.system.Value(c.unknown); ok && c.rank <= listLength && p.system.Spend(len(value.Terms)) {
			all = append(all, fourier.Constraint{Expr: linear.Of(c.unknown).Minus(value), Relation: linear.Zero})
		}
	}
	return p.system.Irredundant(p.evident(), append(all, p.system.Inequalities...))
}

// evident returns what goes without saying: that lengths are not negative, and
// that they add up in a concatenation.
func (p *projection) evident() (constraints []fourier.Constraint) {
	for _, c := range p.columns {
		if c.rank == listLength {
			constraints = append(constraints, inequality(linear.Of(c.unknown).Times(minusOne), false))
		}
	}
	for _, c := range p.waiting {
		if c.Name != signature.Concat {
			continue
		}
		sum, known := linear.Expr{}, true
		for i, sign := range []rational.Q{minusOne, rational.One, rational.One} {
			n, tail := term.SkipList(c.Args[i])
			sum = sum.Plus(sign, linear.Constant(rational.Int(int64(n))))
			if v, open := tail.(*term.Var); open && p.lengths[v] != nil {
				sum = sum.Plus(sign, linear.Of(p.lengths[v]))
			} else if open {
				known = false
			}
		}
		if known {
			constraints = append(constraints, fourier.Constraint{Expr: sum, Relation: linear.Zero})
		}
	}
	return constraints
}

var minusOne = rational.Int(-1)

// defineNumbers replaces the auxiliary numbers that the equations determine.
func (p *projection) defineNumbers(vars []*term.Var) {
	for _, v := range vars {
		if value, ok := p.system.Value(p.unknown[v]); ok && p.replaceable(v) && p.system.Spend(termsPerMonomial*len(value.Terms)) {
			p.defined[v] = p.sum(value)
		}
	}
}
