//go:build !wasm

package svg

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/render/internal/picturetest"
)

const wantTemp = "LUCARNE_TEST_TMPDIR"

// TestStarted also runs in the processes that start begins.
func TestStarted(t *testing.T) {
	if want := os.Getenv(wantTemp); want != "" && os.TempDir() != want {
		t.Errorf("the temporary folder is %s, want %s", os.TempDir(), want)
	}
	if !strings.Contains(draw(t, picturetest.Chain(2)), "</svg>") {
		t.Error("no SVG")
	}
}

// start runs TestStarted in a new process, since the cache is used before main.
func start(t *testing.T, home, temp string) {
	t.Helper()
	if runtime.GOOS == "windows" || testing.Short() {
		t.Skip("compiles Graphviz in a Unix environment")
	}
	cmd := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestStarted$")
	cmd.Env = []string{"HOME=" + home, "TMPDIR=" + temp, wantTemp + "=" + temp}
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
}

func TestDamagedCacheIsRebuilt(t *testing.T) {
	t.Parallel()
	home, temp := t.TempDir(), t.TempDir()
	start(t, home, temp)
	if shared, _ := os.ReadDir(temp); len(shared) > 0 {
		t.Errorf("the shared temporary folder was used: %v", shared)
	}
	var entry string
	err := filepath.WalkDir(home, func(path string, _ os.DirEntry, err error) error {
		if name, ok := strings.CutSuffix(path, ".crc"); ok {
			entry = name
		}
		return err
	})
	sound, unread := os.ReadFile(entry)
	if err != nil || unread != nil {
		t.Fatal("no sealed entry:", err, unread)
	}
	if err := os.WriteFile(entry, sound[:len(sound)/2], 0o600); err != nil {
		t.Fatal(err)
	}
	start(t, home, temp)
	if rebuilt, _ := os.ReadFile(entry); !bytes.Equal(rebuilt, sound) {
		t.Errorf("the entry has %d bytes, want the first %d again", len(rebuilt), len(sound))
	}
}

func TestStartsWithNowhereToWrite(t *testing.T) {
	t.Parallel()
	// Modes do not stop root, but nobody can write below a file.
	file := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(file, nil, 0o400); err != nil {
		t.Fatal(err)
	}
	start(t, file, file)
}
