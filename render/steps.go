package render

import (
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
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
			return steps.Write(ctx, w, t, s.print, steps.Options{Data: style == "jsonl", Words: o.Printer(), Events: o.Until, Answers: maxAnswers})
		}
	}
	return words.Errorf(`unknown style "%s": choose %s`, style, words.Or(Styles()...))
}
