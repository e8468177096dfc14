package table

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A mode says how one argument of a predicate's answers is summed up. The table
// then keeps one answer for each value of the other arguments.
type mode struct {
	position int
	kind     string     // min, max, first, last, lattice or po
	relation *term.Atom // the program's predicate, for the last two
}

// modesOf reads a declaration such as path(_, _, min).
func modesOf(args []term.Term) (modes []mode, err error) {
	for i, arg := range args {
		name, inner, _ := term.Callable(arg)
		switch {
		case term.IsVar(arg), name != nil && len(inner) == 0 && (name.Name == "index" || name == term.Plus):
		case name != nil && len(inner) == 0 && slices.Contains([]string{"min", "max", "first", "last"}, name.Name):
			modes = append(modes, mode{position: i, kind: name.Name})
		case name == term.Minus && len(inner) == 0:
			modes = append(modes, mode{position: i, kind: "first"})
		case len(inner) == 1 && (name.Name == "lattice" || name.Name == "po"):
			relation := term.Unqualified(inner[0])
			if indicator, ok := term.Match(relation, term.Slash, 2); ok {
				relation = term.Unqualified(indicator[0])
			}
			predicate, _, ok := term.Callable(relation)
			if !ok {
				return nil, term.TypeError("predicate_indicator", inner[0])
			}
			modes = append(modes, mode{i, name.Name, predicate})
		default:
			return nil, term.DomainError("tabled_mode", arg).Advise(words.New("the mode of an argument is _, min, max, first, last, lattice(Name/3) or po(Name/2)"))
		}
	}
	return modes, nil
}

// generalise returns the goal that is tabled for a call: it has a new variable at each mode.
// The arguments that those replace are the outputs.
func generalise(m *machine.Machine, goal term.Term, modes []mode) (general term.Term, outputs []term.Term, err error) {
	if len(modes) == 0 {
		return goal, nil, nil
	}
	name, args, _ := term.Callable(goal)
	args = slices.Clone(args)
	for _, mode := range modes {
		if !term.IsVar(args[mode.position]) {
			return nil, nil, (&term.Error{Formal: term.Make("uninstantiation_error", args[mode.position])}).
				Advise(words.New("an argument that has a tabling mode is a result: pass a variable, and test it after the call"))
		}
		outputs, args[mode.position] = append(outputs, args[mode.position]), m.New()
	}
	return term.New(name, args...), outputs, nil
}

// JoinGoal follows the clauses of a predicate whose modes call the program.
var JoinGoal = term.Intern("$table_join")

// search returns the goal whose solutions fill the table.
func (c *call) search() term.Term {
	if !slices.ContainsFunc(c.modes, func(m mode) bool { return m.relation != nil }) {
		return c.solved.goal
	}
	c.joined = make([]term.Term, len(c.modes))
	for i := range c.joined {
		c.joined[i] = c.m.New()
	}
	return term.New(term.Comma, c.solved.goal, JoinGoal)
}

// Join is the built-in of [JoinGoal]. It calls the program's lattice and po
// predicates on the solution at hand and the answer that it may replace.
func Join(m *machine.Machine, _ []term.Term) (bool, error) {
	s := spaceOf(m)
	if len(s.filling) == 0 {
		return false, nil
	}
	c := s.filling[len(s.filling)-1]
	_, old, err := c.rival()
	if old == nil {
		return err == nil, err
	}
	var goals []term.Term
	for i, mode := range c.modes {
		was, err := m.Copy(old.values.Args[c.keyed()+i])
		if err != nil {
			return false, err
		}
		now := c.solved.vars.Args[c.keyed()+i]
		keep, take := term.New(term.Equals, c.joined[i], was), term.New(term.Equals, c.joined[i], now)
		switch mode.kind {
		case "lattice":
			goals = append(goals, term.Make("once", term.New(mode.relation, was, now, c.joined[i])))
		case "po":
			goals = append(goals, term.New(term.Semicolon, term.New(term.Arrow, term.New(mode.relation, was, now), keep), take))
		}
	}
	return m.Call(term.Conjunction(goals))
}

// keyed is the number of the call's variables that have no mode. They come first.
func (c *call) keyed() int { return len(c.vars.Args) - len(c.modes) }

// rival returns the answer that agrees with the solution at hand on the arguments without a mode, if any.
func (c *call) rival() (key string, old *answer, err error) {
	encoded, err := c.space.keys.encode(c.m, c.solved.vars.Args[:c.keyed()]...)
	if i, ok := c.table.best[string(encoded)]; ok {
		old = &c.table.answers[i]
	}
	return string(encoded), old, err
}

// supersede makes way for the next answer, and returns its values, or nil if the solution at hand changes nothing.
func (c *call) supersede() (*term.Compound, error) {
	key, old, err := c.rival()
	values, t := c.solved.vars, c.table
	if err != nil {
		return nil, err
	}
	if old != nil {
		if values = c.improvement(old); values == nil {
			return nil, nil
		}
		old.beaten = true
	}
	if t.best == nil {
		t.best = map[string]int{}
	}
	t.best[key] = len(t.answers)
	return values, nil
}

// improvement returns what is to replace an answer, given the solution at hand, or nil if it stands.
func (c *call) improvement(old *answer) *term.Compound {
	values := slices.Clone(c.solved.vars.Args)
	for i, mode := range c.modes {
		at := c.keyed() + i
		switch was := old.values.Args[at]; {
		case mode.relation != nil:
			values[at] = c.joined[i]
		case mode.kind == "first", mode.kind == "min" && term.Compare(was, values[at]) <= 0, mode.kind == "max" && term.Compare(was, values[at]) >= 0:
			values[at] = was
		}
	}
	if better := (&term.Compound{Name: tuple, Args: values}); !term.Variant(better, old.values) {
		return better
	}
	return nil
}
