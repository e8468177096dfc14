package progress

import (
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"
)

// Property tests draw the same cases on every run, unless -rapid.seed is given.
func init() {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		_ = seed.Set("1")
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// open returns a copy of the program on a data folder.
func open(t *testing.T, folder string) *Store {
	s := OpenFolder(folder)
	t.Cleanup(func() { s.Close() })
	return s
}

func matching(t *testing.T, folder, pattern string) []string {
	paths, err := filepath.Glob(filepath.Join(folder, "progress", pattern))
	must(t, err)
	return paths
}

func texts(a *Attempt) []string { return append([]string{a.Text()}, a.Others()...) }

// The files of testdata/version1 must never be rewritten.
func TestVersion1OpensWhole(t *testing.T) {
	folder := t.TempDir()
	must(t, os.CopyFS(folder, os.DirFS("testdata/version1")))
	for range 2 { // as found, and as saved again
		s := open(t, folder)
		c, week := s.BuiltIn(), s.InFolder("week1", []string{"Pets"})
		got := fmt.Sprintf("%q %v %v %q %+v %+v %q %q", s.Notice(), c.Visited("facts"), c.Visited("cut"), c.Last(),
			c.Status("facts", "first"), c.Status("lists", "join"), texts(c.Attempt("lists", "join")), texts(week.Attempt("facts", "first")))
		want := `"" true false "lists" {Solved:true Started:true Revealed:false Hints:0} {Solved:false Started:true Revealed:true Hints:2} ` +
			`["join([], L, L).\n% é←" "join(X"] ["X = tom" "X=tom"]`
		if got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
		c.Visit("lists")
	}
}

func TestTwoCopiesOnOneExercise(t *testing.T) {
	folder := t.TempDir()
	first := open(t, folder)
	first.BuiltIn().Attempt("l", "e").Draft("begun")
	first.Close()
	one, two := open(t, folder).BuiltIn(), open(t, folder).BuiltIn()
	a, b := one.Attempt("l", "e"), two.Attempt("l", "e")
	a.Solve("right")
	a.Draft("tinkering")
	b.Draft("wrong")
	one.Close()
	two.Close()
	later := open(t, folder).BuiltIn()
	got := slices.Sorted(slices.Values(texts(later.Attempt("l", "e"))))
	if !later.Status("l", "e").Solved || !slices.Equal(got, []string{"right", "tinkering", "wrong"}) {
		t.Errorf("%+v with %q", later.Status("l", "e"), got)
	}
}

// The last text of an attempt stays, unless another attempt began from it and went on.
func TestNoInterleavingLosesAText(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		folder := t.TempDir()
		copies := []*Course{open(t, folder).BuiltIn(), open(t, folder).BuiltIn()}
		attempts := []*Attempt{copies[0].Attempt("l", "e"), copies[1].Attempt("l", "e")}
		kept := map[string]bool{}
		for step := range rapid.IntRange(1, 12).Draw(r, "steps") {
			switch i := rapid.IntRange(0, 1).Draw(r, "copy"); rapid.SampledFrom([]string{"type", "save", "reopen"}).Draw(r, "action") {
			case "type":
				delete(kept, attempts[i].Text())
				attempts[i].Draft(fmt.Sprint(step))
				kept[attempts[i].Text()] = true
			case "save":
				copies[i].Close()
			case "reopen":
				attempts[i] = copies[i].Attempt("l", "e")
			}
		}
		copies[0].Close()
		copies[1].Close()
		got := texts(open(t, folder).BuiltIn().Attempt("l", "e"))
		for text := range kept {
			if !slices.Contains(got, text) {
				r.Fatalf("%q is not in %q", text, got)
			}
		}
	})
}

func TestCopiesSavingAtOnce(t *testing.T) {
	const copies, each = 6, 10
	folder := t.TempDir()
	var all sync.WaitGroup
	for i := range copies {
		c := open(t, folder).BuiltIn()
		all.Go(func() {
			for j := range each {
				c.Attempt("l", fmt.Sprint(j)).Solve(fmt.Sprint(i))
			}
		})
	}
	all.Wait()
	c := open(t, folder).BuiltIn()
	for j := range each {
		if got := texts(c.Attempt("l", fmt.Sprint(j))); len(got) != copies {
			t.Errorf("exercise %d has %q", j, got)
		}
	}
	if c.Visit("l"); len(matching(t, folder, "*")) != 2 || !c.Notice().IsZero() {
		t.Errorf("%q are left; %s", matching(t, folder, "*"), c.Notice())
	}
}

func TestUnreadableFilesAreKept(t *testing.T) {
	for content, told := range map[string]string{
		"":                                    "damaged",
		`{"version": 1, "courses": {"bui`:     "damaged",
		`{"version": 1, "courses": 3}`:        "damaged",
		`{"version": 1, "cour5es": {}}`:       "damaged",
		`{"version": 1} and more`:             "damaged",
		`{"version": 2, "courses": ["else"]}`: "newer Lucarne",
	} {
		folder := t.TempDir()
		before := open(t, folder).BuiltIn()
		before.Attempt("l", "e").Solve("right")
		before.Visit("l")
		newest := slices.Max(matching(t, folder, "*"))
		must(t, os.WriteFile(newest, []byte(content), 0o600))

		c := open(t, folder).BuiltIn()
		c.Visit("m")
		c.Visit("n")
		if told == "damaged" {
			newest = strings.Join(matching(t, folder, "*.damaged"), "")
		}
		if kept, err := os.ReadFile(newest); err != nil || string(kept) != content {
			t.Errorf("%q became %q (%v)", content, kept, err)
		}
		if notice := c.Notice().String(); !strings.Contains(notice, told) || !strings.Contains(notice, newest) {
			t.Errorf("for %q the user is told %q", content, notice)
		}
		if after := open(t, folder).BuiltIn(); !after.Status("l", "e").Solved || after.Last() != "n" {
			t.Errorf("%q cost more than the last change", content)
		}
	}
}

func TestWithNowhereToSave(t *testing.T) {
	blocked := filepath.Join(t.TempDir(), "data")
	must(t, os.WriteFile(blocked, nil, 0o600))
	var c *Course
	for _, folder := range []string{"", blocked} {
		c = open(t, folder).BuiltIn()
		if !strings.Contains(c.Warning().String(), "not being saved") {
			t.Errorf("in %q the warning is %q", folder, c.Warning())
		}
		if c.Attempt("l", "e").Solve("right"); !c.Status("l", "e").Solved || c.Close() {
			t.Errorf("in %q the work is not kept in memory alone", folder)
		}
	}
	must(t, os.Remove(blocked))
	if !c.Close() || !c.Warning().IsZero() || !open(t, blocked).BuiltIn().Status("l", "e").Solved {
		t.Error("the work is not saved once it can be")
	}
}

func TestCoursesAreApartAndMayMove(t *testing.T) {
	data, root, titles := t.TempDir(), t.TempDir(), []string{"Facts", "Rules", "Cut"}
	solved := func(name string, titles []string) bool {
		must(t, os.MkdirAll(filepath.Join(root, name), 0o700))
		s := OpenFolder(data)
		defer s.Close()
		return s.InFolder(filepath.Join(root, name), titles).Status("l", "e").Solved
	}
	solved("a", titles)
	s := open(t, data)
	s.InFolder(filepath.Join(root, "a"), titles).Attempt("l", "e").Solve("right")
	if s.BuiltIn().Status("l", "e").Solved || solved("copy", titles) || !solved("a", titles) {
		t.Fatal("courses share their progress")
	}
	must(t, os.RemoveAll(filepath.Join(root, "copy")))
	must(t, os.Rename(filepath.Join(root, "a"), filepath.Join(root, "moved")))
	if solved("other", []string{"Facts", "Grammars", "Trees"}) {
		t.Error("another course took the progress")
	}
	if !solved("moved", append(titles, "Negation")) {
		t.Error("moving lost the progress")
	}
	if solved("a", titles) || !solved("moved", titles) {
		t.Error("a new course in the old place took the progress")
	}
}

func TestFolder(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the paths are Unix ones")
	}
	for _, c := range []struct {
		system string
		env    map[string]string
		want   string
	}{
		{"linux", map[string]string{"HOME": "/h", "XDG_DATA_HOME": "relative"}, "/h/.local/share/lucarne"},
		{"linux", map[string]string{"HOME": "/h", "XDG_DATA_HOME": "/x"}, "/x/lucarne"},
		{"linux", map[string]string{"XDG_DATA_HOME": "/x", "LUCARNE_DATA": "/own"}, "/own"},
		{"linux", nil, ""},
		{"darwin", map[string]string{"HOME": "/h"}, "/h/Library/Application Support/lucarne"},
		{"windows", map[string]string{"AppData": "/roaming"}, "/roaming/lucarne"},
	} {
		if got := folderOn(c.system, func(name string) string { return c.env[name] }); got != c.want {
			t.Errorf("%s with %v: %q, want %q", c.system, c.env, got, c.want)
		}
	}
}

// items is a storage like a browser's.
type items map[string][]byte

func (s items) Names() ([]string, error)             { return slices.Collect(maps.Keys(s)), nil }
func (s items) Write(name string, data []byte) error { s[name] = data; return nil }
func (s items) Remove(name string) error             { delete(s, name); return nil }
func (s items) Where(name string) string             { return name }

func (s items) Read(name string) ([]byte, error) {
	if data, ok := s[name]; ok {
		return data, nil
	}
	return nil, fs.ErrNotExist
}

func TestAnotherStorage(t *testing.T) {
	kept := items{"old.json": []byte("{")}
	first := Open(kept)
	for _, id := range []string{"a", "b", "c"} {
		first.Named("site").Attempt("l", id).Solve("right")
	}
	later := Open(kept)
	if !later.Named("site").Status("l", "a").Solved || later.BuiltIn().Status("l", "a").Solved {
		t.Error("the progress is lost, or is in another course")
	}
	if len(kept) != 3 || !strings.Contains(first.Notice().String(), ".damaged") {
		t.Errorf("%d items are left; %s", len(kept), first.Notice())
	}
}
