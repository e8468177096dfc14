package export

import (
	"context"
	"encoding/xml"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
	"github.com/lucarne-lp/lucarne/tui/internal/uitest"
)

// open shows a page, in an empty folder, whose .log form is made by write.
func open(t *testing.T, write Writer) *uitest.Driver {
	t.Helper()
	t.Chdir(t.TempDir())
	th := theme.New(false)
	page := func(int) []string { return []string{theme.Good.Render("'<b>' & 日本")} }
	return uitest.New(t, th, NewDesk(th).Pager(t.Context(), "page", "Page", page, Form{Extension: ".log", What: words.New("Saves a log."), Write: write}), 60, 10)
}

// expectOnly checks that the folder has one file, with some content.
func expectOnly(t *testing.T, name, content string) {
	t.Helper()
	files, _ := os.ReadDir(".")
	if got, err := os.ReadFile(name); len(files) != 1 || string(got) != content {
		t.Errorf("the folder has %v, and %s holds %q (%v)", files, name, got, err)
	}
}

func TestEnterSavesUnderTheDefaultName(t *testing.T) {
	d := open(t, nil)
	d.Press("x enter")
	d.Expect("Saved page.txt.")
	expectOnly(t, "page.txt", "'<b>' & 日本\n")
	d.Press("down")
	d.Expect("x export")
}

func TestTabChangesOnlyTheExtension(t *testing.T) {
	d := open(t, nil)
	d.Press("x a . b . T X T tab")
	d.Expect("Export to: a.b.log", "Saves a log.")
	d.Press("tab")
	d.Expect("Export to: a.b.screen.svg")
	d.Press("tab")
	d.Expect("Export to: a.b.txt")
}

func TestAFailedOrStoppedExportKeepsTheOldFile(t *testing.T) {
	wait := false
	d := open(t, func(ctx context.Context, w io.Writer, _ render.Options) error {
		_, err := io.WriteString(w, "half")
		if !wait {
			return errors.New("too large")
		}
		<-ctx.Done()
		return err
	})
	if err := os.WriteFile("a.log", []byte("precious"), 0o644); err != nil {
		t.Fatal(err)
	}
	d.Press("x")
	d.Reply("a.log")
	d.Reply("y")
	d.Expect("Cannot export", "too large", "Export to: a.log")
	wait = true
	d.Press("enter y")
	d.During("enter", func() {
		d.Resize(70, 12)
		d.Expect("Exporting...")
		d.Press("esc")
	})
	d.Expect("nothing was written")
	expectOnly(t, "a.log", "precious")
}

func TestThePictureOfAScreenKeepsTextAndColour(t *testing.T) {
	d := open(t, nil)
	var picture struct {
		Texts []struct {
			Fill  string   `xml:"fill,attr"`
			Cells []string `xml:"tspan"`
		} `xml:"text"`
	}
	if err := xml.Unmarshal([]byte(d.Export(".screen.svg")), &picture); err != nil {
		t.Fatal(err)
	}
	title, line := picture.Texts[0], picture.Texts[1]
	if got := strings.Join(line.Cells, ""); got != "'<b>'&日本" || line.Fill == title.Fill {
		t.Errorf("got %q in %s, under a title in %s", got, line.Fill, title.Fill)
	}
}

func TestAnyInput(t *testing.T) {
	open(t, nil).Monkey(1, 300, "x tab shift+tab up down backspace a .")
}

func TestEveryFormatOfADiagramIsOffered(t *testing.T) {
	offered := []render.Format{"summary"} // which is no picture
	forms := Pictures(words.Message{}, func(_ context.Context, _ io.Writer, f render.Format, _ render.Options) error {
		offered = append(offered, f)
		return nil
	})
	for _, f := range forms {
		if err := f.Write(t.Context(), io.Discard, render.Options{}); err != nil {
			t.Fatal(err)
		}
	}
	for _, f := range render.Formats() {
		if !slices.Contains(offered, f) {
			t.Errorf("no extension stands for %s", f)
		}
	}
}

func TestOptionsReachTheFigure(t *testing.T) {
	t.Chdir(t.TempDir())
	var got render.Notation
	th := theme.New(false)
	forms := Pictures(words.New("Saves a tree."), func(_ context.Context, _ io.Writer, _ render.Format, o render.Options) error {
		got = o.Notation
		return nil
	})
	d := uitest.New(t, th, NewDesk(th).Pager(t.Context(), "page", "Page", func(int) []string { return nil }, forms...), 80, 24)
	d.Press("x a . s v g ctrl+o enter down enter enter up up up enter")
	d.Reply("a/1 ; b/2")
	d.Expect("Pruned branches: whole", "Infinite branches: 3 rounds", `> Hidden predicates: "a/1; b/2"`)
	d.Press("esc")
	d.Expect("Export to: a.svg")
	d.Press("enter")
	if want := (render.Notation{PrunedWhole: true, Unroll: 3, Hide: "a/1\nb/2"}); got != want {
		t.Errorf("the notation is %+v", got)
	}
}
