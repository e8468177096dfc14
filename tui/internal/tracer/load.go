package tracer

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/tui/internal/job"
	"github.com/lucarne-lp/lucarne/tui/internal/outline"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/prompt"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

const watchEvery = 300 * time.Millisecond

type (
	watchMsg  struct{ owner *tracer }
	editedMsg struct {
		owner *tracer
		err   error
	}
)

func (t *tracer) watch() tea.Cmd { return job.After(watchEvery, watchMsg{t}) }

// reloadIfSaved waits for a quiet moment: a job or a question may be about the old program.
func (t *tracer) reloadIfSaved() (cmd tea.Cmd, changed bool) {
	if t.Jobs.Busy() || t.prompt.Open() && t.run != nil {
		return nil, false
	}
	changed, err := t.config.Workspace.Refresh()
	if changed {
		t.tell("Reloaded the program.")
		cmd = t.load()
	}
	if err != nil {
		t.complain("Cannot reload: %v.", err)
	}
	return cmd, err != nil
}

// load consults the sources in the background, since a directive may run long.
func (t *tracer) load() tea.Cmd {
	sources, options := t.config.Workspace.Sources(), t.config.Options
	return t.Jobs.Start(t.ctx, words.New("Loading"), nil, func(ctx context.Context) func() tea.Cmd {
		program, err := engine.Load(ctx, options, sources...)
		return func() tea.Cmd {
			if err != nil {
				t.program, t.run, t.listing = nil, nil, newListing(sources, nil, nil)
				t.complain("Loading was stopped: a directive may loop. Press e to edit the program.")
			} else {
				t.adopt(program)
			}
			return nil
		}
	})
}

// adopt shows a newly loaded program, with the same query as before.
func (t *tracer) adopt(program *engine.Program) {
	t.program, t.run = program, nil
	t.listing = newListing(program.Sources(), program.Clauses(), program.Diagnostics())
	written := program.Queries()
	for _, query := range slices.Backward(written) {
		if !slices.Contains(t.queries, query) {
			t.queries.Add(query)
		}
	}
	if t.config.Query == "" && len(written) > 0 {
		t.config.Query = written[0]
	}
	if t.config.Query != "" {
		t.queries.Add(t.config.Query)
		t.start(t.config.Query)
	} else if !t.prompt.Open() {
		t.askQuery("")
	}
	diagnostics := program.Diagnostics()
	if i := slices.IndexFunc(diagnostics, func(d engine.Diagnostic) bool { return !d.Warning }); i >= 0 {
		t.complain("%v (d lists, e edits)", diagnostics[i])
		t.listing.cursor = t.listing.lineOf(diagnostics[i].Position)
	}
}

// start traces a query from its beginning. One that cannot be read is offered for correction.
func (t *tracer) start(query string) {
	trace, err := t.program.Trace(query, t.config.Trace)
	if err != nil {
		t.askQuery(query)
		if d, ok := errors.AsType[engine.Diagnostic](err); ok {
			t.complain("Cannot read the query at column %d: %s", d.Column, d.Message)
		} else {
			t.complain("%v", err)
		}
		return
	}
	t.config.Query = query
	t.run = &run{trace: trace, query: outline.Query(t.theme, trace), outline: outline.New(t.theme, trace), texts: map[engine.Node]string{}}
	t.show(0)
}

func (t *tracer) askQuery(text string) {
	t.prompt.Ask(prompt.Question{
		Label: words.New("?-"), Text: text, History: &t.queries,
		Advice: words.New("Type a query and press Enter. %s and %s recall earlier queries and those written in the file; Esc cancels.", t.theme.Keycap("up"), t.theme.Keycap("down")),
		Accept: func(query string) tea.Cmd {
			if t.program == nil {
				t.config.Query = query
				return t.load()
			}
			t.start(query)
			return nil
		},
	})
}

func (t *tracer) toggleLibrary() {
	t.config.Trace.EnterLibrary = !t.config.Trace.EnterLibrary
	if t.config.Trace.EnterLibrary {
		t.tell("Library predicates are now traced clause by clause. The query starts again.")
	} else {
		t.tell("A library call is now one step. The query starts again.")
	}
	t.start(t.config.Query)
}

func (t *tracer) edit() tea.Cmd {
	editor, err := t.config.Workspace.Editor(t.listing.pointedPosition())
	if err != nil {
		t.complain("Cannot edit: %v.", err)
		return nil
	}
	return tea.ExecProcess(editor, func(err error) tea.Msg { return editedMsg{t, err} })
}

func (t *tracer) listDiagnostics() tea.Cmd {
	diagnostics := t.listing.diagnostics
	if len(diagnostics) == 0 {
		t.tell("Loading gave no error and no warning.")
		return nil
	}
	return t.Push(t.desk.Pager(t.ctx, "errors", "Errors and warnings", func(width int) (lines []string) {
		for _, d := range diagnostics {
			message, excerpt, _ := strings.Cut(render.Diagnostic(d), "\n")
			style := theme.Bad
			if d.Warning {
				style = theme.Caution
			}
			lines = append(lines, pane.Hang(" ", style.Render(t.theme.Text(message)), width)...)
			for line := range strings.SplitSeq(excerpt, "\n") {
				lines = append(lines, " "+t.theme.Text(line))
			}
		}
		return lines
	}))
}
