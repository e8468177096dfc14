package builtin

import (
	"cmp"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/builtin/format"
	"github.com/lucarne-lp/lucarne/engine/internal/builtin/stream"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/report/message"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func init() {
	register("Listing clauses", append(onStreams(textOutput, []streamBuiltin{{
		name: "portray_clause", modes: "@Clause", example: "portray_clause((p(X) :- q(X, Y), r(Y)))",
		doc: "Writes Clause as a program would have it, with a full stop.",
		run: writing(func(m *machine.Machine, args []term.Term) (string, error) {
			return format.Clause(m, args[0], format.Quoted(m))
		}),
	}}), []machine.Builtin{{
		Name: "listing", Class: machine.Effect, Doc: "Writes the clauses of all the program's predicates.", Example: "assertz(p(1)), listing",
		Run: textOutput.current(func(m *machine.Machine, s *stream.Stream, _ []term.Term) (bool, error) {
			return true, listMatching(m, s, m.New())
		}),
	}, {
		Name: "listing", Modes: "+Predicates", Class: machine.Effect, Example: "assertz(p(1)), listing(p/1)",
		Doc: "Writes the clauses of Name, Name/Arity or Name//Arity, or of a list of them.",
		Run: textOutput.current(func(m *machine.Machine, s *stream.Stream, args []term.Term) (bool, error) {
			wanted, tail := term.Items(args[0])
			if tail != term.Nil {
				wanted = args
			}
			for _, spec := range wanted {
				if err := listMatching(m, s, spec); err != nil {
					return false, err
				}
			}
			return true, nil
		}),
	}}...))
}

// listingPattern returns the indicator, perhaps with variables, that spec stands for.
func listingPattern(m *machine.Machine, spec term.Term) (term.Term, error) {
	if parts, ok := term.Match(spec, term.Colon, 2); ok {
		spec = parts[1]
	}
	if parts, ok := term.Match(spec, term.Intern("//"), 2); ok {
		arity, err := integerArg(parts[1])
		return term.New(term.Slash, parts[0], term.Int(arity+2)), err
	}
	if _, ok := term.Match(spec, term.Slash, 2); ok || term.IsVar(spec) {
		return spec, nil
	}
	switch name, args, ok := term.Callable(spec); {
	case !ok:
		return nil, term.TypeError("predicate_indicator", spec)
	case len(args) > 0:
		return term.Indicator(name, len(args)), nil
	}
	return term.New(term.Slash, spec, m.New()), nil
}

// listMatching lists the program's predicates that match, or if there is none
// and spec names them, those of the library.
func listMatching(m *machine.Machine, s *stream.Stream, spec term.Term) error {
	pattern, err := listingPattern(m, spec)
	if err != nil {
		return err
	}
	parts, _ := term.Match(pattern, term.Slash, 2)
	library := parts != nil && !term.IsVar(parts[0])
	for _, p := range m.DB.Predicates() {
		if p.System && !library || parts == nil && strings.HasPrefix(p.Name.Name, "$") || !term.Subsumes(pattern, p.Indicator()) {
			continue
		}
		library = library && p.System
		if err := listPredicate(m, s, p); err != nil {
			return err
		}
	}
	return nil
}

func listPredicate(m *machine.Machine, s *stream.Stream, p *machine.Predicate) error {
	indicator, heading := message.Indicator(p.Name, p.Arity), ""
	if p.Dynamic {
		heading += ":- dynamic " + indicator + ".\n\n"
	}
	switch {
	case p.Tabled:
		heading += ":- table " + indicator + ".\n\n"
	case p.Builtin != nil:
		heading += "% " + indicator + " is built in.\n"
	}
	if err := s.Put(heading); err != nil {
		return err
	}
	for _, c := range p.ClausesAt(m.DB.Generation) {
		vars, style := c.Fresh(&m.Vars), format.Quoted(m)
		if c.Names != nil && !c.Translated { // a translation has variables with no name
			names := map[term.Term]string{}
			for slot, name := range c.Names {
				names[vars[slot]] = name
			}
			style.VarName = func(v *term.Var) string { return cmp.Or(names[v], "_") }
		}
		clause, err := format.Clause(m, c.Term(vars), style)
		if err != nil {
			return err
		}
		if err := cmp.Or(s.Put(clause), m.Poll()); err != nil {
			return err
		}
	}
	return s.Put("\n")
}
