// Package proof shows the proof tree of an answer.
//
// A [View] lists the atoms that fit its bound, and makes of them a picture,
// JSON or a summary.
package proof

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/notation"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// A View is the part of a proof that is shown.
type View struct {
	Style notation.Style // for a picture only
	Words words.Printer

	success engine.Node
	numbers *notation.Numbering
	atoms   []atom // the whole proof, level by level
	shown   int    // how many of them
}

type atom struct {
	*engine.Proof
	parent int  // -1 for an atom of the query
	level  int  // from 1
	below  int  // the number of its descendants
	hidden bool // they are not listed

	solution  int // its number, for the first atom of a solution inside findall or its kin
	solutions int // of such a call, if only the first are listed
}

// mostSolutions are listed inside one call, if the view is bounded.
const mostSolutions = 5

// A proof takes memory for each step of its derivation, which is asked of the budget unless it is little.
const bytesPerStep, freeSteps = 200, 100_000

// New views the proof of a success node. It keeps the top maxNodes atoms (0:
// all) or fewer, so as never to show part of a body; the query is always shown.
// An atom of a hidden predicate has nothing below it.
func New(ctx context.Context, success engine.Node, maxNodes int, hidden map[string]bool) (View, error) {
	if steps := success.Depth(); steps > freeSteps {
		if err := budget.Of(ctx).Reserve(int64(steps) * bytesPerStep); err != nil {
			return View{}, err
		}
	}
	v := View{success: success, atoms: make([]atom, 0, success.Depth())}
	for _, p := range success.Proof() {
		v.atoms = append(v.atoms, atom{Proof: p, parent: -1, level: 1})
	}
	v.shown = len(v.atoms)
	for i := 0; i < len(v.atoms); i++ {
		if len(v.atoms[i].Children) > 0 && len(hidden) > 0 && hidden[v.atoms[i].Step().Parent().Predicate()] {
			v.atoms[i].hidden = true
			continue
		}
		for _, child := range v.atoms[i].Children {
			v.atoms = append(v.atoms, atom{Proof: child, parent: i, level: v.atoms[i].level + 1})
		}
		v.enter(i, min(maxNodes, mostSolutions))
		if maxNodes == 0 || len(v.atoms) <= maxNodes {
			v.shown = len(v.atoms)
		}
	}
	for _, a := range slices.Backward(v.atoms) {
		if a.parent >= 0 {
			v.atoms[a.parent].below += a.below + 1
		}
	}
	return v, nil
}

// enter adds the proofs of the first solutions that an atom has collected.
func (v *View) enter(i, most int) {
	solutions, count := v.atoms[i].Solutions(most)
	for k, proofs := range solutions {
		number := k + 1
		for _, p := range proofs {
			v.atoms, number = append(v.atoms, atom{Proof: p, parent: i, level: v.atoms[i].level + 1, solution: number}), 0
		}
	}
	if count > len(solutions) {
		v.atoms[i].solutions = count
	}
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
	lines := []words.Message{
		words.New("query: %s", words.Term(v.query(0))), words.New("answer: %s", words.Term(v.success.Answer().String())),
		words.New("height: %d", height), words.New("atoms: %d", len(v.atoms)),
	}
	for _, g := range grounds {
		if counts[g.kind] > 0 {
			lines = append(lines, words.New("  %s: %d", string(g.kind), counts[g.kind]))
		}
	}
	return text.WriteLines(w, v.Words, lines...)
}

// Program returns the program in which the proof holds.
func (v View) Program() *engine.Program { return v.success.Trace().Program() }
