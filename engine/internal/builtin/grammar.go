package builtin

import (
	"github.com/lucarne-lp/lucarne/engine/internal/load/grammar"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

func init() {
	register("Grammars", []machine.Builtin{{
		Name: "phrase", Modes: "+Body, ?List", Class: machine.Control,
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			return callPhrase(m, args[0], args[1], term.Nil)
		},
		Doc: "The nonterminal or grammar body Body describes the whole of List.", Example: "phrase(([a], ([b] ; [c])), L)",
	}, {
		Name: "phrase", Modes: "+Body, ?List, ?Rest", Class: machine.Control,
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			return callPhrase(m, args[0], args[1], args[2])
		},
		Doc: "Body describes a beginning of List, after which Rest is left.", Example: "phrase([a], [a,b], Rest)",
	}, {
		Name: "expand_term", Modes: "?Term, -Clause", Run: expandTerm,
		Doc:     "Clause is the translation of Term if that is a grammar rule, and otherwise Term itself.",
		Example: "expand_term((s --> np, vp), Clause)",
	}, {
		Name: "dcg_translate_rule", Modes: "+Rule, -Clause", Run: translateGrammarRule,
		Doc: "Clause is the translation of the grammar rule Rule.", Example: "dcg_translate_rule((noun --> [cat]), Clause)",
	}})
}

func callPhrase(m *machine.Machine, body, list, rest term.Term) (bool, error) {
	// Only the first cell is looked at, so that a call takes constant time.
	for _, t := range []term.Term{list, rest} {
		if _, cell := term.Match(t, term.Dot, 2); !cell && !term.IsVar(t) && term.Deref(t) != term.Nil {
			err := term.TypeError("list", t)
			if _, ok := term.Deref(t).(term.String); ok {
				err.Advice = words.New("text in double quotes is a string: use back quotes, or string_codes/2, to get a list")
			}
			return false, err
		}
	}
	goal, err := grammar.Body(body, list, rest, &m.Vars)
	if err != nil {
		return false, err
	}
	return m.Call(goal)
}

func expandTerm(m *machine.Machine, args []term.Term) (bool, error) {
	if grammar.IsRule(args[0]) {
		return translateGrammarRule(m, args)
	}
	return m.Unify(args[0], args[1]), nil
}

func translateGrammarRule(m *machine.Machine, args []term.Term) (bool, error) {
	if !grammar.IsRule(args[0]) {
		return false, nil
	}
	clause, err := grammar.Rule(&syntax.Sentence{Term: args[0]}, &m.Vars)
	if err != nil {
		return false, err
	}
	return m.Unify(clause.Term, args[1]), nil
}
