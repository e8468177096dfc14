package tui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/lessons/progress"
	"github.com/lucarne-lp/lucarne/tui/internal/exercise"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/home"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
	"github.com/lucarne-lp/lucarne/tui/internal/tracer"
	"github.com/lucarne-lp/lucarne/tui/internal/uitest"
	"github.com/lucarne-lp/lucarne/tui/internal/workspace"
)

var short = engine.Options{MaxSteps: 100}

// A floor lies under the screen being tested, and opens it again when it has quit.
type floor struct {
	screen.Base
	open func() screen.Screen
}

func (*floor) Init() tea.Cmd  { return nil }
func (*floor) View() []string { return nil }

func (f *floor) Update(msg tea.Msg) tea.Cmd {
	if _, ok := msg.(tea.KeyPressMsg); ok {
		return f.Push(f.open())
	}
	return nil
}

func drive(t *testing.T, look *theme.Theme, open func() screen.Screen) *uitest.Driver {
	d := uitest.New(t, look, &floor{open: open}, 80, 24)
	d.Press("enter")
	return d
}

func trace(t *testing.T, source engine.Source, query string, ascii bool) *uitest.Driver {
	files, err := workspace.Open(nil, []engine.Source{source})
	if err != nil {
		t.Fatal(err)
	}
	look := theme.New(ascii)
	return drive(t, look, func() screen.Screen {
		return tracer.New(t.Context(), look, tracer.Config{Workspace: files, Query: query, Options: short})
	})
}

func learn(t *testing.T, c home.Config) *uitest.Driver {
	look, store := theme.New(false), progress.OpenFolder(t.TempDir())
	t.Cleanup(func() { store.Close() })
	c.Room = exercise.Room{Theme: look, Desk: export.NewDesk(look), Progress: store.BuiltIn(), Options: short}
	c.Options = short
	return drive(t, look, func() screen.Screen { return home.New(t.Context(), c) })
}

// hostile gives programs with control characters in their names, atoms, comments, errors and output.
func hostile() []engine.Source {
	programs := []engine.Source{
		{Name: "pure@.pl", Text: "% ?- 'p@'(X).\n'p@'('a@').\n'p@'(X) :- 'q@'(X), 'p@'(X). % @\n'q@'('b@').\n"},
		{Name: "impure@.pl", Text: "% ?- dif(X, 'b@'), p(X).\n:- write('@').\np('a@') :- write('@'), assertz('r@'), fail.\np('b@').\np(X) :- 'u@'(X).\n@ wrong(.\n"},
		{Name: "second@.p2", Text: "p(\"a@\") -> outm(\"@\");\np(x) -> dif(x, \"@\") p(x);\n@"},
		{Name: "third@.p3", Text: "p(\"a@\") ->;\np(x) -> p(x), {x # \"@\"};\n@"},
	}
	for i, p := range programs {
		programs[i] = engine.Source{Name: strings.ReplaceAll(p.Name, "@", uitest.Hostile), Text: strings.ReplaceAll(p.Text, "@", uitest.Hostile)}
	}
	return programs
}

// The driver checks every frame, so these tests need only reach the screens.
func TestControlCharactersStayText(t *testing.T) {
	const tour = "right right u q U q right right right end d q m enter enter enter 2 q v end w q q w q t ? q enter q q T right a q enter x esc q q"
	for i, source := range hostile() {
		d := trace(t, source, []string{"", "", "p(x)", "p(x)"}[i], false)
		d.Resize(130, 30)
		d.Expect(`\e[2J`)
		for key := range strings.FieldsSeq(tour) {
			d.Press(key)
			d.Screen()
		}
	}
}

func TestControlCharactersInAFolderStayText(t *testing.T) {
	folder := t.TempDir()
	for _, source := range hostile() {
		if err := os.WriteFile(filepath.Join(folder, source.Name), []byte(source.Text), 0o600); err != nil {
			t.Skip("this system refuses such a name:", err)
		}
	}
	course, _ := lessons.Course()
	d := learn(t, home.Config{Course: course, Folder: folder})
	d.Press("shift+tab")
	d.Expect(`impure\e[5m`)
	d.Press("enter : esc e")
	d.Screen()
}

func TestRandomInputOnPrograms(t *testing.T) {
	sources := append(hostile(), engine.Source{Name: "empty.pl"})
	for _, sample := range lessons.Samples() {
		sources = append(sources, sample.Source)
	}
	for seed, source := range sources {
		t.Run(strings.Replace(source.Name, uitest.Hostile, "", 1), func(t *testing.T) {
			trace(t, source, "", seed%3 == 0).Monkey(uint64(seed), 40, uitest.AnyKey)
		})
	}
}

func TestRandomInputOnTheCourse(t *testing.T) {
	course, err := lessons.Course()
	if err != nil {
		t.Fatal(err)
	}
	for seed, lesson := range append([]*lessons.Lesson{nil}, course...) {
		t.Run("", func(t *testing.T) {
			d := learn(t, home.Config{Course: course, Begin: lesson, Folder: t.TempDir()})
			d.Press("u enter") // into its first exercise
			d.Monkey(uint64(seed), 25, uitest.AnyKey+" tab tab enter")
		})
	}
}
