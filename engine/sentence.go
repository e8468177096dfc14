package engine

import (
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/replay"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// Sentence is [Event.Words] in English.
func (e Event) Sentence() string { return e.Words().String() }

// Words says what the event did, and why.
func (e Event) Words() words.Message {
	if e.PastOpen() && e.Kind != Abandon && e.Kind != End {
		return words.Sentences(words.New("Past an open node, a real run may not get here."), e.account())
	}
	return e.account()
}

func (e Event) account() words.Message {
	n := e.Node
	switch e.Kind {
	case Start:
		root := words.New("The query is the root of the tree.")
		if n.data().Selected < 0 {
			return root
		}
		return words.Sentences(root, words.New("The selected atom is %s.", n.atom()), n.restrained())
	case Resolve:
		return words.Sentences(e.resolved(), e.reduced(), e.reached(), n.restrained())
	case Visit:
		return e.visited()
	case Restart:
		return words.New("Some branches go deeper, so round %d starts again from the root and goes one step further.", n.trace.tree.Round(e.Index))
	case Loop:
		w, _ := n.Loop()
		return e.LoopWords(w.earlierAtNode())
	case Enter:
		return e.entered()
	case Fail:
		return words.Sentences(e.failed(), e.reduced())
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
func (n Node) atom() words.Term {
	return words.Term(n.trace.at(n.id, sentenceWidth).Goal(n.data().Atom()))
}

// resolvent returns the first few goals, short enough for a sentence.
func (n Node) resolvent() string {
	goals, _, more := n.Goals(4, sentenceWidth)
	if more {
		goals = append(goals, string(words.Ellipsis))
	}
	return strings.Join(goals, ", ")
}

func (n Node) op() machine.Op { return n.data().Atom().Literal.Op }

func (n Node) link() words.Node { return words.Node(n.Number()) }

// remark returns a built-in's own account of the event, if it gave one.
func (e Event) remark() words.Message { return e.Node.trace.tree.Remarks[e.Index] }

func (e Event) resolved() words.Message {
	t, parent := e.Node.trace, e.Node.Parent()
	edge := e.Node.Edge(sentenceWidth)
	goal, values := words.Term(edge.Goal), edge.values()
	switch remark := e.remark(); {
	case edge.Kind == ByClause:
		return words.Sentences(matched(e.Node.data().Clause, goal, edge.Label, values), e.choiceLeft())
	case edge.Kind == ByCut:
		return e.cut()
	case edge.Kind == ByBranch && parent.op() != machine.OpOr && e.Node.data().Previous() != tree.None && e.Node.Unsure():
		return words.New("The else branch is for the case that no open branch solves the condition.")
	case edge.Kind == ByBranch:
		return branched(parent.op(), e.Node.data().Previous() == tree.None)
	case !remark.IsZero():
		return remark
	case parent.op() == machine.OpNot:
		return words.New("The subsidiary search has failed, so %s succeeds.", goal)
	case t.At(e.Index-1).Kind == Throw:
		return words.New("The catch/3 of node %d takes the exception, undoes the bindings made since, and calls its recovery goal.", parent.link())
	case t.caller(e.Node.id) == parent.id && !e.Node.data().Goal.Empty():
		return words.New("%s leads to %s.", goal, e.Node.atom())
	}
	return words.Sentences(succeeded(goal, values, len(parent.Subsidiaries()) > 0), e.choiceLeft())
}

// values lists the first few values that a step gave to the goal's variables.
func (e Edge) values() words.Message {
	const most = 3
	var equations []words.Term
	for _, b := range e.Unifier[:min(e.OfGoal, most)] {
		equations = append(equations, words.Term(b.Variable+" = "+b.Value))
	}
	if e.OfGoal > most {
		equations = append(equations, words.Term(words.Ellipsis))
	}
	return words.List(equations...)
}

func matched(c *machine.Clause, goal words.Term, number string, values words.Message) words.Message {
	switch bare, constrained := values.IsZero(), marseille.HasConstraints(c.Written); {
	case !c.IsFact() && bare:
		return words.New("%s matches clause %s and is replaced by its body.", goal, number)
	case !c.IsFact():
		return words.New("%s matches clause %s with %s and is replaced by its body.", goal, number, values)
	case constrained && bare:
		return words.New("%s matches clause %s and is proved, as that rule has constraints but no goal.", goal, number)
	case constrained:
		return words.New("%s matches clause %s with %s and is proved, as that rule has constraints but no goal.", goal, number, values)
	case bare:
		return words.New("%s matches clause %s and is proved, as that is a fact.", goal, number)
	}
	return words.New("%s matches clause %s with %s and is proved, as that is a fact.", goal, number, values)
}

func succeeded(goal words.Term, values words.Message, searched bool) words.Message {
	switch {
	case searched && values.IsZero():
		return words.New("The subsidiary search is over, and %s succeeds.", goal)
	case searched:
		return words.New("The subsidiary search is over, and %s succeeds with %s.", goal, values)
	case values.IsZero():
		return words.New("%s succeeds.", goal)
	}
	return words.New("%s succeeds with %s.", goal, values)
}

func branched(op machine.Op, first bool) words.Message {
	switch {
	case op == machine.OpOr && first:
		return words.New("The left branch of the disjunction comes first; a choice point keeps the right one.")
	case op == machine.OpOr:
		return words.New("The right branch of the disjunction is taken.")
	case first:
		return words.New("The condition is tried first. The arrow after it will commit to the then branch.")
	}
	return words.New("The condition has no solution, so the else branch is taken.")
}

func (e Event) choiceLeft() words.Message {
	t, n := e.Node.trace, e.Node.data()
	switch {
	case n.Choices.Node != n.Parent || !n.Choices.Alternative():
		return words.Message{}
	case n.Clause != nil:
		return words.New("A choice point keeps clause %d.", t.entry(n.Choices, e.Index).Next)
	}
	return words.New("A choice point keeps any other solutions.")
}

func (e Event) cut() words.Message {
	t, parent := e.Node.trace, e.Node.Parent()
	removed, n := words.New("no choice point"), 0
	for range t.tree.RemovedAt(e.Index) {
		n++
	}
	if n > 0 {
		removed = words.Count(n, "%d choice point", "%d choice points")
	}
	switch op, lit := parent.op(), parent.data().Atom().Literal; {
	case op == machine.OpCommit:
		return words.New("The condition has succeeded: the arrow commits to the then branch and removes %s.", removed)
	case op == machine.OpSoftCommit:
		return words.New("The condition has succeeded: the else branch is dropped, and the condition's other solutions stay.")
	case op == machine.OpLocalCut:
		return words.New("The cut acts only inside its condition or negation, and removes %s.", removed)
	case lit.Clause != nil:
		call := t.caller(parent.id)
		return words.New("The cut in clause %d of %s removes %s.", t.numberOf(call, lit.Clause), words.Term(t.node(call).Predicate()), removed)
	case t.caller(parent.id) != tree.None:
		return words.New("The cut acts only inside the goal that was called, and removes %s.", removed)
	}
	return words.New("The cut in the query removes %s.", removed)
}

// Verdict is [Node.VerdictWords] in English.
func (n Node) Verdict() string { return n.VerdictWords().String() }

// VerdictWords says what a table makes of the solution at a success leaf of its
// subsidiary tree: it is added, or known already. It says nothing of any other node.
func (n Node) VerdictWords() words.Message { return n.trace.tree.Verdicts[n.id] }

// reached tells of a success.
func (e Event) reached() words.Message {
	switch n, verdict := e.Node.data(), e.Node.VerdictWords(); {
	case n.Status != tree.Success:
		return words.Message{}
	case !verdict.IsZero():
		return verdict
	case n.Has(tree.InSub):
		return words.New("The subsidiary search has a solution.")
	case n.Has(tree.Unreached):
		return words.New("No goal is left, but the search never gets this far, so it never gives this answer.")
	case e.PastOpen():
		return words.New("No goal is left: this is a success node of the tree.")
	}
	return words.New("No goal is left: this is answer %d.", e.Answers())
}

// restrained says so when a new node's strategy is not free to choose.
func (n Node) restrained() words.Message {
	if n.ByStandardRule() {
		if n.Parent().Valid() && n.Parent().ByStandardRule() {
			return words.Message{}
		}
		return words.New("%s runs by the standard rule, because of a cut, a side effect or a meta-logical test.", n.atom())
	}
	const looked = 8
	for i, wait := range n.Waits(looked) {
		if wait != Ready {
			goals, _, _ := n.Goals(i+1, sentenceWidth)
			return words.New("%s.", wait.SaidOf(goals[i]))
		}
	}
	return words.Message{}
}

func (e Event) visited() words.Message {
	n := e.Node
	switch fresh := n.StatusAt(e.Index) == Open; {
	case n.trace.tree.Strategy.Search == tree.Deepening && !fresh:
		return words.New("Round %d goes over node %d again.", n.trace.tree.Round(e.Index), n.link())
	case !fresh:
		return words.New("The search goes back to the long call at node %d, which had to give way.", n.link())
	case n.data().Selected < 0:
		return words.New("The search moves to node %d.", n.link())
	}
	return words.New("The search moves to node %d, at depth %d, and selects %s.", n.link(), n.Depth(), n.atom())
}

func (e Event) entered() words.Message {
	switch owner, remark := e.Node.Parent(), e.remark(); {
	case !remark.IsZero():
		return remark
	case owner.op() == machine.OpNot:
		return words.New("To decide %s, a subsidiary search tries to prove the goal.", owner.atom())
	default:
		return words.New("%s runs a subsidiary search for the solutions of its goal.", words.Term(owner.Predicate()))
	}
}

func (e Event) failed() words.Message {
	t, n := e.Node.trace, e.Node
	again, definition := n.data().Last() != tree.None, t.definition(n.id)
	switch remark := e.remark(); {
	case !remark.IsZero():
		return remark
	case n.op() == machine.OpNot:
		return words.New("The subsidiary search has succeeded, so %s fails.", n.atom())
	case again && definition != nil:
		return words.New("No other clause matches %s.", n.atom())
	case again:
		return words.New("%s has no other solution.", n.atom())
	case len(definition) > 0:
		return words.New("No clause matches %s, so this branch fails.", n.atom())
	case n.op().IsCall() && !t.callee(n.id).System && t.callee(n.id).Builtin == nil:
		return words.New("%s has no clause, so this branch fails.", words.Term(n.Predicate()))
	}
	if reason := n.unequal(); !reason.IsZero() {
		return words.New("%s fails: %s.", n.atom(), reason)
	}
	return words.New("%s fails.", n.atom())
}

// unequal says why the selected atom fails, if it is an equation.
func (n Node) unequal() (reason words.Message) {
	m, p := n.trace.tree.M, n.trace.at(n.id, sentenceWidth)
	if sides, ok := term.Match(n.data().Atom().Term(), term.Equals, 2); ok {
		m.Try(func() {
			reason = words.New("the constraints would have no solution")
			if left, right, ok := m.Store.Solve(sides[0], sides[1]); !ok {
				reason = mismatchOf(replay.Clash(p, left, right)).CauseWords()
			}
		})
	}
	return reason
}

func (e Event) backtracked() words.Message {
	switch n := e.Node; {
	case !n.op().IsCall():
		return words.New("Backtrack to node %d, undoing the bindings made since, to try its second branch.", n.link())
	case n.trace.definition(n.id) != nil:
		return words.New("Backtrack to node %d, undoing the bindings made since, to try the next clause for %s.", n.link(), n.atom())
	default:
		return words.New("Backtrack to node %d, undoing the bindings made since, to try another solution of %s.", n.link(), n.atom())
	}
}

func (e Event) thrown() words.Message {
	fate := words.New("Nothing catches it.")
	if catch := e.catcher(); catch != tree.None {
		fate = words.New("It goes up to the catch/3 of node %d.", e.Node.trace.node(catch).link())
	}
	return words.Sentences(words.New("%s raises an exception: %s.", e.Node.atom(), e.Exception().Words), fate)
}

func (e Event) abandoned() words.Message {
	n := e.Node
	switch limit := n.trace.options.MaxDepth; {
	case n.Status() == Flounder && len(n.Subsidiaries()) > 0:
		return words.New("A branch of the subsidiary search floundered, so %s cannot be decided.", n.atom())
	case n.Status() == Flounder:
		return words.New("No atom can be selected, as %s waits for a value that nothing can give it now: the branch flounders.", n.atom())
	case n.Unreached() && (limit == 0 || n.Depth() < limit):
		return words.New("The search never gets this far, so %s is not run.", n.atom())
	case n.data().Has(tree.InSub):
		return words.New("The subsidiary search is too long to draw, so the goal that began it stays open.")
	case limit != 0 && n.Depth() >= limit:
		return words.New("Node %d is at the depth limit, so it stays open: it may succeed, fail or loop.", n.link())
	}
	return words.New("Any other solutions of %s are left open: there are too many, or they take too long.", n.atom())
}

func (e Event) ended() words.Message {
	t, answers := e.Node.trace, words.New("no answer")
	none, depthFirst := e.Answers() == 0, t.tree.Strategy.Search == tree.DepthFirst
	if !none {
		answers = words.Count(e.Answers(), "%d answer", "%d answers")
	}
	switch outcome := t.Outcome(); {
	case e.PastOpen() && (outcome == Raised || outcome == Halted):
		return words.New("The tree ends here, past an open node: a real run may end otherwise.")
	case e.PastOpen() && outcome == Exhausted && !none && t.At(t.Answers()[e.Answers()-1].Born()).PastOpen():
		return words.Count(e.Answers(), "The tree has %d success node. It also has an open node, so a real run may give other answers, or fewer.",
			"The tree has %d success nodes. It also has an open node, so a real run may give other answers, or fewer.")
	case outcome == Raised:
		return words.New("An uncaught exception ends the run, after %s.", answers)
	case outcome == Halted:
		return words.New("The program halts, after %s.", answers)
	case outcome == Looping && none:
		return words.New("The search never ends, and never finds an answer.")
	case outcome == Looping:
		return words.New("The search never ends, and finds nothing new after %s.", answers)
	case outcome == Unfinished:
		return words.New("The search is stopped here, after %s; more may exist.", answers)
	case outcome != Exhausted:
		limit, _ := outcome.Limit()
		return words.New("The search is stopped by %s, after %s; more may exist.", limit.Name(), answers)
	case t.tree.Partial():
		return words.New("The search ends with %s; the branches left open or floundered may hold more.", answers)
	case none && depthFirst:
		return words.New("No choice point is left and there is no answer: the query fails.")
	case none:
		return words.New("No node is left to expand and there is no answer: the query fails.")
	case depthFirst:
		return words.New("No choice point is left: the query has %s.", answers)
	}
	return words.New("No node is left to expand: the query has %s.", answers)
}
