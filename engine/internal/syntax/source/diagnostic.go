package source

import (
	"fmt"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Diagnostic is an error or a warning about a place in a file.
type Diagnostic struct {
	File    *File // nil when the place is unknown
	Offset  int
	Warning bool
	Code    string // a stable name for the kind of mistake
	Words   words.Message

	Stop      error  // the machine's reason, if a limit ended a directive
	Skipped   bool   // text that was meant as a clause is not loaded
	Predicate string // of that clause, as name/arity, if that can be told
}

func (d *Diagnostic) Error() string { return d.Report().String() }

// Report gives "file:line:column: error: message [code]".
func (d *Diagnostic) Report() words.Message {
	place := ""
	if d.File != nil {
		line, column := d.File.Position(d.Offset)
		place = fmt.Sprintf("%s:%d:%d", d.File.Name, line, column)
	}
	return Report(place, d.Warning, d.Words, d.Code)
}

// Report gives "place: error: message [code]", in which the place and the code may be missing.
func Report(place string, warning bool, message words.Message, code string) words.Message {
	prefix := "error:" // Editors read it, so it is the same in every language.
	if warning {
		prefix = "warning:"
	}
	if place != "" {
		prefix = place + ": " + prefix
	}
	if code != "" {
		message = words.New("%s [%s]", message, code)
	}
	return words.New("%s %s", prefix, message)
}
