package render_test

import (
	"bytes"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render"
)

var update = flag.Bool("update", false, "rewrite the expected output in testdata")

func load(t *testing.T, source string) *engine.Program {
	t.Helper()
	p, err := engine.Load(t.Context(), engine.Options{MaxSteps: 2000}, engine.Source{Name: "test.pl", Text: source})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// TestGolden reads testdata/*.txtar. Each archive opens with a program, and each
// of its sections is named "FORMAT-OR-STYLE [SETTING...] ?- QUERY" and holds the output.
func TestGolden(t *testing.T) {
	paths, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatal("no archives:", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			program := load(t, string(archive.Comment))
			for i, section := range archive.Files {
				got := show(t, program, section.Name)
				if !*update && !bytes.Equal(got, section.Data) {
					t.Errorf("%s: got\n%swant\n%s", section.Name, got, section.Data)
				}
				archive.Files[i].Data = got
			}
			if *update {
				if err := os.WriteFile(path, txtar.Format(archive), 0o600); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}

// show carries out a section's name. The settings are ascii, prove, depth=N, nodes=N,
// until=N, answers=N, fold=PREDICATE, select=RULE and search=RULE.
func show(t *testing.T, p *engine.Program, request string) []byte {
	t.Helper()
	command, query, _ := strings.Cut(request, " ?- ")
	words := strings.Fields(command)
	settings := map[string]string{}
	for _, word := range words[1:] {
		name, value, _ := strings.Cut(word, "=")
		settings[name] = value
	}
	number := func(name string) int {
		n, _ := strconv.Atoi(settings[name]) // 0 when absent
		return n
	}
	o := render.Options{Until: number("until"), FlagAdvice: true}
	_, o.ASCII = settings["ascii"]
	if predicate, ok := settings["fold"]; ok {
		o.Folded = func(n engine.Node) bool { return n.Predicate() == predicate }
	}
	options := engine.TraceOptions{MaxDepth: number("depth")}
	options.Strategy = engine.Strategy{Select: engine.Selection(settings["select"]), Search: engine.Search(settings["search"])}
	_, options.ProveLoops = settings["prove"]
	var (
		out   bytes.Buffer
		trace *engine.Trace
		err   error
	)
	if style := render.Style(words[0]); slices.Contains(render.Styles(), style) {
		if trace, err = p.Trace(query, options); err == nil {
			err = render.Steps(t.Context(), &out, trace, style, o, number("answers"))
		}
	} else if trace, err = p.Tree(t.Context(), query, options, number("nodes")); err == nil {
		err = render.Tree(t.Context(), &out, trace, render.Format(words[0]), o)
	}
	if err != nil {
		t.Fatalf("%s: %v", request, err)
	}
	return out.Bytes()
}
