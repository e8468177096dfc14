package builtin

import (
	"github.com/lucarne-lp/lucarne/engine/internal/builtin/table"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

var predicateBuiltins = []machine.Builtin{{
	Name: "dynamic", Modes: "+Indicators", ISO: true, Class: machine.Effect,
	Run: declarePredicates(func(p *machine.Predicate) { p.Dynamic = true }),
	Doc: "Lets a run add and remove clauses of Name/Arity, or of each in a list or a conjunction. " +
		"With no clauses the predicate fails, and raises no error.",
	Example: `dynamic(seen/1), \+ seen(_)`,
}, {
	Name: "discontiguous", Modes: "+Indicators", ISO: true, Class: machine.Effect,
	Run: declarePredicates(func(p *machine.Predicate) { p.Discontiguous = true }),
	Doc: "Says that the clauses of Name/Arity are apart in the file on purpose.", Example: "discontiguous(likes/2)",
}, {
	Name: "abolish", Modes: "+Indicator", ISO: true, Class: machine.Effect, Run: abolish,
	Doc:     "Removes Name/Arity with all its clauses, so that a call of it is an error.",
	Example: `assertz(seen(a)), abolish(seen/1), \+ current_predicate(seen/1)`,
}, {
	Name: "abolish", Modes: "+Name, +Arity", Class: machine.Effect,
	Run: func(m *machine.Machine, args []term.Term) (bool, error) {
		return abolish(m, []term.Term{term.New(term.Slash, args[0], args[1])})
	},
	Doc: "The same as abolish(Name/Arity).", Example: `assertz(seen(a)), abolish(seen, 1), \+ current_predicate(seen/1)`,
}, {
	Name: "current_predicate", Modes: "?Indicator", ISO: true, Class: machine.Effect, Run: currentPredicate,
	Doc: "Name/Arity is a predicate that the program defines.", Example: "assertz(seen(a)), current_predicate(seen/N)",
}, {
	Name: "current_predicate", Modes: "?Name, ?Head", Class: machine.Effect, Run: currentPredicateHead,
	Doc:     "Head is a goal of a predicate called Name that the program defines.",
	Example: "assertz(seen(a)), current_predicate(seen, Head)",
}, {
	Name: "predicate_property", Modes: "?Head, ?Property", Class: machine.Effect, Run: predicateProperty,
	Doc: "The predicate of Head has Property: defined, visible, static, dynamic, discontiguous, tabled, " +
		"built_in, system, interpreted or number_of_clauses(N).",
	Example: "predicate_property(_ is _, built_in)",
}}

// predicateArg reads Name/Arity, or Name//Arity for a grammar rule.
func predicateArg(t term.Term) (*term.Atom, int, error) {
	t = term.Unqualified(t)
	slash, parts, _ := term.Callable(t)
	if len(parts) != 2 || slash != term.Slash && slash.Name != "//" {
		return nil, 0, mistyped("predicate_indicator", t)
	}
	name, err := atomArg(term.Unqualified(parts[0]))
	if err != nil {
		return nil, 0, err
	}
	arity, err := integerArg(parts[1])
	switch {
	case err != nil:
		return nil, 0, err
	case arity < 0:
		return nil, 0, term.DomainError("not_less_than_zero", parts[1])
	case arity > table.MaxArity:
		return nil, 0, term.RepresentationError("max_procedure_arity")
	case slash != term.Slash:
		arity += 2
	}
	return name, int(arity), nil
}

func declarePredicates(declare func(*machine.Predicate)) runner {
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		if term.Cycles(args[0]) != nil {
			return false, term.TypeError("predicate_indicator", args[0])
		}
		for todo := []term.Term{args[0]}; len(todo) > 0; {
			t := term.Unqualified(todo[len(todo)-1])
			todo = todo[:len(todo)-1]
			if err := m.Poll(); err != nil {
				return false, err
			}
			if joint, parts, _ := term.Callable(t); len(parts) == 2 && (joint == term.Comma || joint == term.Dot) {
				todo = append(todo, parts[1], parts[0])
			} else if t != term.Nil {
				p, err := definePredicate(m.DB, t)
				if err != nil {
					return false, err
				}
				declare(p)
			}
		}
		return true, nil
	}
}

func definePredicate(db *machine.Database, indicator term.Term) (*machine.Predicate, error) {
	name, arity, err := predicateArg(indicator)
	if err != nil {
		return nil, err
	}
	return db.Define(name, arity)
}

func abolish(m *machine.Machine, args []term.Term) (bool, error) {
	name, arity, err := predicateArg(args[0])
	if err != nil {
		return false, err
	}
	if p := m.DB.Lookup(name, arity); p == nil || p.System && !reserved(p) {
		return true, nil
	}
	p, err := m.DB.Define(name, arity)
	if err != nil {
		return false, err
	}
	for _, c := range p.Candidates(nil) {
		m.DB.Erase(p, c)
	}
	// The tracer looks for changes in dynamic predicates only.
	p.Defined, p.Dynamic = false, true
	remarkOnChange(m, p, func(name words.Term) words.Message { return words.New("Every clause is removed from %s.", name) })
	return true, nil
}

// ownPredicates returns the program's predicates that may have this name and
// arity, either of which may be a variable.
func ownPredicates(db *machine.Database, name, arity term.Term) (own []*machine.Predicate) {
	atom, named := term.Deref(name).(*term.Atom)
	if n, ok := term.Deref(arity).(term.Int); ok && named {
		if p := db.Lookup(atom, int(n)); p != nil && !p.System {
			own = append(own, p)
		}
		return own
	}
	for _, p := range db.Predicates() {
		if !p.System && (!named || p.Name == atom) {
			own = append(own, p)
		}
	}
	return own
}

func currentPredicate(m *machine.Machine, args []term.Term) (bool, error) {
	indicator := term.Unqualified(args[0])
	name, arity := indicator, indicator
	if parts, ok := term.Match(indicator, term.Slash, 2); ok {
		name, arity = term.Unqualified(parts[0]), term.Deref(parts[1])
		indicator = term.New(term.Slash, name, arity)
	}
	if !term.IsVar(name) && !is[*term.Atom](name) || !term.IsVar(arity) && !term.IsInteger(arity) {
		return false, term.TypeError("predicate_indicator", args[0])
	}
	own := ownPredicates(m.DB, name, arity)
	return m.Among(len(own), func(i int) bool { return m.Unify(indicator, own[i].Indicator()) })
}

func currentPredicateHead(m *machine.Machine, args []term.Term) (bool, error) {
	head := term.Unqualified(args[1])
	name, arity := args[0], head
	if atom, arguments, ok := term.Callable(head); ok {
		name, arity = atom, term.Int(len(arguments))
	}
	own := ownPredicates(m.DB, name, arity)
	return m.Among(len(own), func(i int) bool {
		return m.Unify(args[0], own[i].Name) && m.Unify(head, mostGeneralGoal(m, own[i]))
	})
}

func mostGeneralGoal(m *machine.Machine, p *machine.Predicate) term.Term {
	args := make([]term.Term, p.Arity)
	for i := range args {
		args[i] = m.New()
	}
	return term.New(p.Name, args...)
}

func predicateProperty(m *machine.Machine, args []term.Term) (bool, error) {
	head := term.Unqualified(args[0])
	var predicates []*machine.Predicate
	if name, arguments, ok := term.Callable(head); ok {
		if p := m.DB.Lookup(name, len(arguments)); p != nil {
			predicates = append(predicates, p)
		}
	} else if term.IsVar(head) {
		predicates = m.DB.Predicates()
	}
	var rows []term.Term
	for _, p := range predicates {
		for _, property := range propertiesOf(m.DB, p, term.Deref(args[1])) {
			rows = append(rows, term.List(mostGeneralGoal(m, p), property))
		}
	}
	return oneOf(m, term.List(head, args[1]), rows)
}

// propertiesOf returns those properties of p that may unify with wanted.
func propertiesOf(db *machine.Database, p *machine.Predicate, wanted term.Term) (properties []term.Term) {
	builtIn := opaque(db, p)
	for _, property := range []struct {
		name  string
		holds bool
	}{
		{"interpreted", !builtIn},
		{"visible", true},
		{"built_in", builtIn},
		{"system", builtIn},
		{"static", !p.Dynamic},
		{"dynamic", p.Dynamic},
		{"discontiguous", p.Discontiguous},
		{"tabled", p.Tabled},
		{"defined", true},
	} {
		if atom := term.Intern(property.name); property.holds && (term.IsVar(wanted) || wanted == atom) {
			properties = append(properties, atom)
		}
	}
	if !builtIn && !is[*term.Atom](wanted) {
		properties = append(properties, term.Make("number_of_clauses", term.Int(len(p.ClausesAt(db.Generation)))))
	}
	return properties
}
