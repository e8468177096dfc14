// Package textbook is Prolog as a textbook defines it, written to be read.
//
// A state of the search is a resolvent: the list of goals that remain to be proved.
// One step selects the leftmost goal, renames a clause, unifies its head with the goal,
// and replaces the goal by its body. Trying the clauses in order, depth first, walks the SLD tree.
//
// Nothing here is clever: each step copies the whole resolvent, so backtracking has
// nothing to undo. Lucarne's own machine is much faster, and shares none of this code.
// The test beside this file checks that both visit the same nodes in the same order.
// Start at [Interpreter.search].
package textbook

import (
	"fmt"
	"math"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
)

// A Term is a variable, or a name with arguments. A constant has no arguments.
type Term = engine.Term

// A Goal is an atom of a resolvent.
type Goal struct {
	Atom   Term
	parent int // the depth of the node whose step brought it in: a cut prunes back to there
}

// A Node is a node of the SLD tree.
type Node struct {
	Resolvent []Goal
	Query     Term // with the unifiers so far applied; when the resolvent is empty, it is an answer
	Depth     int
	Negated   bool // it is in the separate tree that \+ searches
}

// An Interpreter runs a program of clauses, =, true, fail, !, ;, -> and \+.
// A predicate that has no clause fails.
type Interpreter struct {
	Program []engine.Rule
	Visit   func(Node) bool // is shown each node, and returns false to end the run
	Cyclic  bool            // some unification has failed on the occurs check

	renamings int
	refuted   bool // the search of a \+ has just found an answer
}

// A search returns how far back it was cut: the nodes from that depth down try no other child.
const (
	uncut   = math.MaxInt
	stopped = -1 // above the root, so nothing at all is tried
)

// Solve walks the tree of a query. It reports whether it came to the end.
func (in *Interpreter) Solve(query Term) bool {
	return in.search(Node{Resolvent: goals(query, 0), Query: query}) != stopped
}

// search visits n and all below it, and returns how far back it was cut.
func (in *Interpreter) search(n Node) int {
	if !in.Visit(n) {
		return stopped
	}
	if len(n.Resolvent) == 0 { // a success
		if in.refuted = n.Negated; n.Negated {
			return 0 // one answer is enough for \+
		}
		return uncut
	}
	selected := n.Resolvent[0] // 1. Select the leftmost goal.
	switch atom := selected.Atom; {
	case is(atom, "true", 0):
		return in.step(n, nil, nil)
	case is(atom, "!", 0):
		return min(in.step(n, nil, nil), selected.parent)
	case is(atom, "=", 2):
		if mgu, ok := in.unify(atom.Args[0], atom.Args[1]); ok {
			return in.step(n, nil, mgu)
		}
		return uncut
	case is(atom, "->", 2):
		return in.step(n, conditional(atom, selected, n), nil)
	case is(atom, ";", 2):
		first := goals(atom.Args[0], selected.parent)
		if is(atom.Args[0], "->", 2) {
			first = conditional(atom.Args[0], selected, n)
		}
		if cut := in.step(n, first, nil); cut <= n.Depth {
			return cut
		}
		return in.step(n, goals(atom.Args[1], selected.parent), nil)
	case is(atom, `\+`, 1):
		return in.negate(n, atom.Args[0])
	}
	return in.resolve(n, selected.Atom)
}

// resolve gives n a child for each clause that applies to the selected atom.
func (in *Interpreter) resolve(n Node, atom Term) int {
	for _, clause := range in.Program {
		in.renamings++ // 2. Rename the clause, so that it shares no variable with the resolvent.
		head := rename(clause.Head, in.renamings)
		mgu, ok := in.unify(head, atom) // 3. Unify its head with the atom.
		if !ok {
			continue
		}
		var body []Goal
		for _, goal := range clause.Body {
			body = append(body, Goal{rename(goal, in.renamings), n.Depth})
		}
		if cut := in.step(n, body, mgu); cut <= n.Depth {
			return cut
		}
	}
	return uncut
}

// step makes a child of n, and searches from it.
func (in *Interpreter) step(n Node, body []Goal, mgu substitution) int {
	resolvent := slices.Concat(body, n.Resolvent[1:]) // 4. Replace the goal by the body,
	for i := range resolvent {
		resolvent[i].Atom = mgu.apply(resolvent[i].Atom) // and apply the unifier to everything.
	}
	return in.search(Node{resolvent, mgu.apply(n.Query), n.Depth + 1, n.Negated})
}

// conditional reads (If -> Then) as If, !, Then. That cut removes the other answers
// of If, and the else branch. A cut inside If reaches no further than If itself.
func conditional(ifThen Term, selected Goal, n Node) []Goal {
	commit := Goal{Term{Name: "!"}, n.Depth}
	return slices.Concat(goals(ifThen.Args[0], n.Depth+1), []Goal{commit}, goals(ifThen.Args[1], selected.parent))
}

// negate is negation as failure: \+ G holds, and binds nothing, if the tree of G has no answer.
func (in *Interpreter) negate(n Node, goal Term) int {
	if in.search(Node{Resolvent: goals(goal, 0), Query: n.Query, Negated: true}) == stopped {
		return stopped
	}
	if in.refuted {
		in.refuted = false
		return uncut
	}
	return in.step(n, nil, nil)
}

func goals(conjunction Term, parent int) (all []Goal) {
	for _, atom := range conjunction.Conjuncts() {
		all = append(all, Goal{atom, parent})
	}
	return all
}

func is(t Term, name string, arity int) bool { return t.Name == name && len(t.Args) == arity }

// A substitution gives terms to variables, by name. None of those variables is in any of the terms.
type substitution map[string]Term

func (s substitution) apply(t Term) Term {
	return replace(t, func(variable Term) Term {
		if value, bound := s[variable.Name]; bound {
			return value
		}
		return variable
	})
}

// rename turns X into X_7.
func rename(t Term, suffix int) Term {
	return replace(t, func(variable Term) Term {
		return Term{Kind: engine.Variable, Name: fmt.Sprint(variable.Name, "_", suffix)}
	})
}

// replace copies t with something in the place of each variable.
func replace(t Term, by func(variable Term) Term) Term {
	if t.Kind == engine.Variable {
		return by(t)
	}
	t.Args = slices.Clone(t.Args)
	for i, arg := range t.Args {
		t.Args[i] = replace(arg, by)
	}
	return t
}

// unify returns the most general unifier of two terms, by Martelli and Montanari's rules.
func (in *Interpreter) unify(a, b Term) (substitution, bool) {
	mgu := substitution{}
	for equations := [][2]Term{{a, b}}; len(equations) > 0; equations = equations[1:] {
		s, t := mgu.apply(equations[0][0]), mgu.apply(equations[0][1])
		if s.Kind != engine.Variable {
			s, t = t, s // swap: if there is a variable, it is s
		}
		switch {
		case s.Kind == t.Kind && is(s, t.Name, len(t.Args)): // decompose, or delete X = X
			for i := range s.Args {
				equations = append(equations, [2]Term{s.Args[i], t.Args[i]})
			}
		case s.Kind != engine.Variable: // clash
			return nil, false
		case occurs(s, t): // X = f(X) has no finite solution
			in.Cyclic = true
			return nil, false
		default: // eliminate s
			for name, value := range mgu {
				mgu[name] = substitution{s.Name: t}.apply(value)
			}
			mgu[s.Name] = t
		}
	}
	return mgu, true
}

func occurs(variable, t Term) bool {
	return t.Kind == engine.Variable && t.Name == variable.Name ||
		slices.ContainsFunc(t.Args, func(arg Term) bool { return occurs(variable, arg) })
}
