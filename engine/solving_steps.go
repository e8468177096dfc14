package engine

import (
	"github.com/lucarne-lp/lucarne/engine/internal/record/replay"
	"github.com/lucarne-lp/lucarne/engine/internal/report/equations"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/reduction"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A solvingWriter turns a derivation into a [Solving].
type solvingWriter struct {
	*equations.Writer
	dialect Dialect
}

func (p *Program) solvingWriter(named []syntax.Variable) solvingWriter {
	return solvingWriter{equations.NewWriter(p.db, named), p.options.Dialect}
}

func (w solvingWriter) unification(input reduction.System, d *reduction.Derivation) Solving {
	variables := w.Variables(input)
	s := w.steps(d)
	s.Variables, s.Unifier = variables, w.bindings(d.Result)
	return w.checked(s)
}

func (w solvingWriter) reduction(input reduction.System, vars term.Vars) Solving {
	variables, d := w.Variables(input), reduction.Reduce(input, &vars, w.Tuple)
	s := w.steps(d)
	s.Variables, s.Reduced = variables, w.System(d.Result)
	return w.checked(s)
}

// steps writes all of d but its result. It recurses once, for a trial.
func (w solvingWriter) steps(d *reduction.Derivation) Solving {
	out := Solving{Dialect: w.dialect, Start: w.System(d.Start)}
	out.end(SolvingOutcome(d.Outcome), w.Reason(d))
	if d.Outcome == reduction.TooLarge || d.Outcome == reduction.TooLong {
		out.Outcome = TooLarge
	}
	for _, s := range d.Steps {
		step := SolvingStep{Rule: string(s.Rule), On: w.System(s.On), System: w.System(s.System), Substitution: w.bindings(s.Substitution)}
		if s.Trial != nil {
			step.Trial = new(w.steps(s.Trial))
			step.Trial.Reduced = w.System(s.Trial.Result)
		}
		if w.Full() {
			break
		}
		out.Steps = append(out.Steps, step)
	}
	return out
}

func (w solvingWriter) bindings(s reduction.System) (bindings []Binding) {
	for _, c := range s {
		bindings = append(bindings, Binding{w.Term(c.Left), w.Term(c.Right)})
	}
	return bindings
}

// checked withdraws the verdict of a solving that could not all be written.
func (w solvingWriter) checked(s Solving) Solving {
	if w.Full() {
		s.Unifier, s.Reduced = nil, nil
		s.end(TooLarge, equations.TooMuchText())
	}
	return s
}

func (s *Solving) end(o SolvingOutcome, reason words.Message) {
	s.Outcome, s.Words, s.Reason = o, reason, reason.String()
}

func additionsOf(query *syntax.Sentence, a replay.Additions) Solving {
	s := Solving{Dialect: PrologIII, Outcome: Solved, Start: a.Start, Reduced: a.Reduced}
	for _, v := range query.Vars {
		s.Variables = append(s.Variables, v.Name)
	}
	for i, step := range a.Steps {
		s.Steps = append(s.Steps, SolvingStep{Rule: "addition", On: a.Start[i : i+1], System: step.System, Reductions: reductionsOf(step.Reductions)})
	}
	if !a.Limit.IsZero() {
		s.end(TooLarge, a.Limit)
	} else if !a.Refusal.IsZero() {
		s.end(InConflict, a.Refusal)
	}
	return s
}
