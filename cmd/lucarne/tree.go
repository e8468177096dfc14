package main

import (
	"bytes"
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render"
)

// recordedSteps is the default budget of a run that is kept in memory.
const recordedSteps = 5_000_000

// treeFlags also serve the root command, which draws the tree off a terminal.
type treeFlags struct {
	load.Flags
	record   load.RecordFlags
	maxNodes int
	format   render.Format // "" leaves the choice to the other flags
	output   string
	sized    bool // --max-nodes was given
}

// pictureDepth bounds a picture of a tree that must be cut off anyway. By size
// alone, a left recursion would be a hundred levels deep and too large to read.
const pictureDepth = 10

func init() { subcommands = append(subcommands, treeCommand) }

func treeCommand() *cobra.Command {
	var flags treeFlags
	cmd := &cobra.Command{
		Use:   "tree [FILE...]",
		Short: "Draw the SLD tree of a query",
		Long: `Tree draws the SLD tree of a query, with the branches that cuts removed.

With --max-depth the tree is exact down to that depth. Without it, the depth is
chosen so that the tree fits --max-nodes. A node that was not expanded is marked
open, never failed.`,
		Example: `  lucarne tree family.pl -q 'ancestor(ada, X)'
  lucarne tree family.pl -q 'ancestor(ada, X)' --max-depth 4 -o ancestor.svg`,
		RunE: func(cmd *cobra.Command, files []string) error {
			flags.sized = cmd.Flags().Changed("max-nodes")
			return flags.draw(cmd.Context(), files)
		},
	}
	flags.register(cmd)
	flagvalue.Choice(cmd, &flags.format, "format", render.Formats(), "the format, by default that of OUT's extension, else text")
	cmd.Flags().StringVarP(&flags.output, "output", "o", "", "write to the file `OUT` instead of standard output")
	return cmd
}

func (f *treeFlags) register(cmd *cobra.Command) {
	f.Register(cmd, recordedSteps)
	f.record.Register(cmd)
	f.maxNodes = 200
	flagvalue.Count(cmd, &f.maxNodes, "max-nodes", "without --max-depth, fit a drawn tree in `N` nodes (0: no limit)")
}

func (f *treeFlags) toFile() bool { return f.output != "" && f.output != "-" }

func (f *treeFlags) chosenFormat() (render.Format, error) {
	switch {
	case f.JSON && f.format != "" && f.format != "json":
		return "", fmt.Errorf("--json means --format json, not --format %s; give one of them", f.format)
	case f.JSON:
		return "json", nil
	case f.format != "":
		return f.format, nil
	case !f.toFile():
		return "text", nil
	}
	if format, ok := render.FormatOf(f.output); ok {
		return format, nil
	}
	return "", fmt.Errorf("the extension of %s names no format; add --format with %s", f.output, flagvalue.List(render.Formats()))
}

func (f *treeFlags) draw(ctx context.Context, files []string) error {
	format, err := f.chosenFormat()
	if err != nil {
		return err
	}
	if f.toFile() && load.IsInput(f.output, files) {
		return fmt.Errorf("%s is one of the input files; give -o another name", f.output)
	}
	return console.Run(ctx, func(ctx context.Context, c *console.Console) error {
		p, query, err := f.LoadQuery(ctx, c, files)
		if err != nil {
			return err
		}
		t, err := f.grow(ctx, p.Program, query, format)
		if err != nil {
			return p.Refused(err)
		}
		if err := f.write(ctx, c, t, format); err != nil {
			return err
		}
		return p.Report(t)
	})
}

// grow builds the tree, and builds it again up to the last answer wanted if
// it has more.
func (f *treeFlags) grow(ctx context.Context, p *engine.Program, query string, format render.Format) (*engine.Trace, error) {
	options := f.record.Options()
	t, err := p.Tree(ctx, query, options, f.maxNodes)
	picture := format == "svg" || format == "dot"
	if err == nil && picture && !f.sized && f.Answers == 0 && options.MaxDepth == 0 && t.Options().MaxDepth > pictureDepth {
		options.MaxDepth = pictureDepth
		t, err = p.Tree(ctx, query, options, f.maxNodes)
	}
	if err != nil || f.Answers == 0 || len(t.Answers()) < f.Answers {
		return t, err
	}
	if t, err = p.Trace(query, t.Options()); err != nil {
		return nil, err
	}
	for len(t.Answers()) < f.Answers {
		if !t.Grow(ctx) {
			break
		}
	}
	return t, ctx.Err()
}

func (f *treeFlags) write(ctx context.Context, c *console.Console, t *engine.Trace, format render.Format) error {
	options := render.Options{ASCII: f.ASCII}
	if !f.toFile() {
		return render.Tree(ctx, c, t, format, options)
	}
	// Drawing first leaves no temporary file behind if the user interrupts it.
	var drawing bytes.Buffer
	if err := render.Tree(ctx, &drawing, t, format, options); err != nil {
		return err
	}
	return render.WriteFile(f.output, func(w io.Writer) error {
		_, err := drawing.WriteTo(w)
		return err
	})
}
