package sld

import (
	"cmp"
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
)

const (
	// mostContracted bounds a tree that is read whole, to see if it fits once some steps are hidden.
	mostContracted = 50_000
	// mostLost bounds the nodes that are drawn below pruned ones, in a view that has no smaller bound.
	mostLost = 2000
)

// reshaped lists the entries of a picture: those of the view, with the subtrees
// that cuts removed, and without the steps that are hidden or merged.
func (v View) reshaped(ctx context.Context) ([]entry, error) {
	if v.MaxNodes > 0 && v.Style.Subtree == 0 && (len(v.Style.Hidden) > 0 || v.Style.MergeBuiltins) && v.Trace.Excerpt(mostContracted, v.Until) == nil {
		if entries, err := v.reshape(ctx, 0); err != nil || len(entries) <= v.MaxNodes {
			return entries, err
		}
	}
	return v.reshape(ctx, v.MaxNodes)
}

func (v View) reshape(ctx context.Context, maxNodes int) ([]entry, error) {
	room := cmp.Or(v.MaxNodes, mostLost)
	v.MaxNodes = maxNodes
	entries, err := v.entries(ctx)
	if err != nil {
		return nil, err
	}
	id := 0
	for i, e := range entries {
		if entries[i].id = -1; !e.inside && !e.isSiblings() {
			entries[i].id, id = id, id+1
		}
	}
	if v.Style.PrunedWhole && !v.Style.NoPruned && !v.Style.OnlySuccesses {
		if entries, err = withLost(ctx, entries, room); err != nil {
			return nil, err
		}
	}
	if len(v.Style.Hidden) > 0 {
		entries = v.hide(entries)
	}
	if v.Style.MergeBuiltins {
		entries = merge(entries)
	}
	return entries, nil
}

// withLost puts below each pruned entry what the search would have found there, as long as there is room.
func withLost(ctx context.Context, entries []entry, room int) (list []entry, err error) {
	places, meter := make([]int, len(entries)), picture.NewMeter(ctx)
	for i, e := range entries {
		if places[i] = len(list); e.parent >= 0 {
			e.parent = places[e.parent]
		}
		for stack := []entry{e}; len(stack) > 0; {
			e, stack = stack[len(stack)-1], stack[:len(stack)-1]
			barred := e.parent < 0 || !list[e.parent].lost()
			if e.status == engine.Pruned && !e.isGap() && (!barred || room > 0 && !e.node.Elided()) {
				if err := meter.Spend(picture.NodeWork); err != nil {
					return nil, err
				}
				lost := e.node.Lost()
				e.fate, e.cut, e.effect = lost.Status, lost.Cut, lost.Effect
				e.moot = e.moot || e.node.Unreached()
				if room--; room < 0 && len(lost.Below) > 0 {
					e.omitted, lost.Below = true, nil
				}
				for _, n := range slices.Backward(lost.Below) {
					stack = append(stack, entry{
						node: n, status: engine.Pruned, id: -1, parent: len(list),
						inside: e.inside || n.Subsidiary(), nested: e.nested || n.Subsidiary(), moot: e.moot,
					})
				}
			}
			list = append(list, e)
		}
	}
	return list, nil
}

// A verdict says what becomes of an entry when a list is contracted.
type verdict int

const (
	kept    verdict = iota
	skipped         // what is below it hangs from its parent
	dropped         // with all that is below it
)

// contract removes entries, and gives for each of the old list the place of itself or of its nearest ancestor.
func contract(entries []entry, judge func(i int) verdict) (list []entry, places []int) {
	verdicts, places := make([]verdict, len(entries)), make([]int, len(entries))
	list = []entry{entries[0]}
	for i := 1; i < len(entries); i++ {
		e := &entries[i]
		if verdicts[i] = dropped; verdicts[e.parent] != dropped {
			verdicts[i] = judge(i)
		}
		if above := entries[e.parent]; verdicts[e.parent] == skipped {
			e.merged, e.cut = above.merged+1, cmp.Or(e.cut, above.cut)
		}
		if places[i] = places[e.parent]; verdicts[i] == kept {
			list = append(list, *e)
			list[len(list)-1].parent, places[i] = places[e.parent], len(list)-1
		}
	}
	return list, places
}

// hide makes each call of a hidden predicate one step, with a child for each solution.
// Where a call neither succeeds nor fails, the node at which it stopped stays.
func (v View) hide(entries []entry) []entry {
	calls := func(n engine.Node) bool { return !n.Elided() && v.Style.Hidden[n.Predicate()] }
	known := map[engine.Node]bool{{}: false}
	within := func(n engine.Node) (inside bool) { // its selected atom comes from such a call
		var path []engine.Node
		for ok := false; ; n = n.Origin() {
			if inside, ok = known[n]; ok {
				break
			}
			path = append(path, n)
		}
		for _, below := range slices.Backward(path) {
			inside = inside || n.Valid() && calls(n)
			known[below], n = inside, below
		}
		return inside
	}
	list, places := contract(entries, func(i int) verdict {
		e := &entries[i]
		parent, cut := e.node.Parent(), cmp.Or(e.cut, e.node.PrunedBy())
		e.hidden = calls(parent) || within(parent)
		switch outcome := cmp.Or(e.fate, e.status); {
		case e.hidden && e.node.Subsidiary(), cut.Valid() && within(cut):
			return dropped
		case !within(e.node):
		case e.gap.Failed, outcome == engine.Failure:
			return dropped
		case outcome == engine.Inner && !e.isGap() && !e.folded && !e.omitted:
			return skipped
		case outcome == engine.Pruned:
			e.vague = true
		}
		return kept
	})
	below, unfinished := make([]int, len(list)), v.unfinished()
	for _, e := range list[1:] {
		below[e.parent]++
	}
	search := v.Trace.Options().Strategy.Search
	closed := v.exhausted() || search == "" || search == engine.DepthFirst
	for i, e := range entries {
		at := &list[places[i]]
		switch {
		case below[places[i]] > 0 || at.isGap() || at.folded || at.omitted || at.node == e.node:
		case at.fate == engine.Inner:
			at.fate = engine.Failure
		case !at.lost() && closed && !unfinished[at.node] && (at.status == engine.Inner || at.failedAt > 0):
			at.status, at.failedAt = engine.Failure, max(at.failedAt, v.settled(e))
		}
	}
	return list
}

// merge makes one edge of each run of built-in steps that neither forks nor searches.
func merge(entries []entry) []entry {
	below := make([]int, len(entries))
	for _, e := range entries[1:] {
		below[e.parent]++
	}
	byBuiltin := func(e entry) bool {
		return !e.isGap() && !e.hidden && !e.node.Subsidiary() && !e.node.Elided() && e.node.Label() == "" && below[e.parent] == 1 && !entries[e.parent].isGap()
	}
	list, _ := contract(entries, func(i int) verdict {
		if e := entries[i]; below[i] == 1 && cmp.Or(e.fate, e.status) == engine.Inner && byBuiltin(e) && byBuiltin(entries[i+1]) && e.lost() == entries[i+1].lost() {
			return skipped
		}
		return kept
	})
	return list
}
