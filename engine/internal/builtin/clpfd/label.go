package clpfd

import (
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A search is a call of labeling/2, label/1 or indomain/1. Each of its steps has a child for each
// branch, whose goals are the decision and the rest of the search:
//
//	label([X,Y])  has the children  X = 1, label([Y])  and  X #\= 1, label([X,Y])
//
// so the search tree is part of the SLD tree. A run that is not recorded makes the same steps in a loop.
type search struct {
	*fd.Labelling
	m    *machine.Machine
	rest func(left fd.Unknowns) term.Term // the goal that goes on, or nil
}

var label, labeling, enum = term.Intern("label"), term.Intern("labeling"), term.List(term.Intern("enum"))

// Label is label/1.
func Label(m *machine.Machine, args []term.Term) (bool, error) {
	return start(m, term.Nil, args[0], func(left fd.Unknowns) term.Term { return term.New(label, left.List()) })
}

// Labeling is labeling/2.
func Labeling(m *machine.Machine, args []term.Term) (bool, error) {
	options := args[0]
	return start(m, options, args[1], func(left fd.Unknowns) term.Term { return term.New(labeling, options, left.List()) })
}

// Indomain is indomain/1.
func Indomain(m *machine.Machine, args []term.Term) (bool, error) {
	return start(m, enum, term.List(args[0]), nil)
}

func start(m *machine.Machine, options, list term.Term, rest func(fd.Unknowns) term.Term) (bool, error) {
	items, err := term.Slice(list)
	if err != nil {
		return false, err
	}
	m.Charge(4 * len(items))
	unknowns, err := fd.UnknownsOf(items)
	if err != nil {
		return false, err
	}
	l, err := fd.NewLabelling(&m.Store, options)
	if err != nil {
		return false, err
	}
	s := &search{l, m, rest}
	if l.Objective != nil {
		return s.optimise(unknowns)
	}
	first, unknowns, open := l.First(unknowns)
	switch {
	case !open:
		return true, nil
	case m.Recorder == nil:
		return s.run(first, true, unknowns)
	}
	return s.branch(first, unknowns)
}

// after returns the goal that follows a decision, or nil. The variable of the decision is still free.
func (s *search) after(d fd.Decision, unknowns fd.Unknowns) term.Term {
	var left fd.Unknowns
	for _, v := range unknowns {
		if v.Ref == nil && (v != d.Var || !d.Fixes()) {
			left = append(left, v)
		}
	}
	if len(left) == 0 {
		return nil
	}
	return s.rest(left)
}

// branch makes one step of a recorded run.
func (s *search) branch(d fd.Decision, unknowns fd.Unknowns) (bool, error) {
	first := true
	return s.m.Choose(func() (ok, more bool, err error) {
		if more, first = first, false; !more {
			d, more = s.Next(d)
		}
		if s.m.Remarking() {
			s.m.Remark = s.remark(d)
		}
		goal := d.Goal()
		if rest := s.after(d, unknowns); rest != nil {
			goal = term.New(term.Comma, goal, rest)
		}
		ok, err = s.m.Call(goal)
		return ok, more, err
	})
}

func (s *search) remark(d fd.Decision) words.Message {
	domain, _ := fd.Domain(d.Var)
	values := words.Term(domain.String())
	switch s.Selection {
	case fd.FirstFail:
		return words.New("Labelling branches on the first variable that has the fewest values, which are %s.", values)
	case fd.MostConstrained:
		return words.New("Labelling branches on the most constrained of the variables that have the fewest values; it has %s.", values)
	case fd.LeastLower:
		return words.New("Labelling branches on the first variable that has the least value; it has %s.", values)
	case fd.GreatestUpper:
		return words.New("Labelling branches on the first variable that has the greatest value; it has %s.", values)
	}
	return words.New("Labelling branches on the first variable that is free, whose values are %s.", values)
}

// run goes down from a decision until one fails or no variable is left, and leaves a choice point at each.
func (s *search) run(d fd.Decision, more bool, unknowns fd.Unknowns) (bool, error) {
	for m := s.m; ; {
		if more {
			taken, left := d, unknowns
			m.Otherwise(func() (bool, error) {
				next, more := s.Next(taken)
				return s.run(next, more, left)
			})
		}
		last := d.Fixes()
		for _, v := range unknowns {
			if last = last && (v.Ref != nil || v == d.Var); !last {
				break
			}
		}
		if err := m.Skip(1); err != nil {
			return false, err
		}
		if ok, err := s.Take(d); !ok || last {
			return ok, err
		}
		if len(m.Ready) > 0 { // what has woken runs first
			return m.Call(s.rest(unknowns))
		}
		if err := m.Skip(1); err != nil {
			return false, err
		}
		if d, unknowns, more = s.First(unknowns); !more {
			return true, nil
		}
	}
}

// optimise has two branches: the solutions that have the best value, and the others.
func (s *search) optimise(unknowns fd.Unknowns) (bool, error) {
	best, err := s.Optimise(unknowns)
	if !best.Found || err != nil {
		if err == nil && s.m.Remarking() {
			s.m.Remark = words.Count(best.Branches, "A search of %d branch finds no solution.", "A search of %d branches finds no solution.")
		}
		return false, err
	}
	first := true
	return s.m.Choose(func() (ok, more bool, err error) {
		goal := term.New(term.Comma, best.Missed, s.rest(unknowns))
		if more, first = first, false; more {
			goal = term.New(term.Comma, best.Reached, term.New(labeling, term.List(s.Others...), unknowns.List()))
		}
		if value := words.Term(best.Value.String()); more && s.m.Remarking() {
			s.m.Remark = words.Count(best.Branches, "A search of %d branch finds that the best value is %s. Its solutions come first.",
				"A search of %d branches finds that the best value is %s. Its solutions come first.", value)
		}
		ok, err = s.m.Call(goal)
		return ok, more, err
	})
}
