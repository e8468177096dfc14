package termination

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/resolvent"
	"github.com/lucarne-lp/lucarne/semantics/internal/slice"
)

// InfiniteBranch looks for a slice of the program that loops, which proves that the
// standard interpreter's tree is infinite. It says nothing of further answers.
func (t *Trials) InfiniteBranch(ctx context.Context) *Proof {
	if t.Whole == nil || !t.strategy.IsStandard() {
		return nil
	}
	f, ok := slice.Unending(t.Program, t.Whole.ThenFalse(), t.Test(ctx, t.OnTree, func(s Search) bool {
		return s.Outcome == Loops && !s.Trace.HadEffects() // a trial does not read what the real run did
	}))
	if !ok {
		return nil
	}
	return &Proof{Kind: BySlice, Slice: f, MayAbort: slice.MayAbort(t.Program, t.Whole), Words: words.New("Its tree has an infinite branch.")}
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
