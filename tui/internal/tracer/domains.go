package tracer

import (
	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/prompt"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
)

func (t *tracer) domainsContent(width int) textview.Content {
	lines, changed := pane.Domains(t.theme, t.Domains(), width)
	content := textview.Lines(lines)
	content.Focus = changed
	return content
}

// placeDomains takes the room for the domains from the program's column. If little is
// left, the constraints have it instead while they are the active pane.
func (t *tracer) placeDomains(left *pane.Rect) {
	const program, constraints = 3, 5 // the least heights
	needed := t.needs(domainsPane, left.Width, 3, left.Height-program)
	switch spare := left.Height - program - needed; {
	case !t.shows(constraintsPane):
	case spare >= constraints:
		t.areas[constraintsPane] = left.CutBottom(max(constraints, spare/2))
	case t.focus == constraintsPane:
		t.areas[constraintsPane] = left.CutBottom(left.Height - program)
		return
	}
	t.areas[domainsPane] = left.CutBottom(needed)
}

func (t *tracer) askWhyNot() {
	if !t.shows(domainsPane) {
		t.tell(words.New("No variable has a finite domain here. That key is for programs that use library(clpfd)."))
		return
	}
	t.prompt.Ask(prompt.Question{
		Label: words.New("Why not:"), Advice: words.New("Type a variable of the Domains pane and a value that it has lost, as in `X 5` or `Rows[2,3] 5`."),
		Accept: func(reply string) tea.Cmd {
			list, note := t.Run().WhyNot(reply)
			if t.notice = note; list.Len == 0 {
				return nil
			}
			th := t.theme
			return t.Push(t.desk.Pager(t.ctx, "removal", th.Plain(list.Title), func(width int) []string { return pane.Rows(th, list, 0, width) }))
		},
	})
}
