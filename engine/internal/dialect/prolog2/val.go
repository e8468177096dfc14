package prolog2

import (
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/builtin/arith"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

var arithmeticRules = []machine.Builtin{{
	Name: "val", Modes: "+e, ?v", Class: machine.Arithmetic,
	Doc: "`v` is the value of the expression `e`. A constant is its own value. The functions are `add`, `sub`, `mul`, `div` and `mod`; " +
		"`inf` (less than) and `eq`, which give 1 or 0; and `si(c,a,b)`, which is `b` if `c` is 0 and otherwise `a`.",
	Example: "val(add(mul(2,3),1),x) val(inf(x,10),y)",
	Run: func(m *machine.Machine, args []term.Term) (bool, error) {
		value, err := evaluate(m, args[0])
		return err == nil && m.Unify(args[1], value), err
	},
}}

// conditional is the one function that does not evaluate all its arguments.
const conditional = "si"

// functions holds those of two arguments, which they take evaluated.
var functions = map[string]func(x, y term.Term) (term.Term, error){
	"add": numeric("+"), "sub": numeric("-"), "mul": numeric("*"), "mod": numeric("mod"),
	"div": func(x, y term.Term) (term.Term, error) {
		if term.IsInteger(x) && term.IsInteger(y) {
			return numeric("//")(x, y)
		}
		return numeric("/")(x, y)
	},
	"eq":  func(x, y term.Term) (term.Term, error) { return bit(term.Identical(x, y)), nil },
	"inf": less,
}

func numeric(name string) func(x, y term.Term) (term.Term, error) {
	return func(x, y term.Term) (term.Term, error) {
		if err := needNumbers(x, y); err != nil {
			return nil, err
		}
		return arith.Eval(&arith.Env{}, term.Make(name, x, y))
	}
}

func less(x, y term.Term) (term.Term, error) {
	a, isString := x.(term.String)
	if b, ok := y.(term.String); ok && isString {
		return bit(strings.Compare(string(a), string(b)) < 0), nil
	}
	if err := needNumbers(x, y); err != nil {
		return nil, err
	}
	return bit(arith.Compare(x, y) < 0), nil
}

func needNumbers(values ...term.Term) error {
	for _, v := range values {
		if !term.IsNumber(v) {
			return term.TypeError("number", v)
		}
	}
	return nil
}

func bit(holds bool) term.Term {
	if holds {
		return term.Int(1)
	}
	return term.Int(0)
}

// An application is a function whose arguments are being evaluated.
type application struct {
	name  string
	args  []term.Term
	first term.Term // the value of args[0], once it is known
}

func applicationOf(c *term.Compound) (application, error) {
	if id, ok := term.Deref(c.Args[0]).(*term.Atom); ok && c.Name == marseille.Tuple {
		if args := c.Args[1:]; functions[id.Name] != nil && len(args) == 2 || id.Name == conditional && len(args) == 3 {
			return application{name: id.Name, args: args}, nil
		}
	}
	return application{}, term.TypeError("expression", c).Advise(words.New("val knows add, sub, mul, div, mod, inf and eq of two arguments, and si of three"))
}

func evaluate(m *machine.Machine, e term.Term) (term.Term, error) {
	if len(term.Cycles(e)) > 0 {
		return nil, term.RepresentationError("acyclic_term")
	}
	var pending []application
	for {
		switch t := term.Deref(e).(type) {
		case *term.Var:
			return nil, term.InstantiationError().Advise(words.New("geler can make val wait for a value"))
		case *term.Compound:
			a, err := applicationOf(t)
			if err == nil {
				err = m.Poll()
			}
			if err != nil {
				return nil, err
			}
			pending, e = append(pending, a), a.args[0]
		default:
			if len(pending) == 0 {
				return t, nil
			}
			next, done, err := pending[len(pending)-1].take(t)
			if err != nil {
				return nil, err
			}
			if e = next; done {
				pending = pending[:len(pending)-1]
			}
		}
	}
}

// take gives a the value of its next argument, and returns what to evaluate
// next. When done, that stands for the whole application.
func (a *application) take(value term.Term) (next term.Term, done bool, err error) {
	switch {
	case a.name == conditional && term.Identical(value, term.Int(0)):
		return a.args[2], true, nil
	case a.name == conditional:
		return a.args[1], true, needNumbers(value)
	case a.first == nil:
		a.first = value
		return a.args[1], false, nil
	}
	next, err = functions[a.name](a.first, value)
	return next, true, err
}
