package delay

import (
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A condition is a test on args, or two conditions joined by ',' or ';'.
type condition struct {
	test        *term.Atom
	args        []term.Term
	left, right *condition
}

var nonvar, ground, decided = term.Intern("nonvar"), term.Intern("ground"), term.Intern("?=")

// maxTests bounds the size of a condition, and so the recursions on it.
const maxTests = 100_000

func parse(t term.Term, budget *int) (*condition, error) {
	if term.IsVar(t) {
		return nil, term.InstantiationError()
	}
	if *budget--; *budget < 0 {
		return nil, term.ResourceError("when_condition").Advise(words.New("the condition is infinite or too large"))
	}
	name, args, _ := term.Callable(t)
	switch {
	case (name == nonvar || name == ground) && len(args) == 1, name == decided && len(args) == 2:
		return &condition{test: name, args: args}, nil
	case (name == term.Comma || name == term.Semicolon) && len(args) == 2:
		left, err := parse(args[0], budget)
		if err != nil {
			return nil, err
		}
		right, err := parse(args[1], budget)
		return &condition{test: name, left: left, right: right}, err
	}
	return nil, term.DomainError("when_condition", t).Advise(words.New("a condition is made of nonvar/1, ground/1 and ?=/2, joined by , and ;"))
}

// blockers returns variables of which one must be bound before c can hold. It
// returns none if c holds.
func (c *condition) blockers(s *store.Store) []*term.Var {
	switch c.test {
	case nonvar:
		if v, ok := term.Deref(c.args[0]).(*term.Var); ok {
			return []*term.Var{v}
		}
	case ground:
		for t := range term.Subterms(c.args[0]) {
			s.Charge(1)
			if v, ok := t.(*term.Var); ok {
				return []*term.Var{v}
			}
		}
	case decided:
		vars, values, _ := s.Unifier(c.args[0], c.args[1])
		if s.OccursCheck && len(vars) > 0 {
			return term.Variables(c.args...) // any binding may close a cycle
		}
		return store.Deciders(vars, values)
	case term.Comma:
		if left := c.left.blockers(s); len(left) > 0 {
			return left
		}
		return c.right.blockers(s)
	case term.Semicolon:
		if left, right := c.left.blockers(s), c.right.blockers(s); len(left) > 0 && len(right) > 0 {
			return append(right, left...)
		}
	}
	return nil
}
