package builtin

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

func init() {
	register("Sorting", []machine.Builtin{{
		Name: "sort", Modes: "+List, ?Sorted", ISO: true, Run: sorter{key: wholeTerm, unique: true}.run,
		Doc:     "Sorted is List in the standard order of terms, without duplicates.",
		Example: "sort([c, a, b, a], Sorted)",
	}, {
		Name: "msort", Modes: "+List, ?Sorted", Run: sorter{key: wholeTerm}.run,
		Doc:     "Sorted is List in the standard order of terms, with duplicates kept.",
		Example: "msort([c, a, b, a], Sorted)",
	}, {
		Name: "keysort", Modes: "+Pairs, ?Sorted", ISO: true, Run: sorter{key: keyOfPair}.run,
		Doc:     "Sorts pairs Key-Value by key. Pairs with the same key stay in their order.",
		Example: "keysort([2-b, 1-z, 2-a], Sorted)",
	}, {
		Name: "sort", Modes: "+Key, +Order, +List, ?Sorted", Run: sortOnKey,
		Doc: "Sorts on argument Key of each element, or on all of it if Key is 0. " +
			"Order is @< or @> to drop duplicates, @=< or @>= to keep them.",
		Example: "sort(2, @>=, [ann-3, bob-7, eve-5], Sorted)",
	}})
}

// A sorter says how to sort a list. Elements with equal keys keep their order.
type sorter struct {
	key                func(term.Term) (term.Term, error)
	descending, unique bool
}

// run sorts args[0] into args[1].
func (o sorter) run(m *machine.Machine, args []term.Term) (bool, error) {
	items, err := term.Slice(args[0])
	if err != nil {
		return false, err
	}
	if err := m.Reserve(int64(len(items)), listCellBytes+freshArgumentBytes); err != nil {
		return false, err
	}
	type entry struct {
		key   term.Term
		place int
	}
	entries := make([]entry, len(items))
	for i, item := range items {
		key, err := o.key(item)
		if err != nil {
			return false, err
		}
		entries[i] = entry{key, i}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if err == nil {
			err = m.Afford(comparisonCost)
		}
		if err != nil {
			return 0 // the quickest way out of the sort
		}
		switch c := m.Compare(a.key, b.key); {
		case c == 0:
			return a.place - b.place
		case o.descending:
			return -c
		default:
			return c
		}
	})
	if err != nil {
		return false, err
	}
	if o.unique {
		entries = slices.CompactFunc(entries, func(a, b entry) bool { return m.Compare(a.key, b.key) == 0 })
	}
	var sorted term.Term = term.Nil
	for _, e := range slices.Backward(entries) {
		sorted = term.Cons(items[e.place], sorted)
	}
	return m.Unify(args[1], sorted), nil
}

func wholeTerm(t term.Term) (term.Term, error) { return t, nil }

func keyOfPair(t term.Term) (term.Term, error) {
	if pair, ok := term.Match(t, term.Minus, 2); ok {
		return pair[0], nil
	}
	return nil, mistyped("pair", t)
}

func sortOnKey(m *machine.Machine, args []term.Term) (bool, error) {
	n, err := naturalArg(args[0])
	if err != nil {
		return false, err
	}
	order, err := atomArg(args[1])
	if err != nil {
		return false, err
	}
	o := sorter{key: wholeTerm}
	switch order.Name {
	case "@<", "<":
		o.unique = true
	case "@>", ">":
		o.unique, o.descending = true, true
	case "@=<", "=<":
	case "@>=", ">=":
		o.descending = true
	default:
		return false, term.DomainError("order", order).Advise(words.New("the order is one of @<, @=<, @> and @>="))
	}
	if n > 0 {
		o.key = func(t term.Term) (term.Term, error) {
			c, err := compoundArg(t)
			if err != nil {
				return nil, err
			}
			if n > int64(len(c.Args)) {
				return nil, &term.Error{Formal: term.Make("existence_error", term.Intern("argument"), term.Int(n), c)}
			}
			return c.Args[n-1], nil
		}
	}
	return o.run(m, args[2:])
}
