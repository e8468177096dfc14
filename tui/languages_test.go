package tui

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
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

// The names in these texts are single letters, so that a longer word on a screen is Lucarne's.
const (
	pureText   = "e(a).\ne(b).\np(X) :- e(X), q(X).\nq(b).\nq(a) :- q(a).\n"
	impureText = "e(a).\ne(b).\np(X) :- ( e(X) -> \\+ e(c) ; e(X) ), e(Y), !, Y is Z.\n"
	lessonText = "---\nformat: 2\n---\n# L\n\n```prolog\ne(a).\ne(b).\n```\n\n```exercise\nid: a\nkind: answers\nquery: e(X)\n```\n"
)

// tour visits the screens in a language at 80x24, and returns what each key shows.
func tour(t *testing.T, language words.Language) (shown []string) {
	look := theme.New(false)
	look.Words.Language = language
	visit := func(d *uitest.Driver, keys string) {
		shown = append(shown, d.Screen())
		for key := range strings.FieldsSeq(keys) {
			d.Press(key)
			shown = append(shown, d.Screen())
		}
	}
	for _, c := range [][2]string{
		{pureText, "right u q right right right right end V V w q m enter enter q v end w q ? q q t ? q q T right a q enter q q E q D ? q q R q ? pgdown pgdown q x ctrl+o esc esc : esc"},
		{impureText, "right right right right right right right right right right right end w q d q"},
	} {
		files, err := workspace.Open(nil, []engine.Source{{Name: "p.pl", Text: c[0]}})
		if err != nil {
			t.Fatal(err)
		}
		visit(drive(t, look, func() screen.Screen {
			return tracer.New(t.Context(), look, tracer.Config{Workspace: files, Query: "p(X)", Options: short})
		}), c[1])
	}
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "l.md"), []byte(lessonText), 0o600); err != nil {
		t.Fatal(err)
	}
	course, err := lessons.Open(folder)
	if err != nil {
		t.Fatal(err)
	}
	store := progress.OpenFolder(t.TempDir())
	defer store.Close()
	room := exercise.Room{Theme: look, Desk: export.NewDesk(look), Progress: store.BuiltIn(), Options: short}
	visit(drive(t, look, func() screen.Screen {
		return home.New(t.Context(), home.Config{Course: course, Folder: folder, Room: room, Options: short})
	}), "? q down enter ? q u enter a enter enter tab ? q esc q tab")
	return shown
}

var (
	letters = regexp.MustCompile(`\pL+`)
	// unchanging matches what is the same in every language: Prolog, keys, files, and what is typed to choose an option.
	unchanging = regexp.MustCompile(`\w+_error|(error|warning): |\[[a-z-]+\]|\w*\.[a-z]{2,6}\b|\w+_tests\(.*|test\(.*|\] textbook.*|` +
		`\b(true|false|Ctrl|Tab|Lucarne|SSP|FFP)\b`)
)

func TestNoScreenBypassesTheCatalogue(t *testing.T) {
	for _, shown := range tour(t, words.Pseudo) {
		left := slices.DeleteFunc(letters.FindAllString(unchanging.ReplaceAllString(shown, " "), -1), func(word string) bool {
			return len(word) < 3 || len(word) != len([]rune(word))
		})
		if len(left) > 0 {
			t.Errorf("%q bypass the catalogue in:\n%s", left, shown)
		}
	}
}

// The driver checks the size of each screen, so what is left to check is that no more of it is cut short.
func TestTranslatedScreensFit(t *testing.T) {
	english := tour(t, words.English)
	for _, language := range words.Languages()[1:] {
		for i, shown := range tour(t, language) {
			if strings.Count(shown, "…") > strings.Count(english[i], "…") {
				t.Errorf("text is cut short in:\n%sbut not in:\n%s", shown, english[i])
			}
		}
	}
}
