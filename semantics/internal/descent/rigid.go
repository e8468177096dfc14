package descent

import (
	"encoding/binary"
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/horn"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A mask has the bit of each norm under which a term is rigid: its measure is finite, and no
// binding can change it. So the bit of size means ground, and that of value means an integer.
type mask uint64

const (
	maskBits = 64

	everything      = ^mask(0)
	isGround   mask = 1 << size
	isInteger  mask = 1 << value
	isList     mask = 1 << length
	structural      = everything &^ isInteger
)

func (m mask) has(norm int) bool { return m>>norm&1 != 0 }

// A state is the mask of each variable of a clause.
type state []mask

// A key is a predicate with the masks of its arguments.
type key struct {
	predicate logic.Symbol
	masks     string
}

func keyOf(predicate logic.Symbol, masks []mask) key {
	text := make([]byte, 0, 8*len(masks))
	for _, m := range masks {
		text = binary.LittleEndian.AppendUint64(text, uint64(m))
	}
	return key{predicate, string(text)}
}

// relevance gives, for each argument of a symbol, the norms that look at it.
func (p *Prover) relevance(s logic.Symbol) []mask {
	masks, ok := p.relevant[s]
	if !ok {
		masks = make([]mask, s.Arity())
		for i := range masks {
			for bit, n := range p.norms {
				masks[i] |= mask(min(n.factor(s, i), 1)) << bit
			}
		}
		p.relevant[s] = masks
	}
	return masks
}

func (p *Prover) maskOf(t *logic.Term, s state) mask {
	switch {
	case t.IsVar():
		return s[t.Index()]
	case horn.IsInteger(t):
		return everything
	case t.Vars() == 0:
		return structural
	}
	m := structural
	for i, relevant := range p.relevance(t.Symbol()) {
		m &= p.maskOf(t.Args()[i], s) | ^relevant
	}
	if m&isGround == 0 { // bits past the last norm would tell equal masks apart
		m &= 1<<len(p.norms) - 1
	}
	return m
}

func (p *Prover) masksOf(atom *logic.Term, s state) []mask {
	masks := make([]mask, len(atom.Args()))
	for i, arg := range atom.Args() {
		masks[i] = p.maskOf(arg, s)
	}
	return masks
}

// learn notes that a term is rigid under some norms.
func (p *Prover) learn(t *logic.Term, m mask, s state) {
	switch {
	case t.Vars() == 0 || m == 0:
	case t.IsVar() && m&(isGround|isInteger) != 0:
		s[t.Index()] |= m | structural
	case t.IsVar():
		s[t.Index()] |= m
	default:
		for i, relevant := range p.relevance(t.Symbol()) {
			p.learn(t.Args()[i], m&relevant, s)
		}
	}
}

// close returns what is rigid once the first goals of a clause have succeeded. A binding that
// comes late reaches back through the answers of earlier goals, as with a difference list.
func (p *Prover) close(c horn.Clause, head []mask, goals int) state {
	s := make(state, c.Vars())
	for i, arg := range c.Head().Args() {
		p.learn(arg, head[i], s)
	}
	for {
		before := slices.Clone(s)
		for _, goal := range c.Body()[:goals] {
			p.pass(goal, s)
		}
		const goalCost, symbolCost = 40, 3
		if p.meter.Spend(goalCost*(1+goals)+symbolCost*c.Size()) != nil || slices.Equal(before, s) {
			return s
		}
	}
}

func (p *Prover) pass(goal *logic.Term, s state) {
	args := goal.Args()
	learn := func(masks ...mask) {
		for i, m := range masks {
			p.learn(args[i], m, s)
		}
	}
	switch goal.Symbol() {
	case logic.Equals:
		both := p.maskOf(args[0], s) | p.maskOf(args[1], s)
		learn(both, both)
	case horn.Ground:
		learn(structural)
	case horn.Integer:
		learn(everything)
	case horn.List:
		learn(isList)
	case horn.Part:
		learn(p.maskOf(args[1], s) & isGround)
	case horn.Is:
		if learn(structural, structural); isWhole(args[1], s) {
			learn(everything)
		}
	case horn.Less, horn.AtMost, horn.Same:
		learn(structural, structural)
	case horn.Between:
		learn(everything, structural, everything)
	case horn.Length:
		learn(isList, everything)
	case horn.Opaque, logic.Fail:
	default:
		learn(p.success(goal.Symbol(), p.masksOf(goal, s)).out...)
	}
}

// A success says that in any instance of an answer where in holds of the arguments, so does out.
// It starts as if there were no answer, and is lowered to a fixpoint.
type success struct {
	predicate logic.Symbol
	in, out   []mask
}

func (p *Prover) success(predicate logic.Symbol, in []mask) *success {
	k := keyOf(predicate, in)
	if p.successes[k] == nil {
		p.successes[k] = &success{predicate, in, slices.Repeat([]mask{everything}, len(in))}
		p.unsettled = append(p.unsettled, p.successes[k])
	}
	return p.successes[k]
}

// settled is close, once the successes that it rests on are at their fixpoint.
func (p *Prover) settled(c horn.Clause, head []mask, goals int) state {
	for {
		if s := p.close(c, head, goals); len(p.unsettled) == 0 || p.spent() {
			return s
		}
		for changed := true; changed && !p.spent(); {
			count := len(p.unsettled)
			changed = false
			for _, e := range slices.Backward(p.unsettled[:count]) {
				changed = p.lower(e) || changed
			}
			changed = changed || len(p.unsettled) > count
		}
		p.unsettled = nil
	}
}

func (p *Prover) lower(e *success) (changed bool) {
	for _, c := range p.program.Clauses(e.predicate) {
		if c.Fails() {
			continue
		}
		for i, m := range p.masksOf(c.Head(), p.close(c, e.in, len(c.Body()))) {
			if lowered := e.out[i] & (m | e.in[i]); lowered != e.out[i] {
				e.out[i], changed = lowered, true
			}
		}
	}
	return changed
}
