package shell

import (
	"bytes"
	"cmp"
	"context"
	"embed"
	"errors"
	"io"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/semantics"
)

// The limits are the commands' defaults. Nothing in a link can raise them.
const (
	recordedSteps = 5_000_000
	plainSteps    = 50_000_000
	studiedSteps  = 200_000
	mostMemory    = 1 << 30
	figureNodes   = 200
)

// A desk is the program of one editor, with what each screen has made of it.
type desk struct {
	*session.Session
	work    Work
	refusal error // of the query
	calls   bool  // the tracer shows them, not the tree
	tests   session.Tests
	studies
}

// studies are dropped whenever the work changes.
type studies struct {
	plain       *plainRun
	explanation *semantics.Explanation
	inquiry     *session.Inquiry
	setup       session.Setup
	comparison  *session.Comparison
	derivation  *session.Derivation
	atoms       *semantics.Classification
	stages      *session.Stages
	tested      bool
	paint       painter // of the screen last shown, or nil
}

type painter func(context.Context, io.Writer, render.Format, render.Options) error

var screens = map[string]struct {
	show       func(*desk, *call) error
	needsQuery bool
}{
	"trace": {(*desk).trace, true}, "answers": {(*desk).answers, true}, "why": {(*desk).why, true},
	"debug": {(*desk).debug, true}, "compare": {(*desk).compare, true}, "derive": {(*desk).derive, true},
	"tests": {show: (*desk).test}, "termination": {show: (*desk).terminates},
	"atoms": {show: (*desk).classify}, "operators": {show: (*desk).iterate},
}

func (d *desk) handle(c *call) error {
	screen, ok := screens[c.Screen]
	if !ok {
		return words.Errorf("there is no screen %s", c.Screen)
	}
	if err := d.take(c); err != nil {
		return err
	}
	c.printer = session.Printer(c.printer, d.Program())
	c.reply.Queries, c.reply.Query = d.Program().Queries(), d.Config().Query
	if screen.needsQuery && d.refusal != nil {
		return d.refusal
	}
	if c.Do == "export" {
		return d.export(c)
	}
	d.paint = nil
	err := screen.show(d, c)
	c.reply.Figure = d.paint != nil
	return err
}

func (w Work) source() engine.Source {
	return engine.Source{Name: cmp.Or(w.Name, "program.pl"), Text: w.Program}
}

func (w Work) options() engine.Options {
	return engine.Options{
		OccursCheck: w.OccursCheck, MaxSteps: recordedSteps, MaxMemory: mostMemory,
		DeferTests: true, TestUnit: w.Unit, Files: embed.FS{},
	}
}

// take brings the session up to date with what the user has typed.
func (d *desk) take(c *call) error {
	w, old := c.Work, d.work
	if d.Session != nil && d.Program() != nil && w == old {
		return nil
	}
	strategy, err := engine.ParseStrategy(cmp.Or(w.Strategy, "standard"))
	if err != nil {
		return err
	}
	if d.Session == nil || w.Name != old.Name || w.options() != old.options() {
		d.Session = session.New(session.Config{Options: w.options(), AskInput: true})
	}
	d.work, d.studies = w, studies{}
	d.ForgetInput()
	if d.Program() == nil || w.Program != old.Program {
		if err := d.Load(budget.With(c.ctx, budget.ForCommand()), w.source()); err != nil {
			return words.Errorf("Loading was stopped: a directive may loop.")
		}
	}
	d.refusal = d.ask(w, engine.TraceOptions{Strategy: strategy, EnterLibrary: w.EnterLibrary, ProveLoops: !w.FollowLoops})
	for _, mistake := range d.Program().Diagnostics() {
		if !mistake.Warning {
			c.complain(mistake.Report())
			break
		}
	}
	return nil
}

func (d *desk) ask(w Work, o engine.TraceOptions) error {
	query := strings.TrimSpace(w.Query)
	if written := d.Program().Queries(); query == "" && len(written) > 0 {
		query = written[0]
	}
	if query == "" {
		return words.Errorf("Type a query below the program.")
	}
	err := d.Ask(query)
	if mistake, ok := errors.AsType[engine.Diagnostic](err); ok {
		return words.Errorf("Cannot read the query at column %d: %s", mistake.Column, mistake.Words)
	}
	if err != nil || d.Config().Trace == o {
		return err
	}
	return d.Retrace(o)
}

// within returns the program under another limit on steps.
func (d *desk) within(steps int64) *engine.Program {
	o := d.Program().Options()
	o.MaxSteps = steps
	return d.Program().WithOptions(o)
}

// open gives the action that traces another query of the same program.
func (d *desk) open(query string, s engine.Strategy) Action {
	w := d.work
	w.Query, w.Strategy = query, strategyName(s)
	return Action{Do: "open", Open: &w}
}

func strategyName(s engine.Strategy) string {
	if s.IsStandard() {
		return ""
	}
	return s.String()
}

// export paints the screen. Text is the format, and N counts the presets from 1.
func (d *desk) export(c *call) error {
	if d.paint == nil {
		return words.Errorf("This screen has no figure to export.")
	}
	o := c.options()
	if presets := render.Presets(); 0 < c.N && c.N <= len(presets) {
		o.Notation = presets[c.N-1].Notation()
	}
	o.MaxNodes = figureNodes
	var b bytes.Buffer
	if err := d.paint(budget.With(c.ctx, budget.ForCommand()), &b, render.Format(c.Text), o); err != nil {
		return err
	}
	c.reply.File = &File{Name: c.Screen, Data: b.Bytes()}
	return nil
}

func (c *call) check() error {
	found, err := engine.Check(budget.With(c.ctx, budget.ForCommand()), c.Work.options(), c.Work.source())
	for _, d := range found[:min(len(found), mostRows)] {
		c.reply.Problems = append(c.reply.Problems, Problem{d.Line, d.Column, d.Warning, c.say(d.Words)})
	}
	return err
}

// help shows the reference on the built-ins whose name is Text.
func (c *call) help() {
	p, err := engine.Load(c.ctx, engine.Options{}, engine.Source{Name: c.Work.source().Name})
	if err != nil {
		return
	}
	for _, b := range p.Options().Dialect.Builtins() {
		if b.Name != c.Text {
			continue
		}
		head := b.Name
		if b.Modes != "" {
			head += "(" + b.Modes + ")"
		}
		c.show(c.section(term(head), markdown(b.Doc, 1)...))
	}
}
