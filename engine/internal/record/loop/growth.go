package loop

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/purity"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A form is a set of calls: the instances of a term in which each wild variable
// is any term, and each other variable stays a variable of its own.
//
// Suppose that running the term itself reaches a call of the form before any
// solution, with the wild variables still free. The tree of an instance is part
// of that tree, and has that path. So each call of the form leads to another.
// If the path binds no other variable to a term with a wild one in it, that holds
// even of the calls whose wild terms hold those other variables: the form is open.
type form struct {
	term term.Term
	wild []*term.Var
	open bool
}

const (
	mostAttempts     = 100 // in the first nodes
	attemptsInWindow = 4
	mostCallers      = 32   // looked at for a call of the same predicate
	mostSteps        = 2000 // of the run of a form
)

// growth guesses a form from a call and the nearest one around it, and tests it.
func (p *Prover) growth(id tree.ID) (Proof, bool) {
	t, n := p.t, p.t.Node(id)
	atom := n.Atom()
	if p.attempts >= mostAttempts || !p.finishesCalls(n) || t.Purity.Of(atom.Literal) != purity.Pure {
		return Proof{}, false
	}
	caller := p.callerOf(id)
	if caller == tree.None || !p.unfinished(caller, id) {
		return Proof{}, false
	}
	var vars term.Vars
	now, sizeNow := p.snapshot(id, &vars)
	if now == nil {
		return Proof{}, false
	}
	before, sizeBefore := p.snapshot(caller, &vars)
	if before == nil || sizeNow < sizeBefore || sizeNow == sizeBefore && term.Ground(now) {
		return Proof{}, false
	}
	p.attempts++
	f := generalise(before, now, &vars)
	for _, f := range []form{f, {term: f.term, wild: term.Variables(f.term)}, {f.term, f.wild, true}} {
		if f.holds(now, nil) && p.recurs(f, t.Node(caller), n) {
			return Proof{Kind: Growth, Ancestor: caller, Form: f.term}, true
		}
	}
	return Proof{}, false
}

// callerOf returns the nearest call of the same predicate around that of a node, or None.
func (p *Prover) callerOf(id tree.ID) tree.ID {
	atom := p.t.Node(id).Atom()
	caller := atom.Frame.Origin
	for i := 0; caller != tree.None && i <= mostCallers; i++ {
		outer := p.t.Node(caller).Atom()
		if outer.Literal.Op.IsCall() && outer.Literal.Predicate == atom.Literal.Predicate {
			return caller
		}
		caller = outer.Frame.Origin
	}
	return tree.None
}

// snapshot copies the selected atom of a node, if it is small and unconstrained.
func (p *Prover) snapshot(id tree.ID, vars *term.Vars) (call term.Term, size int) {
	p.t.MoveTo(id)
	call = p.t.Node(id).Atom().Term()
	if p.writer.reset(Growth, smallTerm); !p.writer.term(call) {
		return nil, 0
	}
	return term.Copy(call, vars), p.writer.spelt()
}

// generalise returns the most specific generalisation of two small terms
// (Plotkin, 1970), wild wherever one of them is not a variable.
func generalise(a, b term.Term, vars *term.Vars) form {
	type difference struct {
		a, b term.Term
		v    *term.Var
	}
	var f form
	var differences []difference
	var walk func(a, b term.Term) term.Term
	walk = func(a, b term.Term) term.Term {
		x, _ := a.(*term.Compound)
		if y, _ := b.(*term.Compound); x != nil && y != nil && x.Name == y.Name && len(x.Args) == len(y.Args) {
			c := term.Alloc(x.Name, len(x.Args))
			for i := range c.Args {
				c.Args[i] = walk(x.Args[i], y.Args[i])
			}
			return c
		}
		if term.Identical(a, b) {
			return a
		}
		for _, d := range differences {
			if term.Identical(d.a, a) && term.Identical(d.b, b) {
				return d.v
			}
		}
		v := vars.New()
		if differences = append(differences, difference{a, b, v}); !term.IsVar(a) || !term.IsVar(b) {
			f.wild = append(f.wild, v)
		}
		return v
	}
	f.term = walk(a, b)
	return f
}

// match returns what each variable of the form stands for in an instance of it.
func (f form) match(call term.Term) map[*term.Var]term.Term {
	values := map[*term.Var]term.Term{}
	var walk func(pattern, t term.Term)
	walk = func(pattern, t term.Term) {
		switch pattern := pattern.(type) {
		case *term.Var:
			values[pattern] = term.Deref(t)
		case *term.Compound:
			for i, arg := range pattern.Args {
				walk(arg, term.Deref(t).(*term.Compound).Args[i])
			}
		}
	}
	walk(f.term, call)
	return values
}

// holds reports whether a call has the form, whatever terms are put for the
// variables of the call that are listed as unknown.
func (f form) holds(call term.Term, unknown []*term.Var) bool {
	if !term.Subsumes(f.term, call) {
		return false
	}
	values := f.match(call)
	taken := slices.Clone(unknown)
	for _, v := range f.wild {
		if !f.open {
			taken = append(taken, term.Variables(values[v])...)
		}
	}
	for _, v := range term.Variables(f.term) {
		if slices.Contains(f.wild, v) {
			continue
		}
		own, ok := values[v].(*term.Var)
		if !ok || slices.Contains(taken, own) {
			return false
		}
		taken = append(taken, own)
	}
	return true
}

// recurs runs a form, and reports whether it reaches a call of the same form as
// far down as n is from its caller.
func (p *Prover) recurs(f form, caller, n *tree.Node) bool {
	steps, depth := min(4*int64(n.Step-caller.Step)+16, mostSteps), n.Depth-caller.Depth
	settings := p.t.M.Settings
	settings.MaxSteps, settings.MaxMemory = steps, 0
	m := machine.New(p.t.M.DB, settings)
	m.OccursCheck = p.t.M.OccursCheck
	parts := []term.Term{f.term}
	for _, v := range f.wild {
		parts = append(parts, v)
	}
	parts, _ = term.Items(term.Copy(term.List(parts...), &m.Vars))
	goal, wild := parts[0], parts[1:]
	var own []term.Term
	for _, v := range term.Variables(goal) {
		if f.open && !slices.Contains(term.Variables(wild...), v) {
			own = append(own, v)
		}
	}
	if m.Start(goal) != nil {
		return false
	}
	var strategy tree.Strategy
	if !n.Has(tree.Standard) {
		strategy.Select = p.t.Strategy.Select
	}
	run := tree.New(m, tree.Limits{}, strategy)
	defer func() { p.t.M.Charge(rerunCost * run.Len()) }()
	for run.Grow(context.Background()) && len(run.Answers) == 0 && !m.Constrained() {
		e := run.Event(run.Len() - 1)
		if n := run.Node(e.Node); e.Kind == tree.Resolve && n.Depth == depth && !n.Goal.Empty() {
			unknown := term.Variables(wild...)
			free := len(unknown) == len(wild) && !slices.ContainsFunc(wild, func(t term.Term) bool { return !term.IsVar(t) })
			captured := slices.ContainsFunc(term.Variables(own...), func(v *term.Var) bool { return slices.Contains(unknown, v) })
			if free && !captured && f.holds(n.Atom().Term(), unknown) {
				return true
			}
		}
	}
	return false
}
