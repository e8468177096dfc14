//go:build unix

package render_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/render"
)

func writeNew(w io.Writer) error {
	_, err := io.WriteString(w, "new")
	return err
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
	}
}

func TestFailedWriteLeavesTheOldFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "tree.svg")
	must(t, os.WriteFile(path, []byte("old"), 0o600))
	broken := errors.New("broken")
	err := render.WriteFile(path, func(w io.Writer) error {
		_, _ = w.Write(make([]byte, 1<<16))
		return broken
	})
	if files, _ := os.ReadDir(dir); !errors.Is(err, broken) || len(files) != 1 {
		t.Errorf("got %v and the files %v", err, files)
	}
	wantContent(t, path, "old")
}

func TestWriteKeepsLinksAndModes(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("target", []byte("old"), 0o600))
	must(t, os.Mkdir("sub", 0o700))
	must(t, os.Symlink("../target", "sub/link"))
	must(t, os.Symlink("absent", "dangling"))
	must(t, render.WriteFile("sub/link", writeNew))
	must(t, render.WriteFile("dangling", writeNew))
	wantContent(t, "target", "new")
	wantContent(t, "absent", "new")
	if info, err := os.Stat("target"); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the mode changed: %v, %v", info, err)
	}
}

// This is the case of -o /dev/stdout when the shell has redirected it to a file.
func TestWriteToAnOpenDescriptor(t *testing.T) {
	f, err := os.Create(filepath.Join(t.TempDir(), "log"))
	must(t, err)
	_, err = f.WriteString("old ")
	must(t, err)
	must(t, render.WriteFile(fmt.Sprint("/dev/fd/", f.Fd()), writeNew))
	must(t, f.Close())
	wantContent(t, f.Name(), "old new")
	must(t, render.WriteFile(os.DevNull, writeNew))
}

func TestWriteErrorsNameThePath(t *testing.T) {
	dir := t.TempDir()
	for _, path := range []string{dir, filepath.Join(dir, "no", "tree.svg")} {
		if err := render.WriteFile(path, writeNew); err == nil || !strings.HasPrefix(err.Error(), "cannot write "+path+": ") {
			t.Errorf("%s: %v", path, err)
		}
	}
}
