package fd

import (
	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd/intset"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A comparison says that left - right + margin, or with its sides swapped, stands in a relation to 0.
type comparison struct {
	relation relation
	swapped  bool
	margin   int64
}

var (
	equals, differs         = term.Intern("#="), term.Intern(`#\=`)
	below, above            = term.Intern("#<"), term.Intern("#>")
	notAbove, notBelow      = term.Intern("#=<"), term.Intern("#>=")
	inAtom, absAtom         = term.Intern("in"), term.Intern("abs")
	not, and, or            = term.Intern(`#\`), term.Intern(`#/\`), term.Intern(`#\/`)
	iff, implies, impliedBy = term.Intern("#<==>"), term.Intern("#==>"), term.Intern("#<==")

	comparisons = map[*term.Atom]comparison{
		equals: {relation: equal}, differs: {relation: unequal},
		notAbove: {atMost, false, 0}, below: {atMost, false, 1}, notBelow: {atMost, true, 0}, above: {atMost, true, 1},
	}
)

// of turns left - right into the sum that is compared with 0.
func (c comparison) of(difference sum) sum {
	if c.swapped {
		difference = difference.negated()
	}
	difference.constant = difference.constant.Plus(c.margin)
	return difference
}

// Decide settles a comparison that needs no solver: between two expressions that [Evaluate]
// knows, or an equation between one of them and a variable, which is then to be given the value.
func Decide(name *term.Atom, left, right term.Term) (holds, decided bool, v *term.Var, value term.Term) {
	x, knowsX := Evaluate(left)
	y, knowsY := Evaluate(right)
	if knowsX && knowsY {
		c := comparisons[name]
		return c.relation.holds(c.of(sum{constant: x.Sub(y)}).constant), true, nil, nil
	}
	if knowsX {
		left, y = right, x
	}
	if v, free := term.Deref(left).(*term.Var); free && v.Attr == nil && name == equals && knowsX != knowsY {
		return true, true, v, y.Term()
	}
	return false, false, nil, nil
}

// relate posts a comparison.
func (s *solver) relate(goal *term.Compound) {
	left, right := term.Deref(goal.Args[0]), term.Deref(goal.Args[1])
	if goal.Name == equals && term.IsVar(left) && term.IsVar(right) {
		s.cell(left)
		s.store.Unify(left, right)
		return
	}
	r, c := reading{solver: s}, comparisons[goal.Name]
	if c.relation == atMost || !r.gap(left, right, c.relation) && !r.gap(right, left, c.relation) {
		s.compare(c.of(r.sum(left, right)), c.relation)
	}
}

// gap posts abs(X - Y) #= N or abs(X - Y) #\= N, if the sides have that form, with a rule that keeps holes.
func (r *reading) gap(left, right term.Term, rel relation) bool {
	inner, isAbs := term.Match(left, absAtom, 1)
	by, known := Evaluate(right)
	if !isAbs || !known || by.Sign() <= 0 {
		return false
	}
	ends, ok := term.Match(inner[0], term.Minus, 2)
	if !ok {
		return false
	}
	switch x, y := r.operand(ends[0]), r.operand(ends[1]); {
	case x == y && rel == equal:
		r.fail()
	case x == y:
	case rel == equal:
		r.add(&distance{x, y, by}, cheap, onDomain, x, y)
	default:
		r.add(&apart{x, y, by, true}, cheap, onValue, x, y)
	}
	return true
}

// assert posts a formula.
func (s *solver) assert(goal *term.Compound) { (&reading{solver: s}).formula(goal, s.constant(one)) }

// truth returns a cell that is the truth of a formula.
func (r *reading) truth(t term.Term) *cell {
	if term.IsVar(t) {
		b := r.cell(t)
		r.restrict(b, booleans)
		return b
	}
	b := r.newCell(booleans)
	r.formula(t, b)
	return b
}

// formula makes b, a cell of 0..1, the truth of t. Each connective is a comparison of the truths of its parts.
func (r *reading) formula(t term.Term, b *cell) {
	if r.depth++; !r.enter() {
		return
	}
	defer func() { r.depth-- }()
	name, args, _ := term.Callable(t)
	c, compares := comparisons[name]
	switch t = term.Deref(t); {
	case term.IsVar(t):
		r.compare(total(r.truth(t)).minus(b, 0), equal)
	case t == term.Int(0) || t == term.Int(1):
		r.decide(b, t == term.Int(1))
	case len(args) == 1 && (name.Name == "?" || name.Name == "#"):
		r.compare(total(r.cell(args[0])).minus(b, 0), equal)
	case len(args) == 1 && name == not:
		r.formula(args[0], r.name(sum{constant: one}.minus(b, 0)))
	case len(args) == 2 && compares:
		r.comparison(c, args[0], args[1], b)
	case len(args) == 2 && name == inAtom:
		r.reflectMember(r.cell(args[0]), r.domain(args[1]), b)
	case len(args) == 2 && name.Name == "tuples_in":
		r.formula(r.asDisjunctions(args[0], args[1]), b)
	case len(args) == 2 && name == iff && b.fixed() && b.Has(one):
		if term.IsVar(args[0]) {
			r.formula(args[1], r.truth(args[0]))
		} else {
			r.formula(args[0], r.truth(args[1]))
		}
	case len(args) == 2 && (name == and || name == or || name == not || name == iff || name == implies || name == impliedBy):
		r.connect(name, r.truth(args[0]), r.truth(args[1]), b)
	default:
		r.raise(term.DomainError("clpfd_reifiable_expression", t))
	}
}

func (s *solver) connect(name *term.Atom, p, q, b *cell) {
	switch name {
	case and:
		s.reflect(sum{constant: intset.Of(2)}.minus(p, 0).minus(q, 0), atMost, b)
	case or:
		s.reflect(sum{constant: one}.minus(p, 0).minus(q, 0), atMost, b)
	case not:
		s.reflect(total(p).minus(q, 0), unequal, b)
	case iff:
		s.reflect(total(p).minus(q, 0), equal, b)
	case implies:
		s.reflect(total(p).minus(q, 0), atMost, b)
	default:
		s.reflect(total(q).minus(p, 0), atMost, b)
	}
}

func (r *reading) comparison(c comparison, left, right term.Term, b *cell) {
	inner := reading{solver: r.solver, depth: r.depth, guarded: true}
	e := c.of(inner.sum(left, right))
	if len(inner.defined) == 0 {
		r.reflect(e, c.relation, b)
		return
	}
	holds := r.newCell(booleans)
	r.reflect(e, c.relation, holds)
	lacking := total(append(inner.defined, holds)...).negated()
	lacking.constant = intset.Of(int64(len(lacking.terms)))
	r.reflect(lacking, atMost, b)
}

// asDisjunctions returns a formula that says that each tuple is one of the rows.
func (s *solver) asDisjunctions(tuples, rows term.Term) term.Term {
	var all term.Term = term.Int(1)
	table := s.table(rows)
	for _, tuple := range s.list(tuples) {
		var some term.Term = term.Int(0)
		items := s.list(tuple)
		s.cells(tuple)
		for _, row := range table {
			if len(row) != len(items) {
				continue
			}
			var same term.Term = term.Int(1)
			for i, item := range items {
				same = term.New(and, same, term.New(equals, item, row[i].Term()))
			}
			some = term.New(or, some, same)
		}
		all = term.New(and, all, some)
	}
	return all
}
