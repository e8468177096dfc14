package logic

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Signature is the symbols of a program, each list in order of first mention.
type Signature struct {
	Predicates []Symbol // defined or called, apart from built-ins and the library
	Constants  []Symbol // never empty; numbers and strings are among them
	Functions  []Symbol
	Note       words.Message // a sentence, if a constant had to be added
}

// Signature returns the program's own symbols. The operators of arithmetic are
// not among them where they are evaluated.
func (s *Source) Signature() Signature { return s.signature() }

func (s *Source) collect() Signature {
	c := collector{source: s, seen: map[Symbol]bool{}, called: map[Symbol]bool{}}
	for _, predicate := range s.written.Predicates {
		c.predicate(predicate)
	}
	for _, predicate := range s.written.Predicates {
		for _, clause := range s.written.clauses[predicate] {
			c.arguments(clause.Head, true)
			for _, goal := range clause.Body {
				c.goal(goal)
			}
		}
	}
	if len(c.Constants) == 0 {
		name := "a"
		if s.loaded.Options().Dialect != engine.Edinburgh {
			name = "aa" // one letter is a variable there
		}
		c.Constants = []Symbol{Functor(name, 0)}
		if len(c.Functions) > 0 || slices.ContainsFunc(c.Predicates, func(p Symbol) bool { return p.Arity() > 0 }) {
			c.Note = words.New("The program has no constant, so the constant %s is added.", words.Term(name))
		}
	}
	return c.Signature
}

// system is a dialect's constraint: as written, and as groups of primitive constraints.
var system = Functor("{}", 2)

type collector struct {
	Signature
	source       *Source
	seen, called map[Symbol]bool
}

func (c *collector) predicate(s Symbol) {
	if !c.called[s] {
		c.called[s], c.Predicates = true, append(c.Predicates, s)
	}
}

func (c *collector) goal(goal *Term) {
	if goal.IsVar() {
		return
	}
	if c.called[goal.symbol] || c.source.own(goal.symbol) {
		c.predicate(goal.symbol)
		c.arguments(goal, true)
		return
	}
	if goal.symbol == system && c.source.loaded.Options().Dialect != engine.Edinburgh {
		for _, group := range goal.args[1].args {
			for _, primitive := range group.args {
				c.arguments(primitive, primitive.symbol == Equals || primitive.symbol.Name() == "#")
			}
		}
		return
	}
	switch goal.symbol.String() {
	case ",/2", ";/2", "->/2", "*->/2", `\+/1`, "not/1", "call/1", "once/1", "ignore/1", "forall/2":
		for _, arg := range goal.args {
			c.goal(arg)
		}
	case "findall/3", "bagof/3", "setof/3":
		c.term(goal.args[0], true)
		c.goal(goal.args[1])
		c.term(goal.args[2], true)
	case "is/2", "</2", ">/2", "=</2", ">=/2", "=:=/2", `=\=/2`:
		c.arguments(goal, false)
	default:
		c.arguments(goal, true)
	}
}

func (c *collector) arguments(t *Term, functions bool) {
	for _, arg := range t.args {
		c.term(arg, functions)
	}
}

func (c *collector) term(t *Term, functions bool) {
	switch s := t.symbol; {
	case t.IsVar() || c.seen[s]:
	case len(t.args) == 0:
		c.seen[s], c.Constants = true, append(c.Constants, s)
	case functions:
		c.seen[s], c.Functions = true, append(c.Functions, s)
	}
	c.arguments(t, functions)
}

// The limits of [Signature.Atoms].
const (
	MaxAtoms     = 20_000
	MaxAtomDepth = 200
)

// Atoms returns the ground atoms whose arguments have at most the given depth,
// predicate by predicate, with shallow arguments first. It counts them first, and
// refuses at once to go beyond [MaxAtoms] or [MaxAtomDepth].
func (s Signature) Atoms(depth int) ([]*Term, error) {
	if depth < 0 || depth > MaxAtomDepth {
		return nil, words.Errorf("the depth of atoms must be from 0 to %d, not %d", MaxAtomDepth, depth)
	}
	if s.CountAtoms(depth) > MaxAtoms {
		return nil, words.Errorf("there are more than %d ground atoms of depth at most %d", MaxAtoms, depth)
	}
	var terms, atoms []*Term
	if slices.ContainsFunc(s.Predicates, func(p Symbol) bool { return p.Arity() > 0 }) {
		terms = s.Terms(depth)
	}
	for _, predicate := range s.Predicates {
		atoms = append(atoms, applications(predicate, terms)...)
	}
	return atoms, nil
}

// ReadableDepth returns the greatest depth up to 2 at which the atoms are few, or else 0.
func (s Signature) ReadableDepth() int {
	const few = 200
	depth := 0
	for depth < 2 && len(s.Functions) > 0 && s.CountAtoms(depth+1) <= few {
		depth++
	}
	return depth
}

// CountAtoms returns how many atoms there are to a depth, or MaxAtoms+1 if there are more.
func (s Signature) CountAtoms(depth int) int {
	terms := len(s.Constants)
	for range min(depth, MaxAtomDepth) {
		terms = len(s.Constants) + countApplications(s.Functions, terms)
	}
	return countApplications(s.Predicates, terms)
}

func countApplications(symbols []Symbol, terms int) int {
	var total int64
	for _, symbol := range symbols {
		count := int64(1)
		for range symbol.Arity() {
			count = min(count*int64(terms), MaxAtoms+1)
		}
		total += count
	}
	return int(min(total, MaxAtoms+1))
}

// Terms returns the ground terms to a depth, the shallow ones first.
func (s Signature) Terms(depth int) []*Term {
	var terms []*Term
	for _, constant := range s.Constants {
		terms = append(terms, New(constant))
	}
	for d := range depth {
		shallower := terms
		for _, function := range s.Functions {
			terms = append(terms, slices.DeleteFunc(applications(function, shallower), func(t *Term) bool { return t.Depth() <= d })...)
		}
	}
	return terms
}

// applications applies a symbol to each tuple of the terms, in lexicographic order.
func applications(s Symbol, terms []*Term) []*Term {
	all := make([]*Term, countApplications([]Symbol{s}, len(terms)))
	for n := range all {
		args := make([]*Term, s.Arity())
		for i, rest := len(args)-1, n; i >= 0; i, rest = i-1, rest/len(terms) {
			args[i] = terms[rest%len(terms)]
		}
		all[n] = New(s, args...)
	}
	return all
}
