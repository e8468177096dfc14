// Package notation holds what the builders of pictures share: the [Style] that a
// course asks for, and what it does to a finished picture. Start at [Style.Finish].
package notation

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
)

// A Style is how a tree is written, and which parts of it. render.Notation
// describes the fields; here the signs are ready to print.
type Style struct {
	Prefix, SuccessMark, FailureMark string

	NoClauseNumbers, Clauses, NoUnifiers, GoalBindings bool
	Domains, VisitNumbers, Mismatches, NoPruned        bool
	OnlySuccesses, FoldFailures                        bool
	Subtree                                            int
	Print, Legend, Blank                               bool

	PrunedWhole, MergeBuiltins bool
	ProgramNumbers, Listing    bool
	Hidden                     map[string]bool // by name/arity
}

// Binds gives the usual sign between a variable and its value. The values of
// Prolog III are full of fractions, among which a slash would be lost.
func Binds(d engine.Dialect) words.Sign {
	if d == engine.PrologIII {
		return " = "
	}
	return "/"
}

// The rules on which a student writes. Their length says nothing of the answer.
const (
	NodeBlank = "____________________"
	EdgeBlank = "________"
)

// Finish numbers the steps of p, whose nodes come with the indexes of events
// in Shown and Settled, and gives the event of each step. It also applies Print,
// and Legend with the meaning of each kind of node.
func (s Style) Finish(p *picture.Picture, meanings []*picture.Node) (events []int) {
	var nodes []*picture.Node
	for v := range p.Preorder() {
		n := v.Node
		if v.Parent >= 0 {
			n.Shown = max(n.Shown, nodes[v.Parent].Shown)
		}
		n.Settled, n.Print = max(n.Settled, n.Shown), s.Print
		nodes, events = append(nodes, n), append(events, n.Shown, n.Settled)
	}
	slices.Sort(events)
	events = slices.Compact(events)
	step := func(event int) int {
		i, _ := slices.BinarySearch(events, event)
		return i + 1
	}
	for _, n := range nodes {
		if n.Shown, n.Settled = step(n.Shown), step(n.Settled); n.Settled == n.Shown {
			n.Settled = 0
		}
	}
	if s.Legend && !s.Blank {
		p.Legend = s.legend(nodes, meanings)
	}
	return events
}

// legend keeps the samples that look like some node. A grey sample stands for any grey node.
func (s Style) legend(nodes, samples []*picture.Node) (legend []*picture.Node) {
	for _, sample := range samples {
		like := func(n *picture.Node) bool {
			if sample.Grey {
				return n.Grey && n.Kind != picture.Pruned
			}
			return n.Kind == sample.Kind
		}
		if slices.ContainsFunc(nodes, like) {
			sample.Print = s.Print
			legend = append(legend, sample)
		}
	}
	return legend
}
