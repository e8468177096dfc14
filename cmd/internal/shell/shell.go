// Package shell is the browser's shell over [session] and the lessons: a [Request] in, and a [Reply] out.
// It knows nothing of a browser, so it is tested natively; cmd/lucarne-web runs it in a worker.
//
//	protocol.go  what crosses to the page; blocks.go and tree.go make its parts
//	desk.go      an editor's program, its mistakes and its exports
//	tracer.go    the moves and the panes; domains.go is one of those
//	explain.go   answers, why, debug and tests
//	compare.go   two interpreters; derive.go is a derivation by hand
//	theory.go    termination, the ground atoms and the operators
//	course.go    lessons and progress; prose.go is their Markdown
//	exercise.go  an open exercise; build.go writes its answer by clicks
package shell

import (
	"context"
	"errors"
	"fmt"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/session"
)

// A Shell holds what a page has open. It takes one request at a time. The zero Shell is ready.
type Shell struct {
	desks  map[string]*desk
	school *school
}

// A call is a request on its way to a reply.
type call struct {
	Request
	ctx     context.Context
	printer words.Printer
	reply   Reply
}

var advice = map[words.Setting]words.Message{
	session.SetBreakpoint: words.New("Click the number of a line to set one."),
	session.Continue:      words.New("Press `c` to run to it."),
	session.Details:       words.New("`U` in the tracer shows all"),
}

// Handle does what a request asks. It ends soon after ctx is cancelled.
func (s *Shell) Handle(ctx context.Context, r Request) (reply Reply) {
	c := &call{Request: r, ctx: ctx, printer: words.Printer{Language: r.Language, Advice: advice}}
	defer func() {
		if bug := recover(); bug != nil {
			s.desks = nil
			c.complain(words.New("Lucarne has met a bug of its own: %s", fmt.Sprint(bug)))
		}
		reply = c.reply
	}()
	var err error
	switch r.Screen {
	case "check":
		err = c.check()
	case "help":
		c.help()
	case "course", "lesson", "exercise":
		err = s.teach(c)
	default:
		err = s.desk(r.Desk).handle(c)
	}
	if errors.Is(err, context.Canceled) {
		c.tell(session.Note{Words: words.New("Stopped."), Tone: session.Accent})
	} else if err != nil {
		c.complain(words.Of(err))
	}
	return c.reply
}

func (s *Shell) desk(name string) *desk {
	if s.desks == nil {
		s.desks = map[string]*desk{}
	}
	if s.desks[name] == nil {
		s.desks[name] = &desk{}
	}
	return s.desks[name]
}

func (c *call) tell(n session.Note) {
	if !n.Words.IsZero() {
		c.reply.Notice = c.note(n)
	}
}

func (c *call) complain(m words.Message) { c.tell(session.Note{Words: m, Tone: session.Bad}) }

func (c *call) show(blocks ...Block) { c.reply.View = append(c.reply.View, blocks...) }
