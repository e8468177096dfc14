package exercise

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/sldtree"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

func init() {
	register("tree", Kind{Required: []string{"query"}, Optional: []string{"depth"}, New: newTree, Generate: generateTree})
}

// loadForTree loads the program of an exercise whose trees hold only goals.
func loadForTree(ctx context.Context, s Spec) (*engine.Program, error) {
	p, err := load(ctx, s.Program, engine.Options{})
	if err == nil && p.Options().Dialect != engine.Edinburgh {
		return nil, field.Errorf("kind", "an exercise of kind %s needs a program in Edinburgh Prolog; refutation and answers take any dialect", s.Kind)
	}
	return p, err
}

// standardTree returns the tree of a query to a depth (0: as much as fits).
func standardTree(ctx context.Context, p *engine.Program, query string, depth int) (*sldtree.Node, error) {
	trace, err := p.Tree(ctx, query, engine.TraceOptions{MaxDepth: depth}, sldtree.MaxNodes)
	if err != nil {
		return nil, err
	}
	return sldtree.Copy(trace)
}

func newTree(ctx context.Context, s Spec) (Task, error) {
	depth, err := s.countField("depth", sldtree.MaxNodes)
	if err != nil {
		return nil, err
	}
	p, err := loadForTree(ctx, s)
	if err != nil {
		return nil, err
	}
	query := s.Field("query")
	want, err := standardTree(ctx, p, query, depth)
	if err != nil {
		return nil, err
	}
	if depth == 0 && want.Has(engine.Open) {
		return nil, errors.New(`its tree is infinite or too large; ask for its top with "depth: D"`)
	}
	text := "Write out the SLD tree of " + wording.Code(want.Resolvent(p))
	if depth > 0 {
		text += fmt.Sprintf(" to depth %d (the root is at depth 0)", depth)
	}
	text += ", always selecting the leftmost atom."
	advice := "Write one resolvent a line, indented more than its parent, with the children in clause order, and `[]` for a success. " +
		"You may put the clause's number first, as in `[2]`, and `fail` after a leaf that fails."
	if strings.Contains(s.Program.Text+query, "!") {
		advice += " A cut takes one step; leave out what it prunes."
	}
	mark := func(_ context.Context, answer string) (Feedback, error) {
		got, err := sldtree.Read(p, answer)
		if err != nil {
			return Feedback{}, err
		}
		if fault := sldtree.Fault(p, got, want); fault != "" {
			return Feedback{Reason: fault}, nil
		}
		return rightBecause("Every node is right, and none is missing."), nil
	}
	return markedTask{
		Question{Text: text, Program: s.Program.Text, Advice: advice, Start: want.Resolvent(p) + "\n  ", Multiline: true},
		Solution{
			Answer:      strings.Join(want.Outline(p), "\n"),
			Explanation: "A node has one child for each clause whose head unifies with its leftmost atom, in the order of the clauses.",
			Demo:        Demo{Program: s.Program, Query: query},
		}, mark}.proven(ctx)
}
