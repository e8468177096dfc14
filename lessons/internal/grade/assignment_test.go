package grade

import (
	"archive/zip"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/lucarne-lp/lucarne/lessons/internal/exercise"
)

func program(id, reference string, queries ...string) Exercise {
	return Exercise{ID: id, Points: 2, Spec: exercise.Spec{Kind: "program", Format: 2, Fields: map[string][]string{"reference": {reference}, "query": queries}}}
}

const size = "size([], 0).\nsize([_|L], N) :- size(L, M), N is M + 1.\n"

var homework = Assignment{Exercises: []Exercise{
	{ID: "rev", Points: 2, Spec: reverse},
	program("size", size, "size([], N)", "size([a,b,c], N)"),
	{ID: "mgu", Points: 2, Spec: exercise.Spec{Kind: "unifier", Fields: map[string][]string{"left": {"f(X,b)"}, "right": {"f(a,Y)"}}}},
}}

func zipOf(t *testing.T, files map[string]string) string {
	contents := fstest.MapFS{}
	for name, text := range files {
		contents[name] = &fstest.MapFile{Data: []byte(text)}
	}
	var b strings.Builder
	w := zip.NewWriter(&b)
	if w.AddFS(contents) != nil || w.Close() != nil {
		t.Fatal("cannot zip", files)
	}
	return b.String()
}

func TestAnswersAreFoundHoweverTheyAreHandedIn(t *testing.T) {
	const moodle, all = "_assignsubmission_file/", "correct correct correct"
	class := map[string]string{
		"Ada King_101" + moodle + "week.pl": right + size + "% Exercise 3\n% X = a\n% Y = b\n",

		"Bo Li_102" + moodle + "work.zip":                         zipOf(t, map[string]string{"w/rev.pl": right, "w/q2.pl": size, "w/Q3.txt": "{X/a, Y/b}"}),
		"Bo Li_102_assignsubmission_onlinetext/onlinetext.html":   "<p>See attached, thanks!</p>",
		"Cy Fox_103_assignsubmission_onlinetext_/onlinetext.html": "<html><p>Exercise 3: X = a, Y = b</p><p>Exercise size</p><pre>" + size + "</pre>",

		"ngdi_104_7_main.pl": ":- consult(lib).\n" + size, "ngdi_104_8_lib.pl": "rev(L, R) :- reverse(L, R).", "ngdi_104_9_answers.txt": "none",
		"Émile_rev.pl": right, "Émile_q2.pl": size,
		"same helper.pl": "%% Q1\nrev(L, R) :- go(L, [], R).\ngo([], A, A).\ngo([X|L], A, R) :- go(L, [X|A], R).\n" +
			"%% Q2\nsize(L, N) :- go(L, 0, N).\ngo([], N, N).\ngo([_|L], A, N) :- B is A + 1, go(L, B, N).\n",
		"sheet/ex2.pl":    right + size,
		"Student 10/a.pl": right + size + "% X = a, Y = b\n",
		"Student 9/a.pl":  right, "Student 9/b.pl": "rev(L, L).", "Student 9/rest.docx": "PK\x03\x04\x00\x00\x01",
		"Zoé.zip": "not a zip",
	}
	want := []string{
		"Ada King (101): " + all, "Bo Li (102): " + all, "Cy Fox (103): wrong correct correct", "Émile: correct correct empty",
		"ngdi (104): correct correct wrong", "same helper: correct correct empty", "sheet: correct correct empty",
		"Student 9: ambiguous unreadable ambiguous", "Student 10: correct correct ambiguous", "Zoé: unreadable unreadable unreadable",
	}
	download := filepath.Join(t.TempDir(), "class.zip")
	if err := os.WriteFile(download, []byte(zipOf(t, class)), 0o600); err != nil {
		t.Fatal(err)
	}
	r, err := homework.Run(t.Context(), download, options("worker"))
	if err != nil || len(r.Rows) != len(want) {
		t.Fatal(r, err)
	}
	for i, row := range r.Rows {
		got := row.student().String() + ":"
		for _, a := range row.Answers {
			got += " " + a.Status
		}
		if got != want[i] {
			t.Errorf("got %s, want %s\n%+v", got, want[i], row.Answers)
		}
	}
}

func TestOnlyMarkersBeginASection(t *testing.T) {
	o := newOrder(homework.Exercises, Options{}).Outline
	for line, want := range map[string]int{
		"% Exercise 2": 1, "%% ---- question mgu ----": 2, "## Exercice 3 (2 points)": 2, "/* Q1 */": 0, "Q2. none": 1, "**Exercise 1:**": 0, "% ex.2: size": 1,
		"% question 3 uses this too": -1, "q1.": -1, "Q1 = a": -1, "ex2 :- q.": -1, "3": -1, "% Exercise 4": -1, "% Exercise 1.2": -1, "question(1).": -1, "% size": -1,
	} {
		if got := o.split(line).owner[0]; got != want {
			t.Errorf("%q begins section %d, not %d", line, got, want)
		}
	}
}

// BenchmarkClass marks 500 submissions of five programs, each in one file. Of the answers to each, three in
// ten are wrong, unreadable or proved to loop. One submission in ten has a program that is endless without a proof.
func BenchmarkClass(b *testing.B) {
	a := Assignment{Exercises: []Exercise{
		homework.Exercises[0], homework.Exercises[1],
		program("app", "app([], L, L).\napp([X|A], B, [X|C]) :- app(A, B, C).\n", "app([a], [b,c], L)", "app(A, B, [a,b])", "app([a], [], [b])"),
		program("sum", "sum([], 0).\nsum([X|L], S) :- sum(L, T), S is T + X.\n", "sum([], S)", "sum([3,1,4], S)", "sum([2], 3)"),
		program("ins", "ins(X, L, [X|L]).\nins(X, [Y|L], [Y|M]) :- ins(X, L, M).\n", "ins(a, [], L)", "ins(a, [b,c], L)", "ins(X, L, [a,b])"),
	}}
	heads := []string{"rev(A, B)", "size(A, B)", "app(A, B, _)", "sum(A, B)", "ins(A, B, _)"}
	faulty := []struct{ status, text string }{
		{wrong, "%s :- A = B.\n"},
		{wrong, "%s :- A B.\n"},
		{wrong, "%s :- %[1]s.\n"},
		{stepLimit, "%s :- %.3[1]s_on(0, A-B).\n%.3[1]s_on(N, L) :- write(N), M is abs(N)+1, %.3[1]s_on(M, [N|L]).\n"},
	}
	files, want := map[string]string{}, map[string][]string{}
	for i := range 500 {
		name := fmt.Sprint("Student ", i)
		for j, e := range a.Exercises {
			status, text := correct, e.Spec.Field("reference")
			if n := (i + 3*j) % 10; n < 3 || n == 3 && i/10%5 == j {
				status, text = faulty[n].status, fmt.Sprintf(faulty[n].text, heads[j])
			}
			files[fmt.Sprintf("%s_%d_assignsubmission_file/week.pl", name, i)] += text
			want[name] = append(want[name], status)
		}
	}
	dir := folderOf(b, files)
	for b.Loop() {
		r, err := a.Run(b.Context(), dir, options("worker"))
		if err != nil {
			b.Fatal(err)
		}
		for _, row := range r.Rows {
			for j, answer := range row.Answers {
				if answer.Status != want[row.Student][j] {
					b.Fatalf("%s: %+v", row.Student, answer)
				}
			}
		}
	}
}
