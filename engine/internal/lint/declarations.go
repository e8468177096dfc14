package lint

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// isDeclaration reports whether a goal only says how the program is to be read.
func isDeclaration(goal term.Term) bool {
	id, _ := split(term.Unqualified(goal))
	return id.is("op", 3) || id.is(".", 2) ||
		id.among(2, "module", "use_module", "set_prolog_flag", "reexport", "autoload", "load_files") ||
		id.among(1, "dynamic", "discontiguous", "multifile", "table", "style_check", "meta_predicate", "encoding",
			"consult", "reconsult", "ensure_loaded", "include", "use_module", "reexport", "autoload")
}

// keepDeclarations removes from a directive the goals that would run the program.
func keepDeclarations(s *syntax.Sentence) {
	if id, body := split(s.Term); id.among(1, ":-", "?-") {
		goals := slices.DeleteFunc(term.Operands(body[0], term.Comma), func(goal term.Term) bool { return !isDeclaration(goal) })
		s.Term = term.New(id.name, term.Conjunction(goals))
	}
}
