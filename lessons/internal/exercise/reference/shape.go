package reference

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
)

// A shape is the tests of one predicate. An exercise seldom says all that its arguments must be:
// sorted, without repeats, of one length, in range. Outside that, a right program is free to
// differ from the reference, so a further query keeps whatever holds of every test.
type shape struct {
	tests []*Test
	lost  map[property]bool // those that some test lacks
}

// A property is of argument i, or a relation between it and argument j.
type property struct {
	name string
	i, j int
}

func (s *Suite) shapeOf(call engine.Term) shape {
	sh := shape{lost: map[property]bool{}}
	for _, t := range s.Tests {
		if terms.SameSymbol(t.term, call) {
			sh.tests = append(sh.tests, t)
			for _, p := range s.lacks(t.term) {
				sh.lost[p] = true
			}
		}
	}
	for i := range call.Args { // [a,b,c] is what a teacher writes for any list.
		if !s.compares && !sh.lost[property{"distinct", i, i}] {
			sh.lost[property{"sorted", i, i}] = true
		}
	}
	return sh
}

// lacks returns the properties that do not hold of a call. A variable has them all.
func (v vocabulary) lacks(call engine.Term) (lacking []property) {
	for i, a := range call.Args {
		own := v.data(a)
		for j, b := range call.Args {
			holds := map[string]bool{}
			if i == j {
				sorted := slices.SortedFunc(slices.Values(own), compareConstants)
				holds["sorted"] = slices.IsSortedFunc(own, compareConstants)
				holds["distinct"] = len(slices.CompactFunc(sorted, terms.Equal)) == len(own)
			} else if a.Kind != engine.Variable && b.Kind != engine.Variable {
				other := v.data(b)
				shared := len(slices.DeleteFunc(slices.Clone(own), func(c engine.Term) bool { return !contains(other, c) }))
				holds["at most"], holds["unequal"] = measure(a) <= measure(b), measure(a) != measure(b)
				holds["within"], holds["apart"] = shared == len(own), shared == 0
			}
			for name, held := range holds {
				if !held {
					lacking = append(lacking, property{name, i, j})
				}
			}
		}
	}
	return lacking
}

// hasMode reports whether a test that passes a filter has the same arguments free, partly known and ground as a call.
func (sh shape) hasMode(call engine.Term, filter func(*Test) bool) bool {
	return slices.ContainsFunc(sh.tests, func(t *Test) bool {
		return filter(t) && slices.EqualFunc(t.term.Args, call.Args, func(a, b engine.Term) bool {
			return (a.Kind == engine.Variable) == (b.Kind == engine.Variable) && terms.IsGround(a) == terms.IsGround(b)
		})
	})
}

func anyTest(*Test) bool { return true }

// fits reports whether a call has all that the tests of its predicate have in common.
func (s *Suite) fits(call engine.Term) bool {
	sh := s.shapeOf(call)
	if !sh.hasMode(call, anyTest) || slices.ContainsFunc(s.lacks(call), func(p property) bool { return !sh.lost[p] }) {
		return false
	}
	for i, arg := range call.Args {
		var measures, numbers []float64
		for _, t := range sh.tests {
			if seen := t.term.Args[i]; seen.Kind != engine.Variable {
				measures, numbers = append(measures, measure(seen)), append(numbers, numbersIn(seen)...)
				for j, other := range t.term.Args { // An item may be any other of its collection.
					if j != i && len(other.Args) > 0 && contains(s.data(other), seen) && len(s.data(other)) > 1 && s.compares {
						numbers = append(numbers, numbersIn(other)...)
					}
				}
			}
		}
		if arg.Kind == engine.Variable {
			continue
		}
		fixed := len(measures) > 1 && slices.Min(measures) == slices.Max(measures)
		if measure(arg) < slices.Min(measures) || fixed && measure(arg) > measures[0] {
			return false
		}
		for _, n := range numbersIn(arg) { // One number alone marks no upper end.
			if numbers == nil || n < slices.Min(numbers) || n > slices.Max(numbers) && len(numbers) > 1 {
				return false
			}
		}
	}
	return true
}

// mayFit is a looser [Suite.fits], for which a table that is whole must still be right: it keeps
// to the numbers that are not negative if the tests do, and to bits if they and the reference may be about those.
func (s *Suite) mayFit(call engine.Term) bool {
	sh := s.shapeOf(call)
	var seen []float64
	for _, t := range sh.tests {
		seen = append(seen, numbersIn(t.term)...)
	}
	return sh.hasMode(call, anyTest) && (seen == nil || !slices.ContainsFunc(numbersIn(call), func(n float64) bool {
		return slices.Min(seen) >= 0 && (n < 0 || n > 1 && slices.Max(seen) == 1 && slices.Min(seen) == 0 && !s.model.recursive)
	}))
}

// measure is the value of a number, the length of a list, and the count of compounds in any other term.
func measure(t engine.Term) (size float64) {
	if n, ok := number(t); ok {
		return n
	} else if items, _, ok := listItems(t); ok {
		return float64(len(items))
	}
	for u := range terms.All(t) {
		size += float64(min(len(u.Args), 1))
	}
	return size
}

func number(t engine.Term) (float64, bool) {
	n, err := strconv.ParseFloat(t.Name, 64)
	return n, err == nil && t.Kind == engine.Number
}

func numbersIn(t engine.Term) (numbers []float64) {
	for u := range terms.All(t) {
		if n, ok := number(*u); ok {
			numbers = append(numbers, n)
		}
	}
	return numbers
}

func compareConstants(a, b engine.Term) int {
	x, _ := number(a)
	y, _ := number(b)
	return cmp.Or(cmp.Compare(b.Kind, a.Kind), cmp.Compare(x, y), cmp.Compare(a.Name, b.Name))
}

func contains(set []engine.Term, t engine.Term) bool {
	return slices.ContainsFunc(set, func(u engine.Term) bool { return terms.Equal(t, u) })
}

// listItems takes apart a list whose end is known.
func listItems(t engine.Term) (items []engine.Term, end engine.Term, ok bool) {
	for ; terms.Is(t, ".", 2); t = t.Args[1] {
		items = append(items, t.Args[0])
	}
	return items, t, isListEnd(t)
}

func isListEnd(t engine.Term) bool { return terms.Is(t, "[]", 0) || terms.Is(t, "nil", 0) }

func listOf(items []engine.Term, end engine.Term) engine.Term {
	for _, item := range slices.Backward(items) {
		end = terms.New(".", item, end)
	}
	return end
}
