package sld

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A selection is the part of a view's entries that its style draws. Slices go by entry.
type selection struct {
	root   int
	drawn  []bool
	failed []bool // the subtree is known to be finitely failed; nil unless such are folded
	hides  []int  // how many nodes are folded into the entry
	into   []int  // the entry into which it is folded, or -1

	pruned, unsuccessful, undecided, folds int // what is left out
}

func (v View) selection(entries []entry) (selection, error) {
	size := len(entries)
	s := selection{drawn: make([]bool, size), hides: make([]int, size), into: slices.Repeat([]int{-1}, size)}
	var err error
	if s.root, err = subtree(entries, v.Style.Subtree); err != nil {
		return s, err
	}
	if v.Style.FoldFailures {
		s.failed = v.failed(entries)
	}
	wanted := successful(entries)
	dropped := make([]bool, size) // as unsuccessful
	s.drawn[s.root] = true
	for i := s.root + 1; i < size && entries[i].parent >= s.root; i++ {
		switch e := entries[i]; {
		case s.into[e.parent] >= 0:
			s.fold(i, s.into[e.parent], e.size())
		case dropped[e.parent] || v.Style.OnlySuccesses && !wanted[i]:
			dropped[i] = true
			s.unsuccessful += e.size()
			if e.status == engine.Open && !e.inside || e.infinite || e.folded {
				s.undecided += e.size()
			}
		case v.Style.NoPruned && e.status == engine.Pruned:
			s.pruned += e.size()
		case s.failed != nil && s.failed[e.parent]:
			s.fold(i, e.parent, e.size())
		default:
			s.drawn[i] = true
		}
	}
	return s, nil
}

func (s *selection) fold(i, into, size int) {
	s.into[i] = into
	if s.hides[into] += size; s.hides[into] == size {
		s.folds++
	}
}

// subtree finds the entry that has an id in the main tree.
func subtree(entries []entry, id int) (int, error) {
	last := 0
	for i, e := range entries {
		if last = max(last, e.id); e.id == id {
			return i, nil
		}
	}
	if id >= 0 && id < last {
		return 0, words.Errorf("node %d is one of the steps that are hidden or merged", id)
	}
	return 0, words.Errorf("the tree has no node %d: its ids, which the json format shows, go from 0 to %d", id, last)
}

// successful reports the entries that lead to a success of their own tree. A
// subsidiary tree without any is kept whole, as it is the proof of a negation.
func successful(entries []entry) []bool {
	wanted, whole := make([]bool, len(entries)), make([]bool, len(entries))
	for i, e := range slices.Backward(entries) {
		wanted[i] = wanted[i] || e.status == engine.Success || e.isSiblings() && e.status == engine.Inner // Such a gap may hold one.
		if wanted[i] && e.parent >= 0 && !e.node.Subsidiary() {
			wanted[e.parent] = true
		}
	}
	for i, e := range entries {
		if e.inside {
			whole[i] = whole[e.parent] || e.node.Subsidiary() && !wanted[i]
			wanted[i] = wanted[i] || whole[i]
		}
	}
	return wanted
}

// failed reports the entries whose subtree was searched to its end and has only
// failures for leaves. One with a cut that pruned anything is not among them.
func (v View) failed(entries []entry) []bool {
	failed, doubtful := make([]bool, len(entries)), v.unfinished()
	for _, e := range entries {
		if e.status == engine.Pruned {
			doubtful[e.node.PrunedBy()] = true
		}
	}
	// Only a depth-first search is done with all that is off its current branch.
	search := v.Trace.Options().Strategy.Search
	closed := v.exhausted() || search == "" || search == engine.DepthFirst
	spoilt := make([]bool, len(entries))
	for i, e := range slices.Backward(entries) {
		inner := e.status == engine.Inner && closed && !e.isGap() && !e.folded && !e.omitted && !doubtful[e.node]
		failed[i] = !spoilt[i] && (inner || e.status == engine.Failure)
		if !failed[i] && e.parent >= 0 && !e.node.Subsidiary() {
			spoilt[e.parent] = true
		}
	}
	return failed
}

func (v View) exhausted() bool { return !v.past() && v.Trace.Outcome() == engine.Exhausted }

// unfinished gives the nodes that may have children which the search has yet to
// make: those of the branch on which it stopped.
func (v View) unfinished() map[engine.Node]bool {
	nodes := map[engine.Node]bool{}
	if v.exhausted() {
		return nodes
	}
	last := v.now()
	if last.Kind == engine.End && last.Index > 0 {
		last = v.Trace.At(last.Index - 1)
	}
	for n := last.Node; n.Valid(); n = n.Parent() {
		nodes[n] = true
	}
	return nodes
}

// leftOut says what the selection does not draw. For a blank picture it gives no
// figures, which would be hints.
func (v View) leftOut(s selection) words.Message {
	style := v.Style
	var said []words.Message
	if s.root > 0 {
		said = append(said, words.New("Only the subtree with id %d is drawn.", style.Subtree))
	}
	tell := func(asked bool, count int, bare, counted words.Message) {
		if asked && style.Blank {
			said = append(said, bare)
		} else if count > 0 {
			said = append(said, counted)
		}
	}
	others := words.New("Only the successful branches are drawn (%s left out).", nodes(s.unsuccessful))
	if s.undecided > 0 {
		others = words.New("Only the successful branches are drawn (%s left out, %d of them unexplored or infinite).", nodes(s.unsuccessful), s.undecided)
	}
	tell(style.OnlySuccesses, s.unsuccessful, words.New("Only the successful branches are drawn."), others)
	tell(style.NoPruned, s.pruned, words.New("Pruned branches are left out."), words.New("Pruned branches are left out (%d).", s.pruned))
	tell(style.FoldFailures, s.folds, words.New("Finitely failed subtrees are folded."), words.New("Finitely failed subtrees are folded (%d).", s.folds))
	return words.Sentences(said...)
}
