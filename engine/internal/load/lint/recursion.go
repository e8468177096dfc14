package lint

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// An opening is a clause with the goal that it begins with.
type opening struct {
	clause *clause
	goal   *goal
}

// leftRecursion finds predicates that call themselves, perhaps through others,
// before anything has changed.
func (k *Checker) leftRecursion() {
	openings := map[indicator][]opening{}
	guarded := map[indicator]bool{} // an earlier clause has a cut
	var order []indicator
	for _, c := range k.clauses {
		if c.head == nil || c.body == nil {
			continue
		}
		if p := k.m.DB.Lookup(c.id.name, c.id.arity); p == nil || p.Tabled {
			continue
		}
		for _, g := range c.goals {
			switch {
			case !g.leading || len(g.args) != len(c.args) && g.id == c.id:
			case g.id == c.id:
				k.selfCall(c, g, guarded[c.id])
			case !guarded[c.id] && k.predicates[g.id] != nil && matchesAll(c.args):
				order, openings[c.id] = append(order, c.id), append(openings[c.id], opening{c, g})
			}
		}
		if slices.ContainsFunc(c.goals, func(g *goal) bool { return g.id.name == term.Cut }) {
			guarded[c.id] = true
		}
	}
	k.cycles(order, openings)
}

// matchesAll reports whether the arguments are distinct variables.
func matchesAll(args []term.Term) bool {
	return !slices.ContainsFunc(args, func(t term.Term) bool { return !term.IsVar(t) }) && len(term.Variables(args...)) == len(args)
}

func (k *Checker) selfCall(c *clause, g *goal, guarded bool) {
	// The clause applies again and again only if its head matches its own call.
	if k.full(codeLeftRecursion) || callsOnAPart(c, g) || !term.Subsumes(term.Copy(term.Unqualified(c.head), &term.Vars{}), g.term) ||
		guarded && len(g.free.Vars) == 0 || generates(c, g) {
		return
	}
	advice := words.New("begin with a goal that makes the problem smaller, or declare :- table %s.", c.id)
	if c.grammar {
		advice = words.New("begin with something that reads a word, or declare :- table %s.", c.id)
	} else if len(c.goals) == 1 && matchesAll(g.args) && !term.Identical(c.head, g.term) {
		advice = words.New("give the facts and the rule different names, or declare :- table %s.", c.id)
	}
	k.warn(c.file, g.span.Start, codeLeftRecursion,
		words.New("%s calls itself before doing anything else, so the search can go on for ever; %s", c.id, advice))
}

// callsOnAPart is a quick test for the usual recursion, where the head has a
// structure and the call a variable.
func callsOnAPart(c *clause, call *goal) bool {
	for i, arg := range c.args {
		if !term.IsVar(arg) && term.IsVar(call.args[i]) {
			return true
		}
	}
	return false
}

// generates reports whether c is meant to give answers without end, each
// computed from the one before, as in nat(N) :- nat(M), N is M+1.
func generates(c *clause, call *goal) bool {
	if !c.follows || c.grammar {
		return false
	}
	computed := map[term.Term]bool{}
	for _, g := range c.goals {
		if len(g.args) == 2 && g.id.among(2, "is", "=") {
			computed[term.Deref(g.args[0])] = true
		} else if len(g.args) > 0 && (g.id.is("succ", 2) || g.id.among(3, "plus", "append")) {
			computed[term.Deref(g.args[len(g.args)-1])] = true
		}
	}
	changed := 0
	for i, arg := range c.args {
		if term.Identical(arg, call.args[i]) {
			continue
		}
		if changed++; !computed[term.Deref(arg)] {
			return false
		}
	}
	return changed > 0 || len(c.args) == 0 && len(c.goals) == 1
}

// cycles reports the openings that lead back, by a depth-first search.
func (k *Checker) cycles(roots []indicator, openings map[indicator][]opening) {
	active := map[indicator]bool{}
	for _, root := range roots {
		active[root] = true
		for path := []indicator{root}; len(path) > 0; {
			id := path[len(path)-1]
			if len(openings[id]) == 0 {
				path, active[id] = path[:len(path)-1], false
				continue
			}
			next := openings[id][0]
			openings[id] = openings[id][1:]
			if callee := next.goal.id; active[callee] {
				k.warn(next.clause.file, next.goal.span.Start, codeLeftRecursion,
					words.New("%s begins by calling %s, which leads straight back to it, so the search can go on for ever; define one of them without the other, or declare :- table %[1]s.",
						id, callee))
			} else {
				path, active[callee] = append(path, callee), true
			}
		}
	}
}
