package engine_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

// inFolder writes files in a new working folder.
func inFolder(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.MkdirAll(filepath.Dir(name), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func loadNamed(t *testing.T, o engine.Options, names ...string) *engine.Program {
	var sources []engine.Source
	for _, name := range names {
		s, err := engine.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		sources = append(sources, s)
	}
	p, err := engine.Load(t.Context(), o, sources...)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// loadFaults returns "file:line code" for each diagnostic but those about style.
func loadFaults(p *engine.Program) (faults []string) {
	for _, d := range p.Diagnostics() {
		if !d.Warning || d.Code == "redefined" || d.Code == "directive" {
			faults = append(faults, fmt.Sprintf("%s:%d %s", filepath.ToSlash(d.File), d.Line, d.Code))
		}
	}
	return faults
}

func TestLoading(t *testing.T) {
	type files = map[string]string
	for name, c := range map[string]struct {
		files                  files
		also, query            string
		allow                  bool
		output, answer, faults string
	}{
		"paths are relative to the loading file, and cycles end": {
			files: files{"p/a.pl": ":- [sub/b]. :- consult('sub/b.pl').", "p/sub/b.pl": ":- ensure_loaded(c). :- write(b).", "p/sub/c.pro": ":- ['../a']. c(1)."},
			query: "c(X)", answer: "X = 1", output: "b",
		},
		"a named file that another loads is read once": {
			files: files{"p/a.pl": ":- [b].", "p/b.pl": "b(1)."}, also: "p/b.pl", query: "b(X)", answer: "X = 1",
		},
		"a later file replaces a predicate": {
			files: files{"p/a.pl": "n(1). n(2).", "p/b.pl": "n(3)."}, also: "p/b.pl",
			query: "n(X)", answer: "X = 3", faults: "p/b.pl:1 redefined",
		},
		"multifile and include add to one": {
			files: files{"p/a.pl": ":- multifile m/1. m(1). n(1). :- include(i). :- [b].", "p/i.pl": "n(2).", "p/b.pl": "m(2)."},
			query: "m(X), n(X)", answer: "X = 1; X = 2",
		},
		"initialization waits for the end of its file": {
			files: files{"p/a.pl": ":- initialization(go). :- [b]. go :- write(3). :- write(2).", "p/b.pl": ":- initialization(write(1))."},
			query: "go", answer: `true; output "3"`, output: "123",
		},
		"halt in a loaded file ends the load": {
			files: files{"p/a.pl": "n(1). :- [b]. n(2).", "p/b.pl": ":- halt."}, query: "n(X)", answer: "X = 1",
		},
		"modules are one namespace": {
			files: files{"p/a.pl": ":- use_module(b). ada owns cat. user:n(1). b:n(2) :- true.", "p/b.pl": ":- module(b, [op(700, xfx, owns)])."},
			query: "b:(ada owns cat), call(b:n, X)", answer: "X = 1; X = 2",
		},
		"a query consults, between its choices": {
			files: files{"p/a.pl": "n(1). n(2).", "p/b.pl": ":- n(X), write(X). b(x)."},
			query: "n(N), [b], b(X)", answer: `N = 1, X = x; N = 2, X = x; output "11"`,
		},
		"a file outside the folder is refused": {
			files: files{"p/a.pl": ":- ['../b'].", "b.pl": "b."}, faults: "p/a.pl:1 load",
			query: "consult(b)", answer: "error existence_error(source_sink,b)",
		},
		"unless files are allowed": {files: files{"p/a.pl": ":- ['../b'].", "b.pl": "b."}, allow: true, query: "b", answer: "true"},
		"libraries": {
			files: files{"p/a.pl": ":- use_module(library(lists)).\n:- use_module(library(http/json))."},
			query: "true", answer: "true", faults: "p/a.pl:2 load",
		},
		"blocks": {
			files: files{"p/a.pl": `:- if(fail). n(1). a b. :- if(true). n(2). :- else. n(3). :- endif. :- elif(true). n(4).
				:- else. n(5). :- endif. :- begin_tests(t). n(6). :- end_tests(t). n(7).
				:- endif.
				:- if(true).`},
			query: "n(X)", answer: "X = 4; X = 7", faults: "p/a.pl:3 directive; p/a.pl:4 directive",
		},
		"declarations run after ?-": {
			files: files{"p/a.pl": "?- op(700, xfx, owns), dynamic(n/1). ?- [b]. ?- write(no).", "p/b.pl": "ada owns cat."},
			query: `\+ n(_), ada owns X`, answer: "X = cat",
		},
		"what is not a clause": {
			files: files{"p/a.pl": "X.\n1.\na :- 1.\n[a] --> b.\nc --> 1.\nn(1). end_of_file. n(2)."}, query: "n(X)", answer: "X = 1",
			faults: "p/a.pl:1 syntax; p/a.pl:2 syntax; p/a.pl:3 syntax; p/a.pl:4 syntax; p/a.pl:5 syntax",
		},
	} {
		t.Run(name, func(t *testing.T) {
			inFolder(t, c.files)
			p := loadNamed(t, engine.Options{AllowFiles: c.allow}, strings.Fields("p/a.pl "+c.also)...)
			if got := strings.Join(loadFaults(p), "; "); got != c.faults || p.Output() != c.output {
				t.Errorf("loading wrote %q, want %q; reported %v, want %q", p.Output(), c.output, p.Diagnostics(), c.faults)
			}
			query := languageCase{query: c.query, want: strings.Split(c.answer, "; ")}
			for _, got := range [][]string{query.run(t, p), query.trace(t, p, engine.TraceOptions{})} {
				if !slices.Equal(got, query.want) {
					t.Errorf("got %q, want %q", got, query.want)
				}
			}
		})
	}
}

func TestLinksDoNotLeadOutOfTheFolder(t *testing.T) {
	inFolder(t, map[string]string{"p/a.pl": ":- [link].\n:- [up/b].", "b.pl": ":- write(loaded)."})
	if os.Symlink("../b.pl", "p/link.pl") != nil || os.Symlink("..", "p/up") != nil {
		t.Skip("no symbolic links here")
	}
	if p := loadNamed(t, engine.Options{}, "p/a.pl"); p.Output() != "" || len(loadFaults(p)) != 2 {
		t.Errorf("wrote %q and reported %v", p.Output(), p.Diagnostics())
	}
}

func TestTextThatIsNotAFileLoadsNone(t *testing.T) {
	inFolder(t, map[string]string{"a.pl": "", "b.pl": ":- write(loaded)."})
	p, err := engine.Load(t.Context(), engine.Options{}, engine.Source{Name: "a.pl", Text: ":- [b]."})
	if err != nil || p.Output() != "" || !slices.Equal(loadFaults(p), []string{"a.pl:1 load"}) {
		t.Errorf("wrote %q and reported %v, %v", p.Output(), p.Diagnostics(), err)
	}
}

func TestLoadingIsBounded(t *testing.T) {
	files := map[string]string{"bad.pl": strings.Repeat("1.\n", 150)}
	for i := range 70 {
		files[fmt.Sprintf("f%d.pl", i)] = fmt.Sprintf(":- [f%d].", i+1)
	}
	inFolder(t, files)
	if got := loadFaults(loadNamed(t, engine.Options{}, "f0.pl")); !slices.Equal(got, []string{"f64.pl:1 load"}) {
		t.Errorf("a chain of files gave %v", got)
	}
	all := loadNamed(t, engine.Options{}, "bad.pl").Diagnostics()
	if len(all) != 101 || !strings.HasPrefix(all[100].Message, "50 more") {
		t.Errorf("150 errors gave %d diagnostics", len(all))
	}
}

func TestGrammarRuleBesideItsTranslation(t *testing.T) {
	p, err := engine.Load(t.Context(), engine.Options{}, engine.Source{Name: "g.pl", Text: "s(S) --> [a], % first\n  t(S), [b].\nt(x) --> []."})
	if err != nil {
		t.Fatal(err)
	}
	c := p.Clauses()[slices.IndexFunc(p.Clauses(), func(c engine.Clause) bool { return c.Predicate == "s/3" })]
	if c.GrammarRule() != "s(S) --> [a], t(S), [b]." || c.Translation != "s(S,[a|L1],L) :- t(S,L1,L2), L2=[b|L]." {
		t.Errorf("got %q and %q", c.GrammarRule(), c.Translation)
	}
}
