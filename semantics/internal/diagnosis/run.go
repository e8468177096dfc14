package diagnosis

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/termination"
)

// An atom is a tuple of a goal and the constraints on its variables, numbered in order.
type atom = *logic.Term

func goalOf(a atom) *logic.Term { return a.Args()[0] }

func constrained(a atom) bool { return len(a.Args()) > 1 }

// What it costs to copy a cell of a term out of the engine.
const workPerCell = 40

// atomAt returns a call as it is instantiated at a node, or nil if it is infinite or huge.
func atomAt(meter *budget.Meter, c engine.Call, at engine.Node) atom {
	goal, constraints, err := c.Term(at)
	if err != nil {
		return nil
	}
	a := imported(append([]engine.Term{goal}, constraints...)...)
	meter.Charge(int64(a.Size()) * workPerCell)
	return a
}

// conjunction joins goals, of which there is at least one.
func conjunction(goals ...*logic.Term) *logic.Term {
	all := goals[len(goals)-1]
	for i := len(goals) - 2; i >= 0; i-- {
		all = logic.New(logic.And, goals[i], all)
	}
	return all
}

// asQuery states an atom's constraints, and then calls it.
func asQuery(a atom) engine.Term {
	return conjunction(append(a.Args()[1:len(a.Args()):len(a.Args())], goalOf(a))...).Export(nil)
}

// grow records a run until it ends, is caught in a loop, or has more than so many answers.
func grow(ctx context.Context, t *engine.Trace, answers int) {
	for seen := 1; len(t.Answers()) <= answers && t.Grow(ctx); {
		for ; seen < t.Len(); seen++ {
			if termination.Traps(t.At(seen)) {
				return
			}
		}
	}
}

// A trial is a call that was run by itself.
type trial struct {
	call engine.Call
	fate engine.Fate
}

func (t trial) fails() bool { return t.fate.State == engine.CallFinished && t.fate.Exits == 0 }

// try runs an atom in a program, on a part of the budget. The trial's call is zero if that cannot be done.
func try(ctx context.Context, p *engine.Program, a atom, o engine.TraceOptions, answers int) trial {
	t, err := termination.Sealed(p, p.Options().MaxSteps).TraceTerm(asQuery(a), o)
	if err != nil {
		return trial{}
	}
	grow(budget.With(budget.Share(ctx, 0.25), budget.Limits{Work: budget.Second}), t, answers)
	call, last := t.Call(), t.Len()-1
	if goal := goalOf(a).Symbol(); p.KindOf(goal.Name(), goal.Arity()) != engine.Provided || constrained(a) {
		// The constraints before it may each be a call.
		if call.Callees(last) == 0 {
			return trial{}
		}
		call = call.Callee(call.Callees(last) - 1)
		if made, _, err := call.Term(call.Node()); err != nil || logic.SymbolOf(made) != goal {
			return trial{}
		}
	}
	return trial{call, call.Fate(last)}
}

// answersOf returns the first answers of a call. It fails if one is infinite or huge.
func answersOf(meter *budget.Meter, c engine.Call, count int) (answers []atom, ok bool) {
	for i := range count {
		a := atomAt(meter, c, c.Exit(i))
		if a == nil || meter.Spend(1) != nil {
			return nil, false
		}
		answers = append(answers, a)
	}
	return answers, true
}

// usesState reports whether a run had a side effect, or read a predicate that one can change.
func usesState(t *engine.Trace) bool {
	for i := range t.Len() {
		if t.At(i).Node.Call().Kind() == engine.Dynamic {
			return true
		}
	}
	return t.HadEffects()
}
