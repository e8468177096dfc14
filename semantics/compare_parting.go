package semantics

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
)

// A Parting is the first step that two sides do not make alike.
type Parting struct {
	Step   int
	Events [2]int // for each side, the event of that step, or of what it does instead
	Reason string // one sentence
}

// quotedWidth is the width of a term in a sentence of a comparison.
const quotedWidth = 60

// A stride is the next step of a side. With neither node, the side has stopped.
type stride struct {
	*Course
	event int
	from  engine.Node
	to    engine.Node // none if from is proved to loop: the step is not recorded
}

// next returns the stride after s.
func (s stride) next() stride {
	for i := s.event + 1; i <= s.Last; i++ {
		switch e := s.Trace.At(i); e.Kind {
		case engine.Resolve, engine.Enter:
			return stride{s.Course, i, e.Node.Parent(), e.Node}
		case engine.Loop:
			return stride{Course: s.Course, event: i, from: e.Node}
		}
	}
	return stride{Course: s.Course, event: s.Last}
}

// cutShort reports whether the record ends before the side does.
func (s stride) cutShort() bool {
	return !s.from.Valid() && !s.stops()
}

// A lockstep walks two searches while they are alike.
type lockstep struct {
	twin  map[engine.Node]engine.Node // each node so far, to the same one on the other side
	rules map[engine.Clause]ruleShape // nil when the program is the same
}

func findParting(ctx context.Context, left, right *Course) *Parting {
	l := lockstep{twin: map[engine.Node]engine.Node{}}
	if left.Program != right.Program {
		l.rules = ruleShapes(left.Program, right.Program)
	}
	a, b := stride{Course: left, to: left.Trace.Root()}, stride{Course: right, to: right.Trace.Root()}
	for step := 1; a.to.Valid() && b.to.Valid() && ctx.Err() == nil; {
		l.twin[a.to], l.twin[b.to] = b.to, a.to
		step = max(step, a.to.Number()+1)
		if a, b = a.next(), b.next(); a.cutShort() || b.cutShort() {
			break
		}
		if reason := l.difference(a, b); reason != "" {
			return &Parting{step, [2]int{a.event, b.event}, fmt.Sprintf("They part at step %d: %s.", step, reason)}
		}
	}
	return nil
}

// eventsInLoop is how far two searches are compared past a proved loop.
const eventsInLoop = 2000

// partingInLoop runs each side that loops again, and goes round its loop. A parting there
// is placed at the event of the proof, where the side's own record ends.
func partingInLoop(ctx context.Context, query string, courses [2]Course) *Parting {
	longer := courses
	for i, c := range courses {
		if len(c.Trace.At(c.Last).Loops()) == 0 {
			continue
		}
		t, err := c.Program.Trace(query, engine.TraceOptions{Strategy: c.Strategy})
		o := c.Program.Options()
		if err != nil || (o.AllowFiles || o.Input != nil) && !newLab(ctx, c.Program, query, c.Strategy, 0).prunesNothing {
			return nil // it might read or write again
		}
		for more := true; more && t.Len() < c.Last+eventsInLoop; {
			more = t.Grow(ctx)
		}
		longer[i].Trace, longer[i].Last = t, t.Len()-1
	}
	if longer[0].Trace == courses[0].Trace && longer[1].Trace == courses[1].Trace {
		return nil
	}
	parting := findParting(ctx, &longer[0], &longer[1])
	for i := 0; parting != nil && i < len(courses); i++ {
		parting.Events[i] = min(parting.Events[i], courses[i].Last)
	}
	return parting
}

// difference says how two strides differ, or returns "".
func (l lockstep) difference(a, b stride) string {
	if a.from.Valid() {
		if reason := selectionDifference(a, a.from, b, l.twin[a.from]); reason != "" {
			return reason
		}
	}
	if l.twin[a.from] == b.from && (a.from.Valid() || a.Ending == b.Ending) {
		return l.clauseDifference(a, b)
	}
	if b.from.Valid() {
		if reason := selectionDifference(a, l.twin[b.from], b, b.from); reason != "" {
			return reason
		}
	}
	searches := searchName(a.Strategy) != searchName(b.Strategy) && a.from.Valid() && b.from.Valid()
	return a.action(searches) + ", while " + b.action(searches)
}

// action says what the side does, with the name of its search if that matters.
func (s stride) action(withSearch bool) string {
	name := s.Name
	if withSearch {
		name += ", searching " + searchName(s.Strategy) + ","
	}
	switch {
	case !s.from.Valid() && s.Trace.Outcome() == engine.Halted:
		return name + " halts"
	case !s.from.Valid() && s.Ending == Aborted:
		return name + " raises an error"
	case !s.from.Valid() && s.Verdict == Flounder:
		return name + " is left with goals that all wait"
	case !s.from.Valid():
		return name + " has nothing left to try"
	case s.to.Valid():
		if c, ok := s.to.Clause(); ok {
			return fmt.Sprintf("%s applies %s to %s at node %d", name, clauseQuote(c), selectedAtom(s.from), s.from.Number())
		}
	}
	return fmt.Sprintf("%s goes on with %s at node %d", name, selectedAtom(s.from), s.from.Number())
}

func searchName(s engine.Strategy) string {
	switch s.Search {
	case engine.BreadthFirst:
		return "breadth-first"
	case engine.Deepening:
		return "by iterative deepening"
	default:
		return "depth-first"
	}
}

// selectionDifference compares what the sides select in one resolvent.
func selectionDifference(a stride, atA engine.Node, b stride, atB engine.Node) string {
	i, j := selectedIndex(atA), selectedIndex(atB)
	if i == j {
		return ""
	}
	return fmt.Sprintf("at node %d, %s %s, while %s %s", atA.Number(), a.Name, selectionMade(atA, j), b.Name, selectionMade(atB, i))
}

// selectionMade says what is selected at n, and why the atom at index rival is
// not, if it may not be.
func selectionMade(n engine.Node, rival int) string {
	text := "can select nothing"
	if selectedIndex(n) >= 0 {
		text = "selects " + selectedAtom(n)
	}
	if n.Status() == engine.Failure {
		text += " and fails"
	}
	if waits := n.Waits(rival + 1); rival >= 0 && rival < len(waits) && waits[rival] != engine.Ready {
		goals, _, _ := n.Goals(rival+1, quotedWidth)
		text += fmt.Sprintf(" (%s %s)", goals[rival], waits[rival])
	}
	return text
}

func selectedIndex(n engine.Node) int {
	if n.Status() == engine.Flounder {
		return -1
	}
	_, selected, _ := n.Goals(1, 1)
	return selected
}

func selectedAtom(n engine.Node) string {
	i := max(0, selectedIndex(n))
	if goals, _, _ := n.Goals(i+1, quotedWidth); i < len(goals) {
		return goals[i]
	}
	return "the empty resolvent"
}

// clauseDifference compares two steps from the same atom.
func (l lockstep) clauseDifference(a, b stride) string {
	if l.rules == nil || !a.to.Valid() || !b.to.Valid() {
		return ""
	}
	c, byClause := a.to.Clause()
	d, alsoByClause := b.to.Clause()
	r, s := l.shape(c), l.shape(d)
	switch {
	case byClause != alsoByClause:
		return a.action(false) + ", while " + b.action(false)
	case r.whole == s.whole:
		return ""
	}
	cause := ""
	switch {
	case l.holds(a.Program, s) && l.holds(b.Program, r):
		cause = "the order of the clauses differs; "
	case r.withoutCuts == s.withoutCuts:
		cause = "a cut differs; "
	case r.unordered == s.unordered:
		cause = "the order of the goals differs; "
	}
	return fmt.Sprintf("%s%s, while %s applies %s", cause, a.action(false), b.Name, clauseQuote(d))
}

// shape knows a clause that was asserted during the run only by its text.
func (l lockstep) shape(c engine.Clause) ruleShape {
	if shape, ok := l.rules[c]; ok {
		return shape
	}
	return ruleShape{c.Text, c.Text, c.Text}
}

func (l lockstep) holds(p *engine.Program, r ruleShape) bool {
	return slices.ContainsFunc(p.Clauses(), func(c engine.Clause) bool { return l.shape(c).whole == r.whole })
}

// clauseQuote gives a clause on one line, between backquotes.
func clauseQuote(c engine.Clause) string {
	text := []rune(strings.TrimSuffix(strings.Join(strings.Fields(c.Text), " "), "."))
	if len(text) > 2*quotedWidth {
		text = append(text[:2*quotedWidth], '…')
	}
	return "`" + string(text) + "`"
}
