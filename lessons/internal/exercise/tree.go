package exercise

import (
	"context"
	"errors"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/sldtree"
	"github.com/lucarne-lp/lucarne/semantics"
)

func init() {
	register("tree", Kind{Title: words.New("Write out the SLD tree"), Required: []string{"query"}, Optional: []string{"depth"}, Since2: []string{"select"}, New: newTree, Generate: generateTree})
}

// loadForTree loads the program of an exercise whose trees hold only goals.
func loadForTree(ctx context.Context, s Spec) (*engine.Program, error) {
	p, err := load(ctx, s.Program, engine.Options{})
	if err == nil && p.Options().Dialect != engine.Edinburgh {
		return nil, field.In("kind", words.Errorf("an exercise of kind %s needs a program in Edinburgh Prolog; refutation and answers take any dialect", s.Kind))
	}
	return p, err
}

// standardTree returns the tree of a query, whole or to a depth.
func standardTree(ctx context.Context, p *engine.Program, query string, depth int) (*sldtree.Node, error) {
	return treeUnder(ctx, p, query, depth, engine.Strategy{})
}

// treeUnder is [standardTree] for any selection rule.
func treeUnder(ctx context.Context, p *engine.Program, query string, depth int, strategy engine.Strategy) (*sldtree.Node, error) {
	const maxEvents = 20_000 // with those of the searches inside a negation, which are not asked about
	trace, err := p.Trace(query, engine.TraceOptions{MaxDepth: depth, ProveLoops: depth == 0, Strategy: strategy})
	if err != nil {
		return nil, err
	}
	for trace.Len() < maxEvents && trace.Grow(ctx) {
	}
	if err := ctx.Err(); err != nil {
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
	rule, err := s.choiceField("select", string(engine.Leftmost), string(engine.Fair), string(engine.Rightmost))
	if err != nil {
		return nil, err
	}
	demo := Demo{Program: s.Program, Query: s.Field("query")}
	if rule != string(engine.Leftmost) {
		demo.Strategy.Select = engine.Selection(rule)
	}
	want, err := treeUnder(ctx, p, demo.Query, depth, demo.Strategy)
	if depth == 0 && (errors.Is(err, sldtree.ErrTooLarge) || err == nil && want.Has(engine.Open)) {
		return nil, words.Errorf(`its tree is infinite or too large; ask for its top with "depth: D"`)
	} else if err != nil {
		return nil, err
	}
	root := want.Resolvent(p)
	text := words.New("Write out the SLD tree of %s, always selecting the leftmost atom.", words.Code(root))
	if depth > 0 {
		text = words.New("Write out the SLD tree of %s to depth %d (the root is at depth 0), always selecting the leftmost atom.", words.Code(root), depth)
	}
	explanation := words.New("A node has one child for each clause whose head unifies with its leftmost atom, in the order of the clauses.")
	if !demo.Strategy.IsStandard() {
		text = askUnderRule(p, words.Code(root), depth, demo.Strategy.Select)
		explanation = words.New("A node has one child for each clause whose head unifies with its selected atom, in the order of the clauses.")
	}
	advice := words.Sentences(words.New("Write one resolvent a line, indented more than its parent, with the children in clause order, and `[]` for a success."),
		words.New("You may put the clause's number first, as in `[2]`, and `fail` after a leaf that fails."))
	if strings.Contains(s.Program.Text+demo.Query, "!") {
		advice = words.Sentences(advice, words.New("A cut takes one step; leave out what it prunes."))
	}
	mark := func(_ context.Context, answer string) (Feedback, error) {
		got, err := sldtree.Read(p, answer)
		if err != nil {
			return Feedback{}, err
		}
		if fault := sldtree.Fault(p, got, want); !fault.IsZero() {
			return wrong(fault), nil
		}
		return right(words.New("Every node is right, and none is missing.")), nil
	}
	return task{
		Question{TextWords: text, Program: s.Program.Text, AdviceWords: advice, Start: root + "\n  ", Multiline: true},
		Solution{
			Answer:           strings.Join(want.Outline(p), "\n"),
			ExplanationWords: explanation,
			Demo:             demo,
		}, markText(mark)}.proven(ctx)
}

// askUnderRule asks for a tree under a rule other than the leftmost.
func askUnderRule(p *engine.Program, root words.Code, depth int, rule engine.Selection) words.Message {
	ask := words.New("Write out the SLD tree of %s.", root)
	if depth > 0 {
		ask = words.New("Write out the SLD tree of %s to depth %d (the root is at depth 0).", root, depth)
	}
	selection := words.New("Always select the rightmost atom.")
	if rule == engine.Fair {
		selection = words.New("Always select the oldest atom, and the leftmost among equals.")
	}
	var waiting words.Message
	if theory, err := semantics.NewTheory(p); err != nil || theory.Negates() {
		waiting = words.New("Arithmetic and negation wait until they are ground. An atom that can reach a cut or a side effect waits until it is leftmost.")
	}
	return words.Sentences(ask, selection, words.New("The body of a clause takes the place of the selected atom."), waiting)
}
