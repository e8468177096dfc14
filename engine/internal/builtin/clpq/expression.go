package clpq

import (
	"github.com/lucarne-lp/lucarne/engine/internal/builtin/arith"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/delay"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/domain"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
	"github.com/lucarne-lp/lucarne/engine/words"
)

const (
	maxDepth     = 100_000 // of a constraint, which bounds the recursion here and in the solver
	pollInterval = 256     // subterms that count as one step
)

// A poster tells the solver the constraints of one call.
type poster struct {
	m          *machine.Machine
	solver     *domain.Solver
	primitives []term.Term // not yet told
	choices    []term.Term // disjunctions, as goals
	visited    int
	unknowns   int // occurrences of variables so far
	nonlinear  bool
}

func newPoster(m *machine.Machine) *poster {
	solver := domain.Of(&m.Store)
	solver.InsistOnNumbers()
	return &poster{m: m, solver: solver}
}

// visit ends a walk of a term that is cyclic, or is huge because it shares.
func (p *poster) visit(depth int) error {
	if depth > maxDepth {
		return term.ResourceError("constraint_depth").Advise(words.New("a constraint may not be cyclic, or more than %d deep", maxDepth))
	}
	if p.visited++; p.visited%pollInterval == 0 {
		return p.m.Poll()
	}
	return nil
}

func (p *poster) add(name *term.Atom, args ...term.Term) {
	p.primitives = append(p.primitives, term.New(name, args...))
}

// name returns a number or a numeric variable that is equal to an expression.
func (p *poster) name(e term.Term) term.Term {
	if !signature.IsNumeric(e) {
		p.add(signature.Typed, e, term.Intern("num"))
		return e
	}
	v := p.m.New()
	p.add(signature.Equation, v, e)
	return v
}

func (p *poster) flush() (ok bool, err error) {
	for _, primitive := range p.primitives {
		if ok, err = p.solver.Tell(primitive.(*term.Compound)); ok {
			ok, err = p.m.Propagate()
		}
		if !ok {
			return false, err
		}
	}
	p.primitives = nil
	return true, nil
}

// functions gives the arity of those that wait until their arguments are known.
var functions = map[string]int{"abs": 1, "sin": 1, "cos": 1, "tan": 1, "min": 2, "max": 2, "^": 2, "pow": 2, "exp": 2}

// expression returns t with only variables, rationals and the four operations.
func (p *poster) expression(t term.Term, depth int) (term.Term, error) {
	if err := p.visit(depth); err != nil {
		return nil, err
	}
	t = term.Deref(t)
	name, args, _ := term.Callable(t)
	switch {
	case term.IsVar(t):
		p.unknowns++
		return t, nil
	case term.IsNumber(t):
		return exactly(t)
	case signature.IsNumeric(t) && (len(args) == 2 || len(args) == 1 && (name == term.Plus || name == term.Minus)):
		return p.operation(name, args, depth)
	case len(args) > 0 && functions[name.Name] == len(args):
		return p.function(name, args, depth)
	}
	return nil, term.TypeError("clpq_expression", t)
}

func (p *poster) expressions(terms []term.Term, depth int) (list []term.Term, err error) {
	list = make([]term.Term, len(terms))
	for i := 0; i < len(terms) && err == nil; i++ {
		list[i], err = p.expression(terms[i], depth+1)
	}
	return list, err
}

func (p *poster) operation(name *term.Atom, args []term.Term, depth int) (e term.Term, err error) {
	operands := make([]term.Term, len(args))
	var unknown [2]bool
	for i, arg := range args {
		before := p.unknowns
		if operands[i], err = p.expression(arg, depth+1); err != nil {
			return nil, err
		}
		unknown[i] = p.unknowns > before
	}
	p.nonlinear = p.nonlinear || unknown[1] && (name == term.Slash || name == term.Star && unknown[0])
	return term.New(name, operands...), nil
}

// function returns the value of a call, or a variable that waits for it.
func (p *poster) function(name *term.Atom, args []term.Term, depth int) (term.Term, error) {
	before := p.unknowns
	args, err := p.expressions(args, depth)
	if err != nil {
		return nil, err
	}
	if p.unknowns == before {
		return evaluate(name, args)
	}
	p.nonlinear = true
	result := p.name(p.m.New())
	goal := term.New(term.Curly, term.New(term.Equals, result, term.New(name, args...)))
	return result, delay.When(&p.m.Store, term.Make("ground", term.List(args...)), goal)
}

// evaluate applies a function to ground expressions.
func evaluate(name *term.Atom, args []term.Term) (value term.Term, err error) {
	for i, arg := range args {
		if args[i], err = exactly(dividingExactly(arg)); err != nil {
			return nil, err
		}
	}
	if len(args) == 1 || name.Name == "min" || name.Name == "max" {
		return exactly(term.New(name, args...))
	}
	if arith.Compare(args[1], term.Int(0)) < 0 {
		return exactly(term.Make("rdiv", term.Int(1), term.Make("rationalize", term.Make("^", args[0], term.New(term.Minus, args[1])))))
	}
	return exactly(term.Make("^", args...))
}

// dividingExactly replaces / by rdiv in the result of [poster.expression].
func dividingExactly(e term.Term) term.Term {
	c, ok := e.(*term.Compound)
	if !ok {
		return e
	}
	args := make([]term.Term, len(c.Args))
	for i, arg := range c.Args {
		args[i] = dividingExactly(arg)
	}
	if c.Name == term.Slash {
		return term.Make("rdiv", args...)
	}
	return term.New(c.Name, args...)
}

// exactly evaluates an expression, and turns a float into a simple fraction.
func exactly(e term.Term) (term.Term, error) {
	return arith.Eval(new(arith.Env), term.Make("rationalize", e))
}
