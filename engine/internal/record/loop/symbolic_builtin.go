package loop

import (
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// isReadable reports whether a predicate has clauses whose goals mean what their names now say.
// Those of the library may not, as it has helpers of its own and a program may redefine any.
func (r *symbolicRun) isReadable(p *machine.Predicate) bool {
	if p == nil || !p.System {
		return p != nil
	}
	readable := p.Builtin == nil && slices.Contains([]string{"member", "append", "select"}, p.Name.Name)
	for _, c := range p.ClausesAt(r.db.Generation) {
		c.Literals(func(lit *machine.Literal) {
			readable = readable && (!lit.Op.IsCall() || r.db.At(lit.Predicate) == p)
		})
	}
	return readable
}

// respelt returns the control construct that a built-in stands for, or nil.
func (r *symbolicRun) respelt(name string, args []term.Term) term.Term {
	switch {
	case name == "not" && len(args) == 1:
		return term.New(term.Intern(`\+`), args[0])
	case name == "once" && len(args) == 1:
		return term.New(arrow, args[0], term.True)
	case name != "memberchk" || len(args) != 2:
	case term.Identical(args[1], term.Nil):
		return term.Intern("fail")
	default:
		if cell, ok := term.Match(args[1], term.Dot, 2); ok {
			found := term.New(arrow, term.New(term.Equals, args[0], cell[0]), term.True)
			return term.New(term.Intern(";"), found, term.New(term.Intern(name), args[0], cell[1]))
		}
	}
	return nil
}

// isList reports whether a term is a proper list at every turn, on which no built-in raises a type error.
func (r *symbolicRun) isList(t term.Term) bool {
	_, tail := term.Items(t)
	return term.Identical(tail, term.Nil)
}

func (r *symbolicRun) builtin(p *machine.Predicate, name string, args []term.Term) truth {
	switch compare, arity := comparisons[name], len(args); {
	case arity == 0 && (name == "true" || name == "nl"), arity == 1 && (name == "write" || name == "writeq" || name == "writeln"):
		return always
	case arity == 0 && (name == "fail" || name == "false"):
		return never
	case name == "format" && (arity == 1 || arity == 2):
		return r.formats(args)
	case arity == 1 && p != nil && p.Builtin != nil && p.Builtin.Test != nil:
		return r.typeTest(name, p.Builtin.Test, term.Deref(args[0]))
	case arity != 2:
	case compare != nil:
		return compare(r.evaluate(args[0]), r.evaluate(args[1]))
	case finiteComparisons[name] != "":
		return r.constraint(finiteComparisons[name], args[0], args[1])
	case name == "=":
		return r.unify(args[0], args[1])
	case name == "is":
		if result := r.evaluate(args[1]); result.sort != anyTerm {
			return r.unify(args[0], r.termOf(result))
		}
	case name == `\=` || name == "==" || name == `\==`:
		mark := len(r.trail)
		defer r.undo(mark)
		same := r.unify(args[0], args[1])
		if name != `\=` && same == always && len(r.trail) > mark {
			return doubtful
		} else if name == "==" {
			return same
		}
		return same.not()
	}
	return doubtful
}

// typeTest knows the tests that look no deeper than the principal symbol.
func (r *symbolicRun) typeTest(name string, test func(term.Term) bool, t term.Term) truth {
	shallow := slices.Contains([]string{"var", "nonvar", "atom", "atomic", "number", "integer", "compound"}, name)
	switch v, _ := t.(*term.Var); {
	case shallow && (v == nil || r.free(t) != nil):
		return truthOf(test(t))
	case shallow && r.symbols[v].sort != anyTerm:
		return truthOf(test(term.Int(0)))
	}
	return doubtful
}

// formats knows the calls that only write terms and new lines.
func (r *symbolicRun) formats(args []term.Term) truth {
	var text string
	switch t := term.Deref(args[0]).(type) {
	case *term.Atom:
		text = t.Name
	case term.String:
		text = string(t)
	default:
		return doubtful
	}
	var items []term.Term
	if len(args) == 2 {
		if !r.isList(args[1]) {
			return doubtful
		}
		items, _ = term.Items(args[1])
	}
	terms := strings.Count(text, "~w") + strings.Count(text, "~q")
	if terms != len(items) || strings.Count(text, "~") != terms+strings.Count(text, "~n") {
		return doubtful
	}
	return always
}

// finiteComparisons maps those of library(clpfd) to the ones that they are on known integers.
var finiteComparisons = map[string]string{"#=": "=:=", `#\=`: `=\=`, "#<": "<", "#>": ">", "#=<": "=<", "#>=": ">="}

// constraint is in doubt unless the constraint is plain arithmetic, and so leaves nothing pending.
func (r *symbolicRun) constraint(comparison string, left, right term.Term) truth {
	if r.free(term.Deref(right)) != nil && comparison == "=:=" {
		left, right = right, left
	}
	for t := range term.Subterms(left, right) {
		if c, ok := t.(*term.Compound); ok && c.Name != term.Plus && c.Name != term.Minus && c.Name != term.Star || !r.spend() {
			return doubtful
		}
	}
	switch a, b := r.evaluate(left), r.evaluate(right); {
	case b.sort == anyTerm:
	case r.free(term.Deref(left)) != nil && comparison == "=:=":
		return r.unify(left, r.termOf(b))
	case a.sort != anyTerm:
		return comparisons[comparison](a, b)
	}
	return doubtful
}
