package semantics

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
)

// contrast says what one side misses that the other does, and why.
func contrast(left, right *Course) (remarks []string) {
	courses := [2]*Course{left, right}
	leftKeys, leftOK := answerKeys(left.Trace.Root(), left.Answers)
	rightKeys, rightOK := answerKeys(right.Trace.Root(), right.Answers)
	keys, same := [2][]string{leftKeys, rightKeys}, leftOK && rightOK
	for i, c := range courses {
		other := courses[1-i]
		if c.trap.Valid() && other.Ending == Ended {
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

// settled reports whether c is known to find no other answer.
func (c *Course) settled() bool { return c.Ending != More && c.Ending != Unsettled }

func agreement(left, right *Course, leftKeys, rightKeys []string) string {
	text := "Both find the same answers"
	switch {
	case left.Ending == Endless || right.Ending == Endless:
		// An endless search may repeat its answers beyond the record.
	case len(leftKeys) != len(rightKeys):
		text += ", though not the same number of times"
	case !slices.Equal(leftKeys, rightKeys):
		text += ", in a different order"
	}
	if left.Complete && right.Complete || left.Program == right.Program && (left.Complete || right.Complete) {
		text += ", and these are all there are"
	}
	return text + "."
}

// loss says why c never finds an answer of the other side.
func (c *Course) loss(other *Course, answer engine.Node, key string) string {
	what := "the answer " + shortAnswer(answer)
	if len(answer.Answer().Bindings) == 0 {
		what = "the success"
	}
	what += fmt.Sprintf(" that %s finds at step %d", other.Name, answer.Number())
	switch {
	case c.trap.Valid() && c.passesOver(key):
		return fmt.Sprintf("For %s, %s hides %s: it lies to the right of that branch.", c.Name, c.infiniteBranch(), what)
	case c.trap.Valid():
		return fmt.Sprintf("As %s never leaves %s, it never reaches %s.", c.Name, c.infiniteBranch(), what)
	case c.Ending == Endless:
		return fmt.Sprintf("The search of %s goes on for ever without %s.", c.Name, what)
	case c.Ending == Aborted:
		return fmt.Sprintf("The search of %s is stopped without %s.", c.Name, what)
	}
	return fmt.Sprintf("The search of %s ends without %s.", c.Name, what)
}

func shortAnswer(n engine.Node) string {
	text := []rune(n.Answer().String())
	if len(text) > 2*quotedWidth {
		return string(text[:2*quotedWidth]) + "…"
	}
	return string(text)
}

func (c *Course) infiniteBranch() string {
	return fmt.Sprintf("the infinite branch through %s at node %d", selectedAtom(c.trap), c.trap.Number())
}

// passesOver reports whether an answer was seen to the right of the trap, where
// no cut might remove it.
func (c *Course) passesOver(key string) bool {
	var hidden []engine.Node
	for i := c.Last + 1; i < c.Trace.Len(); i++ {
		e := c.Trace.At(i)
		if n := e.Node; e.Kind == engine.Resolve && n.Status() == engine.Success && !n.Unsure() && inMainTree(n) {
			hidden = append(hidden, n)
		}
	}
	keys, _ := answerKeys(c.Trace.Root(), hidden)
	return slices.Contains(keys, key)
}

func inMainTree(n engine.Node) bool {
	for n.Valid() && !n.Subsidiary() {
		n = n.Parent()
	}
	return !n.Valid()
}

// starvation names the atoms that wait for ever on the branch where c is
// caught, while the other side ends. It returns one sentence or none.
func (c *Course) starvation(other *Course) []string {
	atoms := c.starved()
	if len(atoms) == 0 {
		return nil
	}
	const named = 3
	text := fmt.Sprintf("On %s, %s never selects %s", c.infiniteBranch(), c.Name, strings.Join(atoms[:min(named, len(atoms))], " or "))
	for i := 0; i <= other.Last; i++ {
		e := other.Trace.At(i)
		if e.Kind == engine.Fail && e.Node.Status() == engine.Failure && slices.Contains(atoms, selectedAtom(e.Node)) {
			text += fmt.Sprintf("; %s selects %s at node %d, and that branch fails", other.Name, selectedAtom(e.Node), e.Node.Number())
			break
		}
	}
	return []string{text + "."}
}

// starved returns the atoms that one turn of the loop leaves untouched at the
// far end of the resolvent. Every later turn then does the same.
func (c *Course) starved() []string {
	const longest = 64 // goals in a resolvent that is looked at
	rightmost := c.Strategy.Select == engine.Rightmost
	if c.Strategy.Select == engine.Fair || c.Strategy.Select == engine.Random {
		return nil
	}
	witness, _ := c.trap.Loop()
	for n, untouched := c.trap, longest; ; n = n.Parent() {
		goals, selected, more := n.Goals(longest, quotedWidth)
		if more || selected < 0 {
			return nil
		}
		if rightmost {
			untouched = min(untouched, selected)
			goals = goals[:untouched]
		} else {
			untouched = min(untouched, len(goals)-1-selected)
			goals = goals[len(goals)-untouched:]
		}
		if n == witness.Ancestor && len(goals) == 0 && !rightmost && witness.Repeat == selectedAtom(c.trap) {
			goals, _, _ = c.trap.Goals(longest, quotedWidth)
			return goals[1:] // they follow a call that has no solution
		}
		if n == witness.Ancestor {
			return goals
		}
		if n.Subsidiary() {
			return nil
		}
	}
}
