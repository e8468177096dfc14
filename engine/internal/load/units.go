package load

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// sharedDirectives take effect as a unit of tests is read: they change the syntax, or load a file.
var sharedDirectives = []string{
	"op/3", "set_prolog_flag/2", "encoding/1", "use_module/1", "use_module/2", "load_files/2",
	"consult/1", "reconsult/1", "ensure_loaded/1", "include/1", "'.'/2",
}

// beginTests opens the unit of ":- begin_tests(Name)" or ":- begin_tests(Name, Options)".
func (l *Loader) beginTests(args []term.Term) *machine.TestUnit {
	r := l.current
	u := &machine.TestUnit{Name: args[0], Options: term.Nil, File: r.file, Offset: r.offset, DoubleQuotes: l.M.DB.Syntax.DoubleQuotes}
	if len(args) > 1 {
		u.Options = args[1]
	}
	l.M.DB.Tests = append(slices.Clip(l.M.DB.Tests), u)
	return u
}

// endTests gives the program back the flag that the unit may have set for itself.
func (l *Loader) endTests(u *machine.TestUnit) {
	u.DoubleQuotes, l.M.DB.Syntax.DoubleQuotes = l.M.DB.Syntax.DoubleQuotes, u.DoubleQuotes
}

// tests returns the unit that the sentence in hand stands in, or nil.
func (r *reading) tests() *machine.TestUnit {
	for _, b := range slices.Backward(r.blocks) {
		if b.tests != nil {
			return b.tests
		}
	}
	if r.outer != nil && r.outer.unit == r.unit {
		return r.outer.tests() // this file is included
	}
	return nil
}

// keepForTests gives a sentence to the unit that it stands in, unless it concerns the whole program.
func (l *Loader) keepForTests(s *syntax.Sentence) bool {
	r := l.current
	u := r.tests()
	if u == nil || s != nil && isShared(s.Term) {
		return false
	}
	u.Sentences = append(u.Sentences, machine.UnitSentence{Sentence: s, File: r.file, Offset: r.offset})
	return true
}

func isShared(sentence term.Term) bool {
	switch neck, parts, _ := term.Callable(sentence); {
	case neck == term.QueryNeck && len(parts) == 1:
		return true
	case neck == term.Neck && len(parts) == 1:
		return slices.Contains(sharedDirectives, indicatorOf(term.Unqualified(parts[0])))
	case neck == term.Neck && len(parts) == 2:
		sentence = parts[0]
	}
	module, qualified := term.Match(sentence, term.Colon, 2)
	return qualified && term.Deref(module[0]) == term.Intern("user")
}

// Sentences loads sentences that were read earlier, and may bind their variables.
func (l *Loader) Sentences(ctx context.Context, sentences []machine.UnitSentence) {
	l.current = &reading{unit: &unit{defined: map[*machine.Predicate]bool{}}}
	defer func() { l.current = nil }()
	for _, s := range sentences {
		if ctx.Err() != nil || l.Halted {
			return
		}
		l.current.file, l.current.offset = s.File, s.Offset
		l.sentence(ctx, s.Sentence)
	}
}
