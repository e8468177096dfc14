package diagnosis

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
)

// A Kind is what a claim says of its call.
type Kind string

// The kinds of claim.
const (
	Valid    Kind = "answer"   // this answer is right
	Sound    Kind = "sound"    // all these answers are
	Complete Kind = "complete" // it has no other answer
	Exact    Kind = "answers"  // both of those
	Expected Kind = "ending"   // such a call should raise an error, or never end
	Ordered  Kind = "order"    // its answers should come in this order, and so many times
	Meant    Kind = "clause"   // the clause that took the call is the one meant for it
)

// A Claim is what a run says of one call.
type Claim struct {
	kind      Kind
	call      engine.Call
	predicate string
	branch    *branch // on which it gave the answer, or met its end
	counted   bool    // its answers are collected, repeats included
	root      bool    // it is about the query
	supposed  bool    // it is about an edited program

	fact     *fact  // once it has been described
	uncut    *trial // the call without the cuts of its last clause, once that has been tried
	expanded bool
	premises [tiers][]*Claim
}

// The premises of a claim are in tiers, and a tier is looked at only once those before it hold.
const (
	grounds  = iota // the calls that it rests on, those under a negation or a findall included
	guards          // those whose failure, or first answer, let the search come this way
	sequence        // the order and the repeats of their answers
	tiers
)

// A branch is the path from the root to a node.
type branch struct {
	end  engine.Node
	open map[engine.Call]bool // the calls that the end is inside
}

// mostOpen bounds the calls that are followed down a recursion which no proof has cut short.
const mostOpen = 200

func (b *branch) inside(c engine.Call) bool {
	if b.open == nil {
		b.open = map[engine.Call]bool{}
		for call := b.end.Call(); call.Valid(); call = call.Caller() {
			b.open[call] = true
		}
	}
	return b.open[c]
}

func (c *Claim) trace() *engine.Trace { return c.call.Node().Trace() }

func (c *Claim) fate() engine.Fate { return c.call.Fate(c.trace().Len() - 1) }

// exit returns the node at which a Valid claim's answer was given.
func (c *Claim) exit() engine.Node { return c.call.Exit(c.call.Fate(c.branch.end.Born()).Exits - 1) }

// answer returns the claim that one of the call's answers is right.
func (c *Claim) answer(i int) *Claim {
	return &Claim{kind: Valid, call: c.call, predicate: c.predicate, branch: &branch{end: c.call.Exit(i)}, root: c.root}
}

// as returns another claim about the same call.
func (c *Claim) as(kind Kind) *Claim {
	return &Claim{kind: kind, call: c.call, predicate: c.predicate, branch: c.branch, counted: c.counted, root: c.root}
}

// A callee is a call made by a clause, perhaps through built-ins and the library.
type callee struct {
	call     engine.Call
	searched bool // by a negation or a findall that the claim rests on
	counted  bool // by one that keeps repeats
	tested   bool // by something that may act on its failure, or keep only its first answer
}

// relays call a goal just as a clause would; sets keep neither order nor repeats.
var (
	relays = []string{"call/1", "call/2", "call/3", "call/4", "call/5", "call/6", "call/7", "call/8", "phrase/2", "phrase/3"}
	sets   = []string{"", "forall/2", "setof/3"}
)

// expand lists the premises. A table's answers come from no single clause, so it has none.
func (c *Claim) expand(s *source) {
	if c.expanded {
		return
	}
	c.expanded, c.premises = true, [tiers][]*Claim{}
	if c.kind == Sound {
		for i := range c.fate().Exits {
			c.premises[grounds] = append(c.premises[grounds], c.answer(i))
		}
		return
	}
	if c.call.Kind() == engine.Tabled {
		return
	}
	horizon := c.trace().Len() - 1
	if c.branch != nil {
		horizon = c.branch.end.Born()
	}
	var pending []callee
	push := func(from callee) {
		for i := from.call.Callees(horizon) - 1; i >= 0; i-- {
			pending = append(pending, callee{from.call.Callee(i), from.searched, from.counted, from.tested})
		}
	}
	for push(callee{call: c.call}); len(pending) > 0; {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if next.call.Kind() != engine.Provided {
			c.rest(s, next)
			continue
		}
		if next.call.Callees(horizon) == 0 {
			continue
		}
		name := next.call.Predicate()
		if len(next.call.Node().Subsidiaries()) > 0 {
			next.searched = next.searched || c.passes(next.call) && !c.branch.inside(next.call)
			next.counted = next.counted || !slices.Contains(sets, name)
		}
		next.tested = next.tested || !slices.Contains(relays, name)
		push(next)
	}
}

// passes reports whether the claim is about one branch, and a call is made on it.
func (c *Claim) passes(call engine.Call) bool { return c.branch != nil && call.Precedes(c.branch.end) }

// rest adds the premises about a call of one of the program's predicates.
func (c *Claim) rest(s *source, on callee) {
	predicate := on.call.Predicate()
	add := func(tier int, kind Kind, b *branch) {
		premise := &Claim{kind: kind, call: on.call, predicate: predicate, branch: b, counted: on.counted || c.kind == Ordered && c.counted}
		c.premises[tier] = append(c.premises[tier], premise)
	}
	guarding := on.tested || s.guards(c.predicate, predicate)
	switch passed := c.passes(on.call); {
	case passed && c.branch.inside(on.call):
		add(grounds, Expected, c.branch)
		return
	case passed && guarding:
		add(grounds, Valid, c.branch)
		add(guards, Exact, nil)
	case passed:
		add(grounds, Valid, c.branch)
	case c.branch == nil || on.searched:
		add(grounds, Exact, nil)
	case guarding || c.kind == Expected:
		add(guards, Exact, nil)
	default:
		return
	}
	if on.counted || c.kind == Ordered || guarding && !on.searched {
		add(sequence, Ordered, nil)
	}
}
