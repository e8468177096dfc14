package semantics

import (
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

func TestReadAtomSet(t *testing.T) {
	p := loadLogic(t, "", engine.Options{})
	for _, c := range []struct{ set, atom, want string }{
		{"p(s^3(z))", "p(s(s(s(z))))", "in"},
		{"T_β↑2 = {p(s²(f(s²(z),a)))}", "p(s(s(f(s(s(z)),a))))", "in"},
		{"p('s^2(z)')", "p('s^2(z)')", "in"},
		{"q; p′(X), X ≠ s²(_)", "p(s(z))", "primed"},
		{"q; p′(X), X ≠ s²(_)", "p(s(s(z)))", "out"},
		{`p(X,Y)', (X,Y) \= (_1,_1)`, "p(a,a)", "out"},
		{`p(X,Y), f(X,_) \= f(_,Y)`, "p(a,b)", "out"},
		{"∅", "p", "out"},
		{"p(sⁿ(z))", "p", "has a letter in an exponent"},
		{"p(s^1001(z))", "p", "add up to at most 1000"},
		{`p(X), Y \= a`, "p", "no variable of the atom"},
		{`p(X), X \= (a,b)`, "p", "differ in length"},
		{"p(a", "p", "is never closed"},
	} {
		set, err := ReadAtomSet(p, c.set)
		atom, _ := p.Parse(c.atom)
		got := "out"
		for _, pattern := range set {
			if pattern.Covers(atom) {
				got = map[bool]string{false: "in", true: "primed"}[pattern.Primed]
			}
		}
		if err != nil {
			got = err.Error()
		}
		if got != c.want && (err == nil || c.atom != "p" || !strings.Contains(got, c.want)) {
			t.Errorf("%s in %s: got %q, want %q", c.atom, c.set, got, c.want)
		}
	}
}
