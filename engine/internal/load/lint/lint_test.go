package lint_test

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

func check(t testing.TB, o engine.Options, text string) []engine.Diagnostic {
	t.Helper()
	found, err := engine.Check(t.Context(), o, engine.Source{Name: "test.pl", Text: text})
	if err != nil {
		t.Fatal(err)
	}
	return found
}

var expectation = regexp.MustCompile(`%! ([a-z-]+) ?([^%]*)`)

// TestPrograms checks each paragraph of the files as a program. A comment
// "%! code words" expects a diagnostic on its line; no other may appear.
func TestPrograms(t *testing.T) {
	files, _ := filepath.Glob("testdata/*.pl")
	for _, file := range files {
		source, err := engine.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for program := range strings.SplitSeq(source.Text, "\n\n") {
			found := check(t, engine.Options{}, program)
			for i, line := range strings.Split(program, "\n") {
				for _, want := range expectation.FindAllStringSubmatch(line, -1) {
					at := slices.IndexFunc(found, func(d engine.Diagnostic) bool {
						return d.Line == i+1 && d.Code == want[1] && strings.Contains(d.Message, strings.TrimSpace(want[2]))
					})
					if at < 0 {
						t.Errorf("missed: %s", line)
						continue
					}
					found = slices.Delete(found, at, at+1)
				}
			}
			for _, d := range found {
				t.Errorf("unexpected: %v\n%s", d, d.SourceLine)
			}
		}
	}
}

func TestUnknownFailsAllowsUndefined(t *testing.T) {
	if found := check(t, engine.Options{UnknownFails: true}, "p :- q."); len(found) > 0 {
		t.Error(found)
	}
}

func TestWarningsAreBounded(t *testing.T) {
	found := check(t, engine.Options{}, strings.Repeat("p(X).\n", 1000))
	if len(found) != 26 || !strings.Contains(found[25].Message, "more mistakes") {
		t.Errorf("%d diagnostics: %v", len(found), found)
	}
}
