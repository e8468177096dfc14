package domain

import (
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

var (
	braces = term.Intern("{}")
	sat    = term.Intern("sat")

	// spellings has the signs of library(clpq) and library(clpb) that differ from Prolog III's.
	spellings = map[*term.Atom]*term.Atom{
		marseille.AtMost: term.Intern("=<"), marseille.Differ: term.Intern(`=\=`),
		marseille.And: term.Star, marseille.Or: term.Plus,
		marseille.Implies: term.Intern("=<"), marseille.Iff: term.Intern("=:="),
	}
)

// edinburgh respells constraints as the goals {X+Y=<10} and sat(X+Y).
func edinburgh(constraints []term.Term) (goals []term.Term) {
	for _, c := range constraints {
		parts, isType := term.Match(c, marseille.Typed, 2)
		switch {
		case isType && parts[1] == term.Term(term.Intern("bool")):
			goals = append(goals, term.New(sat, respell(term.New(marseille.Iff, parts[0], parts[0]))))
		case isType: // library(clpq) has no way to say that X is just a number
		case marseille.IsBoolean(c):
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
