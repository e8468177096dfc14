package stream

import (
	"io"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
)

// Column returns the number of columns filled on the line being written.
func (s *Stream) Column() int { return *s.column }

// Advance returns the column that is reached by writing text at a column.
func Advance(column int, text string) int {
	const tabWidth = 8
	for _, r := range text {
		switch r {
		case '\n', '\r':
			column = 0
		case '\t':
			column += tabWidth - column%tabWidth
		case '\b':
			column = max(column-1, 0)
		default:
			column++
		}
	}
	return column
}

// What it costs to write text and to have it shown, in the units of package budget.
const putCost, byteCost = 20, 2

// Put writes text. When the standard output refuses it, as a closed pipe does,
// the error ends the run.
func (s *Stream) Put(text string) error {
	*s.column = Advance(*s.column, text)
	s.m.Charge(putCost + byteCost*len(text))
	switch {
	case s.file != nil:
		_, err := s.file.WriteString(text)
		return err
	case s.buffer != nil:
		if size := s.buffer.Len() + len(text); size > s.buffer.Cap() {
			if err := s.m.Room(int64(size), 2); err != nil { // it doubles
				return err
			}
		}
		s.buffer.WriteString(text)
	default:
		if _, err := io.WriteString(s.m.Settings.Output, text); err != nil {
			return machine.Interrupted
		}
	}
	return nil
}

// Flush shows what the standard output has held back, if it is a writer with a
// Flush method. No other stream holds anything back.
func (t *Table) Flush() error {
	if w, ok := t.m.Settings.Output.(interface{ Flush() error }); ok && w.Flush() != nil {
		return machine.Interrupted
	}
	return nil
}
