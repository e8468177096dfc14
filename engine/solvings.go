package engine

import (
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/reduction"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A StepSolving is the system of one resolution step, solved rule by rule.
type StepSolving struct {
	Solving
	Clause int  // its number, or 0 if the goal is itself an equation
	Finite bool // solved as by [Program.Unify] rather than [Program.Reduce]
}

// Solvings opens a [Resolve] or [Fail] event into its reduction steps: those of
// the first limit clauses tried in vain, then those of the clause applied or of
// a call of =/2. Edinburgh terms are unified by Martelli and Montanari's algorithm,
// unless the step involves an infinite tree. Only Edinburgh Prolog and Prolog II
// have solvings.
func (e Event) Solvings(limit int) (solvings []StepSolving) {
	t, id := e.Node.trace, e.worked()
	if d := t.program.options.Dialect; e.Kind != Resolve && e.Kind != Fail || d != Edinburgh && d != PrologII {
		return nil
	}
	mismatches, _ := e.Mismatches(limit)
	for _, m := range mismatches {
		c := t.definition(id)[m.Clause.Number-1]
		solvings = append(solvings, t.solveClause(id, c, t.primed(c)))
	}
	if c := e.Node.data().Clause; e.Kind == Resolve && c != nil {
		return append(solvings, t.solveClause(id, c, func(slot int) string { return t.renamed(e.Node.id, slot) }))
	}
	r, atom := t.replay(id, 0), t.tree.Node(id).Atom().Term()
	var system reduction.System
	if sides, ok := term.Match(atom, term.Equals, 2); ok {
		system = reduction.System{{Left: sides[0], Right: sides[1]}}
	} else if parts, ok := term.Match(atom, marseille.System, 2); ok && r.m.DB.Dialect != nil {
		system = withGuard(nil, parts[1])
	}
	if system != nil {
		r.m.Rehearse(func() { solvings = append(solvings, t.solve(r, system)) })
	}
	return solvings
}

// withGuard adds the constraints of a Prolog II guard to a system.
func withGuard(system reduction.System, guard term.Term) reduction.System {
	marseille.Primitives(guard, func(_ int, c *term.Compound) bool {
		system = withConstraint(system, c)
		return true
	})
	return system
}

// withConstraint adds c to a system, if it is an equation or an inequation.
func withConstraint(system reduction.System, c *term.Compound) reduction.System {
	if c.Name != term.Equals && c.Name != marseille.Differ {
		return system
	}
	return append(system, reduction.Constraint{Left: c.Args[0], Right: c.Args[1], Differ: c.Name != term.Equals})
}

// solveClause equates the selected atom of a node with the head of a clause. In
// Prolog II the system also has the rule's constraints and the atom's inequations.
func (t *Trace) solveClause(id tree.ID, c *machine.Clause, name func(slot int) string) (s StepSolving) {
	r := t.replay(id, 0)
	r.rename(c, name)
	r.m.Rehearse(func() {
		atom, vars := t.tree.Node(id).Atom().Term(), c.Fresh(&r.m.Vars)
		system := reduction.System{{Left: atom, Right: machine.Instantiate(c.Head, vars)}}
		if c.Guard != nil {
			system = withGuard(system, machine.Instantiate(c.Guard, vars))
		}
		for _, known := range r.m.DB.Residue(&r.m.Store, atom) {
			if known, ok := known.(*term.Compound); ok && r.m.DB.Dialect != nil {
				system = withConstraint(system, known)
			}
		}
		s = t.solve(r, system)
	})
	s.Clause = t.numberOf(id, c)
	return s
}

// solve solves a system of a rehearsal, with the names that the trace gives its variables.
func (t *Trace) solve(r *replay, system reduction.System) StepSolving {
	b, tuple := blackboard{Program: t.program, vars: r.m.Vars}, marseilleTuple
	var sides []term.Term
	for _, c := range system {
		sides = append(sides, c.Left, c.Right)
	}
	for _, v := range term.Variables(sides...) {
		b.named = append(b.named, syntax.Variable{Name: r.printer.Name(v), Var: v})
	}
	if r.m.DB.Dialect == nil {
		d := reduction.Unify(system)
		if d.Outcome != reduction.Infinite && (d.Outcome != reduction.Occurs || r.m.OccursCheck) {
			out := b.write(system, d)
			out.Unifier = b.bindings(d.Result)
			return StepSolving{Solving: b.checked(out), Finite: true}
		}
		tuple = edinburghTuple
	}
	d := reduction.Reduce(system, &b.vars, tuple)
	out := b.write(system, d)
	out.Reduced = b.system(d.Result)
	return StepSolving{Solving: b.checked(out)}
}
