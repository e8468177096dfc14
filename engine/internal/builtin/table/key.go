package table

import (
	"encoding/binary"
	"math"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// An encoder gives terms keys that are equal just when the terms are variants.
type encoder struct {
	key   []byte
	vars  term.VarSet
	stack [][]term.Term
}

// keyCost is the work of looking a key up, in the units of package budget.
const keyCost = 50

// longKey is the length past which a term is checked for cycles, and its key
// against the limits: a term that shares subterms may have a huge one.
const longKey = 1 << 12

// encode returns the key of a sequence of terms, valid until the next call.
func (e *encoder) encode(m *machine.Machine, roots ...term.Term) ([]byte, error) {
	e.key, e.vars, e.stack = e.key[:0], term.VarSet{}, e.stack[:0]
	for rest, checkAt := roots, longKey; len(rest)+len(e.stack) > 0; {
		if last := len(e.stack) - 1; len(rest) == 0 {
			rest, e.stack = e.stack[last], e.stack[:last]
		}
		args := e.symbol(term.Deref(rest[0]))
		if rest = rest[1:]; len(args) > 0 {
			if len(rest) > 0 {
				e.stack = append(e.stack, rest)
			}
			rest = args
		}
		if len(e.key) > checkAt {
			if err := e.check(m, roots, checkAt == longKey); err != nil {
				return nil, err
			}
			checkAt = 2 * len(e.key)
		}
	}
	m.Charge(keyCost + len(e.key))
	return e.key, nil
}

func (e *encoder) check(m *machine.Machine, roots []term.Term, first bool) error {
	if first {
		if cycles := term.Cycles(roots...); cycles != nil {
			return term.TypeError("acyclic_term", cycles[0]).Advise(words.New("a table cannot hold an infinite tree"))
		}
	}
	if err := m.Room(int64(len(e.key)), 4); err != nil {
		return err
	}
	return m.Poll()
}

// ground reports whether the terms last encoded have no variable.
func (e *encoder) ground() bool { return len(e.vars.Vars) == 0 }

// symbol encodes the principal symbol of t, and returns its arguments.
func (e *encoder) symbol(t term.Term) []term.Term {
	switch t := t.(type) {
	case *term.Var:
		n, _ := e.vars.Add(t)
		e.number('v', int64(n))
	case term.Int:
		e.number('i', int64(t))
	case term.Float:
		e.key = binary.LittleEndian.AppendUint64(append(e.key, 'f'), math.Float64bits(float64(t)))
	case *term.Big:
		e.text('b', t.Value().Text(16))
	case *term.Rat:
		e.text('r', t.Value().String())
	case term.String:
		e.text('s', string(t))
	case *term.Atom:
		e.text('a', t.Name)
	case *term.Compound:
		e.number('c', int64(len(t.Args)))
		e.text('a', t.Name.Name)
		return t.Args
	}
	return nil
}

func (e *encoder) number(tag byte, n int64) { e.key = binary.AppendVarint(append(e.key, tag), n) }

func (e *encoder) text(tag byte, s string) {
	e.number(tag, int64(len(s)))
	e.key = append(e.key, s...)
}
