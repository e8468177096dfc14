package sld

import (
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
)

// lost draws a node of a subtree that was pruned, as what it would have been.
func (s signs) lost(e entry) *picture.Node {
	fate := e
	fate.status, fate.fate = e.fate, ""
	n := s.face(fate)
	n.Lost, n.Barred, n.Grey = true, e.cut.Valid(), !e.isLostSuccess()
	switch {
	case e.moot:
		s.remark(n, words.New("never reached"))
	case e.isLostSuccess():
		s.remark(n, words.New("lost"))
	case e.effect:
		s.remark(n, words.New("side effects are not run"))
	case n.Barred && len(n.Note) == 0:
		n.Note = picture.Text{{Text: s.mark(engine.Pruned), Bold: true}}
	case n.Barred:
		s.remark(n, statuses[engine.Pruned].name)
	}
	return n
}

// arcs leads from each cut of the run to the first branch that it removed from each node.
func (d *drawing) arcs() (links []picture.Link) {
	drawn, barred := map[engine.Node]*picture.Node{}, map[int]bool{}
	for i, e := range d.entries {
		if d.nodes[i] == nil || e.isGap() {
			continue
		}
		if !e.lost() {
			drawn[e.node] = d.nodes[i] // A cut comes before what it prunes.
		}
		if cut := drawn[e.cut]; cut != nil && !barred[e.parent] && len(links) < maxLinks {
			links, barred[e.parent] = append(links, picture.Link{From: cut, To: d.nodes[i], Noted: true}), true
		}
	}
	return links
}

// losses says what the pruned subtrees hold, if any is drawn.
func (d *drawing) losses() words.Message {
	drawn, whole, successes := false, true, 0
	for i, e := range d.entries {
		if d.nodes[i] == nil || e.status != engine.Pruned || e.moot || e.node.Unreached() {
			continue
		}
		drawn, whole = drawn || e.lost(), whole && e.lost() && e.fate != engine.Open && !e.omitted
		if e.isLostSuccess() {
			successes++
		}
	}
	switch {
	case !drawn:
		return words.Message{}
	case whole && successes == 0:
		return words.New("The pruned branches hold no success.")
	case whole:
		return words.Count(successes, "The pruned branches hold %d success.", "The pruned branches hold %d successes.")
	case successes == 0:
		return words.New("The pruned branches are not drawn to their end.")
	}
	return words.Count(successes, "The pruned branches hold at least %d success.", "The pruned branches hold at least %d successes.")
}
