package replay

import (
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/reduction"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
)

// Equations are what a step of Edinburgh Prolog or Prolog II has to solve. They
// hold until the store moves to another node.
type Equations struct {
	System reduction.System // nil if the step solves none
	Names  []syntax.Variable
	Vars   term.Vars // makes variables that the system has not
}

// Tried equates the selected atom of a node with the head of a clause that does not apply.
func (run Run) Tried(id tree.ID, c *machine.Clause) Equations { return run.equate(id, run.tried(c)) }

// Applied is [Run.Tried] for the clause that made a node.
func (run Run) Applied(id tree.ID) Equations {
	return run.equate(run.Tree.Node(id).Parent, run.applied(id))
}

// equate adds, in Prolog II, the rule's constraints and the atom's inequations.
func (run Run) equate(id tree.ID, c use) Equations {
	r := run.from(id, 0)
	r.rename(c)
	return r.equations(func() reduction.System {
		atom, vars := run.Tree.Node(id).Atom().Term(), c.Fresh(&r.m.Vars)
		system := reduction.System{{Left: atom, Right: machine.Instantiate(c.Head, vars)}}
		if c.Guard != nil {
			system = withGuard(system, machine.Instantiate(c.Guard, vars))
		}
		if r.m.DB.Dialect != nil {
			for _, known := range r.m.DB.Residue(&r.m.Store, atom) {
				system = withConstraint(system, known)
			}
		}
		return system
	})
}

// Stated gives the selected atom of a node, if it is itself an equation or a system.
func (run Run) Stated(id tree.ID) Equations {
	r := run.from(id, 0)
	return r.equations(func() reduction.System {
		atom := run.Tree.Node(id).Atom().Term()
		if sides, ok := term.Match(atom, term.Equals, 2); ok {
			return reduction.System{{Left: sides[0], Right: sides[1]}}
		}
		if parts, ok := term.Match(atom, marseille.System, 2); ok && r.m.DB.Dialect != nil {
			return withGuard(nil, parts[1])
		}
		return nil
	})
}

func (r *replay) equations(state func() reduction.System) (e Equations) {
	r.m.Rehearse(func() {
		e.System = state()
		e.Vars = r.m.Vars
	})
	for _, v := range e.System.Variables() {
		e.Names = append(e.Names, syntax.Variable{Name: r.printer.Name(v), Var: v})
	}
	return e
}

func withGuard(system reduction.System, guard term.Term) reduction.System {
	marseille.Primitives(guard, func(_ int, c *term.Compound) bool {
		system = withConstraint(system, c)
		return true
	})
	return system
}

// withConstraint adds c to a system, if it is an equation or an inequation.
func withConstraint(system reduction.System, c term.Term) reduction.System {
	name, sides, _ := term.Callable(c)
	if name != term.Equals && name != signature.Differ {
		return system
	}
	return append(system, reduction.Constraint{Left: sides[0], Right: sides[1], Differ: name != term.Equals})
}
