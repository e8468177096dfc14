// Package schema holds closed forms: atoms in which a context is repeated n times, and grammars.
//
// A [Form] is made of ordinary terms and a few markers, so it is renamed and unified as any
// term is. Package limit derives the forms of a program, and [Form.Spell] writes one.
package schema

import (
	"slices"
	"strconv"

	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A Form is the ground instances of Atom, for each n ≥ 0, in which some goals hold.
type Form struct {
	Atom  *logic.Term
	Given []*logic.Term // atoms and equations, negated or not
	Each  []*logic.Term // the same, or made by [OneOf]; they hold for each i from 1 to n

	// Rules are the alternatives of the [Nonterminal] of the atom's predicate, if the form is a grammar.
	Rules []*logic.Term
}

// The symbols of the markers.
var (
	Forwards  = logic.Marker("forwards", 3)
	Backwards = logic.Marker("backwards", 3)
	Applies   = logic.Marker("applies", 2)
	Chooses   = logic.Marker("chooses", 2)
	Derives   = logic.Marker("derives", 1)
	Varies    = logic.Marker("varies", 1)
)

var (
	// Hole is the place in a context that the next one fills.
	Hole = logic.New(logic.Marker("hole", 0))

	// Anything stands, in a rule of a grammar, for any term.
	Anything = logic.New(logic.Marker("anything", 0))
)

func number(n int) *logic.Term { return logic.New(logic.Marker(strconv.Itoa(n), 0)) }

// Repeat is C₁[C₂[…Cₙ[tail]…]] if order is Forwards, and Cₙ[…C₁[tail]…] if it is Backwards.
// Two with different ids never unify, as nothing simple says when they are equal.
func Repeat(order logic.Symbol, id int, context, tail *logic.Term) *logic.Term {
	return logic.New(order, number(id), context, tail)
}

// IsRepeat reports whether t was made by [Repeat].
func IsRepeat(t *logic.Term) bool { return t.Symbol() == Forwards || t.Symbol() == Backwards }

// Element is a variable of a context, of which each repetition has its own copy.
func Element(id int) *logic.Term { return logic.New(Varies, number(id)) }

// Apply is the unary function that an element names, applied to a term.
func Apply(function, t *logic.Term) *logic.Term { return logic.New(Applies, function, t) }

// OneOf is the goal that a tuple of elements is one of some ground tuples.
func OneOf(elements *logic.Term, values ...*logic.Term) *logic.Term {
	return logic.New(Chooses, elements, logic.Tuple(values...))
}

// Nonterminal stands for any term of which a predicate holds. Its other arguments are the form's.
func Nonterminal(predicate logic.Symbol) *logic.Term {
	return logic.New(Derives, logic.New(predicate.Constant()))
}

// Has reports whether a subterm of t passes a test.
func Has(t *logic.Term, test func(*logic.Term) bool) bool {
	return test(t) || slices.ContainsFunc(t.Args(), func(arg *logic.Term) bool { return Has(arg, test) })
}

// Rewrite replaces the outermost subterms for which change does not return nil.
func Rewrite(t *logic.Term, change func(*logic.Term) *logic.Term) *logic.Term {
	if changed := change(t); changed != nil {
		return changed
	}
	return t.MapArgs(func(arg *logic.Term) *logic.Term { return Rewrite(arg, change) })
}

// Fill puts a term in the hole of a context.
func Fill(context, with *logic.Term) *logic.Term {
	return Rewrite(context, func(t *logic.Term) *logic.Term {
		if t.Equal(Hole) {
			return with
		}
		return nil
	})
}

// Chain returns the functions of a context such as f(g(Hole)), or nil if it is of another kind.
func Chain(context *logic.Term) (functions []logic.Symbol) {
	for ; !context.Equal(Hole); context = context.Args()[0] {
		if len(context.Args()) != 1 {
			return nil
		}
		functions = append(functions, context.Symbol())
	}
	return functions
}

// Term gathers the parts of a form in one term.
func (f Form) Term() *logic.Term {
	return logic.Tuple(f.Atom, logic.Tuple(f.Given...), logic.Tuple(f.Each...), logic.Tuple(f.Rules...))
}

// Map changes the [Form.Term] of a form.
func (f Form) Map(change func(*logic.Term) *logic.Term) Form {
	parts := change(f.Term()).Args()
	return Form{parts[0], parts[1].Args(), parts[2].Args(), parts[3].Args()}
}
