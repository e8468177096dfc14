package engine

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"golang.org/x/text/encoding"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Source is the text of a program, with the name that messages give it.
// Only one that comes from [ReadFile] may load the files beside it, unless [Options.Files] is set.
type Source struct {
	Name, Text string

	path    string // of a regular file
	decoder Decoder
	doubt   source.Doubt
}

func (s Source) file() *source.File {
	return &source.File{Name: s.Name, Text: s.Text, Encoding: s.decoder.Encoding, Doubt: s.doubt}
}

// A Decoder reads text in one encoding. The zero Decoder recognises UTF-8, UTF-16 and UTF-32,
// takes anything else for Windows-1252, and has [Load] warn where that is doubtful.
type Decoder struct{ Encoding encoding.Encoding }

// Reader returns the text of r, for [Options.Input]. It does not wait for more than it needs.
func (d Decoder) Reader(r io.Reader) io.Reader { return source.NewStream(r, d.Encoding) }

// ReadFile reads a program, whatever its encoding and its line ends.
func ReadFile(path string) (Source, error) { return Decoder{}.ReadFile(path) }

// ReadSource is [ReadFile] for a stream.
func ReadSource(name string, r io.Reader) (Source, error) { return Decoder{}.ReadSource(name, r) }

// ReadFile reads a program, whatever its line ends.
func (d Decoder) ReadFile(path string) (Source, error) {
	f, err := os.Open(path)
	if err != nil {
		return Source{}, unreadable(path, err)
	}
	defer f.Close()
	s, err := d.ReadSource(path, f)
	if info, statErr := f.Stat(); err == nil && statErr == nil && info.Mode().IsRegular() {
		s.path = path
	}
	return s, err
}

// ReadSource is [Decoder.ReadFile] for a stream.
func (d Decoder) ReadSource(name string, r io.Reader) (Source, error) {
	data, err := io.ReadAll(io.LimitReader(r, source.MaxSize+1))
	if err != nil {
		return Source{}, unreadable(name, err)
	}
	text, doubt, err := source.DecodeIn(data, d.Encoding)
	if err != nil {
		return Source{}, unreadable(name, err)
	}
	return Source{Name: name, Text: text, decoder: d, doubt: doubt}, nil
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
