package manual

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

// How much of something huge the panes show.
const (
	mostAtoms    = 200
	longestTerm  = 240 // characters
	messageLines = 3
)

func (b *board) View() []string {
	t := b.Theme
	top := pane.Rect{Width: b.width, Height: max(0, b.height-3-messageLines)}
	bottom := top.CutBottom(max(2, top.Height*2/5))
	left, right := bottom.Columns(b.width * 2 / 5)
	frame := func(r pane.Rect, title string, focused bool, view *textview.View, content func(width int) textview.Content) []string {
		var rows []string
		if b.derivation != nil {
			rows = view.Render(content(r.Width), r.Inside().Height)
		}
		return pane.Frame(t, r, title, view.More(t), focused, rows)
	}
	return slices.Concat(
		[]string{b.header()},
		frame(top, "Derivation", false, &b.history, b.historyContent),
		pane.Beside(t,
			frame(left, "Atom", !b.onClauses, &b.goals, b.atomContent),
			frame(right, "Clause", b.onClauses, &b.clauses, b.clauseContent)),
		[]string{pane.Rule(t, b.width)},
		pane.Block(t, pane.Paragraph(t, b.message(), b.width, messageLines), b.width, messageLines),
		[]string{b.Foot(t, b.keys.Hints(t, b.width))},
	)
}

func (b *board) header() string {
	title, steps := theme.Key.Reverse(true).Render(" By hand "), ""
	if d := b.derivation; d != nil {
		title += " " + theme.Strong.Render(outline.Query(b.Theme, d.trace))
		steps = theme.Count(len(d.moves), "step") + " "
	}
	return pane.Spread(b.Theme, title, steps, b.width)
}

func (b *board) message() string {
	switch d := b.derivation; {
	case b.refusal != "":
		return theme.Bad.Render(b.Theme.Brief(strings.TrimSuffix(b.refusal, ".") + "."))
	case d == nil:
		return ""
	case d.Refuted():
		return theme.Good.Render("No goal is left: this is a refutation. Its answer is " + outline.Answer(b.Theme, d.Last()) + ". " + b.Theme.Plain(b.Afterword))
	case !b.onClauses:
		return "Pick the atom to resolve."
	case len(b.definition()) == 0:
		return b.Theme.Brief(b.atoms[b.move.Atom].text + " has no clause in the program to pick. Press Enter to run it.")
	}
	return b.Theme.Brief("Pick a clause whose head unifies with " + b.atoms[b.move.Atom].text + ".")
}

// historyContent has an item for each resolvent, with the step that made it.
func (b *board) historyContent(width int) textview.Content {
	d := b.derivation
	return textview.Content{Len: len(d.nodes), Focus: len(d.nodes) - 1, Item: func(i int) (lines []string) {
		n := d.nodes[i]
		field := func(label, value string) {
			if value != "" {
				lines = append(lines, pane.Hang(theme.Dim.Render(fmt.Sprintf("     %-9s ", label)), b.Theme.Brief(value), width)...)
			}
		}
		switch edge := n.Edge(longestTerm); {
		case i == 0:
		case edge.Kind == engine.ByClause:
			field("clause "+edge.Label, edge.Renamed)
			field("unifier", outline.Unifier(edge))
		case edge.Kind == engine.ByBranch:
			field("branch", edge.Label)
		default:
			field("ran", edge.Goal)
			field("unifier", outline.Unifier(edge))
		}
		lines = append(lines, pane.Hang(theme.Accent.Render(fmt.Sprintf(" G%-2d ", i)), b.resolvent(n), width)...)
		field("such that", strings.Join(n.Constraints(longestTerm), ", "))
		return lines
	}}
}

func (b *board) resolvent(n engine.Node) string {
	switch {
	case n != b.derivation.Last():
		return "?- " + outline.Resolvent(b.Theme, n, longestTerm, theme.Normal)
	case len(b.atoms) == 0:
		return theme.Good.Render(b.Theme.Success + " no goal is left")
	}
	goals := make([]string, len(b.atoms)) // none is selected yet
	for i, a := range b.atoms {
		goals[i] = a.text
	}
	return theme.Strong.Render("?- " + b.Theme.Text(theme.Shorten(strings.Join(goals, ", "), longestTerm)))
}

// choice is a numbered row of a list.
func (b *board) choice(number int, text string, pointed bool, width int) []string {
	label := theme.Dim.Render(fmt.Sprintf("  %d ", number))
	if pointed {
		label = theme.Key.Render(fmt.Sprintf("%s %d ", b.Theme.Here, number))
	}
	return pane.Hang(label, text, width)
}

func (b *board) atomContent(width int) textview.Content {
	return textview.Content{Len: len(b.atoms), Focus: b.move.Atom, Item: func(i int) []string {
		text := b.Theme.Brief(b.atoms[i].text)
		if b.atoms[i].wait != engine.Ready {
			text += theme.Caution.Render(" (waits)")
		}
		lines := b.choice(i+1, text, i == b.move.Atom, width)
		if b.moreAtoms && i == len(b.atoms)-1 {
			lines = append(lines, theme.Dim.Render(" (later ones are not listed)"))
		}
		return lines
	}}
}

func (b *board) clauseContent(width int) textview.Content {
	if len(b.atoms) == 0 {
		return textview.Content{}
	}
	clauses := b.definition()
	if len(clauses) == 0 {
		text := fmt.Sprintf("run it, and take solution or branch %d", b.move.Choice)
		return textview.Lines(b.choice(b.move.Choice, text, b.onClauses, width))
	}
	return textview.Content{Len: len(clauses), Focus: b.move.Choice - 1, Item: func(i int) (lines []string) {
		c := clauses[i]
		var rows []string // as written, since a comment ends with its line
		for row := range strings.SplitSeq(theme.Shorten(c.Text, theme.LongestText), "\n") {
			rows = append(rows, b.Theme.Text(strings.TrimSpace(row)))
		}
		if !strings.Contains(c.Text, "%") {
			rows = []string{strings.Join(rows, " ")}
		}
		lines = b.choice(i+1, rows[0], b.onClauses && i+1 == b.move.Choice, width)
		for _, row := range rows[1:] {
			lines = append(lines, pane.Hang("      ", row, width)...)
		}
		return lines
	}}
}
