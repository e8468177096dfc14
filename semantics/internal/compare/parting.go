package compare

import (
	"context"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/resolvent"
	"github.com/lucarne-lp/lucarne/semantics/internal/termination"
)

// A Parting is the first step that two sides do not make alike.
type Parting struct {
	Step   int
	Events [2]int
	Nodes  [2]engine.Node // that Words names
	Words  words.Message
}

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

// FindParting returns nil if the sides make the same steps as far as they could be compared.
// The second result says whether that is from start to end.
func FindParting(ctx context.Context, query string, courses [2]*Course) (p *Parting, whole bool) {
	if p, whole = walk(ctx, courses[0], courses[1]); p == nil && !whole {
		p = partingInLoop(ctx, query, courses)
	}
	return p, whole
}

// workPerStride is what it costs to compare two steps.
const workPerStride = 100

func walk(ctx context.Context, left, right *Course) (p *Parting, whole bool) {
	l, meter := lockstep{twin: map[engine.Node]engine.Node{}}, budget.Of(ctx)
	if left.Program != right.Program {
		l.rules = ruleShapes(left.Program, right.Program)
	}
	a, b := stride{Course: left, to: left.Trace.Root()}, stride{Course: right, to: right.Trace.Root()}
	for step := 1; a.to.Valid() && b.to.Valid(); {
		l.twin[a.to], l.twin[b.to] = b.to, a.to
		step = max(step, a.to.Number()+1)
		if a, b = a.next(), b.next(); a.cutShort() || b.cutShort() || meter.Spend(workPerStride) != nil {
			return nil, false
		}
		if how, nodes := l.difference(a, b); !how.IsZero() {
			return &Parting{step, [2]int{a.event, b.event}, nodes, words.New("They part at step %d: %s.", step, how)}, false
		}
	}
	return nil, left.stops() && right.stops()
}

// eventsInLoop is how far two searches are compared past a proved loop.
const eventsInLoop = 2000

// partingInLoop runs each side that loops again, and goes round its loop. A parting there
// is placed at the event of the proof, where the side's own record ends.
func partingInLoop(ctx context.Context, query string, courses [2]*Course) *Parting {
	longer := courses
	for i, c := range courses {
		if _, repeats := c.Witness(); !repeats {
			continue
		}
		t, err := c.Program.Trace(query, engine.TraceOptions{Strategy: c.strategy()})
		o := c.Program.Options()
		if err != nil || (o.AllowFiles || o.Input != nil) && !termination.NewTrials(c.Program, t, 0).PrunesNothing {
			return nil // it might read or write again
		}
		for more := true; more && t.Len() < c.Last+eventsInLoop; {
			more = t.Grow(ctx)
		}
		longer[i] = new(*c)
		longer[i].Trace, longer[i].Last = t, t.Len()-1
	}
	if longer == courses {
		return nil
	}
	p, _ := walk(ctx, longer[0], longer[1])
	for i := 0; p != nil && i < len(courses); i++ {
		p.Events[i] = min(p.Events[i], courses[i].Last)
		p.Nodes[i] = courses[i].own(p.Nodes[i])
	}
	return p
}

// own finds in the record of c a node of a longer run. Up to the first proof of a loop, the two have the same events.
func (c *Course) own(n engine.Node) engine.Node {
	if !n.Valid() || n.Trace() == c.Trace {
		return n
	}
	if n.Born() > c.Trace.At(c.Last).Loops()[0].Index {
		return engine.Node{}
	}
	return c.Trace.At(n.Born()).Node
}

// difference says how two strides differ, if they do, and gives the nodes that it names.
func (l lockstep) difference(a, b stride) (words.Message, [2]engine.Node) {
	selections := func(atA, atB engine.Node) (words.Message, [2]engine.Node) {
		return words.New("at node %d, %s, while %s", words.Node(atA.Number()), a.selection(atA, atB), b.selection(atB, atA)), [2]engine.Node{atA, atB}
	}
	selectsOtherwise := func(n engine.Node) bool { return n.Valid() && n.Selected() != l.twin[n].Selected() }
	from := [2]engine.Node{a.from, b.from}
	switch {
	case selectsOtherwise(a.from):
		return selections(a.from, l.twin[a.from])
	case l.twin[a.from] == b.from && (a.from.Valid() || a.Outcome == b.Outcome):
		return l.stepDifference(a, b), from
	case selectsOtherwise(b.from):
		return selections(l.twin[b.from], b.from)
	case a.from.Valid() && b.from.Valid() && a.searching(words.Message{}) != b.searching(words.Message{}):
		return words.New("%s, while %s", a.action(a.searching(a.Name)), b.action(b.searching(b.Name))), from
	}
	return words.New("%s, while %s", a.action(a.Name), b.action(b.Name)), from
}

// action says what the side does.
func (s stride) action(name words.Message) words.Message {
	switch {
	case s.to.Valid():
		if c, ok := s.to.Clause(); ok {
			return words.New("%s applies %s to %s at node %d", name, oneLine(c), resolvent.Atom(s.from), words.Node(s.from.Number()))
		}
	case s.from.Valid():
	case s.Outcome == termination.Halted:
		return words.New("%s halts", name)
	case s.Outcome == termination.Raised:
		return words.New("%s raises an error", name)
	case s.Outcome == termination.Floundered:
		return words.New("%s is left with goals that all wait", name)
	default:
		return words.New("%s has nothing left to try", name)
	}
	return words.New("%s goes on with %s at node %d", name, resolvent.Atom(s.from), words.Node(s.from.Number()))
}

// searching adds its search to the name of a side.
func (s stride) searching(name words.Message) words.Message {
	switch s.strategy().Search {
	case engine.BreadthFirst:
		return words.New("%s, searching breadth-first,", name)
	case engine.Deepening:
		return words.New("%s, searching by iterative deepening,", name)
	default:
		return words.New("%s, searching depth-first,", name)
	}
}

// selection says what the side selects at n, and why not what the other side does
// at its twin, if it may not.
func (s stride) selection(n, twin engine.Node) words.Message {
	atom := words.Verbatim(resolvent.Atom(n))
	if resolvent.Atom(n) == resolvent.Atom(twin) {
		atom = words.New("%s as goal %d", atom, n.Selected()+1)
	}
	made := words.New("%s selects %s", s.Name, atom)
	if n.Selected() < 0 {
		made = words.New("%s can select nothing", s.Name)
	} else if n.Status() == engine.Failure {
		made = words.New("%s selects %s and fails", s.Name, atom)
	}
	rival := twin.Selected()
	if waits := n.Waits(rival + 1); rival >= 0 && rival < len(waits) && waits[rival] != engine.Ready {
		goals, _, _ := n.Goals(rival+1, resolvent.Width)
		return words.New("%s (%s)", made, waits[rival].SaidOf(goals[rival]))
	}
	return made
}

// stepDifference compares two steps from the same atom.
func (l lockstep) stepDifference(a, b stride) words.Message {
	if l.rules == nil || !a.to.Valid() || !b.to.Valid() {
		return words.Message{}
	}
	c, byClause := a.to.Clause()
	d, alsoByClause := b.to.Clause()
	r, s := l.shape(c), l.shape(d)
	switch {
	case byClause != alsoByClause:
		return words.New("%s, while %s", a.action(a.Name), b.action(b.Name))
	case r.whole == s.whole:
		return answerDifference(a, b)
	}
	both := words.New("%s, while %s applies %s", a.action(a.Name), b.Name, oneLine(d))
	switch {
	case l.holds(a.Program, s) && l.holds(b.Program, r):
		return words.New("the order of the clauses differs; %s", both)
	case r.withoutCuts == s.withoutCuts:
		return words.New("a cut differs; %s", both)
	case r.unordered == s.unordered:
		return words.New("the order of the goals differs; %s", both)
	}
	return both
}

// answerDifference catches the versions that differ only inside a library call, whose steps are not recorded.
func answerDifference(a, b stride) words.Message {
	if a.to.Status() != engine.Success || b.to.Status() != engine.Success || !resolvent.InMainTree(a.to) {
		return words.Message{}
	}
	left, leftOK := answerKeys(a.Trace.Root(), []engine.Node{a.to})
	right, rightOK := answerKeys(b.Trace.Root(), []engine.Node{b.to})
	if !leftOK || !rightOK || left[0] == right[0] {
		return words.Message{}
	}
	return words.New("after the same calls, %s finds %s, while %s finds %s",
		a.Name, words.Term(a.to.ShortAnswer(resolvent.Width).String()), b.Name, words.Term(b.to.ShortAnswer(resolvent.Width).String()))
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

// oneLine gives a clause as a sentence can hold it.
func oneLine(c engine.Clause) words.Code {
	text := []rune(strings.TrimSuffix(strings.Join(strings.Fields(c.Text), " "), "."))
	if len(text) > 2*resolvent.Width {
		text = append(text[:2*resolvent.Width], '…')
	}
	return words.Code(text)
}
