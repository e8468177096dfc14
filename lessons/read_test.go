package lessons

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/lucarne-lp/lucarne/engine"
)

const head = "---\nformat: 1\n---\n# T\n"

func frozen(t testing.TB) string {
	t.Helper()
	text, err := os.ReadFile("testdata/format1.md")
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func mustRead(t *testing.T, text string) *Lesson {
	t.Helper()
	l, err := Read(engine.Source{Name: "l.md", Text: text})
	if err != nil {
		t.Fatal(err)
	}
	return l
}

// meaning is what a lesson says, apart from its lines and its prose.
func meaning(l *Lesson) string {
	parts := []string{l.ID, l.Title}
	for _, b := range l.Blocks {
		switch e := b.Exercise; {
		case e != nil:
			parts = append(parts, fmt.Sprint(e.ID, e.Prompt, e.Hints, e.spec))
		case b.Example != nil:
			parts = append(parts, fmt.Sprint(*b.Example))
		default:
			parts = append(parts, b.Program)
		}
	}
	return strings.Join(parts, "\n")
}

func TestFormat1OpensWhole(t *testing.T) {
	l := mustRead(t, frozen(t))
	var got []string
	for _, b := range l.Blocks {
		switch {
		case b.Exercise != nil:
			got = append(got, b.Exercise.Kind)
		case b.Example != nil:
			got = append(got, b.Example.Strategy.String()+":"+b.Example.expect)
		case b.Program != "":
			got = append(got, b.whole.Name)
		case strings.Contains(b.Markdown, "shown(but") && strings.Contains(b.Markdown, "nor(this"):
			got = append(got, "prose")
		}
	}
	want := strings.Fields(`prose frozen.pl frozen.pl standard: standard:loop fair:failure rightmost/breadth:success leftmost/deepening:error
		unifier answers refutation tree cuts verdicts differ iterate classify program frozen.p2 standard:success frozen.p3 standard:success`)
	if !slices.Equal(got, want) || l.Title != "Everything in format 1" {
		t.Errorf("%q has the blocks\n%v, want\n%v", l.Title, got, want)
	}
	if e := l.Exercises()[0]; e.Prompt != "A prompt that goes on\nin a second line." || !slices.Equal(e.Hints, []string{"One.", "Two."}) {
		t.Errorf("prompt %q, hints %q", e.Prompt, e.Hints)
	}
	mustVerify(t, l)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	text := frozen(t)
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	replace := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(text) }
	const title = "# Everything in format 1\n"
	want := meaning(mustRead(t, text))
	for name, variant := range map[string]string{
		"CRLF":                replace("\n", "\r\n"),
		"CR":                  replace("\n", "\r"),
		"byte order mark":     "\ufeff" + text,
		"UTF-16":              wide,
		"blank lines first":   "\n \n" + text,
		"no final newline":    strings.TrimSuffix(text, "\n"),
		"tabs":                replace("\n  ", "\n\t", "kind: ", "kind:\t"),
		"tabs and spaces":     replace("\n  up.", "\n\tup.", "\n  ", "\n    "),
		"non-breaking spaces": replace("\n  ", "\n\u00a0\u00a0", "# ", "#\u00a0", "kind: ", "kind\u00a0:\u00a0", "query fair", "query\u00a0fair"),
		"tildes":              replace("```", "~~~"),
		"longer fences":       replace("```", "````"),
		"space after a fence": replace("```", "``` "),
		"capitals":            replace("```prolog", "```Prolog", "hint:", "Hint:"),
		"underlined title":    replace(title, "Everything in\nformat 1\n======\n"),
		"title in the header": replace("---\n"+title, "title: \"Everything in format 1\"\n---\n"),
		"YAML":                replace("format: 1", "# a comment\nformat: '1'\ntags:\n- logic", "program:\n", "program: |\n"),
	} {
		t.Run(name, func(t *testing.T) {
			if got := meaning(mustRead(t, variant)); got != want {
				t.Errorf("got\n%s\nwant\n%s", got, want)
			}
		})
	}
}

func TestFaultsNameTheirLine(t *testing.T) {
	const unify = "```exercise\nid: a\nkind: unifier\nleft: X\nright: a\n```\n"
	for text, want := range map[string]string{
		"":                                    `1:1: error: a lesson begins`,
		"---\nid: a\n---\n# T":                `1:1: error: the header needs`,
		"---\nformat: 3\n---\n```query new\n": `2:1: error: this lesson has format 3, and needs a newer Lucarne`,
		"---\nformat: 1\n---":                 `3:1: error: a lesson needs a title`,

		head + "```prolog\na.\n":                             `5:1: error: this block is never closed`,
		head + "```prolog\na.\n\n```query\na\n```\n":         `5:1: error: this block is never closed`,
		head + "```\na.\n\n" + unify:                         `5:1: error: this block is never closed`,
		head + "```query\n```\n":                             `5:1: error: this block is empty`,
		head + "```query fast\na\n```\n":                     `5:1: error: a query takes fair`,
		head + "- item\n\n  ```query\n  a\n  ```\n":          `7:1: error: a block "query" cannot be inside a list`,
		head + "```prolog\na.\n```\n```prolog2 more\nb\n```": `8:1: error: this block cannot add`,
		head + "```exercise\nid: a\np :- q.\n```\n":          `7:1: error: expected "name: value"`,
		head + "```exercise\nid: a\nid: b\n```\n":            `7:1: error: the field "id" is given twice`,
		head + unify + unify:                                 `11:1: error: another exercise of this lesson has the id "a"`,
		head + strings.Repeat("> - ", 1000) + "deep":         `5:1: error: lists and quotations may be nested`,
		head + strings.Repeat("a", maxLessonSize):            `1:1: error: a lesson may have at most 256 KiB`,
	} {
		if _, err := Read(engine.Source{Name: "l.md", Text: text}); err == nil || !strings.HasPrefix(err.Error(), "l.md:"+want) {
			t.Errorf("%.80q: got %v, want %s", text, err, want)
		}
	}
}

func TestIDComesFromTheFileName(t *testing.T) {
	for file, want := range map[string]string{"a/03-Cut (red).md": "Cut-red", "01.md": "01", "l'e\u0301te\u0301.MD": "l-été", "?.md": "lesson"} {
		if got := idOf(file); got != want {
			t.Errorf("%s: got %q, want %q", file, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{template, head, head + "```", head + "T\n=\n> ```\n> a", head + "```exercise\nid:\n\ta\n```"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		l, err := Read(engine.Source{Name: "l.md", Text: text})
		if err != nil {
			if d, ok := errors.AsType[engine.Diagnostic](err); ok && d.Line < 1 || !strings.Contains(err.Error(), "l.md") {
				t.Fatalf("the error has no place: %v", err)
			}
			return
		}
		previous := 0
		for _, b := range l.Blocks {
			set := slices.DeleteFunc([]bool{b.Markdown != "", b.Program != "", b.Example != nil, b.Exercise != nil}, func(is bool) bool { return !is })
			if len(set) != 1 || b.Line <= previous || b.Line > len(l.lines) {
				t.Fatalf("after line %d comes %+v", previous, b)
			}
			previous = b.Line
		}
	})
}

func TestExerciseErrorsPointAtTheirField(t *testing.T) {
	const lesson = "---\nformat: 1\n---\n# T\n```exercise\nid: e\n%s\n```\n"
	for fields, line := range map[string]int{
		"kind: answers\nprogram: p.\nquery: p(":                      9,
		"kind: answers\nprogram:\n  p.\n  q r.\nquery: p":            10,
		"kind: answers\nprogram: p.\nquery: p\nfirst: x":             10,
		"kind: answers\nquery: p\nqeury: p":                          9,
		"kind: program\nreference: p.\nquery: p\nquery: q":           10,
		"kind: program\nquery: p\nreference: p.\n  q r.":             10,
		"kind: program\nquery: p\nreference: p.\nhint: h\nstart: p.": 11,
		"kind: answers": 5,
	} {
		l, err := Read(engine.Source{Name: "l.md", Text: fmt.Sprintf(lesson, fields)})
		if err == nil {
			if faults, _ := Verify(t.Context(), l); len(faults) > 0 {
				err = faults[0]
			}
		}
		if d, _ := errors.AsType[engine.Diagnostic](err); d.Line != line {
			t.Errorf("%q: got %v, want line %d", fields, err, line)
		}
	}
}

func TestBrokenProgramIsReportedOnce(t *testing.T) {
	l := mustRead(t, "---\nformat: 1\n---\n# T\n```prolog\np q.\n```\n```exercise\nid: e\nkind: answers\nquery: p\n```\n")
	if faults, err := Verify(t.Context(), l); err != nil || len(faults) != 1 || faults[0].Line != 6 {
		t.Errorf("got %v, %v", faults, err)
	}
}
