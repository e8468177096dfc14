package lessons

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise"
)

func taskNamed(t testing.TB, name string) Task {
	t.Helper()
	lesson, id, inCourse := strings.Cut(name, ":")
	if !inCourse {
		lesson, id = "testdata/homework.md", name
	}
	found, err := Open(lesson)
	if err != nil {
		t.Fatal(err)
	}
	all := found[0].Exercises()
	i := slices.IndexFunc(all, func(e *Exercise) bool { return e.ID == id })
	if i < 0 {
		t.Fatalf("there is no exercise %s", name)
	}
	task, err := all[i].Task(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return task
}

func TestMarks(t *testing.T) { checkMarks(t, "testdata/marks.txt") }

func TestMarksOfTheory(t *testing.T) { checkMarks(t, "testdata/marks-theory.txt") }

func checkMarks(t *testing.T, file string) {
	t.Helper()
	text, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	var task Task
	var r exercise.Result
	for _, at := range regexp.MustCompile(`(?m)^([-=+0~?>]) (.*(?:\n  .*)*)`).FindAllSubmatchIndex(text, -1) {
		sign, answer := text[at[2]], strings.ReplaceAll(string(text[at[4]:at[5]]), "\n  ", "\n")
		ok := true
		switch sign {
		case '=':
			task = taskNamed(t, answer)
		case '>':
			ok = strings.Contains(r.Reason+r.Detail, answer)
		default:
			if r, err = exercise.Mark(t.Context(), task, exercise.Submission{Source: engine.Source{Text: answer}}); err != nil {
				t.Fatal(err)
			}
			ok = r.Correct == (sign == '+') && r.Unreadable == (sign == '?') && r.Correct == (r.Share == 1) &&
				(sign != '0' || r.Share == 0) && (sign != '~' || r.Share > 0)
			t.Logf("%c %.50q: %.2f %s", sign, answer, r.Share, r.Reason)
		}
		if !ok {
			t.Errorf("%s:%d: %c %.60q earns %.2f: %s", file, 1+strings.Count(string(text[:at[0]]), "\n"), sign, answer, r.Share, r.Reason)
		}
	}
}
