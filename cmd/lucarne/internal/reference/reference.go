// Package reference presents [engine.Builtins]: [Help] writes entries for the
// terminal, and [Page] writes them all as docs/builtins.md. Both run the
// examples, so the answers shown are the engine's own.
package reference

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/lucarne-lp/lucarne/engine"
)

const helpWidth = 76

// Find returns the entries that a name, name/arity or topic stands for. A name
// may be in quotes or brackets, and a library may go by its bare name.
func Find(subject string) []engine.Builtin {
	name, arity, hasArity := split(subject)
	if found := where(func(b engine.Builtin) bool { return b.Name == name && (!hasArity || b.Arity == arity) }); len(found) > 0 {
		// Of a name that several dialects have, the first one's entries are meant.
		dialect := found[0].Dialect
		return slices.DeleteFunc(found, func(b engine.Builtin) bool { return b.Dialect != dialect })
	}
	return where(func(b engine.Builtin) bool {
		return strings.EqualFold(b.Topic, subject) || b.Topic == "library("+subject+")" || b.Dialect != engine.Edinburgh && string(b.Dialect) == subject
	})
}

func where(wanted func(engine.Builtin) bool) []engine.Builtin {
	return slices.DeleteFunc(All(), func(b engine.Builtin) bool { return !wanted(b) })
}

// All returns the entries of every dialect.
func All() []engine.Builtin {
	return slices.Concat(engine.Builtins(), engine.Functions(), engine.PrologII.Builtins(), engine.PrologIII.Builtins())
}

// Name returns the name in a subject, without arity, quotes or brackets.
func Name(subject string) string {
	name, _, _ := split(subject)
	return name
}

func split(subject string) (name string, arity int, hasArity bool) {
	name = subject
	if i := strings.LastIndex(subject, "/"); i > 0 {
		if n, err := strconv.Atoi(subject[i+1:]); err == nil {
			name, arity, hasArity = subject[:i], n, true
		}
	}
	if last := len(name) - 1; last > 1 && (name[0] == '(' && name[last] == ')' || name[0] == '\'' && name[last] == '\'') {
		name = name[1:last]
	}
	return name, arity, hasArity
}

// Indicator returns name/arity.
func Indicator(b engine.Builtin) string { return fmt.Sprintf("%s/%d", b.Name, b.Arity) }

func head(b engine.Builtin) string {
	name := b.Name
	if name == "," || name == "|" {
		name = "'" + name + "'"
	}
	if b.Arity == 0 {
		return name
	}
	return name + "(" + b.Modes + ")"
}

// families groups the neighbours that share their text, as call/2 to call/8 do.
func families(entries []engine.Builtin) (groups [][]engine.Builtin) {
	start := 0
	for i, b := range entries {
		if i+1 == len(entries) || !sameText(b, entries[i+1]) {
			groups, start = append(groups, entries[start:i+1]), i+1
		}
	}
	return groups
}

func isFunction(b engine.Builtin) bool { return b.Example == "" }

func sameText(a, b engine.Builtin) bool {
	return a.Topic == b.Topic && a.Doc == b.Doc && a.Example == b.Example && a.Protected == b.Protected
}

// Help returns the text of some entries, with the answers to their examples.
func Help(ctx context.Context, entries []engine.Builtin) (string, error) {
	var blocks []string
	for _, family := range families(entries) {
		b := family[0]
		if isFunction(b) {
			for _, f := range family {
				blocks = append(blocks, fmt.Sprintf("%s\n    %s\n    A function, for is/2 and the comparisons.\n", head(f), f.Doc))
			}
			continue
		}
		answers, err := solve(ctx, b)
		if err != nil {
			return "", err
		}
		var text strings.Builder
		for _, member := range family {
			text.WriteString(head(member) + "\n")
		}
		origin := b.Topic + ". A program may define its own."
		if b.Protected {
			origin = b.Topic + ". A program may not redefine it."
		}
		query := b.Example + "."
		if b.Dialect != engine.Edinburgh {
			query = b.Example + ";"
		}
		body := fmt.Sprintf("%s\n%s\n\n?- %s\n%s", ansi.Wordwrap(b.Doc, helpWidth, ""), origin, query, answers)
		for line := range strings.Lines(body) {
			if line != "\n" {
				text.WriteString("    ")
			}
			text.WriteString(line)
		}
		blocks = append(blocks, text.String())
	}
	return strings.Join(blocks, "\n"), nil
}
