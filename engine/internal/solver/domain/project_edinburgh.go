package domain

import (
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
)

var (
	braces = term.Intern("{}")
	sat    = term.Intern("sat")

	// spellings has the signs of library(clpq) and library(clpb) that differ from Prolog III's.
	spellings = map[*term.Atom]*term.Atom{
		signature.AtMost: term.Intern("=<"), signature.Differ: term.Intern(`=\=`),
		signature.And: term.Star, signature.Or: term.Plus,
		signature.Implies: term.Intern("=<"), signature.Iff: term.Intern("=:="),
	}
)

// edinburgh respells constraints as the goals {X+Y=<10} and sat(X+Y).
func edinburgh(constraints []term.Term) (goals []term.Term) {
	for _, c := range constraints {
		parts, isType := term.Match(c, signature.Typed, 2)
		switch {
		case isType && parts[1] == term.Term(term.Intern("bool")):
			goals = append(goals, term.New(sat, respell(term.New(signature.Iff, parts[0], parts[0]))))
		case isType: // library(clpq) has no way to say that X is just a number
		case signature.IsBoolean(c):
			goals = append(goals, term.New(sat, respell(c)))
		default:
			goals = append(goals, term.New(braces, respell(c)))
		}
	}
	return goals
}

// respell recurs as deep as a formula that the projection has built.
func respell(t term.Term) term.Term {
	c, ok := t.(*term.Compound)
	if !ok {
		return t
	}
	name, args := c.Name, make([]term.Term, len(c.Args))
	if other, ok := spellings[name]; ok {
		name = other
	}
	for i, arg := range c.Args {
		args[i] = respell(arg)
	}
	return term.New(name, args...)
}
