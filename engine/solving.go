package engine

import (
	"errors"

	"github.com/lucarne-lp/lucarne/engine/internal/record/replay"
	"github.com/lucarne-lp/lucarne/engine/internal/report/equations"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/reduction"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Solving is a system of constraints solved one rule at a time.
// A system is a list of equations and inequations in the program's syntax.
//
// A solving stops, with no verdict, before a system of more than 10,000 symbols,
// or once its steps hold 500,000 symbols or 16 MiB of text.
type Solving struct {
	Dialect   Dialect
	Variables []string // of the input, in order of appearance
	Start     []string
	Steps     []SolvingStep
	Outcome   SolvingOutcome
	Reason    string    // for any outcome but Solved, a sentence without its full stop
	Unifier   []Binding // from [Program.Unify]: most general, and idempotent
	Reduced   []string  // from [Program.Reduce]

	Words words.Message // Reason
}

// A SolvingStep is one use of a rule.
type SolvingStep struct {
	// Rule is, for Unify, decomposition, clash, deletion, substitution or occurs
	// check. For Reduce it is absorption, variable elimination, anteposition,
	// confrontation, explosion, inequation removal or inequation simplification;
	// in Prolog III it is addition, of one constraint.
	Rule         string
	On           []string    // the constraints to which it applies
	System       []string    // after the step
	Substitution []Binding   // from Unify: all of it so far, the newest binding last
	Trial        *Solving    // for an inequation s ≠ t: the reduction of the equations with s = t
	Reductions   []Reduction // for an addition: what the solvers made of it
}

// RuleWords names the rule, with the number that it has in the lecture or in the manual.
func (s SolvingStep) RuleWords() words.Message {
	switch reduction.Rule(s.Rule) {
	case reduction.Decomposition:
		return words.New("(1) decomposition")
	case reduction.Clash:
		return words.New("(2) clash")
	case reduction.Deletion:
		return words.New("(3) deletion")
	case reduction.Substitution:
		return words.New("(4) substitution")
	case reduction.OccursCheck:
		return words.New("(5) occurs check")
	case reduction.Absorption:
		return words.New("T1 absorption")
	case reduction.Elimination:
		return words.New("T2 variable elimination")
	case reduction.Anteposition:
		return words.New("T3 anteposition")
	case reduction.Confrontation:
		return words.New("T4 confrontation")
	case reduction.Explosion:
		return words.New("T5 explosion")
	case reduction.Removal:
		return words.New("inequation removal")
	case reduction.Simplification:
		return words.New("inequation simplification")
	}
	return words.New("addition")
}

// A SolvingOutcome says how a [Solving] ends.
type SolvingOutcome string

// The outcomes that are not a lack of solutions.
const (
	Solved   SolvingOutcome = "solved"
	TooLarge SolvingOutcome = "limit" // nothing is decided
)

// The outcomes of a system that has no solution.
const (
	Clashed    = SolvingOutcome(reduction.Clashed)
	Occurs     = SolvingOutcome(reduction.Occurs)
	Violated   = SolvingOutcome(reduction.Violated) // an inequation
	InConflict = SolvingOutcome("conflict")         // in Prolog III
)

// Unify unifies two terms over finite trees by Martelli and Montanari's algorithm.
// They share their variables. Bad text gives a [Diagnostic] in the file T1 or T2.
func (p *Program) Unify(t1, t2 string) (Solving, error) {
	if p.options.Dialect == PrologIII {
		return Solving{}, words.Errorf("terms of Prolog III are not only trees: reduce their equation instead")
	}
	r := equations.Reader{DB: p.db}
	left, err := r.Term("T1", t1)
	if err != nil {
		return Solving{}, unread(err)
	}
	right, err := r.Term("T2", t2)
	if err != nil {
		return Solving{}, unread(err)
	}
	system := reduction.System{{Left: left, Right: right}}
	return p.solvingWriter(r.Names).unification(system, reduction.Unify(system)), nil
}

// Reduce reduces a system over rational trees by Colmerauer's algorithm. The system
// is constraints between commas, with or without braces: s=t and s#t in Prolog II;
// S = T, and dif(S,T) or S \= T, in Edinburgh Prolog. Bad text gives a [Diagnostic]
// in the file SYSTEM. A system of Prolog III goes to its solvers, a constraint at a time.
func (p *Program) Reduce(system string) (Solving, error) {
	r := equations.Reader{DB: p.db}
	if p.options.Dialect == PrologIII {
		query, err := r.Query(system)
		if err != nil {
			return Solving{}, unread(err)
		}
		return additionsOf(query, replay.Add(p.db, r.Vars, query)), nil
	}
	s, err := r.System(system)
	if err != nil {
		return Solving{}, unread(err)
	}
	return p.solvingWriter(r.Names).reduction(s, r.Vars), nil
}

// unread turns a reader's error into a [Diagnostic].
func unread(err error) error {
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		return diagnosticOf(d)
	}
	return err
}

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
	if e.Kind != Resolve && e.Kind != Fail || t.program.options.Dialect == PrologIII {
		return nil
	}
	run := t.replays()
	definition, from, to := e.inVain()
	for i := from; i < to && i-from < limit; i++ {
		solvings = append(solvings, t.solve(run.Tried(id, definition[i]), i+1))
	}
	if c := e.Node.data().Clause; e.Kind == Resolve && c != nil {
		return append(solvings, t.solve(run.Applied(e.Node.id), t.numberOf(id, c)))
	}
	if stated := run.Stated(id); stated.System != nil {
		solvings = append(solvings, t.solve(stated, 0))
	}
	return solvings
}

func (t *Trace) solve(e replay.Equations, clause int) StepSolving {
	w := t.program.solvingWriter(e.Names)
	if w.dialect == Edinburgh {
		d := reduction.Unify(e.System)
		if d.Outcome != reduction.Infinite && (d.Outcome != reduction.Occurs || t.tree.M.OccursCheck) {
			return StepSolving{w.unification(e.System, d), clause, true}
		}
	}
	return StepSolving{w.reduction(e.System, e.Vars), clause, false}
}
