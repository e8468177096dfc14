package shell

import (
	"context"
	"io"
	"math"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/render/session"
)

func (d *desk) compare(c *call) error {
	setup, again := d.setup, d.comparison == nil
	if again {
		setup = session.NewSetup(d.Program(), d.Config().Query, d.Config().Trace.Strategy)
	} else if c.Do == "larger" {
		setup, again = setup.Larger()
	}
	if again {
		result, err := setup.Compare(c.ctx)
		if err != nil {
			return err
		}
		d.setup, d.comparison = setup, result
		result.ToParting()
	}
	both := d.comparison
	moveBoth(both, c)
	buttons := bar(
		c.button(words.New("Start"), "Home", Action{Do: "event"}), c.button(words.New("Back"), "ArrowLeft", Action{Do: "step", N: -1}),
		c.button(words.New("Step"), "ArrowRight", Action{Do: "step", N: 1}).toned(session.Accent), c.button(words.New("Next answer"), "n", Action{Do: "next"}),
		c.button(words.New("End"), "End", Action{Do: "event", N: math.MaxInt32}), c.button(words.New("Where they part"), "p", Action{Do: "parting"}))
	if _, ok := d.setup.Larger(); ok {
		buttons.Parts = append(buttons.Parts, c.button(words.New("Search further"), "+", Action{Do: "larger"}))
	}
	sides := columns()
	for i, s := range both.Sides {
		place := words.New("step %d", s.Steps())
		if both.AtParting(i) {
			place = words.New("they part here")
		}
		sides.Parts = append(sides.Parts, c.section(both.Result.Courses[i].NameWords,
			c.note(s.Verdict()), c.tree(s.Outline(), i), c.row(session.Row{Label: session.Note{Words: place}, Text: session.Note{Words: s.Sentence()}})))
	}
	c.show(buttons, sides, c.section(words.New("Why"), c.rows(both.Report(), nil)...))
	d.paint = func(ctx context.Context, w io.Writer, f render.Format, o render.Options) error {
		left, right := both.Sides[0].Outline(), both.Sides[1].Outline()
		o.SideUntil = [2]int{left.Until() + 1, right.Until() + 1}
		o.Folded = func(n engine.Node) bool { return left.Folded(n) || right.Folded(n) }
		return render.Comparison(ctx, w, both.Result, f, o)
	}
	return nil
}

func moveBoth(both *session.Comparison, c *call) {
	outline := both.Sides[c.M&1].Outline()
	switch c.Do {
	case "step":
		both.Step(c.N)
	case "parting":
		c.tell(both.ToParting())
	case "next":
		both.Sides[0].NextAnswer()
		both.Sides[1].NextAnswer()
	case "event":
		both.Sides[0].Show(c.N)
		both.Sides[1].Show(c.N)
	case "point":
		if outline.Point(c.N) {
			outline.Fold()
		}
	case "scroll":
		outline.Move(c.N)
	}
}
