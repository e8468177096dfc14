package recur

import (
	"slices"
	"strconv"

	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A family is a set of calls that each have an infinite branch: from, with any ground terms for
// its wild variables, and all that is more general. Wild variables play the part of NTI's
// neutral arguments.
type family struct {
	link
	wild   []*logic.Term
	frozen *logic.Term // from, with a new constant for each variable that is not wild
	open   bool        // the terms for the wild variables may even hold the other variables
	tower  *tower      // if set, those terms are taken from it
}

func constant(prefix string, v *logic.Term) *logic.Term {
	return logic.New(logic.Marker(prefix+strconv.Itoa(v.Index()), 0))
}

func hasFrozen(t *logic.Term) bool {
	if len(t.Args()) > 0 {
		return slices.ContainsFunc(t.Args(), hasFrozen)
	}
	return !t.IsVar() && t.Symbol().IsMarker() && t.Symbol().Name()[0] == '_'
}

// familyOf looks for wild variables such that, whatever they are, the call that a link leads to
// is again in the family. It starts with all of them, and gives up those that stand in the way.
func familyOf(l link, open bool) (family, bool) {
	vars := max(l.from.Vars(), l.to.Vars())
	wild, freezing := l.from.Variables(), make(logic.Subst, vars)
	for {
		frozen := freezing.Apply(l.from)
		s, outcome := logic.Unify(l.to, frozen.Shift(vars))
		if outcome != logic.Unified {
			return family{}, false
		}
		captured := make([]bool, len(s)) // in the value of another variable of the link
		for _, value := range s[:min(vars, len(s))] {
			if open && value != nil {
				value.Replace(func(v *logic.Term) *logic.Term { captured[v.Index()] = true; return v })
			}
		}
		count := len(wild)
		wild = slices.DeleteFunc(wild, func(v *logic.Term) bool {
			// A wild variable is not the link's to bind. In an open family no other may come to hold
			// it, which might make a cycle; otherwise the next one must get a ground value.
			if !s.Apply(v).Equal(v) || captured[v.Index()] || !open && hasFrozen(s.Apply(v.Shift(vars))) {
				freezing[v.Index()] = constant("_", v)
			}
			return freezing[v.Index()] != nil
		})
		if len(wild) == count {
			return family{link: l, wild: wild, frozen: frozen, open: open}, true
		}
	}
}

// unify makes a call a member of the family, if it can, with the constants of frozen for the variables that must stay free.
func (f family) unify(call *logic.Term, vars int) (logic.Subst, bool) {
	if logic.Differ(call, f.frozen) {
		return nil, false
	}
	s, outcome := logic.Unify(call, f.frozen.Shift(vars))
	if outcome != logic.Unified {
		return nil, false
	}
	if f.tower != nil {
		grounded := make(logic.Subst, len(s))
		for v := range s {
			grounded[v] = s.Apply(logic.Var(v)).Replace(func(*logic.Term) *logic.Term { return f.tower.base })
		}
		s = grounded
	}
	return s, f.open || !slices.ContainsFunc(f.wild, func(v *logic.Term) bool {
		value := s.Apply(v.Shift(vars))
		return hasFrozen(value) || f.tower != nil && !f.tower.holds(value)
	})
}

// within reports whether f adds nothing to the earlier families, as its calls are more general.
func (f family) within(families []family) bool {
	arbitrary := make(logic.Subst, f.from.Vars())
	for _, v := range f.wild {
		arbitrary[v.Index()] = constant("wild", v)
	}
	call := arbitrary.Apply(f.from)
	return slices.ContainsFunc(families, func(earlier family) bool {
		_, ok := earlier.unify(call, call.Vars())
		return ok && (earlier.open || !f.open)
	})
}

// entered returns an instance of the start of a link that leads into the family, and whose inputs may be made ground.
func (f family) entered(l link, inputs []bool) (*logic.Term, bool) {
	s, ok := f.unify(l.to, max(l.from.Vars(), l.to.Vars()))
	if !ok {
		return nil, false
	}
	query := s.Apply(l.from)
	args := slices.Clone(query.Args())
	for i, input := range inputs {
		if !input {
			args[i] = logic.Var(query.Vars() + i)
		} else if hasFrozen(args[i]) {
			return nil, false
		}
	}
	return logic.New(query.Symbol(), args...), true
}
