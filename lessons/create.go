package lessons

import (
	"cmp"
	_ "embed"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/lucarne-lp/lucarne/engine/words"
)

//go:embed template.md
var template string

// Create writes a lesson to start from, and returns the name of its file. It adds
// ".md" to a name without it, puts "lesson.md" in a folder, makes the folders that
// are missing, and never replaces a file.
func Create(name string) (string, error) {
	if info, err := os.Stat(name); name == "" || os.IsPathSeparator(name[len(name)-1]) || err == nil && info.IsDir() {
		name = filepath.Join(name, "lesson.md")
	} else if !strings.EqualFold(filepath.Ext(name), ".md") {
		name += ".md"
	}
	title := []rune(strings.NewReplacer("-", " ", "_", " ").Replace(idOf(name)))
	title[0] = unicode.ToTitle(title[0])
	err := createFile(name, strings.Replace(template, "A new lesson", string(title), 1))
	if errors.Is(err, fs.ErrExist) {
		return "", words.Errorf("%s already exists, and is left as it is; give another name", name)
	} else if e, ok := errors.AsType[*fs.PathError](err); ok {
		return "", words.Errorf("cannot write %s: %s", name, e.Err)
	}
	return name, err
}

func createFile(name, text string) error {
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return err
	}
	f, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = f.WriteString(text)
	if err = cmp.Or(err, f.Close()); err != nil {
		_ = os.Remove(name) // half a lesson is of no use
	}
	return err
}
