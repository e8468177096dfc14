package main

import (
	"errors"
	"io/fs"
	"os"

	"github.com/hbollon/go-edlib"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// flagError adds to a fault in the flags what the user may have meant.
func flagError(cmd *cobra.Command, err error) error {
	if e, ok := errors.AsType[*pflag.NotExistError](err); ok {
		err = adviseOnFlag(err, cmd, e.GetSpecifiedName())
	}
	return words.Errorf("%s\nSee '%s --help'.", err, cmd.CommandPath())
}

// adviseOnFlag names the commands that have a flag, or else this one's flags that are spelt nearly so.
func adviseOnFlag(err error, cmd *cobra.Command, name string) error {
	var owners, near []string
	for _, other := range cmd.Root().Commands() {
		other.Flags().VisitAll(func(f *pflag.Flag) {
			if !f.Hidden && (f.Name == name || f.Shorthand == name) {
				owners = append(owners, other.Name())
			}
		})
	}
	if len(owners) > 0 {
		return words.Errorf("%s; it goes with lucarne %s", err, words.Or(owners...))
	}
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		if !f.Hidden && edlib.OSADamerauLevenshteinDistance(name, f.Name) <= len(f.Name)/4 {
			near = append(near, "--"+f.Name)
		}
	})
	return didYouMean(err, near)
}

// mistypedCommand tells a misspelt subcommand from a missing file.
func mistypedCommand(cmd *cobra.Command, args []string) error {
	if len(args) == 0 || args[0] == load.Stdin || args[0] == "" {
		return nil
	}
	if _, err := os.Stat(args[0]); !errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	near := cmd.SuggestionsFor(args[0])
	if args[0] == "version" {
		near = []string{"--version"}
	}
	if len(near) > 0 {
		return didYouMean(words.Errorf("%s is neither a file nor a command", args[0]), near)
	}
	return nil
}

// didYouMean adds to an error the names that are near, if any.
func didYouMean(err error, near []string) error {
	if len(near) == 0 {
		return err
	}
	return words.Errorf("%s; did you mean %s?", err, words.Or(near...))
}

// someFiles is the check on the arguments of a command that needs a program.
func someFiles(cmd *cobra.Command, files []string) error {
	if len(files) == 0 {
		return words.Errorf("%s needs a program: name a file, or - for standard input", cmd.Name())
	}
	return nil
}

// atMostOne is the check on the arguments of a command that takes one thing or nothing.
func atMostOne(thing words.Message) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) > 1 {
			return words.Errorf("%s takes %s, not %d", cmd.Name(), thing, len(args))
		}
		return nil
	}
}
