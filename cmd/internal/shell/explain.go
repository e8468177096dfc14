package shell

import (
	"context"
	"io"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/semantics"
)

// A plainRun is a run that records nothing, and so goes further than the tracer.
type plainRun struct {
	*engine.Run
	answers []string
	output  head
	ended   bool
}

// A head keeps the start of what is written to it.
type head struct{ strings.Builder }

const longestText = 1 << 16

func (h *head) Write(p []byte) (int, error) {
	_, err := h.Builder.Write(p[:min(len(p), max(0, longestText-h.Len()))])
	return len(p), err
}

func (d *desk) answers(c *call) error {
	const batch = 20
	if d.plain == nil || c.Do != "more" {
		p := &plainRun{}
		run, err := d.within(plainSteps).Run(d.Config().Query, engine.RunOptions{Output: struct{ io.Writer }{&p.output}, Strategy: d.Config().Trace.Strategy})
		if err != nil {
			return err
		}
		p.Run, d.plain = run, p
	}
	p, ctx := d.plain, budget.With(c.ctx, budget.Limits{Work: 10 * budget.Second})
	for i := 0; i < batch && !p.ended; i++ {
		answer, ok := p.Next(ctx)
		if p.ended = !ok; ok {
			text := answer.String()
			if len(text) > longestText {
				text = strings.ToValidUTF8(text[:longestText], "") + string(words.Ellipsis)
			}
			p.answers = append(p.answers, text)
		}
	}
	list := session.List{Len: len(p.answers), Focus: len(p.answers), Row: func(i int) session.Row {
		return session.Row{Label: session.Note{Words: words.New("%d", i+1)}, Text: session.Note{Words: term(p.answers[i]), Tone: session.Good}}
	}}
	c.show(c.section(words.New("Answers"), append(c.rows(list, nil), p.ending(c))...))
	if p.output.Len() > 0 {
		c.show(c.section(words.New("Output"), code(p.output.String())))
	}
	return c.ctx.Err()
}

func (p *plainRun) ending(c *call) Block {
	limit, limited := p.Outcome().Limit()
	switch {
	case !p.ended:
		return bar(c.button(words.New("More answers"), "n", Action{Do: "more"}))
	case p.Outcome() == engine.Raised:
		return c.paragraph(words.Lines(words.New("ended by an uncaught error"), p.Exception().Words)).toned(session.Bad)
	case p.Outcome() == engine.Halted:
		return c.aside(words.New("ended by halt"))
	case limited:
		return c.paragraph(words.Sentences(words.New("The run ended at %s.", limit.Name()), p.ExplainWords())).toned(session.Bad)
	case p.Outcome() != engine.Exhausted:
		return c.aside(words.New("Stopped."))
	case len(p.answers) == 0:
		return c.paragraph(words.New("false: there is no answer")).toned(session.Bad)
	}
	return c.aside(words.New("no more answers"))
}

func (d *desk) why(c *call) (err error) {
	var x semantics.Explanation
	switch {
	case d.explanation == nil:
		x, err = semantics.Why(budget.With(c.ctx, budget.ForCommand()), d.within(studiedSteps), d.Config().Query, d.Config().Trace.Strategy)
	case c.Do == "proof":
		x, err = d.explanation.Proving(c.N)
	default:
		x = *d.explanation
	}
	if err != nil || c.ctx.Err() != nil {
		return stoppedOr(c, err)
	}
	d.explanation = &x
	o := c.options()
	o.MaxNodes = figureNodes
	text, err := render.WhyWords(c.ctx, x, o)
	page := c.paragraph(text)
	page.Name = "lead"
	c.show(page)
	if x.Found > 1 {
		c.show(bar(c.button(words.New("Proof of the next answer"), "n", Action{Do: "proof", N: x.Proved%x.Found + 1})))
	}
	if x.First.Valid() {
		d.paint = func(ctx context.Context, w io.Writer, f render.Format, o render.Options) error {
			return render.Proof(ctx, w, x.First, f, o)
		}
	}
	return err
}

// stoppedOr puts the user's Stop before an error that it may have caused.
func stoppedOr(c *call, err error) error {
	if c.ctx.Err() != nil {
		return c.ctx.Err()
	}
	return err
}

func (d *desk) debug(c *call) error {
	if d.inquiry == nil || c.Do == "restart" {
		var oracle semantics.Oracle
		if d.tested {
			oracle.Examples = semantics.ExamplesOf(d.tests.Program(), d.tests.Results())
		}
		q, note, err := session.NewInquiry(c.ctx, d.within(studiedSteps), d.Config().Query, oracle, 0)
		if err != nil {
			return err
		}
		d.inquiry = q
		c.tell(note)
	} else {
		c.tell(replyTo(d.inquiry, c))
	}
	q := d.inquiry
	title, text := q.Page()
	page := c.paragraph(words.Paragraphs(q.Part(), text))
	page.Name = "lead"
	c.show(c.section(title, append([]Block{page}, d.replies(c)...)...),
		c.section(words.New("Proof"), c.twigs(q.Window), bar(
			c.button(words.New("Ask about this row"), "", Action{Do: "consider"}),
			c.button(words.New("Point at a part"), "ArrowRight", Action{Do: "part", N: 1}))),
		c.aside(words.New("Judge each call by what you meant its predicate to do, not by what its clauses say. A call that is wrong although all the calls that it makes are right shows a faulty clause.")))
	return nil
}

func replyTo(q *session.Inquiry, c *call) session.Note {
	switch c.Do {
	case "reply":
		return q.Reply(c.ctx, semantics.Reply(c.Text))
	case "reject":
		return q.Reject(c.ctx, c.N)
	case "miss":
		return q.Miss(c.ctx, c.Text)
	case "undo":
		return q.Undo(c.ctx)
	case "resume":
		return q.Resume(c.ctx)
	case "consider":
		return q.Consider(c.ctx)
	case "part":
		return q.MovePart(c.N)
	case "point":
		q.Point(c.N)
		q.Fold()
	}
	return session.Note{}
}

func (d *desk) replies(c *call) []Block {
	q := d.inquiry
	undo := c.button(words.New("Undo"), "u", Action{Do: "undo"})
	question := q.Question()
	if question == nil {
		buttons := bar(undo, c.button(words.New("Start again"), "", Action{Do: "restart"}))
		if q.Finding() == nil {
			buttons.Parts = append(buttons.Parts, c.button(words.New("Go on"), "", Action{Do: "resume"}))
		}
		if line := q.Position().Line; line > 0 {
			buttons.Parts = append(buttons.Parts, c.button(words.New("Edit the clause"), "e", Action{Do: "line", N: line}))
		}
		if step := q.Step(); step.Valid() {
			open := d.open(step.Trace().Query(), engine.Strategy{})
			open.N, open.Open.EnterLibrary, open.Open.FollowLoops = step.Born(), step.Trace().Options().EnterLibrary, !step.Trace().Options().ProveLoops
			buttons.Parts = append(buttons.Parts, c.button(words.New("See the step"), "s", open))
		}
		return []Block{buttons}
	}
	reply := func(label words.Message, key string, r semantics.Reply) Block {
		return c.button(label, key, Action{Do: "reply", Text: string(r)})
	}
	blocks := []Block{bar(
		reply(words.New("Yes"), "y", semantics.Right).toned(session.Good), reply(words.New("No"), "n", semantics.Wrong).toned(session.Bad),
		reply(words.New("I don't know"), "d", semantics.DontKnow), reply(words.New("Trust this predicate"), "t", semantics.Trusted), undo)}
	if question.Kind == "answer" || question.Kind == "ending" || question.Kind == "clause" {
		return blocks
	}
	wrong := bar()
	for i := range min(len(question.Answers), twigsShown) {
		wrong.Parts = append(wrong.Parts, c.button(words.New("Answer %d is wrong", i+1), "", Action{Do: "reject", N: i + 1}))
	}
	return append(blocks, wrong, c.field(words.New("Missing answer:"), "", words.New("It is missing"), Action{Do: "miss"}))
}

func (d *desk) test(c *call) error {
	if c.Do == "point" && d.tested {
		d.tests.Point(c.N)
	} else {
		d.tests.Run(c.ctx, d.within(0), engine.TestOptions{Limits: budget.Limits{Work: engine.TestWork}})
		d.tested = true
		c.tell(d.tests.News())
	}
	list := d.tests.List()
	rows := c.rows(list, func(i int, _ session.Row) *Action { return &Action{Do: "point", N: i} })
	for i, row := range rows {
		if row.Act != nil {
			rows[i] = row.chosen(row.Act.N == list.Focus).toned(list.Row(row.Act.N).Label.Tone)
		}
	}
	details := []Block{c.paragraph(d.tests.Details())}
	if r, ok := d.tests.Pointed(); ok && r.Query != "" {
		open := d.open(r.Query, engine.Strategy{})
		open.Open.Unit = r.Unit
		why, debug := open, open
		why.Text, debug.Text = "why", "debug"
		details = append(details, bar(c.button(words.New("Trace"), "t", open), c.button(words.New("Why"), "w", why),
			c.button(words.New("Debug"), "D", debug), c.button(words.New("Edit the test"), "e", Action{Do: "line", N: r.Position.Line})))
		if r.Changed {
			details = append(details, c.aside(words.New("The tracer starts from the files, without what a setup or an earlier test asserted or retracted.")))
		}
	}
	if list.Len == 0 {
		c.show(details...)
		return nil
	}
	c.show(c.note(d.tests.Summary()), columns(c.section(list.Title, rows...), c.section(words.New("Details"), details...)))
	return nil
}
