package bdd

// A Literal is a variable with a value.
type Literal struct {
	Var   Var
	Value bool
}

// literals is a list in the order of the variables. Lists share their tails.
type literals struct {
	Literal
	next *literals
}

// Forced returns, in order, the variables that have one value in all the solutions
// of f. It is remembered for each node, so only the new part of a diagram costs time.
func (t *Table) Forced(f Node) (forced []Literal) {
	for l := t.forcedAt(f); l != nil; l = l.next {
		forced = append(forced, l.Literal)
	}
	return forced
}

func (t *Table) forcedAt(f Node) *literals {
	forced, known := t.forced[f]
	if known || f == False || f == True {
		return forced
	}
	switch n := t.nodes[f]; {
	case n.low == False:
		forced = &literals{Literal{n.v, true}, t.forcedAt(n.high)}
	case n.high == False:
		forced = &literals{Literal{n.v, false}, t.forcedAt(n.low)}
	default:
		if low := t.forcedAt(n.low); low != nil {
			forced = common(low, t.forcedAt(n.high))
		}
	}
	t.forced[f] = forced
	return forced
}

// common returns the literals that are in both lists.
func common(a, b *literals) (both *literals) {
	end := &both
	for a != nil && b != nil {
		switch {
		case a == b:
			*end = a
			return both
		case a.Var < b.Var:
			a = a.next
		case a.Var > b.Var:
			b = b.next
		default:
			if a.Value == b.Value {
				*end = &literals{Literal: a.Literal}
				end = &(*end).next
			}
			a, b = a.next, b.next
		}
	}
	return both
}
