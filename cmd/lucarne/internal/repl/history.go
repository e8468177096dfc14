package repl

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// historySize is how many queries are recalled. The file may grow to twice that.
const historySize = 1000

// A history is the path of a file of queries, one to a line, which sessions
// may share. It is a convenience: one that cannot be read or written is empty.
type history string

func userHistory() history {
	folder := os.Getenv("XDG_STATE_HOME")
	if !filepath.IsAbs(folder) {
		folder = "" // The XDG specification has a relative path ignored.
	}
	if folder == "" && runtime.GOOS == "windows" {
		folder = os.Getenv("LocalAppData")
	} else if home, err := os.UserHomeDir(); folder == "" && err == nil {
		folder = filepath.Join(home, ".local", "state")
	}
	if !filepath.IsAbs(folder) {
		return ""
	}
	return history(filepath.Join(folder, "lucarne", "history"))
}

// read returns the latest queries, oldest first, and shortens a file that has grown long.
func (h history) read() []string {
	data, err := os.ReadFile(string(h))
	if err != nil {
		return nil
	}
	all := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' })
	latest := all[max(0, len(all)-historySize):]
	if len(all) > 2*historySize {
		_ = os.WriteFile(string(h), []byte(strings.Join(latest, "\n")+"\n"), 0o600)
	}
	return latest
}

func (h history) add(query string) {
	if os.MkdirAll(filepath.Dir(string(h)), 0o700) != nil {
		return
	}
	if f, err := os.OpenFile(string(h), os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600); err == nil {
		_, _ = f.WriteString(query + "\n")
		_ = f.Close()
	}
}
