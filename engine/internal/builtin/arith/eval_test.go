package arith

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func newEnv() *Env { return &Env{Rand: rand.New(rand.NewPCG(1, 2)), Start: time.Now()} }

// expression reads Go's syntax, so that these tests do not need the reader.
func expression(t testing.TB, text string) term.Term {
	t.Helper()
	node, err := parser.ParseExpr(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return convert(node)
}

func convert(node ast.Expr) term.Term {
	switch n := node.(type) {
	case *ast.ParenExpr:
		return convert(n.X)
	case *ast.UnaryExpr:
		return term.Make(n.Op.String(), convert(n.X))
	case *ast.BinaryExpr:
		return term.Make(n.Op.String(), convert(n.X), convert(n.Y))
	case *ast.Ident:
		if n.Name == "_" {
			return &term.Var{}
		}
		return term.Intern(n.Name)
	case *ast.CallExpr:
		var args []term.Term
		for _, arg := range n.Args {
			args = append(args, convert(arg))
		}
		switch name := n.Fun.(*ast.Ident).Name; name {
		case "list":
			return term.List(args...)
		case "pow":
			return term.Make("**", args...)
		default:
			return term.Make(name, args...)
		}
	}
	literal := node.(*ast.BasicLit)
	switch literal.Kind {
	case token.STRING:
		return term.String(strings.Trim(literal.Value, `"`))
	case token.FLOAT:
		f, _ := strconv.ParseFloat(literal.Value, 64)
		return term.Float(f)
	}
	n, _ := new(big.Int).SetString(literal.Value, 10)
	return term.FromBig(n)
}

// show prints a value, or the class of an error and its first argument.
func show(value term.Term, err error) string {
	var raised *term.Error
	if errors.As(err, &raised) {
		if _, args, _ := term.Callable(raised.Formal); len(args) > 0 {
			return raised.Error() + " " + args[0].(*term.Atom).Name
		}
		return raised.Error()
	}
	switch v := value.(type) {
	case *term.Big:
		return v.Value().String()
	case *term.Rat:
		return v.Value().String()
	case term.Float:
		return fmt.Sprint(v, "f")
	}
	return fmt.Sprint(value)
}

func TestEval(t *testing.T) {
	for want, texts := range map[string]string{
		"0":       "0 << 100000000000000000000; 5 >> 100000000000000000000; 1 << -1; ceiling(-0.5); pow(0, 7); lcm(0, 3); round(rdiv(1, 3))",
		"1":       "pow(0, 0); pow(1, pow(10, 40)); pow(2.0, 0); mod(-9, 5); rdiv(1, 3) * 3; round(rdiv(1, 2)); getbit(4, 2); max(1, nan)",
		"-1":      "pow(-1, -3); -5 >> 1000; floor(rdiv(-1, 3)); sign(rdiv(-1, 3)); rem(-9, 4); round(-0.5); numerator(rdiv(2, -6))",
		"3":       "12 / 4; pow(27, rdiv(1, 3)); msb(15); lsb(24); popcount(11); gcd(-9, 12); ceiling(rdiv(9, 4)); powm(2, 1003, 5)",
		"98":      `"b"; list(98); list(b); "a" + 1`,
		"0.25f":   "1 / 4; pow(2, -2); pow(0.5, 2); rdiv(1, 2) * 0.5; float_fractional_part(3.25)",
		"3f":      "log10(1000); log(5, 125); log2(8); sqrt(9); max(3, 3.0); min(3.0, 3); float_integer_part(3.9); copysign(-3, 1)",
		"1e+308f": "pow(10.0, 308)",
		"1/10":    "rationalize(0.1); pow(rdiv(1, 100), rdiv(1, 2)); rdiv(1, 5) / 2",
		"-22/7":   "rationalize(-22 / 7); pow(rdiv(-7, 22), -1)",
		"3/8":     "rational(0.375)",

		"10000000000000000000":            "pow(10, 19); round(1e19); pow(10, 30) / pow(10, 11)",
		"instantiation_error":             "_; 1 + _; list(_)",
		"type_error evaluable":            "two; 1 + twice(2); list(); f(1, 2, 3, 4)",
		"type_error integer":              "mod(1.0, 2); div(1, rdiv(1, 2)); 1 << 1.0; random(2.0)",
		"type_error rational":             "rdiv(0.5, 2); denominator(0.5)",
		"type_error character":            "list(1 + 2); list(-1.5)",
		"type_error []":                   `list(1, 2); "ab"; ""`,
		"domain_error not_less_than_one":  "msb(0); random(0); powm(2, 2, 0)",
		"evaluation_error zero_divisor":   "1 / 0; 0 / 0; 1 / 0.0; div(1, 0); rdiv(1, 0); pow(0, -1); pow(0.0, -1)",
		"evaluation_error undefined":      "0.0 / 0; log(-1); asin(2); pow(-8, 0.5); pow(-4, rdiv(1, 2)); round(nan); inf - inf",
		"evaluation_error float_overflow": "exp(1000); 1e200 * 1e200; float(pow(10, 400)); pow(10, 400) + 0.5",
		"resource_error memory":           "pow(9, pow(9, pow(9, 9))); 1 << (1 << 70); (1 << 20000000) * (1 << 20000000); pow(rdiv(2, 3), 10000000)",
		"resource_error time":             "powm(3, 1 << 100000, (1 << 100000) + 1)",
	} {
		for text := range strings.SplitSeq(texts, ";") {
			// Each case also runs nested past the reach of the recursive evaluator.
			e := expression(t, text)
			for _, e := range []term.Term{e, nest(e, 2*shallow)} {
				if got := show(Eval(newEnv(), e)); got != want {
					t.Errorf("%s: got %s, want %s", text, got, want)
				}
			}
		}
	}
}

func nest(e term.Term, depth int) term.Term {
	for range depth {
		e = term.New(term.Plus, e)
	}
	return e
}

func TestDeepTerms(t *testing.T) {
	var left, right term.Term = term.Int(0), term.Int(0)
	for range 1_000_000 {
		left, right = term.New(term.Plus, left, term.Int(1)), term.New(term.Plus, term.Int(1), right)
	}
	if got := show(Eval(newEnv(), term.New(term.Plus, left, right))); got != "2000000" {
		t.Errorf("got %s", got)
	}
}

func doubled(e term.Term, times int) term.Term {
	for range times {
		e = term.New(term.Plus, e, e)
	}
	return e
}

func TestSharedSubterms(t *testing.T) {
	want := new(big.Int).Lsh(big.NewInt(1), 80).String()
	if got := show(Eval(newEnv(), doubled(term.Int(1), 80))); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	// Remembering a shared toss would give 0 or 4096.
	heads, _ := Eval(newEnv(), nest(doubled(expression(t, "random(2)"), 12), shallow))
	if n := heads.(term.Int); n < 1900 || n > 2200 {
		t.Errorf("%d heads in 4096 tosses", n)
	}
}

func TestCyclicTerm(t *testing.T) {
	x := &term.Var{}
	x.Ref = term.New(term.Plus, term.Int(1), x)
	if got := show(Eval(newEnv(), x)); got != "type_error expression" {
		t.Errorf("got %s", got)
	}
}

func TestCompare(t *testing.T) {
	var ascending []term.Term
	for text := range strings.SplitSeq("-inf; -pow(10, 400); -1.5; 0; rdiv(1, 3); 0.5; 1; 1 << 64; 1e300; pow(10, 400); inf", ";") {
		n, _ := Eval(nil, expression(t, text))
		ascending = append(ascending, n)
	}
	for i, a := range ascending {
		for j, b := range ascending {
			if got := Compare(a, b); got != max(-1, min(1, i-j)) {
				t.Errorf("Compare(number %d, number %d) = %d", i, j, got)
			}
		}
	}
	if Compare(term.Int(2), term.Float(2)) != 0 {
		t.Error("2 differs from 2.0")
	}
}

// TestEveryFunctionIsTotal wants a number in normal form or a Prolog error
// from every function on every kind of operand.
func TestEveryFunctionIsTotal(t *testing.T) {
	var operands []term.Term
	for text := range strings.SplitSeq("0; 1; -1; 7; min_integer; max_integer; 1 << 64; -pow(10, 400); rdiv(1, 3); rdiv(-7, 2);"+
		"rdiv(1, 1 << 70); 0.0; -0.0; 1.0; -1.0; -2.5; 1e308; 5e-324; inf; -inf; nan", ";") {
		n, _ := Eval(nil, expression(t, text))
		operands = append(operands, n)
	}
	env := newEnv()
	for _, f := range Functions() {
		if f.Doc == "" || find(term.Intern(f.Name), f.Arity) != f {
			t.Errorf("%s/%d has no text or two entries", f.Name, f.Arity)
		}
		for _, x := range operands {
			for _, y := range operands {
				value, err := Eval(env, term.Make(f.Name, []term.Term{x, y, x}[:f.Arity]...))
				var raised *term.Error
				if !errors.As(err, &raised) && (err != nil || !normal(value)) {
					t.Errorf("%s/%d on %s, %s gives %#v, %v", f.Name, f.Arity, show(x, nil), show(y, nil), value, err)
				}
			}
		}
	}
}

func normal(n term.Term) bool {
	switch n := n.(type) {
	case *term.Big:
		return !n.Value().IsInt64()
	case *term.Rat:
		return !n.Value().IsInt()
	}
	return term.IsNumber(n)
}

func BenchmarkEval(b *testing.B) {
	env, e := newEnv(), expression(b, "mod(31 * 1234 + 7, 1000)")
	for b.Loop() {
		if _, err := Eval(env, e); err != nil {
			b.Fatal(err)
		}
	}
}
