package engine

import (
	"fmt"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/report/message"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// Sentence says in plain words what the event did, and why.
func (e Event) Sentence() string {
	n := e.Node
	switch e.Kind {
	case Start:
		if n.data().Selected < 0 {
			return "The query is the root of the tree."
		}
		return fmt.Sprintf("The query is the root of the tree. The selected atom is %s.", n.atom()) + n.restrained()
	case Resolve:
		return e.resolved() + e.reduced() + e.reached() + n.restrained()
	case Visit:
		return e.visited()
	case Restart:
		return fmt.Sprintf("Some branches go deeper, so round %d starts again from the root and goes one step further.", n.trace.tree.Round(e.Index))
	case Loop:
		return e.looped()
	case Enter:
		return e.entered()
	case Fail:
		return e.failed() + e.reduced()
	case Backtrack:
		return e.backtracked()
	case Throw:
		return e.thrown()
	case Abandon:
		return e.abandoned()
	}
	return e.ended()
}

// atom returns the selected atom, short enough for a sentence.
func (n Node) atom() string { return n.trace.at(n.id, sentenceWidth).Goal(n.data().Atom()) }

// resolvent returns the first few goals, short enough for a sentence.
func (n Node) resolvent() string {
	goals, _, more := n.Goals(4, sentenceWidth)
	if more {
		goals = append(goals, "…")
	}
	return strings.Join(goals, ", ")
}

func (n Node) op() machine.Op { return n.data().Atom().Literal.Op }

func count(n int, noun string) string {
	switch n {
	case 0:
		return "no " + noun
	case 1:
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func (e Event) resolved() string {
	t, parent := e.Node.trace, e.Node.Parent()
	edge := e.Node.Edge(sentenceWidth)
	switch edge.Kind {
	case ByClause:
		action := "is replaced by its body"
		if c := e.Node.data().Clause; c.IsFact() && marseille.HasConstraints(c.Written) {
			action = "is proved, as that rule has constraints but no goal"
		} else if c.IsFact() {
			action = "is proved, as that is a fact"
		}
		return fmt.Sprintf("%s matches clause %s%s and %s.%s", edge.Goal, edge.Label, with(edge), action, e.choiceLeft())
	case ByCut:
		return e.cut()
	case ByBranch:
		return branches[edge.Label]
	}
	switch remark := t.tree.Remarks[e.Index]; {
	case remark != "":
		return remark
	case parent.op() == machine.OpNot:
		return fmt.Sprintf("The subsidiary search has failed, so %s succeeds.", edge.Goal)
	case t.At(e.Index-1).Kind == Throw:
		return fmt.Sprintf("The catch/3 of node %d takes the exception, undoes the bindings made since, and calls its recovery goal.", parent.Number())
	case t.caller(e.Node.id) == parent.id && !e.Node.data().Goal.Empty():
		return fmt.Sprintf("%s leads to %s.", edge.Goal, e.Node.atom())
	case len(parent.Subsidiaries()) > 0:
		return fmt.Sprintf("The subsidiary search is over, and %s succeeds%s.%s", edge.Goal, with(edge), e.choiceLeft())
	}
	return fmt.Sprintf("%s succeeds%s.%s", edge.Goal, with(edge), e.choiceLeft())
}

var branches = map[string]string{
	"left":  "The left branch of the disjunction comes first; a choice point keeps the right one.",
	"right": "The right branch of the disjunction is taken.",
	"if":    "The condition is tried first. The arrow after it will commit to the then branch.",
	"else":  "The condition has no solution, so the else branch is taken.",
}

// with names the first few values that a step gave to the goal's variables.
func with(edge Edge) string {
	const most = 3
	var bindings []string
	for _, b := range edge.Unifier[:min(edge.OfGoal, most)] {
		bindings = append(bindings, b.Variable+" = "+b.Value)
	}
	if edge.OfGoal > most {
		bindings = append(bindings, "…")
	}
	if len(bindings) == 0 {
		return ""
	}
	return " with " + strings.Join(bindings, ", ")
}

func (e Event) choiceLeft() string {
	t, n := e.Node.trace, e.Node.data()
	switch {
	case n.Choices.Node != n.Parent || !n.Choices.Alternative():
		return ""
	case n.Clause != nil:
		return fmt.Sprintf(" A choice point keeps clause %d.", t.entry(n.Choices, e.Index).Next)
	}
	return " A choice point keeps any other solutions."
}

func (e Event) cut() string {
	t, parent := e.Node.trace, e.Node.Parent()
	removed := count(len(t.tree.RemovedAt(e.Index)), "choice point")
	switch op, lit := parent.op(), parent.data().Atom().Literal; {
	case op == machine.OpCommit:
		return fmt.Sprintf("The condition has succeeded: the arrow commits to the then branch and removes %s.", removed)
	case op == machine.OpSoftCommit:
		return "The condition has succeeded: the else branch is dropped, and the condition's other solutions stay."
	case op == machine.OpLocalCut:
		return fmt.Sprintf("The cut acts only inside its condition or negation, and removes %s.", removed)
	case lit.Clause != nil:
		call := t.caller(parent.id)
		return fmt.Sprintf("The cut in clause %d of %s removes %s.", t.numberOf(call, lit.Clause), t.node(call).Predicate(), removed)
	case t.caller(parent.id) != tree.None:
		return fmt.Sprintf("The cut acts only inside the goal that was called, and removes %s.", removed)
	}
	return fmt.Sprintf("The cut in the query removes %s.", removed)
}

// Verdict says what a table makes of the solution at a success leaf of its
// subsidiary tree: it is added, or known already. It is "" for any other node.
func (n Node) Verdict() string { return n.trace.tree.Verdicts[n.id] }

// reached tells of a success.
func (e Event) reached() string {
	switch n := e.Node.data(); {
	case n.Status != tree.Success:
		return ""
	case e.Node.Verdict() != "":
		return " " + e.Node.Verdict()
	case n.Has(tree.InSub):
		return " The subsidiary search has a solution."
	case n.Has(tree.Unreached):
		return " No goal is left, but the search never gets this far, so it never gives this answer."
	}
	return fmt.Sprintf(" No goal is left: this is answer %d.", e.Answers())
}

func (e Event) entered() string {
	owner := e.Node.Parent()
	if remark := e.Node.trace.tree.Remarks[e.Index]; remark != "" {
		return remark
	}
	if owner.op() == machine.OpNot {
		return fmt.Sprintf("To decide %s, a subsidiary search tries to prove the goal.", owner.atom())
	}
	return fmt.Sprintf("%s runs a subsidiary search for the solutions of its goal.", owner.Predicate())
}

func (e Event) failed() string {
	t, n := e.Node.trace, e.Node
	again, definition := n.data().Last() != tree.None, t.definition(n.id)
	switch remark := t.tree.Remarks[e.Index]; {
	case remark != "":
		return remark
	case n.op() == machine.OpNot:
		return fmt.Sprintf("The subsidiary search has succeeded, so %s fails.", n.atom())
	case again && definition != nil:
		return fmt.Sprintf("No other clause matches %s.", n.atom())
	case again:
		return fmt.Sprintf("%s has no other solution.", n.atom())
	case len(definition) > 0:
		return fmt.Sprintf("No clause matches %s, so this branch fails.", n.atom())
	case n.op().IsCall() && !t.callee(n.id).System && t.callee(n.id).Builtin == nil:
		return fmt.Sprintf("%s has no clause, so this branch fails.", n.Predicate())
	}
	return fmt.Sprintf("%s fails%s.", n.atom(), n.unequal())
}

// unequal says why the selected atom fails, if it is an equation.
func (n Node) unequal() (reason string) {
	m, p := n.trace.tree.M, n.trace.at(n.id, sentenceWidth)
	if sides, ok := term.Match(n.data().Atom().Term(), term.Equals, 2); ok {
		m.Try(func() {
			reason = ": the constraints would have no solution"
			if left, right, ok := m.Store.Solve(sides[0], sides[1]); !ok {
				reason = ": " + clash(p, left, right)
			}
		})
	}
	return reason
}

func (e Event) backtracked() string {
	n := e.Node
	what := "another solution of " + n.atom()
	if !n.op().IsCall() {
		what = "its second branch"
	} else if n.trace.definition(n.id) != nil {
		what = "the next clause for " + n.atom()
	}
	return fmt.Sprintf("Backtrack to node %d, undoing the bindings made since, to try %s.", n.Number(), what)
}

func (e Event) thrown() string {
	fate := "Nothing catches it."
	if catch := e.catcher(); catch != tree.None {
		fate = fmt.Sprintf("It goes up to the catch/3 of node %d.", e.Node.trace.node(catch).Number())
	}
	return fmt.Sprintf("%s raises an exception: %s. %s", e.Node.atom(), e.Exception().Message, fate)
}

func (e Event) abandoned() string {
	n := e.Node
	switch limit := n.trace.options.MaxDepth; {
	case n.Status() == Flounder && len(n.Subsidiaries()) > 0:
		return fmt.Sprintf("A branch of the subsidiary search floundered, so %s cannot be decided.", n.atom())
	case n.Status() == Flounder:
		return fmt.Sprintf("No atom can be selected, as %s waits for a value that nothing can give it now: the branch flounders.", n.atom())
	case n.Unreached() && n.Depth() < n.trace.options.MaxDepth || n.Unreached() && limit == 0:
		return fmt.Sprintf("The search never gets this far, so %s is not run.", n.atom())
	case n.data().Has(tree.InSub):
		return "The subsidiary search is too long to draw, so the goal that began it stays open."
	case limit != 0 && n.Depth() >= limit:
		return fmt.Sprintf("Node %d is at the depth limit, so it stays open: it may succeed, fail or loop.", n.Number())
	}
	return fmt.Sprintf("Any other solutions of %s are left open: there are too many, or they take too long.", n.atom())
}

func (e Event) ended() string {
	t, answers := e.Node.trace, count(e.Answers(), "answer")
	switch outcome := t.Outcome(); {
	case outcome == Raised:
		return fmt.Sprintf("An uncaught exception ends the run, after %s.", answers)
	case outcome == Halted:
		return fmt.Sprintf("The program halts, after %s.", answers)
	case outcome == Looping && e.Answers() == 0:
		return "The search never ends, and never finds an answer."
	case outcome == Looping:
		return fmt.Sprintf("The search never ends, and finds nothing new after %s.", answers)
	case outcome == Unfinished:
		return fmt.Sprintf("The search is stopped here, after %s; more may exist.", answers)
	case outcome != Exhausted:
		return fmt.Sprintf("The search is stopped by %s, after %s; more may exist.", message.Limit(t.tree.M.Stop), answers)
	case t.tree.Partial():
		return fmt.Sprintf("The search ends with %s; the branches left open or floundered may hold more.", answers)
	case e.Answers() == 0:
		return t.nothingLeft() + " and there is no answer: the query fails."
	}
	return fmt.Sprintf("%s: the query has %s.", t.nothingLeft(), answers)
}

func (t *Trace) nothingLeft() string {
	if t.tree.Strategy.Search == tree.DepthFirst {
		return "No choice point is left"
	}
	return "No node is left to expand"
}
