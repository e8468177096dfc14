package engine

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Source is the text of a program, with the name that messages give it.
// Only one that comes from [ReadFile] may load the files beside it, unless [Options.Files] is set.
type Source struct {
	Name, Text string

	path string // of a regular file
}

// ReadFile reads a program, whatever its encoding and its line ends.
func ReadFile(path string) (Source, error) {
	f, err := os.Open(path)
	if err != nil {
		return Source{}, unreadable(path, err)
	}
	defer f.Close()
	s, err := ReadSource(path, f)
	if info, statErr := f.Stat(); err == nil && statErr == nil && info.Mode().IsRegular() {
		s.path = path
	}
	return s, err
}

// ReadSource is [ReadFile] for a stream.
func ReadSource(name string, r io.Reader) (Source, error) {
	data, err := io.ReadAll(io.LimitReader(r, source.MaxSize+1))
	if err != nil {
		return Source{}, unreadable(name, err)
	}
	text, err := source.Decode(data)
	if err != nil {
		return Source{}, unreadable(name, err)
	}
	return Source{Name: name, Text: text}, nil
}

func unreadable(name string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return words.Errorf("cannot read %s: %s", name, err)
}

// A Position is a place in a source. Lines and columns count from 1, in
// characters; the zero Position is no place.
type Position struct {
	File         string
	Line, Column int
}

// String returns "file:line:column".
func (p Position) String() string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column) }

func positionOf(f *source.File, offset int) Position {
	if f == nil || offset < 0 {
		return Position{}
	}
	line, column := f.Position(offset)
	return Position{f.Name, line, column}
}
