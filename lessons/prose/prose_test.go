package prose

import (
	"strings"
	"testing"
)

func TestFormulas(t *testing.T) {
	for markdown, want := range map[string]string{
		`$T_\beta \uparrow \omega \subseteq M_{n+1}$`:  "T_β ↑ ω ⊆ Mₙ₊₁",
		`$a_i * b_j * c$ and *so*`:                     "aᵢ * bⱼ * c and so",
		"$$\n\\frac{n^2}{n+1} \\not\\in\n\\{x'\\}\n$$": "(n²)/(n+1) ∈\u0338 {x′}",
		`$\text{if } p \land q$`:                       "if p ∧ q",
		`$5 and $6 or \$a or $ b$`:                     "$5 and $6 or $a or $ b$",
		"`$a$` and $b `c$`":                            "$a$ and $b c$",
	} {
		source := []byte(markdown)
		if got := Text(Parse(source, 2), source); got != want {
			t.Errorf("%s gives %s", markdown, got)
		}
		if plain := []byte(Plain(markdown, 2)); Text(Parse(plain, 1), plain) != want {
			t.Errorf("%s is spelled %s", markdown, plain)
		}
	}
}

func TestOnlyKnownCommandsAreObeyed(t *testing.T) {
	for tex, want := range map[string]string{`\input{a}`: `\input`, `\text{\input a}`: `\input`, `a^b^c`: "^", `{a`: "{", `a}`: "}", `a%`: "%", `a^^5c`: "^", `\frac{a}`: `\frac`} {
		if m := Find[*Math](Parse([]byte("$"+tex+"$"), 2))[0]; m.Fault != want || m.TeX != "" || m.Unicode != tex {
			t.Errorf("%s gives %q, %q and %q", tex, m.Fault, m.TeX, m.Unicode)
		}
	}
}

func FuzzFormulas(f *testing.F) {
	for _, seed := range []string{`$a_1$ $$b$$ $\frac{\bar x}{2}$`, "> $$\n> a\n> $$", "a | b\n-|-\n$x$ | $\\{$", `$$$a$$$ \$b$`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, markdown string) {
		for _, m := range Find[*Math](Parse([]byte(markdown), 2)) {
			if braces := strings.NewReplacer(`\{`, "", `\}`, "").Replace(m.TeX); strings.Count(braces, "{") != strings.Count(braces, "}") {
				t.Errorf("%q is unbalanced", m.TeX)
			}
		}
		Plain(markdown, 2)
		if left := Find[*Math](Parse([]byte(Upgrade(markdown)), 2)); len(left) > 0 {
			t.Errorf("%q still has a formula", Upgrade(markdown))
		}
	})
}
