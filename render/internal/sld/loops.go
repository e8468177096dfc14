package sld

import (
	"fmt"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/text"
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

// ancestors returns the index of the entry that each infinite one repeats.
func ancestors(entries []entry) map[int]int {
	repeated := map[int]int{}
	for i, e := range entries {
		if !e.infinite {
			continue
		}
		w, _ := e.node.Loop()
		at := i
		for entries[at].node != w.Ancestor {
			at = entries[at].parent
		}
		repeated[i] = at
	}
	return repeated
}

// links names the ancestor that each infinite node repeats, at both ends.
func (d *drawing) links() (links []picture.Link) {
	repeated, named := ancestors(d.entries), map[int]bool{}
	for i, e := range d.entries {
		if !e.infinite || d.nodes[i] == nil {
			continue
		}
		at := repeated[i]
		name := fmt.Sprint("node ", d.entries[at].node.Number())
		likeness := "same form as " + name
		if w, _ := e.node.Loop(); w.Variant {
			likeness = "repeats " + name
		}
		if d.nodes[at] == nil {
			remark(d.nodes[i], likeness+", above this subtree")
			continue
		}
		remark(d.nodes[i], likeness)
		if !named[at] && !d.numbered(d.entries[at]) {
			named[at] = true
			remark(d.nodes[at], name)
		}
		if len(links) < maxLinks {
			links = append(links, picture.Link{From: d.nodes[i], To: d.nodes[at], Noted: true})
		}
	}
	return links
}

// infinity says why the tree is infinite, and what that does to the search.
func (v View) infinity(f findings) (said []string) {
	loops := v.now().Loops()
	if len(loops) == 0 {
		return nil
	}
	first := loops[0].Node
	w, _ := first.Loop()
	if len(loops) == 1 {
		said = append(said, "One branch is proved infinite.", w.Reason)
	} else {
		said = append(said, fmt.Sprintf("%d branches are proved infinite; here is why for the first.", len(loops)), w.Reason)
	}
	if f.unreachedSuccesses > 0 {
		said = append(said, "The search never reaches what lies to the right of that branch, which holds "+text.Count(f.unreachedSuccesses, "success node")+".")
	} else if f.unreached {
		said = append(said, "The search never reaches what lies to the right of that branch.")
	}
	return said
}
