package tracer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/tui/internal/outline"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// A form is the step pane's text: values after their labels.
type form struct {
	t     *tracer
	width int
	lines []string
}

func (f *form) add(label, value string) {
	if value != "" {
		f.lines = append(f.lines, pane.Hang(theme.Dim.Render(fmt.Sprintf(" %-8s ", label)), f.t.theme.Brief(value), f.width)...)
	}
}

// stepContent details the current event.
func (t *tracer) stepContent(width int) textview.Content {
	e, f := t.run.event, form{t: t, width: width}
	switch e.Kind {
	case engine.Resolve:
		f.resolution(e.Node)
	case engine.Loop:
		f.witness(e.Node)
	case engine.Throw:
		f.exception(e.Exception())
	case engine.End:
		if t.run.trace.Outcome() == engine.Raised {
			f.exception(t.run.trace.Exception())
		}
		f.add("limit", t.run.trace.Explain())
		f.totals(t.run.trace)
	default:
		f.add("goal", selectedAtom(e.Node))
	}
	mismatches, total := e.Mismatches(mostMismatches)
	label := "no match"
	for _, m := range mismatches {
		f.add(label, fmt.Sprintf("clause %d: %s", m.Clause.Number, m.Reason))
		label = ""
	}
	if total > len(mismatches) {
		f.add(label, fmt.Sprintf("and %d more", total-len(mismatches)))
	}
	if e.Kind == engine.Resolve {
		f.add("to prove", t.goals(e.Node))
	}
	if e.Kind != engine.End {
		f.restraint(e.Node)
	}
	return textview.Lines(f.lines)
}

// goals gives the first goals of a resolvent.
func (t *tracer) goals(n engine.Node) string {
	goals, _, more := n.Goals(searchGoals, longestTerm)
	if more {
		goals = append(goals, t.theme.Ellipsis)
	}
	return strings.Join(goals, ", ")
}

func (f *form) resolution(n engine.Node) {
	edge := n.Edge(longestTerm)
	f.add("goal", edge.Goal)
	if c, ok := n.Clause(); ok {
		f.add("rule", c.GrammarRule())
	}
	f.add("clause "+edge.Label, edge.Renamed)
	f.add("unifier", outline.Unifier(edge))
	if o := f.t.config.Options; o.Input == nil && o.InputText == "" && edge.Kind != engine.ByClause && slices.Contains(readers, n.Parent().Predicate()) {
		f.add("input", "is empty here: give the program a file to read with --input")
	}
}

// readers are the built-ins that a student expects to wait for the keyboard.
var readers = []string{"read/1", "read_term/2", "get_char/1", "get_code/1", "get/1", "get0/1", "peek_char/1"}

// totals sums up a run that has ended.
func (f *form) totals(trace *engine.Trace) {
	counts, depth := trace.Counts()
	f.add("steps", fmt.Sprintf("%d, to depth %d", trace.Steps(), depth))
	var nodes []string
	for _, status := range []engine.Status{engine.Success, engine.Failure, engine.Pruned, engine.Flounder, engine.Error, engine.Open} {
		if counts[status] > 0 {
			nodes = append(nodes, fmt.Sprintf("%s %d", status, counts[status]))
		}
	}
	f.add("nodes", strings.Join(nodes, ", "))
}

func (f *form) exception(x *engine.Exception) {
	if x == nil {
		return
	}
	f.add("goal", x.Goal)
	f.add("raised", x.Term)
	f.add("because", x.Message)
	if x.Position.Line > 0 {
		f.add("at", x.Position.String())
	}
}

// witness shows why the branch through a node is infinite.
func (f *form) witness(n engine.Node) {
	w, _ := n.Loop()
	f.add("goal", w.Repeat)
	likeness := "like"
	if w.Variant {
		likeness = "repeats"
	}
	f.add(likeness, fmt.Sprintf("%s at node %d", w.Earlier, w.Ancestor.Number()))
	var clauses []string
	for _, c := range w.Clauses {
		clauses = append(clauses, fmt.Sprintf("clause %d of %s", c.Number, c.Predicate))
	}
	f.add("through", strings.Join(clauses, ", "))
}

// restraint shows where the strategy is not free to select an atom of a node.
func (f *form) restraint(n engine.Node) {
	if n.ByStandardRule() {
		f.add("impure", selectedAtom(n)+" runs by the standard rule")
		return
	}
	goals, _, _ := n.Goals(searchGoals, longestTerm)
	for i, wait := range n.Waits(len(goals)) {
		if wait != engine.Ready {
			f.add("waiting", goals[i]+" "+string(wait))
		}
	}
}
