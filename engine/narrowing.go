package engine

import (
	"slices"
	"sort"

	"github.com/lucarne-lp/lucarne/engine/internal/record/replay"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd/intset"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// narrowed sums up what the reductions of the event did to finite domains.
func (e Event) narrowed(all []Reduction) words.Message {
	if last := len(all) - 1; e.Kind == Fail {
		if last < 0 || all[last].Origin.IsZero() {
			return words.Message{}
		}
		return words.New("Propagation fails: %s.", all[last].Words)
	}
	return words.Sentences(narrowings(all), e.Node.PendingWords())
}

// PendingWords warns of an answer that leaves constraints on finite domains pending, whether or
// not it shows them. It says nothing of any other node.
func (n Node) PendingWords() words.Message {
	if t := n.trace; n.Status() == Success && !n.data().Has(tree.InSub) && t.HasDomains() {
		if t.tree.MoveTo(n.id); fd.Pending(&t.tree.M.Store) {
			return words.New("Some constraints are still pending, and only labelling can tell whether they have a solution.")
		}
	}
	return words.Message{}
}

func narrowings(all []Reduction) words.Message {
	const most = 3
	var names []string
	after, fixed := map[string]Integers{}, 0
	for _, r := range all {
		if r.Effect != Narrowed {
			continue
		}
		if _, met := after[r.Variable]; !met {
			names = append(names, r.Variable)
		}
		if after[r.Variable] = r.After; r.After.set.Single() {
			fixed++
		}
	}
	switch {
	case len(names) == 0:
		return words.Message{}
	case len(names) > most && fixed > 0:
		return words.Count(fixed, "The step narrows %[2]d domains, %[1]d of them to one value.", "The step narrows %[2]d domains, %[1]d of them to one value each.", len(names))
	case len(names) > most:
		return words.Count(len(names), "The step narrows %d domain.", "The step narrows %d domains.")
	}
	var domains []words.Term
	for _, name := range names {
		sign := " in "
		if after[name].set.Single() {
			sign = " = "
		}
		values := after[name].String()
		if len(values) > sentenceWidth {
			values = values[:sentenceWidth] + "..."
		}
		domains = append(domains, words.Term(name+sign+values))
	}
	return words.New("That leaves %s.", words.And(domains...))
}

// refusal returns the reductions of the last attempt of a built-in that fails at the event.
func (e Event) refusal() []replay.Reduction {
	t := e.Node.trace
	if e.Kind != Fail || t.definition(e.Node.id) != nil {
		return nil
	}
	all := t.replays().Failure(e.Node.id, sentenceWidth, false)
	from := len(all) - 1
	for from > 0 && all[from-1].Effect != store.Unsolvable {
		from--
	}
	return all[max(from, 0):]
}

// A Removal tells how a value left a domain.
type Removal struct {
	Node Node // whose selected atom removed it

	// Chain ends with the narrowing that removed the value. Before that come those of the same step that led
	// to it, in order. It is empty if the step cannot be made again.
	Chain []Reduction
}

// WhyNot finds how a value left a domain of [Event.Domains]. It fails if the value is still there, or the domain is Given.
func (e Event) WhyNot(d Domain, value int64, width int) (Removal, bool) {
	if d.Values.Has(value) || d.Given || d.of == nil {
		return Removal{}, false
	}
	t, n := e.Node.trace, intset.Of(value)
	var path []tree.ID
	for at := e.Node.id; at != tree.None; at = t.tree.Node(at).Parent {
		path = append(path, at)
	}
	slices.Reverse(path)
	gone := sort.Search(len(path), func(i int) bool {
		t.tree.MoveTo(path[i])
		return !valuesOf(d.of).Has(value)
	})
	if gone == 0 {
		return Removal{}, false
	}
	found, at := e.refusal(), e.Node.id
	if gone < len(path) {
		found, at = t.replays().Step(path[gone], width), path[gone]
	}
	t.tree.MoveTo(at)
	u, _ := unknown(d.of)
	// If two variables were unified, the value may have left the other long before.
	last := slices.IndexFunc(found, func(r replay.Reduction) bool {
		if r.Narrowing == nil || r.Narrowing.Var == nil || !r.Narrowing.Before.Has(n) || r.Narrowing.After.Has(n) {
			return false
		}
		same, _ := unknown(term.Term(r.Narrowing.Var))
		return same == u
	})
	removal := Removal{Node: t.node(path[gone-1])}
	needed := map[*fd.Narrowing]bool{}
	var chain []replay.Reduction
	for i, r := range slices.Backward(found[:last+1]) {
		if i == last || needed[r.Narrowing] {
			chain = append(chain, r)
			for _, cause := range r.Narrowing.Causes {
				needed[cause] = true
			}
		}
	}
	slices.Reverse(chain)
	removal.Chain = reductionsOf(chain)
	return removal, true
}
