package syntax

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func TestWriteqIsUnchangedByReading(t *testing.T) {
	for _, text := range []string{
		`[- 2,-2,- - 2,- -2,-x,- (x*y),- (+),(- 2)^2,-2^2,- 2^3,+2,3- -2,3-(2-1)]`,
		`[x mod y,f(x)mod[y],x mod (y+z),(x+y)mod z,x is -1,'X'is'Y',(*)=(*),x=(\+y)]`,
		`f((p:-q,r;s->t),(p|q),:-,;,'|',',',[],{},{p,q},{}(p,q),[p|q],(dynamic p/1))`,
		`['','X','x y','.','/*','\n\\\'',"\"'",é,'É',→,'\x1B\']`,
		`[1.0,-0.0,1.0e+15,100000000000000.0,0.0001,1.0e-5,1.0Inf,1.5NaN,-1r3]`,
	} {
		if got := Format(parse(t, text, nil).Term, Style{Quoted: true}); got != text {
			t.Errorf("got  %s\nwant %s", got, text)
		}
	}
}

func TestStyles(t *testing.T) {
	for _, c := range []struct {
		text  string
		style Style
		want  string
	}{
		{`f('A b', "s", '$VAR'(28))`, Style{NumberVars: true}, "f(A b,s,C1)"},
		{`p(a,[b,c]) :- q, r=1 ; s`, Style{Spaced: true}, "p(a, [b, c]) :- q, r=1 ; s"},
		{strings.Repeat("10+", 99) + "1", Style{Width: 20}, "…+10+10+10+10+1"},
		{`a=b`, Style{Priority: 699}, "(a=b)"},
		{`[a,b,c,d,e,f,g]`, Style{Width: 8}, "[a,b,c|…]"},
		{`f(g(h(i(j(k)))),l)`, Style{Width: 9}, "f(g(h(…)),l)"},
		{`'` + strings.Repeat("A", 99) + `'`, Style{Width: 21, Quoted: true}, "'" + strings.Repeat("A", 20) + "…'"},
	} {
		if got := Format(parse(t, c.text, nil).Term, c.style); got != c.want {
			t.Errorf("%s: got %s, want %s", c.text, got, c.want)
		}
	}
}

func TestCyclicTerms(t *testing.T) {
	for text, want := range map[string]string{"f(X,X)": "f(X,X)", "[a,b|X]": "[a,b|X]", "X+1": "X+1"} {
		s := parse(t, text, nil)
		s.Vars[0].Var.Ref = s.Term
		if got := Format(s.Term, Style{Named: map[*term.Compound]string{s.Term.(*term.Compound): "X"}}); got != want {
			t.Errorf("named %s: got %s", text, got)
		}
		if got := Format(s.Term, Style{}); strings.ReplaceAll(got, " ", "") != strings.ReplaceAll(want, "X", backEdge) {
			t.Errorf("%s: got %s", text, got)
		}
		if got := Format(s.Term, Style{Width: 20}); utf8.RuneCountInString(got) > 40 {
			t.Errorf("shortened %s: got %s", text, got)
		}
		if got := PortrayClause(s.Term, Style{}); !strings.Contains(got, backEdge) {
			t.Errorf("portrayed %s: got %s", text, got)
		}
	}
}

func TestPortrayClauseIsUnchangedByReading(t *testing.T) {
	for _, text := range []string{"p('X', [1, 2], _).\n", "+ .\n", ":- p,\n   q.\n", "s -->\n    [a],\n    { p,\n      q\n    }.\n", `p(A, B) :-
    (   A>0
    ->  q,
        r
    ;   \+ s
    ),
    \+ ( t,
         u
       ),
    findall(C,
            ( v(C),
              w
            ),
            B).
`} {
		if got := PortrayClause(parse(t, text, nil).Term, Style{}); got != text {
			t.Errorf("got\n%swant\n%s", got, text)
		}
	}
}

func checkRoundTrip(t *testing.T, original term.Term, ops *Ops) {
	t.Helper()
	for _, style := range []Style{{}, {Spaced: true}, {IgnoreOps: true}} {
		style.Ops, style.Quoted = ops, true
		text := Format(original, style)
		// The brackets keep ?- and a final symbol inside the term.
		if !term.Variant(original, parse(t, "("+text+")", ops).Term) {
			t.Fatalf("%s is not %s", text, Format(original, Style{Quoted: true, IgnoreOps: true}))
		}
		style.Width = utf8.RuneCountInString(text)
		if got := Format(original, style); got != text {
			t.Fatalf("%s fits but was shortened to %s", text, got)
		}
	}
}

func TestReadingWhatWriteqWroteGivesAVariant(t *testing.T) {
	ops := DefaultOps()
	for _, op := range []Op{{200, "yf", term.Intern("post")}, {700, "xf", term.Intern("@@")}, {300, "fy", term.Intern("pre")}, {650, "xfy", term.Intern("two words")}} {
		if err := ops.Define(op.Priority, op.Kind, op.Name); err != nil {
			t.Fatal(err)
		}
	}
	names := append(strings.Fields(`a B [] {} . , | ; ! - - + * / ^ ** = :- ?- -> \+ \ $ # mod is dynamic post pre @@ é → ' % /* e r`), "", "two words", "\n\x00")
	random := rand.New(rand.NewPCG(1, 2))
	var vars term.Vars
	leaves := []term.Term{vars.New(), vars.New(), term.Int(0), term.Int(1), term.Int(-1), term.Int(math.MinInt64), term.Float(-2.5), term.String("s\"")}
	var generate func(depth int) term.Term
	generate = func(depth int) term.Term {
		switch choice := random.IntN(12); {
		case choice == 0:
			return term.Float(math.Float64frombits(random.Uint64()))
		case choice < 3 || depth == 0:
			return leaves[random.IntN(len(leaves))]
		}
		args := make([]term.Term, []int{0, 1, 1, 2, 2, 2, 3}[random.IntN(7)])
		for i := range args {
			args[i] = generate(depth - 1)
		}
		return term.Make(names[random.IntN(len(names))], args...)
	}
	for range 10_000 {
		checkRoundTrip(t, generate(4), ops)
	}
}
