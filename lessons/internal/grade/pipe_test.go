//go:build linux || darwin

package grade

import (
	"path/filepath"
	"syscall"
	"testing"
)

func TestPipesAreNotOpened(t *testing.T) {
	dir := folderOf(t, map[string]string{"ada.pl": right, "bo/.keep": ""})
	for _, name := range []string{"pipe.pl", "bo/p.pl"} {
		if err := syscall.Mkfifo(filepath.Join(dir, name), 0o644); err != nil {
			t.Skip("needs named pipes")
		}
	}
	wantStatuses(t, dir, options("worker"), map[string]string{"ada": correct, "bo": unreadable, "pipe": unreadable})
}
