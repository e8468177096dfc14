package logic

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"sync"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// The symbols that a pure body may use, besides the program's predicates.
var (
	Equals = Functor("=", 2)
	True   = Functor("true", 0)
	Fail   = Functor("fail", 0) // false is read as fail
	And    = Functor(",", 2)
	Or     = Functor(";", 2)
	Not    = Functor(`\+`, 1) // only in a result of [Source.Normal], which writes not and \= with it
)

// A Clause is a pure clause. Its variables are numbered from 0 to len(Names)-1.
type Clause struct {
	Head   *Term
	Body   []*Term // atoms, and goals made with Equals, True, Fail and Or
	Names  Names
	Source engine.Clause
}

// Conjuncts returns the goals of a conjunction, such as a branch of [Or].
func Conjuncts(goal *Term) []*Term {
	var goals []*Term
	for ; goal.symbol == And; goal = goal.args[1] {
		goals = append(goals, Conjuncts(goal.args[0])...)
	}
	return append(goals, goal)
}

// A Program is a set of pure clauses. A predicate without a clause fails.
type Program struct {
	Predicates      []Symbol // defined or called, in order of first mention
	clauses         map[Symbol][]Clause
	normal, negates bool // it may use Not, and it does
}

// Clauses returns the definition of a predicate, in order.
func (p *Program) Clauses(predicate Symbol) []Clause { return p.clauses[predicate] }

// All yields the clauses, predicate by predicate.
func (p *Program) All() iter.Seq[Clause] {
	return func(yield func(Clause) bool) {
		for _, predicate := range p.Predicates {
			for _, c := range p.clauses[predicate] {
				if !yield(c) {
					return
				}
			}
		}
	}
}

// Negates reports whether a body uses [Not].
func (p *Program) Negates() bool { return p.negates }

// MayNeedOccursCheck reports false if a ground goal leads only to ground ones, or
// if no head repeats a variable and no body has an equation.
func (p *Program) MayNeedOccursCheck() bool {
	local, equates := false, false
	for c := range p.All() {
		occurrences := 0
		c.Head.Replace(func(v *Term) *Term { occurrences++; return v })
		local = local || len(c.Names) > c.Head.Vars()
		equates = equates || occurrences > c.Head.Vars() || slices.ContainsFunc(c.Body, hasEquation)
	}
	return local && equates
}

func hasEquation(goal *Term) bool {
	return goal.symbol == Equals || (goal.symbol == And || goal.symbol == Or || goal.symbol == Not) && slices.ContainsFunc(goal.args, hasEquation)
}

func (p *Program) mention(predicate Symbol) {
	if _, ok := p.clauses[predicate]; !ok {
		p.Predicates, p.clauses[predicate] = append(p.Predicates, predicate), nil
	}
}

// A Source is a loaded program, pure or not, from which pure parts can be taken.
// It is safe for concurrent use.
type Source struct {
	loaded    *engine.Program
	written   Program // the defined predicates, with bodies that may be impure
	signature func() Signature
}

// Read converts the clauses of a program.
func Read(p *engine.Program) (*Source, error) {
	rules, err := p.Rules()
	if err != nil {
		return nil, err
	}
	s := &Source{loaded: p, written: Program{clauses: map[Symbol][]Clause{}}}
	s.signature = sync.OnceValue(s.collect)
	for _, rule := range rules {
		c := Clause{Source: rule.Clause}
		c.Head = Import(rule.Head, &c.Names)
		for _, goal := range rule.Body {
			c.Body = append(c.Body, Import(goal, &c.Names))
		}
		s.written.mention(c.Head.symbol)
		s.written.clauses[c.Head.symbol] = append(s.written.clauses[c.Head.symbol], c)
	}
	s.sortPredicates()
	return s, nil
}

// Loaded returns the program that was read.
func (s *Source) Loaded() *engine.Program { return s.loaded }

// Format writes a term in the program's syntax.
func (s *Source) Format(t *Term, names Names) string { return s.loaded.Format(t.Export(names)) }

// sortPredicates puts the definitions in the order of the text, after any that were asserted.
func (s *Source) sortPredicates() {
	files := map[string]int{}
	for i, file := range s.loaded.Sources() {
		files[file.Name] = i + 1
	}
	slices.SortStableFunc(s.written.Predicates, func(p, q Symbol) int {
		a, b := s.written.clauses[p][0].Source.Start, s.written.clauses[q][0].Source.Start
		return cmp.Or(files[a.File]-files[b.File], a.Line-b.Line, a.Column-b.Column)
	})
}

// IsNegation reports whether a symbol is one of the ways to write a negation.
func IsNegation(s Symbol) bool { return s == Not || s == Functor("not", 1) || s == Functor(`\=`, 2) }

// Normal returns some predicates and all that they depend on, or without any the whole
// program, or an [ImpureError]. Unlike [Source.PartFor] it admits negation.
func (s *Source) Normal(predicates ...Symbol) (*Program, error) {
	if len(predicates) == 0 {
		predicates = s.written.Predicates
	}
	p := &Program{clauses: map[Symbol][]Clause{}, normal: s.loaded.Options().Dialect == engine.Edinburgh}
	for _, predicate := range predicates {
		if !s.own(predicate) {
			return nil, &ImpureError{Goal: words.Term(predicate.String())}
		}
		p.mention(predicate)
	}
	return p, s.complete(p, 0)
}

// Query is the head of the clause that [Source.PartFor] makes of a query. No program
// can define it, as it is not a functor.
var Query = New(SymbolOf(engine.Term{Kind: engine.String, Name: "?-"}))

// PartFor returns the clause "Query :- query" and all that it depends on, or an [ImpureError].
func (s *Source) PartFor(query engine.Term) (*Program, error) {
	c := Clause{Head: Query}
	c.Body = Conjuncts(Import(query, &c.Names))
	p := &Program{clauses: map[Symbol][]Clause{}}
	p.mention(Query.symbol)
	if err := s.add(p, c); err != nil {
		return nil, err
	}
	return p, s.complete(p, 1)
}

// complete defines the predicates of p from an index on, and those that they call.
func (s *Source) complete(p *Program, from int) error {
	for i := from; i < len(p.Predicates); i++ {
		for _, c := range s.written.clauses[p.Predicates[i]] {
			if err := s.add(p, c); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *Source) add(p *Program, c Clause) (err error) {
	var check func(goal *Term) *Term
	check = func(goal *Term) *Term {
		switch symbol := goal.symbol; {
		case symbol == And || symbol == Or:
			return goal.MapArgs(check)
		case (symbol == True || symbol == Fail) && s.loaded.Options().Dialect != engine.Edinburgh:
			err = s.impure(c, goal) // a mere identifier there, which must not be read as a truth value
		case symbol == Equals || symbol == True || symbol == Fail:
		case symbol == Functor("false", 0) && s.loaded.KindOf("false", 0) == engine.Provided:
			return New(Fail)
		case !goal.IsVar() && s.own(symbol):
			p.mention(symbol)
		case p.normal && IsNegation(symbol):
			if p.negates = true; len(goal.args) == 2 {
				return New(Not, New(Equals, goal.args...))
			}
			return New(Not, check(goal.args[0]))
		case err == nil:
			err = s.impure(c, goal)
		}
		return goal
	}
	c.Body = Tuple(c.Body...).MapArgs(check).args
	p.clauses[c.Head.symbol] = append(p.clauses[c.Head.symbol], c)
	return err
}

// own reports whether the clauses of a predicate say all that it does.
func (s *Source) own(predicate Symbol) bool {
	kind := s.loaded.KindOf(predicate.Name(), predicate.Arity())
	return predicate.Written() && kind != engine.Provided && kind != engine.Tabled
}

// Definite returns a program with the same SLD trees whose bodies hold only atoms.
// Equals and True are defined by a fact, Fail by no clause, and each disjunction
// becomes a new predicate with a clause for each branch.
func (p *Program) Definite() *Program {
	d := &Program{clauses: map[Symbol][]Clause{}}
	var add func(c Clause)
	add = func(c Clause) {
		d.mention(c.Head.symbol)
		c.Body = slices.Clone(c.Body)
		for i, goal := range c.Body {
			if goal.symbol == Or {
				vars := goal.Variables()
				name := engine.Term{Kind: engine.String, Name: fmt.Sprint(";", len(d.Predicates)), Args: make([]engine.Term, len(vars))}
				c.Body[i] = New(SymbolOf(name), vars...)
				for _, branch := range goal.args {
					add(Clause{c.Body[i], Conjuncts(branch), c.Names, c.Source})
				}
			}
			d.mention(c.Body[i].symbol)
		}
		d.clauses[c.Head.symbol] = append(d.clauses[c.Head.symbol], c)
	}
	for _, predicate := range p.Predicates {
		d.mention(predicate)
		for _, c := range p.clauses[predicate] {
			add(c)
		}
	}
	add(Clause{Head: New(Equals, Var(0), Var(0)), Names: Names{"X"}})
	add(Clause{Head: New(True)})
	return d
}

// Written reports whether a predicate is one that a program can call, rather than
// [Query] or one that [Program.Definite] made up.
func (s Symbol) Written() bool { return s.handle.Value().kind == engine.Functor }
