package prose

import (
	"cmp"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/render"
)

// pairs reads "name sign name sign…".
func pairs(list string) map[string]string {
	all, fields := map[string]string{}, strings.Fields(list)
	for i := 0; i < len(fields); i += 2 {
		all[fields[i]] = fields[i+1]
	}
	return all
}

// symbols are the commands without an argument. All are in LaTeX, amsmath or amssymb.
var symbols = pairs(`
	\alpha α \beta β \gamma γ \delta δ \epsilon ε \varepsilon ε \zeta ζ \eta η \theta θ \vartheta ϑ \iota ι \kappa κ \lambda λ \mu μ \nu ν
	\xi ξ \pi π \rho ρ \sigma σ \tau τ \upsilon υ \phi φ \varphi φ \chi χ \psi ψ \omega ω
	\Gamma Γ \Delta Δ \Theta Θ \Lambda Λ \Xi Ξ \Pi Π \Sigma Σ \Phi Φ \Psi Ψ \Omega Ω
	\forall ∀ \exists ∃ \neg ¬ \lnot ¬ \land ∧ \wedge ∧ \lor ∨ \vee ∨ \bigwedge ⋀ \bigvee ⋁ \top ⊤ \bot ⊥
	\vdash ⊢ \nvdash ⊬ \models ⊨ \vDash ⊨ \nvDash ⊭ \Box □ \square □ \blacksquare ■
	\leftarrow ← \gets ← \rightarrow → \to → \leftrightarrow ↔ \Leftarrow ⇐ \Rightarrow ⇒ \Leftrightarrow ⇔ \implies ⇒ \iff ⇔
	\longrightarrow ⟶ \longleftarrow ⟵ \Longrightarrow ⟹ \mapsto ↦ \uparrow ↑ \downarrow ↓ \leadsto ⇝
	\in ∈ \notin ∉ \ni ∋ \subset ⊂ \subseteq ⊆ \subsetneq ⊊ \supset ⊃ \supseteq ⊇ \cup ∪ \cap ∩ \bigcup ⋃ \bigcap ⋂ \setminus ∖
	\emptyset ∅ \varnothing ∅ \sqsubseteq ⊑ \sqcup ⊔ \sqcap ⊓ \prec ≺ \preceq ⪯ \succ ≻ \succeq ⪰
	\le ≤ \leq ≤ \ge ≥ \geq ≥ \ne ≠ \neq ≠ \equiv ≡ \approx ≈ \sim ∼ \simeq ≃ \cong ≅ \doteq ≐ \not ̸
	\times × \cdot · \circ ∘ \bullet • \pm ± \div ÷ \oplus ⊕ \ast ∗ \star ⋆ \sum ∑ \prod ∏ \infty ∞ \prime ′ \ell ℓ
	\ldots … \dots … \cdots ⋯ \langle ⟨ \rangle ⟩ \lfloor ⌊ \rfloor ⌋ \lceil ⌈ \rceil ⌉ \mid | \| ‖ \colon : \backslash \
	\max max \min min \sup sup \inf inf \lim lim \log log \gcd gcd \bmod mod
	\{ { \} } \_ _ \% % \# # \& & \$ $`)

var (
	// styles take one argument, and add a mark to it or nothing.
	styles = map[string]string{
		`\mathit`: "", `\mathrm`: "", `\mathtt`: "", `\mathbf`: "", `\mathsf`: "", `\mathcal`: "", `\mathbb`: "", `\operatorname`: "", `\underline`: "",
		`\overline`: "\u0305", `\bar`: "\u0304", `\hat`: "\u0302", `\tilde`: "\u0303", `\vec`: "\u20d7",
	}
	texts   = pairs(`\text \text \mbox \text \textrm \textrm \textit \textit \textbf \textbf \texttt \texttt`)
	spaces  = map[string]string{`\,`: " ", `\;`: " ", `\:`: " ", `\ `: " ", `~`: " ", `\quad`: " ", `\qquad`: " ", `\!`: ""} //nolint:gocritic // A backslash and a space is a command.
	sizes   = pairs(`\left - \right - \big - \Big - \bigl - \bigr - \displaystyle -`)                                        // dropped, so that they need not match
	scripts = map[string]map[string]string{
		"^": pairs("0 ⁰ 1 ¹ 2 ² 3 ³ 4 ⁴ 5 ⁵ 6 ⁶ 7 ⁷ 8 ⁸ 9 ⁹ + ⁺ - ⁻ i ⁱ k ᵏ m ᵐ n ⁿ ′ ′"),
		"_": pairs("0 ₀ 1 ₁ 2 ₂ 3 ₃ 4 ₄ 5 ₅ 6 ₆ 7 ₇ 8 ₈ 9 ₉ + ₊ - ₋ i ᵢ j ⱼ k ₖ m ₘ n ₙ"),
	}
	token   = regexp.MustCompile(`\\[a-zA-Z]+|\\.|\s+|.`)
	negated = regexp.MustCompile("\u0338 ?(.)")
)

// A formula is being translated, token by token. Its depth is bounded by its length.
type formula struct {
	tokens []string
	fault  string
}

// A part is some of a formula, in both notations.
type part struct{ tex, plain string }

func (m *Math) translate(tex string) {
	f := formula{tokens: token.FindAllString(tex, -1)}
	whole := f.list()
	if m.Fault = cmp.Or(f.fault, f.next()); m.Fault != "" {
		m.Unicode = strings.Join(strings.Fields(tex), " ")
		return
	}
	m.TeX, m.Unicode = strings.TrimSpace(whole.tex), negated.ReplaceAllString(strings.Join(strings.Fields(whole.plain), " "), "$1\u0338")
}

func (f *formula) next() (t string) {
	if len(f.tokens) > 0 {
		t, f.tokens = f.tokens[0], f.tokens[1:]
	}
	return t
}

func (f *formula) fail(at string) part {
	f.fault, f.tokens = cmp.Or(f.fault, at), nil
	return part{}
}

// list reads up to a closing brace.
func (f *formula) list() (all part) {
	used := map[string]bool{} // the scripts of the last atom, of which TeX takes one each
	for len(f.tokens) > 0 && f.tokens[0] != "}" {
		var p part
		switch t := f.next(); {
		case strings.TrimSpace(t) == "":
			p = part{"", " "}
		case t == "'":
			if p = (part{"'", "′"}); used["^"] || used["'"] && !strings.HasSuffix(all.tex, "'") {
				p.tex = "{}'"
			}
			used[t] = true
		case scripts[t] != nil && used[t]:
			return f.fail(t)
		case scripts[t] != nil:
			argument := f.argument(t)
			if p = (part{t + "{" + argument.tex + "}", script(t, argument.plain)}); t == "^" && used["'"] && !strings.HasSuffix(all.tex, "'") {
				p.tex = "{}" + p.tex
			}
			used[t] = true
		default:
			if p = f.atom(t); p.tex != "" {
				clear(used)
			}
		}
		all.tex, all.plain = all.tex+p.tex, all.plain+p.plain
	}
	return all
}

func (f *formula) argument(of string) part {
	t := f.next()
	if t != "" && strings.TrimSpace(t) == "" {
		t = f.next()
	}
	if t == "" || t == "}" || t == "'" || scripts[t] != nil {
		return f.fail(of)
	} else if t != "{" {
		return f.atom(t)
	}
	p := f.list()
	if f.next() != "}" {
		return f.fail("{")
	}
	return p
}

func (f *formula) atom(t string) part {
	mark, isStyle := styles[t]
	space, isSpace := spaces[t]
	switch {
	case t == "{":
		f.tokens = append([]string{t}, f.tokens...)
		p := f.argument(t)
		return part{"{" + p.tex + "}", p.plain}
	case symbols[t] != "":
		return part{t + " ", symbols[t]}
	case isSpace:
		return part{t + " ", space}
	case sizes[t] != "":
		if len(f.tokens) > 0 && f.tokens[0] == "." {
			f.next()
		}
		return part{}
	case isStyle:
		p := f.argument(t)
		return part{t + "{" + p.tex + "}", p.plain + mark}
	case texts[t] != "":
		return f.text(t)
	case t == `\sqrt`:
		p := f.argument(t)
		return part{t + "{" + p.tex + "}", "√" + bracketed(p.plain)}
	case t == `\frac`:
		above, below := f.argument(t), f.argument(t)
		return part{t + "{" + above.tex + "}{" + below.tex + "}", bracketed(above.plain) + "/" + bracketed(below.plain)}
	case t[0] == '\\' || strings.ContainsAny(t, "&#%$") || t[0] < ' ' || t[0] == 0x7f:
		return f.fail(t)
	case t[0] >= utf8.RuneSelf:
		return part{`\text{` + render.LaTeXText(t) + "}", t}
	}
	return part{t, t}
}

// text reads the argument of \text, which has no command but those of single signs.
func (f *formula) text(command string) part {
	var plain string
	if f.next() != "{" {
		return f.fail(command)
	}
	for t := f.next(); t != "}"; t = f.next() {
		if t == "" || t == "{" || t[0] == '\\' && symbols[t] == "" {
			return f.fail(cmp.Or(t, "{"))
		}
		plain += cmp.Or(symbols[t], t)
	}
	return part{texts[command] + "{" + render.LaTeXText(plain) + "}", plain}
}

// script uses Unicode's small characters if it has them all.
func script(sign, plain string) string {
	var small strings.Builder
	for _, r := range strings.ReplaceAll(plain, " ", "") {
		if scripts[sign][string(r)] == "" {
			return sign + bracketed(plain)
		}
		small.WriteString(scripts[sign][string(r)])
	}
	return small.String()
}

func bracketed(plain string) string {
	if plain = strings.TrimSpace(plain); utf8.RuneCountInString(plain) > 1 {
		return "(" + plain + ")"
	}
	return plain
}
