package engine

import (
	"cmp"
	"errors"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Diagnostic is an error or a warning about a program or a query. In a query,
// its File is "query".
type Diagnostic struct {
	Position
	Warning    bool
	Message    string
	Code       string // a stable name for the kind of mistake
	SourceLine string // the text of the line, for drawing a caret under

	Words     words.Message // Message, for a printer
	Limit     Outcome       // the limit that stopped a directive, or ""
	Skipped   bool          // text that was meant as a clause is not in the program
	Predicate string        // of that clause, as name/arity; "" if it cannot be told
}

// Error returns "file:line:column: error: message [code]".
func (d Diagnostic) Error() string { return d.Report().String() }

// Report is [Diagnostic.Error] for a printer. It has Message if Words says nothing.
func (d Diagnostic) Report() words.Message {
	place := ""
	if d.Line != 0 {
		place = d.Position.String() //nolint:staticcheck // d.String() would read as the whole diagnostic.
	}
	return source.Report(place, d.Warning, cmp.Or(d.Words, words.Verbatim(d.Message)), d.Code)
}

func diagnosticOf(d *source.Diagnostic) Diagnostic {
	out := Diagnostic{
		Position: positionOf(d.File, d.Offset), Warning: d.Warning, Message: d.Words.String(), Code: d.Code,
		Words: d.Words, Skipped: d.Skipped, Predicate: d.Predicate,
	}
	if stop, ok := errors.AsType[machine.Stop](d.Stop); ok {
		out.Limit = outcomeOf(stop)
	}
	if d.File != nil {
		out.SourceLine = d.File.Line(out.Line)
	}
	return out
}
