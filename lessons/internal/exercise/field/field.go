// Package field places an error in the text of an exercise.
package field

import "fmt"

// An Error is about the value of one field.
type Error struct {
	Name  string
	Index int // among the fields of that name, from 0
	Line  int // within the value, from 1; 0 if it is about all of it
	Err   error
}

func (e Error) Error() string { return e.Err.Error() }
func (e Error) Unwrap() error { return e.Err }

// Errorf returns an error about the first field of a name.
func Errorf(name, format string, args ...any) error {
	return Error{Name: name, Err: fmt.Errorf(format, args...)}
}
