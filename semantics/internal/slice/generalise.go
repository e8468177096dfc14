package slice

import (
	"fmt"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
)

// Generalise drops goals of the query, replaces its subterms by variables and
// strikes out goals of the program, as long as the test holds.
func Generalise(p *engine.Program, f Fragment, test Test) Fragment {
	return settle(p, f, test, func(s *search) {
		s.strikeGoals(0)
		for j, goal := range s.best[0].Body {
			if !goal.Struck && !s.guard.effect && last(s.best[0], s.guard.isImpure) < 0 && len(calls(goal.Term)) == 1 {
				s.loosen(j, goal.Term, nil)
			}
		}
		for i := 1; i < len(s.best); i++ {
			if s.guard.reached[keyOf(s.best[i].Head)] {
				s.strikeGoals(i)
			}
		}
	}).best
}

// strikeGoals goes from the right, so that an impure goal is gone before those
// that it observes are looked at.
func (s *search) strikeGoals(i int) {
	for j, goal := range slices.Backward(s.best[i].Body) {
		if !s.spent && !goal.Struck && s.guard.mayStrike(s.best[i], j) {
			s.try(s.best.edit(i, func(c *Clause) { c.Body[j].Struck = true }))
		}
	}
}

// loosen tries a new variable for each argument of t, which is at a path in
// goal j of the query, and else for the arguments' own.
func (s *search) loosen(j int, t engine.Term, path []int) {
	for k, arg := range t.Args {
		if s.spent {
			return
		}
		uses := s.best[0].Uses()
		if arg.Kind == engine.Variable && uses[arg.Name] == 1 {
			continue
		}
		fresh := engine.Term{Kind: engine.Variable}
		for n := s.kept; fresh.Name == "" || uses[fresh.Name] > 0; n++ {
			fresh.Name = fmt.Sprintf("_V%d", n)
		}
		at := append(slices.Clip(path), k)
		if !s.try(s.best.edit(0, func(c *Clause) { c.Body[j].Term = replace(c.Body[j].Term, at, fresh) })) {
			s.loosen(j, arg, at)
		}
	}
}

func replace(t engine.Term, path []int, by engine.Term) engine.Term {
	if len(path) == 0 {
		return by
	}
	t.Args = slices.Clone(t.Args)
	t.Args[path[0]] = replace(t.Args[path[0]], path[1:], by)
	return t
}

// Uses counts the occurrences of each variable in the head and the goals kept.
func (c Clause) Uses() map[string]int {
	uses := map[string]int{}
	for _, t := range append(c.Kept(), c.Head) {
		walk(t, func(t engine.Term) {
			if t.Kind == engine.Variable {
				uses[t.Name]++
			}
		})
	}
	return uses
}
