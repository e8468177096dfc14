// Package signature names the trees, operations and relations of the constraint
// domains: Prolog III's, which library(clpq) and library(clpb) share. A reader or
// a built-in makes terms of them, and the solvers take those terms apart.
package signature

import "github.com/lucarne-lp/lucarne/engine/internal/term"

// A tree of Prolog III is a label with a list of children.
//
// A leaf is its label: an identifier is an atom, a number is exact, a character
// is a string of one character, and a Boolean is [True] or [False]. A tree
// labelled <> is an ordinary list. Any other is [Node](Label, Children), with at
// least one child. Trees hold no operation: those are in guards alone.
var (
	True  = term.Intern("1'")
	False = term.Intern("0'")
	Node  = term.Intern("[.]")
)

// The operations and relations of Prolog III as it is written, besides =
// and the arithmetic signs of package term.
var (
	Concat  = term.Intern("•")
	Length  = term.Intern("||")
	Apply   = term.Intern("[?]") // e[u]
	Not     = term.Intern("~")
	And     = term.Intern("&")
	Or      = term.Intern(`\/`)
	Implies = term.Intern("=>")
	Iff     = term.Intern("<=>")

	Differ  = term.Intern("#")
	Less    = term.Intern("<")
	AtMost  = term.Intern("<=")
	Greater = term.Intern(">")
	AtLeast = term.Intern(">=")
	Typed   = term.Colon
)

// Types lists what may follow the colon of a type constraint.
var Types = []string{"id", "char", "bool", "num", "irint", "list", "leaf"}

// The primitive constraints of a guard are these, where x, y, z are trees, N is a
// numeric expression and B a Boolean one, both over trees:
//
//	x = y    x # y    x : Type    N < N    N <= N
//	Equation(N, N)    Holds(B)
//	Concat(z, x, y)   z is x.y
//	Length(z, x)      z is |x|
//	Apply(z, x, y)    z is x[y]
var (
	Equation = term.Intern("=:=")
	Holds    = term.Intern("1'=")
)

// IsNumeric reports whether t is an arithmetic operation.
func IsNumeric(t term.Term) bool {
	c, ok := term.Deref(t).(*term.Compound)
	return ok && (c.Name == term.Plus || c.Name == term.Minus || c.Name == term.Star || c.Name == term.Slash)
}

// IsBoolean reports whether t is a Boolean operation.
func IsBoolean(t term.Term) bool {
	c, ok := term.Deref(t).(*term.Compound)
	return ok && (c.Name == Not || c.Name == And || c.Name == Or || c.Name == Implies || c.Name == Iff)
}
