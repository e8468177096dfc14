// Package horn turns any program into Horn clauses that can do all that it does.
//
// [Source.From] drops cuts and tests, gives each branch of a body a clause of its own, and
// replaces library predicates by the models in library.pl. So if the clauses have no infinite
// branch under the leftmost rule, nor has the program. [Program.Unfolded] and
// [Program.Specialised] keep that property, and show more of it to an analysis.
//
//	read.go       control constructs and meta-calls
//	builtin.go    what is known after each built-in
//	transform.go  unfolding and specialisation
package horn

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// The goals of a body that are not calls, besides [logic.Equals] and [logic.Fail].
var (
	Ground  = logic.Marker("$ground", 1)
	Integer = logic.Marker("$integer", 1)
	List    = logic.Marker("$list", 1)
	Part    = logic.Marker("$part", 2) // each variable of the first term is in the second
	Is      = logic.Marker("$is", 2)
	Less    = logic.Marker("$<", 2) // it compares two expressions, as do the next two
	AtMost  = logic.Marker("$=<", 2)
	Same    = logic.Marker("$=:=", 2)
	Between = logic.Marker("$between", 3) // it ends if its upper bound is an integer
	Length  = logic.Marker("$length", 2)  // it ends if either argument is known
	Opaque  = logic.Marker("$opaque", 1)  // nothing is known of the goal inside
)

// MayGoOn reports whether a goal is a built-in that need not end.
func MayGoOn(goal *logic.Term) bool {
	return goal.Symbol() == Opaque || goal.Symbol() == Between || goal.Symbol() == Length
}

// Cons is the list cell.
var Cons = logic.Functor(".", 2)

// A Clause is a tuple of a head and the goals of its body, with its variables numbered from 0.
type Clause struct{ *logic.Term }

// Head returns the head.
func (c Clause) Head() *logic.Term { return c.Args()[0] }

// Body returns the goals. The caller must not change the slice.
func (c Clause) Body() []*logic.Term { return c.Args()[1:] }

// Fails reports whether the clause is only there for the calls that it makes.
func (c Clause) Fails() bool { return c.Args()[len(c.Args())-1].Symbol() == logic.Fail }

// A Program is what one predicate depends on.
type Program struct {
	Predicates []logic.Symbol // the entry first
	Exact      bool           // each branch of its trees is one of the real program, which raises no error

	clauses map[logic.Symbol][]Clause
	forms   map[logic.Symbol]*logic.Term
}

func newProgram() *Program {
	return &Program{clauses: map[logic.Symbol][]Clause{}, forms: map[logic.Symbol]*logic.Term{}}
}

// Size returns the number of symbols in the clauses.
func (p *Program) Size() (size int) {
	for _, clauses := range p.clauses {
		for _, c := range clauses {
			size += c.Size()
		}
	}
	return size
}

// Entry returns the predicate that queries call.
func (p *Program) Entry() logic.Symbol { return p.Predicates[0] }

// Clauses returns the definition of a predicate.
func (p *Program) Clauses(predicate logic.Symbol) []Clause { return p.clauses[predicate] }

// IsCall reports whether a goal calls one of the predicates.
func (p *Program) IsCall(goal *logic.Term) bool { return p.forms[goal.Symbol()] != nil }

// Form returns the call of the real program that a predicate stands for. Variable i is argument i.
func (p *Program) Form(predicate logic.Symbol) *logic.Term { return p.forms[predicate] }

// Written returns a call as the real program would make it.
func (p *Program) Written(call *logic.Term) *logic.Term {
	return logic.Subst(call.Args()).Apply(p.forms[call.Symbol()])
}

func (p *Program) declare(predicate logic.Symbol, form *logic.Term) {
	p.Predicates, p.forms[predicate] = append(p.Predicates, predicate), form
}

// General returns the call of a predicate whose arguments are the variables from 0.
func General(predicate logic.Symbol) *logic.Term {
	args := make([]*logic.Term, predicate.Arity())
	for i := range args {
		args[i] = logic.Var(i)
	}
	return logic.New(predicate, args...)
}

// IsInteger reports whether a term is an integer.
func IsInteger(t *logic.Term) bool {
	return !t.IsVar() && t.Symbol().Kind() == engine.Number &&
		!slices.ContainsFunc([]byte(t.Symbol().Name()), func(c byte) bool { return c != '-' && (c < '0' || c > '9') })
}

// Walk visits a term and all its subterms.
func Walk(t *logic.Term, visit func(*logic.Term)) {
	visit(t)
	for _, arg := range t.Args() {
		Walk(arg, visit)
	}
}

// largeClause is the size past which no substitution is applied to a clause.
const largeClause = 2000

// add solves the equations of a clause: one that opens the body for all of it, and a later
// one only for the goals after it, since those before it run without its bindings.
func (p *Program) add(head *logic.Term, body []*logic.Term) {
	done := []*logic.Term{head}
	for len(body) > 0 && done[len(done)-1].Symbol() != logic.Fail {
		goal := body[0]
		if body = body[1:]; goal.Symbol() != logic.Equals {
			done = append(done, goal)
			continue
		}
		s, outcome := logic.Unify(goal.Args()[0], goal.Args()[1])
		rest := s.Apply(logic.Tuple(body...))
		switch {
		case outcome == logic.Clash:
			done = append(done, logic.New(logic.Fail))
		case outcome != logic.Unified || rest.Size()+s.Apply(done[0]).Size() > largeClause:
			done = appendEquations(done, goal.Args()[0], goal.Args()[1])
		case len(done) == 1:
			done[0], body = s.Apply(done[0]), rest.Args()
		default:
			for v, value := range s {
				if value != nil {
					done = append(done, logic.New(logic.Equals, logic.Var(v), value))
				}
			}
			body = rest.Args()
		}
	}
	c := Clause{logic.Tuple(done...).Canonical()}
	if !c.Fails() || len(done) > 2 {
		p.clauses[head.Symbol()] = append(p.clauses[head.Symbol()], c)
	}
}

func appendEquations(goals []*logic.Term, a, b *logic.Term) []*logic.Term {
	if a.IsVar() || a.Symbol() != b.Symbol() {
		return append(goals, logic.New(logic.Equals, a, b))
	}
	for i, arg := range a.Args() {
		goals = appendEquations(goals, arg, b.Args()[i])
	}
	return goals
}

// Recursive returns the predicates that can call themselves.
func (p *Program) Recursive() (recursive []logic.Symbol) {
	callees := func(predicate logic.Symbol) (called []logic.Symbol) {
		for _, c := range p.clauses[predicate] {
			for _, goal := range c.Body() {
				if p.IsCall(goal) {
					called = append(called, goal.Symbol())
				}
			}
		}
		return called
	}
	for _, group := range slices.Backward(logic.Components(p.Predicates, callees)) {
		if len(group) > 1 || slices.Contains(callees(group[0]), group[0]) {
			recursive = append(recursive, group...)
		}
	}
	return recursive
}

// Counters returns the arguments of the entry, from 0, that arithmetic may evaluate.
func (p *Program) Counters() (counters []int) {
	type position struct {
		predicate logic.Symbol
		arg       int
	}
	evaluated := map[position]bool{{Is, 1}: true, {Between, 0}: true, {Between, 1}: true}
	for _, comparison := range []logic.Symbol{Less, AtMost, Same} {
		evaluated[position{comparison, 0}], evaluated[position{comparison, 1}] = true, true
	}
	for size := 0; size != len(evaluated); {
		size = len(evaluated)
		for _, predicate := range slices.Backward(p.Predicates) {
			for _, c := range p.clauses[predicate] {
				used := make([]bool, c.Vars())
				for _, goal := range c.Body() {
					for i, arg := range goal.Args() {
						if evaluated[position{goal.Symbol(), i}] {
							arg.Replace(func(v *logic.Term) *logic.Term { used[v.Index()] = true; return v })
						}
					}
				}
				for i, arg := range c.Head().Args() {
					if arg.IsVar() && used[arg.Index()] {
						evaluated[position{predicate, i}] = true
					}
				}
			}
		}
	}
	for i := range p.Entry().Arity() {
		if evaluated[position{p.Entry(), i}] {
			counters = append(counters, i)
		}
	}
	return counters
}
