package builtin

import (
	"strconv"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

func init() {
	register("Global variables", []machine.Builtin{{
		Name: "nb_setval", Modes: "+Name, +Value", Class: machine.Effect, Run: setGlobal,
		Doc:     "Gives the global variable Name a copy of Value. Backtracking does not undo it.",
		Example: "(nb_setval(total, 5), fail ; nb_getval(total, X))",
	}, {
		Name: "b_setval", Modes: "+Name, +Value", Class: machine.Effect, Run: setGlobalUntilBacktracking,
		Doc:     "Gives the global variable Name the term Value itself, until backtracking.",
		Example: "b_setval(depth, 1), (b_setval(depth, 2), fail ; b_getval(depth, X))",
	}, {
		Name: "nb_getval", Modes: "+Name, ?Value", Class: machine.Effect, Run: getGlobal,
		Doc: "The global variable Name has Value. It is an error if it has none.", Example: "nb_setval(total, 5), nb_getval(total, X)",
	}, {
		Name: "b_getval", Modes: "+Name, ?Value", Class: machine.Effect, Run: getGlobal,
		Doc: "The same as nb_getval/2.", Example: "b_setval(depth, 1), b_getval(depth, X)",
	}, {
		Name: "nb_current", Modes: "+Name, ?Value", Class: machine.Effect, Run: currentGlobal,
		Doc: "As nb_getval/2, but fails if Name has no value.", Example: "(nb_current(total, X) -> true ; X = none)",
	}, {
		Name: "flag", Modes: "+Key, ?Old, +New", Class: machine.Effect, Run: swapCounter,
		Doc: "Old is the value kept under Key, an atom or an integer; it is 0 at first. " +
			"New, an atom or an arithmetic expression, replaces it. Backtracking does not undo that.",
		Example: "flag(calls, N, N+1), flag(calls, M, M)",
	}, {
		Name: "gensym", Modes: "+Base, -Atom", Class: machine.Effect, Run: gensym,
		Doc: "Atom is Base followed by 1, then by 2, and so on at each call.", Example: "gensym(node, A), gensym(node, B)",
	}, {
		Name: "reset_gensym", Modes: "+Base", Class: machine.Effect, Run: resetGensym,
		Doc: "Makes gensym/2 count from 1 again.", Example: "gensym(node, A), reset_gensym(node), gensym(node, B)",
	}})
}

// A global is a global variable as one run sees it. What nb_setval/2 stores is
// also in the database, so that it lasts from a directive to the queries.
type global struct {
	value term.Term // nil when there is none
	// pattern is set for a stored term with variables. Each reader gets a copy,
	// as no choice point guards them.
	pattern bool
}

type runGlobals struct {
	cells    map[*term.Atom]*global
	numbered map[term.Int]term.Term // the counters of flag/3 whose key is an integer
}

func globalsOf(m *machine.Machine) *runGlobals {
	g := machine.State[runGlobals](m)
	if g.cells == nil {
		*g = runGlobals{map[*term.Atom]*global{}, map[term.Int]term.Term{}}
	}
	return g
}

func globalNamed(m *machine.Machine, t term.Term) (*term.Atom, *global, error) {
	name, err := atomArg(t)
	if err != nil {
		return nil, nil, err
	}
	cells := globalsOf(m).cells
	if cells[name] == nil {
		cell := new(global)
		if inherited := m.DB.Globals[name]; inherited != nil { // other runs share the original
			if err := cell.keep(m, inherited); err != nil {
				return nil, nil, err
			}
		}
		cells[name] = cell
	}
	return name, cells[name], nil
}

// keep gives the variable a copy of t.
func (g *global) keep(m *machine.Machine, t term.Term) error {
	copied, err := m.Copy(t)
	if err == nil {
		*g = global{copied, !term.Ground(copied)}
	}
	return err
}

// give unifies t with the variable's value, if it has one.
func (g *global) give(m *machine.Machine, t term.Term) (bool, error) {
	if !g.pattern {
		return g.value != nil && m.Unify(t, g.value), nil
	}
	copied, err := m.Copy(g.value)
	return err == nil && m.Unify(t, copied), err
}

func setGlobal(m *machine.Machine, args []term.Term) (bool, error) {
	name, cell, err := globalNamed(m, args[0])
	if err == nil {
		err = cell.keep(m, args[1])
	}
	if err == nil {
		m.DB.Globals[name] = cell.value
	}
	return err == nil, err
}

func setGlobalUntilBacktracking(m *machine.Machine, args []term.Term) (bool, error) {
	_, cell, err := globalNamed(m, args[0])
	if err == nil {
		store.Set(&m.Store, cell, global{value: args[1]})
	}
	return err == nil, err
}

func getGlobal(m *machine.Machine, args []term.Term) (bool, error) {
	name, cell, err := globalNamed(m, args[0])
	if err == nil && cell.value == nil {
		err = term.ExistenceError("variable", name).Advise(words.New("give it a value first, with nb_setval/2 or b_setval/2"))
	}
	if err != nil {
		return false, err
	}
	return cell.give(m, args[1])
}

func currentGlobal(m *machine.Machine, args []term.Term) (bool, error) {
	_, cell, err := globalNamed(m, args[0])
	if err != nil {
		return false, err
	}
	return cell.give(m, args[1])
}

// counterName is where the database keeps a counter of flag/3 or gensym/2, apart
// from the global variables.
func counterName(kind string, key *term.Atom) *term.Atom {
	return term.Intern("$" + kind + ":" + key.Name)
}

func swapCounter(m *machine.Machine, args []term.Term) (bool, error) {
	switch key := term.Deref(args[0]).(type) {
	case term.Int:
		return swapCounterIn(m, globalsOf(m).numbered, key, args)
	case *term.Atom:
		return swapCounterIn(m, m.DB.Globals, counterName("flag", key), args)
	}
	return false, mistyped("key", args[0])
}

func swapCounterIn[K comparable](m *machine.Machine, counters map[K]term.Term, key K, args []term.Term) (bool, error) {
	value, old, next := counters[key], args[1], args[2]
	if value == nil {
		value = term.Int(0)
	}
	if v, ok := term.Deref(old).(*term.Var); ok && v.Attr != nil { // what waits on it may yet refuse the value
		return m.Call(term.New(term.Comma, term.New(term.Equals, old, value), term.Make("flag", args[0], m.New(), next)))
	}
	if !m.Unify(old, value) {
		return false, nil
	}
	if value = term.Deref(next); !is[*term.Atom](value) {
		var err error
		if value, err = eval(m, value); err != nil {
			return false, err
		}
	}
	counters[key] = value
	return true, nil
}

func gensym(m *machine.Machine, args []term.Term) (bool, error) {
	base, err := atomArg(args[0])
	if err != nil {
		return false, err
	}
	counter := counterName("gensym", base)
	n, _ := m.DB.Globals[counter].(term.Int)
	m.DB.Globals[counter] = n + 1
	return m.Unify(args[1], term.Intern(base.Name+strconv.FormatInt(int64(n+1), 10))), nil
}

func resetGensym(m *machine.Machine, args []term.Term) (bool, error) {
	base, err := atomArg(args[0])
	if err == nil {
		delete(m.DB.Globals, counterName("gensym", base))
	}
	return err == nil, err
}
