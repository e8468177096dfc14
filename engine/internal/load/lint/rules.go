package lint

import (
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/report/message"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A call is a goal in a rule of a dialect.
type call struct {
	id indicator
	at place
}

// readRule takes note of the goals of a dialect's rule.
func (k *Checker) readRule(f *source.File, s *syntax.Sentence) {
	parts, ok := term.Match(s.Term, term.Neck, 2)
	if !ok {
		return
	}
	goals, rest := term.Operands(parts[1], term.Comma), s.Span.Arg(1)
	for i, goal := range goals {
		span := rest
		if i < len(goals)-1 {
			span, rest = rest.Arg(0), rest.Arg(1)
		}
		if id, _ := split(goal); id.name != term.Cut {
			k.calls = append(k.calls, call{id, place{f, span.Start}})
		}
	}
}

// undefinedRules reports the first call of each rule that nothing defines. It is
// silent while a rule is unreadable, as that may be the one.
func (k *Checker) undefinedRules(loading []*source.Diagnostic) {
	for _, d := range loading {
		if !d.Warning {
			return
		}
	}
	seen := map[indicator]bool{}
	for _, c := range k.calls {
		if seen[c.id] || k.full(codeUndefined) || k.m.DB.Lookup(c.id.name, c.id.arity) != nil || strings.HasPrefix(c.id.name.Name, "<") {
			continue
		}
		seen[c.id] = true
		mistake := words.New("%s is called here, but no rule defines it", words.Term(message.Predicate(k.m.DB, c.id.name, c.id.arity)))
		k.warn(c.at.file, c.at.offset, codeUndefined, message.WithAdvice(mistake, message.Suggest(k.m.DB, c.id.name, c.id.arity)))
	}
}
