// Package manual is the screen on which a student builds a derivation by hand,
// by picking an atom and then a clause.
//
// A [session.Derivation] is the state. [New] puts it on a screen (manual.go has the
// keys, view.go the panes), and reports each [Attempt] to whoever set the task.
package manual

import (
	"context"
	"strconv"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// Config says what to derive.
type Config struct {
	Theme   *theme.Theme
	Desk    *export.Desk
	Program *engine.Program
	Query   string
	Moves   []engine.Move // to begin with, if they still apply

	Afterword words.Message // said once no goal is left

	// Watch, if not nil, is told of each move that the student tries, and of an
	// undo as the zero Move. The screen runs the command that it returns.
	Watch func(Attempt) tea.Cmd
}

// An Attempt is a move that was tried.
type Attempt struct {
	Move       engine.Move
	Refusal    error               // why it does not apply; nil if it was made
	Derivation *session.Derivation // as it now stands
}

type board struct {
	screen.Base
	Config
	ctx  context.Context
	keys keymap.Map

	derivation *session.Derivation // nil until the query is read
	atoms      []session.Goal      // of its last resolvent
	move       engine.Move         // pointed at
	onClauses  bool                // the atom is picked
	refusal    words.Message

	width, height           int
	history, goals, clauses textview.View
}

// New returns the screen. Its background work ends with ctx.
func New(ctx context.Context, c Config) screen.Screen {
	b := &board{Config: c, ctx: ctx}
	b.Theme, b.keys = c.Theme.For(c.Program), b.keyMap()
	return b
}

func (b *board) Init() tea.Cmd {
	return b.derive(nil, func(ctx context.Context) (*session.Derivation, error) {
		return session.Derive(ctx, b.Program, b.Query, b.Moves...)
	})
}

func (b *board) Update(msg tea.Msg) tea.Cmd {
	if cmd, taken := b.Jobs.Update(msg); taken {
		return cmd
	}
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		b.width, b.height = msg.Width, msg.Height
	case tea.MouseWheelMsg:
		b.history.Scroll(screen.Wheel(msg))
	case tea.KeyPressMsg:
		if b.derivation != nil { // or else it says why there is none
			b.refusal = words.Message{}
		}
		if number, err := strconv.Atoi(msg.String()); err == nil && number > 0 {
			return b.pickNumber(number)
		}
		return b.keys.Press(msg)
	}
	return nil
}

func (b *board) keyMap() keymap.Map {
	act := keymap.Act
	return keymap.Map{
		{Title: words.New("Pick an atom, then a clause; 1 to 9 pick by number"), Bindings: []keymap.Binding{
			{Keys: "down j", Hint: words.New("next"), Help: words.New("point at the next atom or clause"), Do: act(func() { b.point(1) })},
			{Keys: "up k", Help: words.New("point at the previous one"), Do: act(func() { b.point(-1) })},
			{Keys: "enter right l", Hint: words.New("pick"), Help: words.New("pick the atom, or apply the clause"), Do: b.pick},
			{Keys: "left h esc", Hint: words.New("atoms"), Help: words.New("go back to the choice of an atom"), Do: act(func() { b.onClauses = false })},
			{Keys: "u backspace", Hint: words.New("undo"), Help: words.New("take back the last step"), Do: func() tea.Cmd { return b.undo(false) }},
			{Keys: "r home", Hint: words.New("restart"), Help: words.New("take back every step"), Do: func() tea.Cmd { return b.undo(true) }},
		}},
		{Title: words.New("Look around"), Bindings: []keymap.Binding{
			{Keys: "pgup", Help: words.New("show earlier steps"), Do: act(func() { b.history.Scroll(-1) })},
			{Keys: "pgdown", Help: words.New("show later steps"), Do: act(func() { b.history.Scroll(1) })},
			b.Desk.Key(b.ctx, b, words.New("export the derivation"), b.document),
			{Keys: "?", Hint: words.New("help"), Help: words.New("show this page"), Do: b.help},
			{Keys: "q", Hint: words.New("back"), Help: words.New("leave the derivation"), Do: b.Pop},
		}},
	}
}

func (b *board) help() tea.Cmd { return b.Help(b.Theme, b.keys) }

// definition returns the clauses of the atom pointed at.
func (b *board) definition() []engine.Clause { return b.derivation.Last().Definition(b.move.Atom) }

func (b *board) point(by int) {
	switch {
	case len(b.atoms) == 0:
	case !b.onClauses:
		b.move = engine.Move{Atom: min(max(b.move.Atom+by, 0), len(b.atoms)-1), Choice: 1}
	default:
		b.move.Choice = max(b.move.Choice+by, 1)
		if count := len(b.definition()); count > 0 {
			b.move.Choice = min(b.move.Choice, count)
		}
	}
}

func (b *board) pickNumber(number int) tea.Cmd {
	switch {
	case b.onClauses:
		return b.try(engine.Move{Atom: b.move.Atom, Choice: number})
	case number <= len(b.atoms):
		b.move = engine.Move{Atom: number - 1, Choice: 1}
		return b.pick()
	}
	return nil
}

func (b *board) pick() tea.Cmd {
	switch {
	case len(b.atoms) == 0:
	case b.onClauses || b.atoms[b.move.Atom].Waits: // the engine says why it waits
		return b.try(b.move)
	default:
		b.onClauses = true
	}
	return nil
}

func (b *board) try(move engine.Move) tea.Cmd {
	from := b.derivation
	return b.derive(&move, func(ctx context.Context) (*session.Derivation, error) { return from.Apply(ctx, move) })
}

func (b *board) undo(all bool) tea.Cmd {
	from, count := b.derivation, 1
	if from == nil {
		return nil
	}
	if len(from.Moves()) == 0 {
		b.refusal = words.New("There is no step to take back.")
		return nil
	}
	if all {
		count = len(from.Moves())
	}
	return b.derive(&engine.Move{}, func(ctx context.Context) (*session.Derivation, error) { return from.Undo(ctx, count) })
}

// derive shows the result of work, which is the move tried if there is one. It
// runs in the background, since one step may hold a whole search.
func (b *board) derive(tried *engine.Move, work func(context.Context) (*session.Derivation, error)) tea.Cmd {
	return b.Jobs.Start(b.ctx, words.New("Running"), nil, func(ctx context.Context) func() tea.Cmd {
		d, err := work(ctx)
		stopped := ctx.Err() != nil
		return func() tea.Cmd {
			switch {
			case stopped:
				b.refusal = words.New("Stopped: the derivation is as it was.")
				return nil
			case err != nil:
				b.refusal = words.New("Not possible: %s.", err)
			default:
				b.show(d)
			}
			if tried == nil || b.Watch == nil {
				return nil
			}
			return b.Watch(Attempt{*tried, err, b.derivation})
		}
	})
}

func (b *board) show(d *session.Derivation) {
	b.derivation, b.move, b.onClauses = d, engine.Move{Choice: 1}, false
	b.atoms = d.Atoms().Goals
	b.history.Follow()
}
