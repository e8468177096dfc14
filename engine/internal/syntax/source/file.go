// Package source turns the bytes of a program into text and names places in it.
//
// [Decode] gives the same text however an editor saved the file. A [File]
// maps byte offsets, which are all that the readers keep, to lines and
// columns. A [Diagnostic] is a message about one offset.
package source

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

// A File is a named text whose lines end in "\n". It is safe for concurrent
// use, and must not be modified or copied.
type File struct {
	Name, Text string
	Encoding   encoding.Encoding // that the user chose for it, and so for the files that it loads
	Doubt      Doubt

	once   sync.Once
	starts []int // the offset of each line
	runes  []int // how many characters begin before each block, so that a long line is not counted again and again
}

// NewFile returns a file with the given name and decoded text.
func NewFile(name, text string) *File { return &File{Name: name, Text: text} }

// Warning returns the doubt about the file's encoding, or nil.
func (f *File) Warning() *Diagnostic {
	if f.Doubt.Line == 0 {
		return nil
	}
	starts := f.lineStarts()
	return &Diagnostic{File: f, Offset: starts[min(f.Doubt.Line, len(starts))-1], Warning: true, Code: "encoding", Words: f.Doubt.Words}
}

func (f *File) lineStarts() []int {
	f.once.Do(func() {
		f.starts = make([]int, 1, strings.Count(f.Text, "\n")+1)
		offset := 0
		for line := range strings.Lines(f.Text) {
			if offset += len(line); strings.HasSuffix(line, "\n") {
				f.starts = append(f.starts, offset)
			}
		}
		f.runes = make([]int, len(f.Text)/blockSize+1)
		for i := 1; i < len(f.runes); i++ {
			f.runes[i] = f.runes[i-1] + countRunes(f.Text[(i-1)*blockSize:i*blockSize])
		}
	})
	return f.starts
}

// Position returns the line and column of a byte offset. Both count from 1,
// and columns count runes. An offset outside the text means its nearer end.
func (f *File) Position(offset int) (line, column int) {
	offset = min(max(offset, 0), len(f.Text))
	starts := f.lineStarts()
	line, _ = slices.BinarySearch(starts, offset+1)
	return line, f.runesBetween(starts[line-1], offset) + 1
}

const blockSize = 1024

func (f *File) runesBetween(start, end int) int {
	if end-start < blockSize {
		return countRunes(f.Text[start:end])
	}
	before := func(i int) int { return f.runes[i/blockSize] + countRunes(f.Text[i-i%blockSize:i]) }
	return before(end) - before(start)
}

// countRunes counts the characters that begin in text, which may be cut anywhere.
func countRunes(text string) (n int) {
	for i := range len(text) {
		if utf8.RuneStart(text[i]) {
			n++
		}
	}
	return n
}

// Line returns line n without its line end, or "" if there is no such line.
func (f *File) Line(n int) string {
	starts := f.lineStarts()
	switch {
	case n < 1 || n > len(starts):
		return ""
	case n == len(starts):
		return f.Text[starts[n-1]:]
	}
	return f.Text[starts[n-1] : starts[n]-1]
}
