package home

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
)

const (
	mostFiles      = 10_000
	largestPreview = 256 << 10 // bytes
)

var extensions = []string{".pl", ".pro", ".prolog", ".p2", ".p3"}

// A listing is the programs of a folder.
type listing struct {
	names   []string
	partial bool
	err     error
}

// list reads a folder in batches, so that a huge one can be given up.
func list(ctx context.Context, folder string) (l listing) {
	dir, err := os.Open(folder)
	if err != nil {
		return listing{err: err}
	}
	defer dir.Close()
	for err == nil && !l.partial {
		var batch []fs.DirEntry
		batch, err = dir.ReadDir(1000)
		for _, entry := range batch {
			if isProgram(folder, entry) {
				l.names = append(l.names, entry.Name())
			}
		}
		l.partial = len(l.names) > mostFiles || err == nil && ctx.Err() != nil
	}
	if !errors.Is(err, io.EOF) {
		l.err = err
	}
	slices.Sort(l.names)
	l.names = l.names[:min(len(l.names), mostFiles)]
	return l
}

// isProgram leaves out hidden files, and pipes and devices, which could block.
func isProgram(folder string, entry fs.DirEntry) bool {
	name := entry.Name()
	if name[0] == '.' || !slices.Contains(extensions, strings.ToLower(filepath.Ext(name))) {
		return false
	}
	if entry.Type()&fs.ModeSymlink != 0 {
		info, err := os.Stat(filepath.Join(folder, name))
		return err == nil && info.Mode().IsRegular()
	}
	return entry.Type().IsRegular()
}

func (l *listing) advice() words.Message {
	if failed, ok := errors.AsType[*fs.PathError](l.err); ok {
		return words.New("This folder cannot be read: %s.", failed.Err)
	}
	switch {
	case l.partial:
		return words.New(`Only %d of the programs are listed; "lucarne FILE" opens any other.`, len(l.names))
	case len(l.names) == 0:
		return words.New("There is no program here (%s). Write one in any editor, or copy an example with w, and come back to this tab.", strings.Join(extensions, " "))
	}
	return words.New("Each opens in the tracer, and reloads when you save it.")
}

func (h *home) listFolder() tea.Cmd {
	return h.Jobs.Start(h.ctx, words.New("Reading the folder"), nil, func(ctx context.Context) func() tea.Cmd {
		found := list(ctx, h.Folder)
		return func() tea.Cmd {
			h.folder, h.tab().entries = found, nil
			for _, name := range found.names {
				h.tab().entries = append(h.tab().entries, h.file(name))
			}
			h.point(h.tab().cursor)
			return nil
		}
	})
}

func (h *home) file(name string) entry {
	path := filepath.Join(h.Folder, name)
	read := func() func() string {
		return sync.OnceValue(func() string { return h.Room.Theme.Words.Text(previewOf(path)) })
	}
	text := read()
	return entry{
		row:     plain("", words.Verbatim(name)),
		preview: func(int) []string { return h.program(text()) },
		open: func() tea.Cmd {
			text = read() // it may be edited from the tracer
			return h.trace([]string{path}, nil, h.Options, words.Message{})
		},
	}
}

// copySample never replaces a file.
func (h *home) copySample() {
	if h.current != samplesTab {
		return
	}
	source := lessons.Samples()[h.tab().cursor].Source
	path := filepath.Join(h.Folder, source.Name)
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if err == nil {
		_, err = file.WriteString(source.Text)
		if err = errors.Join(err, file.Close()); err != nil {
			_ = os.Remove(path)
		}
	}
	h.reply = words.New("Wrote %s; the next tab lists it.", source.Name)
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		h.reply = words.New("Cannot write %s: %s.", source.Name, failed.Err)
	}
}

func previewOf(path string) words.Message {
	if info, err := os.Stat(path); err == nil && (info.Size() > largestPreview || !info.Mode().IsRegular()) {
		return words.New("Too large to preview.")
	}
	source, err := engine.ReadFile(path)
	if err != nil {
		return words.Of(err)
	}
	return words.Verbatim(source.Text)
}
