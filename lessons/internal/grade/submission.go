package grade

import (
	"context"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/lms"
)

const (
	maxFileSize = 1 << 20
	maxZipSize  = 32 << 20 // of a student's own
	maxFiles    = 10_000   // in one student's subfolder
)

// What is unpacked of a file is enough to know that it is too large.
var (
	classBounds   = lms.Bounds{Files: 100_000, Bytes: 2 << 30, Keep: func(name string) int64 { return sizeLimit(name) + 1 }}
	studentBounds = lms.Bounds{Files: 1000, Bytes: 16 << 20, Keep: func(string) int64 { return maxFileSize + 1 }}
)

func sizeLimit(name string) int64 {
	if isZip(name) {
		return maxZipSize
	}
	return maxFileSize
}

// A file is one that a student handed in.
type file struct {
	Name  string // as the student named it
	Shown string // its path within the folder of submissions, for the report

	Root, Path string // Path is within Root, which no link may leave
	Loose      bool   // the files beside it are other students'
	Refusal    string // why it cannot be read, if that is known already
}

// files lists the files of a submission, and unpacks its archives.
func (f *folder) files(ctx context.Context, s submission) (all []file) {
	var own string // a folder for the student's loose files, in which they may load each other
	for _, e := range s.entries {
		top := file{Name: e.name, Shown: readable(e.path), Root: f.dir, Path: e.path, Loose: true}
		at := filepath.Join(f.dir, e.path)
		switch info, err := os.Lstat(at); {
		case err != nil:
			all = append(all, f.refused(top, words.New("The submission cannot be read: %s.", cause(err))))
		case info.Mode()&fs.ModeSymlink != 0:
			all = append(all, f.refused(top, words.New("The submission is a link to somewhere else, and is not followed.")))
		case info.IsDir():
			for _, inner := range f.below(top, at) {
				all = append(all, f.unpacked(ctx, inner)...)
			}
		case len(s.entries) > 1 && !isZip(e.name) && info.Mode().IsRegular() && info.Size() <= maxFileSize:
			all = append(all, f.copied(top, &own))
		default:
			all = append(all, f.unpacked(ctx, top)...)
		}
	}
	return all
}

func (f *folder) refused(x file, why words.Message) file {
	x.Refusal = f.words.Text(why)
	return x
}

// below lists dir, which holds the contents of a subfolder or of an archive.
func (f *folder) below(top file, dir string) (all []file) {
	paths, err := filesIn(dir, ".", new(int))
	if err != nil {
		return []file{f.refused(top, words.New("The folder cannot be read: %s.", cause(err)))}
	}
	for _, p := range paths {
		all = append(all, file{Name: readable(p), Shown: path.Join(top.Shown, readable(p)), Root: dir, Path: p})
	}
	return all
}

// unpacked gives the files of a zip, and any other file as it is.
func (f *folder) unpacked(ctx context.Context, x file) []file {
	if !isZip(x.Name) || x.Refusal != "" {
		return []file{x}
	}
	size, why := x.size()
	if !why.IsZero() {
		return []file{f.refused(x, why)}
	}
	dir, err := f.unzip(ctx, filepath.Join(x.Root, x.Path), size, studentBounds)
	if err != nil {
		return []file{f.refused(x, words.New("The archive cannot be unpacked: %s.", err))}
	}
	return f.below(x, dir)
}

// copied gives a loose file its own name back in the folder dir, which it makes if need be.
// If it cannot, the file stays loose.
func (f *folder) copied(x file, dir *string) file {
	data, err := os.ReadFile(filepath.Join(x.Root, x.Path))
	if err == nil && *dir == "" {
		*dir, err = f.newScratch()
	}
	to := filepath.Join(*dir, x.Name)
	if _, taken := os.Lstat(to); err == nil && taken != nil && filepath.IsLocal(x.Name) && os.WriteFile(to, data, 0o600) == nil {
		x.Root, x.Path, x.Loose = *dir, x.Name, false
	}
	return x
}

func (f *folder) newScratch() (dir string, err error) {
	if f.scratch == "" {
		if f.scratch, err = os.MkdirTemp("", "lucarne-grade-"); err != nil {
			return "", err
		}
	}
	return os.MkdirTemp(f.scratch, "")
}

func (f *folder) unzip(ctx context.Context, archive string, size int64, b lms.Bounds) (dir string, err error) {
	in, err := os.Open(archive)
	if err != nil {
		return "", cause(err)
	}
	defer in.Close()
	if dir, err = f.newScratch(); err != nil {
		return "", err
	}
	return dir, lms.Unzip(ctx, in, size, dir, b)
}

// size gives the size of a file, or else why it must not be opened.
func (x file) size() (int64, words.Message) {
	root, err := os.OpenRoot(x.Root)
	if err != nil {
		return 0, words.New("The folder cannot be read: %s.", cause(err))
	}
	defer root.Close()
	switch info, err := root.Stat(x.Path); {
	case err != nil:
		if _, notLink := root.Readlink(x.Path); notLink == nil {
			return 0, words.New("The file is a link that leads to no file of this submission, and is not followed.")
		}
		return 0, words.New("The file cannot be read: %s.", cause(err))
	case !info.Mode().IsRegular():
		return 0, words.New("This is not a regular file.")
	case info.Size() > sizeLimit(x.Name):
		return 0, words.New("The file is larger than the limit of %d MiB.", sizeLimit(x.Name)>>20)
	default:
		return info.Size(), words.Message{}
	}
}

// read gives the text of a file, or else why it has none.
func (x file) read() (s engine.Source, why words.Message) {
	if x.Refusal != "" {
		return s, words.Verbatim(x.Refusal)
	} else if _, why := x.size(); !why.IsZero() {
		return s, why
	} else if isZip(x.Name) || hasExtension(x.Name, []string{".rar", ".7z", ".tar", ".gz", ".tgz"}) {
		return s, words.New("The file is an archive; unpack it into a subfolder.")
	}
	var err error
	if at := filepath.Join(x.Root, x.Path); hasExtension(x.Name, pageExtensions) {
		var page []byte
		page, err = os.ReadFile(at)
		s.Text = lms.OnlineText(page)
	} else {
		s, err = engine.ReadFile(at)
	}
	switch s.Name = path.Base(x.Name); {
	case err != nil:
		return s, words.New("The file cannot be read: %s.", cause(err))
	case strings.HasPrefix(s.Text, `{\rtf`):
		return s, words.New("The file is formatted text; save the answer as plain text.")
	case x.Name == "link.html": // from Canvas
		return s, words.New("The submission is a link to somewhere else, and is not followed.")
	}
	if x.Loose { // A new Source may load no file.
		s = engine.Source{Name: s.Name, Text: s.Text}
	}
	return s, why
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
