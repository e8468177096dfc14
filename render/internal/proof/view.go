// Package proof shows the proof tree of an answer.
//
// A [View] lists the atoms that fit its bound, and makes of them a picture,
// JSON or a summary.
package proof

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render/internal/notation"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// A View is the part of a proof that is shown.
type View struct {
	Style      notation.Style // for a picture only
	FlagAdvice bool           // the caption may name a flag

	success engine.Node
	ascii   bool
	atoms   []atom // the whole proof, level by level
	shown   int    // how many of them
}

type atom struct {
	*engine.Proof
	parent int // -1 for an atom of the query
	level  int // from 1
	below  int // the number of its descendants
}

// New views the proof of a success node. It keeps the top maxNodes atoms (0:
// all) or fewer, so as never to show part of a body; the query is always shown.
func New(success engine.Node, maxNodes int, ascii bool) View {
	v := View{success: success, ascii: ascii}
	for _, p := range success.Proof() {
		v.atoms = append(v.atoms, atom{p, -1, 1, 0})
	}
	v.shown = len(v.atoms)
	for i := 0; i < len(v.atoms); i++ {
		for _, child := range v.atoms[i].Children {
			v.atoms = append(v.atoms, atom{child, i, v.atoms[i].level + 1, 0})
		}
		if maxNodes == 0 || len(v.atoms) <= maxNodes {
			v.shown = len(v.atoms)
		}
	}
	for _, a := range slices.Backward(v.atoms) {
		if a.parent >= 0 {
			v.atoms[a.parent].below += a.below + 1
		}
	}
	return v
}

// omitted returns, for each atom shown, how many below it are left out with its body.
func (v View) omitted() []int {
	counts := make([]int, v.shown)
	for _, a := range v.atoms[v.shown:] {
		if a.parent < v.shown {
			counts[a.parent] = v.atoms[a.parent].below
		}
	}
	return counts
}

func (v View) complete() bool { return v.shown == len(v.atoms) }

func (v View) query(width int) string {
	root := v.success
	for root.Parent().Valid() && !root.Subsidiary() {
		root = root.Parent()
	}
	goals, _, _ := root.Goals(0, width)
	return strings.Join(goals, ", ")
}

// WriteSummary writes the size of the whole proof.
func (v View) WriteSummary(_ context.Context, w io.Writer) error {
	counts, height := map[engine.ProofKind]int{}, 0
	for _, a := range v.atoms {
		counts[a.Kind]++
		height = a.level
	}
	var b strings.Builder
	fmt.Fprintf(&b, "query: %s\nanswer: %s\nheight: %d\natoms: %d\n",
		text.Line(v.query(0)), text.Line(v.success.Answer().String()), height, len(v.atoms))
	for _, g := range grounds {
		if counts[g.kind] > 0 {
			fmt.Fprintf(&b, "  %s: %d\n", g.kind, counts[g.kind])
		}
	}
	_, err := io.WriteString(w, b.String())
	return err
}
