package sld

import (
	"cmp"
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/notation"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/record"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// What a picture shows of one node.
const (
	maxGoals     = 12
	maxBindings  = 10
	goalWidth    = 76
	bindingWidth = 40
	answerWidth  = 200
)

// signs are what courses and terminals write differently.
type signs struct {
	notation.Style
	printer words.Printer
	numbers *notation.Numbering
}

var statuses = map[engine.Status]struct {
	kind picture.Kind
	sign words.Sign
	name words.Message
}{
	engine.Inner:    {picture.Inner, "", words.New("inner")},
	engine.Success:  {picture.Success, words.SuccessMark, words.New("success")},
	engine.Failure:  {picture.Failure, words.FailureMark, words.New("failure")},
	engine.Pruned:   {picture.Pruned, words.PrunedMark, words.New("pruned")},
	engine.Open:     {picture.Open, words.Ellipsis, words.New("open")},
	engine.Error:    {picture.Error, words.ErrorMark, words.New("error")},
	engine.Flounder: {picture.Flounder, words.FlounderMark, words.New("flounder")},
}

func (v View) signs() signs {
	s := signs{v.Style, v.Words, v.Style.Numbering(v.Trace.Program())}
	s.printer.Binds = cmp.Or(s.printer.Binds, notation.Binds(v.Trace.Program().Options().Dialect))
	s.VisitNumbers = s.VisitNumbers && !s.Blank
	return s
}

func (s signs) term(text string) string { return s.printer.Term(words.Term(text)) }

// marked puts a sign before a label.
func (s signs) marked(sign words.Sign, label words.Message) string {
	return s.printer.Sign(sign) + " " + s.printer.Text(label)
}

// mark gives the words that a status is noted with, if any.
func (s signs) mark(status engine.Status) string {
	switch {
	case status == engine.Inner, status == engine.Success && (s.SuccessMark == "□" || s.SuccessMark == "[]"):
		return ""
	case status == engine.Success && s.SuccessMark != "":
		return s.SuccessMark
	case status == engine.Failure && s.FailureMark != "":
		return s.FailureMark
	}
	return s.marked(statuses[status].sign, statuses[status].name)
}

func (s signs) infinite() string { return s.marked(words.Infinity, words.New("infinite")) }

func (s signs) omitted(what words.Message) *picture.Node {
	return &picture.Node{Kind: picture.Omitted, Label: picture.Words(s.marked(words.Ellipsis, what))}
}

// gap says how much a gap holds.
func (s signs) gap(e entry) *picture.Node {
	g := e.gap
	what, beside := nodes(g.Nodes), g.Nodes-g.Steps
	switch steps := words.Count(g.Steps, "%d step", "%d steps"); {
	case g.Steps > 0 && beside > 0 && g.Answers > 0:
		what = words.New("%s, and %s off the path with %s", steps, nodes(beside), answers(g.Answers))
	case g.Steps > 0 && beside > 0:
		what = words.New("%s, and %s off the path", steps, nodes(beside))
	case g.Steps > 0:
		what = steps
	case g.Answers > 0:
		what = words.New("%s with %s", what, answers(g.Answers))
	case g.Failed:
		what = words.Count(g.Nodes, "%d failed node", "%d failed nodes")
	case e.status == engine.Pruned:
		what = words.Count(g.Nodes, "%d pruned node", "%d pruned nodes")
	case e.status == engine.Open:
		what = words.Count(g.Nodes, "%d open node", "%d open nodes")
	}
	n := s.omitted(what)
	if n.Grey = e.node.Unreached(); n.Grey {
		s.remark(n, words.New("never reached"))
	}
	return n
}

// face draws a node with its status and its answer.
func (s signs) face(e entry) *picture.Node {
	n := &picture.Node{Kind: statuses[e.status].kind, Grey: e.node.Unsure() || e.node.Unreached() || e.node.Supposed()}
	if e.node.Elided() || e.vague {
		n.Label = picture.Words(s.marked(words.Ellipsis, words.New("any further alternatives")))
	} else {
		n.Label = s.resolvent(e)
		n.Constraints = s.braced(append(s.domains(e.node), e.node.ConstraintsBesideDomains(false, goalWidth)...))
		edge := e.node.Edge(bindingWidth)
		if c, ok := e.node.Clause(); ok && edge.Kind == engine.ByClause && !e.hidden && (s.ProgramNumbers || s.Listing) {
			edge.Label = s.numbers.Of(c)
		}
		n.Edge = s.edge(edge)
	}
	if e.infinite {
		n.Kind, n.Note = picture.Infinite, picture.Text{{Text: s.infinite(), Bold: true}}
	} else if mark := s.mark(e.status); mark != "" {
		n.Note = picture.Text{{Text: mark, Bold: true}}
	}
	if e.status == engine.Success && !e.inside {
		a := e.node.ShortAnswer(answerWidth)
		if slices.Equal(a.Constraints, e.node.Constraints(answerWidth)) {
			n.Constraints = nil // The answer says them.
		}
		answer := s.answer(a)
		if len(n.Note) > 0 && len(answer) > 0 {
			n.Note = append(n.Note, picture.Span{Text: s.separator(n.Note.String())})
		}
		n.Note = append(n.Note, answer...)
	}
	return n
}

func (s signs) node(e entry) *picture.Node {
	if e.isGap() {
		return s.gap(e)
	}
	if e.lost() {
		return s.lost(e)
	}
	n := s.face(e)
	if verdict := e.node.VerdictWords(); !verdict.IsZero() {
		s.remark(n, verdict)
	}
	s.restraint(n, e)
	switch {
	case e.node.Unreached():
		s.remark(n, words.New("never reached"))
	case e.status == engine.Pruned:
	case e.node.Unsure():
		s.remark(n, words.New("may be pruned"))
	case e.node.Supposed() && e.status != engine.Inner:
		s.remark(n, words.New("unless an open branch has a side effect"))
	}
	return n
}

// domains gives those of the variables that have a choice, if they are wanted.
func (s signs) domains(n engine.Node) (items []string) {
	if !s.Domains {
		return nil
	}
	for _, g := range n.Domains() {
		for _, d := range g.Domains {
			if lo, hi, ok := d.Values.Ends(); !d.Given && (!ok || lo < hi) {
				items = append(items, cmp.Or(d.Alias, d.Name)+" in "+d.Values.String())
			}
		}
	}
	return items
}

// separator goes between a mark and an answer: a colon suits a word, but not a sign.
func (s signs) separator(mark string) string {
	if last, _ := utf8.DecodeLastRuneInString(mark); unicode.IsLetter(last) {
		return s.printer.Text(words.New("%s:", "")) + " "
	}
	return " "
}

// numbered reports whether the label of the entry begins with its number.
func (s signs) numbered(e entry) bool {
	return s.VisitNumbers && e.node.Number() >= 0 && !e.node.Unreached()
}

// remark adds some words in brackets to a node's note.
func (s signs) remark(n *picture.Node, m words.Message) {
	if len(n.Note) > 0 {
		n.Note = append(n.Note, picture.Span{Text: " "})
	}
	n.Note = append(n.Note, picture.Words("("+s.printer.Text(m)+")")...)
}

// restraint notes the goals that wait, and where the standard rule takes over.
func (s signs) restraint(n *picture.Node, e entry) {
	if e.node.Elided() || !e.selects() {
		return
	}
	r := record.RestraintOn(e.node, maxGoals)
	if r.StandardRule {
		s.remark(n, words.New("by the standard rule"))
		return
	}
	if r.Waits == nil {
		return
	}
	goals, _, _ := e.node.Goals(maxGoals, bindingWidth)
	var waiting []words.Term
	for i, wait := range r.Waits {
		if wait != engine.Ready {
			waiting = append(waiting, words.Term(goals[i]))
		}
	}
	s.remark(n, words.New("waiting: %s", words.List(waiting...)))
}

func (s signs) resolvent(e entry) picture.Text {
	goals, selected, more := e.node.Goals(maxGoals, goalWidth)
	var t picture.Text
	if s.numbered(e) {
		t = append(t, picture.Span{Text: "(" + strconv.Itoa(e.node.Number()) + ") ", Bold: true, Lead: true})
	}
	if len(goals) == 0 {
		return append(t, picture.Span{Text: s.printer.Sign(words.EmptyClause)})
	}
	if s.Prefix != "" {
		t = append(t, picture.Span{Text: s.Prefix, Lead: true})
	}
	if more {
		goals = append(goals, string(words.Ellipsis))
	}
	for i, goal := range goals {
		if i > 0 {
			t = append(t, picture.Span{Text: ", "})
		}
		t = append(t, picture.Span{Text: s.term(goal), Underline: i == selected && (e.selects() || e.infinite)})
	}
	return t
}

// selects reports whether the search has worked on an atom of the node.
func (e entry) selects() bool { return e.status != engine.Open && e.status != engine.Pruned }

func (s signs) edge(e engine.Edge) picture.Edge {
	var edge picture.Edge
	if !s.NoClauseNumbers || e.Kind != engine.ByClause {
		edge.Name = s.printer.Text(engine.BranchWords(e.Label))
	}
	if s.Clauses && e.Renamed != "" {
		edge.Detail = picture.Words(s.abridge([]string{e.Renamed})[0] + " ")
	}
	if s.NoUnifiers {
		return edge
	}
	if s.GoalBindings {
		e.Unifier = e.Unifier[:e.OfGoal]
	}
	bindings := make([]string, len(e.Unifier))
	for i, b := range e.Unifier {
		bindings[i] = b.Variable + s.printer.Sign(s.printer.Binds) + b.Value
	}
	unifier := s.braced(bindings)
	if len(edge.Detail) > 0 && len(unifier) > 0 { // as one span, it shares a line with the clause only if all of it fits
		unifier = picture.Text{{Text: unifier.String()}}
	}
	edge.Detail = append(edge.Detail, unifier...)
	return edge
}

func (s signs) braced(items []string) picture.Text {
	return picture.List("{", s.abridge(items), "}")
}

// abridge bounds the number and the width of items.
func (s signs) abridge(items []string) []string {
	var kept []string
	for i, item := range items {
		if i == maxBindings {
			return append(kept, s.printer.Sign(words.Ellipsis))
		}
		kept = append(kept, s.printer.Term(text.Shorten(item, answerWidth)))
	}
	return kept
}

// answer gives the bindings of a and its constraints.
func (s signs) answer(a engine.Answer) picture.Text {
	var items []string
	for _, b := range a.Bindings {
		items = append(items, b.Variable+" = "+b.Value)
	}
	return picture.List("", s.abridge(append(items, a.Constraints...)), "")
}
