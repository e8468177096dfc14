package engine

import (
	"cmp"
	"fmt"

	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
)

// A Selection is the rule that picks an atom of each resolvent.
type Selection string

// The selection rules.
const (
	Leftmost  Selection = "leftmost"
	Rightmost Selection = "rightmost"
	Fair      Selection = "fair"   // the oldest atom, the leftmost among equals
	Random    Selection = "random" // the same for the same seed
)

// A Search is the order in which the nodes of the tree are expanded.
type Search string

// The searches. A subsidiary search is always depth-first.
const (
	DepthFirst   Search = "depth"
	BreadthFirst Search = "breadth"
	Deepening    Search = "deepening" // iterative deepening, one level a round
)

// A Strategy is an interpreter. The zero Strategy is the standard one.
//
// Under a rule other than [Leftmost], arithmetic and negation wait until they
// are ground. Under any strategy but the standard one, a call that can reach a
// cut, a side effect or a meta-logical test waits until it is leftmost, holds
// back the goals to its right, and runs by the standard rule.
type Strategy struct {
	Select Selection
	Search Search
	Seed   uint64 // for Random
}

// FairInterpreter returns fair selection with breadth-first search, which finds
// every success and every finite failure of a pure program.
func FairInterpreter() Strategy { return Strategy{Select: Fair, Search: BreadthFirst} }

// IsStandard reports whether s selects the leftmost atom and searches depth-first.
func (s Strategy) IsStandard() bool { return s.String() == "standard" }

// String returns "standard", "fair", or both rules as in "rightmost/depth".
func (s Strategy) String() string {
	switch rules := fmt.Sprint(cmp.Or(s.Select, Leftmost), "/", cmp.Or(s.Search, DepthFirst)); rules {
	case "leftmost/depth":
		return "standard"
	case "fair/breadth":
		return "fair"
	default:
		return rules
	}
}

var (
	selections = map[Selection]tree.Selection{Leftmost: tree.Leftmost, Rightmost: tree.Rightmost, Fair: tree.Fair, Random: tree.Random}
	searches   = map[Search]tree.Search{DepthFirst: tree.DepthFirst, BreadthFirst: tree.BreadthFirst, Deepening: tree.Deepening}
)

func (s Strategy) rules() (tree.Strategy, error) {
	selection, ok := selections[cmp.Or(s.Select, Leftmost)]
	if !ok {
		return tree.Strategy{}, fmt.Errorf("unknown selection rule %q", s.Select)
	}
	search, ok := searches[cmp.Or(s.Search, DepthFirst)]
	if !ok {
		return tree.Strategy{}, fmt.Errorf("unknown search %q", s.Search)
	}
	return tree.Strategy{Select: selection, Search: search, Seed: s.Seed}, nil
}

// A Wait is the reason why a strategy may not select an atom.
type Wait string

// The reasons, each of which can follow the atom in a sentence.
const (
	Ready         Wait = ""
	UntilGround   Wait = "waits until it is ground"
	UntilLeftmost Wait = "waits until it is leftmost, as it can reach a cut, a side effect or a meta-logical test"
	HeldBack      Wait = "is held back by an impure goal to its left"
)

var waits = [...]Wait{tree.Ready: Ready, tree.UntilGround: UntilGround, tree.UntilLeftmost: UntilLeftmost, tree.HeldBack: HeldBack}

// Waits returns what each of the first count goals waits for. It returns nil
// under [Leftmost], where nothing waits.
func (n Node) Waits(count int) []Wait {
	t := n.trace.tree
	if t.Strategy.Select == tree.Leftmost || n.data().Has(tree.Unvisited) {
		return nil
	}
	t.MoveTo(n.id)
	var list []Wait
	for _, wait := range t.Waits(n.id) {
		if len(list) == count {
			break
		}
		list = append(list, waits[wait])
	}
	seen := 0
	for range n.data().Goal.All() {
		if seen++; seen > count {
			break
		} else if seen > len(list) {
			list = append(list, HeldBack)
		}
	}
	return list
}

// ByStandardRule reports whether the selected atom is impure, or part of an
// impure call, so that another strategy runs it as the standard one would.
func (n Node) ByStandardRule() bool { return n.data().Has(tree.Standard) }

// Queue returns the first limit nodes that a breadth-first search has yet to
// expand after the event, and how many there are.
func (e Event) Queue(limit int) (first []Node, total int) {
	ids, total := e.Node.trace.tree.Queue(e.Index, limit)
	return e.Node.trace.nodes(ids), total
}

// restrained says so when a new node's strategy is not free to choose.
func (n Node) restrained() string {
	if n.ByStandardRule() {
		if n.Parent().Valid() && n.Parent().ByStandardRule() {
			return ""
		}
		return fmt.Sprintf(" %s runs by the standard rule, because of a cut, a side effect or a meta-logical test.", n.atom())
	}
	const looked = 8
	for i, wait := range n.Waits(looked) {
		if wait != Ready {
			goals, _, _ := n.Goals(i+1, sentenceWidth)
			return fmt.Sprintf(" %s %s.", goals[i], wait)
		}
	}
	return ""
}

func (e Event) visited() string {
	n := e.Node
	switch fresh := n.StatusAt(e.Index) == Open; {
	case n.trace.tree.Strategy.Search == tree.Deepening && !fresh:
		return fmt.Sprintf("Round %d goes over node %d again.", n.trace.tree.Round(e.Index), n.Number())
	case !fresh:
		return fmt.Sprintf("The search goes back to the long call at node %d, which had to give way.", n.Number())
	case n.data().Selected < 0:
		return fmt.Sprintf("The search moves to node %d.", n.Number())
	}
	return fmt.Sprintf("The search moves to node %d, at depth %d, and selects %s.", n.Number(), n.Depth(), n.atom())
}
