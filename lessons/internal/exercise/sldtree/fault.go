package sldtree

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

// Fault names the first wrong node of an outline, with the reason, or returns "".
// Variables may have any names, but one that passes from a node to its child must
// not give its name to another.
func Fault(p *engine.Program, got, want *Node) string {
	j := judge{p}
	if !alike(got, want) {
		return fmt.Sprintf("%s: the root must be the query, %s.", j.at(got), want.Resolvent(p))
	}
	return j.below(got, want)
}

type judge struct{ program *engine.Program }

func (n *Node) term() engine.Term { return terms.Conjunction(n.Goals) }

func alike(a, b *Node) bool {
	return (len(a.Goals) == 0) == (len(b.Goals) == 0) && terms.Variant(a.term(), b.term())
}

func (j judge) at(n *Node) string {
	return fmt.Sprintf("Line %d, `%s`", n.line, wording.Clip(n.Resolvent(j.program)))
}

// selected writes the leftmost atom of a resolvent.
func (j judge) selected(n *Node) string {
	return "`" + wording.Clip(j.program.Format(n.Goals[0])) + "`"
}

// below marks what is under a node that is right.
func (j judge) below(got, want *Node) string {
	children, status := got.Children, got.Status
	if n := len(children); n > 0 && children[n-1].isMark() && (n > len(want.Children) || !alike(children[n-1], want.Children[n-1])) {
		if children = children[:n-1]; n == 1 {
			status = got.Children[0].Status
		} else if got.Children[n-1].Status == engine.Failure {
			return j.at(got.Children[n-1]) + ": a clause that does not apply gives no node. Only a leaf is marked as failed."
		}
	}
	if got.isMark() { // the goal fail
		status = ""
	}
	switch {
	case status == engine.Pruned:
		return j.at(got) + ": no cut prunes this node."
	case want.Status == engine.Success && (status == engine.Failure || len(children) > 0):
		return j.at(got) + ": the empty resolvent is a success, and has nothing below it."
	case want.Status == engine.Open && (status == engine.Failure || len(children) > 0):
		return j.at(got) + ": this node is at the depth where the question stops, so leave it as it is."
	case want.Status == engine.Inner && len(children) == 0:
		return fmt.Sprintf("%s: this is not a leaf, since a step can be made on %s.", j.at(got), j.selected(got))
	case want.Status == engine.Inner && status == engine.Failure && want.Has(engine.Success):
		return j.at(got) + ": this node is marked as failed, but there is a success below it."
	}
	for i, child := range children {
		if fault := j.child(got, want, children, i); fault != "" {
			return fault
		}
		if want.Children[i].Status != engine.Pruned {
			if fault := j.below(child, want.Children[i]); fault != "" {
				return fault
			}
		}
	}
	if len(children) < len(want.Visited()) {
		return fmt.Sprintf("%s: a child is missing. There is another way to resolve %s, after those that you gave.", j.at(got), j.selected(got))
	}
	return ""
}

// child marks the resolvent of child number i of a node that is right.
func (j judge) child(got, want *Node, children []*Node, i int) string {
	c, atom := children[i], j.selected(got)
	at := j.at(c) + ": "
	for _, m := range want.refused {
		if m.Clause.Number == c.Clause {
			return fmt.Sprintf("%sclause %d does not apply to %s: %s.", at, c.Clause, atom, m.Reason)
		}
	}
	if i >= len(want.Children) {
		return at + j.extra(got, want)
	}
	fits := func(c, w *Node) bool { return alike(c, w) && (c.Clause == 0 || w.Clause == 0 || c.Clause == w.Clause) }
	w := want.Children[i]
	later := slices.ContainsFunc(want.Children[i+1:], func(w *Node) bool { return fits(c, w) || c.Clause > 0 && c.Clause == w.Clause })
	switch {
	case w.Status == engine.Pruned && (c.Status != engine.Pruned || len(c.Children) > 0):
		return at + "a cut has removed the remaining choices for " + atom + ", so the search never comes here."
	case fits(c, w):
		if name := misnamed(got, want, c, w); name != "" {
			return fmt.Sprintf("%sthe variable %s of line %d is in the wrong place here. Check the unifier, and rename the clause's variables apart.", at, name, got.line)
		}
		return ""
	case later && slices.ContainsFunc(children[i+1:], func(c *Node) bool { return fits(c, w) }):
		return at + "this child comes too early. Children are in the order of the clauses."
	case later && !alike(c, w):
		return at + "a child is missing before this one: an earlier clause also applies to " + atom + "."
	case alike(c, w):
		return fmt.Sprintf("%sthe resolvent is right, but clause %d is not the next that gives it. Clauses are numbered from 1 within their predicate.", at, c.Clause)
	case len(children) > len(want.Children) && len(want.refused) > 0:
		return at + fmt.Sprintf("line %d has too many children. %s", got.line, whyNot(want, atom))
	}
	return at + j.difference(c, w, want, atom)
}

// extra says why a node has no further child.
func (j judge) extra(got, want *Node) string {
	atom := j.selected(got)
	switch {
	case len(want.Children) == 0 && want.builtin:
		return fmt.Sprintf("%s fails, so line %d is a leaf.", atom, got.line)
	case len(want.Children) == 0:
		return fmt.Sprintf("line %d is a leaf. %s", got.line, whyNot(want, atom))
	}
	return strings.TrimSpace(fmt.Sprintf("this child of line %d is one too many. %s", got.line, whyNot(want, atom)))
}

func whyNot(n *Node, atom string) string {
	var sentences []string
	for _, m := range n.refused[:min(3, len(n.refused))] {
		sentences = append(sentences, fmt.Sprintf("Clause %d does not apply to %s: %s.", m.Clause.Number, atom, m.Reason))
	}
	if len(n.refused) > 3 {
		sentences = append(sentences, "Check the later ones in the same way.")
	}
	return strings.Join(sentences, " ")
}

// difference says how a resolvent departs from the right one.
func (j judge) difference(got, want, parent *Node, atom string) string {
	step := "the step on " + atom
	if want.Clause > 0 {
		step = fmt.Sprintf("resolving %s with clause %d", atom, want.Clause)
	}
	if slices.EqualFunc(got.Goals, want.Goals, terms.SameSymbol) {
		for i, goal := range got.Goals {
			if !terms.Variant(terms.New("", got.Goals[:i+1]...), terms.New("", want.Goals[:i+1]...)) {
				return fmt.Sprintf("the predicates are right, but not the arguments of `%s`. Check the unifier of %s, apply it to every atom, and keep distinct variables distinct.",
					wording.Clip(j.program.Format(goal)), step)
			}
		}
	}
	rule := "The body of the clause takes the place of the leftmost atom, and the other atoms stay, in order."
	if parent.builtin {
		rule = "A cut or a built-in takes one step of its own, and the other atoms stay, in order."
	}
	return fmt.Sprintf("this is not what %s gives. %s", step, rule)
}

// misnamed returns a variable of the student's parent that is still in the child,
// but whose name the student's child gives to another variable.
func misnamed(gotParent, wantParent, got, want *Node) string {
	before, _ := terms.Match(gotParent.term(), wantParent.term())
	after, _ := terms.Match(got.term(), want.term())
	remaining := terms.Variables(want.Goals...)
	for _, name := range terms.Variables(got.Goals...) {
		if v, ok := before[name]; ok && name[0] != '_' && v.Name != after[name].Name && slices.Contains(remaining, v.Name) {
			return name
		}
	}
	return ""
}
