package engine

import (
	"math"
	"slices"
	"sort"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A Call is a box of Byrd's model: an atom from the moment when it is selected, with the
// calls that it makes and the answers that it gives. A negation is a call, and so is the
// query as a whole. Only a run by the standard strategy has calls.
//
// Calls can be compared and used as map keys. Only Valid may be called on the zero Call.
type Call struct {
	trace *Trace
	id    tree.ID // the node that selects it; None for the query
}

// callIndex is who called whom, as far as the events were read.
type callIndex struct {
	read  int
	nodes []callEntry // by ID + 1, so that the query comes first
	path  []tree.ID   // from the root to the latest node
	boxes map[tree.ID]*box
}

type callEntry struct {
	callees []tree.ID
	caller  tree.ID
	owner   tree.ID // of the subsidiary tree that holds the node
	closed  int32   // the first event that made a node which is not below this one
	next    int32   // the event that made the caller's next callee, or 0
}

func (x *callIndex) at(id tree.ID) *callEntry { return &x.nodes[id+1] }

// calls brings the index up to the last event.
func (t *Trace) calls() *callIndex {
	x := &t.callIndex
	for ; x.read < t.Len(); x.read++ {
		e := t.tree.Event(x.read)
		if e.Kind != tree.Start && e.Kind != tree.Resolve && e.Kind != tree.Enter {
			continue
		}
		n := t.tree.Node(e.Node)
		x.nodes = append(x.nodes, make([]callEntry, int(e.Node)+2-len(x.nodes))...)
		for last := len(x.path) - 1; last >= 0 && x.path[last] != n.Parent; last-- {
			x.at(x.path[last]).closed, x.path = int32(x.read), x.path[:last]
		}
		x.path = append(x.path, e.Node)
		entry := x.at(e.Node)
		if entry.closed, entry.owner = math.MaxInt32, n.Parent; n.Parent != tree.None && !n.Has(tree.SubRoot) {
			entry.owner = x.at(n.Parent).owner
		}
		// The goals of a negation share the frame of the clause around it.
		entry.caller = max(t.caller(e.Node), entry.owner)
		if entry.caller != tree.None && !t.isCall(entry.caller) {
			entry.caller = x.at(entry.caller).caller
		}
		if t.isCall(e.Node) {
			caller := x.at(entry.caller)
			if k := len(caller.callees); k > 0 {
				x.at(caller.callees[k-1]).next = int32(x.read)
			}
			caller.callees = append(caller.callees, e.Node)
		}
	}
	return x
}

func (t *Trace) isCall(id tree.ID) bool {
	op := t.tree.Node(id).Atom().Literal.Op
	return op.IsCall() || op == machine.OpNot
}

// Call returns the query, whose callees are its goals.
func (t *Trace) Call() Call {
	if !t.tree.Strategy.IsStandard() {
		return Call{}
	}
	return Call{t, tree.None}
}

// Call returns the call that a visited node selects. If the node selects a cut or a branch,
// or is a success, it returns the call that the search is inside.
func (n Node) Call() Call {
	switch t := n.trace; {
	case !t.tree.Strategy.IsStandard() || n.data().Has(tree.Unvisited):
		return Call{}
	case t.isCall(n.id):
		return Call{t, n.id}
	default:
		return Call{t, t.calls().at(n.id).caller}
	}
}

// Valid reports whether c is a call.
func (c Call) Valid() bool { return c.trace != nil }

// Node returns the node at which the call is made, which for the query is the root.
func (c Call) Node() Node { return Node{c.trace, max(c.id, tree.Root)} }

// Predicate is [Node.Predicate]. It is "" for a negation and for the query.
func (c Call) Predicate() string {
	if c.id == tree.None {
		return ""
	}
	return c.Node().Predicate()
}

// Kind says where the predicate's definition comes from. A negation and the query are [Provided].
func (c Call) Kind() PredicateKind {
	if c.id == tree.None || c.trace.callee(c.id) == nil {
		return Provided
	}
	p := c.trace.callee(c.id)
	if !p.System && !p.Defined && !p.Dynamic && p.Builtin == nil {
		return Undefined
	}
	return kindOf(p)
}

// Caller returns the call that made c. The query has none.
func (c Call) Caller() Call {
	if c.id == tree.None {
		return Call{}
	}
	return Call{c.trace, c.trace.calls().at(c.id).caller}
}

// Callees counts the calls that c had made by the end of an event, in all its clauses.
func (c Call) Callees(event int) int {
	callees := c.trace.calls().at(c.id).callees
	return sort.Search(len(callees), func(i int) bool { return int(c.trace.tree.Node(callees[i]).Born) > event })
}

// Callee returns one of those, counted from 0 in the order of the run.
func (c Call) Callee(i int) Call { return Call{c.trace, c.trace.calls().at(c.id).callees[i]} }

// Rank returns the index of c among the callees of its caller.
func (c Call) Rank() int {
	x := c.trace.calls()
	i, _ := slices.BinarySearch(x.at(x.at(c.id).caller).callees, c.id)
	return i
}

// Followed returns the innermost call, from c outwards, after which its caller had made another
// by the end of an event, or else the query. It also counts the levels between the two.
func (c Call) Followed(event int) (call Call, levels int) {
	for x := c.trace.calls(); c.id != tree.None; levels++ {
		entry := x.at(c.id)
		if entry.next != 0 && int(entry.next) <= event {
			break
		}
		c.id = entry.caller
	}
	return c, levels
}

// Precedes reports whether the call is made on the way from the root to a node.
func (c Call) Precedes(n Node) bool {
	return c.id == tree.None || c.id <= n.id && n.data().Born < c.trace.calls().at(c.id).closed
}

// Step returns the child of [Call.Node] that is on the way to a node which the call precedes.
// Its [Node.Clause] is the clause then in use. It is the zero Node for the query, and if no step was made yet.
func (c Call) Step(towards Node) Node {
	if c.id == tree.None {
		return Node{}
	}
	children := c.trace.tree.Visited(c.id)
	if i := sort.Search(len(children), func(i int) bool { return children[i] > towards.id }); i > 0 {
		return Node{c.trace, children[i-1]}
	}
	return Node{}
}

func (c Call) term() term.Term {
	if c.id == tree.None {
		return guardedQuery(c.trace.query)
	}
	return c.Node().data().Atom().Term()
}

// Goal writes the atom as it is instantiated at a node: its own, an exit, or any that it precedes.
func (c Call) Goal(at Node, width int) string {
	if c.id == tree.None {
		return c.trace.at(at.id, width).Body(c.trace.query.Term)
	}
	t := c.term()
	return c.trace.at(at.id, width, t).Term(t)
}

// Bindings gives the values that the call's variables have at such a node, and counts those that have none.
func (c Call) Bindings(at Node, width int) (bindings []Binding, free int) {
	before := c.trace.plainAt(c.Node().id, width)
	variables := term.Variables(c.term())
	names, shown := make([]string, len(variables)), make([]term.Term, len(variables))
	for i, v := range variables {
		names[i], shown[i] = before.Variable(v), v
	}
	after := c.trace.at(at.id, width, shown...)
	for i, v := range variables {
		if v.Ref != nil {
			bindings = append(bindings, Binding{names[i], after.Term(v)})
		}
	}
	return bindings, len(variables) - len(bindings)
}

// Term is [Call.Goal] as data, with the goals that state the constraints on its variables.
// Its error is that of a term which is infinite or too large.
func (c Call) Term(at Node) (goal Term, constraints []Term, err error) {
	t, atom := c.trace, c.term()
	t.tree.MoveTo(at.id)
	var residue []term.Term
	if m := t.tree.M; m.Constrained() {
		if residue = m.DB.Residue(&m.Store, atom); len(residue) > 0 && m.DB.Dialect != nil {
			residue = []term.Term{term.New(marseille.System, term.List(residue...), term.Nil)}
		}
	}
	whole, err := export(term.New(term.Comma, append(residue, atom)...), t.nameOf)
	if err != nil {
		return Term{}, nil, err
	}
	return whole.Args[len(residue)], whole.Args[:len(residue):len(residue)], nil
}

// Binder returns the node whose step put a part of [Call.Term] in its place. The path gives
// the argument to take at each level, from 0. The node is zero for a part that is written in the query.
func (c Call) Binder(at Node, path []int) Node {
	t := c.trace
	t.tree.MoveTo(at.id)
	var last *term.Var
	for part, depth := c.term(), 0; ; depth++ {
		for v, ok := part.(*term.Var); ok && v.Ref != nil; v, ok = part.(*term.Var) {
			last, part = v, v.Ref
		}
		compound, ok := part.(*term.Compound)
		if !ok || depth == len(path) || path[depth] >= len(compound.Args) {
			break
		}
		part = compound.Args[path[depth]]
	}
	if last == nil && c.id != tree.None {
		return c.Caller().Step(c.Node())
	}
	for n := at; n.Parent().Valid(); n = n.Parent() {
		if slices.Contains(t.tree.Bound(n.id), last) {
			return n
		}
	}
	return Node{}
}
