package machine

import (
	"math"
	"math/bits"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A plan sorts the arguments of a head. Most are variables met for the first time,
// which only take their argument, and a loop that calls nothing does that fastest.
type plan struct {
	slots  [plannedArity]uint8 // where each taken argument goes
	taken  uint8               // a bit for each such argument
	tested uint8               // and for each of the others; both are 0 for a wider head
	splits bool                // the first argument is a structure of two new variables, as in [X|Xs]
	filled int32               // how many slots the head fills without reading them
}

const plannedArity = 8

func planHead(args []pattern) (p plan) {
	p.filled, _ = markFirsts(args, 0)
	if len(args) > plannedArity {
		return p
	}
	p.splits = len(args) > 0 && args[0].kind == structure && args[0].first
	for i := range args {
		if arg := &args[i]; arg.isFirst() && arg.slot <= math.MaxUint8 {
			p.taken, p.slots[i] = p.taken|1<<i, uint8(arg.slot)
		} else {
			p.tested |= 1 << i
		}
	}
	return p
}

// matchHead gives the scratch frame the variables of c, and unifies its head with args.
func (m *Machine) matchHead(c *Clause, args []term.Term) bool {
	if c.Slots > cap(m.scratch.Vars) {
		m.scratch.Vars = make([]term.Term, 2*c.Slots)
	}
	m.scratch.Vars = m.scratch.Vars[:c.Slots]
	for set := c.take(args, m.scratch.Vars); set != 0; set &= set - 1 {
		i := bits.TrailingZeros8(set)
		if !m.matchOne(&c.args[i], args[i], m.scratch.Vars) {
			return false
		}
	}
	return len(args) <= plannedArity || m.match(c.args, args, m.scratch.Vars)
}

// take empties the slots that the head does not fill, and fills those that need no
// unification. It returns the set of the arguments that are still to be matched.
func (c *Clause) take(args, vars []term.Term) uint8 {
	p := &c.plan
	for i, filled := len(vars)-1, int(p.filled); i >= filled; i-- { // clear is slower on so few pointers
		vars[i] = nil
	}
	for set := p.taken; set != 0; set &= set - 1 {
		i := bits.TrailingZeros8(set)
		vars[p.slots[i]] = term.Deref(args[i])
	}
	if p.splits {
		if t, ok := term.Deref(args[0]).(*term.Compound); ok && t.Name == c.key.name && len(t.Args) == 2 {
			vars[1] = term.Deref(t.Args[1])
			vars[0] = term.Deref(t.Args[0])
			return p.tested &^ 1
		}
	}
	return p.tested
}
