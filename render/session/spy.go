package session

import "github.com/lucarne-lp/lucarne/engine"

// spy sets the breakpoints that the goals spy(p), spy(p/2) and spy([p,q]) of a conjunction ask for.
// The goals nospy(p) and so on clear them.
func (s *Session) spy(goals engine.Term) {
	for _, goal := range goals.Conjuncts() {
		if len(goal.Args) != 1 || goal.Name != "spy" && goal.Name != "nospy" {
			continue
		}
		for pending := goal.Args; len(pending) > 0; pending = pending[1:] {
			switch p := pending[0]; {
			case p.Name == "." && len(p.Args) == 2:
				pending = append(pending[:len(pending):len(pending)], p.Args...)
			case p.Kind != engine.Functor || p.Name == "[]":
			case goal.Name == "spy":
				s.breakpoints[Breakpoint{Predicate: s.program.Format(p)}] = true
			default:
				delete(s.breakpoints, Breakpoint{Predicate: s.program.Format(p)})
			}
		}
	}
}
