package load

import (
	"bufio"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/examples"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// Stdin is the file name that stands for standard input.
const Stdin = "-"

// stdinName is what diagnostics call it.
const stdinName = "<stdin>"

// Sources reads the files in order. A file that is named twice is read once,
// since its clauses would otherwise all be doubled.
func (f *Flags) Sources(files []string) ([]engine.Source, error) {
	var sources []engine.Source
	for i, file := range files {
		if slices.Contains(files[:i], file) || file != Stdin && IsInput(file, files[:i]) {
			continue
		}
		source, err := f.Read(file)
		if err != nil {
			return nil, advise(file, err)
		}
		sources = append(sources, source)
	}
	return sources, nil
}

// Read reads a file, or standard input.
func (f *Flags) Read(file string) (engine.Source, error) {
	switch file {
	case "":
		return engine.Source{}, words.Errorf("the name of a file is empty")
	case Stdin:
		return f.Decoder.ReadSource(stdinName, os.Stdin)
	}
	return f.Decoder.ReadFile(file)
}

// Stdin returns the text of standard input, decoded as it arrives.
func (f *Flags) Stdin() *bufio.Reader { return bufio.NewReader(f.Decoder.Reader(os.Stdin)) }

func (f *Flags) chooseEncoding(name string) (err error) {
	if f.Decoder.Encoding, err = htmlindex.Get(name); err != nil {
		f.Decoder.Encoding, _ = ianaindex.IANA.Encoding(name) // It knows the code pages of DOS.
	}
	if f.Decoder.Encoding == nil {
		return words.Errorf("expected the name of an encoding, such as utf-8, latin2, windows-1251, cp850 or macintosh")
	}
	return nil
}

// advise adds to the error about a program that cannot be read what the user may have meant.
func advise(file string, err error) error {
	if _, missing := os.Stat(file + ".pl"); missing == nil {
		return words.Errorf("%s; did you mean %s?", err, file+".pl")
	}
	if !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if s, ok := examples.Find(filepath.Base(file)); ok {
		return words.Errorf(`%s; "lucarne examples --save %s" writes the example of that name into this folder`, err, s.Source.Name)
	}
	if strings.HasSuffix(strings.TrimSuffix(file, "."), ")") {
		return words.Errorf("%s; a query goes after -q", err)
	}
	return err
}

// IsInput reports whether path is one of the files, under whatever name.
func IsInput(path string, files []string) bool {
	target, err := os.Stat(path)
	return err == nil && target.Mode().IsRegular() && slices.ContainsFunc(files, func(file string) bool {
		info, err := os.Stat(file)
		if file == Stdin {
			info, err = os.Stdin.Stat()
		}
		return err == nil && os.SameFile(info, target)
	})
}
