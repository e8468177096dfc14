package lessons

import (
	"cmp"
	"context"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
	"github.com/lucarne-lp/lucarne/lessons/internal/grade"
	"github.com/lucarne-lp/lucarne/lessons/internal/paper"
	"github.com/lucarne-lp/lucarne/render"
)

// keyNodes is the size of the largest tree that can be read on a page.
const keyNodes = 24

// A printing is a sheet on its way to paper.
type printing struct {
	paper.Document
	words.Printer
	dir string // in which it will lie
}

func newPrinting(latex bool, language words.Language, dir string) printing {
	if latex {
		return printing{paper.LaTeX(language), words.Printer{Language: language}, dir}
	}
	return printing{paper.Markdown(), words.Printer{Language: language}, dir}
}

// prompt prints the teacher's words, with the images that lie with the lesson.
func (d printing) prompt(p problem) (err error) {
	paper.Prose(d, p.Prompt, p.Format, func(destination string) string {
		file, local := localImage(destination)
		if !local || p.Format < 2 {
			return ""
		}
		at, atErr := filepath.Abs(filepath.Join(filepath.Dir(p.lesson.File), filepath.FromSlash(file)))
		from, fromErr := filepath.Abs(d.dir)
		if _, statErr := os.Stat(at); cmp.Or(atErr, fromErr, statErr) != nil {
			err = p.lesson.exerciseFault(p.Exercise, field.In("prompt", words.Errorf("the image %s is not there", file)))
		} else if relative, err := filepath.Rel(from, at); err == nil {
			at = relative
		}
		return filepath.ToSlash(at)
	})
	return err
}

// heading numbers a problem, under the title of its lesson if the sheet has several sources.
func (d printing) heading(problems []problem, i int) {
	l := problems[i].lesson
	if several := problems[0].lesson != problems[len(problems)-1].lesson; several && (i == 0 || problems[i-1].lesson != l) {
		if l == nil {
			d.Heading(1, d.Text(words.New("Practice")))
		} else if second := slices.IndexFunc(problems, func(p problem) bool { return p.lesson != problems[0].lesson }); problems[second].lesson != nil {
			d.Heading(1, l.Title) // An only lesson already gives the sheet its title.
		}
	}
	heading := words.New("Exercise %d", i+1)
	if points := problems[i].Points; l != nil && l.Format >= 2 && points == math.Trunc(points) {
		heading = words.Count(int(points), "Exercise %[2]d (%[1]d point)", "Exercise %[2]d (%[1]d points)", i+1)
	} else if l != nil && l.Format >= 2 {
		heading = words.New("Exercise %d (%s points)", i+1, grade.Number(points))
	}
	d.Heading(2, d.Text(heading))
}

// say prints a message as paragraphs and blocks of code.
func (d printing) say(m words.Message, italic bool) {
	for _, line := range d.Wrap(m) {
		if slices.ContainsFunc(line, func(s words.Span) bool { return s.Role == words.AsBlock }) {
			d.Code(line.String())
		} else if len(line) > 0 {
			d.Paragraph(0, "", spansOf(line, italic)...)
		}
	}
}

func spansOf(line []words.Span, italic bool) (spans []paper.Span) {
	for _, s := range line {
		code := s.Role == words.AsCode || s.Role == words.AsTerm
		spans = append(spans, paper.Span{Text: s.Text, Code: code, Italic: italic && !code})
	}
	return spans
}

// questions calls room after each problem, with its index.
func (d printing) questions(problems []problem, room func(int)) error {
	var shown string // the last program printed
	var shownAt int
	for i, p := range problems {
		q := p.task.Question()
		d.heading(problems, i)
		if err := d.prompt(p); err != nil {
			return err
		}
		switch {
		case isBlank(q.Program):
		case q.Program == shown:
			d.say(words.New("The program is that of exercise %d.", shownAt+1), false)
		default:
			d.Code(q.Program)
			shown, shownAt = q.Program, i
		}
		d.say(q.TextWords, false)
		if p.Kind == "tree" || p.Kind == "proof" { // On paper a tree is drawn, not typed.
			q.Start, q.AdviceWords = "", words.Message{}
		}
		if !isBlank(q.Figure) {
			d.Code(q.Figure)
		}
		if !isBlank(q.Start) {
			d.say(words.New("Start from this:"), false)
			d.Code(q.Start)
		}
		d.say(q.AdviceWords, true)
		room(i)
	}
	return nil
}

func (d printing) key(ctx context.Context, problems []problem) error {
	for i, p := range problems {
		solution := p.task.Solution()
		d.heading(problems, i)
		for _, code := range []string{d.Text(solution.AnswerWords), solution.Figure} {
			if code != "" {
				d.Code(code)
			}
		}
		d.say(solution.ExplanationWords, false)
		if err := d.trees(ctx, p, solution.Demo); err != nil {
			return words.Errorf("the key of exercise %d: %s", i+1, err)
		}
	}
	return nil
}

// trees draws the trees that justify an answer, if it is about a search.
func (d printing) trees(ctx context.Context, p problem, demo Demo) error {
	var strategies []engine.Strategy
	switch p.Kind {
	case "answers", "refutation", "tree", "colours":
		strategies = []engine.Strategy{demo.Strategy}
	case "verdicts", "differ":
		strategies = []engine.Strategy{{}, engine.FairInterpreter()}
	default:
		return nil
	}
	program, err := engine.Load(budget.With(ctx, budget.ForMarking()), limits, demo.Program)
	if err != nil {
		return err
	}
	for _, strategy := range strategies {
		o, nodes := engine.TraceOptions{Strategy: strategy}, keyNodes
		o.MaxDepth, _ = strconv.Atoi(p.spec.Field("depth")) // 0 where the field is absent
		o.MaxAnswers, _ = strconv.Atoi(p.spec.Field("first"))
		if p.Kind == "tree" {
			nodes = 200 // The whole tree is the answer.
		} else if p.Kind != "answers" && p.Kind != "colours" {
			o.MaxAnswers = 1 // That is a refutation, and settles a verdict.
		}
		t, err := program.Tree(budget.Share(budget.With(ctx, budget.ForMarking()), 0.5), demo.Query, o, nodes)
		if err != nil {
			return err
		}
		caption := words.New("The SLD tree of %s:", words.Code(demo.Query))
		if !strategy.IsStandard() && p.Kind != "tree" { // The picture names its selection rule.
			caption = words.New("The SLD tree of %s under the %s interpreter:", words.Code(demo.Query), strategy.String())
		}
		if strategy == engine.FairInterpreter() {
			caption = words.New("The SLD tree of %s under the fair interpreter:", words.Code(demo.Query))
		} else if len(strategies) > 1 {
			caption = words.New("The SLD tree of %s under the standard interpreter:", words.Code(demo.Query))
		}
		if err := d.Tree(ctx, t, render.Options{Words: d.Printer, MaxNodes: nodes}, spansOf(d.Spans(caption), false)...); err != nil {
			return err
		}
	}
	return nil
}
