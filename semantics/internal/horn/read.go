package horn

import (
	"cmp"
	"context"
	_ "embed"
	"fmt"
	"slices"
	"sync"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A Source is the clauses of a program as they are written.
type Source struct {
	Loaded     *engine.Program
	Predicates []logic.Symbol // that have a clause, in order

	written    map[logic.Symbol][]Clause
	indicators map[logic.Symbol]string
}

// Indicator returns name/arity of one of the predicates, as the program writes it.
func (s *Source) Indicator(predicate logic.Symbol) string { return s.indicators[predicate] }

// Read converts the clauses of a program.
func Read(p *engine.Program) (*Source, error) {
	rules, err := p.Rules()
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(rules, func(a, b engine.Rule) int {
		return cmp.Or(a.Clause.Start.Line-b.Clause.Start.Line, a.Clause.Start.Column-b.Clause.Start.Column)
	})
	s := &Source{Loaded: p, written: map[logic.Symbol][]Clause{}, indicators: map[logic.Symbol]string{}}
	for _, rule := range rules {
		if predicate := logic.SymbolOf(rule.Head); s.indicators[predicate] == "" {
			s.Predicates, s.indicators[predicate] = append(s.Predicates, predicate), rule.Clause.Predicate
		}
	}
	slices.SortStableFunc(rules, func(a, b engine.Rule) int { return a.Clause.Number - b.Clause.Number })
	for _, rule := range rules {
		s.keep(rule.Head, rule.Body)
	}
	return s, nil
}

func (s *Source) keep(head engine.Term, body []engine.Term) {
	c := Clause{logic.Import(engine.Term{Args: append([]engine.Term{head}, body...)}, new(logic.Names))}
	s.written[c.Head().Symbol()] = append(s.written[c.Head().Symbol()], c)
}

//go:embed library.pl
var libraryText string

var library = sync.OnceValue(func() *Source {
	p, err := engine.Load(context.Background(), engine.Options{}, engine.Source{Name: "library.pl", Text: libraryText})
	if err != nil {
		panic(err)
	}
	rules, err := p.Rules()
	if err != nil {
		panic(err)
	}
	s := &Source{Loaded: p, written: map[logic.Symbol][]Clause{}}
	for _, rule := range rules {
		s.keep(rule.Head.Args[0], rule.Body)
	}
	return s
})

// A reader makes a Program. A version is a predicate for the calls of a written one that pass
// it the same goal to call, which makes maplist/2 and its like first-order.
type reader struct {
	*Program
	user     *Source
	versions []version
	named    map[version]logic.Symbol
	asserted []logic.Symbol

	from     *Source // of the clause being read
	deadEnds []path  // of that clause: the ways into goals whose bindings are then undone
}

type version struct {
	from      *Source
	predicate logic.Symbol
	arg       int // that holds closure, unless that is zero
	closure   logic.Symbol
}

// A path is the goals along one way through a body.
type path []*logic.Term

const (
	mostPaths  = 32 // through one body; further branches are forgotten once they are left
	symbolCost = 20
)

// From returns the clauses on which a predicate depends. Its error is that of the budget.
func (s *Source) From(ctx context.Context, entry logic.Symbol) (*Program, error) {
	r := s.reader()
	if kind := s.Loaded.KindOf(entry.Name(), entry.Arity()); kind == engine.Static || kind == engine.Dynamic {
		r.name(version{from: s, predicate: entry})
	} else {
		r.enter(General(entry), General(entry))
	}
	return r.finish(ctx)
}

// For is [Source.From] for an entry without arguments whose one clause runs a query.
func (s *Source) For(ctx context.Context, query engine.Term) (*Program, error) {
	r := s.reader()
	r.enter(logic.Query, logic.Import(query, new(logic.Names)))
	return r.finish(ctx)
}

func (s *Source) reader() *reader {
	r := &reader{Program: newProgram(), user: s, from: s, named: map[version]logic.Symbol{}}
	r.Exact = true
	return r
}

func (r *reader) enter(form, body *logic.Term) {
	entry := logic.Marker("$entry", len(form.Args()))
	r.declare(entry, form)
	r.define(General(entry), nil, []*logic.Term{body})
}

// finish defines the versions that have been named, and those that they name.
func (r *reader) finish(ctx context.Context) (*Program, error) {
	meter := budget.Of(ctx)
	for i := 0; i < len(r.versions); i++ {
		v := r.versions[i]
		r.from = v.from
		var guarded []Clause
		for _, c := range v.from.written[v.predicate] {
			if err := meter.Spend(symbolCost * c.Size() * (1 + len(guarded))); err != nil {
				return nil, err
			}
			if instance, ok := v.instance(c); ok {
				r.define(logic.New(r.named[v], instance.Head().Args()...), failedGuards(guarded, instance), instance.Body())
			}
			meter.Charge(int64(symbolCost * len(r.deadEnds) * len(c.Body())))
			if r.isGuarded(c) {
				guarded = append(guarded, c)
			}
		}
	}
	for _, predicate := range r.asserted {
		if name, called := r.named[version{from: r.user, predicate: predicate}]; called {
			r.add(General(name), nil)
		}
	}
	return r.Program, nil
}

func (r *reader) name(v version) logic.Symbol {
	if _, ok := r.named[v]; !ok {
		r.named[v] = logic.Marker(fmt.Sprint(len(r.Predicates)), v.predicate.Arity())
		r.versions = append(r.versions, v)
		r.declare(r.named[v], General(v.predicate))
	}
	return r.named[v]
}

func (v version) instance(c Clause) (Clause, bool) {
	if v.closure == (logic.Symbol{}) {
		return c, true
	}
	arg := c.Head().Args()[v.arg]
	if !arg.IsVar() {
		return c, arg.Symbol() == v.closure
	}
	s := make(logic.Subst, c.Vars())
	s[arg.Index()] = General(v.closure).Shift(c.Vars())
	return Clause{s.Apply(c.Term)}, true
}

// isGuarded reports whether a clause that cannot be retracted opens with a comparison of its arguments and a cut.
func (r *reader) isGuarded(c Clause) bool {
	head, body := c.Head(), c.Body()
	return len(body) > 1 && body[1].Symbol() == logic.Functor("!", 0) && opposite(body[0]) != nil && body[0].Vars() <= head.Vars() &&
		r.isEdinburgh() && r.from.Loaded.KindOf(head.Symbol().Name(), len(head.Args())) == engine.Static
}

// failedGuards returns what is known once the search gets past some guarded clauses to c.
func failedGuards(guarded []Clause, c Clause) (known path) {
	for _, earlier := range guarded {
		if s, ok := logic.Match(earlier.Head(), c.Head()); ok {
			known = append(known, s.Apply(opposite(earlier.Body()[0])))
		}
	}
	return known
}

func (r *reader) isEdinburgh() bool { return r.user.Loaded.Options().Dialect == engine.Edinburgh }

func (r *reader) define(head *logic.Term, known path, body []*logic.Term) {
	paths := []path{known}
	r.deadEnds = nil
	for _, goal := range body {
		paths = r.read(paths, goal)
	}
	for _, p := range slices.Concat(paths, then(r.deadEnds, logic.New(logic.Fail))) {
		r.add(head, p)
	}
}

func then(paths []path, goals ...*logic.Term) []path {
	longer := make([]path, len(paths))
	for i, p := range paths {
		longer[i] = slices.Concat(p, goals)
	}
	return longer
}

// read returns the paths that go on through a goal.
func (r *reader) read(paths []path, goal *logic.Term) []path {
	if goal.IsVar() || goal.Symbol().Kind() != engine.Functor {
		return r.opaque(paths, goal)
	}
	symbol, args := goal.Symbol(), goal.Args()
	switch kind := r.user.Loaded.KindOf(symbol.Name(), len(args)); {
	case symbol == logic.Equals:
		return then(paths, goal)
	case r.from != r.user && library().written[symbol] != nil:
		return r.call(paths, library(), goal)
	case r.from != r.user && isClosure(goal):
		r.from = r.user // the goal that a library predicate is given is the user's
		defer func() { r.from = library() }()
		return r.read(paths, goal)
	case r.from != r.user:
	case kind == engine.Tabled, kind == engine.Provided && !r.isEdinburgh() && symbol != logic.Functor("!", 0):
		return r.opaque(paths, goal)
	case kind != engine.Provided:
		r.Exact = r.Exact && (kind != engine.Undefined || r.user.Loaded.Flags().UnknownFails)
		return r.call(paths, r.user, goal)
	case library().written[symbol] != nil:
		r.Exact = r.Exact && slices.Contains([]string{"append/3", "member/2", "select/3"}, symbol.String())
		return r.call(paths, library(), goal)
	}
	switch symbol.String() {
	case "true/0":
		return paths
	case "fail/0", "false/0":
		r.deadEnds = append(r.deadEnds, paths...)
		return nil
	case ",/2":
		return r.read(r.read(paths, args[0]), args[1])
	case ";/2":
		otherwise := paths
		if args[0].Symbol() == logic.Functor("->", 2) && opposite(args[0].Args()[0]) != nil {
			otherwise = then(paths, opposite(args[0].Args()[0]))
		}
		return r.either(paths, r.read(paths, args[0]), r.read(otherwise, args[1]))
	}
	r.Exact = false
	return r.control(paths, goal)
}

func isClosure(goal *logic.Term) bool {
	return !goal.IsVar() && goal.Symbol().Name() == "call" && len(goal.Args()) > 0
}

func (r *reader) either(before, left, right []path) []path {
	if len(left)+len(right) <= mostPaths {
		return slices.Concat(left, right)
	}
	// Only the branches that call something have anything to show.
	idle := func(p path) bool {
		return !slices.ContainsFunc(p, func(goal *logic.Term) bool { return r.IsCall(goal) || MayGoOn(goal) })
	}
	left, right = slices.DeleteFunc(slices.Clone(left), idle), slices.DeleteFunc(slices.Clone(right), idle)
	r.Exact, r.deadEnds = false, slices.Concat(r.deadEnds, left, right)
	return before
}

func (r *reader) opaque(paths []path, goal *logic.Term) []path {
	r.Exact = false
	return then(paths, logic.New(Opaque, goal))
}

// call picks the version of a predicate for the first argument that one of its clauses calls.
func (r *reader) call(paths []path, from *Source, goal *logic.Term) []path {
	v := version{from: from, predicate: goal.Symbol()}
	if from != r.user || from.Loaded.KindOf(v.predicate.Name(), v.predicate.Arity()) == engine.Static {
		for i, arg := range slices.Backward(goal.Args()) {
			if !arg.IsVar() && slices.ContainsFunc(from.written[v.predicate], func(c Clause) bool { return callsArgument(c, i) }) {
				v.arg, v.closure = i, arg.Symbol()
			}
		}
	}
	return then(paths, logic.New(r.name(v), goal.Args()...))
}

func callsArgument(c Clause, i int) (calls bool) {
	arg := c.Head().Args()[i]
	for _, goal := range c.Body() {
		Walk(goal, func(t *logic.Term) {
			calls = calls || arg.IsVar() && (goal.Equal(arg) || isClosure(t) && t.Args()[0].Equal(arg))
		})
	}
	return calls
}

// control reads the built-ins that call a goal.
func (r *reader) control(paths []path, goal *logic.Term) []path {
	args := goal.Args()
	undone := func(goals ...*logic.Term) []path {
		inside := paths
		for _, goal := range goals {
			inside = r.read(inside, goal)
		}
		r.deadEnds = append(r.deadEnds, inside...)
		return paths
	}
	switch goal.Symbol().String() {
	case "->/2", "*->/2":
		return r.read(r.read(paths, args[0]), args[1])
	case "once/1", "time/1":
		return r.read(paths, args[0])
	case `\+/1`, "not/1":
		if known := opposite(args[0]); known != nil {
			return then(paths, known)
		}
		return undone(args[0])
	case "ignore/1", "forall/2":
		return undone(args...)
	case "findall/3":
		return then(undone(args[1]), logic.New(List, args[2]))
	case "bagof/3", "setof/3":
		inner := args[1]
		for inner.Symbol() == logic.Functor("^", 2) {
			inner = inner.Args()[1]
		}
		return then(undone(inner), logic.New(List, args[2]))
	case "aggregate_all/3":
		return undone(args[1])
	case "catch/3":
		return r.either(paths, r.read(paths, args[0]), r.read(paths, args[2]))
	case "phrase/2", "phrase/3":
		if body := extended(args[0], append(slices.Clip(args[1:]), logic.New(logic.Functor("[]", 0)))[:2]); body != nil &&
			r.user.written[body.Symbol()] != nil && r.user.Loaded.KindOf(args[0].Symbol().Name(), len(args[0].Args())) != engine.Provided &&
			!slices.Contains([]string{".", "[]", "{}"}, body.Symbol().Name()) {
			return r.read(paths, body)
		}
	case "assert/1", "asserta/1", "assertz/1":
		if fact := args[0]; !fact.IsVar() && !slices.Contains([]string{":-", ":"}, fact.Symbol().Name()) {
			if kind := r.user.Loaded.KindOf(fact.Symbol().Name(), len(fact.Args())); kind == engine.Dynamic || kind == engine.Undefined {
				r.asserted = append(r.asserted, fact.Symbol())
				return paths
			}
		}
	case "throw/1", "halt/0", "halt/1":
		r.deadEnds = append(r.deadEnds, paths...)
		return nil
	}
	if isClosure(goal) && extended(args[0], args[1:]) != nil {
		return r.read(paths, extended(args[0], args[1:]))
	}
	if known, ok := after(goal); ok {
		return then(paths, known...)
	}
	return r.opaque(paths, goal)
}

// extended returns a closure with more arguments, or nil if it is not known.
func extended(closure *logic.Term, more []*logic.Term) *logic.Term {
	if closure.IsVar() || closure.Symbol().Kind() != engine.Functor {
		return nil
	}
	args := slices.Concat(closure.Args(), more)
	return logic.New(logic.Functor(closure.Symbol().Name(), len(args)), args...)
}
