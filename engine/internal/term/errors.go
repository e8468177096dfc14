package term

import "github.com/lucarne-lp/lucarne/engine/words"

// An Error is a Prolog exception on its way to the machine, which throws
// error(Formal, Context) and fills in the context.
type Error struct {
	Formal Term
	Advice words.Message // what the user can do about it, if anything
}

// Error names the class of the error; the engine words it for people.
func (e *Error) Error() string {
	if name, _, ok := Callable(e.Formal); ok {
		return name.Name
	}
	return "error"
}

// Advise sets the advice and returns e.
func (e *Error) Advise(advice words.Message) *Error {
	e.Advice = advice
	return e
}

// InstantiationError says that an argument is a variable where it may not be.
func InstantiationError() *Error { return &Error{Formal: Intern("instantiation_error")} }

// TypeError says that culprit is not of the given type.
func TypeError(kind string, culprit Term) *Error {
	return &Error{Formal: Make("type_error", Intern(kind), culprit)}
}

// DomainError says that culprit has the right type but not an allowed value.
func DomainError(domain string, culprit Term) *Error {
	return &Error{Formal: Make("domain_error", Intern(domain), culprit)}
}

// ExistenceError says that culprit names nothing of the given kind.
func ExistenceError(kind string, culprit Term) *Error {
	return &Error{Formal: Make("existence_error", Intern(kind), culprit)}
}

// PermissionError says that the action is not allowed on culprit.
func PermissionError(action, kind string, culprit Term) *Error {
	return &Error{Formal: Make("permission_error", Intern(action), Intern(kind), culprit)}
}

// EvaluationError says that an arithmetic function has no value.
func EvaluationError(what string) *Error {
	return &Error{Formal: Make("evaluation_error", Intern(what))}
}

// RepresentationError says that a value cannot be represented.
func RepresentationError(what string) *Error {
	return &Error{Formal: Make("representation_error", Intern(what))}
}

// ResourceError says that a stated limit would be passed.
func ResourceError(what string) *Error {
	return &Error{Formal: Make("resource_error", Intern(what))}
}

// SyntaxError says that text read by the program is not a term.
func SyntaxError(message string) *Error {
	return &Error{Formal: Make("syntax_error", Intern(message))}
}

// Unreadable is [SyntaxError] for a reader's message. The term has it in English, and the advice for a printer.
func Unreadable(mistake words.Message) *Error { return SyntaxError(mistake.String()).Advise(mistake) }
