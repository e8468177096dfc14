// Package clpq is library(clpq): Prolog III's solver of numbers, for Edinburgh
// programs.
//
// This file has the predicates. expression.go checks their arithmetic, and
// puts it in the terms of package domain.
package clpq

import (
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/linear"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// comparisons gives the primitive of each comparison, whether that takes its
// sides in the other order, and the comparison that is its negation.
var comparisons = map[string]struct {
	primitive *term.Atom
	swapped   bool
	opposite  string
}{
	"=":   {signature.Equation, false, `=\=`},
	"=:=": {signature.Equation, false, `=\=`},
	`=\=`: {signature.Differ, false, "=:="},
	"<":   {signature.Less, false, ">="},
	">":   {signature.Less, true, "=<"},
	"=<":  {signature.AtMost, false, ">"},
	">=":  {signature.AtMost, true, "<"},
}

// split returns the sign and the sides of a comparison, a conjunction or a disjunction.
func split(t term.Term) (sign *term.Atom, a, b term.Term, err error) {
	if term.IsVar(t) {
		return nil, nil, nil, term.InstantiationError()
	}
	sign, args, _ := term.Callable(t)
	if len(args) != 2 || sign != term.Comma && sign != term.Semicolon && comparisons[sign.Name].primitive == nil {
		return nil, nil, nil, term.TypeError("clpq_constraint", t).Advise(words.New(`a constraint compares two sides with =, =:=, =\=, <, >, =< or >=`))
	}
	return sign, args[0], args[1], nil
}

// Post is {}/1.
func Post(m *machine.Machine, args []term.Term) (bool, error) {
	p := newPoster(m)
	if ok, err := p.constraint(args[0], 0); !ok || len(p.choices) == 0 {
		return ok, err
	}
	return m.Call(term.Conjunction(p.choices))
}

func (p *poster) constraint(t term.Term, depth int) (bool, error) {
	sign, a, b, err := split(t)
	if err == nil {
		err = p.visit(depth)
	}
	switch {
	case err != nil:
		return false, err
	case sign == term.Semicolon:
		p.choices = append(p.choices, term.New(sign, term.New(term.Curly, a), term.New(term.Curly, b)))
		return true, nil
	case sign == term.Comma:
		if ok, err := p.constraint(a, depth+1); !ok {
			return false, err
		}
		return p.constraint(b, depth+1)
	}
	sides, err := p.expressions([]term.Term{a, b}, depth)
	if err != nil {
		return false, err
	}
	c := comparisons[sign.Name]
	switch {
	case c.primitive == signature.Differ:
		p.add(c.primitive, p.name(sides[0]), p.name(sides[1]))
	case c.swapped:
		p.add(c.primitive, sides[1], sides[0])
	default:
		p.add(c.primitive, sides...)
	}
	return p.flush()
}

// Entailed is entailed/1: the negation of the constraint has no solution.
func Entailed(m *machine.Machine, args []term.Term) (bool, error) {
	denial, err := newPoster(m).negate(args[0], 0)
	if err != nil {
		return false, err
	}
	return m.Call(term.New(term.Not, term.New(term.Curly, denial)))
}

func (p *poster) negate(t term.Term, depth int) (term.Term, error) {
	sign, a, b, err := split(t)
	if err == nil {
		err = p.visit(depth)
	}
	if err != nil {
		return nil, err
	}
	if c, ok := comparisons[sign.Name]; ok {
		return term.Make(c.opposite, a, b), nil
	}
	if a, err = p.negate(a, depth+1); err != nil {
		return nil, err
	}
	if b, err = p.negate(b, depth+1); err != nil {
		return nil, err
	}
	if sign == term.Comma {
		return term.New(term.Semicolon, a, b), nil
	}
	return term.New(term.Comma, a, b), nil
}

// Extreme returns inf/2 or sup/2 and, when it is called with one argument,
// minimize/1 or maximize/1.
func Extreme(side linear.Side) func(*machine.Machine, []term.Term) (bool, error) {
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		p := newPoster(m)
		e, err := p.expression(args[0], 0)
		if err != nil {
			return false, err
		}
		if p.nonlinear {
			return false, term.InstantiationError().Advise(words.New("only a linear expression has its bounds computed"))
		}
		if ok, err := p.flush(); !ok {
			return false, err
		}
		bound, _, err := p.solver.Extreme(e, side)
		if bound == nil {
			return false, err
		}
		if len(args) == 2 {
			return m.Unify(args[1], bound.Value.Term()), nil
		}
		p.add(signature.Equation, e, bound.Value.Term())
		return p.flush()
	}
}
