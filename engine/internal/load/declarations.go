package load

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/report/message"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// declarations say how the program is to be read, and run none of it.
var declarations = []string{
	"op/3", "dynamic/1", "discontiguous/1", "multifile/1", "table/1", "meta_predicate/1", "set_prolog_flag/2",
	"unknown/2", "style_check/1", "encoding/1", "module/2", "use_module/1", "use_module/2", "reexport/1", "reexport/2",
	"autoload/1", "autoload/2", "load_files/2", "consult/1", "reconsult/1", "ensure_loaded/1", "include/1", "'.'/2",
}

// compilerHints are directives of other systems that change no answer.
var compilerHints = []string{"mode/1", "public/1", "volatile/1"}

func indicatorOf(goal term.Term) string {
	name, args, ok := term.Callable(goal)
	if !ok {
		return ""
	}
	return message.Indicator(name, len(args))
}

// IsDeclaration reports whether a goal only says how the program is to be read.
func IsDeclaration(goal term.Term) bool {
	id := indicatorOf(term.Unqualified(goal))
	return slices.Contains(declarations, id) || slices.Contains(compilerHints, id)
}

// isMeantAsDirective reports whether a goal runs even after "?-", as older
// courses write their directives.
func isMeantAsDirective(goal term.Term) bool {
	return !slices.ContainsFunc(term.Operands(goal, term.Comma), func(g term.Term) bool {
		name, _, ok := term.Callable(g)
		return !IsDeclaration(g) && (!ok || name.Name != "initialization")
	})
}

// declarationsIn returns a directive without the goals that would run the program.
func declarationsIn(directive term.Term) term.Term {
	return term.Conjunction(slices.DeleteFunc(term.Operands(directive, term.Comma), func(g term.Term) bool { return !IsDeclaration(g) }))
}
