package teaching

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
)

// WriteFiles writes files, by their paths with slashes, in a folder or in a zip file. It makes the folders that are missing.
func WriteFiles(c *console.Console, out string, files map[string][]byte) error {
	if strings.EqualFold(filepath.Ext(out), ".zip") {
		var archive bytes.Buffer
		if err := writeZip(&archive, files); err != nil {
			return err
		}
		out, files = filepath.Dir(out), map[string][]byte{filepath.Base(out): archive.Bytes()}
	}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		path := filepath.Join(out, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return words.Errorf("cannot write %s: %s", path, errors.Unwrap(err))
		}
		if err := c.WriteFile(path, files[name]); err != nil {
			return err
		}
	}
	return nil
}

func writeZip(w io.Writer, files map[string][]byte) error {
	archive := zip.NewWriter(w)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		member, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Now()})
		if err == nil {
			_, err = member.Write(files[name])
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}

// Handout writes the students' copies of some lessons, with their images: in a folder or a zip file,
// or for one lesson in a .md file or on standard output. It writes nothing if one of them is faulty.
func Handout(ctx context.Context, c *console.Console, all []*lessons.Lesson, out string) error {
	dir, isOne := out, !console.IsFile(out) || strings.EqualFold(filepath.Ext(out), ".md")
	if isOne && len(all) > 1 {
		return words.Errorf("there are %d lessons; name a folder for their copies with -o", len(all))
	} else if isOne {
		dir = filepath.Dir(out)
	}
	files := map[string][]byte{}
	for _, l := range all {
		copied, err := l.Handout(ctx)
		if err != nil {
			return Report(c, err)
		} else if !console.IsFile(out) {
			c.Print(copied.Text)
			return nil
		}
		name := filepath.Base(l.File)
		if isOne {
			name = filepath.Base(out)
		}
		if load.IsInput(filepath.Join(dir, name), []string{l.File}) {
			return words.Errorf("the copy would replace %s; give -o another folder", l.File)
		} else if files[name] != nil {
			return words.Errorf("two of the lessons are named %s; write their copies one at a time", name)
		}
		files[name] = []byte(copied.Text)
		for _, image := range l.Images() {
			if files[image], err = os.ReadFile(filepath.Join(filepath.Dir(l.File), filepath.FromSlash(image))); err != nil {
				return words.Errorf("%s shows the image %s, which cannot be read: %s", l.File, image, errors.Unwrap(err))
			}
		}
	}
	if err := WriteFiles(c, dir, files); err != nil {
		return err
	}
	c.Remark(words.Count(len(all), "Wrote the students' copy of %d lesson in %s.", "Wrote the students' copies of %d lessons in %s.", out))
	return nil
}
