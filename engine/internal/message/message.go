// Package message puts exceptions and limits into a student's words.
package message

import (
	"errors"
	"fmt"
	"strings"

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
	return func(t term.Term) string { return syntax.Format(t, style) }
}

// Indicator returns the text name/arity.
func Indicator(name *term.Atom, arity int) string {
	return fmt.Sprintf("%s/%d", syntax.QuoteAtom(name.Name), arity)
}

// Fault says what went wrong, without saying where.
func Fault(db *machine.Database, f *machine.Fault, write Writer) string {
	text := cause(db, f, write)
	if f.Advice != "" {
		text += "; " + f.Advice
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

func cause(_ *machine.Database, f *machine.Fault, write Writer) string {
	formal := f.Formal()
	name, args, ok := term.Callable(formal)
	if !ok || formal == f.Ball {
		return fmt.Sprintf("the exception %s was thrown", write(f.Ball))
	}
	word := func(i int) string { return strings.ReplaceAll(write(args[i]), "_", " ") }
	switch Indicator(name, len(args)) {
	case "instantiation_error/0":
		return unbound(f, write)
	case "type_error/2":
		if word(0) == "evaluable" {
			return fmt.Sprintf("%s is not a number or an arithmetic function", write(args[1]))
		}
		return fmt.Sprintf("%s has the wrong type: %s was expected", write(args[1]), word(0))
	case "domain_error/2":
		return fmt.Sprintf("%s is not allowed here: %s was expected", write(args[1]), word(0))
	case "existence_error/2":
		if word(0) == "procedure" {
			return fmt.Sprintf("unknown predicate %s", write(args[1]))
		}
		return fmt.Sprintf("there is no %s %s", word(0), write(args[1]))
	case "permission_error/3":
		return fmt.Sprintf("no permission to %s the %s %s", word(0), word(1), write(args[2]))
	case "evaluation_error/1":
		if word(0) == "zero divisor" {
			return "division by zero"
		}
		return fmt.Sprintf("the expression has no value (%s)", word(0))
	}
	return "error " + write(formal)
}

func unbound(f *machine.Fault, write Writer) string {
	if f.Goal == nil {
		return "a variable stands where a term is needed"
	}
	culprit := f.Goal
	if args, ok := term.Match(f.Goal, term.Intern("is"), 2); ok {
		culprit = args[1]
	}
	if vars := term.Variables(culprit); len(vars) == 1 && write(vars[0]) != "_" {
		return fmt.Sprintf("%s has no value yet, and this goal needs one", write(vars[0]))
	}
	return "an argument has no value yet, and this goal needs one"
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
		return fmt.Sprintf("The run was in the recursion of %s%s.", Indicator(name, len(args)), place)
	}
	return fmt.Sprintf("The run was in %s%s.", Indicator(name, len(args)), place)
}
