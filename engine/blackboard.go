package engine

import (
	"errors"
	"fmt"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/reduction"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Solving is a system of constraints solved as on a blackboard, one rule at a
// time. A system is a list of equations and inequations in the program's syntax.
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

// A SolvingOutcome says how a [Solving] ends. Besides the constants it may be
// "clash", "occurs-check", "violated" (an inequation) or "conflict" (in Prolog III),
// all of which mean that there is no solution.
type SolvingOutcome string

// The outcomes that are not a lack of solutions.
const (
	Solved   SolvingOutcome = "solved"
	TooLarge SolvingOutcome = "limit" // nothing is decided
)

// Unify unifies two terms over finite trees by Martelli and Montanari's algorithm.
// They share their variables. Bad text gives a [Diagnostic] in the file T1 or T2.
func (p *Program) Unify(t1, t2 string) (Solving, error) {
	if p.options.Dialect == PrologIII {
		return Solving{}, errors.New("terms of Prolog III are not only trees: reduce their equation instead")
	}
	b := blackboard{Program: p}
	left, err := b.readTerm("T1", t1)
	if err != nil {
		return Solving{}, err
	}
	right, err := b.readTerm("T2", t2)
	if err != nil {
		return Solving{}, err
	}
	s := reduction.System{{Left: left, Right: right}}
	d := reduction.Unify(s)
	out := b.write(s, d)
	if out.Outcome == Solved {
		out.Unifier = b.bindings(d.Result)
	}
	return b.checked(out), nil
}

// Reduce reduces a system over rational trees by Colmerauer's algorithm. The system
// is constraints between commas, with or without braces: s=t and s#t in Prolog II;
// S = T, and dif(S,T) or S \= T, in Edinburgh Prolog. Bad text gives a [Diagnostic]
// in the file SYSTEM. A system of Prolog III goes to its solvers, a constraint at a time.
func (p *Program) Reduce(system string) (Solving, error) {
	// A dialect whose constraints are not all about trees reduces them in a case of its own.
	switch p.options.Dialect {
	case Edinburgh:
		return p.reduceTrees(system, (*blackboard).readEdinburgh, edinburghTuple)
	case PrologII:
		return p.reduceTrees(system, (*blackboard).readMarseille, marseilleTuple)
	case PrologIII:
		return p.reduceDomains(system)
	}
	return Solving{}, fmt.Errorf("a system of the dialect %s cannot be reduced step by step", p.options.Dialect)
}

func (p *Program) reduceTrees(text string, read func(*blackboard, string) (reduction.System, error), tuple func(...term.Term) term.Term) (Solving, error) {
	b := blackboard{Program: p}
	s, err := read(&b, text)
	if err != nil {
		return Solving{}, err
	}
	d := reduction.Reduce(s, &b.vars, tuple)
	out := b.write(s, d)
	out.Reduced = b.system(d.Result)
	return b.checked(out), nil
}
