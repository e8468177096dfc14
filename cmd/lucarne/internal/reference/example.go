package reference

import (
	"context"
	"fmt"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
)

// An example may have no last answer.
const (
	maxAnswers = 6
	maxSteps   = 1_000_000
)

// solve returns the lines that a top level would print for an example. An
// uncaught exception is an error: an example that means to raise one catches it.
func solve(ctx context.Context, b engine.Builtin) (string, error) {
	example := b.Example
	var sources []engine.Source
	if b.Topic == "library(clpfd)" { // its examples need its operators
		sources = append(sources, engine.Source{Name: "example.pl", Text: ":- use_module(library(clpfd))."})
	}
	p, err := engine.Load(ctx, engine.Options{Dialect: b.Dialect, MaxSteps: maxSteps}, sources...)
	if err != nil {
		return "", err
	}
	var output strings.Builder
	r, err := p.Run(example, engine.RunOptions{Output: &output})
	if err != nil {
		return "", fmt.Errorf("the example %s cannot be read: %w", example, err)
	}
	written := func() string {
		text := output.String()
		output.Reset()
		if text != "" && !strings.HasSuffix(text, "\n") {
			text += "\n"
		}
		return text
	}
	var answers []string
	for a, ok := r.Next(ctx); ok; a, ok = r.Next(ctx) {
		if len(answers) == maxAnswers {
			return strings.Join(answers, " ;\n") + " ;\n...\n", nil
		}
		answers = append(answers, written()+a.String())
	}
	switch last := written(); {
	case r.Outcome() == engine.Raised:
		return "", fmt.Errorf("the example %s raised %s", example, r.Exception().Term)
	case r.Outcome() == engine.Halted:
		answers = append(answers, last+"% The run ends")
	case r.Outcome() != engine.Exhausted:
		return "", fmt.Errorf("the example %s did not end (%s)", example, r.Outcome())
	case len(answers) == 0 || last != "":
		answers = append(answers, last+"false")
	}
	return strings.Join(answers, " ;\n") + ".\n", nil
}
