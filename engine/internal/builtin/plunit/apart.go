package plunit

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

type indicator struct {
	name  *term.Atom
	arity int
}

// A renaming gives the name 'unit:helper' to each helper whose own name means something
// to the program. The others keep theirs, which reads better in a trace.
type renaming map[indicator]*term.Atom

const (
	grammarArguments = 2
	deepestGoal      = 10_000 // bounds the recursion on control constructs
)

func keepApart(db *machine.Database, unit string, sentences []machine.UnitSentence) renaming {
	r := renaming{}
	define := func(name *term.Atom, arity int) {
		p := db.Lookup(name, arity)
		if reserved := p != nil && p.Builtin != nil && p.Builtin.ISO; !reserved && (p != nil || db.Mentions(name, arity)) {
			r[indicator{name, arity}] = term.Intern(unit + ":" + name.Name)
		}
	}
	for _, s := range sentences {
		if s.Sentence == nil {
			continue
		}
		head, extra := s.Term, 0
		switch neck, parts, _ := term.Callable(head); {
		case neck == term.Neck && len(parts) == 1:
			if declared, ok := term.Match(parts[0], term.Intern("dynamic"), 1); ok {
				for t := range term.Subterms(declared[0]) {
					if id, ok := indicatorIn(t); ok {
						define(id.name, id.arity)
					}
				}
			}
			continue
		case neck == term.Neck && len(parts) == 2:
			head = parts[0]
		case neck == term.DCGArrow && len(parts) == 2:
			head, extra = term.Operands(parts[0], term.Comma)[0], grammarArguments
		}
		if _, _, isTest := asTest(s.Term); isTest {
			continue
		}
		if name, args, ok := term.Callable(head); ok {
			define(name, len(args)+extra)
		}
	}
	return r
}

func indicatorIn(t term.Term) (indicator, bool) {
	parts, ok := term.Match(t, term.Slash, 2)
	if !ok {
		return indicator{}, false
	}
	name, named := term.Deref(parts[0]).(*term.Atom)
	arity, counted := term.Deref(parts[1]).(term.Int)
	return indicator{name, int(arity)}, named && counted
}

func (r renaming) sentence(t term.Term) term.Term {
	switch args, body, isTest := asTest(t); {
	case len(r) == 0:
		return t
	case isTest && body != nil:
		if args = slices.Clone(args); len(args) == 2 {
			args[1] = r.options(args[1])
		}
		return term.New(term.Neck, term.New(testName, args...), r.goal(body, 0, 0))
	}
	if parts, ok := term.Match(t, term.DCGArrow, 2); ok {
		return term.New(term.DCGArrow, r.goal(parts[0], grammarArguments, 0), r.goal(parts[1], grammarArguments, 0))
	}
	return r.goal(t, 0, 0)
}

func (r renaming) options(t term.Term) term.Term {
	options := optionList(t)
	for i, option := range options {
		if name, args, _ := term.Callable(option); len(args) == 1 && slices.Contains([]string{"setup", "cleanup", "condition", "forall", "true"}, name.Name) {
			options[i] = term.New(name, r.goal(args[0], 0, 0))
		}
	}
	return term.List(options...)
}

// goal renames the calls in a goal or a clause, to which its caller adds so many arguments.
func (r renaming) goal(t term.Term, extra, depth int) term.Term {
	name, args, ok := term.Callable(t)
	if !ok || len(r) == 0 || depth > deepestGoal {
		return t
	}
	if own := r[indicator{name, len(args) + extra}]; own != nil {
		return term.New(own, args...)
	}
	if id, ok := indicatorIn(t); ok && r[id] != nil {
		return term.Indicator(r[id], id.arity)
	}
	args = slices.Clone(args)
	for i, arg := range args {
		if added, called := calls(name, len(args), extra, i); called {
			args[i] = r.goal(arg, added, depth+1)
		}
	}
	return term.New(name, args...)
}

// calls reports whether an argument of a goal names predicates, and how many arguments they are given.
func calls(name *term.Atom, written, extra, argument int) (added int, called bool) {
	if machine.IsControl(name, written) {
		return extra, true // two in a grammar rule
	}
	switch name.Name {
	case ":-", "{}", "once", "ignore", "not", "forall", "time", "assertion", "call_cleanup", "setup_call_cleanup", "initialization",
		"assert", "asserta", "assertz", "retract", "retractall", "abolish", "dynamic", "discontiguous", "table":
		return 0, true
	case ".":
		return 0, extra == 0 // of indicators, but in a grammar rule of words
	case "clause", "current_predicate":
		return 0, argument == 0
	case "catch":
		return 0, argument != 1
	case "findall", "bagof", "setof", "aggregate_all", "^", ">>", "limit", "freeze", "when", "with_output_to":
		return 0, argument == 1
	case "call", "maplist", "foldl":
		return written + extra - 1, argument == 0
	case "include", "exclude", "partition":
		return 1, argument == 0
	case "phrase":
		return grammarArguments, argument == 0
	case "predsort":
		return 3, argument == 0
	}
	return 0, false
}
