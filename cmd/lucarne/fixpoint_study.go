package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/exit"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
)

// studyFlags are the flags with which fixpoint answers a question rather than print the stages.
type studyFlags struct {
	atom, interpretation string
	given                func(flag string) bool
}

func (s *studyFlags) register(cmd *cobra.Command) {
	s.given = cmd.Flags().Changed
	cmd.Flags().StringVar(&s.atom, "atom", "", "say when and why the ground `ATOM`, such as p(a) or p'(a), enters or leaves")
	cmd.Flags().StringVar(&s.interpretation, "apply", "", "apply the operator once to `INTERPRETATION`, such as \"p(a), q'(X), X \\= a\"")
}

func (s *studyFlags) asked() bool { return s.given("atom") || s.given("apply") }

// answer serves --atom and --apply.
func (f *fixpointFlags) answer(ctx context.Context, c *console.Console, theory *semantics.Theory) error {
	question, answer, unused := "atom", f.justify, []string{"stages", "atom-depth"}
	if f.study.given("apply") {
		question, answer, unused = "apply", f.apply, append(unused, "atom", "down")
	}
	for _, flag := range unused {
		if f.study.given(flag) {
			return fmt.Errorf("--%s does not go with --%s; give one of them", flag, question)
		}
	}
	if f.format != "text" && f.format != "json" {
		return fmt.Errorf("--%s writes text or json, not %s", question, f.format)
	}
	ctx, cancel := f.limit(ctx)
	defer cancel()
	switch err := answer(ctx, c, theory); {
	case errors.Is(err, context.DeadlineExceeded):
		c.Warn(fmt.Sprintf("Stopped after %d s; --max-seconds raises the limit.", f.seconds))
	case errors.Is(err, semantics.ErrTooLarge):
		c.Warn("Stopped: " + console.Plain(err.Error()) + ".")
	case err != nil:
		return fmt.Errorf("--%s: %w", question, err)
	default:
		return nil
	}
	return exit.With(exit.Limit)
}

func (f *fixpointFlags) justify(ctx context.Context, c *console.Console, theory *semantics.Theory) error {
	iteration, err := theory.Iterate(f.operator, f.down)
	if err != nil {
		return err
	}
	j, err := iteration.Justify(ctx, f.study.atom)
	if err != nil {
		return err
	}
	return render.Justification(c, j, f.format, f.Render(c))
}

func (f *fixpointFlags) apply(ctx context.Context, c *console.Console, theory *semantics.Theory) error {
	a, err := theory.Apply(ctx, f.operator, f.study.interpretation, f.maxPieces())
	if err != nil {
		return err
	}
	return render.Application(c, a, f.format, f.Render(c))
}
