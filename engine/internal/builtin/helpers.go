package builtin

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/builtin/format"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// helpers are written in Go for the library, which alone can call them, and
// which has checked their arguments.
var helpers = []machine.Builtin{
	{Name: "integers_from", Modes: "+Low, +Count, ?List", Run: integersFrom},
	{Name: "skip_unlike", Modes: "@Term, @List, -Rest", Run: skipUnlike},
	{Name: "new_variant_set", Modes: "-Set", Class: machine.Effect, Run: newVariantSet},
	{Name: "add_new_variant", Modes: "+Set, @Term", Class: machine.Effect, Run: addNewVariant},
	{Name: "limit_inferences", Modes: ":Goal, +Limit, -Result", Class: machine.Effect, Run: limitInferences},
	{Name: "limit_time", Modes: "+Seconds, :Goal", Class: machine.Effect, Run: limitTime},
	{Name: "new_depth_gauge", Modes: "+Limit, -Gauge", Class: machine.Effect, Run: newDepthGauge},
	{Name: "read_depth_gauge", Modes: "+Gauge, -Depth", Class: machine.Effect, Run: readDepthGauge},
	{Name: "watch_attachments", Modes: "-Count", Run: watchAttachments},
	{Name: "constrained_since", Modes: "+Count, -Variables", Run: constrainedSince},
}

func integersFrom(m *machine.Machine, args []term.Term) (bool, error) {
	count, ok := term.Deref(args[1]).(term.Int)
	if !ok {
		return false, machine.MemoryLimit
	}
	n, size := term.Deref(args[0]), int64(listCellBytes+integerBytes)
	if big, ok := n.(*term.Big); ok {
		size += int64(listCellBytes + big.Value().BitLen()/8)
	}
	if err := m.Reserve(int64(count), size); err != nil {
		return false, err
	}
	var list term.Term
	end := &list
	for range count {
		if err := m.Poll(); err != nil {
			return false, err
		}
		cell := term.Cons(n, term.Nil)
		*end, end, n = cell, &cell.Args[1], nextInteger(n)
	}
	return m.Unify(args[2], list), nil
}

// skipUnlike drops the first elements of a list, up to one that may unify with a term.
func skipUnlike(m *machine.Machine, args []term.Term) (bool, error) {
	wanted, list := term.Deref(args[0]), args[1]
	name, parts, _ := term.Callable(wanted)
	for {
		cell, ok := term.Match(list, term.Dot, 2)
		if !ok {
			break
		}
		if others, alike := term.Match(cell[0], name, len(parts)); alike && !clash(parts, others) || !alike && !clashes(wanted, cell[0]) {
			break
		}
		if err := m.Poll(); err != nil {
			return false, err
		}
		list = cell[1]
	}
	return m.Unify(args[2], list), nil
}

func watchAttachments(m *machine.Machine, args []term.Term) (bool, error) {
	if m.Attached == nil {
		store.Set(&m.Store, &m.Attached, new(store.Attachment))
	}
	return m.Unify(args[0], term.Int(m.Attached.Count)), nil
}

// constrainedSince lists the variables that have had a constraint added, and on which one still waits.
func constrainedSince(m *machine.Machine, args []term.Term) (bool, error) {
	var touched, waiting []term.Term
	for a := m.Attached; a.Count > int(term.Deref(args[0]).(term.Int)); a = a.Earlier {
		if term.IsVar(a.Var) {
			touched = append(touched, a.Var)
		}
	}
	slices.Reverse(touched)
	for _, v := range m.Variables(touched...) {
		goals, err := m.Constraints(v)
		if err != nil {
			return false, err
		}
		if len(goals) > 0 {
			waiting = append(waiting, v)
		}
	}
	return m.Unify(args[1], term.List(waiting...)), nil
}

// variantSets holds the canonical texts of terms, for each call of distinct/2.
// Backtracking does not undo an addition.
type variantSets []map[string]bool

func newVariantSet(m *machine.Machine, args []term.Term) (bool, error) {
	sets := machine.State[variantSets](m)
	*sets = append(*sets, map[string]bool{})
	return m.Unify(args[0], term.Int(len(*sets)-1)), nil
}

func addNewVariant(m *machine.Machine, args []term.Term) (bool, error) {
	set := (*machine.State[variantSets](m))[term.Deref(args[0]).(term.Int)]
	key, err := format.Canonical(m, args[1])
	if err != nil || set[key] {
		return false, err
	}
	set[key] = true
	return true, nil
}
