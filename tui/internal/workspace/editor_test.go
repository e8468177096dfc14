package workspace

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestEditorsAreToldToWait(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a b.pl")
	t.Setenv("VISUAL", "")
	t.Setenv("FLAGS", "-x")
	for editor, want := range map[string]string{
		"code":                                "code|--wait|--goto|FILE:7",
		"code -w":                             "code|-w|--goto|FILE:7",
		"/opt/subl -n":                        "/opt/subl|-n|--wait|FILE:7",
		"emacs -nw":                           "emacs|-nw|+7|FILE",
		`"/My Apps/Code.exe" --profile 'a b'`: "/My Apps/Code.exe|--profile|a b|--wait|--goto|FILE:7",
		`/my\ ed $FLAGS`:                      "/my ed|-x|+7|FILE",
	} {
		t.Setenv("EDITOR", editor)
		cmd, err := EditorAt(path, 7)
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.ReplaceAll(strings.Join(cmd.Args, "|"), path, "FILE"); got != want {
			t.Errorf("%s: got %s, want %s", editor, got, want)
		}
	}
}
