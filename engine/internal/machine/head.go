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
	taken  uint16              // a bit for each such argument
	tested uint16              // and for each of the others; both are 0 for a wider head
	split  int16               // an argument that is a structure of two new variables, as in [X|Xs]; or -1
	filled int32               // how many slots the head fills without reading them
}

const plannedArity = 16

func planHead(args []pattern) (p plan) {
	p.split = -1
	p.filled, _ = markFirsts(args, 0)
	if len(args) > plannedArity {
		return p
	}
	for i := range args {
		arg := &args[i]
		if arg.isFirst() && arg.slot <= math.MaxUint8 {
			p.taken, p.slots[i] = p.taken|1<<i, uint8(arg.slot)
			continue
		}
		if p.tested |= 1 << i; p.split < 0 && arg.kind == structure && arg.first {
			p.split = int16(i)
		}
	}
	return p
}

// take empties the slots that the head does not fill, and fills those that need no
// unification. It returns the set of the arguments that are still to be matched.
func (c *Clause) take(args, vars []term.Term) uint16 {
	p := &c.plan
	for i, filled := len(vars)-1, int(p.filled); i >= filled; i-- { // clear is slower on so few pointers
		vars[i] = nil
	}
	for set := p.taken; set != 0; set &= set - 1 {
		i := bits.TrailingZeros16(set)
		vars[p.slots[i]] = term.Deref(args[i])
	}
	if i := uint(p.split); i < uint(len(args)) {
		if t, ok := term.Deref(args[i]).(*term.Compound); ok && t.Name == c.args[i].name && len(t.Args) == 2 {
			slot := c.args[i].slot
			vars[slot+1] = term.Deref(t.Args[1])
			vars[slot] = term.Deref(t.Args[0])
			return p.tested &^ (1 << (i % plannedArity))
		}
	}
	return p.tested
}
