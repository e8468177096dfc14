package tracer

import (
	"slices"

	"charm.land/lipgloss/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// A system is the content of the constraints pane at one event.
type system struct {
	event engine.Event
	rows  []constraint
}

// A constraint is a row of the pane. It has no effect if the step left it alone.
type constraint struct {
	effect engine.Effect
	text   string
}

// constraints lists what the current step did, then the rest of the system.
func (r *run) constraints() []constraint {
	if r.system.event != r.event {
		r.system = system{r.event, constraintsAt(r.event)}
	}
	return r.system.rows
}

func constraintsAt(e engine.Event) (rows []constraint) {
	if e.Kind == engine.End {
		return nil
	}
	rest := e.Node.Constraints(longestTerm)
	for _, r := range e.Reductions(longestTerm) {
		if r.Detail || e.Kind == engine.Fail && r.Effect != engine.Unsolvable {
			continue
		}
		row, stays := constraint{r.Effect, r.Constraint}, r.Result
		switch {
		case r.Constraint == "":
			row.text = r.Text
		case r.Effect == engine.Unsolvable, r.Effect == engine.Deduced, r.Effect == engine.Suspended:
			stays = r.Constraint
		case r.Effect == engine.Simplified && r.Result != r.Constraint:
			row.text = r.Result + ", was " + r.Constraint
		}
		if i := slices.Index(rest, stays); i >= 0 {
			rest = slices.Delete(rest, i, i+1)
		}
		if len(r.Conflict) == 0 {
			rows = append(rows, row)
		}
		rest = slices.DeleteFunc(rest, func(c string) bool { return slices.Contains(r.Conflict, c) })
		for i, line := range r.ConflictLines() {
			if rows = append(rows, constraint{text: line, effect: inConflict}); i == 0 {
				rows[len(rows)-1].effect = engine.Unsolvable
			}
		}
	}
	for _, text := range rest {
		rows = append(rows, constraint{text: text})
	}
	return rows
}

// inConflict marks a row that fails together with the one above.
const inConflict engine.Effect = "in conflict"

// effects gives each effect a word, so that none depends on colour.
var effects = map[engine.Effect]struct {
	word  string
	style lipgloss.Style
}{
	engine.Added:      {"added", theme.Good},
	engine.Simplified: {"now", theme.Accent},
	engine.Dropped:    {"holds", theme.Dim},
	engine.Deduced:    {"hence", theme.Accent},
	engine.Suspended:  {"waits", theme.Caution},
	inConflict:        {" with", theme.Bad},
	engine.Woken:      {"woken", theme.Caution},
	engine.Unsolvable: {"fails", theme.Bad},
}

func label(e engine.Effect) string {
	return " " + effects[e].style.Render(pane.Fit(effects[e].word, 6, ""))
}

func (t *tracer) constraintsContent(width int) textview.Content {
	rows := t.run.constraints()
	return textview.Content{Len: len(rows), Item: func(i int) []string {
		return pane.Hang(label(rows[i].effect), t.theme.Brief(rows[i].text), width)
	}}
}
