// Package arith evaluates arithmetic expressions, for is/2 and the comparisons.
//
// [Eval] walks a term and applies the entries of one table of [Function]s, which
// also supplies the reference page. Numbers form a tower (machine integer, big
// integer, rational, float), and an operation works at the level of its higher
// operand. Results follow SWI-Prolog 9 with its default flags; every error is a
// [*term.Error].
package arith

import (
	"math/rand/v2"
	"time"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// An Env is what the impure functions read.
type Env struct {
	Rand  *rand.Rand // seeded by the machine, so that a run can be repeated
	Start time.Time  // the origin of cputime

	// Consulted is set by a function whose value depends on either of those.
	Consulted bool

	// Work grows by what deep expressions and long numbers cost, in the units of package budget.
	Work int
}

// shallow is how many levels of an expression are evaluated by Go recursion,
// which needs no stack of ours.
const shallow = 8

// Eval returns the number that t stands for. env may be nil if t has no impure function.
func Eval(env *Env, t term.Term) (term.Term, error) {
	if env == nil {
		env = new(Env)
	}
	return eval(env, t, shallow)
}

func eval(env *Env, t term.Term, levels int) (term.Term, error) {
	t = term.Deref(t)
	if _, ok := t.(term.Int); ok {
		return t, nil
	}
	c, ok := t.(*term.Compound)
	if !ok || isListCell(c) {
		return evalLeaf(env, t)
	}
	if levels == 0 || len(c.Args) > 2 {
		return evalDeep(env, c)
	}
	f := find(c.Name, len(c.Args))
	if f == nil {
		return nil, notEvaluable(c.Name, len(c.Args))
	}
	x, err := eval(env, c.Args[0], levels-1)
	if err != nil {
		return nil, err
	}
	var y term.Term
	if len(c.Args) == 2 {
		if y, err = eval(env, c.Args[1], levels-1); err != nil {
			return nil, err
		}
	}
	value, err := f.Apply(env, x, y)
	env.charge(f, value, x, y)
	return value, err
}

// evalDeep evaluates in postorder on explicit stacks. Once a subterm is met
// twice it rules out a cycle and starts to remember the values of pure
// subterms, so that sharing does not cost exponential time.
func evalDeep(env *Env, root *term.Compound) (term.Term, error) {
	type frame struct {
		c      *term.Compound
		f      *Function
		next   int // the argument to evaluate next
		impure int // the count below when the frame was pushed
	}
	var (
		frames []frame
		values []term.Term
		guard  term.Guard[*term.Compound]
		memo   map[*term.Compound]term.Term
		impure int // how many impure functions have been applied
	)
	for t := term.Term(root); ; {
		env.Work += operationCost
		c, compound := t.(*term.Compound)
		if compound && memo == nil && guard.Seen(c) {
			if term.Cycles(root) != nil {
				return nil, term.TypeError("expression", root).Advise(words.New("a cyclic term has no value"))
			}
			memo = map[*term.Compound]term.Term{}
		}
		switch {
		case !compound || isListCell(c):
			v, err := evalLeaf(env, t)
			if err != nil {
				return nil, err
			}
			if a, ok := t.(*term.Atom); ok && find(a, 0).Impure {
				impure++
			}
			values = append(values, v)
		case memo[c] != nil:
			values = append(values, memo[c])
		default:
			f := find(c.Name, len(c.Args))
			if f == nil {
				return nil, notEvaluable(c.Name, len(c.Args))
			}
			frames = append(frames, frame{c: c, f: f, impure: impure})
		}

		top := &frames[len(frames)-1]
		for top.next == top.f.Arity {
			base := len(values) - top.f.Arity
			v, err := top.f.applyTo(env, values[base:])
			if env.charge(top.f, v, values[base], values[len(values)-1]); err != nil || len(frames) == 1 {
				return v, err
			}
			if top.f.Impure {
				impure++
			}
			if memo != nil && impure == top.impure {
				memo[top.c] = v
			}
			values, frames = append(values[:base], v), frames[:len(frames)-1]
			top = &frames[len(frames)-1]
		}
		t = term.Deref(top.c.Args[top.next])
		top.next++
	}
}

func isListCell(c *term.Compound) bool { return c.Name == term.Dot && len(c.Args) == 2 }

// evalLeaf evaluates a dereferenced term that has no operand: anything atomic,
// a variable or a list.
func evalLeaf(env *Env, t term.Term) (term.Term, error) {
	switch v := t.(type) {
	case *term.Var:
		return nil, term.InstantiationError()
	case *term.Atom:
		if f := find(v, 0); f != nil {
			return f.Apply(env, nil, nil)
		}
		if v == term.Nil {
			return nil, term.TypeError("evaluable", v)
		}
		return nil, notEvaluable(v, 0)
	case term.String:
		if code, ok := onlyCharacter(string(v)); ok {
			return code, nil
		}
		return nil, notOneCharacter(t)
	case *term.Compound:
		if term.Deref(v.Args[1]) != term.Nil {
			return nil, notOneCharacter(t)
		}
		return characterCode(term.Deref(v.Args[0]))
	}
	return t, nil
}

func characterCode(t term.Term) (term.Term, error) {
	switch v := t.(type) {
	case *term.Var:
		return nil, term.InstantiationError()
	case term.Int:
		if 0 <= v && v <= utf8.MaxRune {
			return t, nil
		}
	case *term.Atom:
		if code, ok := onlyCharacter(v.Name); ok {
			return code, nil
		}
	}
	return nil, term.TypeError("character", t).Advise(words.New("square brackets make a list; group with ( )"))
}

func onlyCharacter(s string) (term.Int, bool) {
	r, size := utf8.DecodeRuneInString(s)
	return term.Int(r), size > 0 && size == len(s)
}

func notOneCharacter(t term.Term) error {
	return term.TypeError("[]", t).Advise(words.New("a list or a string has a value only when it holds one character"))
}

func notEvaluable(name *term.Atom, arity int) error {
	return term.TypeError("evaluable", term.Indicator(name, arity))
}
