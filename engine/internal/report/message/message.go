// Package message puts exceptions into a student's words.
//
// [Fault] words an error term (cause.go, with its tables in vocabulary.go), and [Suggest] guesses what an unknown
// predicate was meant to be (suggest.go).
package message

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Writer gives the text of a term, short enough for a sentence.
type Writer func(term.Term) string

// FaultWriter writes terms with the source names of the faulty goal's variables.
func FaultWriter(db *machine.Database, f *machine.Fault) Writer {
	style := syntax.Style{Ops: db.Syntax.Ops, Quoted: true, NumberVars: true, Width: 120}
	style.VarName = func(v *term.Var) string {
		if name := f.Names[v]; name != "" {
			return name
		}
		return "_"
	}
	return func(t term.Term) string { return db.Format(t, style) }
}

// Indicator returns the text name/arity.
func Indicator(name *term.Atom, arity int) string {
	return fmt.Sprintf("%s/%d", syntax.QuoteAtom(name.Name), arity)
}

// Predicate is [Indicator] in the syntax of a database's language.
func Predicate(db *machine.Database, name *term.Atom, arity int) string {
	return string(db.Name(name, arity))
}

// Fault says what went wrong, without saying where.
func Fault(db *machine.Database, f *machine.Fault, write Writer) words.Message {
	statement, advice := cause(db, f, write)
	return WithAdvice(statement, cmp.Or(f.Advice, advice))
}

// WithAdvice follows a statement with another that says what to do, if there is one.
func WithAdvice(statement, advice words.Message) words.Message {
	if advice.IsZero() {
		return statement
	}
	return words.New("%s; %s", statement, advice)
}

// Error is [Fault] for an error that arose outside any run.
func Error(db *machine.Database, err error) words.Message {
	e, ok := errors.AsType[*term.Error](err)
	if !ok {
		return words.Of(err)
	}
	fault := machine.FaultOf(e)
	return Fault(db, fault, FaultWriter(db, fault))
}
