package term

import (
	"cmp"
	"math"
	"math/big"
	"testing"
)

// knot returns the solution of X = shape(X).
func knot(shape func(Term) Term) Term {
	x := &Var{ID: -1}
	x.Ref = shape(x)
	return x
}

func f(args ...Term) Term { return Make("f", args...) }

// stream returns the list that repeats the items for ever.
func stream(items ...Term) Term { return knot(func(x Term) Term { return PartialList(items, x) }) }

func TestStandardOrder(t *testing.T) {
	var vars Vars
	a, b := Intern("a"), Intern("b")
	ascending := []Term{
		vars.New(), vars.New(),
		Float(math.Inf(-1)), Int(-1), FromRat(big.NewRat(1, 2)), Float(1), Int(1),
		Int(math.MaxInt64), Float(1 << 63), FromBig(new(big.Int).Lsh(big.NewInt(1), 63)),
		a, b, f(a), f(b), Make("g", a), f(a, b), f(b, a),
	}
	for i, x := range ascending {
		for j, y := range ascending {
			if got, want := Compare(x, y), cmp.Compare(i, j); got != want {
				t.Errorf("Compare(term %d, term %d) = %d, want %d", i, j, got, want)
			}
		}
	}
}

func TestRelations(t *testing.T) {
	var vars Vars
	a, b, x, y := Intern("a"), Intern("b"), vars.New(), vars.New()
	shared := f(x)
	for _, c := range []struct {
		name              string
		left, right       Term
		order             int
		variant, subsumes bool
	}{
		{"swapped variables", f(x, y), f(y, x), -1, true, true},
		{"merged variables", f(x, y), f(x, x), 1, false, true},
		{"split variable", f(x, x), f(x, y), -1, false, false},
		{"shared subterm", f(shared, x), f(shared, y), -1, false, false},
		{"instance", f(x, x), f(a, a), -1, false, true},
		{"cycle and its unfolding", stream(a), stream(a, a, a), 0, true, true},
		{"different cycles", stream(a), stream(a, a, b), -1, false, false},
		{"renamed cycle", stream(x), stream(y, y), -1, true, true},
		{"more general cycle", stream(x, y), stream(a), -1, false, true},
		{"less general cycle", stream(x), stream(a, b), -1, false, false},
		{"finite pattern", Cons(x, y), stream(a), -1, false, true},
		{
			"branching cycles", knot(func(t Term) Term { return f(t, t) }),
			knot(func(t Term) Term { return f(f(t, t), t) }), 0, true, true,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got, back := Compare(c.left, c.right), Compare(c.right, c.left); got != c.order || back != -c.order {
				t.Errorf("Compare = %d and, reversed, %d; want %d", got, back, c.order)
			}
			if got := Variant(c.left, c.right); got != c.variant {
				t.Errorf("Variant = %t", got)
			}
			if got := Subsumes(c.left, c.right); got != c.subsumes {
				t.Errorf("Subsumes = %t", got)
			}
		})
	}
}

func TestCopyOfACyclicTerm(t *testing.T) {
	var vars Vars
	x, y := vars.New(), vars.New()
	original := knot(func(t Term) Term { return f(x, t, stream(y, x), t) })
	copied := Copy(original, &vars)
	if !Variant(original, copied) || len(Cycles(copied)) != 2 {
		t.Error("the copy has another shape")
	}
	if n := len(Variables(original, copied)); n != 4 {
		t.Errorf("the term and its copy have %d variables, want 4", n)
	}
}
