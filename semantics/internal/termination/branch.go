package termination

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/horn"
	"github.com/lucarne-lp/lucarne/semantics/internal/recur"
	"github.com/lucarne-lp/lucarne/semantics/internal/resolvent"
	"github.com/lucarne-lp/lucarne/semantics/internal/slice"
)

// InfiniteBranch looks for a slice of the program that loops, which proves that the
// standard interpreter's tree is infinite. It says nothing of further answers.
func (t *Trials) InfiniteBranch(ctx context.Context) *Proof {
	if t.Whole == nil || !t.strategy.IsStandard() {
		return nil
	}
	// The right slice mostly loops at once, and each wrong one takes all the steps that it is given.
	const glance = 100
	hasty := *t
	hasty.Program = Sealed(t.Program, glance)
	for _, trials := range []*Trials{&hasty, t} {
		if f, ok := slice.Unending(t.Program, t.Whole.ThenFalse(), trials.Test(ctx, t.OnTree, func(s Search) bool {
			return s.Outcome == Loops && !s.Trace.HadEffects() // a trial does not read what the real run did
		})); ok {
			return &Proof{Kind: BySlice, Slice: f, MayAbort: slice.MayAbort(t.Program, t.Whole), Words: words.New("Its tree has an infinite branch.")}
		}
	}
	return nil
}

// unfolded looks for an infinite branch of a pure query's standard tree among the unfoldings of
// its predicates, which also show the branches along which no call ever comes back.
func (j *Judge) unfolded(ctx context.Context, query engine.Term) (why words.Message, ok bool) {
	const nodes, work = 100, budget.Second / 20
	ctx = budget.With(ctx, budget.Limits{Work: work})
	if j.edited {
		return why, false
	}
	source, err := horn.Read(j.program)
	if err != nil {
		return why, false
	}
	if p, err := source.For(ctx, query); err == nil && p.Exact {
		for loop := range recur.New(p).Loops(ctx, nil, nodes) {
			return loop.Words(j.program), true
		}
	}
	return why, false
}

func (j *Judge) unfoldedRoot(ctx context.Context, t *engine.Trace) *Proof {
	if _, query, err := t.Root().TermsWithin(resolvent.Cells); err == nil && t.Options().Strategy.IsStandard() {
		if why, ok := j.unfolded(ctx, query); ok {
			return &Proof{Kind: ByUnfolding, Node: t.Root(), Words: why}
		}
	}
	return nil
}

// OnTree is a [Follower] that judges a slice by what its tree shows: a repeat, or a
// library call with endless solutions.
func (t *Trials) OnTree(ctx context.Context, trace *engine.Trace) Search {
	for i := 0; i < trace.Len() || trace.Grow(ctx); i++ {
		switch e := trace.At(i); {
		case Traps(e):
			return looping(e, repeatAt(e.Node))
		case t.PrunesNothing && e.Node.Born() == i && generates(e.Node):
			why := words.New("The call %s has infinitely many solutions.", resolvent.Atom(e.Node))
			return looping(e, &Proof{Kind: BySlice, Node: e.Node, Words: why})
		}
	}
	return ended(trace)
}

// generators gives, for a library predicate, the arguments that let it go on for ever
// when each is a list with an open tail, and one of them is nothing but that.
var generators = map[string][]int{
	"append/3": {0, 2}, "select/3": {1, 2}, "length/2": {0, 1}, "member/2": {1},
}

// generates reports whether a node of the main tree selects a library call with infinitely many solutions.
func generates(n engine.Node) bool {
	open, ok := generators[n.Predicate()]
	if !ok || n.Depth() > shallowNodes || !resolvent.InMainTree(n) || len(n.Constraints(1)) > 0 {
		return false
	}
	goals, _, err := n.TermsWithin(resolvent.Cells)
	if err != nil || n.Trace().Program().KindOf(goals[0].Name, len(goals[0].Args)) != engine.Provided {
		return false
	}
	call, bare := goals[0], len(open) == 1
	for _, i := range open {
		tail := call.Args[i]
		bare = bare || tail.Kind == engine.Variable
		for tail.Name == "." && len(tail.Args) == 2 && (call.Name != "length" || i == 0) {
			tail = tail.Args[1]
		}
		if tail.Kind != engine.Variable || resolvent.Occurrences(tail, call) != 1 {
			return false
		}
	}
	return bare
}

// shallowNodes bounds the depth at which whole resolvents are copied out of the engine.
const shallowNodes = 100
