package reduction

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// Variables returns the free variables of the system, in order.
func (s System) Variables() []*term.Var { return term.Variables(s.sides()...) }

// sides returns the left and the right side of each constraint.
func (s System) sides() []term.Term {
	sides := make([]term.Term, 0, 2*len(s))
	for _, c := range s {
		sides = append(sides, c.Left, c.Right)
	}
	return sides
}

// finite copies s without its bound variables. Each of the knots, through which
// all cycles pass, becomes a new variable with an equation of its own at the end.
// It fails if the copy would pass MaxSize.
func (s System) finite(knots []*term.Compound, vars *term.Vars) (System, bool) {
	if len(s)+len(knots) > MaxSize {
		return nil, false
	}
	c := copier{names: make(map[*term.Compound]*term.Var, len(knots))}
	for _, knot := range knots {
		c.names[knot] = vars.New()
	}
	out := make(System, 0, len(s)+len(knots))
	for _, each := range s {
		out = append(out, Constraint{c.term(each.Left), c.term(each.Right), each.Differ})
	}
	for _, knot := range knots {
		out = append(out, Constraint{Left: c.term(knot), Right: c.compound(knot)})
	}
	return out, c.symbols <= MaxSize
}

type copier struct {
	names   map[*term.Compound]*term.Var
	symbols int
}

func (c *copier) term(t term.Term) term.Term {
	t = term.Deref(t)
	if compound, ok := t.(*term.Compound); ok {
		if c.names[compound] == nil {
			return c.compound(compound)
		}
		t = c.names[compound]
	}
	c.symbols++
	return t
}

func (c *copier) compound(t *term.Compound) term.Term {
	if c.symbols++; c.symbols+len(t.Args) > MaxSize {
		c.symbols += len(t.Args)
		return term.Nil
	}
	out := term.Alloc(t.Name, len(t.Args))
	for i, arg := range t.Args {
		out.Args[i] = c.term(arg)
	}
	return out
}

// walk visits each occurrence of a symbol in the terms and returns their number.
// It gives up just past MaxSize, since terms that share their parts unfold.
func walk(terms []term.Term, visit func(term.Term)) (symbols int) {
	for stack := slices.Clone(terms); len(stack) > 0 && symbols <= MaxSize; symbols++ {
		t := stack[len(stack)-1]
		visit(t)
		stack = append(stack[:len(stack)-1], arguments(t)...)
	}
	return symbols
}

func size(terms ...term.Term) int { return walk(terms, func(term.Term) {}) }

func (s System) size() int { return size(s.sides()...) }

func arguments(t term.Term) []term.Term {
	_, args, _ := term.Callable(t)
	return args
}

// replace returns t with value in place of x, sharing the parts that have no x.
func replace(t term.Term, x *term.Var, value term.Term) term.Term {
	if t == x {
		return value
	}
	c, ok := t.(*term.Compound)
	if !ok {
		return t
	}
	out := c
	for i, arg := range c.Args {
		if changed := replace(arg, x, value); changed != arg {
			if out == c {
				out = &term.Compound{Name: c.Name, Args: slices.Clone(c.Args)}
			}
			out.Args[i] = changed
		}
	}
	return out
}

func (s System) replace(x *term.Var, value term.Term) System {
	out := make(System, len(s))
	for i, c := range s {
		out[i] = Constraint{replace(c.Left, x, value), replace(c.Right, x, value), c.Differ}
	}
	return out
}

// splice returns a new system that has others in place of constraint i.
func (s System) splice(i int, others ...Constraint) System {
	return slices.Concat(s[:i], others, s[i+1:])
}

// clashes reports whether c equates two terms with different principal symbols.
func (c Constraint) clashes() bool {
	if c.Differ || term.IsVar(c.Left) || term.IsVar(c.Right) {
		return false
	}
	left, ok := c.Left.(*term.Compound)
	if !ok {
		return !term.SameAtomic(c.Left, c.Right)
	}
	_, same := term.Match(c.Right, left.Name, len(left.Args))
	return !same
}

// parts equates the arguments of two sides that have the same principal symbol.
func (c Constraint) parts() (parts System) {
	right := arguments(c.Right)
	for i, left := range arguments(c.Left) {
		parts = append(parts, Constraint{Left: left, Right: right[i]})
	}
	return parts
}
