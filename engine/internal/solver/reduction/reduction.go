// Package reduction solves equations the way it is done by hand: by
// rewriting a system, one named rule at a time.
//
// [Unify] is Martelli and Montanari's algorithm, on finite trees (martelli.go).
// [Reduce] is Colmerauer's, on rational trees: the basic algorithm for equations
// (basic.go) and the general one for inequations (general.go). Both work on a
// finite copy of their input (finite.go) and never bind a variable. The copy has
// the same free variables, so write the result before any of them is bound.
//
// These algorithms are for reading, not for speed: the machine uses package
// store. They stop at [MaxSize] and [MaxWork], which takes a fraction of a second.
package reduction

import "github.com/lucarne-lp/lucarne/engine/internal/term"

const (
	// MaxSize bounds the symbols of one system with its substitution, and so the
	// recursion of whatever walks one of their terms.
	MaxSize = 10_000
	// MaxWork bounds the symbols of all the steps together.
	MaxWork = 500_000
)

// A Constraint is the equation Left = Right, or the inequation Left ≠ Right.
type Constraint struct {
	Left, Right term.Term
	Differ      bool
}

// A System is a conjunction of constraints.
type System []Constraint

// A Rule names a transformation.
type Rule string

// Martelli and Montanari's rules, in the order of their numbers.
const (
	Decomposition Rule = "decomposition"
	Clash         Rule = "clash"
	Deletion      Rule = "deletion"
	Substitution  Rule = "substitution"
	OccursCheck   Rule = "occurs check"
)

// Colmerauer's transformations T1 to T5, and the two cases for an inequation.
const (
	Absorption     Rule = "absorption"
	Elimination    Rule = "variable elimination"
	Anteposition   Rule = "anteposition"
	Confrontation  Rule = "confrontation"
	Explosion      Rule = "explosion"
	Removal        Rule = "inequation removal"
	Simplification Rule = "inequation simplification"
)

// A Step is one use of a rule. Clash and OccursCheck leave the system as it was.
type Step struct {
	Rule         Rule
	On           System      // what the rule applies to; for Confrontation, the equation that stays is first
	System       System      // after the step
	Substitution System      // for Unify, all of it so far, as equations variable = value
	Trial        *Derivation // for an inequation s ≠ t, the reduction of the equations with s = t
}

// An Outcome says how a derivation ends.
type Outcome string

// The outcomes. The last three decide nothing.
const (
	Solved   Outcome = "solved"
	Clashed  Outcome = "clash"        // the culprit's sides have different symbols
	Occurs   Outcome = "occurs-check" // one side of the culprit is a variable inside the other
	Violated Outcome = "violated"     // the equations make the sides of the culprit, an inequation, equal
	TooLarge Outcome = "size-limit"   // the next system would pass MaxSize
	TooLong  Outcome = "step-limit"   // the next step would pass MaxWork
	Infinite Outcome = "infinite"     // Unify was given a cyclic term
)

// A Derivation is a system, the steps that transform it, and their end.
type Derivation struct {
	Start   System // nil if the input itself is too large or infinite
	Steps   []Step
	Outcome Outcome
	Result  System     // when Solved: the unifier, or the reduced system
	Culprit Constraint // when there is no solution
}

// A budget counts the symbols written so far by a derivation and its trials.
type budget struct{ spent int }

// record adds a step to d, or ends d and returns false if it would pass a limit.
func (b *budget) record(d *Derivation, step Step) bool {
	n := step.System.size() + step.Substitution.size()
	b.spent += n
	switch {
	case n > MaxSize:
		d.Outcome = TooLarge
	case b.spent > MaxWork:
		d.Outcome = TooLong
	default:
		d.Steps = append(d.Steps, step)
		return true
	}
	return false
}
