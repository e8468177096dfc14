// Package exit carries an exit status from a command up to main, as an error.
package exit

import (
	"errors"
	"fmt"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Status is what the process exits with.
type Status int

// The statuses, the same for every command.
const (
	Done        Status = 0
	NoAnswer    Status = 1
	Usage       Status = 2 // bad usage, or input or output that failed
	Uncaught    Status = 3 // a Prolog error
	Limit       Status = 4 // a limit was reached before any answer
	Interrupted Status = 130
)

// An Error ends a command that has already said all there is to say.
type Error struct{ Status Status }

func (e Error) Error() string { return fmt.Sprintf("exit status %d", e.Status) }

// With returns the error that exits with the status and prints nothing.
func With(status Status) error { return Error{status} }

// Of returns the status for a command's result, and the message still to be
// printed. Any error but an [Error] or a limit is a fault of usage.
func Of(err error) (Status, words.Message) {
	var e Error
	switch {
	case err == nil:
		return Done, words.Message{}
	case errors.As(err, &e):
		return e.Status, words.Message{}
	case errors.As(err, new(budget.Limit)):
		return Limit, words.Of(err)
	}
	return Usage, words.Of(err)
}
