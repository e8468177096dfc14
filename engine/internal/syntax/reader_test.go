package syntax

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func parse(t testing.TB, text string, ops *Ops) *Sentence {
	t.Helper()
	s, err := ParseQuery(source.NewFile("q", text), &Settings{Ops: ops}, new(term.Vars))
	if err != nil {
		t.Fatalf("%s: %v", clip(text, 200), err)
	}
	return s
}

// readAll returns the sentences of a text and its mistakes.
func readAll(t testing.TB, text string) (sentences []*Sentence, mistakes []*source.Diagnostic) {
	t.Helper()
	r := NewReader(source.NewFile("p", text), nil, new(term.Vars))
	for {
		before := r.Offset()
		s, err := r.Next()
		if errors.Is(err, io.EOF) {
			return sentences, mistakes
		}
		if r.Offset() <= before {
			t.Fatalf("%q: no progress at %d", text, before)
		}
		if d, ok := errors.AsType[*source.Diagnostic](err); ok {
			mistakes = append(mistakes, d)
		} else {
			sentences = append(sentences, s)
		}
	}
}

func TestRead(t *testing.T) {
	for _, c := range [][2]string{
		{`?- a :- b, c ; d -> e.`, `:-(a,;(','(b,c),->(d,e)))`},
		{`1-2-3^4^5`, `-(-(1,2),^(3,^(4,5)))`},
		{`[- 1, -1, -(1), a-1, a - -1, -a*b, -1^2, +1]`, `[-(1),-1,-(1),-(a,1),-(a,-1),*(-(a),b),^(-1,2),+(1)]`},
		{`f(a:-b, dynamic c, -, [-|-], a|b)`, `f(:-(a,b),dynamic(c),-,[-|-],'|'(a,b))`},
		{`[table/1, table = 1, - * a, - - , * = *]`, `[/(table,1),=(table,1),*(-,a),-(-),=(*,*)]`},
		{`dynamic mod/2, p/1`, `dynamic(','(/(mod,2),/(p,1)))`},
		{`\+ (a,b), \+(a,b), x=(y)`, `','(\+(','(a,b)),','(\+(a,b),=(x,y)))`},
		{`[0'a, 0''', 0' , 0'\n, 0xfF, 0o17, 0b11, 36'z, 1_000, 2r6, 1e3, 1.5E-3]`, `[97,39,32,10,255,15,3,35,1000,1r3,1000.0,0.0015]`},
		{`[-9223372036854775808, 9223372036854775808]`, `[-9223372036854775808,9223372036854775808]`},
		{"['a''b', 'a\\x41\\\\101\\\\u00e9', 'a\\\nb', 'a\\c  b', \"s\\\"\", `ab`]", `['a\'b',aAAé,ab,ab,"s\"",[97,98]]`},
		{"f(/* a /* b */ c */ 1, 'x\\\n   y')", `f(1,xy)`},
		{"f(/* a /* b */ 1 /* c */)", `f(1)`},
		{"{a,b} = {} /* c */ % d", `=({}(','(a,b)),{})`},
		{"été(Été,\u00a0Été, _, _)", `été(_G0,_G0,_G1,_G2)`},
	} {
		if got := Format(parse(t, c[0], nil).Term, Style{Quoted: true, IgnoreOps: true}); got != c[1] {
			t.Errorf("%s: got %s, want %s", c[0], got, c[1])
		}
	}
}

func TestMistakes(t *testing.T) {
	// Each text is followed by a good clause, which must load.
	for _, c := range []struct {
		text, place, code, says string
		loads                   int
	}{
		{"a(1)", "1:5", codeMissingFullStop, "full stop", 0},
		{"a(1) a(2).", "1:5", codeMissingFullStop, "full stop", 1},
		{"a :-\n  b % why", "2:4", codeMissingFullStop, "full stop", 0},
		{"a :- b,\nc :- d.", "1:7", codeMissingFullStop, "in place of ,", 1},
		{"a :- b\n:- c.", "1:7", codeMissingFullStop, "full stop", 1},
		{"a :- b\n  c.", "1:7", codeSyntax, "comma", 0},
		{"a :- b, .", "1:7", codeSyntax, "comma", 0},
		{"a :- b :- c.", "1:8", codeSyntax, "only one", 0},
		{"a :- b (c).", "1:7", codeSpace, "b(...)", 0},
		{"a :- X <= 1.", "1:8", codeForeign, "=<", 0},
		{"a :- X => 1.", "1:8", codeForeign, ">=", 0},
		{"a :- X != 1.", "1:8", codeForeign, `\=`, 0},
		{"a :- X <> 1.", "1:8", codeForeign, `\=`, 0},
		{"a :- b && c.", "1:8", codeForeign, "comma", 0},
		{"a :- b || c.", "1:8", codeForeign, ";", 0},
		{"a :- not b.", "1:6", codeForeign, `\+`, 0},
		{"a ← b.", "1:3", codeForeign, ":-", 0},
		{"a : - \\+ b.", "1:3", codeForeign, ":-", 0},
		{"// it's a note", "1:1", codeForeign, "%", 0},
		{"# note", "1:1", codeForeign, "%", 0},
		{"a :- b, // first b\n  c.", "1:9", codeForeign, "%", 0},
		{"a(‘St. Malo’).", "1:3", codeCurlyQuotes, "'", 0},
		{"a(“x”).", "1:3", codeCurlyQuotes, `"`, 0},
		{"Foo(x).", "1:1", codeSyntax, "variable", 0},
		{"a(b.", "1:2", codeSyntax, "never closed", 0},
		{"a(b", "1:2", codeSyntax, "never closed", 0},
		{"a([b).", "1:5", codeSyntax, "does not match", 0},
		{"a(b)).", "1:5", codeSyntax, "closes nothing", 0},
		{"a(b. c).", "1:4", codeSyntax, "inside brackets", 0},
		{"a().", "1:2", codeSyntax, "empty", 0},
		{"a :- !.b.", "1:7", codeSyntax, "space", 0},
		{"a :- X is 5 % 2.", "1:12", codeMissingFullStop, "mod", 0},
		{"a(‘b’). c(d).", "1:3", codeCurlyQuotes, "'", 1},
		{"a.b.", "1:2", codeSyntax, "space", 0},
		{"a('b).", "1:3", codeSyntax, "not closed", 0},
		{"a('b).\nc('d').", "1:3", codeSyntax, "not closed", 1},
		{"a :- write(\"b),\n  nl.", "1:12", codeSyntax, "not closed", 0},
		{"a('it's').", "1:6", codeSyntax, "twice", 0},
		{"a(l'eau).", "1:4", codeSyntax, "apostrophe", 0},
		{`a('c:\data').`, "1:3", codeSyntax, `\\`, 0},
		{"a :- 1 < X < 3.", "1:12", codeSyntax, "two goals", 0},
		{"a([b|c,d]).", "1:7", codeSyntax, "rest of the list", 0},
		{"Question 3 : écrire l'arbre", "1:1", codeSyntax, "remark", 0},
		{"Exercice 2\na(1).", "1:1", codeSyntax, "remark", 1},
		{"** Part 2 **\na :- b.", "1:1", codeSyntax, "remark", 1},
		{"john likes mary.", "1:1", codeSyntax, "likes(john, mary)", 0},
		{"12 a(b).", "1:1", codeSyntax, "number of the line", 0},
		{"| ?- a(X).", "1:1", codeSyntax, "prompt", 0},
		{"clauses\na(b).", "1:1", codeSyntax, "Turbo", 1},
		{"a(X) :- X <= 1, !\na(2).", "1:11", codeForeign, "=<", 1},
		{"a(X) :- X <= 1,\nb(X).", "1:11", codeForeign, "=<", 0},
		{"a :- (b -> c, else d).", "1:15", codeForeign, "Then ; Else", 0},
		{"a(X) :- X #= 1.", "1:11", codeSyntax, "clpfd", 0},
		{"a(X) :- X in 1..3.", "1:11", codeSyntax, "clpfd", 0},
		{":- block a(-).", "1:4", codeSyntax, "freeze", 0},
		{"a(1e999).", "1:3", codeSyntax, "too large", 0},
		{"a(\x01).", "1:3", codeSyntax, "U+0001", 0},
		{"a(" + strings.Repeat("9", MaxDigits+1) + ").", "1:3", codeSyntax, "limit", 0},
		{strings.Repeat("[", MaxNesting+1) + ".", "1:100001", codeSyntax, "limit", 0},
	} {
		sentences, mistakes := readAll(t, c.text+"\nok.\n")
		if len(mistakes) != 1 || len(sentences) != c.loads+1 || sentences[c.loads].Term != term.Intern("ok") ||
			mistakes[0].Code != c.code || !strings.HasPrefix(mistakes[0].Error(), "p:"+c.place+":") ||
			!strings.Contains(mistakes[0].Words.String(), c.says) {
			t.Errorf("%q: %d clauses and %v; want %s at %s", clip(c.text, 40), len(sentences), mistakes, c.code, c.place)
		}
	}
}

func TestQueryMistakes(t *testing.T) {
	for text, says := range map[string]string{"": "empty", "?- .": "empty", "a. b.": "more text", "a,": "comma", "a b": "missing", "f(": "never closed", "/* a": "*/"} {
		if _, err := ParseQuery(source.NewFile("q", text), nil, new(term.Vars)); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func TestPositionsAndVariables(t *testing.T) {
	const text = "#!/bin/prolog\np(X, [Y]) :- (q(X) ; r), \\+ s(_, -1, _Z)."
	sentences, _ := readAll(t, text)
	s := sentences[0]
	body := s.Span.Arg(1)
	var got []string
	for _, span := range []Span{s.Span.Arg(0), s.Span.Arg(0).Arg(1).Arg(0), body, body.Arg(0), body.Arg(1).Arg(0).Arg(1)} {
		got = append(got, text[span.Start:span.End])
	}
	for _, v := range s.Vars {
		got = append(got, fmt.Sprint(v.Name, v.Offset, v.Count))
	}
	want := []string{"p(X, [Y])", "[Y]", `(q(X) ; r), \+ s(_, -1, _Z)`, "q(X) ; r", "-1", "X16 2", "Y20 1", "_Z51 1"}
	if !slices.Equal(got, want) || s.Start != 14 || s.End != len(text) {
		t.Errorf("got %q from %d to %d", got, s.Start, s.End)
	}
}

func TestSettingsActAtOnce(t *testing.T) {
	shared := DefaultOps()
	s := &Settings{Ops: shared.Clone()}
	r := NewReader(source.NewFile("p", `"a". "a" eats "b".`), s, new(term.Vars))
	for _, want := range []string{`"a"`, "eats([a],[b])"} {
		if sentence, err := r.Next(); err != nil || Format(sentence.Term, Style{Ops: shared, Quoted: true}) != want {
			t.Fatalf("got %v, %v; want %s", sentence, err, want)
		}
		s.DoubleQuotes = "chars"
		if err := s.Ops.Define(700, "xfx", term.Intern("eats")); err != nil {
			t.Fatal(err)
		}
	}
	if got, want := len(s.Ops.All()), len(shared.All())+1; got != want {
		t.Errorf("got %d operators, want %d", got, want)
	}
	for op, want := range map[Op]string{
		{1201, "xfx", term.Plus}: "domain_error", {1, "yfy", term.Plus}: "domain_error",
		{1, "xfx", term.Comma}: "permission_error", {1, "xfx", term.Bar}: "permission_error",
	} {
		if err := s.Ops.Define(op.Priority, op.Kind, op.Name); err == nil || err.Error() != want {
			t.Errorf("%v: got %v", op, err)
		}
	}
}

func TestLongTermsReadAndWrite(t *testing.T) {
	const n = 2 * MaxNesting
	for _, text := range []string{
		"[" + strings.Repeat("a,", n) + "a]", strings.Repeat("a,", n) + "a", strings.Repeat("1+", n) + "1",
		strings.Repeat("- ", n) + "-a", strings.Repeat("s(", MaxNesting) + "0" + strings.Repeat(")", MaxNesting),
	} {
		long := parse(t, text, nil).Term
		if Format(long, Style{}) != text {
			t.Errorf("%s did not come back", clip(text, 20))
		}
		if short := Format(long, Style{Width: 30}); len([]rune(short)) > 40 {
			t.Errorf("%s was shortened to %s", clip(text, 20), short)
		}
	}
}

func TestParseNumber(t *testing.T) {
	for text, want := range map[string]term.Term{
		" 12": term.Int(12), "-0x10": term.Int(-16), "+1.5": term.Float(1.5),
		"": nil, "- 1": nil, "1 ": nil, "1.": nil, "1a": nil, "1r0": nil,
	} {
		if got, ok := ParseNumber(text); got != want || ok != (want != nil) {
			t.Errorf("%q: got %v", text, got)
		}
	}
}

func TestEndOfSentence(t *testing.T) {
	for text, want := range map[string]int{"a. b.": 2, "'a. '.": 6, "X =.. Y": 0, "0'. ": 0, "% a.\n": 0, "'a. ": 0, "1.5.%": 4} {
		if n, ok := EndOfSentence(text); n != want || ok != (want > 0) {
			t.Errorf("%q: got %d, %v", text, n, ok)
		}
	}
}

func TestCommentQueries(t *testing.T) {
	const text = "% ?- a(X).\n% X = 1.\np('% ?- no.'). % Try: ?- b.\n%% ?- c(X), % why\n%%    d(X).\n" +
		"/*\n * ?- e([1,\n *   2]).\n ?- f\n true.\n*/\n% the ?- prompt\n?- real.\n"
	var got []string
	for _, q := range CommentQueries(source.NewFile("p", text)) {
		if got = append(got, q.Text); text[q.Offset] != q.Text[0] {
			t.Errorf("%s is not at %d", q.Text, q.Offset)
		}
	}
	if want := []string{"a(X)", "b", "c(X), d(X)", "e([1, 2])", "f"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// FuzzReader checks that any text is read to its end, and that what is read
// can be written and read again.
func FuzzReader(f *testing.F) {
	for _, seed := range []string{"a :- b, \\+ c ; d.", "x([1,2.0e3|T], \"s\", 0'a, {y}).", "a('b\n). % ?- q.\n/* c", "- - 1 ^ - . // ‘a’", "p(1r2, '\\x41\\')\nq (a)."} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if text, err := source.Decode([]byte(text)); err == nil {
			CommentQueries(source.NewFile("p", text))
			sentences, _ := readAll(t, text)
			for _, s := range sentences {
				checkRoundTrip(t, s.Term, nil)
			}
		}
	})
}

func BenchmarkFacts(b *testing.B) {
	var text strings.Builder
	for i := range 50_000 {
		fmt.Fprintf(&text, "flight(city%d, city%d, %d, 'Air Line').\n", i%997, i%991, i)
	}
	b.SetBytes(int64(text.Len()))
	for b.Loop() {
		readAll(b, text.String())
	}
}
