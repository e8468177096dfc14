// Package debug is the screen that finds the clause behind a wrong or a missing answer:
// keys in, and the question and the proof of a [session.Inquiry] out.
package debug

import (
	"context"
	"errors"
	"slices"
	"strconv"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/prompt"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/study"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// Config says who answers, and where to begin.
type Config struct {
	Oracle semantics.Oracle
	Answer int // the number of the answer to ask about first, or 0
}

type debugger struct {
	screen.Base
	study.Subject
	ctx     context.Context
	config  Config
	inquiry *session.Inquiry // nil until the query has run
	prompt  prompt.Prompt
	notice  session.Note
	page    textview.View

	width, height int
	proofArea     pane.Rect
	keys          keymap.Map // like drawn, as of when no job was running
	drawn         []string
}

// mostSteps bounds the recorded run, unless the user has set a lower limit.
const mostSteps = 500_000

// New returns the screen for a subject that has a query, or whose oracle has examples.
func New(ctx context.Context, s study.Subject, c Config) screen.Screen {
	d := &debugger{Subject: s, ctx: ctx, config: c}
	d.keys = d.keyMap()
	return d
}

func (d *debugger) Init() tea.Cmd {
	options := d.Program.Options()
	if options.Input = nil; options.MaxSteps == 0 || options.MaxSteps > mostSteps {
		options.MaxSteps = mostSteps
	}
	return d.Jobs.Start(d.ctx, words.New("Running"), nil, func(ctx context.Context) func() tea.Cmd {
		inquiry, note, err := session.NewInquiry(ctx, d.Program.WithOptions(options), d.Query, d.config.Oracle, d.config.Answer)
		if errors.Is(err, context.Canceled) {
			note = session.Note{Words: words.New("Stopped before there was a question."), Tone: session.Caution}
		} else if err != nil {
			note = session.Note{Words: words.Of(err), Tone: session.Bad}
		}
		return keymap.Act(func() { d.inquiry, d.notice = inquiry, note })
	})
}

func (d *debugger) Update(msg tea.Msg) tea.Cmd {
	cmd, taken := d.Jobs.Update(msg)
	if !taken {
		cmd, taken = d.handle(msg)
	}
	if taken && !d.Jobs.Busy() {
		d.draw()
	}
	return cmd
}

func (d *debugger) handle(msg tea.Msg) (cmd tea.Cmd, taken bool) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		d.width, d.height = msg.Width, msg.Height
	case tea.KeyPressMsg:
		if d.inquiry != nil {
			d.notice = session.Note{}
		}
		if d.prompt.Open() {
			return d.prompt.Update(msg), true
		}
		return d.keys.Press(msg), true
	case tea.PasteMsg:
		if d.prompt.Open() {
			return d.prompt.Update(msg), true
		}
	case tea.MouseClickMsg:
		if d.inquiry != nil && d.proofArea.Contains(msg.X, msg.Y) {
			d.inquiry.Point(msg.Y - d.proofArea.Y)
		}
	case tea.MouseWheelMsg:
		if d.inquiry != nil && d.proofArea.Contains(msg.X, msg.Y) {
			d.inquiry.Move(screen.Wheel(msg))
		} else {
			d.page.Scroll(screen.Wheel(msg))
		}
	default:
		return nil, false
	}
	return nil, true
}

// think runs a reply in the background.
func (d *debugger) think(reply func(context.Context) session.Note) tea.Cmd {
	return d.Jobs.Start(d.ctx, words.New("Thinking"), nil, func(ctx context.Context) func() tea.Cmd {
		note := reply(ctx)
		return keymap.Act(func() {
			d.notice = note
			d.page = textview.View{}
		})
	})
}

// keyMap gives the keys, with the hints that suit a question or the finding.
func (d *debugger) keyMap() keymap.Map {
	q := d.inquiry
	stop := keymap.Group{Title: words.New("Stop"), Bindings: []keymap.Binding{
		{Keys: "esc", Help: words.New("stop pointing at a part, or close"), Do: d.escape},
		{Keys: "?", Hint: words.New("help"), Help: words.New("show this page"), Do: d.help},
		{Keys: "q", Hint: words.New("close"), Help: words.New("close"), Do: d.Pop},
	}}
	if q == nil {
		return keymap.Map{stop}
	}
	hint := func(when bool, m words.Message) words.Message {
		if when {
			return m
		}
		return words.Message{}
	}
	reply := func(r semantics.Reply) func() tea.Cmd {
		return func() tea.Cmd { return d.think(func(ctx context.Context) session.Note { return q.Reply(ctx, r) }) }
	}
	act, asking, pointing := keymap.Act, q.Question() != nil, !q.Part().IsZero()
	stalled := !asking && q.Finding() == nil
	listing := asking && q.Question().Kind != "answer" && q.Question().Kind != "ending" && q.Question().Kind != "clause"
	consider := q.Consider
	if stalled {
		consider = q.Resume
	}
	return keymap.Map{
		{Title: words.New("Reply"), Bindings: []keymap.Binding{
			{Keys: "y", Hint: hint(asking, words.New("yes")), Help: words.New("yes, the call did right; also if the call itself makes no sense"), Do: reply(semantics.Right)},
			{Keys: "n", Hint: hint(asking, words.New("no")), Help: words.New("no, it did not"), Do: reply(semantics.Wrong)},
			{Keys: "d", Hint: hint(asking && !pointing, words.New("don't know")), Help: words.New("don't know: ask something else"), Do: reply(semantics.DontKnow)},
			{Keys: "w", Hint: hint(listing && len(q.Question().Answers) > 1, words.New("wrong one")), Help: words.New("give the number of a wrong answer"), Do: act(d.askWrong)},
			{Keys: "m", Hint: hint(listing, words.New("missing")), Help: words.New("type an answer that is missing"), Do: act(d.askMissing)},
			{Keys: "t", Hint: hint(asking && !listing && !pointing, words.New("trust")), Help: words.New("trust this predicate: all its calls are right"), Do: reply(semantics.Trusted)},
			{Keys: "u backspace", Hint: hint(!pointing, words.New("undo")), Help: words.New("take back the last reply"), Do: func() tea.Cmd { return d.think(q.Undo) }},
		}},
		{Title: words.New("Walk the proof"), Bindings: []keymap.Binding{
			{Keys: "up k", Help: words.New("point at the row above"), Do: act(func() { q.Move(-1) })},
			{Keys: "down j", Help: words.New("point at the row below"), Do: act(func() { q.Move(1) })},
			{Keys: "p", Help: words.New("point at the caller"), Do: act(q.MoveToParent)},
			{Keys: "space f", Help: words.New("fold or unfold the row"), Do: act(q.Fold)},
			{Keys: "right l", Hint: hint(asking && !listing, words.New("parts")), Help: words.New("point at the next part of the row's answer, to see which step bound it"), Do: act(func() { d.notice = q.MovePart(1) })},
			{Keys: "left h", Help: words.New("point at the previous part, starting from the last"), Do: act(func() { d.notice = q.MovePart(-1) })},
			{Keys: "enter", Hint: hint(pointing || stalled, words.New("go")), Help: words.New("ask about the row, or about the call that bound the part"), Do: func() tea.Cmd { return d.think(consider) }},
			{Keys: "pgup", Help: words.New("scroll the question or the finding up"), Do: act(func() { d.page.Scroll(-d.height / 3) })},
			{Keys: "pgdown", Help: words.New("scroll it down"), Do: act(func() { d.page.Scroll(d.height / 3) })},
		}},
		{Title: words.New("Mend the program"), Bindings: []keymap.Binding{
			{Keys: "s", Hint: hint(!asking || pointing, words.New("see the step")), Help: words.New("open the tracer at the step of the finding, the row or the part"), Do: d.trace},
			{Keys: "e", Hint: hint(!asking, words.New("edit")), Help: words.New("open that clause in $EDITOR"), Do: d.edit},
		}},
		stop,
	}
}

func (d *debugger) escape() tea.Cmd {
	if d.inquiry != nil && d.inquiry.DropPart() {
		return nil
	}
	return d.Pop()
}

func (d *debugger) help() tea.Cmd {
	return d.Help(d.Theme, d.keys, words.New("Judge each call by what you meant its predicate to do, not by what its clauses say. A call that is wrong although all the calls that it makes are right shows a faulty clause."))
}

func (d *debugger) askWrong() {
	d.prompt.Ask(prompt.Question{
		Label: words.New("Wrong answer:"), Advice: words.New("Type the number of an answer that is wrong."),
		Accept: func(reply string) tea.Cmd {
			number, err := strconv.Atoi(reply)
			if err != nil {
				d.notice = session.Note{Words: words.New("%s is not the number of an answer.", reply), Tone: session.Bad}
				return nil
			}
			return d.think(func(ctx context.Context) session.Note { return d.inquiry.Reject(ctx, number) })
		},
	})
}

func (d *debugger) askMissing() {
	d.prompt.Ask(prompt.Question{
		Label: words.New("Missing answer:"), Advice: words.New("Type the call as it should succeed, or values such as `X = a`."),
		Accept: func(reply string) tea.Cmd {
			return d.think(func(ctx context.Context) session.Note { return d.inquiry.Miss(ctx, reply) })
		},
	})
}

func (d *debugger) trace() tea.Cmd {
	step := d.inquiry.Step()
	if !step.Valid() || d.TracerAt == nil {
		d.notice = session.Note{Words: words.New("There is no step to show."), Tone: session.Accent}
		return nil
	}
	return d.Push(d.TracerAt(step))
}

// edit closes the screen as it opens the editor, since the replies are about the program as it was.
func (d *debugger) edit() tea.Cmd {
	if d.Edit == nil {
		return nil
	}
	cmd, err := d.Edit(d.inquiry.Position())
	if err != nil {
		d.notice = session.Note{Words: words.New("Cannot edit: %s.", err), Tone: session.Bad}
		return nil
	}
	d.Pop()
	return cmd
}

func (d *debugger) View() []string {
	lines := make([]string, max(0, d.height-1), max(1, d.height))
	copy(lines, d.drawn)
	return append(lines, d.Foot(d.Theme, d.prompt.Over(d.keys.Hints(d.Theme, d.width), d.Theme, d.width)))
}

// draw gives the question the rows that it needs, and the proof the others.
func (d *debugger) draw() {
	th, q := d.Theme, d.inquiry
	d.keys = d.keyMap()
	query, notice := d.Query, th.Note(d.notice)
	if d.prompt.Open() {
		notice = th.Say(d.prompt.Advice())
	}
	var foot []string
	if d.prompt.Open() || !d.notice.Words.IsZero() {
		foot = append([]string{pane.Rule(th, d.width)}, pane.Paragraph(th, notice, d.width, 3)...)
	}
	var body []string
	if q != nil {
		query, body = q.Query(), d.panes(pane.Rect{Y: 1, Width: d.width, Height: max(0, d.height-2-len(foot))})
	}
	header := pane.Spread(th, pane.Badge(th, words.New("Debug"))+" "+th.SayIn(theme.Strong, words.Verbatim(words.Term(query))), "", d.width)
	d.drawn = slices.Concat([]string{header}, body, foot)
}

func (d *debugger) panes(area pane.Rect) []string {
	const leastProof = 5
	th, q := d.Theme, d.inquiry
	title, text := q.Page()
	if part := q.Part(); !part.IsZero() {
		text = words.Paragraphs(part, text)
	}
	var page []string
	style := theme.Strong
	for _, line := range th.Words.Wrap(text) {
		page, style = append(page, pane.Indented(th, style, line, area.Width)...), theme.Normal
	}
	proof := area.CutBottom(max(min(leastProof, area.Height/3), area.Height-max(leastProof, len(page)+2)))
	rows := d.page.Render(textview.Lines(page), area.Inside().Height)
	lines := pane.Frame(th, area, th.Plain(title), d.page.More(th), true, rows)
	d.proofArea = proof.Inside()
	twigs := pane.Twigs(th, q.Window, d.proofArea.Width, d.proofArea.Height)
	return append(lines, pane.Frame(th, proof, th.Plain(words.New("Proof")), th.Plain(words.New("`Space` unfolds, `Enter` asks")), false, twigs)...)
}
