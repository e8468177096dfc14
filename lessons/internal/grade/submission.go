package grade

import (
	"context"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

const (
	maxFileSize = 1 << 20
	maxFiles    = 10_000 // in one student's subfolder
	maxPrograms = 20     // among which to look for the one that loads the others
)

// A refused is why an entry has no answer to mark.
type refused struct {
	status string
	why    words.Message
}

func refuse(status string, why words.Message) *refused { return &refused{status, why} }

// open reads the answer in an entry of the folder, or else gives the entry its mark.
// file is the answer's path within the folder.
func (a assignment) open(ctx context.Context, entry string) (file string, s engine.Source, refusal *refused) {
	at := filepath.Join(a.Dir, entry)
	info, err := os.Lstat(at)
	switch {
	case err != nil:
		return entry, s, refuse(unreadable, words.New("The submission cannot be read: %s.", cause(err)))
	case info.Mode()&fs.ModeSymlink != 0:
		return entry, s, refuse(unreadable, words.New("The submission is a link to somewhere else, and is not followed."))
	case !info.IsDir():
		s, refusal = read(a.Dir, entry)
		// A new Source may load no file: those beside this one are other students'.
		return entry, engine.Source{Name: s.Name, Text: s.Text}, refusal
	}
	if file, refusal = a.choose(ctx, at); refusal == nil {
		s, refusal = read(at, file)
	}
	return path.Join(entry, file), s, refusal
}

// read reads a file that must lie in dir, wherever its links lead.
func read(dir, file string) (s engine.Source, refusal *refused) {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return s, refuse(unreadable, words.New("The folder cannot be read: %s.", cause(err)))
	}
	defer root.Close()
	info, err := root.Stat(file)
	switch {
	case err != nil:
		if _, notLink := root.Readlink(file); notLink == nil {
			return s, refuse(unreadable, words.New("The file is a link that leads to no file of this submission, and is not followed."))
		}
		return s, refuse(unreadable, words.New("The file cannot be read: %s.", cause(err)))
	case hasExtension(file, []string{".zip", ".rar", ".7z", ".tar", ".gz", ".tgz"}):
		return s, refuse(unreadable, words.New("The file is an archive; unpack it into a subfolder."))
	case !info.Mode().IsRegular():
		return s, refuse(unreadable, words.New("This is not a regular file."))
	case info.Size() > maxFileSize:
		return s, refuse(unreadable, words.New("The file is larger than the limit of %d MiB.", maxFileSize>>20))
	}
	s, err = engine.ReadFile(filepath.Join(dir, file))
	s.Name = readable(path.Base(file))
	switch {
	case err != nil:
		return s, refuse(unreadable, words.New("The file cannot be read: %s.", cause(err)))
	case strings.HasPrefix(s.Text, `{\rtf`) || hasExtension(file, []string{".html", ".htm"}):
		return s, refuse(unreadable, words.New("The file is formatted text; save the answer as plain text."))
	case strings.TrimSpace(s.Text) == "":
		return s, refuse(empty, words.New("The file is empty."))
	}
	return s, nil
}

// choose returns the file of a student's subfolder that holds the answer.
func (a assignment) choose(ctx context.Context, dir string) (string, *refused) {
	all, err := filesIn(dir, ".", new(int))
	if err != nil {
		return "", refuse(unreadable, words.New("The folder cannot be read: %s.", cause(err)))
	}
	if len(all) == 0 {
		return "", refuse(empty, words.New("The folder holds no file, apart from any hidden ones."))
	}
	files := all
	// prefer keeps the files that pass a test, unless none does.
	prefer := func(test func(file string) bool) bool {
		kept := slices.DeleteFunc(slices.Clone(files), func(file string) bool { return !test(file) })
		if len(kept) > 0 {
			files = kept
		}
		return len(kept) > 0
	}
	if a.File != "" && !prefer(a.isWanted) {
		return "", refuse(empty, words.New("No file is named %s; the folder holds %s.", a.File, some(all)))
	}
	isProgram := a.Spec.Kind == "program"
	if isProgram || !prefer(func(file string) bool { return hasExtension(file, []string{".txt"}) }) {
		prefer(func(file string) bool { return hasExtension(file, programExtensions) })
	}
	prefer(func(file string) bool {
		return hasExtension(file, programExtensions) || hasExtension(file, textExtensions)
	})
	if isProgram && len(files) > 1 && len(files) <= maxPrograms {
		named := slices.ContainsFunc(files, a.isNamedAfterExercise)
		prefer(func(file string) bool { return !named && loadsAll(ctx, dir, file, files) })
	}
	prefer(a.isNamedAfterExercise)
	if len(files) > 1 {
		return "", refuse(ambiguous, words.New("Several files could be the answer: %s.", words.Advised(some(files), AnswerFile)))
	}
	return files[0], nil
}

func (a assignment) isNamedAfterExercise(file string) bool {
	return strings.EqualFold(readable(stem(file)), a.ID)
}

// isWanted matches the teacher's pattern, in any case, with a file's path or its name.
func (a assignment) isWanted(file string) bool {
	return slices.ContainsFunc([]string{file, path.Base(file)}, func(name string) bool {
		matched, _ := path.Match(strings.ToLower(readable(a.File)), strings.ToLower(readable(name)))
		return matched
	})
}

// loadsAll reports whether loading one of the files loads the others.
func loadsAll(ctx context.Context, dir, file string, files []string) bool {
	const steps = 10_000 // ample for a directive that loads a file
	s, refusal := read(dir, file)
	if refusal != nil {
		return false
	}
	s.Name = filepath.FromSlash(file)
	p, err := engine.Load(ctx, engine.Options{MaxSteps: steps}, s)
	return err == nil && !slices.ContainsFunc(files, func(other string) bool {
		return !slices.ContainsFunc(p.Sources(), func(loaded engine.Source) bool { return filepath.ToSlash(loaded.Name) == other })
	})
}

// filesIn returns the paths of the files in and below a subfolder of dir, without
// clutter and editors' backups. It follows no link, and counts what it meets in seen.
func filesIn(dir, sub string, seen *int) (files []string, err error) {
	entries, err := os.ReadDir(filepath.Join(dir, sub))
	if err != nil {
		return nil, err
	}
	if *seen += len(entries); *seen > maxFiles {
		return nil, words.Errorf("it holds more than %d files", maxFiles)
	}
	for _, e := range entries {
		switch name := e.Name(); {
		case isClutter(name) || strings.HasSuffix(name, "~"):
		case e.IsDir():
			below, err := filesIn(dir, path.Join(sub, name), seen)
			if err != nil {
				return nil, err
			}
			files = append(files, below...)
		default:
			files = append(files, path.Join(sub, name))
		}
	}
	return files, nil
}

// some names the first few files.
func some(files []string) words.Message {
	const few = 8
	if len(files) > few {
		return words.New("%s and %d more", some(files[:few]), len(files)-few)
	}
	return words.Verbatim(readable(strings.Join(files, ", ")))
}
