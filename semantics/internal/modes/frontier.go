package modes

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/budget"
)

// within reports whether each input of a is one of b.
func within(a, b []bool) bool {
	for i := range a {
		if a[i] && !b[i] {
			return false
		}
	}
	return true
}

func without(inputs []bool, i int) []bool {
	fewer := slices.Clone(inputs)
	fewer[i] = false
	return fewer
}

// Frontier returns the modes with the fewest inputs that end, then those with the most that
// are not proved to. Every other mode is settled by one of them, as far as the budget went.
func (a *Analysis) Frontier(ctx context.Context) []Result {
	const mostModes = 32
	var ending, others []Result
	judge := func(inputs []bool) Result {
		if i := slices.IndexFunc(others, func(r Result) bool { return within(inputs, r.Inputs) }); i >= 0 {
			return others[i]
		}
		r := a.Judge(budget.Share(ctx, 0.5), inputs)
		if r.Verdict != Terminates {
			others = append(slices.DeleteFunc(others, func(o Result) bool { return within(o.Inputs, inputs) }), r)
		}
		return r
	}
	// Each candidate has as many inputs as it can without holding all those of a mode that ends.
	candidates := [][]bool{slices.Repeat([]bool{true}, a.program.Entry().Arity())}
	for len(candidates) > 0 && len(ending)+len(others) < mostModes {
		r := judge(candidates[0])
		if r.Verdict != Terminates {
			candidates = candidates[1:]
			continue
		}
		for i := range slices.Backward(r.Inputs) {
			if r.Inputs[i] {
				if weaker := judge(without(r.Inputs, i)); weaker.Verdict == Terminates {
					r = weaker
				}
			}
		}
		ending = append(ending, r)
		var next [][]bool
		for _, c := range candidates {
			if !within(r.Inputs, c) {
				next = append(next, c)
				continue
			}
			for i, input := range r.Inputs {
				if input {
					next = append(next, without(c, i))
				}
			}
		}
		candidates = next[:min(len(next), mostModes)]
	}
	return append(ending, others...)
}
