package semantics

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/slice"
)

// infiniteBranch returns a slice of the program that loops, which proves that the
// standard interpreter's tree is infinite. It says nothing of answers or errors.
func (l *lab) infiniteBranch() (slice.Fragment, bool) {
	if l.whole == nil || !l.strategy.IsStandard() {
		return nil, false
	}
	return slice.Unending(l.program, l.whole.ThenFalse(), l.test(l.judgeOnTree, is(Loop)))
}

// judgeOnTree judges a slice by what its tree shows: a repeat, or a library call with endless solutions.
func (l *lab) judgeOnTree(ctx context.Context, p *engine.Program, query string, s engine.Strategy) (Judgement, error) {
	t, err := p.Trace(query, engine.TraceOptions{Strategy: s, ProveLoops: true})
	if err != nil {
		return Judgement{}, err
	}
	for i := 0; i < t.Len() || t.Grow(ctx); i++ {
		e := t.At(i)
		if witness, ok := e.Node.Loop(); ok && e.Kind == engine.Loop {
			return Judgement{Loop, witness.Reason, t, i}, nil
		}
		if l.prunesNothing && e.Node.Born() == i && generates(e.Node) {
			return Judgement{Loop, fmt.Sprintf("The call %s has infinitely many solutions.", selectedAtom(e.Node)), t, i}, nil
		}
	}
	return judgeEnd(ctx, t)
}

// prunesNothing reports whether the only impure goals of a fragment are tests.
func prunesNothing(p *engine.Program, f slice.Fragment) bool {
	return !slices.ContainsFunc(slice.Impure(p, f), func(name string) bool {
		return !slices.Contains([]string{`\+/1`, `\=/2`, "==/2", `\==/2`}, name)
	})
}

// generators gives, for a library predicate, the arguments that let it go on for ever
// when each is a list with an open tail, and one of them is nothing but that.
var generators = map[string][]int{
	"append/3": {0, 2}, "select/3": {1, 2}, "length/2": {0, 1}, "member/2": {1},
}

// generates reports whether a node of the main tree selects a library call with infinitely many solutions.
func generates(n engine.Node) bool {
	open, ok := generators[n.Predicate()]
	if !ok || n.Depth() > shallowNodes || !inMainTree(n) || len(n.Constraints(1)) > 0 {
		return false
	}
	goals, _, err := n.Terms()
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
		if tail.Kind != engine.Variable || occurrences(tail, call) != 1 {
			return false
		}
	}
	return bare
}

// shallowNodes bounds the depth at which whole resolvents are copied out of the engine.
const shallowNodes = 100

func occurrences(variable, t engine.Term) (n int) {
	if t.Kind == engine.Variable && t.Name == variable.Name {
		return 1
	}
	for _, arg := range t.Args {
		n += occurrences(variable, arg)
	}
	return n
}

// witnessOf runs a looping slice, and returns its cycle with the clauses as they are written.
func (l *lab) witnessOf(f slice.Fragment) (cycle *Cycle) {
	cycle = &Cycle{}
	l.test(l.judgeOnTree, func(j Judgement) bool {
		cycle = cycleOf(j)
		return true
	})(f)
	for i, q := range cycle.Clauses {
		if k := slices.IndexFunc(f, func(c slice.Clause) bool { return quoteOf(c.Source).sameClause(q) }); k >= 0 {
			cycle.Clauses[i] = quoteOf(f[k].Source)
		}
	}
	if cycle.Reason != "" {
		cycle.Reason = "In the failure slice, " + uncapitalised(cycle.Reason)
	}
	return cycle
}

func uncapitalised(sentence string) string { return strings.ToLower(sentence[:1]) + sentence[1:] }
