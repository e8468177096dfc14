package tracer

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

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
	constraintsPane
	stackPane
	answersPane
	outputPane
	paneCount
)

var titles = [paneCount]string{"SLD tree", "Program", "Step", "Constraints", "Choice points", "Answers", "Output"}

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
	if len(t.listing.lines) < rows/2 { // the program can spare the room, so the panes keep still
		lower = func(id paneID, usual int) { t.areas[id] = left.CutBottom(usual) }
	}
	lower(answersPane, max(3, rows/5+1))
	lower(stackPane, max(3, rows/5+1))
	if t.shows(constraintsPane) {
		lower(constraintsPane, max(3, rows/4+1))
	}
	if t.shows(outputPane) {
		t.areas[outputPane] = right.CutBottom(max(2, rows/6))
	}
	t.areas[stepPane] = right.CutBottom(t.needs(stepPane, right.Width, min(rows/3+1, 8), right.Height*3/5))
	t.areas[programPane], t.areas[treePane] = left, right
	panes := pane.Beside(t.theme, t.column(programPane, constraintsPane, stackPane, answersPane), t.column(treePane, stepPane, outputPane))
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

// shows reports whether a pane is on the screen: two appear only with something in them.
func (t *tracer) shows(id paneID) bool {
	switch id {
	case outputPane:
		return t.output() != ""
	case constraintsPane:
		return t.run != nil && len(t.run.constraints()) > 0
	}
	return true
}

func (t *tracer) column(ids ...paneID) (lines []string) {
	for _, id := range ids {
		if area := t.areas[id]; area.Height > 0 {
			rows, note := t.rows(id, area.Inside())
			lines = append(lines, pane.Frame(t.theme, area, t.title(id), note, id == t.focus, rows)...)
		}
	}
	return lines
}

func (t *tracer) title(id paneID) string {
	if id == programPane && len(t.listing.starts) == 1 {
		return titles[id] + " " + t.theme.Brief(filepath.Base(t.listing.lines[0].at.File))
	}
	if id == stackPane && t.hasQueue() {
		return "Queue"
	}
	return titles[id]
}

// rows gives the visible content of a pane, and a note for its frame.
func (t *tracer) rows(id paneID, area pane.Rect) (rows []string, note string) {
	if id == treePane && t.run != nil {
		return t.run.outline.Render(area.Width, area.Height), t.treeNote()
	}
	rows = t.views[id].Render(t.content(id, area.Width), area.Height)
	if n := len(t.listing.asserted); id == programPane && n > 0 {
		if note = fmt.Sprintf("+%d ", n); n >= mostAsserted {
			note = fmt.Sprintf("the last +%d ", n)
		}
	}
	return rows, strings.TrimSpace(note + t.views[id].More(t.theme))
}

// content gives what any pane but the tree holds. It is made once for each draw.
func (t *tracer) content(id paneID, width int) textview.Content {
	c := &t.contents[id]
	switch {
	case c.Item != nil:
	case id == programPane:
		*c = t.programContent(width)
	case id == outputPane:
		*c = t.outputContent(width)
	case t.run == nil:
	case id == stepPane:
		*c = t.stepContent(width)
	case id == constraintsPane:
		*c = t.constraintsContent(width)
	case id == stackPane && t.hasQueue():
		*c = t.queueContent()
	case id == stackPane:
		*c = t.stackContent()
	case id == answersPane:
		*c = t.answersContent(width)
	}
	return *c
}

func (t *tracer) treeNote() string {
	switch {
	case t.run.outline.Cursor() != t.run.place.Node:
		return "Enter jumps, Space folds"
	case t.lookAhead:
		return "with the nodes ahead"
	}
	return fmt.Sprint("depth ", t.run.place.Node.Depth())
}

func (t *tracer) header() string {
	query, facts := "", []string{}
	if len(t.listing.diagnostics) > 0 {
		count, noun, style := 0, "error", theme.Bad
		for _, d := range t.listing.diagnostics {
			if !d.Warning {
				count++
			}
		}
		if count == 0 {
			count, noun, style = len(t.listing.diagnostics), "warning", theme.Caution
		}
		facts = append(facts, style.Render(theme.Count(count, noun)+" (d)"))
	}
	if t.config.Trace.EnterLibrary {
		facts = append(facts, "into library")
	}
	if o := t.config.Trace; !o.ProveLoops && o.MaxDepth == 0 {
		facts = append(facts, "no loop proof")
	}
	facts = append(facts, t.config.Trace.Strategy.String())
	join := func(facts []string) string { return strings.Join(facts, " "+t.theme.Dot+" ") + " " }
	fits := func(facts []string) bool { return ansi.StringWidth(join(facts)) < t.width*2/3 }
	if r := t.run; r != nil {
		query = r.query
		event, answers := fmt.Sprint("event ", r.event.Index), theme.Count(r.event.Answers(), "answer")
		if fits(slices.Concat(facts, []string{event, answers})) {
			facts = append(facts, event)
		}
		facts = append(facts, answers)
	}
	for len(facts) > 1 && !fits(facts) {
		facts = facts[1:]
	}
	name := theme.Key.Reverse(true).Render(" Lucarne ")
	return pane.Spread(t.theme, name+" "+theme.Strong.Render(query), join(facts), t.width)
}

// message is what stands below the panes: a rule, the event's sentence and any notice.
func (t *tracer) message() []string {
	sentence := "Press : to type a query."
	if t.prompt.Open() {
		sentence = t.prompt.Advice().String()
	} else if t.run != nil {
		sentence = t.run.sentence()
	}
	wrap := func(text string) []string { return pane.Paragraph(t.theme, text, t.width, t.height/6) }
	lines := append([]string{pane.Rule(t.theme, t.width)}, wrap(t.theme.Brief(sentence))...)
	if t.notice.text != "" {
		lines = append(lines, wrap(t.notice.style.Render(t.theme.Brief(t.notice.text)))...)
	}
	if len(lines) < 3 && t.height >= leastHeight {
		lines = append(lines, "")
	}
	return lines
}
