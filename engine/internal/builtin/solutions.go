package builtin

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

func init() {
	register("All solutions", slices.Concat([]machine.Builtin{{
		Name: "findall", Modes: "?Template, :Goal, ?List", ISO: true, Run: findall,
		Doc:     "List holds a copy of Template for each solution of Goal, in the order found.",
		Example: "findall(X, (X = b ; X = a ; X = b), L)",
	}, {
		Name: "findall", Modes: "?Template, :Goal, ?List, ?Tail", Run: findall,
		Doc: "As findall/3, with Tail after the last element.", Example: "findall(X, (X = 1 ; X = 2), L, [end])",
	}, {
		Name: "bagof", Modes: "?Template, :Goal, ?List", ISO: true, Run: groupSolutions(func(_ *machine.Machine, found []term.Term) []term.Term { return found }),
		Doc: "As findall/3, but gives one List for each value of Goal's other variables, and fails when there is " +
			"no solution. Write `V^Goal` to leave V out of those variables.",
		Example: "bagof(X, (K-X = a-1 ; K-X = b-2 ; K-X = a-3), L)",
	}, {
		Name: "setof", Modes: "?Template, :Goal, ?Set", ISO: true, Run: groupSolutions(distinctSolutions),
		Doc:     "As bagof/3, with each list sorted and without duplicates.",
		Example: "setof(X, K^(K-X = a-2 ; K-X = b-1 ; K-X = c-2), L)",
	}, {
		Name: "^", Modes: "?Variables, :Goal", Class: machine.Control,
		Run:     func(m *machine.Machine, args []term.Term) (bool, error) { return m.Call(args[1]) },
		Doc:     "Calls Goal. In bagof/3 and setof/3 it reads: there exist Variables such that Goal.",
		Example: "setof(X, Y^(X-Y = 1-a ; X-Y = 2-b), L)",
	}, {
		Name: "forall", Modes: ":Condition, :Action", Run: forall,
		Doc: "Action succeeds for every solution of Condition. It binds nothing.", Example: "forall((X = 1 ; X = 2), X > 0)",
	}}, aggregates))
}

// collectSolutions searches for every solution of goal, and hands done a copy
// of template for each.
func collectSolutions(m *machine.Machine, template, goal term.Term, done func([]term.Term) (bool, error)) (bool, error) {
	var found []term.Term
	c := &collector{Machine: m}
	return m.Search(machine.Search{
		Goal: goal,
		Each: func() error { return c.gather(&found, template) },
		Done: func() (bool, error) {
			if ok, err := m.Impose(c.constraints); !ok {
				return false, err
			}
			return done(found)
		},
	})
}

// A collector copies terms out of a search. Their constraints are to be imposed when it is over.
type collector struct {
	*machine.Machine
	constraints []term.Term
}

func (c *collector) keep(t term.Term) (term.Term, error) {
	copied, goals, err := c.CopyConstrained(t, c.Keep)
	c.constraints = append(c.constraints, goals...)
	return copied, err
}

// gather adds a copy of template to a bag. It leaves room for the list that the
// bag will become, which is made in one step.
func (c *collector) gather(bag *[]term.Term, template term.Term) error {
	const reserveEvery = 1 << 16
	item, err := c.keep(template)
	if *bag = append(*bag, item); err != nil || len(*bag)%reserveEvery != 0 {
		return err
	}
	return c.Room(int64(len(*bag)), listCellBytes)
}

func findall(m *machine.Machine, args []term.Term) (bool, error) {
	var tail term.Term = term.Nil
	if len(args) == 4 {
		tail = args[3]
	}
	return collectSolutions(m, args[0], args[1], func(found []term.Term) (bool, error) {
		ok := m.Unify(args[2], term.PartialList(found, tail))
		remarkOnSearch(m, len(found), ok)
		return ok, nil
	})
}

// remarkOnSearch accounts for the end of a search that had n solutions.
func remarkOnSearch(m *machine.Machine, n int, accepted bool) {
	if !m.Remarking() {
		return
	}
	if m.Remark = words.New("The search is over, with no solution."); n > 0 {
		m.Remark = words.Count(n, "The search is over, with %d solution.", "The search is over, with %d solutions.")
	}
	if !accepted {
		m.Remark = words.Sentences(m.Remark, words.New("No result matches the call, so it fails."))
	}
}

// forall searches for a counterexample.
func forall(m *machine.Machine, args []term.Term) (bool, error) {
	if _, _, err := callable(args[0]); err != nil {
		return false, err
	}
	ok, err := m.Search(machine.Search{
		Goal: term.New(term.Comma, args[0], term.New(term.Not, args[1])),
		Done: func() (bool, error) {
			if m.Remarking() {
				m.Remark = words.New("There is no counterexample, so forall/2 succeeds.")
			}
			return true, nil
		},
	})
	if ok && m.Remarking() {
		m.Remark = words.New("forall/2 searches for a counterexample: a solution of the condition for which the action fails.")
	}
	return ok, err
}

func distinctSolutions(m *machine.Machine, found []term.Term) []term.Term {
	m.Charge(comparisonCost * len(found) * bits.Len(uint(len(found))))
	slices.SortFunc(found, m.Compare)
	return slices.CompactFunc(found, term.Identical)
}

// groupSolutions makes bagof/3 or setof/3, which differ in how they arrange a bag.
func groupSolutions(arrange func(*machine.Machine, []term.Term) []term.Term) runner {
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		goal, witness := freeVariablesOf(m, args[0], args[1])
		if witness == term.Nil { // one bag at most
			return collectSolutions(m, args[0], goal, func(found []term.Term) (bool, error) {
				ok := len(found) > 0 && m.Unify(args[2], term.List(arrange(m, found)...))
				remarkOnSearch(m, len(found), ok)
				return ok, nil
			})
		}
		return collectSolutions(m, term.New(term.Minus, witness, args[0]), goal, func(found []term.Term) (bool, error) {
			if err := m.Reserve(int64(len(found)), 2*listCellBytes); err != nil {
				return false, err
			}
			bags := bagsOf(found)
			remarkOnSearch(m, len(found), false)
			return m.Among(len(bags), func(i int) bool {
				items := make([]term.Term, len(bags[i]))
				for j, s := range bags[i] {
					if items[j] = s.item; !m.Unify(witness, s.witness) {
						return false
					}
				}
				ok := m.Unify(args[2], term.List(arrange(m, items)...))
				remarkOnSearch(m, len(found), ok)
				if ok && len(bags) > 1 && m.Remarking() {
					m.Remark = words.New("The free variables of the goal divide its %d solutions into %d groups. This is group %d.",
						len(found), len(bags), i+1)
				}
				return ok
			})
		})
	}
}

// freeVariablesOf strips the quantifiers V^ from a goal, and lists the variables
// that are neither quantified nor in the template.
func freeVariablesOf(m *machine.Machine, template, goal term.Term) (stripped, witness term.Term) {
	parts := term.Operands(goal, term.Caret)
	stripped, parts[len(parts)-1] = parts[len(parts)-1], template
	var seen term.VarSet
	for _, v := range m.Variables(parts...) {
		seen.Add(v)
	}
	var free []term.Term
	for _, v := range m.Variables(stripped) {
		if _, added := seen.Add(v); added {
			free = append(free, v)
		}
	}
	return stripped, term.List(free...)
}

// A witnessed is a solution with the values that it gave the free variables.
type witnessed struct {
	witness, item term.Term
	shape         term.Term // the witness with its variables renamed in order, so that variants are identical
	place         int
}

// bagsOf groups Witness-Item pairs by variants of their witness, in standard order.
func bagsOf(pairs []term.Term) (bags [][]witnessed) {
	var names []*term.Var
	solutions := make([]witnessed, len(pairs))
	for i, pair := range pairs {
		parts, _ := term.Match(pair, term.Minus, 2)
		var seen term.VarSet
		solutions[i] = witnessed{parts[0], parts[1], term.Substitute(parts[0], func(v *term.Var) term.Term {
			n, _ := seen.Add(v)
			if n == len(names) {
				names = append(names, &term.Var{ID: int64(n)})
			}
			return names[n]
		}), i}
	}
	slices.SortFunc(solutions, func(a, b witnessed) int { return cmp.Or(term.Compare(a.shape, b.shape), a.place-b.place) })
	for len(solutions) > 0 {
		n := 1
		for n < len(solutions) && term.Identical(solutions[0].shape, solutions[n].shape) {
			n++
		}
		bags, solutions = append(bags, solutions[:n]), solutions[n:]
	}
	return bags
}
