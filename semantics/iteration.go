package semantics

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/iterate"
)

// An Operator is one of Delahaye's operators on sets of ground atoms (1988, §5).
type Operator string

// The operators.
const (
	Beta  Operator = "beta"  // T_β, the immediate consequences
	Delta Operator = "delta" // T_δ, success and finite failure under the fair interpreter; with negation, Fitting's operator
	Theta Operator = "theta" // T_θ, the same under the standard interpreter
)

// Operators returns the operators, in the paper's order.
func Operators() []Operator { return []Operator{Beta, Delta, Theta} }

// Sign returns the operator's name: T_β.
func (op Operator) Sign() words.Sign { return "T_" + greek[System(op)] }

// StageSign returns the name of a stage: T_δ↑ω+1.
func (op Operator) StageSign(down bool, o Ordinal) words.Sign {
	if down {
		return op.Sign() + "↓" + o.Sign()
	}
	return op.Sign() + "↑" + o.Sign()
}

var (
	// ErrTooLarge is wrapped by the error for a stage that passes a limit on size.
	// The stages before it stay available.
	ErrTooLarge = herbrand.ErrTooLarge

	// ErrNotMonotone is wrapped by the error for T_β on a program that negates an atom.
	// That error gives an example from the program, and its strata if it has any.
	ErrNotMonotone = iterate.ErrNotMonotone
)

// An Iteration is the stages of an operator, each computed when it is first asked for, on the budget of
// the context. It stays usable after an error. Only one goroutine at a time may use it and its stages.
type Iteration struct {
	// Progress, if set, is told of each stage before it is computed.
	Progress func(Ordinal)

	theory *Theory
	stages *iterate.Iteration
}

// Iterate returns the stages of an operator: up from the empty set, or down from all the atoms.
func (t *Theory) Iterate(op Operator, down bool) (*Iteration, error) {
	if op != Beta && op != Delta && op != Theta {
		return nil, words.Errorf("there is no operator \"%s\": choose `beta`, `delta` or `theta`", string(op))
	}
	stages, err := t.theory.Iterate(axiom.System(op), down)
	if err != nil {
		return nil, err
	}
	it := &Iteration{theory: t, stages: stages}
	stages.Progress = func(o iterate.Ordinal) {
		if it.Progress != nil {
			it.Progress(Ordinal(o))
		}
	}
	return it, nil
}

// Theory returns the theory whose operator is iterated.
func (it *Iteration) Theory() *Theory { return it.theory }

// Operator returns the operator.
func (it *Iteration) Operator() Operator { return Operator(it.stages.System) }

// Down reports whether the stages shrink from all the atoms.
func (it *Iteration) Down() bool { return it.stages.Down }

// SettleTo sets the depth to which a limit with no closed form must be known, atom by atom,
// to count as proved. By default that is [Theory.ReadableDepth], and it goes deeper if it can.
func (it *Iteration) SettleTo(depth int) { it.stages.SettleTo(depth) }

// Stage returns a stage. One at or past a limit that cannot be proved is undetermined,
// which is not an error.
func (it *Iteration) Stage(ctx context.Context, o Ordinal) (Stage, error) {
	if o.Omegas < 0 || o.Finite < 0 {
		return Stage{}, words.Errorf("the number of a stage cannot be negative")
	}
	s, err := it.stages.Stage(ctx, iterate.Ordinal(o))
	if err != nil {
		return Stage{}, err
	}
	return Stage{o, s.Proved(), it, s}, nil
}

// Closure returns the first stage that is a fixpoint, if that can be proved.
func (it *Iteration) Closure(ctx context.Context) (closure Ordinal, proved bool, err error) {
	o, proved, err := it.stages.Closure(ctx)
	return Ordinal(o), proved, err
}

// A Stage is one iterate of an operator: an exact set of atoms and primed atoms.
// An atom's primed form says that it fails finitely.
type Stage struct {
	Ordinal Ordinal

	// Proved says that the stage is known, at least to [Stage.UpToDepth].
	// If not, it is undetermined, and nothing is known of its atoms.
	Proved bool

	iteration *Iteration
	stage     iterate.Stage
}

// UpToDepth returns how deep the atoms of a proved stage are all settled, if some predicate has no closed form.
func (s Stage) UpToDepth() (depth int, limited bool) {
	if l := s.stage.Listing; l != nil && len(l.Listed) > 0 {
		return l.Depth, true
	}
	return 0, false
}

// IsFixpoint reports whether the operator is proved to leave the stage as it is.
func (s Stage) IsFixpoint(ctx context.Context) (bool, error) {
	if !s.Proved {
		return false, nil
	}
	return s.iteration.stages.IsFixpoint(ctx, iterate.Ordinal(s.Ordinal))
}

// Contains says whether a ground atom, or its primed form, is in the stage.
// It may be undecided about one that is deeper than [Stage.UpToDepth].
func (s Stage) Contains(atom string, primed bool) (Membership, error) {
	if s.iteration == nil {
		return Undecided, nil
	}
	a, err := s.iteration.stages.ReadAtom(atom)
	if err != nil || !s.Proved {
		return Undecided, err
	}
	a.Primed = a.Primed || primed
	ctx := budget.With(context.Background(), budget.Limits{Work: budget.Second})
	in, known, _ := s.stage.Contains(ctx, iterate.Ordinal(s.Ordinal), a)
	return membership(in, known), nil
}

func (s Stage) undetermined() error {
	return words.Errorf("stage %s is undetermined", s.Ordinal.String())
}

// Atoms lists the atoms of a proved stage whose arguments have at most a depth, and
// those whose primed form is in it. It refuses a depth that gives too long a list.
func (s Stage) Atoms(depth int) (plain, primed []string, err error) {
	return s.AtomsContext(context.Background(), depth)
}

// AtomsContext is [Stage.Atoms] on the budget of a context.
func (s Stage) AtomsContext(ctx context.Context, depth int) (plain, primed []string, err error) {
	if !s.Proved {
		return nil, nil, s.undetermined()
	}
	return s.iteration.stages.Atoms(ctx, s.stage, iterate.Ordinal(s.Ordinal), depth)
}

// Describe writes a proved stage with at most limit pieces for each predicate, primed or not.
func (s Stage) Describe(limit int) (Description, error) {
	if !s.Proved {
		return Description{}, s.undetermined()
	}
	d := s.iteration.describe(s.stage.Describer(), limit)
	if depth, limited := s.UpToDepth(); limited {
		d.Depth = depth
		for _, p := range s.stage.Listing.Listed {
			d.Listed = append(d.Listed, p.String())
		}
	}
	return d, nil
}

// Change is like [Stage.Describe] for the atoms that have just entered or, going
// down, left. No atom does so at stage 0 or at a limit.
func (s Stage) Change(ctx context.Context, limit int) (Description, error) {
	if !s.Proved {
		return Description{}, s.undetermined()
	}
	if s.stage.Previous == nil {
		return Description{}, nil
	}
	change, err := s.iteration.stages.Change(ctx, s.stage.Previous, s.stage.Set)
	if err != nil {
		return Description{}, err
	}
	return s.iteration.describe(change, limit), nil
}
