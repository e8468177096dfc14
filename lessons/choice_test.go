package lessons

import (
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

const teachersWord = "---\nformat: 2\n---\n# Quiz\n" +
	"```exercise\nid: pick\nkind: choice\nprompt: Pick.\noption: one\noption: `two`\nanswer: b\n```\n" +
	"```exercise\nid: say\nkind: open\nprompt: Why?\nanswer: Because of the cut.\n```\n"

func TestStudentsCopyLeavesTheTeachersWordForReview(t *testing.T) {
	lesson, err := Read(engine.Source{Name: "quiz.md", Text: teachersWord})
	if err != nil {
		t.Fatal(err)
	}
	handout, err := lesson.Handout(t.Context())
	if err != nil || strings.Contains(handout.Text, "answer: b") || strings.Contains(handout.Text, "Because") {
		t.Fatalf("the students' copy is %q, %v", handout.Text, err)
	}
	copied, err := Read(handout)
	if err != nil {
		t.Fatal(err)
	}
	mustVerify(t, lesson, copied)
	if got, want := copied.Exercises()[0].Prompt, "Pick.\n\n**(a)** one\n\n**(b)** `two`"; got != want {
		t.Errorf("the prompt is %q, want %q", got, want)
	}
	for _, e := range append(copied.Exercises(), lesson.Exercises()[1]) {
		task, err := e.Task(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if f, _ := task.Check(t.Context(), "b"); f.Correct || !f.Review {
			t.Errorf("%s is marked: %s", e.ID, f.Reason)
		}
	}
}
