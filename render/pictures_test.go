package render_test

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"os/exec"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/render/internal/toolstest"
	"github.com/lucarne-lp/lucarne/semantics"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// awkwardAtom is written the same in a program and in a picture.
const awkwardAtom = `'</script>"&\\%$_é親\x1B\'`

// kinds gives a writer for each kind of picture, all of which show awkwardAtom.
func kinds(t *testing.T) map[string]func(io.Writer, render.Format) error {
	t.Helper()
	ctx, o := t.Context(), render.Options{MaxNodes: 20, Notation: render.Notation{Legend: true}}
	p := load(t, "p(X) :- p(X).\np("+awkwardAtom+").\n")
	p = p.WithOptions(engine.Options{MaxSteps: 1000})
	sides := [2]semantics.Side{{Program: p}, {Program: p, Strategy: engine.Strategy{Search: engine.BreadthFirst}}}
	comparison, err := semantics.Compare(ctx, "p(X)", sides, 2)
	must(t, err)
	atoms, err := semantics.Classify(ctx, p, semantics.ClassifyOptions{MaxSteps: 1000})
	must(t, err)
	system, err := p.Tree(ctx, "X = f(X, "+awkwardAtom+"), Y = g(X, Z)", engine.TraceOptions{}, 0)
	must(t, err)
	return map[string]func(io.Writer, render.Format) error{
		"comparison": func(w io.Writer, f render.Format) error { return render.Comparison(ctx, w, comparison, f, o) },
		"base":       func(w io.Writer, f render.Format) error { return render.HerbrandBase(ctx, w, atoms, f, o) },
		"term": func(w io.Writer, f render.Format) error {
			return render.Term(ctx, w, system.Answers()[0].Graph(), f, o)
		},
	}
}

func TestEveryKindInEveryFormatIsRepeatable(t *testing.T) {
	again := kinds(t)
	for name, write := range kinds(t) {
		for _, f := range render.Formats() {
			var first, second bytes.Buffer
			must(t, errors.Join(write(&first, f), again[name](&second, f)))
			if first.Len() == 0 || !bytes.Equal(first.Bytes(), second.Bytes()) {
				t.Errorf("%s as %s is empty, or differs from run to run", name, f)
			}
		}
	}
}

func wantAtomInSVG(t *testing.T, name string, svg io.Reader) {
	t.Helper()
	var shown strings.Builder
	for decoder := xml.NewDecoder(svg); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		}
		must(t, err)
		if data, ok := token.(xml.CharData); ok {
			shown.Write(data)
		}
	}
	if !strings.Contains(shown.String(), awkwardAtom) {
		t.Errorf("%s does not show %s:\n%s", name, awkwardAtom, &shown)
	}
}

func TestEveryKindKeepsItsTextInSVG(t *testing.T) {
	for name, write := range kinds(t) {
		var svg bytes.Buffer
		must(t, write(&svg, "svg"))
		wantAtomInSVG(t, name, &svg)
	}
}

func TestStockDotDrawsEveryKind(t *testing.T) {
	dot := toolstest.Need(t, "dot")
	for name, write := range kinds(t) {
		var source, svg, warnings bytes.Buffer
		must(t, write(&source, "dot"))
		cmd := exec.CommandContext(t.Context(), dot, "-Tsvg")
		cmd.Stdin, cmd.Stdout, cmd.Stderr = &source, &svg, &warnings
		if err := cmd.Run(); err != nil || warnings.Len() > 0 {
			t.Fatalf("%s: dot: %v\n%s", name, err, &warnings)
		}
		wantAtomInSVG(t, name, &svg)
	}
}
