package tracer

import (
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// A paneID names a pane. Tab visits them in this order.
type paneID int

const (
	treePane paneID = iota
	programPane
	stepPane
	domainsPane
	constraintsPane
	stackPane
	answersPane
	outputPane
	paneCount
)

// listPanes are those that a session's list fills, with the room for their labels.
var listPanes = map[paneID]struct {
	session.Pane
	labelWidth int
}{
	stepPane: {session.StepPane, 8}, constraintsPane: {session.ConstraintsPane, 5},
	stackPane: {Pane: session.ChoicesPane}, answersPane: {Pane: session.AnswersPane},
}

// A window smaller than this shows only the active pane.
const leastWidth, leastHeight = 60, 16

// View adds the last line to what draw made: it is the only one that changes during a job.
func (t *tracer) View() []string {
	last := t.Foot(t.theme, t.prompt.Over(t.keys.Hints(t.theme, t.width), t.theme, t.width))
	lines := make([]string, max(0, t.height-1), max(1, t.height))
	copy(lines, t.drawn)
	return append(lines, last)
}

// draw makes the text of the header, the panes and the sentence.
func (t *tracer) draw() {
	message := t.message()
	body := pane.Rect{Y: 1, Width: t.width, Height: max(0, t.height-2-len(message))}
	t.lists = [paneCount]session.List{}
	if !t.shows(t.focus) {
		t.focus = treePane
	}
	t.areas, t.contents = [paneCount]pane.Rect{}, [paneCount]textview.Content{}
	if t.zoomed || t.width < leastWidth || t.height < leastHeight {
		t.areas[t.focus] = body
		t.drawn = slices.Concat([]string{t.header()}, t.column(t.focus), message)
		return
	}
	left, right := body.Columns(min(t.width*2/5+2, 72))
	rows := t.height - 5 // the body's usual height: a longer message shrinks only the top panes
	lower := func(id paneID, usual int) { t.areas[id] = left.CutBottom(t.needs(id, left.Width, 3, usual)) }
	if _, lines := t.Listing().Len(); lines < rows/2 { // the program can spare the room, so the panes keep still
		lower = func(id paneID, usual int) { t.areas[id] = left.CutBottom(usual) }
	}
	if t.shows(domainsPane) && rows < 30 { // a board needs the room
		lower = func(id paneID, _ int) { t.areas[id] = left.CutBottom(3) }
	}
	lower(answersPane, max(3, rows/5+1))
	lower(stackPane, max(3, rows/5+1))
	if t.shows(domainsPane) {
		t.placeDomains(&left)
	} else if t.shows(constraintsPane) {
		lower(constraintsPane, max(3, rows/4+1))
	}
	if t.shows(outputPane) {
		t.areas[outputPane] = right.CutBottom(max(2, rows/6))
	}
	t.areas[stepPane] = right.CutBottom(t.needs(stepPane, right.Width, min(rows/3+1, 8), right.Height*3/5))
	t.areas[programPane], t.areas[treePane] = left, right
	panes := pane.Beside(t.theme, t.column(programPane, domainsPane, constraintsPane, stackPane, answersPane), t.column(treePane, stepPane, outputPane))
	t.drawn = slices.Concat([]string{t.header()}, panes, message)
}

// needs gives the height that a pane's content asks for, within bounds.
func (t *tracer) needs(id paneID, width, least, most int) int {
	content := t.content(id, width)
	if content.Len >= most {
		return max(least, most)
	}
	height := 1
	for i := range content.Len {
		height += len(content.Item(i))
	}
	return max(least, min(height, most))
}

// shows reports whether a pane is on the screen: some appear only with something in them.
func (t *tracer) shows(id paneID) bool {
	switch id {
	case outputPane:
		return t.Output() != ""
	case domainsPane:
		return t.Domains() != nil
	case constraintsPane:
		return t.Pane(session.ConstraintsPane).Len > 0
	}
	return true
}

func (t *tracer) column(ids ...paneID) (lines []string) {
	for _, id := range ids {
		if area := t.areas[id]; area.Height > 0 {
			rows, note := t.rows(id, area.Inside())
			lines = append(lines, pane.Frame(t.theme, area, t.theme.Plain(t.title(id)), note, id == t.focus, rows)...)
		}
	}
	return lines
}

func (t *tracer) title(id paneID) words.Message {
	switch file := t.Listing().File(); {
	case id == treePane && t.calls() != nil:
		return t.calls().Title()
	case id == treePane:
		return words.New("SLD tree")
	case id == outputPane:
		return words.New("Output")
	case id == domainsPane:
		return words.New("Domains")
	case id != programPane:
		return t.lists[id].Title
	case file != "":
		return words.New("Program %s", filepath.Base(file))
	}
	return words.New("Program")
}

// rows gives the visible content of a pane, and a note for its frame.
func (t *tracer) rows(id paneID, area pane.Rect) (rows []string, note string) {
	if calls := t.calls(); id == treePane && calls != nil {
		return pane.Twigs(t.theme, calls.Window, area.Width, area.Height), t.theme.Plain(callsNote(t.Run(), calls))
	}
	if r := t.Run(); id == treePane && r != nil {
		return pane.Tree(t.theme, r.Outline(), area.Width, area.Height), t.theme.Plain(treeNote(r))
	}
	rows = t.views[id].Render(t.content(id, area.Width), area.Height)
	if id == programPane {
		note = t.theme.Plain(t.Listing().Additions())
	}
	return rows, strings.TrimSpace(note + " " + t.views[id].More(t.theme))
}

// content gives what any pane but the tree holds. It is made once for each draw.
func (t *tracer) content(id paneID, width int) textview.Content {
	c := &t.contents[id]
	switch p, isList := listPanes[id]; {
	case c.Item != nil:
	case id == programPane:
		*c = t.programContent(width)
	case id == outputPane:
		*c = t.outputContent(width)
	case id == domainsPane:
		*c = t.domainsContent(width)
	case isList:
		list := t.Pane(p.Pane)
		t.lists[id] = list
		*c = textview.Content{Len: list.Len, Focus: list.Focus, Item: func(i int) []string { return pane.Row(t.theme, list.Row(i), p.labelWidth, width) }}
		switch id {
		case stepPane: // it scrolls by the line, as one value may fill it
			*c = textview.Lines(pane.Rows(t.theme, list, p.labelWidth, width))
		case stackPane:
			c.Item = func(i int) []string { return pane.Row(t.theme, list.Row(i), 0, math.MaxInt32) } // cut, not wrapped
		default:
		}
	}
	return *c
}

func (t *tracer) outputContent(width int) textview.Content {
	var lines []string
	for line := range strings.SplitSeq(strings.TrimSuffix(t.Output(), "\n"), "\n") {
		// A long line is cut in rows here, so that the pane can scroll within it.
		from, count := 0, 0
		for i := range line {
			if count++; count > max(1, width-1) {
				lines, from, count = append(lines, line[from:i]), i, 1
			}
		}
		lines = append(lines, line[from:])
	}
	return textview.Content{Len: len(lines), Focus: len(lines) - 1, Item: func(i int) []string {
		return pane.Hang(" ", t.theme.Text(lines[i]), width)
	}}
}

func treeNote(r *session.Run) words.Message {
	switch o := r.Outline(); {
	case o.Cursor() != o.Current():
		return words.New("`Enter` jumps, `Space` folds")
	case r.LooksAhead():
		return words.New("with the nodes ahead")
	default:
		return words.New("depth %d, `V` calls", o.Current().Depth())
	}
}

func (t *tracer) header() string {
	th, o := t.theme, t.Config().Trace
	query, facts := "", []string{}
	if mistakes := t.Mistakes(); !mistakes.Words.IsZero() {
		facts = append(facts, th.SayIn(theme.Tones[mistakes.Tone], words.New("%s (`d`)", mistakes.Words)))
	}
	if o.EnterLibrary {
		facts = append(facts, th.Plain(words.New("into library")))
	}
	if !o.ProveLoops && o.MaxDepth == 0 {
		facts = append(facts, th.Plain(words.New("no loop proof")))
	}
	facts = append(facts, th.Plain(o.Strategy.Words()))
	join := func(facts []string) string { return strings.Join(facts, " "+t.theme.Dot+" ") + " " }
	fits := func(facts []string) bool { return ansi.StringWidth(join(facts)) < t.width*2/3 }
	if r := t.Run(); r != nil {
		query = th.Plain(r.Outline().Query())
		event, answers := th.Plain(words.New("event %d", r.Event().Index)), th.Plain(words.Count(r.Event().Answers(), "%d answer", "%d answers"))
		if fits(slices.Concat(facts, []string{event, answers})) {
			facts = append(facts, event)
		}
		facts = append(facts, answers)
	}
	for len(facts) > 1 && !fits(facts) {
		facts = facts[1:]
	}
	name := pane.Badge(th, words.Verbatim("Lucarne"))
	return pane.Spread(t.theme, name+" "+theme.Strong.Render(query), join(facts), t.width)
}

// message is what stands below the panes: a rule, the event's sentence and any notice.
func (t *tracer) message() []string {
	sentence := words.New("Press `:` to type a query.")
	if t.prompt.Open() {
		sentence = t.prompt.Advice()
	} else if t.Run() != nil {
		sentence = t.Run().Sentence()
	}
	wrap := func(text string) []string { return pane.Paragraph(t.theme, text, t.width, t.height/6) }
	lines := append([]string{pane.Rule(t.theme, t.width)}, wrap(t.theme.Say(sentence))...)
	if !t.notice.Words.IsZero() {
		lines = append(lines, wrap(t.theme.Note(t.notice))...)
	}
	if len(lines) < 3 && t.height >= leastHeight {
		lines = append(lines, "")
	}
	return lines
}
