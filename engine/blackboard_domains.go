package engine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/report/message"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// maxAdditions bounds the constraints of a Prolog III system: each step projects all before it.
const maxAdditions = 200

// reduceDomains gives the constraints of a Prolog III system to the solvers one
// by one. The system of a step is the reduced form so far, then those left.
func (p *Program) reduceDomains(text string) (Solving, error) {
	b := blackboard{Program: p}
	query, err := b.readBraced(text)
	if err != nil {
		return Solving{}, err
	}
	names, m := printer.NewNames(query.Vars), machine.New(p.db, machine.Settings{})
	m.Vars = b.vars
	r := &replay{m: m, written: true, printer: printer.Printer{DB: p.db, Name: names.Name, Width: maxSolvingText / maxAdditions}}
	r.auxiliary = func(v *term.Var) bool { return !printer.Declares(query.Vars, v) }
	parts, _ := term.Match(query.Written, marseille.Query, 2)
	constraints, _ := term.Items(parts[1])
	out := Solving{Dialect: PrologIII, Outcome: Solved, Start: r.printer.Terms(constraints)}
	for _, v := range query.Vars {
		out.Variables = append(out.Variables, v.Name)
	}
	if len(constraints) > maxAdditions {
		out.Outcome, out.Reason = TooLarge, fmt.Sprintf("the system has more than %d constraints", maxAdditions)
		return b.checked(out), nil
	}
	r.run(func() bool {
		for i, c := range constraints {
			solvable := r.add(c, marseille.GuardOf(c, &m.Vars))
			// The first reduction only says that the constraint is added.
			step := SolvingStep{Rule: "addition", On: out.Start[i : i+1], Reductions: slices.Concat(r.refusals, r.take())[1:]}
			if !solvable {
				step.System, out.Outcome, out.Reduced = slices.Concat(out.Reduced, out.Start[i:]), inConflict, nil
				out.Steps = append(out.Steps, step)
				return false
			}
			bindings, rest := r.printer.Answer(&m.Store, query.Vars)
			out.Reduced = nil
			for _, binding := range bindings {
				out.Reduced = append(out.Reduced, binding.Variable+" = "+binding.Value)
			}
			out.Reduced = append(out.Reduced, rest...)
			step.System = slices.Concat(out.Reduced, out.Start[i+1:])
			if b.written += len(strings.Join(step.System, "")); b.written > maxSolvingText {
				return false
			}
			out.Steps = append(out.Steps, step)
		}
		return true
	})
	switch {
	case r.err != nil:
		out.Outcome, out.Reason = TooLarge, message.Error(p.db, r.err).String()
	case out.Outcome == inConflict:
		system := &branch{m: m, names: map[*term.Var]string{}}
		for _, v := range query.Vars {
			system.names[v.Var] = v.Name
		}
		for i, c := range constraints {
			system.assume(c, fmt.Sprint("constraint ", i+1))
		}
		last := out.Steps[len(out.Steps)-1].Reductions
		refusal := &last[len(last)-1]
		system.explain(refusal, r.printer.Width)
		out.Reason = refusal.Text
		if others := len(refusal.Conflict) - 1; others > 0 {
			out.Reason += " together with " + strings.Join(refusal.Conflict[:others], ", ")
		}
	}
	return b.checked(out), nil
}

const inConflict SolvingOutcome = "conflict"
