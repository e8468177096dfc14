package lint

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine/internal/report/message"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

func (k *Checker) singletons(c *clause) {
	if c.head == nil || c.hideSingletons {
		return
	}
	for _, v := range c.Vars {
		if v.Count > 1 || strings.HasPrefix(v.Name, "_") || k.full(codeSingleton) {
			continue
		}
		first, size := utf8.DecodeRuneInString(v.Name)
		twin := slices.IndexFunc(c.Vars, func(other syntax.Variable) bool { return twins(v, other) })
		switch {
		case twin >= 0 && c.Vars[twin].Count == 1 && c.Vars[twin].Offset > v.Offset:
			// The pair is reported at the second.
		case twin >= 0:
			k.warn(c.file, v.Offset, codeSingleton, words.New("the variable %s appears only once in this clause; did you mean %s? If its value does not matter, write _",
				words.Term(v.Name), words.Term(c.Vars[twin].Name)))
		case len(v.Name) > 2:
			k.warn(c.file, v.Offset, codeSingleton,
				words.New("%s starts with a capital, so it is a variable, and it appears only once; write %s if you mean a constant, or _ if any value will do",
					words.Term(v.Name), words.Term(string(unicode.ToLower(first))+v.Name[size:])))
		default:
			k.warn(c.file, v.Offset, codeSingleton,
				words.New("the variable %s appears only once in this clause, so it stands for anything; check its name, or write _ if its value does not matter",
					words.Term(v.Name)))
		}
	}
}

// twins reports whether the name of a may be a slip for that of b. Names that
// differ in a suffix, like Row1, Row2 and Row_, are meant to differ.
func twins(a, b syntax.Variable) bool {
	const digits = "0123456789_"
	return !strings.HasPrefix(b.Name, "_") && strings.TrimRight(a.Name, digits) != strings.TrimRight(b.Name, digits) && message.Alike(a.Name, b.Name)
}

// evaluated returns the arguments that a goal evaluates.
func (g *goal) evaluated() []term.Term {
	switch {
	case len(g.args) != 2:
		return nil
	case g.id.is("is", 2):
		return g.args[1:]
	case g.id.among(2, "<", ">", "=<", ">=", "=:=", `=\=`):
		return g.args
	}
	return nil
}

// unbound finds goals that run before their variables can have values.
func (k *Checker) unbound(c *clause) {
	if c.head == nil {
		return
	}
	for i, g := range c.goals {
		if g.binder != nil && !k.full(codeUnboundNegation) {
			k.unboundNegation(c, g)
		}
		if g.caught || len(g.free.Vars) == 0 || k.full(codeUnboundArithmetic) {
			continue
		}
		for t := range term.Subterms(g.evaluated()...) {
			if v, ok := t.(*term.Var); ok && g.isFree(v) {
				k.unboundArithmetic(c, g, v, c.goals[i+1:])
				break
			}
		}
	}
}

func (k *Checker) unboundArithmetic(c *clause, g *goal, v *term.Var, rest []*goal) {
	name := k.show(c, v)
	advice := words.New("give it one in an earlier goal, or check its name")
	if g.id.is("=:=", 2) && (term.Deref(g.args[0]) == v || term.Deref(g.args[1]) == v) {
		advice = words.New("=:= only compares; to compute %s, write %[1]s is ...", name)
	} else if g.id.is("is", 2) && term.Deref(g.args[1]) == v {
		advice = words.New("is computes its right side, so the result goes on the left")
	} else if i := slices.IndexFunc(rest, func(later *goal) bool { return later.binds(v) }); i >= 0 {
		advice = words.New("move this goal after %s", k.show(c, rest[i].term))
	}
	k.warn(c.file, g.span.Start, codeUnboundArithmetic, words.New("%s has no value yet when %s is computed; %s", name, k.show(c, g.term), advice))
}

// binds reports whether g could give v a value.
func (g *goal) binds(v *term.Var) bool {
	return term.Occurs(v, g.term) && !slices.Contains(term.Variables(g.evaluated()...), v)
}

func (k *Checker) unboundNegation(c *clause, g *goal) {
	name := c.nameOf(g.tooEarly)
	if strings.HasPrefix(name, "_") {
		return
	}
	variable, test, binder := words.Term(name), k.show(c, g.term), k.show(c, g.binder.term)
	mistake := words.New("%s has no value yet when %s runs, so it asks that no %[1]s at all will do; move this goal after %[3]s", variable, test, binder)
	if g.id.arity == 2 {
		mistake = words.New(
			"%s has no value yet when %s runs, so the test says nothing about the value that it gets later; move this goal after %s, or use dif/2",
			variable, test, binder)
	}
	k.warn(c.file, g.span.Start, codeUnboundNegation, mistake)
}

// reassignment finds goals that try to change the value of a variable.
func (k *Checker) reassignment(c *clause) {
	type assignment struct {
		v      *term.Var
		branch int
	}
	constants := map[assignment]term.Term{}
	for _, g := range c.goals {
		if len(g.args) != g.id.arity || len(g.args) < 2 || c.head == nil || k.full(codeReassignment) {
			continue
		}
		var target term.Term
		switch value := g.args[1]; {
		case g.id.is("append", 3) && k.predicates[g.id] == nil:
			if appendsToItself(g.args[0], value, g.args[2]) || appendsToItself(value, g.args[0], g.args[2]) {
				target = g.args[2]
			}
		case !g.id.among(2, "is", "=") || !term.IsVar(g.args[0]):
		case term.IsNumber(value):
			key := assignment{term.Deref(g.args[0]).(*term.Var), g.branch}
			if old := constants[key]; old != nil && !term.Identical(old, value) {
				target = key.v
			}
			constants[key] = value
		case isExpression(value) && term.Occurs(term.Deref(g.args[0]).(*term.Var), value):
			if op, _ := split(value); op.among(2, "+", "-", "*", "/", "//") && (g.id.is("is", 2) || hasNumber(value)) {
				target = g.args[0]
			}
		}
		if target != nil {
			name := k.show(c, target)
			k.warn(c.file, g.span.Start, codeReassignment, words.New("%s cannot change %s: a variable keeps its value; put the result in a new variable, such as %s",
				k.show(c, g.term), name, c.newName(name)))
		}
	}
}

func appendsToItself(list, more, result term.Term) bool {
	_, nonEmpty := term.Match(more, term.Dot, 2)
	return nonEmpty && term.IsVar(list) && term.Identical(list, result)
}
