package grade

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/lucarne-lp/lucarne/engine/words"
)

var (
	programExtensions = []string{".pl", ".pro", ".prolog", ".p2", ".p3"}
	textExtensions    = []string{".txt", ".md"}
)

// An entry is a file or subfolder that is one student's submission.
type entry struct {
	file string // as the system names it
	name string // as the report does
	key  string // for sorting
}

// list returns the submissions in dir, sorted by name, and the names of what else it holds.
func list(dir string, skip []fs.FileInfo) (entries []entry, skipped []string, err error) {
	// Opening a pipe would wait for ever.
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, nil, words.Errorf("%s is not a folder; give the folder that holds the submissions, unpacked", dir)
	}
	files, err := os.ReadDir(dir)
	if err != nil {
		return nil, nil, words.Errorf("cannot read the folder %s: %s", dir, cause(err))
	}
	for _, f := range files {
		name := readable(f.Name())
		info, err := os.Lstat(filepath.Join(dir, f.Name()))
		if isClutter(name) || err == nil && slices.ContainsFunc(skip, func(other fs.FileInfo) bool { return os.SameFile(info, other) }) {
			skipped = append(skipped, name)
			continue
		}
		if !f.IsDir() && (hasExtension(name, programExtensions) || hasExtension(name, textExtensions)) {
			name = stem(name)
		}
		entries = append(entries, entry{file: f.Name(), name: name, key: sortKey(name)})
	}
	if len(entries) == 0 {
		return nil, nil, words.Errorf("the folder %s holds no submission", dir)
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(a.key, b.key) })
	return entries, skipped, nil
}

// isClutter reports whether a file is hidden, or one that a system leaves in folders.
func isClutter(name string) bool {
	return strings.HasPrefix(name, ".") || slices.Contains([]string{"__macosx", "thumbs.db", "desktop.ini"}, strings.ToLower(name))
}

// readable returns a file's name as valid text, composed as it would be typed.
func readable(name string) string { return norm.NFC.String(strings.ToValidUTF8(name, "\ufffd")) }

// sortKey drops case and accents, so that Émile comes before Zoé.
func sortKey(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(name))
}

func stem(name string) string { return strings.TrimSuffix(path.Base(name), path.Ext(name)) }

func hasExtension(name string, extensions []string) bool {
	return slices.Contains(extensions, strings.ToLower(path.Ext(name)))
}

// cause drops the path from an error, as feedback may go to the student.
func cause(err error) error {
	if worded, ok := err.(*words.Error); ok && len(worded.Unwrap()) > 0 { //nolint:errorlint // One layer at a time.
		return cause(worded.Unwrap()[0])
	} else if inner := errors.Unwrap(err); inner != nil {
		return cause(inner)
	}
	return err
}
