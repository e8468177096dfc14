package lessons

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exam"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise"
)

const final = "---\nformat: 2\n---\n# The `final` *exam* &amp; $\\omega$\n" +
	"```exercise\nid: own\nkind: unifier\npoints: 2\nprompt: ![a tree](tree.png) $x^2$\nright: f(a)\nvariant:\n  left: f(X)\nvariant:\n  left: f(Y)\n```\n" +
	"```exercise\nid: made\nkind: unifier\ngenerate: yes\n```\n"

func examOf(t *testing.T, students int) map[string][]byte {
	t.Helper()
	roster := "name,id\n"
	for i := range students {
		roster += fmt.Sprintf("Student %d,%[1]d\n", students-i)
	}
	l := mustRead(t, strings.Replace(final, "![a tree](tree.png)", "", 1))
	files, err := Exam{Lesson: l, Roster: engine.Source{Text: roster}, Key: engine.Source{Text: "a key that is long enough"}}.Files(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestPapersDependOnTheStudentAlone(t *testing.T) {
	const name = "papers/Student 2_2.md"
	few, many := examOf(t, 2), examOf(t, 20)
	if paper := string(few[name]); paper != string(many[name]) || !strings.HasPrefix(paper, "# The final exam \\& ω\n\nStudent 2 (2)") || !strings.Contains(paper, "Exercise 1 (2 points)") {
		t.Errorf("the paper is\n%s\nor\n%s", paper, many[name])
	}
	record, _, err := exam.ReadRecord(engine.Source{Text: string(many[ExamRecord])})
	if err != nil {
		t.Fatal(err)
	}
	own, made, sizes := map[int]bool{}, map[string]bool{}, map[int]bool{}
	for _, paper := range record.Papers {
		fields := paper.Variants["made"].Fields
		p, _ := engine.Load(t.Context(), engine.Options{})
		solving, err := p.Unify(fields["left"][0], fields["right"][0])
		if err != nil || solving.Outcome != engine.Solved {
			t.Errorf("%v has no unifier", fields)
		}
		own[paper.Variants["own"].Number], made[fmt.Sprint(fields)], sizes[len(solving.Unifier)] = true, true, true
	}
	if len(own) != 2 || len(made) < 19 || len(sizes) != 1 {
		t.Errorf("the variants are %v and %v, with unifiers of sizes %v", own, made, sizes)
	}
}

func TestRecordFollowsTheQuestionAndNotItsPlace(t *testing.T) {
	record, _, _ := exam.ReadRecord(engine.Source{Text: string(examOf(t, 4)[ExamRecord])})
	asked := func(text string) (lefts string, err error) {
		specs, err := mustRead(t, strings.Replace(text, "![a tree](tree.png)", "", 1)).Exercises()[0].variantsIn(record)
		for _, s := range specs {
			lefts += s.Field("left")
		}
		return lefts, err
	}
	want, _ := asked(final)
	if got, err := asked(strings.NewReplacer("f(X)", "f(Y)", "f(Y)", "f(X)").Replace(final)); got != want || want == "" {
		t.Errorf("got %s (%v), want %s", got, err, want)
	}
	if _, err := asked(strings.Replace(final, "f(a)", "f(b)", 1)); err == nil {
		t.Error("a changed question is marked")
	}
}

func TestEveryKindWithPracticeHasEqualVariants(t *testing.T) {
	for _, kind := range PracticeKinds() {
		family, err := exercise.NewFamily(t.Context(), exercise.Spec{Kind: kind, Format: 2})
		if err != nil {
			t.Fatal(kind, err)
		}
		least, most := 1000, 0
		for seed := range uint64(3) {
			spec, err := family.Draw(t.Context(), seed)
			if err != nil {
				t.Fatal(kind, err)
			}
			d, _ := exercise.Measure(t.Context(), spec)
			least, most = min(least, d.Size), max(most, d.Size)
		}
		if 3*(most-least) > least {
			t.Errorf("answers of kind %s have sizes from %d to %d", kind, least, most)
		}
	}
}

func TestHandoutsAskTheSameAndHoldNoReference(t *testing.T) {
	l := mustRead(t, frozen(t)+"\nFrom $a to b$.\n")
	source, err := l.Handout(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	copied := mustRead(t, source.Text)
	if copied.ID != l.ID || copied.Title != l.Title || len(copied.Blocks) != len(l.Blocks) || strings.Contains(source.Text, "reference:") || !strings.Contains(source.Text, `From \$a to b$.`) {
		t.Fatalf("the copy is\n%s", source.Text)
	}
	for i, e := range l.Exercises() {
		whole, err := e.Task(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		task, err := copied.Exercises()[i].Task(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if mark, _ := task.Check(t.Context(), whole.Solution().Answer); !mark.Correct || task.Question().Figure != whole.Question().Figure || copied.Exercises()[i].Prompt != e.Prompt {
			t.Errorf("%s has changed: %+v", e.ID, mark)
		}
	}
}

func TestTablesFormulasAndSheetsInAFolder(t *testing.T) {
	l := mustRead(t, "---\nformat: 2\n---\n# T\n```exercise\nid: a\nkind: unifier\nleft: X\nright: a\nprompt: a | b\n  --|--\n  `x` | $y_1$ &lt; \\| z\n```\n")
	sheet := written(t, Sheet{Lessons: []*Lesson{l}})
	if !strings.Contains(sheet, "| a | b |\n|---|---|\n| `x` | $y_{1}$ \\< \\| z |\n") || !isSheet(engine.Source{Text: sheet}) {
		t.Errorf("the sheet is\n%s", sheet)
	}
	if isSheet(engine.Source{Text: "# No header\n### Roads\n```prolog\np.\n```\n"}) {
		t.Error("a lesson that lacks its header is passed over")
	}
}

func FuzzFormat2(f *testing.F) {
	f.Add(final)
	f.Add(strings.NewReplacer("generate: yes", "generate: yes\nstage: 3", "left: f(Y)", "id: b\n  variant:\n  stray", "x^2", `\oops{`).Replace(final))
	f.Fuzz(func(t *testing.T, text string) {
		l, err := Read(engine.Source{Name: "a.md", Text: text})
		if err != nil {
			return
		}
		for _, image := range l.Images() {
			if strings.HasPrefix(image, "/") || strings.HasPrefix(image, "../") {
				t.Errorf("%s is outside the folder", image)
			}
		}
		for _, e := range l.Exercises() {
			for _, v := range e.versions() {
				if v.ID != e.ID || v.Kind != e.Kind || v.Points != e.Points {
					t.Errorf("the variants of %s differ in more than their question", e.ID)
				}
			}
		}
	})
}
