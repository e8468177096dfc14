package lessons

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/yuin/goldmark/ast"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/prose"
)

var merge = flag.Bool("merge", false, "bring the files course/LANGUAGE/ID.po in line with the English lessons")

// pieces returns what there is to translate in a lesson, in order.
func pieces(l *Lesson) []string {
	all := []string{l.heading}
	for _, passage := range l.passages() {
		for _, p := range paragraphs(passage.markdown) {
			if !isBlank(p) && !slices.Contains(all, p) {
				all = append(all, p)
			}
		}
	}
	return all
}

// stale returns the entries whose English is no longer in the lesson.
func stale(l *Lesson, t translation) []string {
	left := maps.Clone(t)
	for _, p := range pieces(l) {
		delete(left, unwrapped(p))
	}
	return slices.Sorted(maps.Keys(left))
}

// outline gives the blocks of some Markdown, and the code that it quotes.
func outline(markdown string, format int) (blocks []ast.NodeKind, code []string) {
	source := []byte(markdown)
	document := prose.Parse(source, format)
	for _, n := range prose.Find[ast.Node](document) {
		if n.Type() == ast.TypeBlock {
			blocks = append(blocks, n.Kind())
		}
	}
	for _, n := range prose.Find[*ast.CodeSpan](document) {
		code = append(code, unwrapped(prose.Text(n, source)))
	}
	return blocks, code
}

// translatable is the code that a translation may reword: a placeholder, or what a screen or a key says.
var translatable = regexp.MustCompile(`FILE|^(Space|[eE]nter|sub|neither|unknown)$`)

// labels are the words on a screen that the course tells a student to look for, by the way it cites them.
var labels = map[string]words.Message{
	"Step pane": words.New("Step"), "Queue pane": words.New("Queue"), "Choice points pane": words.New("Choice points"),
	"Constraints pane": words.New("Constraints"), "Domains pane": words.New("Domains"), `"never reached"`: words.New("never reached"),
	"`sub`": words.New("sub"), "`neither`": words.New("neither"), "`unknown`": words.New("unknown"),
}

func translationFaults(l *Lesson, language words.Language, file []byte) (faults []string) {
	t := readTranslation(file)
	if t == nil {
		return []string{"the file is missing, or of another format"}
	}
	if regexp.MustCompile(`(?m)^#,.*fuzzy`).Match(file) {
		faults = append(faults, "an entry is marked fuzzy")
	}
	for _, p := range pieces(l) {
		if t[unwrapped(p)] == "" {
			faults = append(faults, "missing: "+p)
			continue
		}
		blocks, code := outline(p, l.Format)
		ownBlocks, ownCode := outline(t[unwrapped(p)], l.Format)
		if !slices.Equal(blocks, ownBlocks) {
			faults = append(faults, "other paragraphs, items or rows: "+p)
		}
		for cited, m := range labels {
			if label := (words.Printer{Language: language}).Text(m); strings.Contains(unwrapped(p), cited) && !strings.Contains(unwrapped(t[unwrapped(p)]), unwrapped(label)) {
				faults = append(faults, "lacks the label "+label+": "+p)
			}
		}
		for _, c := range code {
			if !slices.Contains(ownCode, c) && !translatable.MatchString(c) {
				faults = append(faults, "lacks the code "+c+": "+p)
			}
		}
	}
	for _, english := range stale(l, t) {
		faults = append(faults, "stale: "+english)
	}
	return faults
}

// merged writes a lesson's gettext file afresh. What is stale comes last, for the translator to reuse and delete.
func merged(l *Lesson, language words.Language, t translation) []byte {
	var b strings.Builder
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`)
	write := func(keyword, text string) {
		if b.WriteString(keyword + " "); text == "" || strings.Contains(text, "\n") {
			b.WriteString("\"\"\n")
		}
		for line := range strings.Lines(text) {
			b.WriteString(`"` + escape.Replace(line) + "\"\n")
		}
	}
	write("msgid", "")
	write("msgstr", fmt.Sprintf("Project-Id-Version: Lucarne\nLanguage: %s\nMIME-Version: 1.0\nContent-Type: text/plain; charset=UTF-8\nContent-Transfer-Encoding: 8bit\n%s: %s\n",
		language, translationHeader, translationFormat))
	for _, p := range slices.Concat(pieces(l), stale(l, t)) {
		b.WriteByte('\n')
		write("msgid", p)
		write("msgstr", t[unwrapped(p)])
	}
	return []byte(b.String())
}

func TestTranslations(t *testing.T) {
	course, _ := Course()
	unclaimed, _ := filepath.Glob("course/*/*")
	for _, language := range words.Languages()[1:] {
		for _, l := range course {
			name := filepath.FromSlash(translationFile(l.ID, language))
			unclaimed = slices.DeleteFunc(unclaimed, func(other string) bool { return other == name })
			file, _ := os.ReadFile(name) // A missing file is one of the faults.
			if *merge {
				file = merged(l, language, readTranslation(file))
				if err := os.MkdirAll(filepath.Dir(name), 0o755); err != nil {
					t.Fatal(err)
				} else if err := os.WriteFile(name, file, 0o644); err != nil {
					t.Fatal(err)
				}
			}
			for _, fault := range translationFaults(l, language, file) {
				t.Errorf("%s: %s", name, fault)
			}
		}
	}
	for _, name := range unclaimed {
		t.Errorf("%s translates no lesson, or its language has no catalogue of messages", name)
	}
}

func TestATranslationThatLagsBehind(t *testing.T) {
	read := func(body string) *Lesson {
		l, err := Read(engine.Source{Name: "a.md", Text: "---\nformat: 2\n---\n# Tea\n\n" + body})
		if err != nil {
			t.Fatal(err)
		}
		return l
	}
	file := merged(read("Press `n`\nnow.\n\nIt fails.\n\nSee `p`."), "fr",
		translation{"Tea": "Thé", "Press `n` now.": "Tapez `n`.", "It fails.": "Il échoue.", "See `p`.": "Voyez `q`."})
	l := read("Press `n` now.\n\nIt loops.\n\nSee `p`.")
	if got, want := translationFaults(l, "fr", file), []string{"missing: It loops.", "lacks the code p: See `p`.", "stale: It fails."}; !slices.Equal(got, want) {
		t.Errorf("the faults are %q", got)
	}
	if got := l.translated(readTranslation(file), "fr"); got.Title != "Thé" || got.Blocks[0].Markdown != "Tapez `n`.\n\nIt loops.\n\nVoyez `q`." {
		t.Errorf("got %q, %q", got.Title, got.Blocks[0].Markdown)
	}
	if later := strings.Replace(string(file), "Format: 1", "Format: 2", 1); readTranslation([]byte(later)) != nil {
		t.Error("a later format is read")
	}
}

func TestOnlyProseIsTranslated(t *testing.T) {
	course, _ := Course()
	for i, l := range Translate(course, "fr") {
		english := course[i]
		if l.ID != english.ID || l.Title == english.Title || l.In(words.English) != english || l.In("xx") != english || english.Language != "" {
			t.Errorf("%s has the title %q", l.ID, l.Title)
		}
		for j, b := range l.Blocks {
			if own := english.Blocks[j]; b.Program != own.Program || b.Example != own.Example {
				t.Errorf("%s:%d differs", l.ID, b.Line)
			}
		}
		for j, e := range l.Exercises() {
			own := english.Exercises()[j]
			spec := e.spec
			if spec.Fields = maps.Clone(spec.Fields); own.Kind == "choice" {
				spec.Fields["option"] = own.spec.Fields["option"]
			}
			if e.ID != own.ID || !reflect.DeepEqual(spec, own.spec) || len(e.Hints) != len(own.Hints) ||
				len(paragraphs(e.Prompt)) != len(paragraphs(own.Prompt)) || own.Prompt != "" && e.Prompt == own.Prompt {
				t.Errorf("%s:%s became %+v", l.ID, own.ID, e)
			}
		}
	}
}

func TestALessonStatesItsLanguage(t *testing.T) {
	read := func(language string) *Lesson {
		l, err := Read(engine.Source{Name: "a.md", Text: "---\nformat: 1\nlanguage: " + language + "\n---\n# Thé\n```exercise\nid: e\nkind: unifier\nleft: X\nright: a\n```\n"})
		if err != nil {
			t.Fatal(err)
		}
		return l
	}
	french, english, unknown := read("fr-CA"), read("en"), read("Prolog")
	if LanguageOf(unknown, french) != "fr" || LanguageOf(french, english) != "" || len(unknown.warnings) != 1 || len(french.warnings) != 0 {
		t.Errorf("got %q, %q and %q", french.Language, english.Language, unknown.Language)
	}
	for asked, want := range map[words.Language]bool{"": true, words.English: false} {
		var b strings.Builder
		if err := (Sheet{Lessons: []*Lesson{french}, LaTeX: true, Language: asked}).Write(t.Context(), &b); err != nil || strings.Contains(b.String(), "[french]{babel}") != want {
			t.Errorf("asked for %q, got %v:\n%s", asked, err, &b)
		}
	}
	if handout, err := french.Handout(t.Context()); err != nil || !strings.Contains(handout.Text, "\nlanguage: fr\n") {
		t.Errorf("the students' copy is %q, %v", handout.Text, err)
	}
}
