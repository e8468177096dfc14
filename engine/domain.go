package engine

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd/intset"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// Integers are a set of integers, which may be infinite. The zero value is empty.
type Integers struct{ set intset.Set }

// String writes the set as a domain of library(clpfd): 1..3\/5.
func (s Integers) String() string { return s.set.String() }

// Empty reports whether the set has no member.
func (s Integers) Empty() bool { return s.set.Empty() }

// Has reports whether n is a member.
func (s Integers) Has(n int64) bool { return s.set.Has(intset.Of(n)) }

// Ends returns the least and the greatest member, unless the set is empty or one of them is beyond 2^31.
func (s Integers) Ends() (lo, hi int64, ok bool) {
	lo, hi = s.set.Ends()
	return lo, hi, s.set.Small() && !s.Empty()
}

// A Domain is the values that a variable of library(clpfd) may still take.
type Domain struct {
	Name    string // in the source, or its place in a list that has one there: Qs[2], Rows[1,3]
	Alias   string // its name in goals, if that is another and it is free
	Values  Integers
	Removed Integers // by the event
	First   Integers // the first finite domain that it had
	Given   bool     // it is an integer that stands in a list, and was never a variable with a domain

	of term.Term
}

// A DomainGroup is a variable alone, a list of them, or a list of lists of one length.
type DomainGroup struct {
	Name    string
	Columns int      // of a list of lists; otherwise 0
	Domains []Domain // row by row
}

// The bounds on what is searched for variables.
const mostCallers, mostCells, mostInside = 60, 2500, 5000

// A survey finds the variables of a node under their best names.
type survey struct {
	t      *Trace
	groups []DomainGroup
	seen   map[*term.Var]bool
}

type named struct {
	name  string
	value term.Term
}

// survey looks at the variables of the query, of the clauses that are at work, and of the resolvent.
// The store must be at the node.
func (t *Trace) survey(id tree.ID, wanted func(*term.Var) bool) []DomainGroup {
	var scope, callers []named
	for _, v := range t.query.Vars {
		scope = append(scope, named{v.Name, v.Var})
	}
	for g, up := t.tree.Node(id).Goal, 0; g.Frame.Origin != tree.None && up < mostCallers; g, up = t.tree.Node(g.Frame.Origin).Atom(), up+1 {
		if c := g.Literal.Clause; c != nil && len(g.Frame.Vars) == len(c.Names) {
			for slot, name := range slices.Backward(c.Names) {
				if name != "" {
					callers = append(callers, named{name, g.Frame.Vars[slot]})
				}
			}
		}
	}
	slices.Reverse(callers)
	scope = append(scope, callers...)
	s := survey{t: t, seen: map[*term.Var]bool{}}
	for _, grids := range [...]bool{true, false} {
		for _, v := range scope {
			s.list(v, grids, wanted)
		}
	}
	roots := t.node(id).roots()
	for _, v := range scope {
		roots = append(roots, v.value)
	}
	for _, root := range roots {
		s.inside(root, wanted)
	}
	return s.groups
}

// unknown returns the last variable on the way from t to its value, if that is an integer or there is none.
func unknown(t term.Term) (last *term.Var, ok bool) {
	for v, isVar := t.(*term.Var); isVar; v, isVar = t.(*term.Var) {
		if _, has := fd.Domain(v); has || v.Ref == nil {
			last = v
		}
		if t = v.Ref; t == nil {
			return last, true
		}
	}
	return last, term.IsInteger(t)
}

func valuesOf(t term.Term) Integers {
	if v, free := term.Deref(t).(*term.Var); free {
		values, _ := fd.Domain(v)
		return Integers{values}
	}
	n, _ := intset.OfTerm(term.Deref(t))
	return Integers{intset.Only(n)}
}

// short returns the items of a list that is complete and not too long.
func short(list term.Term) (items []term.Term) {
	for len(items) <= mostCells {
		cell, ok := term.Match(list, term.Dot, 2)
		if !ok {
			break
		}
		items, list = append(items, cell[0]), cell[1]
	}
	if term.Deref(list) != term.Nil {
		return nil
	}
	return items
}

// list adds a group for a list, or for a list of lists, if it holds a wanted variable that is new.
func (s *survey) list(v named, grid bool, wanted func(*term.Var) bool) {
	items, columns := short(v.value), 0
	if grid && len(items) > 0 {
		rows := items
		items, columns = nil, len(short(rows[0]))
		for _, row := range rows {
			if items = append(items, short(row)...); columns == 0 || len(items) > mostCells || len(short(row)) != columns {
				return
			}
		}
	}
	news := false
	for _, item := range items {
		u, ok := unknown(item)
		if !ok {
			return
		}
		news = news || u != nil && !s.seen[u] && wanted(u)
	}
	if !news {
		return
	}
	for slices.ContainsFunc(s.groups, func(g DomainGroup) bool { return g.Name == v.name }) {
		v.name += "'"
	}
	group := DomainGroup{Name: v.name, Columns: columns}
	for i, item := range items {
		place := strconv.Itoa(i + 1)
		if grid {
			place = strconv.Itoa(i/columns+1) + "," + strconv.Itoa(i%columns+1)
		}
		d := Domain{Name: v.name + "[" + place + "]", Values: valuesOf(item), of: item}
		u, _ := unknown(item)
		if d.Given = u == nil; u != nil && !s.t.auxiliary(u) {
			d.Name = s.t.nameOf(u)
		}
		if grid || u == nil || !s.seen[u] {
			group.Domains = append(group.Domains, d)
		}
		s.seen[u] = true
	}
	s.groups = append(s.groups, group)
}

// inside adds a group for each new variable of a term that is wanted.
func (s *survey) inside(root term.Term, wanted func(*term.Var) bool) {
	for todo, visited := []term.Term{root}, 0; len(todo) > 0 && visited < mostInside && len(s.groups) < mostCells; visited++ {
		t := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if u, ok := unknown(t); ok && u != nil && !s.seen[u] && hasDomain(u) && wanted(u) {
			name := s.t.nameOf(u)
			s.seen[u], s.groups = true, append(s.groups, DomainGroup{Name: name, Domains: []Domain{{Name: name, Values: valuesOf(u), of: u}}})
		} else if c, ok := term.Deref(t).(*term.Compound); ok {
			for _, arg := range slices.Backward(c.Args[:min(len(c.Args), mostCells)]) {
				todo = append(todo, arg)
			}
		}
	}
}

func hasDomain(v *term.Var) bool {
	_, has := fd.Domain(v)
	return has
}

// labels names the variables of a node that stand in lists and have no written name.
func (t *Trace) labels(id tree.ID) map[*term.Var]string {
	t.tree.MoveTo(id)
	labels := map[*term.Var]string{}
	for _, g := range t.survey(id, func(*term.Var) bool { return true }) {
		for _, d := range g.Domains {
			if u, _ := unknown(d.of); u != nil && labels[u] == "" && strings.HasSuffix(d.Name, "]") {
				labels[u] = d.Name
			}
		}
	}
	return labels
}

// Domains returns those of the variables of the query, of the clauses that are at work
// and of the resolvent, with what the step to the node removed.
func (n Node) Domains() []DomainGroup {
	t := n.trace
	if !t.HasDomains() || n.Elided() {
		return nil
	}
	t.tree.MoveTo(n.id)
	groups := t.survey(n.id, hasDomain)
	eachDomain(groups, func(d *Domain) {
		if d.First = d.Values; !d.Given {
			u, _ := unknown(d.of)
			if d.First = (Integers{fd.FirstDomain(u)}); u.Ref == nil && t.nameOf(u) != d.Name {
				d.Alias = t.nameOf(u)
			}
		}
	})
	if parent := n.data().Parent; parent != tree.None {
		t.tree.MoveTo(parent)
		eachDomain(groups, func(d *Domain) {
			if u, _ := unknown(d.of); u != nil && hasDomain(u) {
				d.Removed = Integers{valuesOf(u).set.Minus(d.Values.set)}
			}
		})
	}
	return groups
}

func eachDomain(groups []DomainGroup, visit func(*Domain)) {
	for _, g := range groups {
		for i := range g.Domains {
			visit(&g.Domains[i])
		}
	}
}

// Domains is [Node.Domains] after the event. After a failure they are as propagation had
// left them when it stopped, so that one of them may be empty.
func (e Event) Domains() []DomainGroup {
	if e.Kind == End {
		return nil
	}
	groups := e.Node.Domains()
	if e.Kind == Resolve || groups == nil {
		return groups
	}
	left := map[*term.Var]intset.Set{}
	for _, r := range e.refusal() {
		if r.Narrowing != nil && r.Narrowing.Var != nil {
			left[r.Narrowing.Var] = r.Narrowing.After
		}
	}
	e.Node.trace.tree.MoveTo(e.Node.id)
	eachDomain(groups, func(d *Domain) {
		u, _ := unknown(d.of)
		d.Removed = Integers{}
		if after, narrowed := left[u]; narrowed {
			d.Values, d.Removed = Integers{after}, Integers{d.Values.set.Minus(after)}
		}
	})
	return groups
}

// ConstraintsBesideDomains is [Node.Constraints] without what [Node.Domains] tells,
// and unless pending is set, without any other constraint of library(clpfd).
func (n Node) ConstraintsBesideDomains(pending bool, width int) []string {
	m := n.trace.tree.M
	if !n.trace.HasDomains() || n.Elided() {
		return n.Constraints(width)
	}
	p, constraints := n.trace.plainAt(n.id, width).State(&m.Store, n.roots(), n.trace.auxiliary)
	return p.Terms(slices.DeleteFunc(constraints, func(goal term.Term) bool {
		own, domain := fd.Classify(goal)
		return domain || own && !pending
	}))
}

// HasDomains reports whether the run has given a finite domain to a variable so far.
func (t *Trace) HasDomains() bool { return t.tree.M.Uses(store.Finite) }
