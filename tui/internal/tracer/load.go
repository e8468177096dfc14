package tracer

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/tui/internal/job"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/prompt"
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
	if t.Jobs.Busy() || t.prompt.Open() && t.Run() != nil {
		return nil, false
	}
	_, err := t.workspace.Refresh()
	if t.workspace.Version() != t.version {
		t.tell(words.New("Reloaded the program."))
		cmd = t.load()
	}
	if err != nil {
		t.complain(words.New("Cannot reload: %s.", err))
	}
	return cmd, err != nil
}

// load consults the sources in the background, since a directive may run long.
func (t *tracer) load() tea.Cmd {
	sources, earlier := t.workspace.Sources(), t.Program()
	t.version = t.workspace.Version()
	return t.Jobs.Start(t.ctx, words.New("Loading"), nil, func(ctx context.Context) func() tea.Cmd {
		if t.Load(ctx, sources...) != nil {
			return keymap.Act(func() {
				t.complain(words.New("Loading was stopped: a directive may loop. Press `e` to edit the program."))
			})
		}
		change := t.Changes(ctx, earlier)
		return func() tea.Cmd {
			if !change.Words.IsZero() {
				t.notice = session.Note{Words: words.Sentences(words.New("Reloaded the program."), change.Words), Tone: change.Tone}
			}
			t.loaded()
			open := t.opening
			t.opening = keymap.Act(func() {})
			return open()
		}
	})
}

// open goes where the configuration asks.
func (t *tracer) open(c Config) tea.Cmd {
	switch {
	case t.Run() == nil:
	case c.Debug:
		return t.debug()
	case c.Event > 0:
		return t.seek(func(r *session.Run, ctx context.Context) session.Note {
			return r.Until(ctx, func(e engine.Event) bool { return e.Index == c.Event })
		})
	}
	return nil
}

// loaded shows a new program, with the same query as before.
func (t *tracer) loaded() {
	t.theme = t.plain.For(t.Program())
	t.workspace.Follow(t.Program().Sources())
	for _, query := range slices.Backward(t.Program().Queries()) {
		if !slices.Contains(t.queries, query) {
			t.queries.Add(query)
		}
	}
	if query := t.Config().Query; query != "" {
		t.queries.Add(query)
		t.start(query)
	} else if !t.prompt.Open() {
		t.askQuery("")
	}
	diagnostics := t.Program().Diagnostics()
	if i := slices.IndexFunc(diagnostics, func(d engine.Diagnostic) bool { return !d.Warning }); i >= 0 {
		t.complain(words.New("%s (`d` lists, `e` edits)", diagnostics[i].Report()))
		t.Listing().PointAt(diagnostics[i].Position)
	}
}

// start traces a query from its beginning. One that cannot be read is offered for correction.
func (t *tracer) start(query string) {
	err := t.Ask(query)
	if err == nil {
		t.moved(session.Note{})
		return
	}
	t.askQuery(query)
	t.complain(words.Of(err))
	if d, ok := errors.AsType[engine.Diagnostic](err); ok {
		t.complain(words.New("Cannot read the query at column %d: %s", d.Column, cmp.Or(d.Words, words.Verbatim(d.Message))))
	}
}

func (t *tracer) askQuery(text string) {
	t.prompt.Ask(prompt.Question{
		Label: words.New("?-"), Text: text, History: &t.queries, Complete: t.complete,
		Advice: words.New("Type a query and press Enter. Tab completes a name; %s and %s recall earlier queries and those written in the file; Esc cancels.", t.theme.Keycap("up"), t.theme.Keycap("down")),
		Accept: func(query string) tea.Cmd {
			t.ForgetInput()
			if t.start(query); t.Program() == nil {
				return t.load()
			}
			return nil
		},
	})
}

func (t *tracer) complete(before string) (head string, names []string) {
	if t.Program() == nil {
		return before, nil
	}
	return t.Program().Session(engine.RunOptions{}).Complete(before)
}

// retrace starts the query again with other options, and says what has changed.
func (t *tracer) retrace(o engine.TraceOptions, change words.Message) {
	if err := t.Retrace(o); err != nil {
		t.complain(words.Of(err))
		return
	}
	t.moved(session.Note{Words: words.Sentences(change, words.New("The query starts again.")), Tone: session.Accent})
}

func (t *tracer) toggleLibrary() {
	o, change := t.Config().Trace, words.New("A library call is now one step.")
	if o.EnterLibrary = !o.EnterLibrary; o.EnterLibrary {
		change = words.New("Library predicates are now traced clause by clause.")
	}
	t.retrace(o, change)
}

func (t *tracer) toggleLoops() {
	o, change := t.Config().Trace, words.New("Loops are now followed round and round.")
	if o.ProveLoops = !o.ProveLoops; o.ProveLoops {
		change = words.New("A branch now ends where it is proved infinite.")
	}
	t.retrace(o, change)
}

func (t *tracer) askStrategy(text string) {
	o, other := t.Config().Trace, engine.Strategy{}
	if o.Strategy.IsStandard() {
		other = engine.FairInterpreter()
	}
	t.prompt.Ask(prompt.Question{
		Label: words.New("Strategy:"), Text: text, Default: other.String(), History: &t.strategies,
		Advice: words.New("Type `standard` or `fair`, or a selection rule (`leftmost`, `rightmost`, `fair`, `random`) and a search (`depth`, `breadth`, `deepening`), as in `rightmost/depth`. A number seeds `random`."),
		Accept: func(reply string) tea.Cmd {
			var err error
			if o.Strategy, err = o.Strategy.Amend(reply); err != nil {
				t.askStrategy(reply)
				t.complain(words.New("%s.", err))
			} else {
				t.retrace(o, words.New("The strategy is now %s.", o.Strategy))
			}
			return nil
		},
	})
}

func (t *tracer) edit() tea.Cmd {
	cmd, err := t.editAt(t.Listing().Position())
	if err != nil {
		t.complain(words.New("Cannot edit: %s.", err))
	}
	return cmd
}

func (t *tracer) editAt(at engine.Position) (tea.Cmd, error) {
	editor, err := t.workspace.Editor(at)
	if err != nil {
		return nil, err
	}
	return tea.ExecProcess(editor, func(err error) tea.Msg { return editedMsg{t, err} }), nil
}
