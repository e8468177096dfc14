package render

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// WriteFile gives path the content that write produces, or leaves it as it was
// when anything fails. An existing file keeps its mode, and a symbolic link is
// followed. A device or a pipe, such as /dev/stdout, is written directly.
func WriteFile(path string, write func(io.Writer) error) error {
	err := writeFile(path, write)
	if err == nil {
		return nil
	}
	// The name of the temporary file would only puzzle the reader.
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	} else if e, ok := errors.AsType[*os.LinkError](err); ok {
		err = e.Err
	}
	return words.Errorf("cannot write %s: %s", path, err)
}

func writeFile(path string, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	target, descriptor, err := followLinks(path)
	if err != nil {
		return err
	}
	if old != nil {
		// Opening also refuses a folder and a read-only file, which a rename would replace.
		f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil {
			return err
		}
		if descriptor || !old.Mode().IsRegular() {
			return cmp.Or(fill(f, write), f.Close())
		}
		if err := f.Close(); err != nil {
			return err
		}
	}
	return replace(target, old, write)
}

// followLinks gives the name that path leads to, which need not exist. It stops
// at an open file descriptor, whose file must be written rather than replaced.
func followLinks(path string) (target string, descriptor bool, err error) {
	const maxLinks = 40
	for range maxLinks {
		dir, name := filepath.Split(path)
		if dir, err = filepath.EvalSymlinks(dir + "."); err != nil {
			return "", false, err
		}
		path = filepath.Join(dir, name)
		if dir == "/dev/fd" || strings.HasPrefix(dir, "/proc/") {
			return path, true, nil
		}
		link, notLink := os.Readlink(path)
		if notLink != nil {
			return path, false, nil //nolint:nilerr // What is not a link is the target.
		}
		if path = link; !filepath.IsAbs(link) {
			path = dir + string(filepath.Separator) + link
		}
	}
	return "", false, words.Errorf("too many levels of symbolic links")
}

// replace writes a new file beside path and renames it over old, which may be nil.
func replace(path string, old fs.FileInfo, write func(io.Writer) error) error {
	temporary := filepath.Join(filepath.Dir(path), ".lucarne-"+rand.Text())
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(temporary) }()
	if old != nil {
		_ = f.Chmod(old.Mode().Perm()) // Some file systems have no modes.
	}
	if err := cmp.Or(fill(f, write), f.Sync(), f.Close()); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}

func fill(f *os.File, write func(io.Writer) error) error {
	w := bufio.NewWriter(f)
	if err := write(w); err != nil {
		return err
	}
	return w.Flush()
}
