package replay

import (
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/report/equations"
	"github.com/lucarne-lp/lucarne/engine/internal/report/message"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// maxAdditions bounds the constraints of a system: each step projects all before it.
const maxAdditions = 200

// Additions are a system of Prolog III, given to the solvers a constraint at a time.
type Additions struct {
	Start   []string
	Steps   []Addition // one for each constraint, as far as they go
	Reduced []string   // if there is a solution

	Refusal words.Message // why there is none
	Limit   words.Message // why nothing is decided
}

// An Addition is one constraint added.
type Addition struct {
	Reductions []Reduction
	System     []string // the reduced form so far, then the constraints that are left
}

// Add solves the constraints of a query, which was read with vars.
func Add(db *machine.Database, vars term.Vars, query *syntax.Sentence) (out Additions) {
	m := machine.New(db, machine.Settings{})
	m.Vars = vars
	r := &replay{m: m, written: true, printer: printer.Printer{DB: db, Name: printer.NewNames(query.Vars).Name, Width: equations.MaxText / maxAdditions}}
	r.auxiliary = func(v *term.Var) bool { return !printer.Declares(query.Vars, v) }
	parts, _ := term.Match(query.Written, marseille.Query, 2)
	constraints, _ := term.Items(parts[1])
	if out.Start = r.printer.Terms(constraints); len(constraints) > maxAdditions {
		out.Limit = words.New("the system has more than %d constraints", maxAdditions)
		return out
	}
	solvable, written := true, 0
	r.run(func() bool {
		var reduced []string
		for i, c := range constraints {
			solvable = r.add(c, marseille.GuardOf(c, &m.Vars))
			// The first reduction only says that the constraint is added.
			step := Addition{slices.Concat(r.refusals, r.take())[1:], slices.Concat(reduced, out.Start[i:])}
			if !solvable {
				out.Steps = append(out.Steps, step)
				return false
			}
			reduced = r.reduced(query.Vars)
			step.System = slices.Concat(reduced, out.Start[i+1:])
			if written += len(strings.Join(step.System, "")); written > equations.MaxText {
				out.Limit = equations.TooMuchText()
				return false
			}
			out.Steps = append(out.Steps, step)
		}
		out.Reduced = reduced
		return true
	})
	if r.err != nil {
		out.Limit = message.Error(db, r.err)
	} else if !solvable {
		b := newBranch(m, query)
		for i, c := range constraints {
			b.assume(c, words.New("constraint %d", i+1))
		}
		last := out.Steps[len(out.Steps)-1].Reductions
		b.explain(&last[len(last)-1], r.printer.Width)
		out.Refusal = last[len(last)-1].inConflict()
	}
	return out
}

// reduced writes what the store says of some variables.
func (r *replay) reduced(vars []syntax.Variable) (system []string) {
	bindings, rest := r.printer.Answer(&r.m.Store, vars)
	for _, b := range bindings {
		system = append(system, b.Variable+" = "+b.Value)
	}
	return append(system, rest...)
}

// inConflict says of a refused constraint which earlier ones it conflicts with.
func (r Reduction) inConflict() words.Message {
	if len(r.Conflict) < 2 {
		return r.Words
	}
	var others []words.Message
	for _, p := range r.Conflict[:len(r.Conflict)-1] {
		others = append(others, p.Words)
	}
	return words.New("%s cannot hold together with %s", words.Term(r.Constraint), words.List(others...))
}
