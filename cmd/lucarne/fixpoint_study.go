package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/exit"
	"github.com/lucarne-lp/lucarne/engine/words"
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
func (f *fixpointFlags) answer(ctx context.Context, c *console.Console, iteration *semantics.Iteration) error {
	question, answer, unused := "atom", f.justify, []string{"stages", "atom-depth", "output"}
	if f.study.given("apply") {
		question, answer, unused = "apply", f.apply, append(unused, "atom", "down")
	}
	for _, flag := range unused {
		if f.study.given(flag) {
			return words.Errorf("`--%s` does not go with `--%s`; give one of them", flag, question)
		}
	}
	if f.operator == allOperators {
		return words.Errorf("`--%s` is about one operator, not `all`", question)
	}
	if f.format != "text" && f.format != "json" {
		return words.Errorf("`--%s` writes `text` or `json`, not `%s`", question, string(f.format))
	}
	err := answer(ctx, c, iteration)
	if limit := f.stopped(err); !limit.IsZero() {
		c.Remark(limit)
		return exit.With(exit.Limit)
	}
	if err != nil {
		return words.Errorf("`--%s`: %s", question, err)
	}
	return nil
}

func (f *fixpointFlags) justify(ctx context.Context, c *console.Console, iteration *semantics.Iteration) error {
	j, err := iteration.Justify(ctx, f.study.atom)
	if err != nil {
		return err
	}
	return render.Justification(c, j, f.format, f.Render(c))
}

func (f *fixpointFlags) apply(ctx context.Context, c *console.Console, iteration *semantics.Iteration) error {
	a, err := iteration.Theory().Apply(ctx, f.operator, f.study.interpretation, f.maxPieces())
	if err != nil {
		return err
	}
	return render.Application(c, a, f.format, f.Render(c))
}
