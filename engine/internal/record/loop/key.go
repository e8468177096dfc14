package loop

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/purity"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A key is the digest of all that decides how a call or a resolvent behaves.
type key [16]byte

// A keyWriter spells terms out up to the names of their variables.
type keyWriter struct {
	text  []byte
	stack []term.Term
	vars  term.VarSet
	cells int // that may still be written

	met map[*term.Compound]int // if set, each compound is written once, so a cyclic term has a text

	written int // cells, not yet charged for
}

func (w *keyWriter) reset(kind Kind, cells int) {
	w.met = nil
	w.text, w.vars, w.cells = append(w.text[:0], byte(kind)), term.VarSet{Vars: w.vars.Vars[:0]}, cells
}

// spelt returns how many cells of a small term have been written.
func (w *keyWriter) spelt() int { return smallTerm - w.cells }

func (w *keyWriter) number(tag byte, n int64) { w.text = binary.AppendVarint(append(w.text, tag), n) }

func (w *keyWriter) name(tag byte, name string) {
	w.number(tag, int64(len(name)))
	w.text = append(w.text, name...)
}

// term returns false for a term that is too large, cyclic or constrained.
func (w *keyWriter) term(t term.Term) bool {
	for w.stack = append(w.stack[:0], t); len(w.stack) > 0; {
		w.written++
		if w.cells--; w.cells < 0 {
			return false
		}
		last := len(w.stack) - 1
		t, w.stack = term.Deref(w.stack[last]), w.stack[:last]
		switch t := t.(type) {
		case *term.Var:
			if t.Attr != nil {
				return false
			}
			i, _ := w.vars.Add(t)
			w.number('v', int64(i))
		case *term.Compound:
			if i, ok := w.met[t]; ok {
				w.number('m', int64(i))
				continue
			} else if w.met != nil {
				w.met[t] = len(w.met)
			}
			w.name('c', t.Name.Name)
			w.number('/', int64(len(t.Args)))
			w.stack = append(w.stack, t.Args...)
		case *term.Atom:
			w.name('a', t.Name)
		case term.Int:
			w.number('i', int64(t))
		case *term.Big:
			w.name('b', string(t.Value().Append(nil, 16)))
		case *term.Rat:
			w.name('r', t.Value().String())
		default:
			w.name('x', fmt.Sprintf("%T %#v", t, t))
		}
	}
	return true
}

// key ends the text. An impure goal can compare variables, so for it their
// order of age counts.
func (w *keyWriter) key(level purity.Level) key {
	if level == purity.Strict {
		for _, v := range w.vars.Vars {
			w.number('o', rank(w.vars.Vars, func(u *term.Var) bool { return u.ID < v.ID }))
		}
	}
	sum := sha256.Sum256(w.text)
	return key(sum[:])
}

func rank[T any](items []T, before func(T) bool) (n int64) {
	for _, item := range items {
		if before(item) {
			n++
		}
	}
	return n
}

// mostVariables keeps the ranking of variables cheap.
const mostVariables = 256

func (p *Prover) callKey(id tree.ID, cells int) (key, bool) {
	w, atom := &p.writer, p.t.Node(id).Atom()
	write := func(met map[*term.Compound]int) bool {
		w.reset(SameCall, cells)
		w.met = met
		w.number('p', int64(atom.Literal.Predicate))
		w.number('o', int64(atom.Literal.Op))
		return w.term(atom.Term())
	}
	const cyclicNodes = 200 // in which a term that is too large is tried as a graph
	if !write(nil) && (p.asked > cyclicNodes || !write(map[*term.Compound]int{})) || len(w.vars.Vars) > mostVariables {
		return key{}, false
	}
	return w.key(p.t.Purity.Of(atom.Literal)), true
}

// mostGoals is the length of the longest resolvent that is compared.
const mostGoals = 32

func (p *Prover) resolventKey(id tree.ID, cells int) (key, bool) {
	t, w, n := p.t, &p.writer, p.t.Node(id)
	var goals []machine.Goal
	for g := range n.Goal.All() {
		if goals = append(goals, g); len(goals) > mostGoals {
			return key{}, false
		}
	}
	w.reset(SameResolvent, cells)
	w.number('s', int64(n.Selected))
	w.number('f', int64(n.Flags&tree.Standard))
	level := purity.Pure
	for _, g := range goals {
		level = max(level, t.Purity.Of(g.Literal))
		if g.Literal.Op.IsCall() && g.Literal.Op != machine.OpClauses {
			w.number('p', int64(g.Literal.Predicate))
		} else { // what a construct does depends on where it is written
			w.name('l', fmt.Sprintf("%p", g.Literal))
		}
		if origin := g.Frame.Origin; origin != tree.None && t.Node(origin).Has(tree.Standard) {
			w.number('S', 0)
		}
		if t.Strategy.Select == tree.Fair {
			w.number('g', rank(goals, func(h machine.Goal) bool { return h.Frame.Origin < g.Frame.Origin }))
		}
		if !w.term(g.Term()) {
			return key{}, false
		}
	}
	for _, v := range p.queryVars {
		if !w.term(v) {
			return key{}, false
		}
	}
	if len(w.vars.Vars) > mostVariables {
		return key{}, false
	}
	return w.key(level), true
}
