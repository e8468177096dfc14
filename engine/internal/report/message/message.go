// Package message puts exceptions and limits into a student's words.
//
// [Fault] words an error term (cause.go), and [Suggest] guesses what an unknown
// predicate was meant to be (suggest.go).
package message

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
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
	if db.Dialect == nil {
		return Indicator(name, arity)
	}
	return fmt.Sprintf("%s/%d", db.Format(name, syntax.Style{}), arity)
}

// Fault says what went wrong, without saying where.
func Fault(db *machine.Database, f *machine.Fault, write Writer) string {
	text, advice := cause(db, f, write)
	if advice = cmp.Or(f.Advice.String(), advice); advice != "" {
		text += "; " + advice
	}
	return text
}

// Error is [Fault] for an error that arose outside any run.
func Error(db *machine.Database, err error) string {
	e, ok := errors.AsType[*term.Error](err)
	if !ok {
		return err.Error()
	}
	fault := machine.FaultOf(e)
	return Fault(db, fault, FaultWriter(db, fault))
}

// Limit names the limit that stopped a run, and the flag that raises it.
func Limit(stop machine.Stop) string {
	if stop == machine.MemoryLimit {
		return "the memory limit (--max-memory raises it)"
	}
	return "the step limit (--max-steps raises it)"
}

// Runaway says where a run was when a limit struck, or returns "".
func Runaway(db *machine.Database, g machine.Goal, choices *machine.Choice) string {
	c, recursive := db.Culprit(g, choices)
	if c == nil {
		return ""
	}
	name, args, _ := term.Callable(c.Head)
	place := ""
	if c.File != nil {
		line, _ := c.File.Position(c.Start)
		place = fmt.Sprintf(" (%s:%d)", c.File.Name, line)
	}
	if recursive {
		return fmt.Sprintf("The run was in the recursion of %s%s.", Predicate(db, name, len(args)), place)
	}
	return fmt.Sprintf("The run was in %s%s.", Predicate(db, name, len(args)), place)
}
