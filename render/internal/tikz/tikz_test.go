package tikz

import (
	"bytes"
	"context"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"

	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/picturetest"
	"github.com/lucarne-lp/lucarne/render/internal/scene"
	"github.com/lucarne-lp/lucarne/render/internal/toolstest"
)

type writer func(context.Context, io.Writer, *picture.Picture) error

func source(t *testing.T, write writer, p *picture.Picture) string {
	t.Helper()
	var b strings.Builder
	if err := write(t.Context(), &b, p); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

// compile runs pdflatex on a document, beside figure.tex, and gives the text of each page.
func compile(t *testing.T, document, figure string) []string {
	t.Helper()
	pdflatex, pdftotext, dir := toolstest.Need(t, "pdflatex"), toolstest.Need(t, "pdftotext"), t.TempDir()
	for name, content := range map[string]string{"main.tex": document, "figure.tex": figure} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	cmd := exec.CommandContext(t.Context(), pdflatex, "-halt-on-error", "-interaction=nonstopmode", "main.tex")
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("pdflatex: %v\n%s", err, out)
	}
	log, err := os.ReadFile(filepath.Join(dir, "main.log"))
	if err != nil {
		t.Fatal(err)
	}
	for _, complaint := range []string{"Overfull", "Missing character"} {
		if bytes.Contains(log, []byte(complaint)) {
			t.Errorf("pdflatex says %q:\n%s", complaint, log)
		}
	}
	text, err := exec.CommandContext(t.Context(), pdftotext, "-raw", filepath.Join(dir, "main.pdf"), "-").Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSuffix(norm.NFC.String(string(text)), "\f"), "\f")
}

func TestAtomsStayTextInAStandaloneFigure(t *testing.T) {
	t.Parallel()
	want := map[string]string{"親(太郎)": "<U+89AA>(<U+592A><U+90CE>)", "a\x00\x1b\n": `a\x0\\e\n`, "λ(β)": "λ(β)"}
	atoms := append([]string{"a\x00\x1b\n", "λ(β)", "a-->b", "?`!`", "''", `#1~^^M{`, `}\end{frame}`, "a:-b;c|d", "fi"}, picturetest.Awkward...)
	p := picturetest.Fan(slices.Concat(atoms, []string{"□✓✗✂∞⟨⟩↦₃←⚠…", "łőżßçΩά«»“”–—"}))
	p.Root.Children[0].Edge.Name = `%{\`
	p.Root.Note = picture.Text{{Text: `fi_'x'`, Bold: true, Underline: true}}
	pages := compile(t, source(t, WriteStandalone, p), "")
	if len(pages) != 1 {
		t.Fatalf("%d pages", len(pages))
	}
	text := strings.Join(strings.Fields(pages[0]), "")
	for _, atom := range append(atoms, `fi_'x'`) {
		if spelled, ok := want[atom]; ok {
			atom = spelled
		}
		// A PDF keeps an accent apart from its letter.
		if !strings.Contains(atom, "é") && !strings.Contains(text, strings.ReplaceAll(atom, " ", "")) {
			t.Errorf("%s is not in %s", atom, text)
		}
	}
}

func TestFiguresFitThePageOfAnotherDocument(t *testing.T) {
	t.Parallel()
	wide := picturetest.Fan(slices.Repeat([]string{strings.Repeat("w", 39)}, 90)) // beyond TeX's largest dimension
	pages := compile(t, `\documentclass{article}\usepackage[T1]{fontenc}\usepackage{tikz}\pagestyle{empty}\begin{document}
\begin{center}\input{figure}\end{center}\newpage\begin{center}
`+source(t, Write, wide)+`\end{center}\newpage\begin{center}
`+source(t, Write, picturetest.Random(1, 30))+`\end{center}\end{document}`,
		source(t, WriteStandalone, picturetest.Fan([]string{"leaf"})))
	if len(pages) != 3 || !strings.Contains(pages[0], "leaf") || !strings.Contains(pages[2], "n29") {
		t.Errorf("pages: %q", pages)
	}
}

func TestSlidesRevealNodesAndThenTheirFate(t *testing.T) {
	t.Parallel()
	p := picturetest.Fan([]string{"#first", "second"})
	first, second := p.Root.Children[0], p.Root.Children[1]
	first.Shown, first.Settled, first.Note = 5, 9, picture.Words("fails")
	second.Shown = 20
	var got []string
	for _, page := range compile(t, source(t, WriteBeamer, p), "") {
		words := strings.Fields(page)
		slices.Sort(words)
		got = append(got, strings.Join(slices.Compact(words), " "))
	}
	if want := []string{"root", "#first root", "#first fails root", "#first fails root second"}; !slices.Equal(got, want) {
		t.Errorf("slides show %q, want %q", got, want)
	}
}

func TestALongRunSharesSlidesInOrder(t *testing.T) {
	marks := make([]scene.Mark, 1000)
	for i := range marks {
		marks[i].From = 3 * i
	}
	steps, slides := numberSlides(marks)
	if steps != len(marks) || slides*len(marks) > maxWork || marks[len(marks)-1].From != slides {
		t.Errorf("%d steps on %d slides, the last on %d", steps, slides, marks[len(marks)-1].From)
	}
	for i, m := range marks[1:] {
		if gap := m.From - marks[i].From; gap != 0 && gap != 1 {
			t.Fatalf("slide %d follows %d", m.From, marks[i].From)
		}
	}
}

func TestWhatTeXCannotHoldIsRefused(t *testing.T) {
	for _, write := range []writer{Write, WriteStandalone, WriteBeamer} {
		var b strings.Builder
		if err := write(t.Context(), &b, picturetest.Chain(10_000)); err == nil || !strings.Contains(err.Error(), "would not fit") || b.Len() > 0 {
			t.Errorf("error %v after %d bytes", err, b.Len())
		}
	}
}

func TestTheSamePictureGivesTheSameBytes(t *testing.T) {
	if first := source(t, WriteBeamer, picturetest.Random(2, 50)); first != source(t, WriteBeamer, picturetest.Random(2, 50)) {
		t.Error("two runs differ")
	}
}
