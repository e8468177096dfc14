//go:build unix

package gvcache

import (
	"os"
	"testing"
)

func TestMain(m *testing.M) {
	Finish()
	m.Run()
}

func TestWithoutAHomeOnlyAPrivateFolderServes(t *testing.T) {
	t.Setenv("TMPDIR", t.TempDir())
	t.Setenv("HOME", "")
	t.Setenv("XDG_CACHE_HOME", "")
	dir := choose()
	if dir == "" {
		t.Fatal("no folder was made")
	}
	if err := os.Chmod(dir, 0o777); err != nil {
		t.Fatal(err)
	}
	if got := choose(); got != "" {
		t.Errorf("chose %s, which anyone can write", got)
	}
}
