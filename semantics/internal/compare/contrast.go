package compare

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/resolvent"
	"github.com/lucarne-lp/lucarne/semantics/internal/termination"
)

// Contrast says what one side misses that the other does, and why.
func Contrast(courses [2]*Course) (remarks []words.Message) {
	left, right := courses[0], courses[1]
	leftKeys, leftOK := answerKeys(left.Trace.Root(), left.Answers)
	rightKeys, rightOK := answerKeys(right.Trace.Root(), right.Answers)
	keys, same := [2][]string{leftKeys, rightKeys}, leftOK && rightOK
	for i, c := range courses {
		other := courses[1-i]
		if c.Trap().Valid() && other.ends() {
			remarks = append(remarks, c.starvation(other)...)
		}
		if !leftOK || !rightOK {
			continue
		}
		found := map[string]bool{}
		for _, key := range keys[i] {
			found[key] = true
		}
		missed := slices.IndexFunc(keys[1-i], func(key string) bool { return !found[key] })
		if same = same && missed < 0; missed >= 0 && c.settled() {
			remarks = append(remarks, c.loss(other, other.Answers[missed], keys[1-i][missed]))
		}
	}
	if same && len(leftKeys) > 0 && left.settled() && right.settled() {
		remarks = append(remarks, agreement(left, right, leftKeys, rightKeys))
	}
	return remarks
}

func agreement(left, right *Course, leftKeys, rightKeys []string) words.Message {
	some, all := words.New("Both find the same answers."), words.New("Both find the same answers, and these are all there are.")
	switch {
	case left.Outcome == termination.Loops || right.Outcome == termination.Loops:
		// An endless search may repeat its answers beyond the record.
	case len(leftKeys) != len(rightKeys):
		some = words.New("Both find the same answers, though not the same number of times.")
		all = words.New("Both find the same answers, though not the same number of times, and these are all there are.")
	case !slices.Equal(leftKeys, rightKeys):
		some = words.New("Both find the same answers, in a different order.")
		all = words.New("Both find the same answers, in a different order, and these are all there are.")
	}
	if left.Complete && right.Complete || left.Program == right.Program && (left.Complete || right.Complete) {
		return all
	}
	return some
}

// loss says why c never finds an answer of the other side.
func (c *Course) loss(other *Course, answer engine.Node, key string) words.Message {
	what := words.New("the success that %s finds at step %d", other.Name, answer.Number())
	if short := answer.ShortAnswer(resolvent.Width); len(short.Bindings) > 0 {
		what = words.New("the answer %s that %s finds at step %d", words.Term(short.String()), other.Name, answer.Number())
	}
	switch {
	case c.Trap().Valid() && c.passesOver(key):
		return words.New("For %s, %s hides %s: it lies to the right of that branch.", c.Name, c.infiniteBranch(), what)
	case c.Trap().Valid():
		return words.New("As %s never leaves %s, it never reaches %s.", c.Name, c.infiniteBranch(), what)
	case c.Outcome == termination.Loops:
		return words.New("The search of %s goes on for ever without %s.", c.Name, what)
	case !c.ends():
		return words.New("The search of %s is stopped without %s.", c.Name, what)
	}
	return words.New("The search of %s ends without %s.", c.Name, what)
}

func (c *Course) infiniteBranch() words.Message {
	return words.New("the infinite branch through %s at node %d", resolvent.Atom(c.Trap()), words.Node(c.Trap().Number()))
}

// passesOver reports whether an answer was seen to the right of the trap, where
// no cut might remove it.
func (c *Course) passesOver(key string) bool {
	var hidden []engine.Node
	for i := c.Last + 1; i < c.Trace.Len(); i++ {
		if e := c.Trace.At(i); resolvent.IsHiddenAnswer(e) {
			hidden = append(hidden, e.Node)
		}
	}
	keys, _ := answerKeys(c.Trace.Root(), hidden)
	return slices.Contains(keys, key)
}

// starvation names the atoms that wait for ever on the branch where c is
// caught, while the other side ends. It returns one sentence or none.
func (c *Course) starvation(other *Course) []words.Message {
	atoms := words.All[words.Term](c.starved())
	if len(atoms) == 0 {
		return nil
	}
	const named, failuresRead = 3, 1000
	some := words.Or(atoms[:min(named, len(atoms))]...)
	for i, failures := 0, 0; i <= other.Last && failures < failuresRead; i++ {
		e := other.Trace.At(i)
		if e.Kind != engine.Fail || e.Node.Status() != engine.Failure {
			continue
		}
		if failures++; slices.Contains(atoms, resolvent.Atom(e.Node)) {
			return []words.Message{words.New("On %s, %s never selects %s; %s selects %s at node %d, and that branch fails.",
				c.infiniteBranch(), c.Name, some, other.Name, resolvent.Atom(e.Node), words.Node(e.Node.Number()))}
		}
	}
	return []words.Message{words.New("On %s, %s never selects %s.", c.infiniteBranch(), c.Name, some)}
}

// starved returns the atoms that one turn of the loop leaves untouched at the
// far end of the resolvent. Every later turn then does the same.
func (c *Course) starved() []string {
	const longest = 64 // goals in a resolvent that is looked at
	rightmost := c.strategy().Select == engine.Rightmost
	if c.strategy().Select == engine.Fair || c.strategy().Select == engine.Random {
		return nil
	}
	witness, _ := c.Trap().Loop()
	var met []string // to say of a twin of one of these that it is never selected would mislead
	waiting := func(goals []string) []string {
		return slices.DeleteFunc(goals, func(goal string) bool { return slices.Contains(met, goal) })
	}
	for n, untouched := c.Trap(), longest; ; n = n.Parent() {
		goals, selected, more := n.Goals(longest, resolvent.Width)
		if more || selected < 0 {
			return nil
		}
		if met = append(met, goals[selected]); rightmost {
			untouched = min(untouched, selected)
			goals = goals[:untouched]
		} else {
			untouched = min(untouched, len(goals)-1-selected)
			goals = goals[len(goals)-untouched:]
		}
		if n == witness.Ancestor && len(goals) == 0 && !rightmost && witness.Repeat == string(resolvent.Atom(c.Trap())) {
			goals, _, _ = c.Trap().Goals(longest, resolvent.Width)
			return waiting(goals[1:]) // they follow a call that has no solution
		}
		if n == witness.Ancestor {
			return waiting(goals)
		}
		if n.Subsidiary() {
			return nil
		}
	}
}
