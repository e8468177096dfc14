// Package why is the screen that explains the traced query. It shows
// render.WhyWords, which it makes in the background.
package why

import (
	"context"
	"errors"
	"io"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/study"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

const (
	proofNodes = 200
	mostSteps  = 200_000 // of each run, since there are several
)

type explanation struct {
	*screen.Page
	study.Subject
	ctx    context.Context
	text   words.Message
	result *semantics.Explanation // nil until there is one
}

// New returns the screen for a subject that has a query.
func New(ctx context.Context, s study.Subject) screen.Screen {
	e := &explanation{Subject: s, ctx: ctx}
	e.Page = screen.Pager(s.Theme, s.Theme.Plain(words.New("Why")), e.page)
	e.Bind(keymap.Binding{Keys: "n", Hint: words.New("next proof"), Help: words.New("show the proof of the next answer"), Do: func() tea.Cmd { return e.prove(1) }})
	e.Bind(keymap.Binding{Keys: "N", Help: words.New("show the proof of the previous answer"), Do: func() tea.Cmd { return e.prove(-1) }})
	e.Bind(s.Desk.Key(ctx, e, words.New("export the explanation, or the proof tree"), e.document))
	return e
}

func (e *explanation) Init() tea.Cmd { return e.show(e.explain) }

// prove shows the proof of a later or an earlier answer, going round.
func (e *explanation) prove(by int) tea.Cmd {
	x := e.result
	if x == nil || x.Found < 2 {
		return nil
	}
	return e.show(func(context.Context) (semantics.Explanation, error) {
		return x.Proving((x.Proved-1+by+x.Found)%x.Found + 1)
	})
}

func (e *explanation) show(find func(context.Context) (semantics.Explanation, error)) tea.Cmd {
	return e.Jobs.Start(e.ctx, words.New("Explaining"), nil, func(ctx context.Context) func() tea.Cmd {
		result, text, err := e.write(ctx, find)
		if errors.Is(err, context.Canceled) {
			text = words.New("Stopped before there was an explanation.")
		} else if err != nil {
			text = words.Of(err)
		}
		return keymap.Act(func() {
			e.result, e.text = result, text
			e.Refresh()
		})
	})
}

func (e *explanation) capped() bool {
	steps := e.Program.Options().MaxSteps
	return steps == 0 || steps > mostSteps
}

func (e *explanation) explain(ctx context.Context) (semantics.Explanation, error) {
	options := e.Program.Options()
	if e.capped() {
		options.MaxSteps = mostSteps
	}
	return semantics.Why(budget.With(ctx, budget.ForCommand()), e.Program.WithOptions(options), e.Query, e.Options.Strategy)
}

func (e *explanation) write(ctx context.Context, find func(context.Context) (semantics.Explanation, error)) (*semantics.Explanation, words.Message, error) {
	x, err := find(ctx)
	if err != nil {
		return nil, words.Message{}, err
	}
	o := e.Theme.Options()
	o.MaxNodes = proofNodes
	text, err := render.WhyWords(ctx, x, o)
	if e.capped() && x.End == semantics.Unknown {
		text = words.Paragraphs(text, words.New("This screen stops at %d steps; `lucarne why --max-steps` goes further.", mostSteps))
	}
	return &x, text, err
}

// page sets the first line, which is the verdict, in bold.
func (e *explanation) page(width int) (rows []string) {
	style := theme.Strong
	for _, line := range e.Theme.Words.Wrap(e.text) {
		rows, style = append(rows, pane.Indented(e.Theme, style, line, width)...), theme.Normal
	}
	return rows
}

// document is the explanation, and the proof of the first answer if there is one.
func (e *explanation) document() export.Document {
	d, x := export.Document{Name: "why"}, e.result
	if x == nil {
		return d
	}
	form := func(extension string, f render.Format) export.Form {
		return export.Form{Extension: extension, What: words.New("Saves the explanation."), Write: func(ctx context.Context, w io.Writer, o render.Options) error {
			o.MaxNodes = proofNodes
			return render.Why(ctx, w, *x, f, o)
		}}
	}
	if x.First.Valid() {
		d.Forms = export.Pictures(words.New("Saves the proof tree that is shown."), func(ctx context.Context, w io.Writer, f render.Format, o render.Options) error {
			o.MaxNodes = proofNodes
			return render.Proof(ctx, w, x.First, f, o)
		})
	}
	d.Forms = export.With(d.Forms, form(".txt", "text"), form(".json", "json"))
	return d
}
