// Package workspace is the user's program as files: it reads them, notices
// when they change, and opens them in an editor (editor.go).
package workspace

import (
	"os"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
)

// A Workspace is the texts of one program.
type Workspace struct {
	decoder engine.Decoder
	files   []file
	fixed   []engine.Source
	loaded  []file // by the program itself
	version int
}

// A file is a source as it was last read. Its name is its path.
type file struct {
	source engine.Source
	stamp  stamp
}

// A stamp tells two versions of a file apart.
type stamp struct {
	modified, size int64
	regular        bool // a pipe can be read only once
}

func stampOf(path string) stamp {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return stamp{}
	}
	return stamp{info.ModTime().UnixNano(), info.Size(), true}
}

// Open reads files. The fixed sources follow them, and never change.
func Open(paths []string, fixed []engine.Source) (*Workspace, error) {
	return OpenIn(engine.Decoder{}, paths, fixed)
}

// OpenIn is [Open] for files in a chosen encoding.
func OpenIn(d engine.Decoder, paths []string, fixed []engine.Source) (*Workspace, error) {
	w := &Workspace{decoder: d, fixed: fixed}
	for _, path := range paths {
		stamp := stampOf(path)
		source, err := w.decoder.ReadFile(path)
		if err != nil {
			return nil, err
		}
		w.files = append(w.files, file{source, stamp})
	}
	return w, nil
}

// WithTests gives another workspace, which also has the files of tests that lie beside these.
func (w *Workspace) WithTests() (*Workspace, error) {
	var paths []string
	for _, f := range w.files {
		paths = append(paths, f.source.Name)
	}
	return Open(engine.WithTestFiles(paths), w.fixed)
}

// Sources gives the texts as last read.
func (w *Workspace) Sources() (sources []engine.Source) {
	for _, f := range w.files {
		sources = append(sources, f.source)
	}
	return append(sources, w.fixed...)
}

// Follow also watches those of a program's sources that it loaded itself.
func (w *Workspace) Follow(sources []engine.Source) {
	own := w.Sources()
	w.loaded = nil
	for _, s := range sources {
		if !slices.ContainsFunc(own, func(o engine.Source) bool { return o.Name == s.Name }) {
			w.loaded = append(w.loaded, file{s, stampOf(s.Name)})
		}
	}
}

// Version counts the changes that [Workspace.Refresh] has found, for screens that share the workspace.
func (w *Workspace) Version() int { return w.version }

// Refresh reads again the files that were saved, and reports whether a text
// differs. A file that is missing, as it is while some editors save, or that
// cannot be read, keeps its last text.
func (w *Workspace) Refresh() (changed bool, err error) {
	for _, files := range [][]file{w.files, w.loaded} {
		for i := range files {
			f := &files[i]
			now := stampOf(f.source.Name)
			if !now.regular || now == f.stamp {
				continue
			}
			f.stamp = now
			if source, readErr := w.decoder.ReadFile(f.source.Name); readErr != nil {
				err = readErr
			} else if source.Text != f.source.Text {
				f.source, changed = source, true
				w.version++
			}
		}
	}
	return changed, err
}
