package engine

import (
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/record/replay"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// An Effect says what a step did to a constraint. Later versions may add effects.
type Effect string

// The effects.
const (
	Added      = Effect(store.Added)      // it joins the system
	Simplified = Effect(store.Simplified) // it stays, in another form
	Dropped    = Effect(store.Dropped)    // it holds from now on
	Deduced    = Effect(store.Deduced)    // it follows from the system
	Narrowed   = Effect(store.Narrowed)   // it removes values from the domain of a variable
	Suspended  = Effect(store.Suspended)  // it cannot be decided yet
	Woken      = Effect(store.Woken)      // it waits no longer
	Unsolvable = Effect(store.Unsolvable) // it cannot hold
)

// A Reduction is one thing that a solver did during a step.
type Reduction struct {
	Effect     Effect
	Constraint string   // the one concerned, or the goal that wakes
	Result     string   // what stays in the system, if it is added or simplified
	Text       string   // Words in English
	Conflict   []string // constraints that have no solution together, if the solver can tell
	Origins    []string // in Prolog III, the rule and the step that each of Conflict came from
	Reducible  bool     // Conflict may not be minimal, as the search for it was cut short
	Detail     bool     // it is part of a solver's inner working, best shown on request

	Words         words.Message   // all of it, as a statement without a full stop
	ConflictWords []words.Message // a line for each of Conflict with its origin, and a last one if Reducible

	// These are for constraints on finite domains.
	Variable      string        // whose domain is narrowed or emptied, as [Domain.Name]
	Before, After Integers      // that domain
	Origin        words.Message // the clause and the node that posted Constraint
}

// explainedMismatches bounds the clauses whose reductions a failure gives.
const explainedMismatches = 20

// Reductions returns what the solvers did in a [Resolve] event, or what led them
// to refuse in a [Fail] event. They are not recorded: the step is made again, with
// no effect on the run. A step that cannot be made again, such as one with a side
// effect, gives only what followed from its bindings, and nothing if it failed.
func (e Event) Reductions(width int) []Reduction { return e.reductions(width, true) }

// reductions looks for conflicts, which takes time, only if asked.
func (e Event) reductions(width int, conflicts bool) []Reduction {
	t, n := e.Node.trace, e.Node
	switch {
	case e.Kind != Resolve && e.Kind != Fail, t.tree.M.Quiet() && t.tree.M.DB.Dialect == nil:
		return nil
	case e.Kind == Resolve:
		return reductionsOf(t.replays().Step(n.id, width))
	case t.definition(n.id) == nil:
		return reductionsOf(t.replays().Failure(n.id, width, conflicts))
	}
	var all []Reduction
	mismatches, _ := e.mismatches(explainedMismatches, conflicts)
	for _, m := range mismatches {
		all = append(all, m.Reductions...)
	}
	return all
}

func (t *Trace) replays() replay.Run {
	return replay.Run{
		Tree: t.tree, Query: t.text, At: t.at, Auxiliary: t.auxiliary,
		Apart: t.names.Apart, Renamed: t.renamed, Primed: t.primed, Number: t.numberOf, Labels: t.labels,
	}
}

func reductionsOf(found []replay.Reduction) (reductions []Reduction) {
	for _, f := range found {
		r := Reduction{
			Effect: Effect(f.Effect), Constraint: f.Constraint, Result: f.Result,
			Text: f.Words.String(), Words: f.Words, Reducible: f.Reducible, Detail: f.Detail,
			Variable: f.Variable, Origin: f.Origin,
		}
		if f.Narrowing != nil {
			r.Before, r.After = Integers{f.Narrowing.Before}, Integers{f.Narrowing.After}
		}
		for _, p := range f.Conflict {
			r.Conflict, r.Origins = append(r.Conflict, p.Words.String()), append(r.Origins, p.Origin.String())
			r.ConflictWords = append(r.ConflictWords, withOrigin(p.Words, p.Origin))
		}
		if r.Reducible {
			r.ConflictWords = append(r.ConflictWords, reducible)
		}
		reductions = append(reductions, r)
	}
	return reductions
}

func withOrigin(constraint, origin any) words.Message {
	return words.New("%s  (%s)", constraint, origin)
}

var reducible = words.New("some of these may not be needed: the search for fewer was cut short")

// reduced sums up the event's reductions.
func (e Event) reduced() words.Message {
	const most = 3
	var news []Reduction
	all := e.reductions(sentenceWidth, false)
	for _, r := range all {
		if !r.Origin.IsZero() {
			continue // see [Event.narrowed]
		}
		unchanged := r.Effect == Simplified && r.Result == r.Constraint
		if r.Detail || r.Constraint == "" || unchanged || e.Kind == Fail && r.Effect != Unsolvable {
			continue
		}
		if !slices.ContainsFunc(news, r.repeats) {
			news = append(news, r)
		}
	}
	var rest words.Message
	if len(news) > most {
		rest = words.Count(len(news)-most+1, "It makes %d more change to the constraints.", "It makes %d more changes to the constraints.")
		news = news[:most-1]
	}
	var sentences []words.Message
	var constraints []words.Term
	for i, r := range news {
		constraints = append(constraints, words.Term(r.Constraint))
		if i+1 == len(news) || news[i+1].Effect != r.Effect || r.Effect == Simplified {
			sentences, constraints = append(sentences, r.summary(words.And(constraints...))), nil
		}
	}
	return words.Sentences(append(sentences, rest, e.narrowed(all))...)
}

func (r Reduction) repeats(earlier Reduction) bool {
	return r.Effect == earlier.Effect && r.Constraint == earlier.Constraint && (r.Effect != Simplified || r.Result == earlier.Result)
}

// summary says that the step has the effect of r on some constraints.
func (r Reduction) summary(constraints words.Message) words.Message {
	switch r.Effect {
	case Added:
		return words.New("The step adds %s.", constraints)
	case Simplified:
		return words.New("The step simplifies %s to %s.", constraints, words.Term(r.Result))
	case Dropped:
		return words.New("The step satisfies %s.", constraints)
	case Deduced:
		return words.New("The step finds %s.", constraints)
	case Suspended:
		return words.New("The step suspends %s.", constraints)
	case Woken:
		return words.New("The step wakes %s.", constraints)
	}
	return words.New("The step would violate %s.", constraints)
}

// ConflictLines puts the conflict into words: a line for each constraint that has
// an origin, and a last one if the set may not be minimal.
//
// Deprecated: Print ConflictWords.
func (r Reduction) ConflictLines() (lines []string) {
	if len(r.Conflict) > len(r.Origins) {
		return []string{strings.Join(r.Conflict, ", ")}
	}
	for i, c := range r.Conflict {
		lines = append(lines, withOrigin(c, r.Origins[i]).String())
	}
	if r.Reducible {
		lines = append(lines, reducible.String())
	}
	return lines
}
