package tracer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// How much of something huge the panes show.
const (
	longestTerm    = 240     // characters of a term
	mostEntries    = 200     // choice points
	mostAsserted   = 200     // clauses of one predicate
	mostMismatches = 20      // clauses that did not match
	mostOutput     = 1 << 16 // bytes, from the end
	mostTexts      = 10_000  // kept by run.text
)

// text gives the remembered text of a node, or makes it.
func (r *run) text(n engine.Node, write func() string) string {
	text, ok := r.texts[n]
	if !ok {
		if len(r.texts) >= mostTexts {
			clear(r.texts)
		}
		text = write()
		r.texts[n] = text
	}
	return text
}

func selectedAtom(n engine.Node) string {
	goals, selected, _ := n.Goals(searchGoals, longestTerm)
	if selected < 0 || selected >= len(goals) {
		return ""
	}
	return goals[selected]
}

// stackContent lists the choice points, newest first, under those just removed.
func (t *tracer) stackContent() textview.Content {
	r := t.run
	removed := r.event.Removed(mostEntries + 1)
	entries := slices.Concat(r.event.Stack(mostEntries+1), removed)
	entries = entries[max(0, len(entries)-mostEntries-1):]
	if len(entries) == 0 {
		return textview.Lines([]string{theme.Dim.Render(" none")})
	}
	return textview.Content{Len: len(entries), Item: func(i int) []string {
		entry := entries[len(entries)-1-i]
		if i == mostEntries {
			return []string{theme.Dim.Render(" (older ones are not listed)")}
		}
		if entry.CutMark {
			return []string{theme.Caution.Render(" ! cuts back to here")}
		}
		goal := r.text(entry.Node, func() string { return t.theme.Brief(selectedAtom(entry.Node)) })
		kind := "choice"
		if t.listing.defines[entry.Node.Predicate()] {
			kind = "clause"
		}
		place := fmt.Sprintf("node %d, %s %d", entry.Node.Number(), kind, entry.Next)
		if i < len(removed) {
			return []string{theme.Caution.Render(" "+t.theme.Pruned+" ") + theme.Gone.Render(place+" "+goal)}
		}
		return []string{" " + theme.Accent.Render(place) + " " + goal}
	}}
}

// answersContent lists the answers so far and, at the end, whether they are all.
func (t *tracer) answersContent(width int) textview.Content {
	r := t.run
	answers, known := r.outline.Answers(), r.event.Answers()
	c := textview.Content{Len: known}
	closing := t.closing()
	if closing != "" {
		c.Len++
	}
	c.Focus = max(0, c.Len-1)
	c.Item = func(i int) []string {
		if i == known {
			return pane.Hang(" ", closing, width)
		}
		return pane.Hang(theme.Dim.Render(fmt.Sprintf(" %d ", i+1)), theme.Good.Render(r.outline.Answer(answers[i])), width)
	}
	return c
}

func (t *tracer) closing() string {
	r := t.run
	none := r.event.Answers() == 0
	if r.event.Kind == engine.End && r.trace.Outcome() == engine.Looping || r.trapped() {
		if none {
			return theme.Caution.Render("loops for ever, with no answer")
		}
		return theme.Caution.Render("loops for ever: no new answer")
	}
	if r.event.Kind != engine.End {
		if none {
			return theme.Dim.Render("none yet")
		}
		return ""
	}
	switch outcome := r.trace.Outcome(); {
	case outcome == engine.Raised:
		return theme.Bad.Render("ended by an uncaught error")
	case outcome == engine.Halted:
		return theme.Caution.Render("ended by halt")
	case outcome != engine.Exhausted:
		return theme.Caution.Render("ended by a limit: more may exist")
	case r.has(engine.Flounder):
		return theme.Caution.Render("floundered: more may exist")
	case r.has(engine.Open):
		return theme.Caution.Render("open branches may hold more")
	case none:
		return theme.Bad.Render("false: there is no answer")
	}
	return theme.Dim.Render("no more answers")
}

// has reports whether the finished search left some node with a status.
func (r *run) has(status engine.Status) bool {
	counts, _ := r.trace.Counts()
	return counts[status] > 0
}

// output is the end of what the directives and the query have written so far.
func (t *tracer) output() string {
	tail := func(s string) string { return s[max(0, len(s)-mostOutput):] }
	text := ""
	if t.program != nil {
		text = tail(t.program.Output())
	}
	if t.run != nil {
		text = tail(text + tail(t.run.event.Output()))
	}
	return text
}

func (t *tracer) outputContent(width int) textview.Content {
	var lines []string
	for line := range strings.SplitSeq(strings.TrimSuffix(t.output(), "\n"), "\n") {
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
