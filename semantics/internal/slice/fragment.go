// Package slice edits a program and its query, and keeps the edits under which
// the query still behaves in the same way.
//
// A [Fragment] is the edited text. [Generalise] strikes goals out of one that
// fails, [Specialise] inserts false into one that loops (the failure slices of
// Neumerkel and Mesnard), and [Reorder] moves its goals and clauses. Each asks a
// [Test] about every candidate, so what it returns has been run. An edit tells
// something about the original only where the code is monotone; guard.go finds
// where it is not.
//
// Recursion on terms is bounded by engine.MaxTermDepth.
package slice

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/resolvent"
)

// A Test runs a fragment, and reports whether it has the wanted behaviour.
// Once the budget is spent, more is false.
type Test func(Fragment) (holds, more bool)

// A Goal is a goal of a body, and what was done to it.
type Goal struct {
	engine.Term
	Struck   bool
	Inserted bool
}

// A Clause is an edited rule, or the query.
type Clause struct {
	Source engine.Clause
	Head   engine.Term
	Body   []Goal
	Struck bool
	Moved  bool // it, or one of its goals
}

// A Fragment is the query, at index 0, and the clauses. Edits copy what they change.
type Fragment []Clause

// New returns the unedited fragment of the rules that the query can reach, in the order of the text.
func New(p *engine.Program, query engine.Term, rules []engine.Rule) Fragment {
	f := Fragment{{Body: goals(p, query.Conjuncts())}}
	lines := map[key]int{} // on which each definition starts
	for _, r := range rules {
		f = append(f, Clause{Source: r.Clause, Head: r.Head, Body: goals(p, r.Body)})
		if r.Clause.Number == 1 {
			lines[keyOf(r.Head)] = r.Clause.Start.Line
		}
	}
	slices.SortStableFunc(f[1:], func(c, d Clause) int { return lines[keyOf(c.Head)] - lines[keyOf(d.Head)] })
	return f.Reached(p)
}

func goals(p *engine.Program, terms []engine.Term) (body []Goal) {
	for _, t := range terms {
		body = append(body, Goal{Term: withoutPhrase(p, t)})
	}
	return body
}

// withoutPhrase turns phrase(nonterminal, List) into the call that it makes, so that a grammar can be edited.
func withoutPhrase(p *engine.Program, goal engine.Term) engine.Term {
	if k := keyOf(goal); k != (key{"phrase", 2}) && k != (key{"phrase", 3}) || p.KindOf(k.name, k.arity) != engine.Provided {
		return goal
	}
	call := goal.Args[0]
	if call.Args = slices.Concat(call.Args, goal.Args[1:]); len(goal.Args) == 2 {
		call.Args = append(call.Args, engine.Term{Name: "[]"})
	}
	if call.Kind != engine.Functor || p.KindOf(call.Name, len(call.Args)) != engine.Static {
		return goal
	}
	return call
}

// Kept returns the goals that are not struck out.
func (c Clause) Kept() (terms []engine.Term) {
	for _, g := range c.Body {
		if !g.Struck && !c.Struck {
			terms = append(terms, g.Term)
		}
	}
	return terms
}

// Rules returns the program to run. A clause that is struck out fails at once,
// so the others keep their numbers.
func (f Fragment) Rules() (rules []engine.Rule) {
	for _, c := range f[1:] {
		rule := engine.Rule{Clause: c.Source, Head: c.Head, Body: c.Kept()}
		if c.Struck {
			rule.Body = []engine.Term{falsehood}
		}
		rules = append(rules, rule)
	}
	return rules
}

// Query returns the query to run.
func (f Fragment) Query() engine.Term { return resolvent.Conjunction(f[0].Kept()) }

// Reached leaves out the predicates that the query can no longer call.
func (f Fragment) Reached(p *engine.Program) Fragment {
	g := analyse(p, f)
	return append(Fragment{f[0]}, slices.DeleteFunc(slices.Clone(f[1:]), func(c Clause) bool {
		return !g.reached[keyOf(c.Head)]
	})...)
}

// ThenFalse ends the query with false, so that running it explores its whole tree.
func (f Fragment) ThenFalse() Fragment { return f.falseAt(0, len(f[0].Body)) }

var falsehood = engine.Term{Name: "false"}

// edit returns a copy in which clause i is changed.
func (f Fragment) edit(i int, change func(*Clause)) Fragment {
	f = slices.Clone(f)
	f[i].Body = slices.Clone(f[i].Body)
	change(&f[i])
	return f
}

// falseAt puts false before goal j of clause i, and strikes out what follows.
func (f Fragment) falseAt(i, j int) Fragment {
	return f.edit(i, func(c *Clause) {
		c.Body = slices.DeleteFunc(c.Body, func(g Goal) bool { return g.Inserted })
		for k := j; k < len(c.Body); k++ {
			c.Body[k].Struck = true
		}
		c.Body = slices.Insert(c.Body, j, Goal{Term: falsehood, Inserted: true})
	})
}

// A search holds the best fragment so far.
type search struct {
	program *engine.Program
	test    Test
	best    Fragment
	guard   *guard // of best
	kept    int    // edits so far
	spent   bool
}

func (s *search) try(f Fragment) bool {
	if s.spent {
		return false
	}
	holds, more := s.test(f)
	if s.spent = !more; holds {
		s.best, s.guard = f, analyse(s.program, f)
		s.kept++
	}
	return holds
}

// settle repeats a pass until it keeps no edit.
func settle(p *engine.Program, f Fragment, test Test, pass func(*search)) *search {
	s := &search{program: p, test: test, best: f, guard: analyse(p, f)}
	for before := -1; before != s.kept && !s.spent; {
		before = s.kept
		pass(s)
	}
	return s
}
