package repl

import (
	"path/filepath"
	"slices"
	"strconv"
	"testing"
)

func TestComplete(t *testing.T) {
	names := []string{"flood", "flows", "reaches", "écluse"}
	for _, c := range []struct {
		before, after, head string
		want                []string
	}{
		{"flo", "", "", []string{"flood", "flows"}},
		{"X = 'é', éc", "(X).", "X = 'é', ", []string{"écluse"}},
		{"over_flo", "", "", nil},
		{"flows(", "", "flows(", nil},
	} {
		head, got, tail := complete(names, c.before+c.after, len([]rune(c.before)))
		if head != c.head || tail != c.after || !slices.Equal(got, c.want) {
			t.Errorf("after %q: %q, %q, %q", c.before, head, got, tail)
		}
	}
}

func TestHistoryKeepsTheLatest(t *testing.T) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	for i := range 2*historySize + 1 {
		userHistory().add(strconv.Itoa(i))
	}
	for range 2 { // the first reading shortens the file
		if got := userHistory().read(); len(got) != historySize || got[historySize-1] != strconv.Itoa(2*historySize) {
			t.Fatalf("%d queries, ending in %q", len(got), got[max(0, len(got)-1):])
		}
	}
}

func TestUnwritableHistoryIsEmpty(t *testing.T) {
	file := history(filepath.Join(t.TempDir(), "file"))
	file.add("true.")
	under := history(filepath.Join(string(file), "history"))
	if under.add("true."); len(under.read()) > 0 {
		t.Error("a history under a file holds a query")
	}
}
