package marseille

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// GuardGoals returns goals that say all that the guard of a written rule or
// query does, for code that knows only of goals. An equation between trees is
// the goal =/2, and anything else a [System].
func GuardGoals(guard, written term.Term) (goals []term.Term) {
	_, parts, _ := term.Callable(written)
	constraints, _ := term.Items(parts[len(parts)-1])
	_, groups, _ := term.Callable(guard)
	for i, group := range groups {
		_, primitives, _ := term.Callable(group)
		if len(primitives) == 0 {
			continue
		}
		_, equation := term.Match(primitives[0], term.Equals, 2)
		switch {
		case equation && len(primitives) == 1:
			goals = append(goals, primitives[0])
		case i == 0:
			goals = append(goals, term.New(System, term.List(primitives...), Guard([][]term.Term{primitives})))
		default:
			goals = append(goals, systemOf(constraints[i-1], primitives...))
		}
	}
	return goals
}

func systemOf(constraint term.Term, primitives ...term.Term) term.Term {
	return term.New(System, term.List(constraint), Guard([][]term.Term{nil, primitives}))
}

// Runnable replaces the equations among some goals, which no rule solves, by systems.
func Runnable(goals []term.Term) []term.Term {
	for i, goal := range goals {
		if _, ok := term.Match(goal, term.Equals, 2); ok {
			goals[i] = systemOf(goal, goal)
		}
	}
	return goals
}

// AsQuery returns a conjunction that has constraints among its goals as a [Query],
// which can be written and read again. It returns any other term as it is.
func AsQuery(t term.Term) term.Term {
	var goals, constraints []term.Term
	for _, goal := range term.Operands(t, term.Comma) {
		if _, ok := term.Match(goal, term.Equals, 2); ok {
			constraints = append(constraints, goal)
		} else if parts, ok := term.Match(goal, System, 2); ok {
			items, _ := term.Items(parts[0])
			constraints = append(constraints, items...)
		} else {
			goals = append(goals, goal)
		}
	}
	if constraints == nil {
		return t
	}
	return term.New(Query, term.List(goals...), term.List(constraints...))
}

// Respell turns made-up names such as _A, which neither language reads, into
// variables that differ from the others.
func Respell(variables []syntax.Variable) {
	taken := map[string]bool{}
	for _, v := range variables {
		taken[v.Name] = true
	}
	for i, v := range variables {
		name, madeUp := strings.CutPrefix(v.Name, "_")
		if first, _ := utf8.DecodeRuneInString(name); !madeUp || !unicode.IsLetter(first) {
			continue
		}
		for taken[name] {
			name += "'"
		}
		variables[i].Name, taken[name] = name, true
	}
}

// IsConstruct reports whether goals of this name are made by the syntax, so that
// no rule can define them.
func IsConstruct(name *term.Atom) bool {
	return name == term.Cut || name == term.Comma || name == term.Equals || name == System || name == Solve
}
