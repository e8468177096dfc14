package table

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A call is one call of a tabled predicate.
type call struct {
	m     *machine.Machine
	space *space
	table *table
	instance
	modes []mode
	name  words.Term // of the table, when remarks are shown

	// While it fills its table:
	solved instance    // what the clauses run on: the call, less its constraints
	joined []term.Term // what the program makes of a solution and its rival, by mode
	round  int
	oldest int // the position of the oldest open table that it depends on
}

// An instance is a goal with the tuple of the variables that it had when called.
type instance struct {
	goal term.Term
	vars *term.Compound
}

var tuple = term.Intern("answer")

// instanceOf puts last the variables that stand at the modes.
func instanceOf(goal term.Term, modes []mode) (i instance, constrained bool) {
	_, args, _ := term.Callable(goal)
	var moded []term.Term
	for _, mode := range modes {
		moded = append(moded, term.Deref(args[mode.position]))
	}
	i = instance{goal, &term.Compound{Name: tuple}}
	for _, v := range term.Variables(goal) {
		if constrained = constrained || v.Attr != nil; !slices.Contains(moded, term.Term(v)) {
			i.vars.Args = append(i.vars.Args, v)
		}
	}
	i.vars.Args = append(i.vars.Args, moded...)
	return i, constrained
}

func (i instance) indicator() term.Term {
	name, args, _ := term.Callable(i.goal)
	return term.Indicator(name, len(args))
}

// solve is the built-in of a tabled predicate.
func solve(m *machine.Machine, called term.Term, modes []mode) (bool, error) {
	goal, outputs, err := generalise(m, called, modes)
	if err != nil {
		return false, err
	}
	s := spaceOf(m)
	t, err := s.lookUp(m, goal)
	if err != nil {
		return false, err
	}
	own, constrained := instanceOf(goal, modes)
	c := &call{m: m, space: s, table: t, instance: own, solved: own, modes: modes}
	if len(modes) > 0 {
		c.instance = instance{called, &term.Compound{Name: tuple, Args: slices.Concat(own.vars.Args[:c.keyed()], outputs)}}
	}
	if m.Remarking() {
		c.name = c.text(goal)
	}
	if t.status != due {
		return c.consume(found)
	}
	if constrained {
		// The table serves other callers too. The constraints filter its answers.
		c.solved, _ = instanceOf(term.Copy(goal, &m.Vars), modes)
	}
	s.enter(c)
	return c.beginRound()
}

func (c *call) beginRound() (bool, error) {
	c.round++
	c.remarkRound()
	c.table.drained, c.table.missed = false, false
	return c.m.Search(machine.Search{Goal: c.search(), Untabled: true, Each: c.add, Verdict: c.verdict, Done: c.endRound})
}

// add puts the solution just found into the table, unless it is there.
func (c *call) add() error {
	key, isNew, err := c.examine()
	if !isNew {
		return err
	}
	t, ground := c.table, c.space.keys.ground()
	if t.known == nil {
		t.known = map[string]bool{}
	}
	t.known[string(key)] = true
	values := c.solved.vars
	if len(c.modes) > 0 {
		if values, err = c.supersede(); values == nil {
			return err
		}
		ground = term.Ground(values)
	}
	if values, err = copyOf(c.m.Keep, values); err != nil {
		return err
	}
	t.answers, t.missed = append(t.answers, answer{values: values, ground: ground}), t.drained
	return nil
}

// examine returns the key of the solution just found, and whether it is new.
func (c *call) examine() (key []byte, isNew bool, err error) {
	key, err = c.space.keys.encode(c.m, c.solved.vars.Args...)
	switch {
	case err != nil || c.table.known[string(key)]:
		return nil, false, err
	case !c.space.keys.ground() && len(c.m.Project(c.solved.vars.Args...)) > 0:
		return nil, false, term.TypeError("free_of_attvar", c.solved.goal).
			Advise(words.New("a table cannot hold an answer on which a constraint still waits"))
	}
	return key, true, nil
}

func copyOf(duplicate func(term.Term) (term.Term, error), values *term.Compound) (*term.Compound, error) {
	if len(values.Args) == 0 {
		return values, nil
	}
	copied, err := duplicate(values)
	values, _ = copied.(*term.Compound)
	return values, err
}

func (c *call) endRound() (bool, error) {
	s, t := spaceOf(c.m), c.table
	if len(s.filling) == 0 || s.filling[len(s.filling)-1] != c {
		return false, term.ExistenceError("table", c.indicator()).Advise(words.New("a directive ran while it was being filled"))
	}
	leader := c.oldest == t.position
	if leader && slices.ContainsFunc(s.open[t.position:], func(t *table) bool { return t.missed }) {
		for _, member := range s.close(t.position + 1) {
			member.status = due
		}
		return c.beginRound()
	}
	s.leave()
	store.Set(&c.m.Store, &s.depth, len(s.filling))
	if !leader {
		return c.consume(postponed)
	}
	for _, member := range s.close(t.position) {
		member.status, member.known, member.best = complete, nil, nil
		member.answers = slices.DeleteFunc(member.answers, func(a answer) bool { return a.beaten })
	}
	return c.consume(completed)
}

// consume gives the call each answer of its table in turn.
func (c *call) consume(why occasion) (bool, error) {
	m, t, next := c.m, c.table, 0
	if t.status == open {
		c.space.dependOn(t.position)
	}
	return m.Choose(func() (ok, more bool, err error) {
		for next < len(t.answers) && t.answers[next].beaten {
			next++
		}
		if next == len(t.answers) {
			c.remarkEnd(why)
			return false, false, c.drain()
		}
		next++
		if ok, err = c.take(t.answers[next-1]); ok {
			c.remarkAnswer(why, next)
			why = resumed
		} else if next == len(t.answers) {
			c.remarkEnd(why)
		}
		return ok, next < len(t.answers) || t.status != complete, err
	})
}

func (c *call) take(a answer) (bool, error) {
	values := a.values
	if !a.ground {
		var err error
		if values, err = copyOf(c.m.Copy, values); err != nil {
			return false, err
		}
	}
	for i, v := range c.vars.Args {
		if !c.m.Unify(v, values.Args[i]) {
			return false, nil
		}
	}
	return c.m.Propagate()
}

// drain notes that the call has run out of answers. If the table is incomplete
// that failure is provisional, and nothing may be concluded from it.
func (c *call) drain() error {
	if c.table.status == complete {
		return nil
	}
	if c.table.drained = true; c.m.Goal.Tested() {
		c.m.Remark = words.Message{}
		return term.PermissionError("negate", "incomplete_table", c.indicator()).
			Advise(words.New(`this call depends on itself through \+, an if-then-else or a built-in like findall/3, which need all its answers first`))
	}
	return nil
}
