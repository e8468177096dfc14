package lessons

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
)

const signs = `$x_1$ & 50% #1 {a} ~b^ \input{x} \end{document} <script>alert(1)</script> <!-- c`

// awkward has signs of LaTeX and of Markdown in every place that a teacher writes.
const awkward = "---\nformat: 1\n---\n# " + signs + "\n````exercise\nid: a\nkind: answers\n" +
	"prompt: Été 猫 " + signs + " *so* `a\\+b`\n\n  - one\n    1. two\n\n  ```\n  never closed\n  ├─ a\n  │  └─ b\n" +
	"program:\n  % ``` " + signs + "\n  p('$\\\\end{x}%_<b>').\nquery: p(X)\n````\n"

func written(t *testing.T, s Sheet) string {
	t.Helper()
	var b strings.Builder
	if err := s.Write(t.Context(), &b); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestSeedDecidesTheSheet(t *testing.T) {
	for name, s := range map[string]Sheet{
		"practice": {Practice: 1},
		"pick":     {Lessons: []*Lesson{mustRead(t, frozen(t))}, Pick: 4},
	} {
		seen := map[string]bool{}
		for s.Seed = range 3 {
			sheet := written(t, s)
			if sheet != written(t, s) {
				t.Errorf("%s: seed %d gives two sheets", name, s.Seed)
			}
			_, body, _ := strings.Cut(sheet, "Exercise 1")
			questions, _, _ := strings.Cut(body, "answer key")
			if seen[questions] {
				t.Errorf("%s: seed %d repeats a sheet", name, s.Seed)
			}
			seen[questions] = true
		}
	}
}

func TestPartsMakeTheWhole(t *testing.T) {
	questions, key := written(t, Sheet{Practice: 1, NoKey: true}), written(t, Sheet{Practice: 1, NoQuestions: true})
	if whole := written(t, Sheet{Practice: 1}); whole != questions+"\n---\n\n"+key {
		t.Errorf("the whole is\n%s\nand the parts\n%s\n%s", whole, questions, key)
	}
}

func TestTextStaysTextInMarkdown(t *testing.T) {
	var html strings.Builder
	if err := goldmark.Convert([]byte(written(t, Sheet{Lessons: []*Lesson{mustRead(t, awkward)}})), &html); err != nil {
		t.Fatal(err)
	}
	escaped := strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace(signs)
	for _, want := range []string{"<h1>" + escaped + "</h1>", "<h1>" + escaped + ": answer key</h1>", "<em>so</em> <code>a\\+b</code>", "% ``` " + escaped} {
		if !strings.Contains(html.String(), want) || strings.Contains(html.String(), "raw HTML") {
			t.Fatalf("no %s, or raw HTML, in\n%s", want, &html)
		}
	}
}

func TestLaTeXCompiles(t *testing.T) {
	for _, tool := range []string{"pdflatex", "pdftotext"} {
		if _, err := exec.LookPath(tool); err != nil && os.Getenv("LUCARNE_NEED_TOOLS") == "" {
			t.Skip(tool, "is not installed")
		}
	}
	dir := t.TempDir()
	sheet := written(t, Sheet{Lessons: []*Lesson{mustRead(t, awkward), mustRead(t, frozen(t))}, Practice: 1, LaTeX: true})
	if err := os.WriteFile(filepath.Join(dir, "sheet.tex"), []byte(sheet), 0o600); err != nil {
		t.Fatal(err)
	}
	run := func(name string, args ...string) string {
		cmd := exec.CommandContext(t.Context(), name, args...)
		cmd.Dir = dir
		out, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", name, err, out)
		}
		return string(out)
	}
	run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "sheet.tex")
	text := run("pdftotext", "-layout", "sheet.pdf", "-")
	for _, want := range []string{`$x_1$ & 50% #1 {a} ~b^`, `\input{x} \end{document} <script>`, "answer key", "The SLD tree of"} {
		if !strings.Contains(text, want) {
			t.Errorf("no %s in\n%s", want, text)
		}
	}
	if strings.Contains(text, "U+25") {
		t.Errorf("a line of an outline is not drawn in\n%s", text)
	}
}
