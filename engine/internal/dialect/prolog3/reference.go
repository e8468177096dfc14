package prolog3

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// Rules returns the predefined rules that a program can call by name.
func Rules() []machine.Builtin {
	return slices.DeleteFunc(slices.Clone(predefined), func(b machine.Builtin) bool { return marseille.IsConstruct(term.Intern(b.Name)) })
}
