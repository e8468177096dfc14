package logic

import (
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// An Impurity is why a goal has no meaning in pure logic.
type Impurity uint8

// The impurities.
const (
	Provided   Impurity = iota // a built-in, a tabled predicate or a variable
	Prunes                     // a cut or a condition
	Foreign                    // a predefined rule of a dialect
	Constrains                 // a constraint of a dialect
)

// An ImpureError names a goal that has no meaning in pure logic.
type ImpureError struct {
	Clause engine.Clause // zero for a goal of the query
	Goal   words.Term
	Kind   Impurity
}

func (s *Source) impure(c Clause, goal *Term) *ImpureError {
	e := &ImpureError{Clause: c.Source, Goal: words.Term(s.Format(goal, c.Names))}
	switch edinburgh := s.loaded.Options().Dialect == engine.Edinburgh; {
	case goal.symbol == Functor("!", 0) || goal.symbol == Functor("->", 2) || goal.symbol == Functor("*->", 2):
		e.Kind = Prunes
	case !edinburgh && goal.symbol == system:
		e.Kind = Constrains
	case !edinburgh:
		e.Kind = Foreign
	}
	return e
}

// Words names the clause and the goal.
func (e *ImpureError) Words() words.Message {
	place := words.New("the query")
	if e.Clause.Predicate != "" {
		place = Place(e.Clause)
	}
	switch e.Kind {
	case Constrains:
		return words.New("%s has the constraint %s, which is not pure: only equations between trees are", place, e.Goal)
	case Foreign:
		return words.New("%s calls %s, which is not pure: only the program's own rules and equations between trees are", place, e.Goal)
	case Prunes:
		return words.New("%s calls %s, which is not pure", place, e.Goal)
	default:
		return words.New("%s calls %s, which is not pure: only untabled predicates of the program, `=`, `\\=`, `true`, `fail`, `;` and `\\+` are", place, e.Goal)
	}
}

func (e *ImpureError) Error() string { return e.Words().String() }

// Place names a clause, after its position if it has one.
func Place(c engine.Clause) words.Message {
	if c.Start.Line > 0 {
		return words.New("%s: clause %d of %s", c.Start.String(), c.Number, words.Term(c.Predicate))
	}
	return words.New("clause %d of %s", c.Number, words.Term(c.Predicate))
}
