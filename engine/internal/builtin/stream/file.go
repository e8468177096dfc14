package stream

import (
	"errors"
	"io/fs"
	"os"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// Open opens a file. One that is opened for reading is read at once, and its
// text decoded as a program's is.
func (t *Table) Open(path string, mode Mode, o Options) (*Stream, error) {
	info, err := t.stat(path)
	if err != nil {
		return nil, err
	}
	if info != nil && !info.Mode().IsRegular() { // a pipe or a device could block for ever
		return nil, refusal(path).Advise(words.New("it is not an ordinary file"))
	}
	if o.Alias != nil {
		if _, err := t.Find(o.Alias); err == nil {
			return nil, term.PermissionError("open", "source_sink", term.Make("alias", o.Alias))
		}
	}
	if mode != Read && t.m.DB.FS != nil {
		return nil, refusal(path).Advise(words.New("files can only be read here"))
	}
	const permissions = 0o666
	s := &Stream{Options: o, Mode: mode, Path: path}
	switch mode {
	case Read:
		if info != nil && info.Size() > source.MaxSize {
			return nil, term.ResourceError("file_size").Advise(words.New("the file is too large to read"))
		}
		s.source, err = t.contents(path, o.Binary)
	case Write:
		s.file, err = os.Create(path)
	case Append:
		s.file, err = os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, permissions)
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, term.ExistenceError("source_sink", term.Intern(path))
	case err != nil:
		return nil, refusal(path).Advise(words.Of(err))
	}
	return t.add(s), nil
}

// Exists reports whether path names an ordinary file.
func (t *Table) Exists(path string) (bool, error) {
	info, err := t.stat(path)
	return info != nil && info.Mode().IsRegular(), err
}

// stat is the gate to the file system. It returns nil for a file it cannot find.
func (t *Table) stat(path string) (fs.FileInfo, error) {
	if !t.m.Settings.AllowFiles {
		return nil, refusal(path).Advise(words.Advised(words.New("a program may not use files"), words.AllowFiles))
	}
	// Opening the file will give the reason for an error.
	if files := t.m.DB.FS; files != nil {
		info, _ := fs.Stat(files, machine.NameInFS(path))
		return info, nil
	}
	info, _ := os.Stat(path)
	return info, nil
}

func refusal(path string) *term.Error {
	return term.PermissionError("open", "source_sink", term.Intern(path))
}

// contents returns the characters of a file; those of a binary file are its bytes.
func (t *Table) contents(path string, binary bool) (*strings.Reader, error) {
	read := os.ReadFile
	if files := t.m.DB.FS; files != nil {
		read = func(path string) ([]byte, error) { return fs.ReadFile(files, machine.NameInFS(path)) }
	}
	data, err := read(path)
	t.m.Charge(len(data))
	if err != nil {
		return nil, err
	}
	var text string
	if binary {
		text, err = charmap.ISO8859_1.NewDecoder().String(string(data))
	} else {
		text, err = source.Decode(data)
	}
	return strings.NewReader(text), err
}
