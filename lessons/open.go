package lessons

import (
	"cmp"
	"embed"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

//go:embed course/*.md course/*/*.po
var courseFiles embed.FS

var course = sync.OnceValues(func() ([]*Lesson, error) {
	all, err := readFS(courseFiles, "course")
	for _, l := range all {
		l.english = l
	}
	return all, err
})

// Course returns the lessons of the built-in course, in order and in English. They are shared:
// the caller must not change them.
func Course() ([]*Lesson, error) {
	all, err := course()
	return slices.Clone(all), err
}

// Open returns the lessons that a command's argument names: the course for "", those
// of a folder, that of a file, or the course's lesson with that id or number (from 1).
// As with [ReadDir], some lessons may come with an error.
func Open(name string) ([]*Lesson, error) {
	if name == "" {
		return Course()
	}
	all, _ := course() // The course is checked by the tests, and must not stand in the way of a file.
	number, _ := strconv.Atoi(name)
	var builtIn []*Lesson
	for i, l := range all {
		if l.ID == name || i+1 == number {
			builtIn = []*Lesson{l}
		}
	}
	info, err := os.Stat(name)
	switch {
	case err == nil && info.IsDir():
		// A student's folder "lists" of programs does not hide the lesson "lists".
		if own, err := ReadDir(name); builtIn == nil || !errors.Is(err, noLesson(name)) {
			return own, err
		}
	case builtIn == nil && errors.Is(err, fs.ErrNotExist):
		return nil, words.Errorf(`%s is not a file, a folder or a lesson of the course; "lucarne lessons list" shows the course`, name)
	case builtIn == nil || err == nil:
		return readAll([]string{name}, engine.ReadFile)
	}
	return builtIn, nil
}

// A noLesson is the error of a folder that holds none.
type noLesson string

func (dir noLesson) Error() string { return dir.Words().String() }

func (dir noLesson) Words() words.Message {
	return words.New(`%s holds no lesson: a lesson is a file NAME.md, and "lucarne lessons new" starts one`, string(dir))
}

// ReadDir reads the files *.md of a folder, apart from a README, a sheet, and those whose names
// begin with "." or "_". They are in the order of the numbers that begin their
// names, then of their names. It returns those that it could read, and joins
// the errors of the others.
func ReadDir(dir string) ([]*Lesson, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	return readFolder(dir, entries, func(name string) string { return filepath.Join(dir, name) }, os.Stat, engine.ReadFile)
}

// readFS is [ReadDir] for a folder of a file system.
func readFS(fsys fs.FS, dir string) ([]*Lesson, error) {
	entries, err := fs.ReadDir(fsys, dir)
	if err != nil {
		return nil, err
	}
	return readFolder(dir, entries, func(name string) string { return path.Join(dir, name) },
		func(file string) (fs.FileInfo, error) { return fs.Stat(fsys, file) },
		func(file string) (engine.Source, error) {
			f, err := fsys.Open(file)
			if err != nil {
				return engine.Source{}, err
			}
			defer f.Close()
			return engine.ReadSource(file, f)
		})
}

func readFolder(dir string, entries []fs.DirEntry, join func(string) string, stat func(string) (fs.FileInfo, error), read func(string) (engine.Source, error)) ([]*Lesson, error) {
	slices.SortStableFunc(entries, func(a, b fs.DirEntry) int { return cmp.Compare(rank(a.Name()), rank(b.Name())) })
	var files []string
	for _, entry := range entries {
		file, name := join(entry.Name()), strings.ToLower(entry.Name())
		if path.Ext(name) != ".md" || strings.HasPrefix(name, "readme.") || name[0] == '.' || name[0] == '_' {
			continue
		}
		if info, err := stat(file); err == nil && !info.Mode().IsRegular() {
			continue
		}
		if source, err := read(file); err != nil || !isSheet(source) {
			files = append(files, file)
		}
	}
	if len(files) == 0 {
		return nil, noLesson(dir)
	}
	return readAll(files, read)
}

// rank puts "2-rules.md" before "10-cut.md", and a name without a number last.
func rank(name string) uint64 {
	n, err := strconv.ParseUint(strings.TrimRight(ordering.FindString(name), "-_ "), 10, 64)
	if err != nil {
		return 1<<64 - 1
	}
	return n
}

func readAll(files []string, read func(string) (engine.Source, error)) ([]*Lesson, error) {
	var all []*Lesson
	var faults []error
	for _, file := range files {
		source, err := read(file)
		var l *Lesson
		if err == nil {
			l, err = Read(source)
		}
		if err == nil {
			err = l.includeTests(read)
		}
		if err != nil {
			faults = append(faults, err)
		} else if i := slices.IndexFunc(all, func(other *Lesson) bool { return other.ID == l.ID }); i >= 0 {
			faults = append(faults, fault(file, 1, words.New(`%s has the id "%s" too; give one of them another with "id:" in its header`, all[i].File, l.ID)))
		} else {
			all = append(all, l)
		}
	}
	return all, errors.Join(faults...)
}

// fault is an error at the start of a line of a lesson.
func fault(file string, line int, m words.Message) engine.Diagnostic {
	return engine.Diagnostic{Position: engine.Position{File: file, Line: line, Column: 1}, Message: m.String(), Words: m, Code: "lesson"}
}

// FaultWords gives a line for each of the faults that an error of this package joins.
func FaultWords(err error) words.Message {
	if worded, ok := err.(words.Worded); ok { // It says more than what it wraps.
		return worded.Words()
	} else if joined, ok := err.(interface{ Unwrap() []error }); ok {
		var lines []words.Message
		for _, err := range joined.Unwrap() {
			lines = append(lines, FaultWords(err))
		}
		return words.Lines(lines...)
	} else if d, ok := errors.AsType[engine.Diagnostic](err); ok {
		return d.Report()
	}
	return words.Of(err)
}
