package shell

import (
	"context"
	"io"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/render/session"
)

var longMoves = map[string]func(*session.Run, context.Context) session.Note{
	"step": (*session.Run).Step, "next": (*session.Run).NextAnswer, "skip": (*session.Run).Skip, "out": (*session.Run).Out,
	"end": (*session.Run).ToEnd, "continue": (*session.Run).NextBreakpoint, "reverse": (*session.Run).PreviousBreakpoint,
}

// A cursor is in the SLD tree or in the calls.
type cursor interface {
	Cursor() engine.Node
	Move(rows int)
	MoveToParent()
	Point(line int) bool
	Fold()
	Whole() session.List
}

func (d *desk) trace(c *call) error {
	c.tell(d.move(c))
	r := d.Run()
	e := r.Event()
	t := &Tracer{
		Sentence: c.say(r.Sentence()), Panes: d.panes(c), Lines: d.lines(),
		Counter: c.say(words.List(words.New("event %d", e.Index), words.Count(e.Answers(), "%d answer", "%d answers"))),
		Event:   e.Index, Recorded: r.Trace().Len(), Step: -1, Answers: e.Answers(),
		Ended: e.Kind == engine.End, WantsInput: r.WantsInput(), Ahead: r.LooksAhead(),
	}
	if e.Index == 0 || e.Kind == engine.Resolve {
		t.Step = e.Node.Number()
	}
	if calls, ok := d.cursor().(*session.Calls); ok {
		t.Tree, t.Calls = c.twigs(calls.Window), true
	} else {
		t.Tree = c.tree(r.Outline(), 0)
	}
	c.reply.Tracer = t
	d.paint = func(ctx context.Context, w io.Writer, f render.Format, o render.Options) error {
		o.Until, o.Folded = r.Outline().Until()+1, r.Outline().Folded
		r.Trace().Fit(figureNodes)
		return render.Tree(ctx, w, r.Trace(), f, o)
	}
	return nil
}

func (d *desk) cursor() cursor {
	if d.calls {
		if calls, _ := d.Run().Calls(); calls != nil {
			return calls
		}
	}
	return d.Run().Outline()
}

func (d *desk) move(c *call) (reply session.Note) {
	r := d.Run()
	if move, ok := longMoves[c.Do]; ok {
		return move(r, c.ctx)
	}
	switch c.Do {
	case "back":
		return r.Back()
	case "previous":
		return r.PreviousAnswer()
	case "event":
		if r.Show(c.N); r.Event().Index < c.N {
			return r.Until(c.ctx, func(e engine.Event) bool { return e.Index >= c.N })
		}
	case "node":
		return r.ToNode(c.ctx, c.N)
	case "search":
		return r.Search(c.ctx, c.Text)
	case "feed":
		if r.WantsInput() {
			return d.Feed(c.ctx, c.Text)
		}
	case "break":
		return d.breakOnLine(c.N)
	case "spy":
		return d.Toggle(session.Breakpoint{Predicate: c.Text})
	case "ahead":
		r.LookAhead(!r.LooksAhead())
	case "calls":
		_, reply = r.Calls()
		d.calls = !d.calls && reply.Words.IsZero()
	case "filter":
		calls, refusal := r.Calls()
		if d.calls = calls != nil; !d.calls {
			return refusal
		}
		return calls.Filter(c.ctx, strings.FieldsFunc(c.Text, func(r rune) bool { return strings.ContainsRune(" ,*", r) })...)
	case "reductions":
		list, _ := r.Reductions(c.N > 0)
		if list.Len == 0 {
			return session.Note{Words: words.New("This event unifies no head and changes no constraint: there is nothing to open."), Tone: session.Accent}
		}
		c.show(c.section(list.Title, c.rows(list, nil)...))
	case "removal":
		var list session.List
		if list, reply = r.WhyNot(c.Text); list.Len > 0 {
			c.show(c.section(list.Title, c.rows(list, nil)...))
		}
	default:
		d.look(c)
	}
	return reply
}

// look does the verbs that are about the row pointed at.
func (d *desk) look(c *call) {
	r, at := d.Run(), d.cursor()
	switch c.Do {
	case "point":
		if !at.Point(c.N) {
			return
		}
		if _, calls := at.(*session.Calls); calls || at.Cursor() == r.Outline().Current() {
			at.Fold()
		} else {
			r.Show(at.Cursor().Born())
		}
	case "scroll":
		at.Move(c.N)
	case "parent":
		at.MoveToParent()
	case "fold":
		at.Fold()
	case "jump":
		r.Show(at.Cursor().Born())
	case "whole":
		list := at.Whole()
		c.show(c.section(list.Title, c.rows(list, nil)...))
	}
}

// breakOnLine toggles the breakpoint of the clause on a line, or with 0 that of the clause in use.
func (d *desk) breakOnLine(line int) session.Note {
	listing := d.Listing()
	if line > 0 {
		listing.Point(line - 1)
	}
	clause, ok := listing.Clause()
	if !ok {
		return session.Note{Words: words.New("A breakpoint needs a line that holds a clause."), Tone: session.Accent}
	}
	return d.Toggle(session.Breakpoint{Predicate: clause.Predicate, Clause: clause.Number})
}

func (d *desk) panes(c *call) (panes []Block) {
	for _, p := range []session.Pane{session.StepPane, session.ConstraintsPane, session.ChoicesPane, session.AnswersPane} {
		list := d.Pane(p)
		if list.Len == 0 && p == session.ConstraintsPane {
			continue
		}
		pane := c.section(list.Title, c.rows(list, func(_ int, r session.Row) *Action {
			if !r.Node.Valid() {
				return nil
			}
			return &Action{Do: "event", N: r.Node.Born()}
		})...)
		pane.Value = string(p)
		panes = append(panes, pane)
	}
	if tables := d.Domains(); tables != nil {
		panes = slices.Insert(panes, 0, c.domains(tables))
	}
	if output := d.Output(); output != "" {
		pane := c.section(words.New("Output"), code(output))
		pane.Value = "output"
		panes = append(panes, pane)
	}
	listing := d.Listing()
	if all, written := listing.Len(); all > written {
		pane := c.section(words.New("Asserted clauses"))
		for i := written; i < all; i++ {
			pane.Parts = append(pane.Parts, c.paragraph(term(listing.Line(i).Text)))
		}
		panes = append(panes, pane)
	}
	return panes
}

func (d *desk) lines() (marked []Line) {
	listing := d.Listing()
	units := func(text string) int { return len(utf16.Encode([]rune(text))) }
	_, written := listing.Len()
	for i := range written {
		if l := listing.Line(i); l.InUse || l.Breakpoint || l.Retracted || l.GoalEnd > 0 {
			marked = append(marked, Line{l.Position.Line, units(l.Text[:l.GoalStart]), units(l.Text[:l.GoalEnd]), l.InUse, l.Breakpoint, l.Retracted})
		}
	}
	return marked
}
