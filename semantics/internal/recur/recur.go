// Package recur finds a query of a mode whose tree has an infinite branch, as NTI does
// (Payet and Mesnard, 2006).
//
// A [Finder] unfolds the most general call of each predicate by the leftmost rule. Each node
// gives a link: this instance of the call leads to that call. A link may show that a whole
// family of calls leads back into itself (family.go), or several may do so together
// (closed.go); a test may also hold for ever (guard.go). A link from the entry into a family then gives the query.
//
// All of it rests on the lifting lemma: what a call leads to, a more general call leads to
// as well, or to something more general. Only finite trees are unified, so the branch is
// there with or without the occurs check.
package recur

import (
	"context"
	"iter"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/horn"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A link says that each instance of one call leads to the same instance of another, or to a more general call.
type link struct{ from, to *logic.Term }

// A Finder keeps the trees of one program, for the next mode. It passes over the goals that
// are not calls, so what it finds is only a guess unless the program is exact.
type Finder struct {
	program  *horn.Program
	trees    []*tree // the entry's first
	families map[logic.Symbol][]family
	closed   bool // closed sets have been looked for
	meter    *budget.Meter
}

// A tree is searched breadth-first. A node is a tuple: the root as instantiated, then the goals.
type tree struct {
	queue    []*logic.Term
	seen     map[uint64]bool // the hashes of nodes and of links
	expanded int
	links    []link
}

const (
	largestNode  = 250
	mostFamilies = 40 // for one predicate
	symbolCost   = 30
	linksPerTree = 12 // that may make a closed set
)

// New returns the finder of a program.
func New(p *horn.Program) *Finder {
	f := &Finder{program: p, families: map[logic.Symbol][]family{}}
	others := slices.DeleteFunc(p.Recursive(), func(s logic.Symbol) bool { return s == p.Entry() })
	for _, predicate := range append([]logic.Symbol{p.Entry()}, others...) {
		call := horn.General(predicate)
		f.trees = append(f.trees, &tree{queue: []*logic.Term{logic.Tuple(call, call)}, seen: map[uint64]bool{}})
	}
	return f
}

// A Loop is a query, with the call that it leads to and the next such call.
type Loop struct {
	Query      *logic.Term // any term may be put for a variable in an input
	Call, Next *logic.Term // as the real program makes them; Next is nil if no one link shows the loop
}

// Loops unfolds each predicate to so many nodes, and yields the queries that it finds for a mode.
func (f *Finder) Loops(ctx context.Context, inputs []bool, nodes int) iter.Seq[Loop] {
	return func(yield func(Loop) bool) {
		f.meter = budget.Of(budget.Share(ctx, 0.6))
		for more := true; more && f.meter.Poll() == nil; {
			more = false
			for _, t := range f.trees {
				if t.expanded < nodes && len(t.queue) > 0 {
					f.expand(t)
					more = true
				}
			}
		}
		if !f.closed && nodes > linksPerTree {
			f.meter, f.closed = budget.Of(budget.Share(ctx, 0.5)), true
			f.closeSets()
			f.meter = budget.Of(budget.Share(ctx, 0.5))
			f.keptGuards()
		}
		f.meter = budget.Of(ctx)
		entry := horn.General(f.program.Entry())
		for _, l := range append([]link{{entry, entry}}, f.trees[0].links...) {
			for _, family := range f.families[l.to.Symbol()] {
				if f.meter.Spend(symbolCost*l.to.Size()) != nil {
					return
				}
				if query, ok := family.entered(l, inputs); ok && !yield(Loop{query, f.program.Written(family.from), f.written(family.to)}) {
					return
				}
			}
		}
	}
}

func (f *Finder) written(call *logic.Term) *logic.Term {
	if call == nil {
		return nil
	}
	return f.program.Written(call)
}

// Words says why the calls go on for ever.
func (l Loop) Words(p *engine.Program) words.Message {
	names := strings.Split("ABCDEFGHIJKLMNOPQRSTUVW", "")
	call := words.Term(p.Format(l.Call.Export(names)))
	if l.Next == nil {
		return words.New("It reaches a call that fits %s, and from there each call leads to another, for ever, though none need come back.", call)
	}
	return words.New("It reaches a recursion in which %s leads to %s, which can do the same again, for ever.", call, words.Term(p.Format(l.Next.Export(names))))
}

func (f *Finder) expand(t *tree) {
	node := t.queue[0]
	t.queue, t.expanded = t.queue[1:], t.expanded+1
	root, goal, rest := node.Args()[0], node.Args()[1], node.Args()[2:]
	for _, c := range f.program.Clauses(goal.Symbol()) {
		if f.meter.Charge(symbolCost); logic.Differ(goal, c.Head()) || c.Size() > largestNode {
			continue
		}
		c = horn.Clause{Term: c.Shift(node.Vars())}
		f.meter.Charge(int64(symbolCost * (node.Size() + c.Size())))
		if s, outcome := logic.Unify(goal, c.Head()); outcome == logic.Unified {
			f.visit(t, s.Apply(logic.Tuple(slices.Concat([]*logic.Term{root}, c.Body(), rest)...)))
		}
	}
}

// visit runs a node up to its first call, and queues it.
func (f *Finder) visit(t *tree, node *logic.Term) {
	for len(node.Args()) > 1 && node.Size() <= largestNode && !f.program.IsCall(node.Args()[1]) {
		goal := node.Args()[1]
		node = logic.Tuple(slices.Delete(slices.Clone(node.Args()), 1, 2)...)
		switch goal.Symbol() {
		case logic.Fail:
			return
		case logic.Equals:
			s, outcome := logic.Unify(goal.Args()[0], goal.Args()[1])
			if outcome != logic.Unified {
				return
			}
			node = s.Apply(node)
		}
	}
	if len(node.Args()) == 1 || node.Size() > largestNode {
		return
	}
	if node = node.Canonical(); t.seen[node.Hash()] {
		return
	}
	l := link{node.Args()[0], node.Args()[1]}
	if hash := logic.Tuple(l.from, l.to).Hash(); !t.seen[hash] {
		t.seen[hash], t.links = true, append(t.links, l)
		if predicate := l.from.Symbol(); predicate == l.to.Symbol() && !logic.Differ(l.from, l.to) && len(f.families[predicate]) < mostFamilies {
			for _, open := range []bool{true, false} {
				f.meter.Charge(int64(2 * symbolCost * (l.from.Size() + l.to.Size())))
				if found, ok := familyOf(l, open); ok && !found.within(f.families[predicate]) {
					f.families[predicate] = append(f.families[predicate], found)
				}
			}
		}
	}
	t.seen[node.Hash()], t.queue = true, append(t.queue, node)
}
