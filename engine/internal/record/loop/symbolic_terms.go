package loop

import "github.com/lucarne-lp/lucarne/engine/internal/term"

// valueOf returns what is known of a term as an integer.
func (r *symbolicRun) valueOf(t term.Term) value {
	if v, ok := term.Deref(t).(*term.Var); ok {
		return r.symbols[v]
	}
	return constant(term.Deref(t))
}

func (r *symbolicRun) termOf(x value) term.Term {
	if x.isConstant() {
		return term.Int(x.start)
	}
	v := r.vars.New()
	r.symbols[v] = x
	return v
}

// evaluate gives anyTerm for an expression that may not have an integer value.
func (r *symbolicRun) evaluate(expression term.Term) value {
	if c, ok := term.Deref(expression).(*term.Compound); ok && len(c.Args) == 2 && r.spend() {
		return r.evaluate(c.Args[0]).apply(c.Name.Name, r.evaluate(c.Args[1]))
	}
	return r.valueOf(expression)
}

// free returns t if it is a variable that may be bound, or else nil.
func (r *symbolicRun) free(t term.Term) *term.Var {
	v, _ := t.(*term.Var)
	if _, symbol := r.symbols[v]; symbol {
		return nil
	}
	return v
}

// unify is in doubt where the occurs check would matter.
func (r *symbolicRun) unify(a, b term.Term) truth {
	if a, b = term.Deref(a), term.Deref(b); r.free(a) == nil && (r.free(b) != nil || term.IsVar(b)) {
		a, b = b, a
	}
	switch v, _ := a.(*term.Var); {
	case !r.spend():
		return doubtful
	case v != nil && a == b:
		return always
	case r.free(a) != nil:
		if !r.lacks(b, v) {
			return doubtful
		}
		v.Ref, r.trail = b, append(r.trail, v)
		return always
	case v != nil && r.symbols[v].sort != anyTerm && !term.IsVar(b) && constant(b).sort == anyTerm:
		return never
	case v != nil:
		return r.symbols[v].equals(r.valueOf(b))
	}
	x, _ := a.(*term.Compound)
	y, _ := b.(*term.Compound)
	if x == nil || y == nil || x.Name != y.Name || len(x.Args) != len(y.Args) {
		return truthOf(x == nil && y == nil && term.Identical(a, b))
	}
	all := always
	for i := 0; i < len(x.Args) && all != never; i++ {
		all = min(all, r.unify(x.Args[i], y.Args[i]))
	}
	return all
}

// lacks reports whether the fuel covers all of t, and neither v nor a constraint occurs in it.
func (r *symbolicRun) lacks(t term.Term, v *term.Var) bool {
	switch t := term.Deref(t).(type) {
	case *term.Var:
		return t != v && t.Attr == nil
	case *term.Compound:
		for _, arg := range t.Args {
			if !r.spend() || !r.lacks(arg, v) {
				return false
			}
		}
	}
	return true
}

func (r *symbolicRun) undo(mark int) {
	for _, v := range r.trail[mark:] {
		v.Ref = nil
	}
	r.trail = r.trail[:mark]
}
