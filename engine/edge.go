package engine

import (
	"slices"
	"strconv"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// An EdgeKind says what kind of step an edge is.
type EdgeKind int

// The kinds of edge.
const (
	NoEdge    EdgeKind = iota // above a root, or an elided node
	ByClause                  // resolution with a clause
	ByBuiltin                 // a solution of a built-in, a library call or a negation
	ByCut                     // a cut, or the commit of an if-then-else
	ByBranch                  // a branch of a disjunction or an if-then-else
)

// An Edge is the step from a node's parent to the node.
type Edge struct {
	Kind    EdgeKind
	Label   string    // the number of the clause, "!", or the name of the branch
	Goal    string    // the selected atom of the parent
	Renamed string    // the clause, with its variables renamed
	Unifier []Binding // the goal's variables, then the clause's
	OfGoal  int       // how many of the bindings are of the goal's variables
}

// BranchWords gives the label of an edge for a printer, which translates the name of a branch.
func BranchWords(label string) words.Message {
	switch label {
	case "left":
		return words.Sense("branch", "left")
	case "right":
		return words.Sense("branch", "right")
	case "if":
		return words.Sense("branch", "if")
	case "then":
		return words.Sense("branch", "then")
	case "else":
		return words.Sense("branch", "else")
	}
	return words.Verbatim(label)
}

// Edge returns the step that led to the node.
func (n Node) Edge(width int) Edge {
	t, d := n.trace, n.data()
	if d.Parent == tree.None || d.Has(tree.SubRoot|tree.Elided) {
		return Edge{}
	}
	atom := t.tree.Node(d.Parent).Atom()
	before := t.at(d.Parent, width)
	e := Edge{Goal: before.Goal(atom)}
	e.Kind, e.Label = n.label(atom.Literal.Op)
	bound := n.boundInGoal(atom)
	var shown []term.Term
	for _, v := range bound {
		e.Unifier, shown = append(e.Unifier, Binding{Variable: before.Variable(v)}), append(shown, v)
	}
	if d.Clause != nil {
		shown = append(shown, d.Frame.Vars...)
	}
	p := t.at(n.id, width, shown...)
	for i, v := range bound {
		e.Unifier[i].Value = p.Term(v)
	}
	simplifies := printer.Simplifies(p.DB)
	if simplifies {
		e.Unifier = slices.DeleteFunc(e.Unifier, func(b Binding) bool { return b.Variable == b.Value })
	}
	if e.OfGoal = len(e.Unifier); d.Clause == nil {
		return e
	}
	names := make([]string, d.Clause.Slots)
	for slot, value := range d.Frame.Vars {
		own := t.tree.Own(n.id, slot)
		if _, written := printer.SlotName(d.Clause, slot); !written && (!own || simplifies) {
			names[slot] = "_"
			continue
		}
		names[slot] = t.renamed(n.id, slot)
		if !own || term.Deref(value) != value {
			e.Unifier = append(e.Unifier, Binding{names[slot], p.Term(value)})
		}
	}
	p.Name = func(v *term.Var) string { return names[v.ID] }
	e.Renamed = p.Clause(d.Clause)
	return e
}

// Label returns the label of [Node.Edge] alone, which takes no time.
func (n Node) Label() string {
	d := n.data()
	if d.Parent == tree.None || d.Has(tree.SubRoot|tree.Elided) {
		return ""
	}
	_, label := n.label(n.trace.tree.Node(d.Parent).Atom().Literal.Op)
	return label
}

func (n Node) label(op machine.Op) (EdgeKind, string) {
	d := n.data()
	first := d.Previous() == tree.None
	switch {
	case d.Clause != nil:
		return ByClause, strconv.Itoa(n.trace.numberOf(d.Parent, d.Clause))
	case op == machine.OpCommit || op == machine.OpSoftCommit:
		return ByCut, "then"
	case op.IsCut():
		return ByCut, "!"
	case op == machine.OpOr && first:
		return ByBranch, "left"
	case op == machine.OpOr:
		return ByBranch, "right"
	case op != machine.OpIf && op != machine.OpSoftIf:
		return ByBuiltin, ""
	case first:
		return ByBranch, "if"
	}
	return ByBranch, "else"
}

// boundInGoal returns the variables that the step bound, without those of its
// clause, those inside a library call, and auxiliary ones that the atom has not.
// The store must be at the parent.
func (n Node) boundInGoal(atom machine.Goal) []*term.Var {
	t := n.trace
	var inGoal *term.VarSet
	return slices.DeleteFunc(t.tree.Bound(n.id), func(v *term.Var) bool {
		naming, ofClause := t.tree.NamingOf(v)
		if ofClause && naming.Node == n.id {
			return true
		}
		if (ofClause || v.ID < t.firstVar) && (!printer.Simplifies(t.tree.M.DB) || !t.auxiliary(v)) {
			return false
		}
		if inGoal == nil {
			inGoal = new(term.VarSet)
			for _, w := range term.Variables(atom.Term()) {
				inGoal.Add(w)
			}
		}
		return inGoal.Index(v) < 0
	})
}
