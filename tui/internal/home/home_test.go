package home

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/lessons/progress"
	"github.com/lucarne-lp/lucarne/tui/internal/exercise"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
	"github.com/lucarne-lp/lucarne/tui/internal/uitest"
)

func config(t *testing.T) Config {
	course, err := lessons.ReadDir("testdata/course")
	if err != nil {
		t.Fatal(err)
	}
	th, store := theme.New(false), progress.OpenFolder(t.TempDir())
	t.Cleanup(func() { store.Close() })
	return Config{Room: exercise.Room{Theme: th, Desk: export.NewDesk(th), Progress: store.BuiltIn()}, Course: course, Folder: t.TempDir()}
}

func drive(t *testing.T, c Config) *uitest.Driver {
	return uitest.New(t, c.Room.Theme, New(t.Context(), c), 80, 24)
}

func write(t *testing.T, folder, name, text string) {
	if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestFirstProofAndBack(t *testing.T) {
	d := drive(t, config(t))
	d.Golden("newcomer")
	d.Press("enter")
	d.Expect("Press → for each step", "q close")
	d.Press("right right")
	d.Expect("Who = ben")
	d.Press("q")
	d.Expect("▶ Start with lesson 1: Pets")
	if d.Press("q"); !d.Quit {
		t.Error("q did not quit")
	}
}

func TestContinue(t *testing.T) {
	c := config(t)
	done := c.Room.Progress
	done.Visit("pets")
	done.Attempt("pets", "one").Solve("success success")
	done.Attempt("pets", "two").Draft("loop")
	d := drive(t, c)
	d.Expect("▶ Continue with lesson 1", "1/2")
	d.Resize(140, 20)
	d.Golden("begun")
	done.Attempt("pets", "two").Solve("failure failure")
	d.Expect("Continue with lesson 2", "✓  1  Pets", "solved 2 of 2")
	done.Visit("reading")
	d.Expect("All done")
	d.Press("home c")
	d.Reject("[Course]")
	d.Expect("Further reading")
}

func TestBeginningAtALessonReturnsHome(t *testing.T) {
	c := config(t)
	c.Title, c.Begin = "week1", c.Course[1]
	d := drive(t, c)
	d.Reject("[Course]")
	d.Press("q")
	d.Expect("[Course]", "week1")
	d.Reject("first proof")
}

func TestExamples(t *testing.T) {
	d := drive(t, config(t))
	d.Click("Examples")
	d.Golden("examples")
	for _, s := range lessons.Samples() {
		d.Press("enter")
		d.Expect("Program "+s.Source.Name, "event 0")
		d.Press("q down")
	}
	d.Press("home w")
	d.Expect("Wrote family.pl")
	d.Press("w")
	d.Expect("Cannot write family.pl")
	d.Press("tab enter n")
	d.Expect("Who = ben")
}

func TestFiles(t *testing.T) {
	c := config(t)
	d := drive(t, c)
	d.Press("left enter")
	d.Expect("There is no program here")
	write(t, c.Folder, "rain.pl", "wet.\n% \x1b[2J\n% ?- wet.\n")
	write(t, c.Folder, "TP2.PRO", "")
	write(t, c.Folder, "notes.txt", "")
	write(t, c.Folder, ".hidden.pl", "")
	d.Press("left right down")
	d.Resize(120, 10)
	d.Golden("files")
	d.Resize(80, 24)
	d.Press("enter")
	d.Expect("?- wet.")
	d.Press("q")
	if err := os.RemoveAll(c.Folder); err != nil {
		t.Fatal(err)
	}
	d.Press("enter")
	d.Expect("[This folder]", "cannot read")
	d.Press("left right")
	d.Expect("This folder cannot be read")
}

func TestListingCanBeGivenUp(t *testing.T) {
	const files = 1001
	folder := t.TempDir()
	for i := range files {
		write(t, folder, fmt.Sprint(i, ".pl"), "")
	}
	stopped, stop := context.WithCancel(t.Context())
	stop()
	if all, some := list(t.Context(), folder), list(stopped, folder); len(all.names) != files || all.partial || !some.partial {
		t.Errorf("%s %s", all.advice(), some.advice())
	}
}

func TestNotices(t *testing.T) {
	c := config(t)
	c.Room.Progress = progress.OpenFolder("").BuiltIn()
	c.Fault = errors.New(strings.Repeat("a.md:1:1: no title\n", 9) + "z.md:1:1: no title")
	d := drive(t, c)
	d.Golden("notices")
	d.Press("? space space")
	d.Expect("z.md")
}

func TestAnyInputAtAnySize(t *testing.T) {
	drive(t, config(t)).Monkey(1, 300, "up down tab left pgdown end home")
}
