package exercise

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
)

// generateUnifier draws pairs until one has the outcome that it drew first. The
// two terms are generalisations of one term, so a failure is seldom on the surface.
func generateUnifier(ctx context.Context, r *rand.Rand) (Spec, error) {
	source := engine.Source{Name: "practice.pl"}
	p, err := load(ctx, source, engine.Options{})
	if err != nil {
		return Spec{}, err
	}
	outcome := []engine.SolvingOutcome{"clash", "occurs-check", engine.Solved, engine.Solved, engine.Solved, engine.Solved}[r.IntN(6)]
	lists := r.IntN(4) == 0
	for ctx.Err() == nil {
		common := terms.New([]string{"p", "q", "r"}[r.IntN(3)])
		for range 2 + r.IntN(3) {
			common.Args = append(common.Args, drawTerm(r, 2, lists))
		}
		a, b := blur(r, common), blur(r, common)
		if n := len(terms.Variables(a, b)); n < 3 || !terms.Fits(a, 10) || !terms.Fits(b, 10) || terms.Fits(a, 4) || terms.Fits(b, 4) {
			continue
		}
		left, right := p.Format(a), p.Format(b)
		solving, err := p.Unify(left, right)
		if err != nil {
			return Spec{}, err
		}
		long := slices.ContainsFunc(solving.Unifier, func(b engine.Binding) bool { return len(b.Value) > 16 })
		if solving.Outcome == outcome && !long && carriesBindings(solving) {
			return Spec{Program: source, Fields: map[string][]string{"left": {left}, "right": {right}}}, nil
		}
	}
	return Spec{}, ctx.Err()
}

// carriesBindings reports whether a solving makes two bindings or more, or one
// before it fails, and whether the first must be applied to another equation.
func carriesBindings(s engine.Solving) bool {
	before := s.Start
	for _, step := range s.Steps {
		if len(step.Substitution) > 0 {
			return strings.Count(strings.Join(before, " "), step.Substitution[0].Variable) > 1 && (s.Outcome != engine.Solved || len(s.Unifier) > 1)
		}
		before = step.System
	}
	return false
}

func drawVariable(r *rand.Rand) engine.Term {
	return terms.Var([]string{"X", "Y", "Z", "W"}[r.IntN(4)])
}

func drawTerm(r *rand.Rand, depth int, lists bool) engine.Term {
	switch n := r.IntN(8); {
	case depth == 0 && n < 4, n == 0:
		return drawVariable(r)
	case depth == 0, n < 3:
		return terms.New([]string{"a", "b", "c"}[r.IntN(3)])
	case n < 5:
		return terms.New([]string{"f", "h"}[r.IntN(2)], drawTerm(r, depth-1, lists))
	case !lists:
		return terms.New("g", drawTerm(r, depth-1, lists), drawTerm(r, depth-1, lists))
	}
	tails := []engine.Term{terms.New("[]"), drawVariable(r), terms.New(".", drawTerm(r, 0, lists), terms.New("[]"))}
	return terms.New(".", drawTerm(r, 0, lists), tails[r.IntN(len(tails))])
}

// blur replaces some of the subterms of t by variables.
func blur(r *rand.Rand, t engine.Term) engine.Term {
	t.Args = slices.Clone(t.Args)
	for i, arg := range t.Args {
		if r.IntN(3) == 0 {
			t.Args[i] = drawVariable(r)
		} else {
			t.Args[i] = blur(r, arg)
		}
	}
	return t
}
