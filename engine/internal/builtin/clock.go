package builtin

import (
	"time"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

func init() {
	register("Time and the system", []machine.Builtin{{
		Name: "get_time", Modes: "-Seconds", Class: machine.Effect,
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			return m.Unify(args[0], term.Float(float64(time.Now().UnixMicro())/1e6)), nil
		},
		Doc: "Seconds is the time since the start of 1970, as a float.", Example: "get_time(_T), _T > 0",
	}, {
		Name: "statistics", Modes: "+Key, -Value", Class: machine.Effect, Run: statistics,
		Doc: "Measures the run. inferences is its steps, those inside the library included; cputime is in seconds. " +
			"runtime and walltime are `[Total, SinceLastAsked]` in milliseconds, and real_time the same in seconds.",
		Example: "statistics(inferences, N)",
	}, {
		Name: "garbage_collect", Class: machine.Logical, Run: always(true),
		Doc: "Succeeds. Memory is reclaimed without it.", Example: "garbage_collect",
	},
		refusedCommand("shell", "+Command", "shell(ls)"),
		refusedCommand("shell", "+Command, -Status", "shell(ls, _)"),
		refusedCommand("process_create", "+Program, +Arguments, +Options", "process_create(path(ls), [], [])"),
	})
}

// clockReadings holds what each clock of statistics/2 last showed.
type clockReadings struct{ runtime, walltime, realTime int64 }

func statistics(m *machine.Machine, args []term.Term) (bool, error) {
	key, err := atomArg(args[0])
	if err != nil {
		return false, err
	}
	elapsed, last := time.Since(environment(m).Start), machine.State[clockReadings](m)
	lap := func(last *int64, now int64) term.Term {
		since := now - *last
		*last = now
		return term.List(term.Int(now), term.Int(since))
	}
	var value term.Term
	switch key.Name {
	case "inferences":
		value = term.Int(m.Work)
	case "cputime", "process_cputime":
		value = term.Float(elapsed.Seconds())
	case "runtime":
		value = lap(&last.runtime, elapsed.Milliseconds())
	case "walltime":
		value = lap(&last.walltime, elapsed.Milliseconds())
	case "real_time":
		value = lap(&last.realTime, int64(elapsed.Seconds()))
	default:
		return false, term.DomainError("statistics_key", key).Advise(words.New("use inferences, cputime, runtime, walltime or real_time"))
	}
	return m.Unify(args[1], value), nil
}

// refusedCommand stands for a predicate that would start another program.
func refusedCommand(name, modes, goal string) machine.Builtin {
	return machine.Builtin{
		Name: name, Modes: modes, Class: machine.Effect,
		Run: func(_ *machine.Machine, args []term.Term) (bool, error) {
			return false, term.PermissionError("execute", "command", args[0]).
				Advise(words.New("a program run by Lucarne has no shell and no network"))
		},
		Doc: "Raises a permission error: a program cannot start another.", Example: "catch(" + goal + ", error(E, _), true)",
	}
}
