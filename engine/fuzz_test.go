package engine_test

import (
	"context"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine"
)

func FuzzEdinburgh(f *testing.F) {
	fuzzPrograms(f, engine.Edinburgh,
		"len([], 0).\nlen([_|T], N) :- len(T, M), N is M+1.\n% ?- len([a], N).",
		":- op(700, xfx, ===>), dynamic(seen/1).\na ===> b.\n:- if(fail).\np.\n:- else.\nq.\n:- endif.",
		"s, [a] --> \\+ t, \"x\", { X = 1 }, !, call(u, X) | [].\nm:t --> m:t.",
		"p(X) :- ( X > 0 -> \\+ q(Y) ; findall(Z, W^r(Z, W), Y) ), maplist([A]>>s(A), Y), catch(t, _, true).",
		"p(X) :- q(X).\n  write(X), nl.\nr : - s.\na, b.\nf(N) :- N is N+1, f(N-1).\ngrand-père(a).\ndynamic a/1.",
		"Question 1 : l'arbre\n| ?- p.\np (a) :- X <= ‘b’ /* c /* d */ */\nq('e).\n",
		"\xff\xfep\x00.\x00", "caf\xe9(cr\xe8me).\r\n\x1a",
	)
}

func FuzzPrologII(f *testing.F) {
	fuzzPrograms(f, engine.PrologII,
		"\"lists\"\nconc(nil, y, y) ->;\nconc(e.x, y, e.z) -> conc(x, y, z);\n;",
		"pp(<x, y>, +1.5e3, \"a\"\"b\") -> / dif(x, y') val(add(1, 2), z), {x = ff(x), y # 1};",
		"aa(X) :- bb, cc.\naa -> bb cc ->;\nx -> (", "conc(x, y, 1.2.nil)",
	)
}

func FuzzPrologIII(f *testing.F) {
	fuzzPrograms(f, engine.PrologIII,
		"Sum(<>, 0) ->;\nSum(<x>.l, 2x + (1/2)r) -> Sum(l, r), {x >= 0, |l| # 3, r : num};",
		"Or(a, b, c) → , {c = a ∨ ¬b, a ⊃ b ≡ 1'};\nTree(e[⟨'c', \"ab\"⟩•u]) → Tree(e);",
		"Aa(x) -> {x < <1, ;\nBb(x/0, x*y) -> /;", "Sum(l, 3), {|l| = 2}?",
	)
}

// fuzzPrograms checks, loads and parses any bytes. Nothing may crash, each
// diagnostic must be at a place in the text, and a term that is read must come
// back from its written form.
func fuzzPrograms(f *testing.F, dialect engine.Dialect, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	o := engine.Options{Dialect: dialect, MaxSteps: 1000, MaxMemory: 1 << 30}
	f.Fuzz(func(t *testing.T, data string) {
		source, err := engine.ReadSource("fuzz", strings.NewReader(data))
		if err != nil {
			return
		}
		ctx, cancel := context.WithTimeout(t.Context(), time.Second) // a directive may sleep
		defer cancel()
		checked, _ := engine.Check(ctx, o, source)
		p, err := engine.Load(ctx, o, source)
		if err != nil {
			return
		}
		lines := strings.Split(source.Text, "\n")
		for _, d := range append(checked, p.Diagnostics()...) {
			if d.Line < 1 || d.Line > len(lines) || d.Column > utf8.RuneCountInString(lines[d.Line-1])+1 || d.Code == "" || d.Message == "" {
				t.Errorf("a malformed diagnostic: %v", d)
			}
		}
		if dialect == engine.PrologIII { // Parse turns its operations into constraints; package marseille has the round trip
			return
		}
		for _, line := range lines {
			if read, err := p.Parse(line); err == nil {
				checkRewriting(t, p, read)
			}
		}
	})
}

// checkRewriting checks that the text of a term is read as a term with that text.
func checkRewriting(t *testing.T, p *engine.Program, read engine.Term) {
	t.Helper()
	text := p.Format(read)
	if strings.HasPrefix(text, "?-") { // which a query may begin with
		return
	}
	again, err := p.Parse(text)
	if err != nil {
		t.Errorf("%s cannot be read: %v", text, err)
	} else if p.Format(again) != text {
		t.Errorf("%s is read as %s", text, p.Format(again))
	}
}
