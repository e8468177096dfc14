// Package field places an error in the text of an exercise.
package field

import (
	"github.com/lucarne-lp/lucarne/engine/words"
)

// An Error is about the value of one field.
type Error struct {
	Name  string
	Index int // among the fields of that name, from 0
	Line  int // within the value, from 1; 0 if it is about all of it
	Err   error
}

func (e Error) Error() string { return e.Err.Error() }
func (e Error) Unwrap() error { return e.Err }

// Words returns the message of the error.
func (e Error) Words() words.Message { return words.Of(e.Err) }

// In places an error at the first field of a name.
func In(name string, err error) error { return Error{Name: name, Err: err} }
