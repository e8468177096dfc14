package lessons

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/paper"
)

// keyNodes is the size of the largest tree that can be read on a page.
const keyNodes = 24

// printHeading numbers a problem, under the title of its lesson if the sheet has several sources.
func printHeading(d paper.Document, problems []problem, i int) {
	l := problems[i].lesson
	if several := problems[0].lesson != problems[len(problems)-1].lesson; several && (i == 0 || problems[i-1].lesson != l) {
		if l == nil {
			d.Heading(1, "Practice")
		} else if second := slices.IndexFunc(problems, func(p problem) bool { return p.lesson != problems[0].lesson }); problems[second].lesson != nil {
			d.Heading(1, l.Title) // An only lesson already gives the sheet its title.
		}
	}
	d.Heading(2, fmt.Sprint("Exercise ", i+1))
}

// printText prints sentences with `code` in backquotes. A line that is indented is shown as it is.
func printText(d paper.Document, text string, italic bool) {
	for line := range strings.Lines(text) {
		if indentation(line) != "" && !isBlank(line) {
			d.Code(line)
		} else if !isBlank(line) {
			d.Paragraph(0, "", spansOf(strings.TrimSpace(line), italic)...)
		}
	}
}

func spansOf(line string, italic bool) (spans []paper.Span) {
	parts := strings.Split(line, "`")
	if len(parts)%2 == 0 { // The backquotes do not pair up.
		parts = []string{line}
	}
	for i, part := range parts {
		if code := i%2 == 1; part != "" {
			spans = append(spans, paper.Span{Text: part, Code: code, Italic: italic && !code})
		}
	}
	return spans
}

func printQuestions(d paper.Document, problems []problem) {
	var shown string // the last program printed
	var shownAt int
	for i, p := range problems {
		q := p.task.Question()
		printHeading(d, problems, i)
		paper.Prose(d, p.Prompt)
		switch {
		case isBlank(q.Program):
		case q.Program == shown:
			printText(d, fmt.Sprintf("The program is that of exercise %d.", shownAt+1), false)
		default:
			d.Code(q.Program)
			shown, shownAt = q.Program, i
		}
		printText(d, q.Text, false)
		if p.Kind == "tree" { // On paper a tree is drawn, not typed.
			q.Start, q.Advice = "", ""
		}
		if !isBlank(q.Figure) {
			d.Code(q.Figure)
		}
		if !isBlank(q.Start) {
			printText(d, "Start from this:", false)
			d.Code(q.Start)
		}
		printText(d, q.Advice, true)
		d.Room(min(2+strings.Count(p.task.Solution().Answer, "\n"), 12)/4*4 + 3) // in coarse steps, which give nothing away
	}
}

func printKey(ctx context.Context, d paper.Document, problems []problem) error {
	for i, p := range problems {
		solution := p.task.Solution()
		printHeading(d, problems, i)
		d.Code(solution.Answer)
		printText(d, solution.Explanation, false)
		if err := p.printTrees(ctx, d, solution.Demo); err != nil {
			return fmt.Errorf("the key of exercise %d: %w", i+1, err)
		}
	}
	return nil
}

// printTrees draws the trees that justify an answer, if it is about a search.
func (p problem) printTrees(ctx context.Context, d paper.Document, demo Demo) error {
	var strategies []engine.Strategy
	switch p.Kind {
	case "answers", "refutation", "tree", "cuts":
		strategies = []engine.Strategy{demo.Strategy}
	case "verdicts", "differ":
		strategies = []engine.Strategy{{}, engine.FairInterpreter()}
	default:
		return nil
	}
	program, err := engine.Load(ctx, limits, demo.Program)
	if err != nil {
		return err
	}
	for _, strategy := range strategies {
		o, nodes := engine.TraceOptions{Strategy: strategy}, keyNodes
		o.MaxDepth, _ = strconv.Atoi(p.spec.Field("depth")) // 0 where the field is absent
		o.MaxAnswers, _ = strconv.Atoi(p.spec.Field("first"))
		if p.Kind == "tree" || p.Kind == "cuts" {
			nodes = 200 // The whole tree is the answer.
		} else if p.Kind != "answers" {
			o.MaxAnswers = 1 // That is a refutation, and settles a verdict.
		}
		t, err := program.Tree(ctx, demo.Query, o, nodes)
		if err != nil {
			return err
		}
		under := ":"
		if len(strategies) > 1 || !strategy.IsStandard() {
			under = fmt.Sprintf(" under the %s interpreter:", strategy)
		}
		if err := d.Tree(ctx, t, paper.Span{Text: "The SLD tree of "}, paper.Span{Text: demo.Query, Code: true}, paper.Span{Text: under}); err != nil {
			return err
		}
	}
	return nil
}
