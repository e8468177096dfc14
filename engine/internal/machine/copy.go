package machine

import "github.com/lucarne-lp/lucarne/engine/internal/term"

// CopyConstrained returns what duplicate makes of t, and the goals that constrain that copy as t is.
func (m *Machine) CopyConstrained(t term.Term, duplicate func(term.Term) (term.Term, error)) (copied term.Term, goals []term.Term, err error) {
	if m.Constrained() && m.DB.Dialect == nil && !term.Ground(t) {
		if goals, err = m.Constraints(t); err != nil {
			return nil, nil, err
		}
	}
	if len(goals) == 0 {
		copied, err = duplicate(t)
		return copied, nil, err
	}
	if copied, err = duplicate(term.Cons(t, term.List(goals...))); err != nil {
		return nil, nil, err
	}
	copies, _ := term.Items(copied)
	return copies[0], copies[1:], nil
}

// Impose posts such goals within the present step, even if the program has its own predicates of their names.
func (m *Machine) Impose(goals []term.Term) (bool, error) {
	for _, goal := range goals {
		name, args, _ := term.Callable(goal)
		ok, err := m.DB.predicates[m.DB.sealed[indicator{name, len(args)}]].Builtin.Run(m, args)
		if ok && err == nil {
			ok, err = m.Propagate()
		}
		if !ok || err != nil {
			return false, err
		}
	}
	return true, nil
}
