package sldtree

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/semantics"
)

// Fault names the first wrong node of an outline, with the reason, or says nothing.
// Variables may have any names, but one that passes from a node to its child must
// not give its name to another.
func Fault(p *engine.Program, got, want *Node) words.Message {
	j := judge{p}
	if !alike(got, want) {
		return j.at(got, words.New("the root must be the query, %s.", wording.Term(want.Resolvent(p))))
	}
	return j.below(got, want)
}

type judge struct{ program *engine.Program }

func (n *Node) term() engine.Term { return terms.Conjunction(n.Goals) }

// alike takes true for the empty resolvent, as a top level does.
func alike(got, want *Node) bool {
	return (len(got.Goals) > 0 || len(want.Goals) == 0) && semantics.Variant(got.term(), want.term())
}

// at places what is said of a node, if anything is.
func (j judge) at(n *Node, said words.Message) words.Message {
	if said.IsZero() {
		return said
	}
	return words.New("Line %d, %s: %s", n.line, wording.Quote(n.Resolvent(j.program)), said)
}

// selected writes the selected atom of a resolvent.
func (j judge) selected(n *Node) words.Code {
	return wording.Quote(j.program.Format(n.Goals[n.selected]))
}

// below marks what is under a node that is right.
func (j judge) below(got, want *Node) words.Message {
	got.selected = min(want.selected, max(0, len(got.Goals)-1))
	children, status := got.Children, got.Status
	if n := len(children); n > 0 && children[n-1].isMark() && (n > len(want.Children) || !alike(children[n-1], want.Children[n-1])) {
		if children = children[:n-1]; n == 1 {
			status = got.Children[0].Status
		} else if got.Children[n-1].Status == engine.Failure {
			return j.at(got.Children[n-1], words.New("a clause that does not apply gives no node. Only a leaf is marked as failed."))
		}
	}
	if got.isMark() { // the goal fail
		status = ""
	}
	switch {
	case status == engine.Pruned:
		return j.at(got, words.New("no cut prunes this node."))
	case want.Status == engine.Success && (status == engine.Failure || len(children) > 0):
		return j.at(got, words.New("the empty resolvent is a success, and has nothing below it."))
	case want.Status == engine.Open && (status == engine.Failure || len(children) > 0):
		return j.at(got, words.New("this node is at the depth where the question stops, so leave it as it is."))
	case want.Status == engine.Inner && len(children) == 0:
		return j.at(got, words.New("this is not a leaf, since a step can be made on %s.", j.selected(got)))
	case want.Status == engine.Inner && status == engine.Failure && want.Has(engine.Success):
		return j.at(got, words.New("this node is marked as failed, but there is a success below it."))
	}
	for i, child := range children {
		fault := j.at(child, j.child(got, want, children, i))
		if fault.IsZero() && want.Children[i].Status != engine.Pruned {
			fault = j.below(child, want.Children[i])
		}
		if !fault.IsZero() {
			return fault
		}
	}
	if len(children) < len(want.Visited()) {
		return j.at(got, words.New("a child is missing. There is another way to resolve %s, after those that you gave.", j.selected(got)))
	}
	return words.Message{}
}

// child marks the resolvent of child number i of a node that is right.
func (j judge) child(got, want *Node, children []*Node, i int) words.Message {
	c, atom := children[i], j.selected(got)
	for _, m := range want.refused {
		if m.Clause.Number == c.Clause {
			return words.New("clause %d does not apply to %s: %s.", c.Clause, atom, m.Words())
		}
	}
	switch {
	case len(want.Children) == 0 && want.builtin:
		return words.New("%s fails, so line %d is a leaf.", atom, got.line)
	case len(want.Children) == 0:
		return words.Sentences(words.New("line %d is a leaf.", got.line), whyNot(want, atom))
	case i >= len(want.Children):
		return words.Sentences(words.New("this child of line %d is one too many.", got.line), whyNot(want, atom))
	}
	fits := func(c, w *Node) bool { return alike(c, w) && (c.Clause == 0 || w.Clause == 0 || c.Clause == w.Clause) }
	w := want.Children[i]
	later := slices.ContainsFunc(want.Children[i+1:], func(w *Node) bool { return fits(c, w) || c.Clause > 0 && c.Clause == w.Clause })
	switch {
	case w.Status == engine.Pruned && (c.Status != engine.Pruned || len(c.Children) > 0):
		return words.New("a cut has removed the remaining choices for %s, so the search never comes here.", atom)
	case fits(c, w):
		if name := misnamed(got, want, c, w); name != "" {
			return words.New("the variable %s of line %d is in the wrong place here. Check the unifier, and rename the clause's variables apart.", words.Term(name), got.line)
		}
		return words.Message{}
	case later && slices.ContainsFunc(children[i+1:], func(c *Node) bool { return fits(c, w) }):
		return words.New("this child comes too early. Children are in the order of the clauses.")
	case later && !alike(c, w):
		return words.New("a child is missing before this one: an earlier clause also applies to %s.", atom)
	case alike(c, w):
		return words.New("the resolvent is right, but clause %d is not the next that gives it. Clauses are numbered from 1 within their predicate.", c.Clause)
	case len(children) > len(want.Children) && len(want.refused) > 0:
		return words.Sentences(words.New("line %d has too many children.", got.line), whyNot(want, atom))
	}
	return j.difference(c, w, atom)
}

func whyNot(n *Node, atom words.Code) words.Message {
	var sentences []words.Message
	for _, m := range n.refused[:min(3, len(n.refused))] {
		sentences = append(sentences, words.New("Clause %d does not apply to %s: %s.", m.Clause.Number, atom, m.Words()))
	}
	if len(n.refused) > 3 {
		sentences = append(sentences, words.New("Check the later ones in the same way."))
	}
	return words.Sentences(sentences...)
}

// difference says how a resolvent departs from the right one.
func (j judge) difference(got, want *Node, atom words.Code) words.Message {
	for i, goal := range got.Goals {
		switch {
		case !slices.EqualFunc(got.Goals, want.Goals, terms.SameSymbol):
		case semantics.Variant(terms.New("", got.Goals[:i+1]...), terms.New("", want.Goals[:i+1]...)):
		case want.Clause > 0:
			return words.New("the predicates are right, but not the arguments of %s. Check the unifier of resolving %s with clause %d, apply it to every atom, and keep distinct variables distinct.",
				wording.Quote(j.program.Format(goal)), atom, want.Clause)
		default:
			return words.New("the predicates are right, but not the arguments of %s. Check the unifier of the step on %s, apply it to every atom, and keep distinct variables distinct.",
				wording.Quote(j.program.Format(goal)), atom)
		}
	}
	if want.Clause > 0 {
		return words.New("this is not what resolving %s with clause %d gives. The body of the clause takes the place of the selected atom, and the other atoms stay, in order.", atom, want.Clause)
	}
	return words.New("this is not what the step on %s gives. A cut or a built-in takes one step of its own, and the other atoms stay, in order.", atom)
}

// misnamed returns a variable of the student's parent that is still in the child,
// but whose name the student's child gives to another variable.
func misnamed(gotParent, wantParent, got, want *Node) string {
	before, _ := semantics.Match(gotParent.term(), wantParent.term())
	after, _ := semantics.Match(got.term(), want.term())
	remaining := terms.Variables(want.Goals...)
	for _, name := range terms.Variables(got.Goals...) {
		if v, ok := before[name]; ok && name[0] != '_' && v.Name != after[name].Name && slices.Contains(remaining, v.Name) {
			return name
		}
	}
	return ""
}
