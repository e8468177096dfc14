package unary

import (
	"errors"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/presburger"
)

var errUnbound = errors.New("a variable is neither an argument nor quantified")

// A universe numbers the ground terms of a signature.
type universe struct{ logic.Signature }

// A scope lists the logical variables that the arithmetic ones stand for, from firstArg on.
type scope []int

// encode returns the number of a term.
func (u universe) encode(t *logic.Term, vars scope) (presburger.Expr, error) {
	offset := 0
	for slices.Contains(u.Functions, t.Symbol()) {
		t, offset = t.Args()[0], offset+len(u.Constants)
	}
	if t.IsVar() {
		for i, v := range slices.Backward(vars) {
			if v == t.Index() {
				return presburger.Var(firstArg + i).Plus(offset), nil
			}
		}
		return presburger.Expr{}, errUnbound
	}
	i := slices.Index(u.Constants, t.Symbol())
	if i < 0 {
		return presburger.Expr{}, words.Errorf("%s is not a symbol of the program", t.Symbol())
	}
	return presburger.Expr{Const: offset + i}, nil
}

// decode returns the term with a number.
func (u universe) decode(code int) *logic.Term {
	t := logic.New(u.Constants[code%len(u.Constants)])
	for range code / len(u.Constants) {
		t = logic.New(u.Functions[0], t)
	}
	return t
}
