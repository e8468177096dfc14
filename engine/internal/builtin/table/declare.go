package table

import (
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

var as, variant, nonterminal = term.Intern("as"), term.Intern("variant"), term.Intern("//")

// MaxArity is SWI-Prolog's bound on a declared arity.
const MaxArity = 1024

// Declare makes predicates tabled. specs is Name/Arity, Name//Arity or a head
// with modes, or a conjunction or list of them.
func Declare(m *machine.Machine, specs term.Term) error {
	if term.Cycles(specs) != nil {
		return term.TypeError("acyclic_term", specs)
	}
	for todo := []term.Term{specs}; len(todo) > 0; {
		if err := m.Poll(); err != nil {
			return err
		}
		spec := term.Deref(todo[len(todo)-1])
		todo = todo[:len(todo)-1]
		name, args, _ := term.Callable(spec)
		switch binary := len(args) == 2; {
		case spec == term.Nil:
		case binary && (name == term.Comma || name == term.Dot):
			todo = append(todo, args[1], args[0])
		case binary && name == term.Colon:
			todo = append(todo, args[1])
		case binary && name == as:
			if term.Deref(args[1]) != variant {
				return term.DomainError("table_option", args[1]).Advise(words.New("only variant tabling is supported"))
			}
			todo = append(todo, args[0])
		default:
			if err := declare(m.DB, spec); err != nil {
				return err
			}
		}
	}
	return nil
}

func declare(db *machine.Database, spec term.Term) error {
	name, arity, err := indicated(spec)
	var modes []mode
	if head, args, _ := term.Callable(spec); len(args) > 0 && head != term.Slash && head != nonterminal {
		name, arity = head, len(args)
		modes, err = modesOf(args)
	}
	if err != nil {
		return err
	}
	p, err := db.Define(name, arity)
	if err != nil {
		return err
	}
	p.Tabled = true
	p.Builtin = &machine.Builtin{Name: name.Name, Class: machine.Effect, Run: func(m *machine.Machine, args []term.Term) (bool, error) {
		return solve(m, term.New(name, slices.Clone(args)...), modes)
	}}
	if len(modes) > 0 {
		arguments := slices.Repeat([]string{"?Key"}, arity)
		for _, mode := range modes {
			arguments[mode.position] = "-Result"
		}
		p.Builtin.Modes = strings.Join(arguments, ", ")
	}
	return nil
}

// HasModes reports whether p, which may be nil, is tabled with a mode.
func HasModes(p *machine.Predicate) bool {
	return p != nil && p.Tabled && p.Builtin != nil && p.Builtin.Modes != ""
}

func indicated(spec term.Term) (*term.Atom, int, error) {
	operator, args, _ := term.Callable(spec)
	switch {
	case term.IsVar(spec):
		return nil, 0, term.InstantiationError()
	case len(args) == 2 && (operator == term.Slash || operator == nonterminal):
		if !term.Ground(spec) {
			return nil, 0, term.InstantiationError()
		}
		name, named := term.Deref(args[0]).(*term.Atom)
		if arity, ok := term.Deref(args[1]).(term.Int); ok && named && 0 <= arity && arity <= MaxArity {
			if operator == nonterminal {
				arity += 2
			}
			return name, int(arity), nil
		}
	}
	return nil, 0, term.TypeError("predicate_indicator", spec)
}
