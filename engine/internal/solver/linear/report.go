package linear

import (
	"github.com/lucarne-lp/lucarne/engine/internal/solver/rational"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A report puts unknowns into terms for the store's watcher. A slack variable is
// written as the expression that it stands for.
type report struct {
	store *store.Store
	bound []*term.Var // the owners that have a value, which the tableau may not know yet
}

// sum writes the monomials of an expression, without its constant.
func (r *report) sum(monomials []Monomial) (sum term.Term) {
	for _, m := range monomials {
		sign, size, t := term.Plus, m.Coef, r.unknown(m.Var)
		if size.Sign() < 0 {
			sign, size = term.Minus, size.Neg()
		}
		if size != rational.One {
			t = term.New(term.Star, size.Term(), t)
		}
		switch {
		case sum != nil:
			sum = term.New(sign, sum, t)
		case sign == term.Minus:
			sum = term.New(sign, t)
		default:
			sum = t
		}
	}
	return sum
}

// unknown recurses once, for a slack variable: those stand for owned ones alone.
func (r *report) unknown(v *Var) term.Term {
	if v.Owner == nil {
		return r.sum(v.written.Times(v.scale()).Terms)
	}
	if !term.IsVar(v.Owner) {
		r.bound = append(r.bound, v.Owner)
	}
	return v.Owner
}

// scale is -1 for a slack variable that is written negated, so as not to begin with a minus sign.
func (v *Var) scale() rational.Q {
	if v.Owner == nil && v.written.Terms[0].Coef.Sign() < 0 {
		return rational.Int(-1)
	}
	return rational.One
}

// relation compares v with a value. The constant of a slack variable goes to the right.
func (r *report) relation(v *Var, name *term.Atom, value rational.Q) term.Term {
	if v.Owner == nil {
		value = value.Sub(v.written.Const).Mul(v.scale())
	}
	return term.New(name, r.unknown(v), value.Term())
}

var boundSigns = [2]map[bool]*term.Atom{
	Lower: {false: signature.AtLeast, true: signature.Greater},
	Upper: {false: signature.AtMost, true: signature.Less},
}

func (r *report) limit(v *Var, side Side) term.Term {
	return r.relation(v, boundSigns[side.along(v.scale())][v.bounds[side].Strict], v.bounds[side].Value)
}

// send shows each unknown by its name, even one whose owner has a value.
func (r *report) send(detail bool, note store.Note, terms ...term.Term) {
	values := make([]term.Term, len(r.bound))
	for i, v := range r.bound {
		values[i], v.Ref = v.Ref, nil
	}
	r.store.Watch(store.Reduction{Effect: store.Deduced, Note: note, Terms: terms, Detail: detail})
	for i := len(values) - 1; i >= 0; i-- {
		r.bound[i].Ref = values[i]
	}
}

// reportBound tells of the bound that v has just been given in place of another, or of none.
func (s *System) reportBound(v *Var, side Side, old *Bound) {
	r := report{store: s.store}
	switch {
	case v.Owner == nil:
		r.send(true, saySlackBound, r.limit(v, side))
	case old == nil:
		r.send(false, sayNewBound, r.limit(v, side))
	default:
		r.send(false, sayTighterBound, r.limit(v, side))
	}
}

// reportHidden tells that the inequalities leave v one value.
func (s *System) reportHidden(v *Var, value rational.Q) {
	r := report{store: s.store}
	r.send(false, sayHiddenEquation, r.relation(v, term.Equals, value))
}

func (s *System) reportPivot(leaving *Var, side Side, entering *Var) {
	r := report{store: s.store}
	r.send(true, sayPivot, r.limit(leaving, side), r.unknown(leaving), r.unknown(entering))
}

// The notes of the reports.

func saySlackBound(t []words.Term) words.Message {
	return words.New("%s becomes the bound of a slack variable", t[0])
}

func sayNewBound(t []words.Term) words.Message {
	return words.New("%s is a new bound", t[0])
}

func sayTighterBound(t []words.Term) words.Message {
	return words.New("%s is a tighter bound", t[0])
}

func sayHiddenEquation(t []words.Term) words.Message {
	return words.New("%s is a hidden equation", t[0])
}

func sayPivot(t []words.Term) words.Message {
	return words.New("pivot to meet %s: %s leaves the basis and %s enters", t[0], t[1], t[2])
}
