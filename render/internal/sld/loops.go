package sld

import (
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
)

// maxLinks is how many arrows to ancestors a picture can hold and stay readable.
const maxLinks = 8

// now returns the last event that the view counts.
func (v View) now() engine.Event {
	if v.past() {
		return v.Trace.At(v.Until - 1)
	}
	return v.Trace.At(v.Trace.Len() - 1)
}

// ancestor returns the index of the entry that is the ancestor of a witness, or of the gap that holds it.
func ancestor(entries []entry, at int, w engine.Witness) int {
	for entries[at].node.Born() > w.Ancestor.Born() {
		at = entries[at].parent
	}
	return at
}

// unrolled reports whether an infinite branch goes on in dots, rather than back to an ancestor.
func (v View) unrolled() bool { return v.Trace.Options().Unroll > 0 }

// links names the ancestor that each infinite node repeats, at both ends.
func (d *drawing) links() (links []picture.Link) {
	named := map[int]bool{}
	for i, e := range d.entries {
		if !e.infinite || d.nodes[i] == nil || d.unrolled() {
			continue
		}
		w, _ := e.node.Loop()
		at := ancestor(d.entries, i, w)
		if d.nodes[at] == nil {
			d.remark(d.nodes[i], words.New("%s, above this subtree", likeness(e.node, w)))
			continue
		}
		if d.entries[at].isGap() || d.entries[at].node != w.Ancestor {
			d.remark(d.nodes[i], words.New("%s, which is not drawn", likeness(e.node, w)))
			continue
		}
		d.remark(d.nodes[i], likeness(e.node, w))
		if !named[at] && !d.numbered(d.entries[at]) {
			if named[at] = true; len(d.nodes[at].Note) == 0 { // Its number would tell of the loop too soon.
				d.nodes[at].Settled = d.nodes[i].Settled
			}
			d.remark(d.nodes[at], words.New("node %d", words.Node(w.Ancestor.Number())))
		}
		if len(links) < maxLinks {
			links = append(links, picture.Link{From: d.nodes[i], To: d.nodes[at], Noted: true})
		}
	}
	return links
}

// likeness says what an infinite node shares with its ancestor: all of its goals, or only the call.
func likeness(n engine.Node, w engine.Witness) words.Message {
	number := words.Node(w.Ancestor.Number())
	_, _, moreHere := n.Goals(1, 1)
	_, _, moreThere := w.Ancestor.Goals(1, 1)
	switch {
	case n.Repeats():
		return words.New("repeats node %d", number)
	case w.Variant:
		return words.New("%s repeats the call at node %d", words.Term(w.Repeat), number)
	case moreHere || moreThere:
		return words.New("%s has the same form as the call at node %d", words.Term(w.Repeat), number)
	}
	return words.New("same form as node %d", number)
}

// infinity says why the tree is infinite, and what that does to the search.
func (v View) infinity(f findings) words.Message {
	loops := v.now().Loops()
	if len(loops) == 0 {
		return words.Message{}
	}
	w, _ := loops[0].Node.Loop()
	var beyond words.Message
	if f.unreachedSuccesses > 0 { // There may be others below an infinite node, or in a gap.
		beyond = words.Count(f.unreachedSuccesses,
			"The search never reaches what lies to the right of that branch, which holds at least %d success node.",
			"The search never reaches what lies to the right of that branch, which holds at least %d success nodes.")
	} else if f.unreached {
		beyond = words.New("The search never reaches what lies to the right of that branch.")
	}
	proved := words.Count(len(loops), "One branch is proved infinite.", "%d branches are proved infinite.")
	if len(loops) > 1 {
		proved = words.New("%d branches are proved infinite; here is why for the first.", len(loops))
	}
	return words.Sentences(proved, w.Words, beyond)
}
