package exercise

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/sldtree"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/semantics"
)

func init() {
	register("cuts", Kind{Title: words.New("Mark what the cut prunes"), Required: []string{"query"}, New: newCuts})
}

// idleCut is a fact that stands for a cut that prunes nothing.
const idleCut = "$idle cut"

// A pruning asks which nodes of a tree without cuts the cuts remove.
type pruning struct {
	nodes  []*sldtree.Node // in preorder; the first has number 1
	pruned map[*sldtree.Node]bool
}

func newCuts(ctx context.Context, s Spec) (Task, error) {
	p, err := loadForTree(ctx, s)
	if err != nil {
		return nil, err
	}
	query := s.Field("query")
	actual, err := standardTree(ctx, p, query, 0)
	if err != nil {
		return nil, err
	}
	if actual.Has(engine.Open) {
		return nil, words.Errorf("its tree is infinite or too large even with the cuts; choose a smaller query")
	}
	full, err := uncutTree(ctx, p, query)
	if err != nil {
		return nil, words.Errorf("when the cuts prune nothing, %s", err)
	}
	c := pruning{pruned: map[*sldtree.Node]bool{}}
	if !c.align(full, actual) {
		return nil, words.Errorf("without the cuts its tree is too large, or differs by more than pruning (through a negation or a side effect); choose a simpler query")
	}
	var numbers []string
	figure := full.Outline(p)
	key := make([]string, len(figure))
	for i, n := range c.nodes {
		figure[i] = fmt.Sprintf("%2d  %s", i+1, figure[i])
		if key[i] = figure[i]; c.pruned[n] {
			numbers = append(numbers, strconv.Itoa(i+1))
			key[i] += "  " + s.figures().Words.Text(words.New("(pruned)"))
		}
	}
	answer := cmp.Or(words.List(numbers...), none)
	return task{Question{
		TextWords:   words.New("This is the tree as it would be if the cuts pruned nothing. Which nodes does the search never visit, because of a cut?"),
		Program:     s.Program.Text,
		Figure:      strings.Join(figure, "\n"),
		Nodes:       len(figure),
		AdviceWords: words.New("Give the numbers in the left margin, with commas between them, or `none`. A node that you name takes everything below it along."),
	}, Solution{
		Answer:           answer.String(),
		AnswerWords:      answer,
		Figure:           strings.Join(key, "\n"),
		ExplanationWords: words.New("A cut acts when it is selected. It removes the untried choices of the call whose clause holds it, and of the goals before it in that clause."),
		Demo:             Demo{Program: s.Program, Query: query},
	}, markText(c.mark)}.proven(ctx)
}

// uncutTree returns the tree in which each cut of a clause or of the query takes
// its step, but prunes nothing.
func uncutTree(ctx context.Context, p *engine.Program, query string) (*sldtree.Node, error) {
	goal, err := p.Parse(query)
	if err != nil {
		return nil, err
	}
	rules, err := p.Rules()
	if err != nil {
		return nil, err
	}
	rules = slices.Clone(rules)
	for i := range rules {
		rules[i].Body = respellCuts(rules[i].Body, "!", idleCut)
	}
	uncut, err := p.WithRules(append(rules, engine.Rule{Head: terms.New(idleCut)}))
	if err != nil {
		return nil, err
	}
	tree, err := standardTree(ctx, uncut, p.Format(terms.Conjunction(respellCuts(goal.Conjuncts(), "!", idleCut))), 0)
	if err != nil {
		return nil, err
	}
	for _, n := range tree.All() {
		if len(n.Goals) > 0 && n.Goals[0].Name == idleCut && len(n.Children) > 0 {
			n.Children[0].Clause = 0
		}
		n.Goals = respellCuts(n.Goals, idleCut, "!")
	}
	return tree, nil
}

// respellCuts renames an atom wherever a cut would cut the clause of the goals.
func respellCuts(goals []engine.Term, from, to string) []engine.Term {
	goals = slices.Clone(goals)
	for i, g := range goals {
		switch {
		case terms.Is(g, from, 0):
			goals[i].Name = to
		case terms.Is(g, ",", 2), terms.Is(g, ";", 2):
			goals[i].Args = respellCuts(g.Args, from, to)
		case terms.Is(g, "->", 2), terms.Is(g, "*->", 2):
			goals[i].Args = slices.Concat(g.Args[:1], respellCuts(g.Args[1:], from, to))
		}
	}
	return goals
}

// align lists the nodes of full, and notes those that the actual tree (nil: none)
// lacks. It reports whether the rest of the two trees is the same.
func (c *pruning) align(full, actual *sldtree.Node) bool {
	c.nodes, c.pruned[full] = append(c.nodes, full), actual == nil
	children := full.Visited()
	kept := make([]*sldtree.Node, len(children))
	if actual != nil {
		if full.Status != actual.Status || len(actual.Visited()) > len(children) ||
			!semantics.Variant(terms.Conjunction(full.Goals), terms.Conjunction(actual.Goals)) {
			return false
		}
		copy(kept, actual.Visited())
	}
	for i, child := range children {
		if !c.align(child, kept[i]) {
			return false
		}
	}
	return true
}

var (
	nodeRange  = regexp.MustCompile(`^(\d{1,6})(?:-(\d{1,6}))?$`)
	rangeDash  = regexp.MustCompile(`\s*(?:-|–|\.\.)\s*`)
	listFiller = regexp.MustCompile(`[,;{}\[\]]|\band\b`)
)

// read returns the nodes that an answer names.
func (c pruning) read(text string) (named []*sldtree.Node, err error) {
	if text = typed.English(text); text == "none" {
		return nil, nil
	}
	for _, word := range strings.Fields(listFiller.ReplaceAllString(rangeDash.ReplaceAllString(text, "-"), " ")) {
		m := nodeRange.FindStringSubmatch(word)
		if m == nil {
			return nil, words.Errorf("%s is not the number of a node", wording.Quote(word))
		}
		first, _ := strconv.Atoi(m[1])
		last := first
		if m[2] != "" {
			last, _ = strconv.Atoi(m[2])
		}
		if first < 1 || last < first || last > len(c.nodes) {
			return nil, words.Errorf("it has %s, but the nodes go from 1 to %d", word, len(c.nodes))
		}
		named = append(named, c.nodes[first-1:last]...)
	}
	return named, nil
}

func (c pruning) mark(_ context.Context, text string) (Feedback, error) {
	named, err := c.read(text)
	if err != nil {
		return Feedback{}, err
	}
	covered := map[*sldtree.Node]bool{}
	lastCut := 0
	for i, n := range c.nodes {
		switch {
		case !slices.Contains(named, n):
		case c.pruned[n]:
			for _, below := range n.All() {
				covered[below] = true
			}
		case lastCut == 0:
			return wrong(words.New("Node %d is not pruned: the search gets there before any cut has acted. A cut acts only when it is the leftmost atom.", i+1)), nil
		default:
			return wrong(words.New("Node %d is not pruned. The cut at node %d removes only the choices made from the call of its own clause until the cut: not earlier ones, nor later ones.", i+1, lastCut)), nil
		}
		if c.cutsAt(n) {
			lastCut = i + 1
		}
	}
	lastCut = 0
	for i, n := range c.nodes {
		if c.cutsAt(n) {
			lastCut = i + 1
		}
		if c.pruned[n] && !covered[n] {
			return wrong(words.New("More is pruned than that. Take each cut that the search selects, as far as node %d: it removes the untried clauses of its own predicate, and the untried choices of the goals before it in its clause.", lastCut)), nil
		}
	}
	if len(named) == 0 {
		return right(words.New("No cut has a choice to remove here.")), nil
	}
	return right(words.New("The search visits all the other nodes, and none of those.")), nil
}

// cutsAt reports whether the search selects a cut at a node.
func (c pruning) cutsAt(n *sldtree.Node) bool {
	return !c.pruned[n] && len(n.Goals) > 0 && terms.Is(n.Goals[0], "!", 0)
}
