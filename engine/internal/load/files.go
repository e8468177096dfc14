package load

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/encoding"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

const sourceSink = "source_sink"

// extensions are tried in this order after the name that a program gives.
var extensions = []string{".pl", ".prolog", ".pro", ""}

// Grant notes that the user named f, which was read from path. The program may
// then load the files in and below its folder.
func (l *Loader) Grant(f *source.File, path string) {
	l.named = append(l.named, f)
	l.M.DB.Files = append(slices.Clip(l.M.DB.Files), machine.File{Text: f, Path: l.canonical(path), Named: true})
}

// canonical returns an absolute path whose folder has no symbolic link, as far
// as that can be found out.
func (l *Loader) canonical(path string) string {
	if l.M.DB.FS != nil {
		return string(filepath.Separator) + filepath.FromSlash(machine.NameInFS(path))
	}
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		return filepath.Join(folder, filepath.Base(path))
	}
	return path
}

// A location is a file that a program asks for.
type location struct {
	name  string // for messages
	path  string // canonical
	files fs.FS  // nil for the operating system's
	root  string // the folder that it must not leave, or "" with --allow-files
}

// find returns where spec is, or nil and no error for a library that Lucarne has.
func (l *Loader) find(spec term.Term) (*location, error) {
	spec = term.Unqualified(spec)
	inLibrary, isLibrary := term.Match(spec, library, 1)
	if isLibrary {
		name, err := pathOf(inLibrary[0])
		if err != nil {
			return nil, err
		}
		return nil, checkLibrary(spec, name)
	}
	name, err := pathOf(spec)
	if err != nil {
		return nil, err
	}
	if name == "user" {
		return nil, refusal(spec, words.New("clauses cannot be typed in; put them in a file, or use assertz/1"))
	}
	allowed := false
	for _, at := range l.candidates(name) {
		for _, root := range l.roots(at.path) {
			at.root = root
			err := at.check()
			if err == nil {
				return &at, nil
			}
			if allowed = true; !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, errNotAFile) {
				return nil, refusal(spec, words.New("cannot read %s: %s", at.name, err))
			}
		}
	}
	if !allowed {
		return nil, refusal(spec, words.Advised(
			words.New("%s is not loaded: a program loads only files in or below the folder of a file that you named", name), words.AllowFiles))
	}
	return nil, term.ExistenceError(sourceSink, spec).Advise(words.New("cannot find the file %s, with or without .pl", name))
}

func refusal(spec term.Term, why words.Message) error {
	return term.PermissionError("load", sourceSink, spec).Advise(why)
}

// pathOf reads an atom, a string, or a path written as folder/file.
func pathOf(spec term.Term) (string, error) {
	const maxSegments = 256 // a cyclic term has no end
	var segments []string
	for rest := spec; len(segments) < maxSegments; {
		segment := rest
		parts, more := term.Match(rest, term.Slash, 2)
		if more {
			rest, segment = parts[0], parts[1]
		}
		switch s := term.Deref(segment).(type) {
		case *term.Var:
			return "", term.InstantiationError().Advise(words.New("put the name of a file in single quotes"))
		case *term.Atom:
			segments = append(segments, s.Name)
		case term.String:
			segments = append(segments, string(s))
		default:
			return "", term.DomainError(sourceSink, spec).Advise(words.New("name a file by an atom in single quotes, such as 'family.pl'"))
		}
		if !more {
			slices.Reverse(segments)
			return strings.Join(segments, "/"), nil
		}
	}
	return "", term.DomainError(sourceSink, spec)
}

// candidates returns the files that a name may mean. A directive looks beside its
// own file; a query looks in the working folder, then beside the files named.
func (l *Loader) candidates(name string) []location {
	bases := []location{{name: name, path: name}}
	for _, f := range l.M.DB.Files {
		beside := location{name: filepath.Join(filepath.Dir(f.Text.Name), name), path: filepath.Join(filepath.Dir(f.Path), name)}
		switch {
		case filepath.IsAbs(name):
		case l.current == nil && f.Named:
			bases = append(bases, beside)
		case l.current != nil && l.current.file == f.Text:
			bases = []location{beside}
		}
	}
	var all []location
	for _, base := range bases {
		for _, extension := range extensions {
			all = append(all, location{name: base.name + extension, path: l.canonical(base.path + extension), files: l.M.DB.FS})
		}
	}
	return all
}

// roots returns the folders through which the program may reach path.
func (l *Loader) roots(path string) (roots []string) {
	files := l.M.DB.Files
	if l.M.Settings.AllowFiles {
		return []string{""}
	}
	if l.current != nil && !slices.ContainsFunc(files, func(f machine.File) bool { return f.Text == l.current.file }) {
		return nil
	}
	for _, f := range files {
		folder := filepath.Dir(f.Path)
		if relative, err := filepath.Rel(folder, path); f.Named && err == nil && filepath.IsLocal(relative) {
			roots = append(roots, folder)
		}
	}
	return roots
}

// within calls use with a file system and the file's name in it. Under a root,
// no symbolic link leads out.
func (at *location) within(use func(files fs.FS, name string) error) error {
	if at.files != nil {
		return withoutPath(use(at.files, machine.NameInFS(at.path)))
	}
	if at.root == "" {
		return withoutPath(use(os.DirFS(filepath.Dir(at.path)), filepath.Base(at.path)))
	}
	root, err := os.OpenRoot(at.root)
	if err != nil {
		return withoutPath(err)
	}
	defer root.Close()
	name, err := filepath.Rel(at.root, at.path)
	if err != nil {
		return err
	}
	return withoutPath(use(root.FS(), filepath.ToSlash(name)))
}

func withoutPath(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	return err
}

var errNotAFile = words.Errorf("not a regular file")

// check refuses folders, and pipes and devices, whose reading may never end.
func (at *location) check() error {
	return at.within(func(files fs.FS, name string) error {
		info, err := fs.Stat(files, name)
		if err == nil && !info.Mode().IsRegular() {
			return errNotAFile
		}
		return err
	})
}

func (at *location) read(chosen encoding.Encoding) (file *source.File, err error) {
	err = at.within(func(files fs.FS, name string) error {
		f, err := files.Open(name)
		if err != nil {
			return err
		}
		defer f.Close()
		data, err := io.ReadAll(io.LimitReader(f, source.MaxSize+1))
		if err != nil {
			return err
		}
		file = &source.File{Name: at.name, Encoding: chosen}
		file.Text, file.Doubt, err = source.DecodeIn(data, chosen)
		return err
	})
	return file, err
}
