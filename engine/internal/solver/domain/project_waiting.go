package domain

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/linear"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/rational"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
)

// maxResults bounds the operations that replace their results, and so how deep they nest.
const maxResults = 100

// isOperation reports whether a waiting constraint is z = x*y, z = x.y or z = x[y].
// Any other, a # or an irint, only rules out a few values of each of its variables.
func isOperation(c *term.Compound) bool {
	return c.Name == product || c.Name == signature.Concat || c.Name == signature.Apply
}

// dropAvoidable drops each # and each irint that a variable which is not shown can
// always be chosen to satisfy. It reports whether there was one.
func (p *projection) dropAvoidable() bool {
	pinned, pinnedUnknown := map[*term.Var]bool{}, map[*linear.Var]bool{}
	for _, c := range p.waiting {
		if !isOperation(c) {
			continue
		}
		for _, v := range term.Variables(c) {
			pinned[v] = true
			value, _ := p.valueOf(v)
			for _, m := range value.Terms {
				pinnedUnknown[m.Var] = true
			}
		}
	}
	loose := map[*linear.Var]bool{}
	for _, c := range p.columns {
		if _, solved := p.system.Value(c.unknown); c.rank == hiddenNumber && !solved && !pinnedUnknown[c.unknown] {
			loose[c.unknown] = p.system.Loose(c.unknown)
		}
	}
	free := func(v *term.Var) bool {
		if value, ok := p.valueOf(v); ok {
			return slices.ContainsFunc(value.Terms, func(m linear.Monomial) bool { return loose[m.Var] })
		}
		return !p.isShown(v) && !pinned[v] && !is(v, boolean) && p.lengths[v] == nil
	}
	before := len(p.waiting)
	p.waiting = slices.DeleteFunc(p.waiting, func(c *term.Compound) bool {
		return !isOperation(c) && slices.ContainsFunc(term.Variables(c), free)
	})
	return len(p.waiting) < before
}

// dropImplied drops each # that the inequalities imply, as x < 0 does x # 0.
func (p *projection) dropImplied() {
	differences := make([][]linear.Expr, len(p.waiting))
	for i, c := range p.waiting {
		if c.Name == signature.Differ {
			differences[i] = p.numericDifferences(c)
		}
	}
	if !slices.ContainsFunc(differences, func(set []linear.Expr) bool { return set != nil }) {
		return
	}
	kept := p.waiting[:0]
	for i, implied := range p.system.Excludes(differences) {
		if !implied {
			kept = append(kept, p.waiting[i])
		}
	}
	p.waiting = kept
}

// numericDifferences returns the difference of each pair of numbers that a waiting # has.
func (p *projection) numericDifferences(c *term.Compound) (differences []linear.Expr) {
	left, right := c.Args[:1], c.Args[1:]
	if !term.IsVar(c.Args[0]) {
		left, _ = term.Items(c.Args[0])
		right, _ = term.Items(c.Args[1])
	}
	for i := range left {
		v, _ := term.Deref(left[i]).(*term.Var)
		value, numeric := p.valueOf(v)
		if q, constant := rational.Of(right[i]); numeric && constant {
			differences = append(differences, value.Minus(linear.Constant(q)))
		}
	}
	return differences
}

// isWhole reports whether a waiting constraint is an irint that the lengths imply.
func (p *projection) isWhole(c *term.Compound) bool {
	if c.Name != signature.Typed {
		return false
	}
	whole := func(q rational.Q) bool { return q.Floor().Cmp(q) == 0 }
	value, _ := p.valueOf(c.Args[0].(*term.Var))
	if whole(value.Const) && !slices.ContainsFunc(value.Terms, func(m linear.Monomial) bool {
		return !whole(m.Coef) || p.columns[p.place[m.Var]].rank != listLength
	}) {
		return true
	}
	for _, column := range p.columns {
		length, solved := p.system.Value(column.unknown)
		if column.rank != listLength || !solved || len(length.Terms) != len(value.Terms) {
			continue
		}
		for _, sign := range []rational.Q{rational.One, minusOne} {
			if rest := value.Plus(sign, length); rest.IsConstant() && whole(rest.Const) {
				return true
			}
		}
	}
	return false
}

// operation returns the right side of a constraint that [isOperation].
func operation(c *term.Compound) term.Term {
	if c.Name == product {
		return term.New(term.Star, c.Args[1], c.Args[2])
	}
	return term.New(c.Name, c.Args[1], c.Args[2])
}

// defineResults replaces auxiliary variables by the operations that make them.
// One that is an operand twice stays, or the text could double with each.
func (p *projection) defineResults() {
	uses := map[*term.Var]int{}
	for _, c := range p.waiting {
		if isOperation(c) {
			for _, v := range slices.Concat(p.leaves(c.Args[1]), p.leaves(c.Args[2])) {
				uses[v]++
			}
		}
	}
	room := maxResults
	p.waiting = slices.DeleteFunc(p.waiting, func(c *term.Compound) bool {
		z, free := term.Deref(c.Args[0]).(*term.Var)
		if room == 0 || !isOperation(c) || !free || !p.replaceable(z) || p.defined[z] != nil || uses[z] > 1 ||
			slices.Contains(p.leaves(operation(c)), z) || term.Cycles(c) != nil {
			return false
		}
		p.defined[z] = operation(c)
		room--
		return true
	})
}

// leaves returns the variables of a term once those that are defined are replaced.
func (p *projection) leaves(t term.Term) (leaves []*term.Var) {
	var seen term.VarSet
	for todo := term.Variables(t); len(todo) > 0; todo = todo[1:] {
		v := todo[0]
		if seen.Index(v) >= 0 {
			continue
		}
		if seen.Add(v); p.defined[v] != nil {
			todo = append(todo, term.Variables(p.defined[v])...)
		} else {
			leaves = append(leaves, v)
		}
	}
	return leaves
}

// expand replaces the defined variables of an expression, but not those inside its
// trees. It recurs through at most maxResults operations, each over one sum.
func (p *projection) expand(t term.Term) term.Term {
	switch t := term.Deref(t).(type) {
	case *term.Var:
		if value, ok := p.defined[t]; ok {
			return p.expand(value)
		}
	case *term.Compound:
		if signature.IsNumeric(t) || t.Name == signature.Length || t.Name == signature.Concat || t.Name == signature.Apply {
			return term.New(t.Name, p.expandAll(t.Args)...)
		}
	}
	return t
}

func (p *projection) expandAll(terms []term.Term) []term.Term {
	expanded := make([]term.Term, len(terms))
	for i, t := range terms {
		expanded[i] = p.expand(t)
	}
	return expanded
}

// undecided writes the waiting constraints, each once.
func (p *projection) undecided() (constraints []term.Term) {
	// Constraints are compared only with those that have the same ends.
	type ends struct{ first, last term.Term }
	written := map[ends][]term.Term{}
	for _, c := range p.waiting {
		t := p.restate(c)
		vars := term.Variables(t)
		if len(vars) == 0 {
			continue
		}
		key := ends{vars[0], vars[len(vars)-1]}
		if n, ok := term.Deref(t.(*term.Compound).Args[1]).(term.Int); ok {
			key.last = n
		}
		if !slices.ContainsFunc(written[key], func(u term.Term) bool { return term.Identical(t, u) }) {
			written[key], constraints = append(written[key], t), append(constraints, t)
		}
	}
	return constraints
}

func (p *projection) restate(c *term.Compound) term.Term {
	first := p.expand(c.Args[0])
	switch {
	case c.Name == signature.Typed:
		return term.New(c.Name, first, c.Args[1])
	case c.Name == signature.Differ:
		return p.difference(c.Args[0], c.Args[1])
	case term.IsVar(first):
		return equation(first, p.expand(operation(c)))
	}
	return equation(p.expand(operation(c)), first)
}

// difference writes a # b, where a is a variable, or both are lists of pairs.
func (p *projection) difference(a, b term.Term) term.Term {
	if term.IsVar(a) {
		a, b = p.pair(a, b)
		return term.New(signature.Differ, a, b)
	}
	left, _ := term.Items(a)
	right, _ := term.Items(b)
	for i := range left {
		left[i], right[i] = p.pair(left[i], right[i])
	}
	return term.New(signature.Differ, term.List(left...), term.List(right...))
}

// pair writes two things that may differ: x and y rather than x-y and 0.
func (p *projection) pair(a, b term.Term) (left, right term.Term) {
	v, _ := term.Deref(a).(*term.Var)
	value, numeric := p.valueOf(v)
	if q, ok := rational.Of(b); ok && numeric && p.defined[v] != nil && !value.IsConstant() {
		left, right, _ = p.sides(value.Minus(linear.Constant(q)))
		return left, right
	}
	if w, ok := term.Deref(b).(*term.Var); ok && v != nil && w.ID < v.ID {
		a, b = b, a
	}
	return p.expand(a), p.expand(b)
}
