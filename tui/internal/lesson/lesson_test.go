package lesson

import (
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/lessons/progress"
	"github.com/lucarne-lp/lucarne/tui/internal/exercise"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
	"github.com/lucarne-lp/lucarne/tui/internal/uitest"
)

var sample = `
A *goal* such as ` + "`p`" + ` may loop.
~~~prolog
p :- p, q.
q :- fail.
~~~
~~~query fair
p
~~~
` + strings.Repeat("Filler.\n\n", 12) + `The middle.

` + strings.Repeat("Filler.\n\n", 12) + `~~~exercise
id: both
kind: verdicts
prompt: Think **first**.
query: p
~~~
`

func open(t *testing.T) *uitest.Driver {
	t.Helper()
	var course []*lessons.Lesson
	for _, title := range []string{"Loops", "More"} {
		l, err := lessons.Read(engine.Source{Name: title + ".md", Text: "---\nformat: 1\n---\n# " + title + sample})
		if err != nil {
			t.Fatal(err)
		}
		course = append(course, l)
	}
	th, store := theme.New(false), progress.OpenFolder(t.TempDir())
	t.Cleanup(func() { store.Close() })
	room := exercise.Room{Theme: th, Desk: export.NewDesk(th), Progress: store.BuiltIn()}
	return uitest.New(t, th, New(t.Context(), room, course, 0), 80, 24)
}

func TestExampleComesBackToItsPlace(t *testing.T) {
	d := open(t)
	d.Golden("start")
	for _, back := range []string{"esc", "q"} {
		d.Press("enter")
		d.Expect("fair", "step")
		d.Press(back)
		d.Golden("start")
	}
	d.ExpectExport(".txt", "Think first.")
}

func TestSolveAndGoOn(t *testing.T) {
	d := open(t)
	d.Press("tab enter")
	d.Reply("loop failure")
	d.Press("enter tab")
	d.Golden("solved")
	d.Press("enter")
	d.Expect("Lesson 2 of 2", "0 of 1 solved")
	d.Press("end enter")
	if !d.Quit {
		t.Error("the last lesson's end should leave it")
	}
}

func TestBegunLessonReopensAtItsExercise(t *testing.T) {
	d := open(t)
	d.Press("tab right")
	d.Reply("loop")
	d.Press("esc ] [")
	d.Expect("▶ ○ Exercise 1")
}

func TestArrowsSkipNoText(t *testing.T) {
	d, seen := open(t), ""
	for range 40 {
		d.Press("down")
		seen += d.Screen()
	}
	if !strings.Contains(seen, "The middle.") {
		t.Error("a paragraph was never shown")
	}
	d.Expect("▶ Next lesson")
}

func TestAnyKeysAtAnySize(t *testing.T) {
	open(t).Monkey(1, 400, "down up tab shift+tab space pgup home end enter u ] [ ctrl+t q")
}
