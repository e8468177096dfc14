// Package stream holds the streams of one run.
//
// A [Table] names the open streams and knows which are current. A [Stream]
// reads characters and terms (input.go) or writes text (output.go). Nothing is
// held back in either direction: a write goes straight to its file, and a read
// leaves in the standard input all that it does not consume. Files are opened
// in file.go, and only when the user allows it.
package stream

import (
	"io"
	"os"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A Mode says how a stream was opened.
type Mode string

// The modes of open/3.
const (
	Read   Mode = "read"
	Write  Mode = "write"
	Append Mode = "append"
)

// Options are those of open/4.
type Options struct {
	Alias     *term.Atom // or nil
	Binary    bool
	FailAtEnd bool // reading past the end is an error
}

// A Stream is a source or a sink of characters.
type Stream struct {
	Options
	Mode Mode
	Path string // "" unless it is a file

	m  *machine.Machine
	id term.Int

	source     io.RuneScanner
	mayBlock   bool
	endPending bool // a peek has met the end, which a terminal reports only once
	pastEnd    bool

	file   *os.File         // the sink, or
	buffer *strings.Builder // the sink, or else it is the standard output
	column *int
}

var handle = term.Intern("$stream")

// Term returns the term by which a program knows the stream.
func (s *Stream) Term() term.Term { return term.New(handle, s.id) }

// Standard reports whether s is user_input, user_output or user_error.
func (s *Stream) Standard() bool { return s.id < standardStreams }

// The standard streams come first in a table.
const (
	userInput = iota
	userOutput
	userError
	standardStreams
)

// A Table holds the open streams of a machine.
type Table struct {
	m      *machine.Machine
	open   []*Stream
	nextID term.Int
	input  *Stream
	scope  *scope
}

// A scope is the whole run, or a goal whose output is being captured.
type scope struct {
	own, current *Stream
	outer        *scope
}

// Of returns the streams of a machine.
func Of(m *machine.Machine) *Table {
	t := machine.State[Table](m)
	if t.m == nil {
		t.m = m
		t.input = t.add(&Stream{Mode: Read, Options: Options{Alias: term.Intern("user_input")}})
		output := t.add(&Stream{Mode: Append, Options: Options{Alias: term.Intern("user_output")}})
		t.add(&Stream{Mode: Append, Options: Options{Alias: term.Intern("user_error")}}).column = output.column
		t.scope = &scope{own: output, current: output}
	}
	return t
}

func (t *Table) adopt(s *Stream) *Stream {
	s.m, s.id, s.column = t.m, t.nextID, new(int)
	t.nextID++
	return s
}

func (t *Table) add(s *Stream) *Stream {
	t.open = append(t.open, t.adopt(s))
	return s
}

// All returns the open streams.
func (t *Table) All() []*Stream {
	all := slices.Clone(t.open)
	for s := t.scope; s.outer != nil; s = s.outer {
		all = append(all, s.own)
	}
	return all
}

// Input returns the current input.
func (t *Table) Input() *Stream { return t.input }

// Output returns the current output.
func (t *Table) Output() *Stream { return t.scope.current }

// Error returns user_error.
func (t *Table) Error() *Stream { return t.open[userError] }

// Select makes s the current input or output.
func (t *Table) Select(s *Stream) {
	if s.Mode == Read {
		t.input = s
	} else {
		t.scope.current = s
	}
}

// Find returns the stream that a term or an alias names.
func (t *Table) Find(name term.Term) (*Stream, error) {
	name = term.Deref(name)
	alias, isAlias := name.(*term.Atom)
	args, isHandle := term.Match(name, handle, 1)
	switch {
	case term.IsVar(name):
		return nil, term.InstantiationError()
	case !isAlias && !isHandle:
		return nil, term.DomainError("stream_or_alias", name)
	case isAlias && alias.Name == "current_input":
		return t.Input(), nil
	case isAlias && alias.Name == "current_output":
		return t.Output(), nil
	}
	for _, s := range t.All() {
		if isAlias && s.Alias == alias || isHandle && term.Identical(args[0], s.id) {
			return s, nil
		}
	}
	return nil, term.ExistenceError("stream", name)
}

var user = term.Intern("user")

// Source is [Table.Find] for a stream to read from.
func (t *Table) Source(name term.Term) (*Stream, error) {
	if term.Deref(name) == user {
		return t.open[userInput], nil
	}
	s, err := t.Find(name)
	if err == nil && s.Mode != Read {
		return nil, term.PermissionError("input", "stream", name)
	}
	return s, err
}

// Sink is [Table.Find] for a stream to write to.
func (t *Table) Sink(name term.Term) (*Stream, error) {
	if term.Deref(name) == user {
		return t.open[userOutput], nil
	}
	s, err := t.Find(name)
	if err == nil && s.Mode == Read {
		return nil, term.PermissionError("output", "stream", name)
	}
	return s, err
}

// Close closes s, unless it is a standard stream or a capture. If it was
// current, the default takes its place.
func (t *Table) Close(s *Stream) error {
	if t.input == s {
		t.input = t.open[userInput]
	}
	for scope := t.scope; scope != nil; scope = scope.outer {
		if scope.current == s {
			scope.current = scope.own
		}
	}
	if s.Standard() {
		return nil
	}
	t.open = slices.DeleteFunc(t.open, func(open *Stream) bool { return open == s })
	if s.file != nil {
		return s.file.Close()
	}
	return nil
}

// Capture collects the current output until [Table.Release], or until a
// failure or an exception undoes this step.
func (t *Table) Capture() {
	s := t.adopt(&Stream{Mode: Write, buffer: &strings.Builder{}})
	store.Set(&t.m.Store, &t.scope, &scope{own: s, current: s, outer: t.scope})
}

// Release ends the innermost capture and returns its text, or false if there is none.
func (t *Table) Release() (string, bool) {
	inner := t.scope
	if inner.outer == nil {
		return "", false
	}
	store.Set(&t.m.Store, &t.scope, inner.outer)
	return inner.own.buffer.String(), true
}
