package fourier

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/linear"
)

// thin eliminates those of some variables that leave fewer inequalities, such as the
// links of a chain. It touches only the inequalities that hold each of them.
func (s *System) thin(vars []*linear.Var) {
	all, gone := []Constraint(nil), map[int]bool{}
	holders := map[*linear.Var][]int{}
	add := func(constraints []Constraint) {
		for _, c := range constraints {
			if !s.Spend(len(c.Terms)) {
				return
			}
			for _, m := range c.Terms {
				holders[m.Var] = append(holders[m.Var], len(all))
			}
			all = append(all, c)
		}
	}
	add(s.Inequalities)
	for _, v := range vars {
		places := slices.DeleteFunc(holders[v], func(i int) bool { return gone[i] })
		own := make([]Constraint, len(places))
		for i, place := range places {
			own[i] = all[place]
		}
		if lower, upper, _ := split(own, v); len(lower) <= 1 || len(upper) <= 1 {
			for _, place := range places {
				all[place], gone[place] = Constraint{}, true
			}
			add(s.combine(v, lower, upper))
		}
	}
	s.Inequalities = slices.DeleteFunc(all, Constraint.IsConstant)
}
