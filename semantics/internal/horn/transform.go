package horn

import (
	"fmt"
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

const (
	mostUnfoldings = 12  // of one clause
	mostForms      = 120 // past which calls are no longer told apart
)

// Unfolded replaces calls by the clauses that they may use, one level deep.
func (p *Program) Unfolded() *Program {
	u := newProgram()
	for _, predicate := range p.Predicates {
		u.declare(predicate, p.forms[predicate])
		for _, c := range p.clauses[predicate] {
			paths, vars := []path{nil}, c.Vars()
			for _, goal := range c.Body() {
				clauses := slices.DeleteFunc(slices.Clone(p.clauses[goal.Symbol()]), func(d Clause) bool { return logic.Differ(goal, d.Head()) })
				if len(clauses) == 0 || len(paths)*len(clauses) > mostUnfoldings {
					paths = then(paths, goal)
					continue
				}
				var longer []path
				for _, d := range clauses {
					d, vars = Clause{d.Shift(vars)}, vars+d.Vars()
					longer = append(longer, then(then(paths, logic.New(logic.Equals, goal, d.Head())), d.Body()...)...)
				}
				paths = longer
			}
			for _, body := range paths {
				u.add(c.Head(), body)
			}
		}
	}
	return u
}

// Specialised has a predicate for each form of call, cut at a depth, with only the clauses
// that such a call may use. Its arguments are the variables of the form.
func (p *Program) Specialised(depth int) *Program {
	s := newProgram()
	var forms []*logic.Term
	rename := func(call *logic.Term) *logic.Term {
		form := cut(call, depth)
		i := slices.IndexFunc(forms, form.Equal)
		if i < 0 && len(forms) >= mostForms {
			form = General(call.Symbol())
			i = slices.IndexFunc(forms, form.Equal)
		}
		if i < 0 {
			i, forms = len(forms), append(forms, form)
			s.declare(logic.Marker(fmt.Sprint("s", i), form.Vars()), p.Written(form))
		}
		args, _ := logic.Match(form, call)
		return logic.New(s.Predicates[i], args...)
	}
	rename(General(p.Entry()))
	for i := 0; i < len(forms); i++ {
		form, predicate := forms[i], s.Predicates[i]
		for _, c := range p.clauses[form.Symbol()] {
			if !logic.Differ(form, c.Head()) {
				c = Clause{c.Shift(form.Vars())}
				s.add(General(predicate), append(path{logic.New(logic.Equals, form, c.Head())}, c.Body()...))
			}
		}
		for j, c := range s.clauses[predicate] {
			s.clauses[predicate][j] = Clause{c.MapArgs(func(goal *logic.Term) *logic.Term {
				if p.IsCall(goal) {
					return rename(goal)
				}
				return goal
			})}
		}
	}
	return s
}

// cut puts a new variable for each term below a depth, and for each number.
func cut(call *logic.Term, depth int) *logic.Term {
	next := call.Vars()
	var keep func(t *logic.Term, depth int) *logic.Term
	keep = func(t *logic.Term, depth int) *logic.Term {
		if !t.IsVar() && (depth < 0 || IsInteger(t) && t.Symbol().Name() != "0") {
			next++
			return logic.Var(next - 1)
		}
		return t.MapArgs(func(arg *logic.Term) *logic.Term { return keep(arg, depth-1) })
	}
	return keep(call, depth).Canonical()
}
