package presburger

import "slices"

// A Form is the values that some expressions take as their variables range over
// a cell that has only inequalities.
type Form struct {
	Values []Expr
	Bounds Cell
}

// Parametrise returns forms whose union is the values that some expressions take
// in a set. It changes variables so that x ≡ 1 (mod 2) becomes 2x+1.
func (s *Solver) Parametrise(a Set, values []Expr) []Form {
	var forms, pending []Form
	for _, c := range slices.Backward(a) {
		pending = append(pending, Form{values, c})
	}
	for len(pending) > 0 && s.err == nil {
		f := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		bounds, ok := s.meet(f.Bounds)
		if !ok {
			continue
		}
		f.Bounds = s.trim(bounds)
		parts := s.refine(f)
		if parts == nil {
			forms = append(forms, f)
		}
		slices.Reverse(parts)
		pending = append(pending, parts...)
	}
	return forms
}

// refine returns forms that are nearer to having no constraint, or nil.
func (s *Solver) refine(f Form) []Form {
	for _, k := range f.Bounds {
		v := k.Last()
		switch {
		case k.Kind == Zero:
			return s.solveFor(f, k.Expr)
		case k.Kind == Multiple:
			return s.residues(f, v, f.Bounds.Period(v))
		case k.Coef == Var(v).Coef && !slices.ContainsFunc(f.Bounds, func(b Constraint) bool { return b.Coef[v] < 0 }):
			return []Form{f.with(v, Var(v).Plus(-k.Const))}
		}
	}
	return nil
}

// solveFor removes a variable by an equation, or makes that possible.
func (s *Solver) solveFor(f Form, equation Expr) []Form {
	var solved []Form
	for v, k := range equation.Coef {
		if abs(k) == 1 {
			value := equation.With(v, Expr{}).Times(-k)
			solved = []Form{f.with(v, value)}
			if value.Const >= 0 && slices.Min(value.Coef[:]) >= 0 {
				break
			}
		}
	}
	if solved != nil {
		return solved
	}
	k := equation.Coef[equation.Last()]
	v := slices.IndexFunc(equation.Coef[:], func(other int) bool { return other%k != 0 })
	return s.residues(f, v, k/gcd(k, equation.Coef[v]))
}

func (s *Solver) residues(f Form, v, period int) []Form {
	var parts []Form
	for r := 0; r < period && s.spend(MaxVars); r++ {
		parts = append(parts, f.with(v, Var(v).Times(period).Plus(r)))
	}
	return parts
}

func (f Form) with(v int, value Expr) Form {
	changed := Form{Bounds: append(f.Bounds.With(v, value), AtLeast(value, Expr{}))}
	for _, e := range f.Values {
		changed.Values = append(changed.Values, e.With(v, value))
	}
	return changed
}
