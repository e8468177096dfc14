package diagnosis

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// Top returns the claim from which a person can walk down: the symptom or, until there is one, the open question.
func (d *Dialogue) Top() *Claim {
	if d.symptom != nil && d.focus.trace() == d.symptom.trace() {
		return d.symptom
	}
	if d.focus != nil {
		return d.focus
	}
	if i := slices.IndexFunc(d.roots, func(c *Claim) bool { return d.status(c) == "" }); i >= 0 {
		return d.roots[i]
	}
	return d.asking
}

// Premises returns the claims that c rests on.
func (d *Dialogue) Premises(c *Claim) []*Claim {
	c.expand(d.source)
	return c.premises[grounds]
}

// Status returns the reply that is known for a claim, or "".
func (d *Dialogue) Status(c *Claim) Reply { return d.status(c) }

// Consider has the next question be about c, unless its reply is known.
func (d *Dialogue) Consider(c *Claim) {
	if d.status(c) == "" {
		d.pending = c
	}
}

// Node returns the step that made the claim's answer, or else its call.
func (c *Claim) Node() engine.Node {
	if c.branch != nil && c.call.Step(c.branch.end).Valid() {
		return c.call.Step(c.branch.end)
	}
	return c.call.Node()
}

// Label states a claim in one line, with terms of about a width.
func (d *Dialogue) Label(c *Claim, width int) words.Message {
	goal := func(at engine.Node) words.Term { return d.goal(c.call, at, width) }
	switch fate := c.fate(); {
	case c.kind == Valid:
		return words.Verbatim(goal(d.instant(c)))
	case c.kind == Expected || fate.State == engine.CallRaised:
		return d.ending(c, goal(c.call.Node()))
	case fate.Exits == 0:
		return words.New("%s fails", goal(c.call.Node()))
	default:
		return words.Count(fate.Exits, "%[2]s has %[1]d answer", "%[2]s has %[1]d answers", goal(c.call.Node()))
	}
}

// A Part is a subterm of an answer: the argument to take at each level.
type Part []int

// Parts lists the first subterms of a Valid claim's answer, as they are read. The elements of a list are parts; its tails are not.
func (d *Dialogue) Parts(c *Claim) (parts []Part) {
	const mostParts = 500
	if c.kind != Valid {
		return nil
	}
	var visit func(t engine.Term, path Part, listed bool)
	visit = func(t engine.Term, path Part, listed bool) {
		isCell := t.Name == "." && len(t.Args) == 2
		if isSpine := listed && (isCell || t.Name == "[]"); len(path) > 0 && !isSpine {
			parts = append(parts, slices.Clone(path))
		}
		for i := 0; i < len(t.Args) && len(parts) < mostParts; i++ {
			visit(t.Args[i], append(path, i), isCell && i == 1)
		}
	}
	if goal, _, err := c.call.Term(d.instant(c)); err == nil {
		visit(goal, nil, false)
	}
	return parts
}

// Marked writes a Valid claim's answer with one of its parts between two marks.
func (d *Dialogue) Marked(c *Claim, part Part, before, after string) string {
	goal, _, _ := c.call.Term(d.instant(c))
	at := &goal
	for _, i := range part {
		at = &at.Args[i]
	}
	*at = engine.Term{Kind: engine.Variable, Name: before + d.source.Format(*at) + after}
	return d.source.Format(goal)
}

// Origin returns the step that put a part of a Valid claim's answer in its place, and the claim about
// the call whose clause made that step. The node is zero for a part of the query; the claim is nil
// unless that call has given its answer on the same branch.
func (d *Dialogue) Origin(c *Claim, part Part) (engine.Node, *Claim) {
	step := c.call.Binder(d.instant(c), part)
	if !step.Valid() {
		return step, nil
	}
	call := step.Parent().Call()
	for call.Valid() && call.Kind() == engine.Provided {
		call = call.Caller()
	}
	switch {
	case call == c.call:
		return step, c
	case !call.Valid() || !call.Precedes(c.branch.end) || c.branch.inside(call):
		return step, nil
	}
	return step, &Claim{kind: Valid, call: call, predicate: call.Predicate(), branch: c.branch}
}

// Path returns the claims from top down to one about the same call and answer as target, or nil.
func (d *Dialogue) Path(top, target *Claim) []*Claim {
	around := map[engine.Call]bool{}
	for call := target.call; call.Valid(); call = call.Caller() {
		around[call] = true
	}
	leads := func(c *Claim) bool {
		return around[c.call] && (c.kind != Valid || target.kind != Valid || target.call.Precedes(c.exit()) && (c.call != target.call || c.exit() == target.exit()))
	}
	path := []*Claim{top}
	for at := top; at.call != target.call || at.kind == Sound && target.kind == Valid; path = append(path, at) {
		i := slices.IndexFunc(d.Premises(at), leads)
		if i < 0 {
			return nil
		}
		at = d.Premises(at)[i]
	}
	return path
}
