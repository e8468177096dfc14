package term

// Cons returns the list cell [head|tail].
func Cons(head, tail Term) *Compound {
	c := Alloc(Dot, 2)
	c.Args[0], c.Args[1] = head, tail
	return c
}

// List returns the list of the given items.
func List(items ...Term) Term { return PartialList(items, Nil) }

// PartialList returns [items...|tail].
func PartialList(items []Term, tail Term) Term {
	for i := len(items) - 1; i >= 0; i-- {
		tail = Cons(items[i], tail)
	}
	return tail
}

// SkipList counts the list cells at the front of t and returns what follows
// them: [Nil] for a proper list, a variable for a partial one, and one of its
// own cells for a cyclic one.
func SkipList(t Term) (length int, tail Term) {
	var tortoise *Compound
	for limit := 1; ; length++ {
		t = Deref(t)
		c, ok := t.(*Compound)
		if !ok || c.Name != Dot || len(c.Args) != 2 || c == tortoise {
			return length, t
		}
		if length == limit {
			tortoise, limit = c, 2*limit
		}
		t = c.Args[1]
	}
}

// Items returns the dereferenced elements of t and its tail, as [SkipList] does.
func Items(t Term) (items []Term, tail Term) {
	n, tail := SkipList(t)
	items = make([]Term, n)
	for i := range items {
		c := Deref(t).(*Compound)
		items[i], t = Deref(c.Args[0]), c.Args[1]
	}
	return items, tail
}

// Slice returns the elements of a proper list, or the ISO error for anything else.
func Slice(t Term) ([]Term, error) {
	items, tail := Items(t)
	switch {
	case tail == Nil:
		return items, nil
	case IsVar(tail):
		return nil, InstantiationError()
	}
	return nil, TypeError("list", t)
}

// Operands flattens a right-nested chain of the binary operator op, such as a
// conjunction. A cyclic chain is cut where it is seen to repeat.
func Operands(t Term, op *Atom) []Term {
	var out []Term
	var guard Guard[*Compound]
	for {
		t = Deref(t)
		c, ok := t.(*Compound)
		if !ok || c.Name != op || len(c.Args) != 2 || guard.Seen(c) {
			return append(out, t)
		}
		out, t = append(out, Deref(c.Args[0])), c.Args[1]
	}
}

// Conjunction returns (g1, g2, ...), or true when there is no goal.
func Conjunction(goals []Term) Term {
	if len(goals) == 0 {
		return True
	}
	t := goals[len(goals)-1]
	for i := len(goals) - 2; i >= 0; i-- {
		t = New(Comma, goals[i], t)
	}
	return t
}
