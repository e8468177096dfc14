package reference

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
)

// A vocabulary is what the constants of a problem are to it.
type vocabulary struct {
	known    map[string]bool          // the reference relies on them, so a right program may
	peers    map[string][]engine.Term // for an atom, those in the same argument of some clause's head, or in the same list
	numbers  []int                    // of the reference
	compares bool                     // the reference does, so the order of its data may matter
	taken    map[string]bool          // every name of the problem
}

func (s *Suite) newVocabulary() vocabulary {
	v := vocabulary{known: map[string]bool{"true": true, "false": true}, peers: map[string][]engine.Term{}, taken: map[string]bool{}}
	rules, _ := s.reference.Rules()
	columns, facts := map[property][]engine.Term{}, map[string]bool{}
	for _, r := range s.givenFacts() {
		facts[r.Clause.Predicate] = true
	}
	for _, r := range rules {
		for t := range terms.All(append(r.Body, r.Head)...) {
			if v.taken[t.Name] = true; facts[r.Clause.Predicate] && t.Name != r.Head.Name {
				continue // the data of a given fact
			}
			if n, err := strconv.Atoi(t.Name); err == nil && !v.known[t.Name] {
				v.numbers = append(v.numbers, n)
			}
			v.known[t.Name] = true
			if items, _, ok := listItems(*t); ok && len(items) > 1 && !slices.ContainsFunc(items, func(item engine.Term) bool { return !isWord(item) }) {
				columns[property{name: s.reference.Format(*t)}] = items
			}
		}
		for i, arg := range r.Head.Args {
			if at := (property{name: r.Clause.Predicate, i: i}); isWord(arg) && !contains(columns[at], arg) {
				columns[at] = append(columns[at], arg)
			}
		}
	}
	for _, test := range s.Tests {
		for i, arg := range test.term.Args {
			if at := (property{"?- " + terms.Indicator(test.term), i, 0}); isWord(arg) && s.namesAt(v, test.term, i) {
				columns[at] = append(columns[at], arg)
			}
		}
	}
	// Where the reference tests for female, a right program may test for male.
	const fewest, most = 2, 24
	var akin []engine.Term
	for _, at := range slices.SortedFunc(maps.Keys(columns), func(a, b property) int { return cmp.Or(cmp.Compare(a.name, b.name), a.i-b.i) }) {
		column := columns[at][:min(len(columns[at]), most)]
		if slices.ContainsFunc(column, func(c engine.Term) bool { return v.known[c.Name] }) {
			akin = append(akin, column...)
		}
		for _, c := range columns[at] {
			v.peers[c.Name] = append(v.peers[c.Name], column...)
		}
	}
	v.compares = slices.ContainsFunc(strings.Fields("< > =< >= @< @> @=< @>= compare sort msort predsort keysort max min last"), func(name string) bool { return v.known[name] })
	var alphabet []engine.Term
	for _, test := range s.Tests {
		for t := range terms.All(test.term.Args...) {
			if v.taken[t.Name] = true; isWord(*t) && !contains(alphabet, *t) {
				alphabet = append(alphabet, *t)
			}
			for arity := range 4 { // a closure
				v.known[t.Name] = v.known[t.Name] || s.reference.KindOf(t.Name, arity) != engine.Undefined
			}
		}
	}
	if len(alphabet) == fewest && v.known[alphabet[0].Name] != v.known[alphabet[1].Name] {
		akin = append(akin, alphabet...)
	}
	for _, c := range append(akin, s.leaves()...) {
		v.known[c.Name] = true
	}
	return v
}

// namesAt reports whether some test has at an argument a word that the reference names, as feb is among the months.
func (s *Suite) namesAt(v vocabulary, call engine.Term, i int) bool {
	return slices.ContainsFunc(s.Tests, func(t *Test) bool {
		return terms.SameSymbol(t.term, call) && isWord(t.term.Args[i]) && v.known[t.term.Args[i].Name]
	})
}

// leaves returns the words that end a structure of the tests, as void does in t(void,a,t(void,b,void)).
func (s *Suite) leaves() (found []engine.Term) {
	wordsAt, nests := map[string][]engine.Term{}, map[string]bool{} // by symbol and argument
	for _, test := range s.Tests {
		for t := range terms.All(test.term) {
			for i, arg := range t.Args {
				at := fmt.Sprint(terms.Indicator(*t), ":", i)
				if isWord(arg) {
					wordsAt[at] = append(wordsAt[at], arg)
				}
				nests[at] = nests[at] || len(arg.Args) > 0 && arg.Name != "." && t.Name != "."
			}
		}
	}
	for at, atoms := range wordsAt {
		if nests[at] {
			found = append(found, atoms...)
		}
	}
	return found
}

var word = regexp.MustCompile(`^\pL[\pL\pN_ -]*$`)

func isWord(t engine.Term) bool {
	return t.Kind == engine.Functor && len(t.Args) == 0 && !isListEnd(t) && word.MatchString(t.Name)
}

// data returns the numbers and the words of a term, from left to right, apart from those that the reference names.
func (v vocabulary) data(t engine.Term) (constants []engine.Term) {
	for u := range terms.All(t) {
		if u.Kind == engine.Number || isWord(*u) && !v.known[u.Name] {
			constants = append(constants, *u)
		}
	}
	return constants
}

// newWords returns n words that the problem and a term lack, in order: letters if like is one, while they last.
func (v vocabulary) newWords(n int, like, beside engine.Term) (fresh []engine.Term) {
	pool := strings.Fields("oak pine plum reed rose sage teak vine willow yew")
	if len(strings.TrimRight(like.Name, "0123456789")) == 1 {
		pool = strings.Split("jkmnpqrstvw", "")
	}
	last := pool[len(pool)-1]
	pool = slices.DeleteFunc(pool, func(name string) bool { return v.taken[name] || mentions(beside, name) })
	for i := 1; len(pool) < n; i++ {
		if name := fmt.Sprintf("%s%02d", last, i); !v.taken[name] && !mentions(beside, name) {
			pool = append(pool, name)
		}
	}
	for _, name := range pool[:n] {
		fresh = append(fresh, terms.New(name))
	}
	return fresh
}

// replace gives t with each constant changed.
func replace(t engine.Term, change func(engine.Term) engine.Term) engine.Term {
	if len(t.Args) == 0 {
		return change(t)
	}
	t.Args = slices.Clone(t.Args)
	for i, arg := range t.Args {
		t.Args[i] = replace(arg, change)
	}
	return t
}

func integer(n int) engine.Term { return engine.Term{Kind: engine.Number, Name: strconv.Itoa(n)} }

func integerOf(t engine.Term) (int, bool) {
	n, err := strconv.ParseInt(t.Name, 10, 32)
	return int(n), err == nil && t.Kind == engine.Number
}

// renamed gives new names, in the same order, to the words of t that mean nothing to the problem.
func (v vocabulary) renamed(t, beside engine.Term) engine.Term {
	old := slices.DeleteFunc(v.data(t), func(c engine.Term) bool { return c.Kind == engine.Number || v.peers[c.Name] != nil })
	if old = slices.CompactFunc(slices.SortedFunc(slices.Values(old), compareConstants), terms.Equal); len(old) == 0 {
		return t
	}
	fresh := v.newWords(len(old), old[0], beside)
	return replace(t, func(c engine.Term) engine.Term {
		if i := slices.IndexFunc(old, func(o engine.Term) bool { return terms.Equal(o, c) }); i >= 0 {
			return fresh[i]
		}
		return c
	})
}

// shifted adds to each integer of t.
func shifted(t engine.Term, by int) engine.Term {
	return replace(t, func(c engine.Term) engine.Term {
		if n, ok := integerOf(c); ok {
			return integer(n + by)
		}
		return c
	})
}

// grown gives a list some more items, each like its last.
func (v vocabulary) grown(list engine.Term, more int, call engine.Term) engine.Term {
	items, end, _ := listItems(list)
	for range more {
		beside := terms.New("", call, listOf(items, end))
		item := replace(shifted(v.renamed(items[len(items)-1], beside), 1), func(c engine.Term) engine.Term {
			for c.Kind == engine.Variable && slices.Contains(terms.Variables(beside), c.Name) {
				c.Name += "1"
			}
			return c
		})
		items = append(items, item)
	}
	return listOf(items, end)
}

// variations returns the terms that are one change away from a part of a call. With
// wild, a word that the reference names may become one that it does not.
func (v vocabulary) variations(t, call engine.Term, wild bool) (others []engine.Term) {
	items, end, isList := listItems(t)
	switch n, isInteger := integerOf(t); {
	case isInteger:
		others = []engine.Term{integer(n + 1), integer(n - 1), integer(n + 2), integer(2*n + 1), integer(n / 2)}
		for _, k := range v.numbers {
			others = append(others, integer(k-1), integer(k), integer(k+1))
		}
	case isWord(t):
		if others = slices.Clone(v.peers[t.Name]); wild || !v.known[t.Name] && others == nil {
			others = append(others, v.newWords(1, t, call)...)
		}
	case isList && len(items) > 0:
		last, backwards := len(items)-1, slices.Clone(items)
		slices.Reverse(backwards)
		others = []engine.Term{v.grown(t, 1, call), v.grown(t, 4, call), listOf(backwards, end), listOf(slices.Concat(items[1:], items[:1]), end),
			listOf(slices.Concat(items, items[last:]), end), listOf(slices.Concat(items, items[:1]), end), listOf(slices.Concat(items, items), end)}
		for i, item := range items[:min(len(items), 8)] {
			others = append(others, listOf(slices.Concat(items[:i], items[i+1:]), end))
			if i < last {
				others = append(others, listOf(slices.Concat(items[:i], items[i+1:i+2], items[i:i+1], items[i+2:]), end))
			}
			for _, other := range append(v.variations(item, call, wild), items[last-i]) {
				others = append(others, listOf(slices.Concat(items[:i], []engine.Term{other}, items[i+1:]), end))
			}
		}
	case !terms.Is(t, ".", 2):
		for i, arg := range t.Args {
			with := func(other engine.Term) engine.Term { return withArgument(t, i, other) }
			if terms.SameSymbol(arg, t) || len(t.Args) == 1 && len(arg.Args) == 0 && v.known[arg.Name] {
				others = append(others, arg, with(t), with(with(t)))
			} else if j := slices.IndexFunc(t.Args, func(u engine.Term) bool { return terms.SameSymbol(u, t) }); j >= 0 && v.known[arg.Name] && !v.compares {
				others = append(others, with(v.renamed(t.Args[j], call))) // a branch for a leaf
			} else if arg.Kind != engine.Number || wild { // Its numbers may be in an order that only the reference knows.
				for _, other := range v.variations(arg, call, wild) {
					others = append(others, with(other))
				}
			}
		}
	}
	return others
}

func withArgument(t engine.Term, i int, arg engine.Term) engine.Term {
	t.Args = slices.Clone(t.Args)
	t.Args[i] = arg
	return t
}
