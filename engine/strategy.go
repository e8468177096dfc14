package engine

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/words"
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

// Words is [Strategy.String] for a printer, which translates the names of the two interpreters.
func (s Strategy) Words() words.Message {
	switch name := s.String(); name {
	case "standard":
		return words.New("standard")
	case "fair":
		return words.New("fair")
	default:
		return words.Verbatim(name)
	}
}

// Selections lists the selection rules, the standard one first.
func Selections() []Selection { return []Selection{Leftmost, Rightmost, Fair, Random} }

// Searches lists the searches, the standard one first.
func Searches() []Search { return []Search{DepthFirst, BreadthFirst, Deepening} }

// ParseStrategy reads what [Strategy.String] writes. It is [Strategy.Amend] of the zero Strategy.
func ParseStrategy(text string) (Strategy, error) { return Strategy{}.Amend(text) }

// Amend returns s with the rules that text names, between spaces, commas or slashes:
// "rightmost", "fair/depth-first", "random 7", where a number is the seed. "standard"
// names both rules, and so does "fair" when it stands alone.
func (s Strategy) Amend(text string) (Strategy, error) {
	names := strings.FieldsFunc(text, func(r rune) bool { return r == '/' || r == ',' || unicode.IsSpace(r) })
	for _, typed := range names {
		name := strings.ToLower(typed)
		selection, search := Selection(name), Search(strings.TrimSuffix(name, "-first"))
		switch seed, err := strconv.ParseUint(name, 10, 64); {
		case name == "standard":
			s.Select, s.Search = Leftmost, DepthFirst
		case selection == Fair && len(names) == 1:
			s.Select, s.Search = Fair, BreadthFirst
		case slices.Contains(Selections(), selection):
			s.Select = selection
		case slices.Contains(Searches(), search):
			s.Search = search
		case err == nil:
			s.Seed = seed
		default:
			return Strategy{}, words.Errorf("%s is neither a selection rule nor a search", words.Code(typed))
		}
	}
	return s, nil
}

var (
	selections = map[Selection]tree.Selection{Leftmost: tree.Leftmost, Rightmost: tree.Rightmost, Fair: tree.Fair, Random: tree.Random}
	searches   = map[Search]tree.Search{DepthFirst: tree.DepthFirst, BreadthFirst: tree.BreadthFirst, Deepening: tree.Deepening}
)

func (s Strategy) rules() (tree.Strategy, error) {
	selection, ok := selections[cmp.Or(s.Select, Leftmost)]
	if !ok {
		return tree.Strategy{}, words.Errorf(`unknown selection rule "%s"`, string(s.Select))
	}
	search, ok := searches[cmp.Or(s.Search, DepthFirst)]
	if !ok {
		return tree.Strategy{}, words.Errorf(`unknown search "%s"`, string(s.Search))
	}
	return tree.Strategy{Select: selection, Search: search, Seed: s.Seed}, nil
}

// A Wait is the reason why a strategy may not select an atom.
type Wait string

// The reasons.
const (
	Ready         Wait = ""
	UntilGround   Wait = "waits until it is ground"
	UntilLeftmost Wait = "waits until it is leftmost, as it can reach a cut, a side effect or a meta-logical test"
	HeldBack      Wait = "is held back by an impure goal to its left"
)

// SaidOf gives the reason as a statement about an atom, without a full stop.
// It says nothing if the atom is [Ready].
func (w Wait) SaidOf(atom string) words.Message {
	switch w {
	case UntilGround:
		return words.New("%s waits until it is ground", words.Term(atom))
	case UntilLeftmost:
		return words.New("%s waits until it is leftmost, as it can reach a cut, a side effect or a meta-logical test", words.Term(atom))
	case HeldBack:
		return words.New("%s is held back by an impure goal to its left", words.Term(atom))
	}
	return words.Message{}
}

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
