package main

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/complete"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/reference"
	"github.com/lucarne-lp/lucarne/engine/words"
)

const maxNearNames = 6

func helpCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "help [COMMAND | PREDICATE | LIBRARY]",
		Short: "Explain a command or a built-in predicate",
		Long: `Help explains a command, or a built-in or library predicate with an example and
its answers. A name without an arity gives every arity, and the name of a library
gives all that is in it. Put -- before a name that begins with a dash.`,
		Example: `  lucarne help tree
  lucarne help append/3
  lucarne help '=..'
  lucarne help lists
  lucarne help geler
  lucarne help prolog2`,
		ValidArgsFunction: func(cmd *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
			return complete.Words(helpNames(cmd.Root())...)(cmd, nil, typed)
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if about, rest, err := cmd.Root().Find(args); err == nil && len(rest) == 0 {
				about.InitDefaultHelpFlag()
				about.InitDefaultVersionFlag()
				return about.Help()
			}
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error {
				return describe(ctx, c, cmd.Root(), strings.Join(args, " "))
			})
		},
	}
}

// describe prints the help on a built-in or a library.
func describe(ctx context.Context, c *console.Console, root *cobra.Command, subject string) error {
	entries := reference.Find(subject)
	if len(entries) == 0 {
		return noHelp(root, subject)
	}
	text, err := reference.Help(ctx, entries)
	c.Print(text)
	return err
}

// helpNames returns the names of the commands and of the predicates, sorted.
func helpNames(root *cobra.Command) (names []string) {
	for _, cmd := range root.Commands() {
		if cmd.IsAvailableCommand() {
			names = append(names, cmd.Name())
		}
	}
	for _, b := range reference.All() {
		names = append(names, b.Name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// noHelp offers the other arities of a name, or else the names nearest to it.
func noHelp(root *cobra.Command, subject string) error {
	name := reference.Name(subject)
	var near []string
	for _, b := range reference.All() {
		if b.Name == name {
			near = append(near, reference.Indicator(b))
		}
	}
	// Cobra knows how to match a misspelt name, but only against subcommands.
	var index cobra.Command
	for _, known := range helpNames(root) {
		index.AddCommand(&cobra.Command{Use: known, RunE: root.RunE})
	}
	for distance := 1; len(near) == 0 && distance <= min(2, len(name)/2); distance++ {
		index.SuggestionsMinimumDistance = distance
		near = index.SuggestionsFor(name)
	}
	return didYouMean(words.Errorf("%s is neither a command nor a built-in predicate", subject), near[:min(len(near), maxNearNames)])
}
