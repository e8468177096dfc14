package render

import (
	"cmp"
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/record"
	"github.com/lucarne-lp/lucarne/render/internal/steps"
)

// A Style is a way to print a run step by step: ports, stack, derivation, clock or jsonl.
type Style string

var styles = []struct {
	name  Style
	print steps.Style
}{
	{"ports", steps.Ports},
	{"stack", steps.Stack},
	{"derivation", steps.Derivation},
	{"clock", steps.Clock},
	{"jsonl", steps.JSONLines},
}

// Styles lists the styles that [Steps] prints, the default first.
func Styles() []Style {
	names := make([]Style, len(styles))
	for i, s := range styles {
		names[i] = s.name
	}
	return names
}

// Steps prints the run from its first event, growing t as it goes, until the
// run stops or maxAnswers answers (0: no limit) have been shown. A limit of the run or an
// uncaught exception is no error of Steps: the caller reads t.Outcome. What is printed
// spends on the budget of ctx, and the error when that runs out is a budget.Limit.
func Steps(ctx context.Context, w io.Writer, t *engine.Trace, style Style, o Options, maxAnswers int) error {
	for _, s := range styles {
		if s.name == style {
			return steps.Write(ctx, w, t, s.print, steps.Options{Data: style == "jsonl", Extent: record.ExtentOf(o.Brief), Words: o.Printer(), Events: o.Until, Answers: maxAnswers, Only: o.Only})
		}
	}
	return words.Errorf(`unknown style "%s": choose %s`, style, words.Or(Styles()...))
}

// StepsInLaTeX is [Steps] for the styles stack and derivation, as a whole document
// ([FormatLaTeX]) or as a list to put in one ([FormatLaTeXFragment]). It needs no package.
func StepsInLaTeX(ctx context.Context, w io.Writer, t *engine.Trace, style Style, f Format, o Options, maxAnswers int) error {
	item, ok := map[Style]steps.Style{"stack": steps.StackInLaTeX, "derivation": steps.DerivationInLaTeX}[style]
	if !ok {
		return words.Errorf("the style %s has no form in LaTeX: choose `stack` or `derivation`", words.Code(style))
	}
	opening, closing := steps.OpenList, steps.CloseList
	if f == FormatLaTeX {
		opening, closing = "\\documentclass{article}\n\\begin{document}\n"+opening, closing+"\\end{document}\n"
	} else if f != FormatLaTeXFragment {
		return unwritable("steps", f)
	}
	if _, err := io.WriteString(w, opening); err != nil {
		return err
	}
	printer := o.Printer()
	printer.Advice, printer.ASCII = nil, false
	stopped := steps.Write(ctx, w, t, item, steps.Options{Words: printer, Events: o.Until, Answers: maxAnswers})
	_, err := io.WriteString(w, closing) // What a limit has cut short still compiles.
	return cmp.Or(stopped, err)
}
