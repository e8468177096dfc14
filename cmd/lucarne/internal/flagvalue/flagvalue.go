// Package flagvalue defines flags that check their value as they are parsed,
// and whose errors say what is allowed. The default of each is the value that
// its variable holds when the flag is defined.
package flagvalue

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/complete"
	"github.com/lucarne-lp/lucarne/engine/words"
)

type value struct {
	kind string // the placeholder in the help
	get  func() string
	set  func(string) error
}

func (v value) Type() string       { return v.kind }
func (v value) String() string     { return v.get() }
func (v value) Set(s string) error { return v.set(s) }

// OneOf is the value of a flag that takes one of the choices.
func OneOf[T ~string](p *T, choices []T) pflag.Value {
	return value{"WORD", func() string { return string(*p) }, func(s string) error {
		if !slices.Contains(choices, T(s)) {
			return words.Errorf("expected %s", words.Or(choices...))
		}
		*p = T(s)
		return nil
	}}
}

// Choice defines a flag that takes one of the choices, which its help and the
// shell's completion list.
func Choice[T ~string](cmd *cobra.Command, p *T, name string, choices []T, usage string) {
	cmd.Flags().Var(OneOf(p, choices), name, usage+": "+words.Or(choices...).String())

	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = string(choice)
	}
	complete.Flag(cmd, name, complete.Words(names...))
}

// Choices defines a flag that takes some of the choices, between commas.
func Choices(cmd *cobra.Command, p *[]string, name string, choices []string, usage string) {
	cmd.Flags().Var(value{"LIST", func() string { return strings.Join(*p, ",") }, func(s string) error {
		for word := range strings.SplitSeq(s, ",") {
			if word = strings.TrimSpace(word); !slices.Contains(choices, word) {
				return words.Errorf("expected %s, or several between commas", words.Or(choices...))
			}
			*p = append(*p, word)
		}
		return nil
	}}, name, usage+": any of "+words.Or(choices...).String())
	complete.Flag(cmd, name, complete.List(choices...))
}

// Count defines a flag that takes a whole number from 0 up. A negative default
// stands for a flag that was not given, and the help does not show it.
func Count[T int | int64 | uint64](cmd *cobra.Command, p *T, name, usage string) {
	cmd.Flags().Var(value{"N", func() string { return fmt.Sprint(max(*p, 0)) }, func(s string) error {
		n, err := strconv.ParseInt(strings.ReplaceAll(s, "_", ""), 10, 64)
		if errors.Is(err, strconv.ErrRange) && n > 0 || int64(T(n)) != n {
			return words.Errorf("the number is too large")
		}
		if err != nil || n < 0 {
			return words.Errorf("expected a whole number, 0 or more")
		}
		*p = T(n)
		return nil
	}}, name, usage)
}

// OrJSON returns the value of a flag such as --format, for which --json is
// short for the value json. given is empty when the flag was not given.
func OrJSON[T ~string](name string, given T, asked bool, json T) (T, error) {
	switch {
	case !asked:
		return given, nil
	case given != "" && given != json:
		return "", words.Errorf("--json means --%s %s, not --%[1]s %[3]s; give one of them", name, json, given)
	}
	return json, nil
}

// Time is the value of a flag that takes a time such as 500ms or 2m. A bare number is seconds.
func Time(p *time.Duration) pflag.Value {
	show := func() string {
		if *p == 0 {
			return "0" // which the help leaves out
		}
		return p.String()
	}
	return value{"TIME", show, func(s string) error {
		if _, err := strconv.ParseFloat(s, 64); err == nil {
			s += "s"
		}
		d, err := time.ParseDuration(s)
		if err != nil || d < 0 {
			return words.Errorf("expected a time such as 500ms, 10s or 2m, or 0 for no limit")
		}
		*p = d
		return nil
	}}
}

// Size defines a flag that takes 0 or a number of bytes such as 512MiB.
func Size(cmd *cobra.Command, p *int64, name, usage string) {
	cmd.Flags().Var(value{"SIZE", func() string { return FormatSize(*p) }, func(s string) error {
		// A size of a few bytes is a forgotten unit.
		n, err := humanize.ParseBytes(s)
		if err != nil || n > math.MaxInt64/4 || n != 0 && n < humanize.MByte {
			return words.Errorf("expected a size of at least 1MB, such as 512MiB or 2GiB, or 0 for no limit")
		}
		*p = int64(n)
		return nil
	}}, name, usage)
}

// FormatSize writes a number of bytes as [Size] reads it.
func FormatSize(bytes int64) string {
	format := humanize.IBytes
	if bytes%humanize.MiByte != 0 && bytes%humanize.KByte == 0 {
		format = humanize.Bytes
	}
	return strings.NewReplacer(".0 ", "", " ", "").Replace(format(uint64(bytes)))
}
