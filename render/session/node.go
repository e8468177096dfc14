package session

import (
	"strings"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Resolvent is the first goals of a node.
type Resolvent struct {
	Goals []Goal
	More  bool // others follow
}

// A Goal is an atom of a resolvent.
type Goal struct {
	Text     string
	Selected bool
	Waits    bool // the strategy may not select it yet
}

// resolventOf gives up to count goals, each of about width characters at most.
func resolventOf(n engine.Node, count, width int) Resolvent {
	texts, selected, more := n.Goals(count, width)
	waits, goals := n.Waits(len(texts)), make([]Goal, len(texts))
	for i, text := range texts {
		goals[i] = Goal{text, i == selected, i < len(waits) && waits[i] != engine.Ready}
	}
	return Resolvent{goals, more}
}

// resolventWithin gives the goals that begin within about width characters.
func resolventWithin(n engine.Node, width int) Resolvent {
	r := resolventOf(n, width/3+1, width)
	for i, g := range r.Goals {
		if width < 0 {
			return Resolvent{r.Goals[:i], true}
		}
		r.Goals[i].Waits = g.Waits && !g.Selected && !n.ByStandardRule()
		width -= utf8.RuneCountInString(g.Text)
	}
	return r
}

func selectedAtom(n engine.Node) string {
	goals, selected, _ := n.Goals(mostGoals, longestTerm)
	if selected < 0 || selected >= len(goals) {
		return ""
	}
	return goals[selected]
}

func firstGoals(n engine.Node) string {
	goals, _, more := n.Goals(mostGoals, longestTerm)
	if more {
		goals = append(goals, string(words.Ellipsis))
	}
	return strings.Join(goals, ", ")
}

// answerAt shortens each value, so that a huge one does not hide the next.
func answerAt(n engine.Node) string { return n.ShortAnswer(500).String() }

// subsidiaryAnswer gives what a success of a subsidiary tree binds in the goal that owns it.
func subsidiaryAnswer(n engine.Node) string {
	bindings, _ := n.Call().Bindings(n, longestTerm)
	if len(bindings) == 0 {
		return ""
	}
	return equations(bindings)
}

// queryOf gives the query of a trace as a user types it. The engine travels to the root for it.
func queryOf(trace *engine.Trace) words.Message {
	query := strings.TrimSpace(strings.TrimPrefix(strings.TrimSpace(trace.Query()), "?-")) // a dialect's is as typed
	return term("?- " + strings.TrimSuffix(query, ".") + ".")
}

// A NodeText is what an outline says of a node, in the order in which it is read.
type NodeText struct {
	Edge        words.Message // the label of the step that made it
	Resolvent   Resolvent
	Constraints []string
	Status      Note          // a sign and a word for what became of it, or its answer
	Remark      words.Message // that the search never gets there
	Tone        Tone          // of the whole: Strong if it is current, Faint if it is pruned or not reached
}

var statuses = map[engine.Status]struct {
	sign words.Sign
	name words.Message
	tone Tone
}{
	engine.Success:  {words.SuccessMark, words.New("success"), Good},
	engine.Failure:  {words.FailureMark, words.New("failure"), Bad},
	engine.Pruned:   {words.PrunedMark, words.New("pruned"), Caution},
	engine.Error:    {words.ErrorMark, words.New("error"), Bad},
	engine.Flounder: {words.FlounderMark, words.New("flounder"), Caution},
	engine.Open:     {words.Ellipsis, words.New("open"), Faint},
}

func marked(sign words.Sign, text words.Message, tone Tone) Note {
	return Note{words.Sentences(words.Verbatim(sign), text), tone}
}

// Describe gives the text of a node, with about width characters of its goals.
func (o *Outline) Describe(n engine.Node, width int) (text NodeText) {
	if n.Elided() {
		return NodeText{Status: marked(words.Ellipsis, words.New("further alternatives"), Faint)}
	}
	if n.Subsidiary() {
		text.Edge = words.New("sub")
	} else if n.Parent().Valid() {
		text.Edge = engine.BranchWords(n.Label())
	}
	status := n.StatusAt(o.until)
	if n == o.current.Node {
		text.Tone = Strong
	} else if status == engine.Pruned || n.Unreached() || n.Born() > o.current.Index {
		text.Tone = Faint
	}
	if n.Unreached() {
		text.Remark = words.New("(never reached)")
	}
	if text.Status = o.status(n, status); status != engine.Success {
		text.Resolvent, text.Constraints = resolventWithin(n, width), n.ConstraintsBesideDomains(false, width)
	}
	return text
}

func (o *Outline) status(n engine.Node, status engine.Status) Note {
	usual := statuses[status]
	switch {
	case o.folded[n]:
		return marked("▸", words.New("folded"), Accent)
	case n.LoopsAt(o.until):
		w, _ := n.Loop()
		if w.Variant {
			return marked(words.Infinity, words.New("repeats %d", words.Node(w.Ancestor.Number())), Caution)
		}
		return marked(words.Infinity, words.New("same form as %d", words.Node(w.Ancestor.Number())), Caution)
	case status == engine.Success && n.Unreached():
		usual.tone = Plain
	case status == engine.Success && position(o.trace.Answers(), n) >= 0:
		usual.name = o.Answer(n)
	case status == engine.Success && n.Call().Valid() && n.Call().Caller().Valid():
		if values := o.answers.text(n, subsidiaryAnswer); values != term("") {
			usual.name = values
		}
	case status == engine.Open && (o.brood(n).len() > 0 || n == o.current.Node && o.current.Kind != engine.Abandon):
		return Note{}
	}
	return marked(usual.sign, usual.name, usual.tone)
}

// Answer gives the answer at a node.
func (o *Outline) Answer(n engine.Node) words.Message { return o.answers.text(n, answerAt) }
