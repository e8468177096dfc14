package builtin

import (
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func init() {
	register("Operators", []machine.Builtin{{
		Name: "op", Modes: "+Priority, +Type, +Names", ISO: true, Class: machine.Effect, Run: op,
		Doc:     "Makes an atom, or each of a list, an operator; priority 0 undoes that. Type is xfx, xfy, yfx, fy, fx, xf or yf.",
		Example: "op(700, xfx, owns), T = owns(ada, cat)",
	}, {
		Name: "current_op", Modes: "?Priority, ?Type, ?Name", ISO: true, Class: machine.Effect, Run: currentOp,
		Doc: "Name is an operator of that priority and type.", Example: "current_op(P, T, is)",
	}})
}

func op(m *machine.Machine, args []term.Term) (bool, error) {
	priority, err := integerArg(args[0])
	if err != nil {
		return false, err
	}
	kind, err := atomArg(args[1])
	if err != nil {
		return false, err
	}
	names := []term.Term{args[2]}
	if is[*term.Compound](term.Deref(args[2])) {
		if names, err = term.Slice(args[2]); err != nil {
			return false, err
		}
	}
	for _, t := range names {
		name, err := atomArg(t)
		if err != nil {
			return false, err
		}
		if err := m.DB.Syntax.Ops.Define(int(priority), kind.Name, name); err != nil {
			return false, err
		}
	}
	return true, nil
}

func currentOp(m *machine.Machine, args []term.Term) (bool, error) {
	var rows []term.Term
	for _, op := range m.DB.Syntax.Ops.All() {
		if term.IsVar(args[2]) || term.Deref(args[2]) == op.Name {
			rows = append(rows, term.List(term.Int(op.Priority), term.Intern(op.Kind), op.Name))
		}
	}
	return oneOf(m, term.List(args...), rows)
}
