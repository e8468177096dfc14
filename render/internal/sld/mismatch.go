package sld

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
)

// maxMismatches bounds the leaves for one run of clauses that do not apply, as in a table of facts.
const maxMismatches = 4

// addMismatches gives the nodes a leaf for each clause tried in vain, in clause order.
func (d *drawing) addMismatches(ctx context.Context) error {
	type attempt struct {
		parent engine.Node
		clause int
	}
	numbers, seen := map[*picture.Node]int{}, map[attempt]bool{}
	parents := map[engine.Node]*picture.Node{}
	for i, e := range d.entries {
		if n := d.nodes[i]; n != nil {
			numbers[n] = math.MaxInt // an elided node stays last
			if c, ok := e.node.Clause(); ok {
				numbers[n] = c.Number
			}
			if !e.folded && !e.isGap() && !d.Hidden[e.node.Predicate()] && d.hides[i] == 0 {
				parents[e.node] = n
			}
		}
	}
	changed, meter := map[*picture.Node]bool{}, picture.NewMeter(ctx)
	for i := range d.now().Index + 1 {
		event := d.Trace.At(i)
		at := event.Node
		if event.Kind == engine.Resolve {
			at = at.Parent()
		}
		parent := parents[at]
		if parent == nil || d.abridged && event.Kind == engine.Resolve && parents[event.Node] == nil {
			continue
		}
		some, total := event.Mismatches(maxMismatches)
		if err := meter.Spend(len(some) * picture.NodeWork); err != nil {
			return err
		}
		for k, m := range some {
			// Iterative deepening tries the same clause in every round.
			if key := (attempt{at, m.Clause.Number}); !seen[key] {
				leaf := d.mismatch(m, total-k, k == maxMismatches-1)
				leaf.Shown, leaf.Grey = i, parent.Grey || event.Node.Unreached()
				parent.Children = append(parent.Children, leaf)
				seen[key], numbers[leaf], changed[parent] = true, m.Clause.Number, true
			}
		}
	}
	for parent := range changed {
		slices.SortStableFunc(parent.Children, func(a, b *picture.Node) int { return cmp.Compare(numbers[a], numbers[b]) })
	}
	return nil
}

// mismatch draws a clause that does not apply. The last leaf of a run stands for all that remain.
func (s signs) mismatch(m engine.Mismatch, remaining int, last bool) *picture.Node {
	name, cause := s.numbers.Of(m.Clause), m.CauseWords()
	if last && remaining > 1 {
		if s.ProgramNumbers { // The others need not follow it in the text.
			name += s.printer.Sign(words.Ellipsis)
		} else {
			name += "-" + strconv.Itoa(m.Clause.Number+remaining-1)
		}
		cause = words.Count(remaining, "%d clause does not apply", "%d clauses do not apply")
	}
	leaf := &picture.Node{Kind: picture.Mismatch, Label: picture.Words(s.marked(words.FailureMark, cause))}
	if !s.NoClauseNumbers {
		leaf.Edge.Name = name
	}
	return leaf
}
