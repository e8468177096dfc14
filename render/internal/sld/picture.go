package sld

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine"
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
	empty, more, mismatched, infinite string
	marks                             map[engine.Status]string
	shorten                           func(string) string // adapts text that the engine may have shortened
}

var (
	unicodeSigns = signs{
		empty: "□", more: "…", mismatched: "✗ ", infinite: "∞ ",
		marks: map[engine.Status]string{
			engine.Success: "✓ ", engine.Failure: "✗ ", engine.Pruned: "✂ ", engine.Open: "… ",
			engine.Error: "⚠ ", engine.Flounder: "≈ ",
		},
		shorten: func(s string) string { return s },
	}
	asciiSigns = signs{
		empty: "[]", more: "...", mismatched: "=> ", infinite: "... ",
		marks: map[engine.Status]string{
			engine.Success: "=> ", engine.Failure: "=> ", engine.Pruned: "=> ", engine.Open: "... ",
			engine.Error: "=> ", engine.Flounder: "=> ",
		},
		shorten: text.ASCII,
	}
)

var kinds = map[engine.Status]picture.Kind{
	engine.Inner: picture.Inner, engine.Success: picture.Success, engine.Failure: picture.Failure,
	engine.Pruned: picture.Pruned, engine.Open: picture.Open, engine.Error: picture.Error,
	engine.Flounder: picture.Flounder,
}

func (v View) signs() signs {
	s := unicodeSigns
	if v.ASCII {
		s = asciiSigns
	}
	s.Style = v.Style
	s.Binds = cmp.Or(s.Binds, notation.Binds(v.Trace.Program().Options().Dialect))
	s.VisitNumbers = s.VisitNumbers && !s.Blank
	return s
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
	return s.marks[status] + string(status)
}

func (s signs) omitted(why string) *picture.Node {
	return &picture.Node{Kind: picture.Omitted, Label: picture.Words(s.more + " " + why)}
}

func (s signs) node(e entry) *picture.Node {
	n := &picture.Node{Kind: kinds[e.status], Grey: e.node.Unsure() || e.node.Unreached()}
	if e.node.Elided() {
		n.Label = picture.Words(s.more + " any further alternatives")
	} else {
		n.Label = s.resolvent(e)
		n.Constraints = s.braced(e.node.Constraints(goalWidth))
		n.Edge = s.edge(e.node.Edge(bindingWidth))
	}
	if e.infinite {
		n.Kind, n.Note = picture.Infinite, picture.Text{{Text: s.infinite + "infinite", Bold: true}}
	} else if mark := s.mark(e.status); mark != "" {
		n.Note = picture.Text{{Text: mark, Bold: true}}
	}
	if e.status == engine.Success && !e.inside {
		a := e.node.Answer()
		if slices.Equal(a.Constraints, e.node.Constraints(goalWidth)) {
			n.Constraints = nil // The answer says them.
		}
		answer := s.answer(a)
		if len(n.Note) > 0 && len(answer) > 0 {
			n.Note = append(n.Note, picture.Span{Text: separator(n.Note.String())})
		}
		n.Note = append(n.Note, answer...)
	}
	if verdict := e.node.Verdict(); verdict != "" {
		remark(n, s.shorten(strings.TrimSuffix(verdict, ".")))
	}
	s.restraint(n, e)
	switch {
	case e.status == engine.Pruned:
	case e.node.Unreached():
		remark(n, "never reached")
	case e.node.Unsure():
		remark(n, "may be pruned")
	}
	return n
}

// separator goes between a mark and an answer: a colon suits a word, but not a sign.
func separator(mark string) string {
	if last, _ := utf8.DecodeLastRuneInString(mark); unicode.IsLetter(last) {
		return ": "
	}
	return " "
}

// numbered reports whether the label of the entry begins with its number.
func (s signs) numbered(e entry) bool {
	return s.VisitNumbers && e.node.Number() >= 0 && !e.node.Unreached()
}

// remark adds some words in brackets to a node's note.
func remark(n *picture.Node, words string) {
	if len(n.Note) > 0 {
		n.Note = append(n.Note, picture.Span{Text: " "})
	}
	n.Note = append(n.Note, picture.Words("("+words+")")...)
}

// restraint notes the goals that wait, and where the standard rule takes over.
func (s signs) restraint(n *picture.Node, e entry) {
	if e.node.Elided() || !e.selects() {
		return
	}
	r := record.RestraintOn(e.node, maxGoals)
	if r.StandardRule {
		remark(n, "by the standard rule")
		return
	}
	if r.Waits == nil {
		return
	}
	goals, _, _ := e.node.Goals(maxGoals, bindingWidth)
	var waiting []string
	for i, wait := range r.Waits {
		if wait != engine.Ready {
			waiting = append(waiting, s.shorten(goals[i]))
		}
	}
	remark(n, "waiting: "+strings.Join(waiting, ", "))
}

func (s signs) resolvent(e entry) picture.Text {
	goals, selected, more := e.node.Goals(maxGoals, goalWidth)
	var t picture.Text
	if s.numbered(e) {
		t = append(t, picture.Span{Text: "(" + strconv.Itoa(e.node.Number()) + ") ", Bold: true, Lead: true})
	}
	if len(goals) == 0 {
		return append(t, picture.Span{Text: s.empty})
	}
	if s.Prefix != "" {
		t = append(t, picture.Span{Text: s.Prefix, Lead: true})
	}
	if more {
		goals = append(goals, s.more)
	}
	for i, goal := range goals {
		if i > 0 {
			t = append(t, picture.Span{Text: ", "})
		}
		t = append(t, picture.Span{Text: s.shorten(goal), Underline: i == selected && e.selects()})
	}
	return t
}

// selects reports whether the search has worked on an atom of the node.
func (e entry) selects() bool { return e.status != engine.Open && e.status != engine.Pruned }

func (s signs) edge(e engine.Edge) picture.Edge {
	var edge picture.Edge
	if !s.NoClauseNumbers || e.Kind != engine.ByClause {
		edge.Name = e.Label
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
		bindings[i] = b.Variable + s.Binds + b.Value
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
			return append(kept, s.more)
		}
		if head, rest := text.Split(item, answerWidth); rest != "" {
			item = head + s.more
		}
		kept = append(kept, s.shorten(item))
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
