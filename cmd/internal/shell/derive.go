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
)

func (d *desk) derive(c *call) (err error) {
	if d.derivation == nil {
		if d.derivation, err = session.Derive(c.ctx, d.Program(), d.Config().Query); err != nil {
			return err
		}
	}
	d.derivation = c.extend(d.derivation)
	c.show(c.derivation(d.derivation)...)
	d.paint = func(ctx context.Context, w io.Writer, f render.Format, o render.Options) error {
		o.Branch = d.derivation.Last()
		return render.Tree(ctx, w, o.Branch.Trace(), f, o)
	}
	return nil
}

// extend does the verbs "apply", with the atom N and the choice M, and "undo", of N moves.
func (c *call) extend(from *session.Derivation) *session.Derivation {
	ctx, to := budget.With(c.ctx, budget.ForCommand()), from
	var err error
	switch c.Do {
	case "apply":
		to, err = from.Apply(ctx, engine.Move{Atom: c.N, Choice: c.M})
	case "undo":
		to, err = from.Undo(ctx, c.N)
	}
	if err != nil {
		c.complain(words.New("Not possible: %s.", err))
		return from
	}
	return to
}

// derivation shows the steps so far, and the moves from the atom that the verb "atom" has picked.
func (c *call) derivation(d *session.Derivation) []Block {
	steps, count := c.section(words.New("Derivation")), len(d.Moves())
	for i := range count + 1 {
		step := d.Step(i)
		goals := term("?- " + joined(step.Resolvent))
		if len(step.Resolvent.Goals) == 0 {
			goals = words.New("%s no goal is left", words.SuccessMark)
		}
		steps.Parts = append(steps.Parts, c.rows(step.Before, nil)...)
		steps.Parts = append(steps.Parts, c.row(session.Row{Label: session.Note{Words: words.New("G%d", i)}, Text: session.Note{Words: goals, Tone: session.Strong}}))
		steps.Parts = append(steps.Parts, c.rows(step.After, nil)...)
	}
	goals, picked := d.Atoms().Goals, 0
	if (c.Do == "atom" || c.Do == "apply" && c.reply.Notice.Kind != "") && 0 <= c.N && c.N < len(goals) {
		picked = c.N
	}
	blocks := []Block{steps, c.note(d.Guidance(picked))}
	if !d.Refuted() {
		atoms := c.section(words.New("Atom"))
		for i, g := range goals {
			atoms.Parts = append(atoms.Parts, c.choice(words.New("%d", i+1), term(g.Text), Action{Do: "atom", N: i}).chosen(i == picked))
		}
		blocks = append(blocks, columns(atoms, c.clauses(d, picked, Action{Do: "apply", N: picked})))
	}
	if count > 0 {
		blocks = append(blocks, bar(c.button(words.New("Undo"), "u", Action{Do: "undo", N: 1}), c.button(words.New("Start again"), "r", Action{Do: "undo", N: count})))
	}
	return blocks
}

// clauses offers the ways to resolve an atom, each as the M of an action.
func (c *call) clauses(d *session.Derivation, atom int, a Action) Block {
	const mostSolutions = 9
	list, definition := c.section(words.New("Clause")), d.Last().Definition(atom)
	for i, clause := range definition[:min(len(definition), mostRows)] {
		a.M = i + 1
		list.Parts = append(list.Parts, c.choice(words.New("%d", a.M), term(clause.Text), a))
	}
	for a.M = 1; len(definition) == 0 && a.M <= mostSolutions; a.M++ {
		if a.M > 1 {
			if _, err := d.Apply(budget.With(c.ctx, budget.Limits{Work: budget.Second / 20}), engine.Move{Atom: atom, Choice: a.M}); err != nil {
				break
			}
		}
		list.Parts = append(list.Parts, c.choice(words.New("%d", a.M), words.New("run it, and take solution or branch %d", a.M), a))
	}
	return list
}

func joined(r session.Resolvent) string {
	var texts []string
	for _, g := range goalsOf(r) {
		texts = append(texts, g.Text)
	}
	return strings.Join(texts, ", ")
}
