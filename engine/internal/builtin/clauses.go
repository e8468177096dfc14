package builtin

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/report/message"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

func init() {
	register("The database", slices.Concat([]machine.Builtin{{
		Name: "assertz", Modes: "+Clause", ISO: true, Class: machine.Effect, Run: assertAt(false),
		Doc:     "Adds a copy of Clause at the end of its predicate. Calls that have already begun do not see it.",
		Example: "assertz(seen(a)), assertz(seen(b)), seen(X)",
	}, {
		Name: "asserta", Modes: "+Clause", ISO: true, Class: machine.Effect, Run: assertAt(true),
		Doc: "As assertz/1, at the front.", Example: "asserta(seen(a)), asserta(seen(b)), seen(X)",
	}, {
		Name: "assert", Modes: "+Clause", Class: machine.Effect, Run: assertAt(false),
		Doc: "The older name of assertz/1.", Example: "assert(seen(a)), seen(X)",
	}, {
		Name: "retract", Modes: "+Clause", ISO: true, Class: machine.Effect, Run: retract,
		Doc:     "Removes the first clause that unifies with Clause, and the next on backtracking.",
		Example: "assertz(seen(a)), assertz(seen(b)), retract(seen(X))",
	}, {
		Name: "retractall", Modes: "+Head", ISO: true, Class: machine.Effect, Run: retractAll,
		Doc:     "Removes every clause whose head unifies with Head. A new predicate becomes dynamic.",
		Example: `assertz(seen(a)), retractall(seen(_)), \+ seen(_)`,
	}, {
		Name: "clause", Modes: "+Head, ?Body", ISO: true, Class: machine.Effect, Run: readClause,
		Doc:     "`Head :- Body` is a clause of the program. The body of a fact is true.",
		Example: "assertz((wet(X) :- rain(X))), clause(wet(paris), Body)",
	}}, referenceBuiltins, predicateBuiltins))
}

func headAndBody(clause term.Term) (head, body term.Term) {
	clause = term.Unqualified(clause)
	if parts, ok := term.Match(clause, term.Neck, 2); ok {
		return term.Unqualified(parts[0]), parts[1]
	}
	return clause, term.True
}

// reserved reports whether a program may never define p.
func reserved(p *machine.Predicate) bool { return p.Builtin != nil && p.Builtin.ISO }

// staticError refuses to change the clauses of p.
func staticError(p *machine.Predicate) error {
	err, name := term.PermissionError("modify", "static_procedure", p.Indicator()), words.Term(message.Indicator(p.Name, p.Arity))
	if p.System {
		return err.Advise(words.New("%s is built in; give your predicate another name", name))
	}
	return err.Advise(words.New("to change %[1]s during a run, write `:- dynamic %[1]s.` above its clauses", name))
}

// changeable returns name/arity as a dynamic predicate of this run, making it if
// the program has none.
func changeable(db *machine.Database, name *term.Atom, arity int) (*machine.Predicate, error) {
	if p := db.Lookup(name, arity); p != nil && (reserved(p) || !p.System && !p.Dynamic && len(p.ClausesAt(db.Generation)) > 0) {
		return nil, staticError(p)
	}
	p, err := db.Define(name, arity)
	if err == nil {
		p.Dynamic = true
	}
	return p, err
}

func assertAt(front bool) runner {
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		head, body := headAndBody(args[0])
		name, arguments, err := callable(head)
		if err != nil {
			return false, err
		}
		cells, finite := m.Measure(args[0])
		if !finite {
			return false, term.RepresentationError("acyclic_term").Advise(words.New("a clause cannot hold a cyclic term"))
		}
		m.Charge(clauseCost + cells*clauseCellCost)
		if err := m.Room(int64(cells), clauseCellBytes); err != nil {
			return false, err
		}
		c, err := m.DB.Compile(term.New(term.Neck, head, body), nil, syntax.Span{})
		if err != nil {
			return false, err
		}
		p, err := changeable(m.DB, name, len(arguments))
		if err != nil {
			return false, err
		}
		m.DB.Add(p, c, front)
		remarkOnChange(m, p, func(name words.Term) words.Message {
			if front {
				return words.New("A clause is added at the front of %s.", name)
			}
			return words.New("A clause is added at the end of %s.", name)
		})
		return len(args) == 1 || m.Unify(args[1], referenceTo(p, c)), nil
	}
}

func remarkOnChange(m *machine.Machine, p *machine.Predicate, change func(name words.Term) words.Message) {
	if m.Remarking() {
		m.Remark = words.Sentences(change(m.DB.Name(p.Name, p.Arity)), words.New("Backtracking will not undo this."))
	}
}

func retract(m *machine.Machine, args []term.Term) (bool, error) {
	head, body := headAndBody(args[0])
	name, arguments, err := callable(head)
	if err != nil {
		return false, err
	}
	p := m.DB.Lookup(name, len(arguments))
	switch {
	case p == nil: // As in SWI-Prolog, it becomes dynamic.
	case p.System && !reserved(p):
		return false, nil
	case !p.Dynamic:
		return false, staticError(p)
	}
	if p, err = changeable(m.DB, name, len(arguments)); err != nil {
		return false, err
	}
	return matchClauses(m, p, head, body, func(c *machine.Clause) bool {
		if !c.Erased() {
			remove(m, p, c)
		}
		return true
	})
}

func remove(m *machine.Machine, p *machine.Predicate, c *machine.Clause) {
	m.DB.Erase(p, c)
	remarkOnChange(m, p, func(name words.Term) words.Message {
		return words.New("The clause that matches is removed from %s.", name)
	})
}

func retractAll(m *machine.Machine, args []term.Term) (bool, error) {
	head := term.Unqualified(args[0])
	name, arguments, err := callable(head)
	if err != nil {
		return false, err
	}
	p, err := changeable(m.DB, name, len(arguments))
	if err != nil {
		return false, err
	}
	removed := 0
	for _, c := range p.Candidates(arguments) {
		if m.Charge(itemCost); c.Erased() || headClashes(c, arguments) {
			continue
		}
		m.Charge(clauseCost)
		// As in SWI-Prolog, a goal that the match would wake has no say.
		matches, _, err := tryUnifying(m, head, machine.Instantiate(c.Head, c.Fresh(&m.Vars)), func() bool { return true })
		if err != nil {
			return false, err
		}
		if matches {
			m.DB.Erase(p, c)
			removed++
		}
	}
	if removed > 0 {
		remarkOnChange(m, p, func(name words.Term) words.Message {
			return words.Count(removed, "This removes %d clause from %s.", "This removes %d clauses from %s.", name)
		})
	}
	return true, nil
}

// readClause is clause/2, and clause/3 without a reference.
func readClause(m *machine.Machine, args []term.Term) (bool, error) {
	head := term.Unqualified(args[0])
	name, arguments, err := callable(head)
	if err != nil {
		return false, err
	}
	p := m.DB.Lookup(name, len(arguments))
	switch {
	case p == nil, machine.IsControl(name, len(arguments)) && name != term.Cut:
		return false, nil
	case opaque(m.DB, p):
		return false, term.PermissionError("access", "private_procedure", p.Indicator()).
			Advise(words.New("a built-in has no clauses to read; test for one with predicate_property(Goal, built_in), and call it"))
	}
	return matchClauses(m, p, head, args[1], func(c *machine.Clause) bool { return len(args) == 2 || m.Unify(args[2], referenceTo(p, c)) })
}

// opaque reports whether p is a system predicate that a program could not
// interpret: it is written in Go, or calls what the program cannot.
func opaque(db *machine.Database, p *machine.Predicate) bool {
	if !p.System {
		return false
	}
	hidden := p.Builtin != nil
	for _, c := range p.ClausesAt(db.Generation) {
		c.Literals(func(lit *machine.Literal) {
			if lit.Op.IsCall() {
				callee := db.At(lit.Predicate)
				hidden = hidden || db.Lookup(callee.Name, callee.Arity) != callee
			}
		})
	}
	return hidden
}

// matchClauses unifies head and body with each clause that p has now, whatever
// happens to p in between, and lets matched have the last word on each that fits.
func matchClauses(m *machine.Machine, p *machine.Predicate, head, body term.Term, matched func(*machine.Clause) bool) (bool, error) {
	_, args, _ := term.Callable(head)
	rest, generation := p.Candidates(args), m.DB.Generation
	if rest = likelyClauses(m, rest, args, generation); len(rest) == 0 {
		return false, nil
	}
	// Looking ahead leaves no choice point after the last likely clause.
	if len(likelyClauses(m, rest[1:], args, generation)) == 0 {
		return matchClause(m, rest[0], args, body, matched)
	}
	remaining := rest
	return m.Choose(func() (ok, more bool, err error) {
		c := remaining[0]
		remaining = likelyClauses(m, remaining[1:], args, generation)
		ok, err = matchClause(m, c, args, body, matched)
		return ok, len(remaining) > 0, err
	})
}

// likelyClauses drops the first clauses, up to one that may match.
func likelyClauses(m *machine.Machine, clauses []*machine.Clause, args []term.Term, generation int64) []*machine.Clause {
	for len(clauses) > 0 && (!clauses[0].AliveAt(generation) || headClashes(clauses[0], args)) {
		m.Charge(1)
		clauses = clauses[1:]
	}
	return clauses
}

func matchClause(m *machine.Machine, c *machine.Clause, args []term.Term, body term.Term, matched func(*machine.Clause) bool) (bool, error) {
	if !m.MatchClause(c, args, body) {
		return false, nil
	}
	ok, err := m.Propagate()
	return ok && err == nil && matched(c), err
}

// headClashes reports whether some argument differs from that of c's head in its
// principal symbol.
func headClashes(c *machine.Clause, args []term.Term) bool {
	_, formals, _ := term.Callable(c.Head)
	return clash(formals, args)
}

// clash reports whether [clashes] holds at some place of two lists of arguments.
func clash(these, those []term.Term) bool {
	for i, t := range these {
		if clashes(t, those[i]) {
			return true
		}
	}
	return false
}

// clashes reports whether two terms have different principal symbols.
func clashes(a, b term.Term) bool {
	a, b = term.Deref(a), term.Deref(b)
	if term.IsVar(a) || term.IsVar(b) {
		return false
	}
	if c, ok := a.(*term.Compound); ok {
		_, alike := term.Match(b, c.Name, len(c.Args))
		return !alike
	}
	return !term.SameAtomic(a, b)
}
