package explain

import (
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/resolvent"
)

// Callers returns the calls that a node is inside, innermost first. Only a standard search has them.
func Callers(n engine.Node) (callers []engine.Call) {
	if !n.Call().Valid() {
		return nil
	}
	for c := n.Call().Caller(); c.Valid() && c.Caller().Valid(); c = c.Caller() {
		callers = append(callers, c)
	}
	return callers
}

// An Origin is where an unbound variable came from.
type Origin struct {
	Variable string
	// Call is the outermost call that was given the variable, or a variable whose value now holds it.
	Call  engine.Call
	Given string // that variable
}

// OriginOf follows the variable that a built-in lacked up the chain of its callers.
func OriginOf(n engine.Node, callers []engine.Call) (Origin, bool) {
	if !n.Call().Valid() {
		return Origin{}, false
	}
	goal, _, err := n.Call().Term(n)
	if err != nil {
		return Origin{}, false
	}
	variable, ok := lacking(n.Trace().Program(), goal)
	if !ok {
		return Origin{}, false
	}
	const mostFollowed = 200 // each copies a call
	origin := Origin{Variable: variable.Name, Call: n.Call(), Given: variable.Name}
	for i, c := range callers {
		now, _, err := c.Term(n)
		if err != nil || i == mostFollowed {
			return Origin{}, false
		}
		if resolvent.Occurrences(variable, now) == 0 {
			break
		}
		given, _, err := c.Term(c.Node())
		if err != nil {
			return Origin{}, false
		}
		for given.Kind != engine.Variable {
			k := slices.IndexFunc(now.Args, func(arg engine.Term) bool { return resolvent.Occurrences(variable, arg) > 0 })
			if k < 0 || k >= len(given.Args) { // setarg/3 has changed the term
				return Origin{}, false
			}
			now, given = now.Args[k], given.Args[k]
		}
		origin.Call, origin.Given = c, given.Name
	}
	return origin, true
}

// lacking returns the first variable in an argument that a built-in's modes ask to be given.
func lacking(p *engine.Program, goal engine.Term) (engine.Term, bool) {
	for _, b := range p.Options().Dialect.Builtins() {
		if b.Name != goal.Name || b.Arity != len(goal.Args) {
			continue
		}
		for i, mode := range strings.Split(b.Modes, ", ") {
			if !strings.HasPrefix(mode, "+") && !strings.HasPrefix(mode, ":") {
				continue
			}
			if found := variablesOf(goal.Args[i]); len(found) > 0 {
				return found[0], true
			}
		}
	}
	return engine.Term{}, false
}

// variablesOf returns the occurrences of variables, from left to right.
func variablesOf(t engine.Term) (found []engine.Term) {
	for todo := []engine.Term{t}; len(todo) > 0; {
		t, todo = todo[len(todo)-1], todo[:len(todo)-1]
		if t.Kind == engine.Variable {
			found = append(found, t)
		}
		for _, arg := range slices.Backward(t.Args) {
			todo = append(todo, arg)
		}
	}
	return found
}
