package logic

// A Subst gives the value of each variable, by number. A variable beyond its
// end, or whose value is nil, stands for itself.
type Subst []*Term

// Apply replaces the variables of t, all at once.
func (s Subst) Apply(t *Term) *Term {
	return t.Replace(func(v *Term) *Term {
		if i := v.Index(); i < len(s) && s[i] != nil {
			return s[i]
		}
		return v
	})
}

// Match returns the substitution that makes pattern equal to t, if t is an
// instance of it. The two need not be renamed apart.
func Match(pattern, t *Term) (Subst, bool) {
	s := make(Subst, pattern.vars)
	return s, s.match(pattern, t)
}

// Subsumes reports whether t is an instance of general.
func Subsumes(general, t *Term) bool {
	if !general.IsVar() && (general.symbol != t.symbol || general.size > t.size) {
		return false
	}
	_, ok := Match(general, t)
	return ok
}

func (s Subst) match(pattern, t *Term) bool {
	switch {
	case pattern.vars == 0:
		return pattern.Equal(t)
	case pattern.IsVar():
		if s[pattern.Index()] == nil {
			s[pattern.Index()] = t
		}
		return s[pattern.Index()].Equal(t)
	case pattern.symbol != t.symbol:
		return false
	}
	for i, arg := range pattern.args {
		if !s.match(arg, t.args[i]) {
			return false
		}
	}
	return true
}

// MaxSize bounds the work of one unification and the size of the values that it
// gives, either of which can be exponential.
const MaxSize = 1 << 18

// An Outcome says how a unification ended.
type Outcome uint8

// The outcomes. On finite trees both Clash and Occurs mean that there is no unifier.
const (
	Unified  Outcome = iota
	Clash            // two symbols differ, so not even infinite trees unify
	Occurs           // the occurs check failed; infinite trees might unify
	TooLarge         // it gave up at MaxSize, and nothing is known
)

// Unify returns an idempotent most general unifier of two terms, which share
// their variables. Of two variables, the one with the lower number stays.
func Unify(a, b *Term) (Subst, Outcome) {
	if Differ(a, b) {
		return nil, Clash
	}
	u := unifier{bound: make(Subst, max(a.vars, b.vars))}
	if outcome := u.unify(a, b); outcome != Unified {
		return nil, outcome
	}
	solved := make(Subst, len(u.bound))
	var solve func(v *Term) *Term
	solve = func(v *Term) *Term {
		i := v.Index()
		if u.bound[i] == nil {
			return v
		}
		if solved[i] == nil {
			solved[i] = u.bound[i].Replace(solve)
		}
		return solved[i]
	}
	for i, value := range u.bound {
		if value != nil && solve(Var(i)).size > MaxSize {
			return nil, TooLarge
		}
	}
	return solved, Unified
}

// Differ reports whether two terms have different symbols at the same place. It
// is a quick test, which needs no renaming, that they cannot unify.
func Differ(a, b *Term) bool {
	switch {
	case a.IsVar() || b.IsVar():
		return false
	case a.vars == 0 && b.vars == 0:
		return !a.Equal(b)
	case a.symbol != b.symbol:
		return true
	}
	for i, arg := range a.args {
		if Differ(arg, b.args[i]) {
			return true
		}
	}
	return false
}

// A unifier holds bindings whose values may contain bound variables.
type unifier struct {
	bound Subst
	work  int
}

func (u *unifier) value(t *Term) *Term {
	for t.IsVar() && u.bound[t.Index()] != nil {
		t = u.bound[t.Index()]
	}
	return t
}

func (u *unifier) unify(a, b *Term) Outcome {
	if u.work++; u.work > MaxSize {
		return TooLarge
	}
	a, b = u.value(a), u.value(b)
	if b.IsVar() && (!a.IsVar() || a.vars < b.vars) {
		a, b = b, a
	}
	switch {
	case a == b || a.IsVar() && a.Equal(b):
		return Unified
	case a.IsVar():
		return u.bind(a, b)
	case a.symbol != b.symbol:
		return Clash
	}
	for i, arg := range a.args {
		if outcome := u.unify(arg, b.args[i]); outcome != Unified {
			return outcome
		}
	}
	return Unified
}

func (u *unifier) bind(v, t *Term) Outcome {
	outcome := u.check(v, t)
	if outcome == Unified {
		u.bound[v.Index()] = t
	}
	return outcome
}

// check is the occurs check.
func (u *unifier) check(v, t *Term) Outcome {
	if u.work++; u.work > MaxSize {
		return TooLarge
	}
	switch t = u.value(t); {
	case t.vars == 0:
		return Unified
	case t.Equal(v):
		return Occurs
	}
	for _, arg := range t.args {
		if outcome := u.check(v, arg); outcome != Unified {
			return outcome
		}
	}
	return Unified
}
