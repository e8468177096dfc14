package repl

import (
	"path/filepath"
	"strconv"
	"testing"
)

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
