package lms

import (
	"archive/zip"
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// Bounds limit what an archive unpacks to.
type Bounds struct {
	Files int
	Bytes int64 // of all of them

	// Keep says how much of a file to write. The rest is dropped, so that one student's film does not stop a class.
	Keep func(name string) int64
}

// Unzip writes the regular files of an archive in dir, which must exist, and nothing outside it.
// The error is a statement about the archive.
func Unzip(ctx context.Context, r io.ReaderAt, size int64, dir string, b Bounds) error {
	archive, err := zip.NewReader(r, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return words.Errorf("it is not a zip file, or is damaged")
	}
	root, err := os.OpenRoot(dir)
	if err != nil {
		return err
	}
	defer root.Close()
	var files int
	var bytes int64
	for _, f := range archive.File {
		name := memberName(f)
		if !f.Mode().IsRegular() || strings.HasSuffix(name, "/") {
			continue
		}
		const deepest = 20
		switch files++; {
		case ctx.Err() != nil:
			return ctx.Err()
		case files > b.Files:
			return words.Errorf("it holds more than %d files", b.Files)
		case !filepath.IsLocal(filepath.FromSlash(name)):
			return words.Errorf("the name %s leads outside it", name)
		case strings.Count(name, "/") > deepest:
			return words.Errorf("its folders are nested more than %d deep", deepest)
		case f.Flags&1 != 0:
			return words.Errorf("it is locked with a password")
		}
		n, err := extract(root, f, path.Clean(name), min(b.Keep(name), b.Bytes-bytes+1))
		if e, ok := errors.AsType[*fs.PathError](err); ok {
			err = e.Err
		}
		if err != nil {
			return words.Errorf("%s cannot be unpacked: %s", name, err)
		} else if bytes += n; bytes > b.Bytes {
			return words.Errorf("it unpacks to more than %d MiB", b.Bytes>>20)
		}
	}
	return nil
}

// memberName undoes what Windows does: backslashes, and its old code page.
func memberName(f *zip.File) string {
	name := f.Name
	if !utf8.ValidString(name) {
		name, _ = charmap.CodePage850.NewDecoder().String(name) // Every byte has a meaning.
	}
	return strings.ReplaceAll(name, `\`, "/")
}

func extract(root *os.Root, f *zip.File, name string, most int64) (int64, error) {
	in, err := f.Open()
	if err != nil {
		return 0, err
	}
	defer in.Close()
	if err := root.MkdirAll(path.Dir(name), 0o700); err != nil {
		return 0, err
	}
	out, err := root.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return 0, err
	}
	n, err := io.Copy(out, io.LimitReader(in, most))
	return n, cmp.Or(err, out.Close())
}
