package lint

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/builtin/arith"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// isExpression reports whether t is made of arithmetic operators, numbers and
// at least one variable.
func isExpression(t term.Term) bool {
	if _, ok := term.Deref(t).(*term.Compound); !ok {
		return false
	}
	for sub := range term.Subterms(t) {
		if id, _ := split(sub); !term.IsVar(sub) && !term.IsNumber(sub) && !id.among(2, "+", "-", "*", "/", "//", "mod", "rem", "div", "**", "^") {
			return false
		}
	}
	return !term.Ground(t)
}

func hasNumber(t term.Term) bool {
	for sub := range term.Subterms(t) {
		if term.IsNumber(sub) {
			return true
		}
	}
	return false
}

// An argument is one position of a predicate.
type argument struct {
	id       indicator
	position int
}

// A usage says what the program does with an argument.
type usage struct {
	takenApart bool // a clause inspects its structure
	evaluated  bool // a clause that ends the recursion evaluates it, or a caller does afterwards
}

// An expressions finds arithmetic written where nothing will compute it. Since
// X-1 is also a pair, and X+1 a term to differentiate, it wants evidence that a
// number is meant.
type expressions struct {
	*Checker
	usages map[argument]usage
}

func (k *Checker) unevaluated() {
	e := expressions{k, map[argument]usage{}}
	for _, c := range k.clauses {
		e.noteUsages(c)
	}
	for _, c := range k.clauses {
		if c.head == nil || k.full(codeUnevaluated) {
			continue
		}
		var numbers map[term.Term]bool
		if slices.ContainsFunc(c.goals, func(g *goal) bool { return g.id.is("=", 2) && slices.ContainsFunc(g.args, isExpression) }) {
			numbers = e.numberVariables(c)
		}
		for _, g := range c.goals {
			if !g.caught && !k.full(codeUnevaluated) {
				e.inGoal(c, g, numbers)
			}
		}
		if k.m.DB.Lookup(term.Intern("#="), 2) == nil { // with library(clpfd), a head often builds an expression for it
			e.inHead(c)
		}
	}
}

func (e expressions) noteUsages(c *clause) {
	evaluated, takenApart := map[term.Term]bool{}, map[term.Term]bool{}
	recursive := false
	for _, g := range c.goals {
		recursive = recursive || g.id == c.id
		for t := range term.Subterms(g.evaluated()...) {
			if term.IsVar(t) {
				evaluated[t] = true
			}
		}
		if len(g.args) > 0 && (g.id.is("=..", 2) || g.id.is("functor", 3) || g.id.among(1, "compound", "atomic", "atom")) {
			takenApart[term.Deref(g.args[0])] = true
		}
	}
	note := func(a argument, t term.Term, evaluates bool) {
		if term.IsVar(t) && (evaluated[term.Deref(t)] || takenApart[term.Deref(t)]) {
			u := e.usages[a]
			e.usages[a] = usage{u.takenApart || takenApart[term.Deref(t)], u.evaluated || evaluates && evaluated[term.Deref(t)]}
		}
	}
	for i, arg := range c.args {
		note(argument{c.id, i}, arg, !recursive)
		// A predicate that matches expressions, where it has no number, works on symbols.
		if id, _ := split(arg); id.among(2, "+", "-", "*", "/", "^", "**") && !e.predicates[c.id].numeric[i] {
			e.usages[argument{c.id, symbolic}] = usage{takenApart: true}
		}
	}
	for _, g := range c.goals {
		for i, arg := range g.args {
			if v, ok := term.Deref(arg).(*term.Var); ok && g.id != c.id && g.isFree(v) {
				note(argument{g.id, i}, arg, true)
			}
		}
	}
}

// symbolic is the position that stands for a predicate as a whole.
const symbolic = -1

// plain reports whether nothing suggests that the argument is meant to hold a structure.
func (e expressions) plain(a argument) bool {
	p := e.predicates[a.id]
	return p != nil && !p.compound[a.position] && !e.usages[a].takenApart && !e.usages[argument{a.id, symbolic}].takenApart
}

// wantsNumber reports whether an expression there would be compared with a number, or refused.
func (e expressions) wantsNumber(a argument) bool {
	if p := e.predicates[a.id]; p != nil {
		return p.numeric[a.position] && e.plain(a)
	}
	return a.id.among(3, "between", "numlist") && a.position < 2 || a.id.is("length", 2) && a.position == 1 ||
		a.id.among(3, "nth0", "nth1", "arg") && a.position == 0 || a.id.is("succ", 2)
}

// numberVariables returns the variables of c that stand where a number is wanted.
func (e expressions) numberVariables(c *clause) map[term.Term]bool {
	numbers := map[term.Term]bool{}
	for _, g := range c.goals {
		for i, arg := range g.args {
			if term.IsVar(arg) && e.wantsNumber(argument{g.id, i}) {
				numbers[term.Deref(arg)] = true
			}
		}
	}
	return numbers
}

func (e expressions) inGoal(c *clause, g *goal, numbers map[term.Term]bool) {
	if len(g.args) == 2 && g.id.among(2, "is", "=", "==", `\=`, `\==`) {
		e.inEquation(c, g, numbers)
		return
	}
	for i, arg := range g.args {
		a := argument{g.id, i}
		if !isExpression(arg) {
			continue
		}
		counts := g.id == c.id && i < len(c.args) && steps(arg, c.args[i]) && e.plain(a) && !e.usages[a].evaluated
		if counts || e.wantsNumber(a) {
			text, name := e.show(c, arg), c.newName(e.show(c, term.Variables(arg)[0]))
			e.warn(c.file, g.span.Arg(i).Start, codeUnevaluated,
				words.New("%s is passed as it stands, not as its value: arguments are never computed; write %s is %[1]s before this goal, and pass %[2]s", text, name))
		}
	}
}

// steps reports whether t is the variable v plus or minus a number.
func steps(t, v term.Term) bool {
	id, args := split(t)
	return id.among(2, "+", "-") && term.IsVar(v) && term.Identical(args[0], v) && term.IsNumber(args[1])
}

func (e expressions) inEquation(c *clause, g *goal, numbers map[term.Term]bool) {
	left, right := term.Deref(g.args[0]), term.Deref(g.args[1])
	op := g.id.name.Name
	if op != "is" && isExpression(left) {
		left, right = right, left
	}
	switch {
	case op == "is":
		if isExpression(left) {
			e.warn(c.file, g.span.Start, codeUnevaluated,
				words.New("is computes only its right side, so %s never matches the result; put a variable on the left, or compare two values with =:=", e.show(c, left)))
		}
	case !isExpression(right):
	case term.IsNumber(left):
		better := words.Code("=:=")
		if op[0] == '\\' {
			better = `=\=`
		}
		e.warn(c.file, g.span.Start, codeUnevaluated, words.New("%s compares terms and does not compute %s; write %s to compare values",
			words.Code(op), e.show(c, right), better))
	case op == "=" && term.IsVar(left) && !term.Occurs(left.(*term.Var), right) && (numbers[left] || e.isResult(c, left) && usesAny(right, numbers)):
		e.warn(c.file, g.span.Start, codeUnevaluated, words.New("= does not compute, so %s becomes the term %s and not a number; write %[1]s is %[2]s",
			e.show(c, left), e.show(c, right)))
	}
}

// isResult reports whether v is an argument of the head where other clauses have a number.
func (e expressions) isResult(c *clause, v term.Term) bool {
	i := slices.IndexFunc(c.args, func(arg term.Term) bool { return term.Deref(arg) == v })
	return i >= 0 && e.wantsNumber(argument{c.id, i}) && !e.usages[argument{c.id, i}].evaluated
}

func usesAny(t term.Term, variables map[term.Term]bool) bool {
	return slices.ContainsFunc(term.Variables(t), func(v *term.Var) bool { return variables[v] })
}

// inHead finds a result that is built in the head from that of a recursive
// call, in a clause that walks a list, where another clause has a number.
func (e expressions) inHead(c *clause) {
	p := e.predicates[c.id]
	for i, arg := range c.args {
		if !p.numeric[i] || c.id.arity < 2 || !isExpression(arg) || e.usages[argument{c.id, i}].evaluated || e.usages[argument{c.id, symbolic}].takenApart {
			continue
		}
		var recursions int
		for _, g := range c.goals {
			if g.id == c.id && i < len(g.args) && term.IsVar(g.args[i]) && usesAny(arg, map[term.Term]bool{term.Deref(g.args[i]): true}) {
				recursions++
			}
		}
		others := slices.Delete(slices.Clone(c.args), i, i+1)
		walksList := slices.ContainsFunc(others, func(t term.Term) bool { _, ok := term.Match(t, term.Dot, 2); return ok })
		if recursions > 0 && walksList && !slices.ContainsFunc(others, isExpression) {
			text, name := e.show(c, arg), c.newName("Result")
			e.warn(c.file, c.Span.Arg(0).Arg(i).Start, codeUnevaluated,
				words.New("%s in the head is a term, and is never computed; write %s there, and end the rule with %[2]s is %[1]s", text, name))
		}
	}
}

// predicateAsFunction finds a call inside arithmetic, as in F is N * fact(N-1).
func (k *Checker) predicateAsFunction(c *clause) {
	for _, g := range c.goals {
		if g.caught || c.head == nil {
			continue
		}
		for t := range term.Subterms(g.evaluated()...) {
			id, _ := split(t)
			if id.arity == 0 || arith.Lookup(id.name, id.arity) != nil {
				continue
			}
			if callee := (indicator{id.name, id.arity + 1}); !k.full(codeUnevaluated) && k.m.DB.Lookup(callee.name, callee.arity) != nil {
				k.warn(c.file, g.span.Start, codeUnevaluated,
					words.New("%s is not arithmetic: a predicate returns no value; call %s in a goal of its own, and compute with its last argument", k.show(c, t), callee))
			}
			break
		}
	}
}
