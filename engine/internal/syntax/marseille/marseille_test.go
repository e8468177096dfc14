package marseille

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

var languages = []Language{PrologII, PrologIII}

func readerOf(l Language, text string) *Reader {
	return NewReader(l, source.NewFile("t", text), new(term.Vars))
}

func write(n Notation, t term.Term, vars []syntax.Variable, width int) string {
	return n.Format(t, syntax.Style{Width: width, VarName: func(v *term.Var) string {
		return vars[slices.IndexFunc(vars, func(w syntax.Variable) bool { return w.Var == v })].Name
	}})
}

// The examples of sections 1.2 and 1.3 of the Prolog II manual (Colmerauer, 1982).
func TestTokens(t *testing.T) {
	for _, c := range []struct {
		kind           tokenKind
		valid, invalid string
	}{
		{identifier, "pomme pomme' pomme12 en-bas calcul22-des-v2' élément", "x 1er-lapin y-en-a l'herbe"},
		{text, `"attention" "(->)" "" "a""b"`, `" "a"b"`},
		{integer, "122 0 0023 00", "+122 -122 30.0 40."},
		{realNumber, "+3.14 +0.314e1 +314.e-2 -50. -5.e+1", "3.14 +314e-2"},
		{variable, "x x' x'' x12 p-rix y33' y-en-a' x-toto", "ph xx prix 1er-x"},
	} {
		for want, words := range map[bool]string{true: c.valid, false: c.invalid} {
			for word := range strings.FieldsSeq(words) {
				if r := readerOf(PrologII, word); (r.kind == c.kind && r.end == len(word)) != want {
					t.Errorf("%s is one token of kind %d: want %v", word, c.kind, want)
				}
			}
		}
	}
}

// transcript gives a line to each rule or fault of a text.
func transcript(l Language, text string) string {
	var lines []string
	for r := readerOf(l, text); ; {
		s, err := r.Next()
		if d, ok := errors.AsType[*source.Diagnostic](err); ok {
			line, column := d.File.Position(d.Offset)
			lines = append(lines, fmt.Sprintf("%d:%d %s", line, column, d.Words))
		} else if errors.Is(err, io.EOF) {
			return strings.Join(lines, "\n")
		} else if s.Written != nil {
			lines = append(lines, write(Notation{Language: l}, s.Written, s.Vars, 0))
		}
	}
}

func TestFaultsAndRecovery(t *testing.T) {
	const next = "\nok ->;"
	for text, want := range map[string]string{
		`aa("x) -> bb;`:              `1:4 this string has no closing "`,
		"aa(\"x) ->;\nbb(\"y\") ->;": "1:4 this string has no closing \" on its line\nbb(\"y\") ->;",
		"aa -> bb":                   "1:9 this rule has no ; at its end",
		"zz ->;\naa -> bb cc ->;":    "zz ->;\n2:12 this rule has no ; at its end",
		"aa(x) :- bb(x), cc.":        "1:7 :- is Edinburgh Prolog; here a rule is written head -> goals;",
		"aa(bb).":                    "1:7 a rule is written head -> goals; and a fact head ->; with no full stop",
		"aa -> bb, cc;":              "1:11 goals are separated by spaces; a comma comes only before the constraints in { }",
		"aa(_) ->;":                  "1:4 _ is Edinburgh Prolog; here there is no anonymous variable: a variable is one letter, such as x, x1 or x'",
		"aa(“x”) ->;":                `1:4 this is a word processor's quotation mark; write " or '`,
		"aa(x) -> bb(x), {x#1;":      "1:21 expected } to close the constraints, but found ;",
		"x -> aa;":                   "1:1 the head of a rule must begin with an identifier, which has at least two letters, and may not be a pair",
	} {
		for _, l := range languages {
			if got := transcript(l, text+next); got != want+next {
				t.Errorf("language %d, %q:\n%s\nwant\n%s", l, text, got, want+next)
			}
		}
	}
}

// grammars lists the leaves, then the forms, of each language; @ is a subterm.
var grammars = [...][2][]string{
	PrologII: {
		{"x", "y'", "nil", "en-bas", "0", "12", "+1.5", "-2.e30", `"a""b"`, `""`, "<>"},
		{"(@).(@)", "ff(@)", "gg(@,@)", "<@>", "<@,@>"},
	},
	PrologIII: {
		{"x", "y'", "aa", "0", "12", "0'", "1'", "'c'", "'''", `"a""b"`, "<>"},
		{
			"(@).(@)", "ff(@)", "gg(@,@)", "<@>", "<@,@>", "(@)[@]", "|@|", "-(@)", "+(@)", "~(@)",
			"(@)+(@)", "(@)-(@)", "(@)*(@)", "(@)/(@)", "(@)&(@)", `(@)\/(@)`, "(@)=>(@)", "(@)<=>(@)",
		},
	},
}

func randomText(r *rand.Rand, l Language, depth int) string {
	forms := grammars[l][min(depth, r.IntN(4), 1)]
	text := forms[r.IntN(len(forms))]
	for strings.Contains(text, "@") {
		text = strings.Replace(text, "@", randomText(r, l, depth-1), 1)
	}
	return text
}

func TestReadingWhatWasWrittenGivesTheSameTerm(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	faults := 0
	for _, n := range []Notation{{PrologII, false}, {PrologIII, false}, {PrologIII, true}} {
		for range 5000 {
			text := randomText(r, n.Language, 3)
			first, err := readerOf(n.Language, text).ReadTerm()
			if err != nil {
				t.Fatalf("%s: %v", text, err)
			}
			written := write(n, first.Term, first.Vars, 0)
			if second, err := readerOf(n.Language, written).ReadTerm(); err != nil || !term.Variant(first.Term, second.Term) {
				t.Errorf("%s is written %s, which is another term (%v)", text, written, err)
				if faults++; faults > 15 {
					t.FailNow()
				}
			}
		}
	}
}

func TestLongAndDeepTerms(t *testing.T) {
	const n = 50_000
	for l, long := range []string{strings.Repeat("1.", n) + "nil", "<" + strings.Repeat("1,", n) + "1>"} {
		notation := Notation{Language: Language(l)}
		s, err := readerOf(notation.Language, long).ReadTerm()
		if err != nil || write(notation, s.Term, nil, 0) != long {
			t.Errorf("language %d: a long list does not come back (%v)", l, err)
		}
		deep := strings.Repeat("<", n) + "1" + strings.Repeat(">", n)
		if _, err := readerOf(notation.Language, deep).ReadTerm(); err == nil || !strings.Contains(err.Error(), "nested") {
			t.Errorf("language %d: a deep term gives %v", l, err)
		}
		var built term.Term = term.Int(1)
		for range n {
			built = term.New([]*term.Atom{Tuple, term.Dot}[l], []term.Term{built, term.Nil}[:l+1]...)
		}
		if write(notation, built, nil, 0) != deep {
			t.Errorf("language %d: a deep term is not written whole", l)
		}
	}
}

func TestWidth(t *testing.T) {
	for _, l := range languages {
		s, err := readerOf(l, "ff(gg(100,200,300),400)").ReadTerm()
		if err != nil {
			t.Fatal(err)
		}
		if got := write(Notation{Language: l}, s.Term, nil, 10); got != "ff(gg(100,…))" {
			t.Errorf("language %d: got %s", l, got)
		}
		cycle := &term.Compound{Name: term.Dot}
		cycle.Args = []term.Term{cycle, cycle}
		for _, width := range []int{0, 10} {
			if got := write(Notation{Language: l}, cycle, nil, width); len(got) > 50 || !strings.Contains(got, "…") {
				t.Errorf("language %d, width %d: an infinite tree is written %s", l, width, got)
			}
		}
	}
}
