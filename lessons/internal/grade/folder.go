package grade

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/lms"
)

var (
	programExtensions = []string{".pl", ".pro", ".prolog", ".p2", ".p3"}
	textExtensions    = []string{".txt", ".md"}
	pageExtensions    = []string{".html", ".htm"}
)

// A folder holds a class's submissions.
type folder struct {
	dir     string
	entries []entry
	skipped []string // the names of what else it holds
	scratch string   // for what is unpacked; "" until it is needed
	words   words.Printer
}

// An entry is a file or subfolder at the top of the folder.
type entry struct {
	path  string // as the system names it
	name  string // as the student did
	isDir bool
}

// A submission is all that one student handed in.
type submission struct {
	lms.Entry // without its File
	entries   []entry
}

// openFolder takes a folder, or a zip file of one. The caller must close it.
func openFolder(ctx context.Context, dir string, o Options) (*folder, error) {
	f := &folder{dir: dir, words: o.Words}
	info, err := os.Stat(dir)
	switch {
	case err == nil && info.Mode().IsRegular() && isZip(dir):
		if f.dir, err = f.unzip(ctx, dir, info.Size(), classBounds); err != nil {
			f.close()
			return nil, errors.Join(ctx.Err(), words.Errorf("cannot unpack %s: %s", dir, err))
		}
	case err == nil && !info.IsDir(): // Opening a pipe would wait for ever.
		return nil, words.Errorf("%s is not a folder or a zip file; give the one that holds the submissions", dir)
	}
	err = f.list(o.Skip)
	if len(f.entries) == 1 && f.entries[0].isDir && f.dir != dir { // A folder that was zipped whole is inside.
		if _, named := lms.ParseEntry(f.entries[0].name); !named {
			f.dir, f.entries = filepath.Join(f.dir, f.entries[0].path), nil
			err = f.list(nil)
		}
	}
	if err != nil {
		f.close()
		return nil, words.Errorf("cannot read the folder %s: %s", dir, cause(err))
	} else if len(f.entries) == 0 {
		f.close()
		return nil, words.Errorf("the folder %s holds no submission", dir)
	}
	return f, nil
}

func (f *folder) list(skip []fs.FileInfo) error {
	files, err := os.ReadDir(f.dir)
	for _, file := range files {
		name := readable(file.Name())
		info, err := os.Lstat(filepath.Join(f.dir, file.Name()))
		if isClutter(name) || err == nil && slices.ContainsFunc(skip, func(other fs.FileInfo) bool { return os.SameFile(info, other) }) {
			f.skipped = append(f.skipped, name)
		} else {
			f.entries = append(f.entries, entry{file.Name(), name, file.IsDir()})
		}
	}
	return err
}

func (f *folder) close() {
	if f.scratch != "" {
		_ = os.RemoveAll(f.scratch) // The system clears what is left.
	}
}

// title is the name of an entry, without an extension that says only that it is an answer.
func (e entry) title() string {
	if !e.isDir && (isZip(e.name) || hasExtension(e.name, programExtensions, textExtensions)) {
		return stem(e.name)
	}
	return e.name
}

// each takes every entry for a submission, and sorts them.
func (f *folder) each() (class []submission) {
	for _, e := range f.entries {
		class = append(class, submission{lms.Entry{Student: lms.Student{Name: e.title()}}, []entry{e}})
	}
	sortByName(class, f.words, func(s submission) lms.Student { return s.Student })
	return class
}

// byStudent puts together the entries that are named after one student.
func (f *folder) byStudent(o outline) (class []submission) {
	index := map[lms.Student]int{}
	for _, e := range f.entries {
		owner, named := lms.ParseEntry(e.name)
		if !named {
			owner.Name = e.title()
			if name, rest, ok := o.cutExercise(owner.Name); ok && !e.isDir {
				owner.Name, owner.File = name, rest+path.Ext(e.name)
			}
		}
		e.name, owner.File = cmp.Or(owner.File, e.name), ""
		if _, seen := index[owner.Student]; !seen {
			index[owner.Student], class = len(class), append(class, submission{Entry: owner})
		}
		s := &class[index[owner.Student]]
		s.entries = append(s.entries, e)
	}
	return class
}

// sortByName sorts as a class list is: Émile before Zoé, and Student 2 before Student 10.
func sortByName[T any](list []T, p words.Printer, student func(T) lms.Student) {
	c := collate.New(language.Make(string(p.Language)), collate.Numeric)
	slices.SortStableFunc(list, func(a, b T) int {
		return cmp.Or(c.CompareString(student(a).Name, student(b).Name), c.CompareString(student(a).ID, student(b).ID))
	})
}

// isClutter reports whether a file is hidden, or one that a system leaves in folders.
func isClutter(name string) bool {
	return strings.HasPrefix(name, ".") || slices.Contains([]string{"__macosx", "thumbs.db", "desktop.ini"}, strings.ToLower(name))
}

// readable returns a file's name as valid text, composed as it would be typed.
func readable(name string) string { return norm.NFC.String(strings.ToValidUTF8(name, "\ufffd")) }

func stem(name string) string { return strings.TrimSuffix(path.Base(name), path.Ext(name)) }

func hasExtension(name string, extensions ...[]string) bool {
	return slices.Contains(slices.Concat(extensions...), strings.ToLower(path.Ext(name)))
}

func isZip(name string) bool { return strings.EqualFold(path.Ext(name), ".zip") }

// cause drops the path from an error, as feedback may go to the student.
func cause(err error) error {
	if worded, ok := err.(*words.Error); ok && len(worded.Unwrap()) > 0 { //nolint:errorlint // One layer at a time.
		return cause(worded.Unwrap()[0])
	} else if inner := errors.Unwrap(err); inner != nil {
		return cause(inner)
	}
	return err
}
