package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// The names in these files are single letters, so that a longer word in the output is Lucarne's.
var terseFiles = map[string]string{
	"p.pl": "e(a,b).\ne(b,c).\np(X,Y) :- p(X,Z), e(Z,Y).\np(X,Y) :- e(X,Y).\nn(z).\nn(s(X)) :- n(X).\nq :- q, e(c,c).\n",
	"c.pl": "e(a).\ne(b).\nf(X) :- e(X), !.\ng(X) :- ( e(X) -> \\+ e(c) ; e(X) ), ( f(b) ; f(c) ).\nh(X) :- X is Y + 1, e(Y).\n",
	"m.pl": "p(X) :- q(Y).\nr(a, .\n",
	"t.pl": "e(a).\n:- begin_tests(u).\ntest(a) :- e(a).\ntest(b) :- e(b).\n:- end_tests(u).\n",
	"l.md": "---\nformat: 2\n---\n# L\n\n```prolog\ne(a).\ne(b).\n```\n\n```exercise\nid: a\nkind: answers\nquery: e(X)\n```\n\n" +
		"```exercise\nid: v\nkind: verdicts\nquery: e(c)\n```\n",
	"s/x/a.txt": "X = b",
}

var (
	plainWord = regexp.MustCompile(`\pL+`)
	// unchanging matches what is the same in every language: Prolog, commands, flags, ports, codes, CSV and the names of sets.
	unchanging = regexp.MustCompile(`(?m)(error|warning): | \[[a-z-]+\]$|\w+_error\b|\berror\(|--[a-z-]+|lucarne( [a-z]+)?|` +
		`^name,file,.*|\b(true|false|dif|txt|query|wrong|Call|Exit|Redo|Fail|SSP|FFP)\b`)
)

func TestNoCommandBypassesTheCatalogue(t *testing.T) {
	folder := t.TempDir()
	for name, text := range terseFiles {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, line := range []string{
		"run p.pl -q q --max-steps 9", "run c.pl -q h(X)", "run c.pl -q e(", "run x.pl -q p", "check m.pl", "check p.pl", "test t.pl",
		"trace c.pl -q g(X)", "trace c.pl -q f(X) --style ports", "trace c.pl -q g(X) --style stack", "trace c.pl -q f(X) --style clock",
		"tree c.pl -q g(X)", "tree p.pl -q p(a,X)", "proof c.pl -q g(X)", "graph c.pl",
		"why p.pl -q p(a,X)", "why c.pl -q f(c)", "why c.pl -q f(X)", "why c.pl -q h(X)", "debug c.pl -q f(X)",
		"compare p.pl -q q", "terminates p.pl", "classify p.pl", "fixpoint p.pl", "fixpoint c.pl",
		"unify f(X,b) f(a,X)", "reduce X=f(X),dif(X,Y)", "learn l.md", "lessons sheet l.md", "grade l.md:a s",
	} {
		t.Run(line, func(t *testing.T) {
			cmd := exec.CommandContext(t.Context(), "lucarne", strings.Fields(line)...)
			cmd.Dir, cmd.Env = folder, append(os.Environ(), "LUCARNE_LANG="+string(words.Pseudo))
			out, _ := cmd.CombinedOutput() // Several of them are meant to fail.
			all := plainWord.FindAllString(unchanging.ReplaceAllString(string(out), " "), -1)
			isPlain := func(word string) bool { return len(word) == len([]rune(word)) }
			if !slices.ContainsFunc(all, func(word string) bool { return !isPlain(word) }) {
				t.Errorf("no message is in the pseudo-language:\n%s", out)
			}
			if left := slices.DeleteFunc(all, func(word string) bool { return len(word) < 3 || !isPlain(word) }); len(left) > 0 {
				t.Errorf("%q bypass the catalogue in:\n%s", left, out)
			}
		})
	}
}
