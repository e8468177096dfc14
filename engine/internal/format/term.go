package format

import (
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
	return syntax.Format(t, s), nil
}

// Clause is [syntax.PortrayClause] within the limits of the run.
func Clause(m *machine.Machine, t term.Term, s syntax.Style) (string, error) {
	if err := unfold(m, t); err != nil {
		return "", err
	}
	return syntax.PortrayClause(t, s), nil
}

// Canonical writes t as write_canonical/1 does: its variables are A, B and so
// on, and _ where they occur once.
func Canonical(m *machine.Machine, t term.Term) (string, error) {
	if err := unfold(m, t); err != nil {
		return "", err
	}
	return syntax.Format(t, syntax.Style{Ops: m.DB.Syntax.Ops, Quoted: true, IgnoreOps: true, VarName: syntax.LetterNames(t)}), nil
}

// unfold walks t as it will be written, and reserves room for the text: shared
// subterms can make that exponentially larger than the term.
func unfold(m *machine.Machine, t term.Term) error {
	if _, ok := term.Deref(t).(*term.Compound); !ok {
		return nil
	}
	inside := map[*term.Compound]bool{} // for each compound that closes a cycle
	for _, c := range term.Cycles(t) {
		inside[c] = false
	}
	type job struct {
		term  term.Term
		leave bool
	}
	const checkEvery = 1 << 20
	size, checked := 0, 0
	for todo := []job{{term: t}}; len(todo) > 0; {
		j := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		size += 2 // a character and its punctuation
		switch t := term.Deref(j.term).(type) {
		case *term.Atom:
			size += len(t.Name)
		case term.String:
			size += len(t)
		case *term.Big:
			size += t.Value().BitLen() / 3
		case *term.Compound:
			if entered, closesCycle := inside[t]; j.leave || entered {
				inside[t] = !j.leave
				continue
			} else if closesCycle {
				inside[t] = true
				todo = append(todo, job{t, true})
			}
			size += len(t.Name.Name)
			for i := len(t.Args) - 1; i >= 0; i-- {
				todo = append(todo, job{term: t.Args[i]})
			}
		}
		if size-checked > checkEvery {
			checked = size
			if err := m.Poll(); err != nil {
				return err
			}
			if err := m.Reserve(int64(size), copies); err != nil {
				return err
			}
		}
	}
	return nil
}
