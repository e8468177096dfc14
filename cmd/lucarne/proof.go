package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/exit"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/heap"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/output"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
)

type proofFlags struct {
	load.Flags
	record           load.RecordFlags
	output           output.Flags
	notation         output.NotationFlags
	answer, maxNodes int
	bounded          bool // as for trace
	sized            bool // --max-nodes was given
}

func init() { subcommands = append(subcommands, proofCommand) }

func proofCommand() *cobra.Command {
	flags := proofFlags{answer: 1, maxNodes: 200}
	cmd := &cobra.Command{
		Use:   "proof [FILE...]",
		Short: "Draw the proof tree of an answer",
		Long: `Proof draws why an answer holds: each atom, with the values of the answer,
above the body of the clause that proved it. Failed attempts and cuts are left
out; tree shows those.`,
		Example: `  lucarne proof family.pl -q 'ancestor(ada, X)'
  lucarne proof family.pl -q 'ancestor(ada, X)' --answer 2 -o proof.svg`,
		RunE: func(cmd *cobra.Command, files []string) error {
			flags.bounded, flags.sized = isBounded(cmd), cmd.Flags().Changed("max-nodes")
			return flags.draw(cmd.Context(), files)
		},
	}
	flags.Register(cmd, recordedSteps)
	flags.record.Register(cmd)
	flags.output.Register(cmd)
	flags.notation.RegisterProof(cmd)
	flagvalue.Count(cmd, &flags.answer, "answer", "prove answer number `N`, in the order found")
	flagvalue.Count(cmd, &flags.maxNodes, "max-nodes", "draw at most the top `N` atoms (0: no limit)")
	return cmd
}

func (f *proofFlags) draw(ctx context.Context, files []string) error {
	format, err := f.output.Format(f.JSON)
	switch {
	case err != nil:
		return err
	case f.answer == 0:
		return words.Errorf("`--answer` counts from 1")
	case f.Answers > 0 && f.Answers < f.answer:
		return words.Errorf("`--answers %d` stops the search before `--answer %d`", f.Answers, f.answer)
	}
	notation, err := f.notation.Notation(format)
	if err != nil {
		return err
	}
	return console.Run(ctx, func(ctx context.Context, c *console.Console) error {
		p, query, err := f.LoadQuery(ctx, c, files)
		if err != nil {
			return err
		}
		if notation, err = f.notation.Resolve(notation, p); err != nil {
			return err
		}
		defer heap.Keep()()
		options := f.record.Options()
		options.ProveLoops = !f.bounded
		t, err := p.Trace(query, options)
		if err != nil {
			return p.Refused(err)
		}
		for len(t.Answers()) < f.answer {
			if t.Grow(ctx) {
				continue
			}
			if ctx.Err() != nil {
				return ctx.Err()
			}
			return f.unproved(c, p, t)
		}
		success := t.Answers()[f.answer-1]
		if success.Unsure() {
			c.Remark(console.Warning(words.New("a cut in a branch that was left open may remove this answer")))
		}
		drawing := f.Render(c)
		drawing.Notation = notation
		return f.output.Write(c, shrinking(c, f.maxNodes, format == render.FormatJSON && !f.sized, func(ctx context.Context, w io.Writer, nodes int) error {
			drawing.MaxNodes = nodes
			return render.Proof(ctx, w, success, format, drawing)
		}), p)
	})
}

// unproved reports a search that ended before the answer wanted.
func (f *proofFlags) unproved(c *console.Console, p *load.Program, t *engine.Trace) error {
	if err := p.Report(t); err != nil {
		return err
	}
	if found := len(t.Answers()); found > 0 {
		c.Remark(words.New("lucarne: no answer %d to prove: the last one found is answer %d", f.answer, found))
	} else {
		c.Remark(words.New("lucarne: no answer was found, so there is no proof to draw; `lucarne why` explains it"))
	}
	if len(t.At(t.Len()-1).Loops()) > 0 {
		c.Remark(console.Note(words.New("the search meets a branch that is proved to be infinite; `--max-depth D` searches past it")))
	}
	counts, _ := t.Counts()
	switch _, limited := t.Outcome().Limit(); {
	case limited:
		return exit.With(exit.Limit)
	case t.Options().MaxDepth != 0 && counts[engine.Open] > 0:
		c.Remark(console.Warning(words.New("`--max-depth` left some branches open")))
		return exit.With(exit.Limit)
	}
	return exit.With(exit.NoAnswer)
}
