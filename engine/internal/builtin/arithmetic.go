package builtin

import (
	"time"

	"github.com/lucarne-lp/lucarne/engine/internal/builtin/arith"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func init() {
	register("Arithmetic", []machine.Builtin{{
		Name: "is", Modes: "?Value, +Expression", ISO: true, Class: machine.Arithmetic, Run: evaluate,
		Doc: "Evaluates Expression and unifies the result with Value.", Example: "X is 2 + 3*4",
	},
		comparison("=:=", "The two expressions have the same value.", "2+2 =:= 4.0", func(c int) bool { return c == 0 }),
		comparison(`=\=`, "The two expressions have different values.", `1 =\= 2`, func(c int) bool { return c != 0 }),
		comparison("<", "The value of A is less than that of B.", "1+1 < 3", func(c int) bool { return c < 0 }),
		comparison("=<", "The value of A is at most that of B.", "2 =< 2", func(c int) bool { return c <= 0 }),
		comparison(">", "The value of A is greater than that of B.", "2^10 > 1000", func(c int) bool { return c > 0 }),
		comparison(">=", "The value of A is at least that of B.", "3 >= 4", func(c int) bool { return c >= 0 }),
	})
}

// environment returns the run's random generator and clock. The seed is fixed,
// so that a run can be repeated.
func environment(m *machine.Machine) *arith.Env {
	if m.Probing { // a step made only to be shown must not draw from the run's generator
		return &arith.Env{Rand: generatorFor(m.DB), Start: time.Now()}
	}
	env := machine.State[arith.Env](m)
	if env.Rand == nil {
		env.Rand, env.Start = generatorFor(m.DB), time.Now()
	}
	return env
}

// eval returns the value of an arithmetic expression.
func eval(m *machine.Machine, t term.Term) (term.Term, error) {
	if t = term.Deref(t); is[term.Int](t) || is[term.Float](t) {
		return t, nil
	}
	env := environment(m)
	value, err := arith.Eval(env, t)
	m.Charge(env.Work)
	env.Work = 0
	if env.Consulted { // chance or the clock: the same goal may give another value
		if env.Consulted = false; m.Probing || m.Muted {
			return nil, machine.Unforeseeable
		}
		m.Effects++
	}
	return value, err
}

func evaluate(m *machine.Machine, args []term.Term) (bool, error) {
	value, err := eval(m, args[1])
	return err == nil && m.Unify(args[0], value), err
}

func comparison(name, doc, example string, accepts func(int) bool) machine.Builtin {
	return machine.Builtin{
		Name: name, Modes: "+A, +B", ISO: true, Class: machine.Arithmetic, Doc: doc, Example: example,
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			a, err := eval(m, args[0])
			if err != nil {
				return false, err
			}
			b, err := eval(m, args[1])
			if err != nil {
				return false, err
			}
			if arith.Unordered(a, b) {
				return name == `=\=`, nil
			}
			return accepts(arith.Compare(a, b)), nil
		},
	}
}
