package builtin

import (
	"slices"
	"time"

	"github.com/lucarne-lp/lucarne/engine/internal/builtin/arith"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

var endLimit, atDepth = term.Intern("$end_limit"), term.Intern("$at_depth")

func init() {
	register("Calling goals", []machine.Builtin{{
		Name: endLimit.Name, Modes: "-Result", Class: machine.Effect, Run: leaveLimit,
		Doc: "Ends a limit on inferences or time. Only library(limits) calls it.", Example: "call_with_inference_limit(true, 10, R)",
	}, {
		Name: atDepth.Name, Modes: ":Goal, +Depth, +Gauge", Class: machine.Effect, Run: callAtDepth,
		Doc: "Calls Goal for call_with_depth_limit/3, which alone calls it.", Example: "call_with_depth_limit(true, 10, R)",
	}})
}

// limitInferences calls a goal under an alarm, inside the catch that takes it.
func limitInferences(m *machine.Machine, args []term.Term) (bool, error) {
	steps, err := integerArg(args[1])
	if err != nil {
		return false, err
	}
	exceeded := term.Intern("inference_limit_exceeded")
	m.SetAlarm(&machine.Alarm{Ball: exceeded, Steps: min(steps, 1<<62)})
	limited := term.New(term.Comma, term.New(term.Call, args[0]), term.New(endLimit, args[2]))
	return m.Call(term.Make("catch", limited, exceeded, term.New(term.Equals, args[2], exceeded)))
}

func limitTime(m *machine.Machine, args []term.Term) (bool, error) {
	const longest = 1e9 // seconds, which a Duration holds
	value, err := arith.Eval(environment(m), term.Make("float", args[0]))
	if err != nil {
		return false, err
	}
	limit := time.Duration(max(-1, min(float64(value.(term.Float)), longest)) * float64(time.Second))
	m.SetAlarm(&machine.Alarm{Ball: term.Intern("time_limit_exceeded"), Deadline: time.Now().Add(limit)})
	return m.Call(term.New(term.Arrow, term.New(term.Call, args[1]), term.New(endLimit, m.New())))
}

func leaveLimit(m *machine.Machine, args []term.Term) (bool, error) {
	result := args[0]
	return m.LeaveAlarm(func(last bool) bool {
		if last {
			return m.Unify(result, term.Cut)
		}
		return m.Unify(result, term.True)
	})
}

// A depthGauge is what one call_with_depth_limit/3 has seen. Backtracking does not change it.
type depthGauge struct{ limit, deepest int64 }

type depthGauges []*depthGauge

func newDepthGauge(m *machine.Machine, args []term.Term) (bool, error) {
	limit, err := integerArg(args[0])
	gauges := machine.State[depthGauges](m)
	*gauges = append(*gauges, &depthGauge{limit: limit})
	return err == nil && m.Unify(args[1], term.Int(len(*gauges)-1)), err
}

func gaugeOf(m *machine.Machine, t term.Term) (*depthGauge, error) {
	gauges := *machine.State[depthGauges](m)
	i, err := integerArg(t)
	if err != nil || i < 0 || i >= int64(len(gauges)) {
		return nil, term.ExistenceError("depth_gauge", t)
	}
	return gauges[i], nil
}

// readDepthGauge gives the greatest depth since it was last asked.
func readDepthGauge(m *machine.Machine, args []term.Term) (bool, error) {
	g, err := gaugeOf(m, args[0])
	if err != nil {
		return false, err
	}
	deepest := g.deepest
	g.deepest = 0
	return m.Unify(args[1], term.Int(deepest)), nil
}

// callAtDepth calls a goal unless it is too deep. A predicate of the program is called as the
// disjunction of its clauses, in which a cut has its usual effect, and each goal is one deeper.
func callAtDepth(m *machine.Machine, args []term.Term) (bool, error) {
	goal := term.Unqualified(args[0])
	name, arguments, err := callable(goal)
	if err != nil {
		return false, err
	}
	gauge, err := gaugeOf(m, args[2])
	if err != nil {
		return false, err
	}
	depth, err := integerArg(args[1])
	if err != nil {
		return false, err
	}
	handle := args[2]
	at := func(depth int64) func(term.Term) term.Term {
		return func(g term.Term) term.Term { return term.New(atDepth, g, term.Int(depth), handle) }
	}
	if machine.IsControl(name, len(arguments)) {
		return m.Call(machine.MapGoals(goal, at(depth)))
	}
	if gauge.deepest = max(gauge.deepest, depth); depth > gauge.limit {
		return false, nil
	}
	p := m.DB.Lookup(name, len(arguments))
	switch {
	case p != nil && p.Builtin != nil && p.Builtin.Extends:
		if goal, err = extend(arguments[0], arguments[1:]...); err != nil {
			return false, err
		}
		return m.Call(at(depth + 1)(goal))
	case p != nil && p.System:
		arguments = slices.Clone(arguments)
		for _, i := range goalArguments[name.Name] {
			if i < len(arguments) {
				arguments[i] = at(depth + 1)(arguments[i])
			}
		}
		return m.Call(term.New(name, arguments...))
	case p == nil || p.Tabled:
		return m.Call(goal)
	}
	var clauses term.Term = term.Fail
	for _, c := range slices.Backward(p.Candidates(arguments)) {
		if m.Charge(clauseCost); !c.Erased() && !headClashes(c, arguments) {
			head, body := headAndBody(c.Term(c.Fresh(&m.Vars)))
			if !c.IsFact() {
				body = machine.MapGoals(body, at(depth+1))
			}
			clauses = term.New(term.Semicolon, term.New(term.Comma, term.New(term.Equals, goal, head), body), clauses)
		}
	}
	return m.Call(clauses)
}

// goalArguments are those of a built-in inside which the depth is still counted.
var goalArguments = map[string][]int{
	"findall": {1}, "aggregate_all": {1}, "forall": {0, 1}, "once": {0}, "ignore": {0}, "not": {0}, "catch": {0, 2},
}
