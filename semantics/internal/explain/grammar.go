package explain

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/resolvent"
	"github.com/lucarne-lp/lucarne/semantics/internal/slice"
)

// AsGrammarRule undoes the translation of an edited grammar rule, goal by goal. It fails
// if the goals no longer pass their lists on in order, or if the rule pushes terminals back.
func AsGrammarRule(c slice.Clause) (slice.Clause, bool) {
	n := len(c.Head.Args) - 2
	if c.Source.Translation == "" || c.Source.Commits || n < 0 {
		return c, false
	}
	first, list := terminals(c.Head.Args[n])
	end, goals := c.Head.Args[n+1], c.Body
	if c.Head.Args, c.Body = c.Head.Args[:n], nil; len(first.Args) > 0 || len(goals) == 0 {
		c.Body = []slice.Goal{{Term: first}} // the translation has put these in the head
	}
	for _, g := range goals {
		item, rest, ok := unthread(g.Term, list)
		if list = rest; !ok {
			return c, false
		}
		if g.Term = item; item.Name != "" {
			c.Body = append(c.Body, g)
		}
	}
	return c, sameVariable(list, end) && len(c.Body) > 0
}

func sameVariable(a, b engine.Term) bool {
	return a.Kind == engine.Variable && b.Kind == engine.Variable && a.Name == b.Name
}

// unthread returns the item of which a goal is the translation, and the list that it leaves. The item is
// zero for the equation that only hands the list on. Its recursion is bounded by [engine.MaxTermDepth].
func unthread(goal, list engine.Term) (item, rest engine.Term, ok bool) {
	args, n := goal.Args, len(goal.Args)
	switch {
	case goal.Name == "!" && n == 0:
		return goal, list, true
	case resolvent.Occurrences(list, goal) == 0:
		return engine.Term{Name: "{}", Args: []engine.Term{goal}}, list, true
	case goal.Name == "=" && n == 2 && sameVariable(args[1], list):
		return engine.Term{}, args[0], args[0].Kind == engine.Variable
	case goal.Name == "=" && n == 2 && sameVariable(args[0], list):
		item, rest = terminals(args[1])
		return item, rest, rest.Kind == engine.Variable
	case goal.Name == `\+` && n == 1:
		item, _, ok = unthread(args[0], list)
		return engine.Term{Name: goal.Name, Args: []engine.Term{item}}, list, ok && item.Name != ""
	case n == 2 && slices.Contains([]string{",", "->", ";"}, goal.Name):
		left, middle, leftOK := unthread(args[0], list)
		if goal.Name == ";" {
			middle = list
		}
		right, rest, rightOK := unthread(args[1], middle)
		if right.Name == "" && goal.Name == "," {
			return left, rest, leftOK && rightOK
		}
		return engine.Term{Name: goal.Name, Args: []engine.Term{left, right}}, rest, leftOK && rightOK && left.Name != "" && right.Name != ""
	case n >= 2 && sameVariable(args[n-2], list):
		return engine.Term{Name: goal.Name, Args: args[:n-2]}, args[n-1], args[n-1].Kind == engine.Variable
	}
	return item, rest, false
}

// terminals splits a partial list into its items and its tail.
func terminals(t engine.Term) (items, tail engine.Term) {
	if t.Kind != engine.Functor || t.Name != "." || len(t.Args) != 2 {
		return engine.Term{Name: "[]"}, t
	}
	items, tail = terminals(t.Args[1])
	return engine.Term{Name: ".", Args: []engine.Term{t.Args[0], items}}, tail
}
