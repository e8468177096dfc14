package engine

import (
	"github.com/lucarne-lp/lucarne/engine/internal/builtin/table"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/report/message"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Rule is a clause as terms. In a dialect, the constraints of the rule open its
// body: an equation between trees as =/2, and any other as a [Provided] goal.
type Rule struct {
	Clause Clause // that it comes from
	Head   Term
	Body   []Term // the goals of its outermost conjunction; none for a fact
}

// Rules returns the clauses of [Program.Clauses] as terms.
func (p *Program) Rules() ([]Rule, error) {
	var rules []Rule
	for _, predicate := range p.db.Predicates() {
		if predicate.System {
			continue
		}
		for i, c := range predicate.ClausesAt(p.db.Generation) {
			rule := Rule{Clause: clauseOf(p.db, c, i+1)}
			whole, err := exportClause(c)
			if err != nil {
				return nil, words.Errorf("in clause %d of %s, %s", i+1, words.Term(rule.Clause.Predicate), err)
			}
			if rule.Head = whole.Args[0]; !c.IsFact() || c.Guard != nil {
				rule.Body = whole.Args[1].Conjuncts()
			}
			rules = append(rules, rule)
		}
	}
	return rules, nil
}

// Conjuncts returns the goals of a conjunction, or else the term alone.
func (t Term) Conjuncts() []Term {
	var goals []Term
	for t.Kind == Functor && t.Name == "," && len(t.Args) == 2 {
		goals, t = append(goals, t.Args[0].Conjuncts()...), t.Args[1]
	}
	return append(goals, t)
}

// WithRules returns a program that has the given rules instead of p's clauses,
// and p's operators, flags and declarations. A predicate left without a rule
// fails. No directive is run again.
func (p *Program) WithRules(rules []Rule) (*Program, error) {
	q := *p
	q.db, q.sources, q.diagnostics = p.db.Fork(), nil, nil
	for _, old := range p.db.Predicates() {
		if !old.System {
			q.db.Clear(old.Name, old.Arity)
		}
	}
	for _, rule := range rules {
		if err := addRule(q.db, rule); err != nil {
			return nil, words.Errorf("%s is not the head of a valid rule: %s", words.Term(p.Format(rule.Head)), message.Error(q.db, err))
		}
	}
	return &q, nil
}

func addRule(db *machine.Database, rule Rule) error {
	var im importer
	whole := im.term(rule.Head)
	if len(rule.Body) > 0 {
		var goals []term.Term
		for _, goal := range rule.Body {
			goals = append(goals, im.term(goal))
		}
		if db.Dialect != nil {
			goals = marseille.Runnable(goals)
		}
		whole = term.New(term.Neck, whole, term.Conjunction(goals))
	}
	c, err := db.Compile(whole, im.names, syntax.Span{})
	if err != nil {
		return err
	}
	predicate, err := db.Define(term.Intern(rule.Head.Name), len(rule.Head.Args))
	if err == nil {
		db.Add(predicate, c, false)
	}
	return err
}

// Options returns the options that the program was loaded with.
func (p *Program) Options() Options { return p.options }

// WithOptions returns the same program with other options for its queries. It keeps its dialect.
func (p *Program) WithOptions(o Options) *Program {
	q := *p
	q.options, q.options.Dialect = o, p.options.Dialect
	return &q
}

// A PredicateKind says where the definition of a predicate comes from.
type PredicateKind uint8

// The kinds of predicate.
const (
	Undefined PredicateKind = iota
	Static                  // the program's own clauses
	Dynamic                 // the same, but they may change
	Tabled
	Provided // a built-in, a control construct or a library predicate
)

// KindOf returns the kind of the predicate name/arity.
func (p *Program) KindOf(name string, arity int) PredicateKind {
	if p.db.Dialect != nil && marseille.IsConstruct(term.Intern(name)) {
		return Provided
	}
	return kindOf(p.db.Lookup(term.Intern(name), arity))
}

// HasTableModes reports whether name/arity is tabled with a mode such as min or
// first. It then keeps only some answers, so a further clause may take one away.
func (p *Program) HasTableModes(name string, arity int) bool {
	return table.HasModes(p.db.Lookup(term.Intern(name), arity))
}

func kindOf(predicate *machine.Predicate) PredicateKind {
	switch {
	case predicate == nil:
		return Undefined
	case predicate.System:
		return Provided
	case predicate.Tabled:
		return Tabled
	case predicate.Dynamic:
		return Dynamic
	}
	return Static
}
