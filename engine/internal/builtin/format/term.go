package format

import (
	"cmp"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// Plain returns the style of write/1.
func Plain(m *machine.Machine) syntax.Style {
	return syntax.Style{Ops: m.DB.Syntax.Ops, NumberVars: true}
}

// Quoted returns the style of writeq/1.
func Quoted(m *machine.Machine) syntax.Style {
	return syntax.Style{Ops: m.DB.Syntax.Ops, NumberVars: true, Quoted: true}
}

// Term is [syntax.Format] within the limits of the run.
func Term(m *machine.Machine, t term.Term, s syntax.Style) (string, error) {
	if err := unfold(m, t); err != nil {
		return "", err
	}
	return charged(m, syntax.Format(t, s))
}

// Clause is [syntax.PortrayClause] within the limits of the run.
func Clause(m *machine.Machine, t term.Term, s syntax.Style) (string, error) {
	if err := unfold(m, t); err != nil {
		return "", err
	}
	return charged(m, syntax.PortrayClause(t, s))
}

// Canonical writes t as write_canonical/1 does: its variables are A, B and so
// on, and _ where they occur once.
func Canonical(m *machine.Machine, t term.Term) (string, error) {
	return Term(m, t, syntax.Style{Ops: m.DB.Syntax.Ops, Quoted: true, IgnoreOps: true, VarName: syntax.LetterNames(t)})
}

// What it costs to write a term, in the units of package budget.
const termCost, byteCost = 40, 9

func charged(m *machine.Machine, text string) (string, error) {
	Charge(m, len(text))
	return text, nil
}

// Charge counts the work of writing a term whose text has this many bytes.
func Charge(m *machine.Machine, size int) { m.Charge(termCost + byteCost*size) }

// unfold reserves room for the text of t.
func unfold(m *machine.Machine, t term.Term) (err error) {
	term.Unfold(t, nil, func(size int) bool {
		err = cmp.Or(m.Poll(), Reserve(m, size))
		return err == nil
	})
	return err
}

// Reserve returns the error to return if a text of this many bytes, with the
// copies made of it on its way out, would pass the memory limit.
func Reserve(m *machine.Machine, size int) error { return m.Room(int64(size), copies) }
