package words

import (
	"io/fs"
	"syscall"
)

// An Error is a message that is returned as an error.
type Error struct {
	Message Message
	causes  []error
}

// Errorf is [New] for an error. It wraps each argument that is an error, whose verb is %s.
func Errorf(format string, args ...any) error {
	e := &Error{Message: Message{format: format, args: chain(args)}}
	for _, arg := range args {
		if cause, ok := arg.(error); ok {
			e.causes = append(e.causes, cause)
		}
	}
	return e
}

func (e *Error) Error() string { return e.Message.String() }

// Words returns the message.
func (e *Error) Words() Message { return e.Message }

// Unwrap returns the errors among the arguments.
func (e *Error) Unwrap() []error { return e.causes }

// Of gives the message of a [Worded] error, a diagnostic or a common refusal of the system, and the text of any other.
func Of(err error) Message {
	switch err := err.(type) { //nolint:errorlint // An error that wraps a worded one says more than it.
	case nil:
		return Message{}
	case Worded:
		return err.Words()
	case interface{ Report() Message }: // a diagnostic, whose Words is a field
		return err.Report()
	case *fs.PathError:
		return New("%s %s", err.Op, New("%s: %s", err.Path, err.Err))
	case syscall.Errno:
		switch err {
		case syscall.ENOENT:
			return New("no such file or directory")
		case syscall.EACCES:
			return New("permission denied")
		case syscall.EISDIR:
			return New("is a directory")
		}
	}
	return Verbatim(err.Error())
}
