// Package calls draws which predicates of a program call which. [Read] finds the
// [Graph] in the clauses; it becomes a picture, JSON, or a list (view.go).
package calls

import (
	"slices"
	"strconv"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// maxPredicates bounds a graph, whose cycles are found in quadratic time.
const maxPredicates = 2000

// A Graph holds the predicates that a program defines or lacks, in order of first mention.
type Graph struct {
	Predicates []*Predicate
}

// A Predicate is a vertex, with the arcs that leave it.
type Predicate struct {
	Name      string `json:"predicate"`
	Undefined bool   `json:"undefined,omitempty"`
	Unknown   bool   `json:"calls_variable,omitempty"` // it also calls a goal that is known only at run time
	Calls     []Call `json:"calls"`
}

// A Call is an arc.
type Call struct {
	To        *Predicate `json:"-"`
	Name      string     `json:"predicate"`
	Negative  bool       `json:"negative"`  // the caller depends on its failure, or on all of its solutions
	Recursive bool       `json:"recursive"` // it lies on a cycle
}

type symbol struct {
	name  string
	arity int
}

// An argument of a built-in is a goal, once some more arguments are added to it.
type argument struct {
	index, added int
	negative     bool
}

// goalsOf gives the arguments that a control construct or a library predicate calls.
func goalsOf(s symbol) []argument {
	switch s {
	case symbol{",", 2}, symbol{";", 2}, symbol{"->", 2}, symbol{"*->", 2}:
		return []argument{{0, 0, false}, {1, 0, false}}
	case symbol{`\+`, 1}, symbol{"not", 1}:
		return []argument{{0, 0, true}}
	case symbol{"forall", 2}:
		return []argument{{0, 0, true}, {1, 0, true}}
	case symbol{"findall", 3}, symbol{"findall", 4}, symbol{"bagof", 3}, symbol{"setof", 3}, symbol{"aggregate_all", 3}:
		return []argument{{1, 0, true}}
	case symbol{"once", 1}, symbol{"ignore", 1}, symbol{"time", 1}:
		return []argument{{0, 0, false}}
	case symbol{"^", 2}, symbol{"freeze", 2}, symbol{"when", 2}, symbol{"limit", 2}, symbol{"with_output_to", 2}:
		return []argument{{1, 0, false}}
	case symbol{"catch", 3}:
		return []argument{{0, 0, false}, {2, 0, false}}
	case symbol{"setup_call_cleanup", 3}:
		return []argument{{0, 0, false}, {1, 0, false}, {2, 0, false}}
	case symbol{"include", 3}, symbol{"exclude", 3}, symbol{"partition", 4}:
		return []argument{{0, 1, true}}
	case symbol{"predsort", 3}:
		return []argument{{0, 3, false}}
	case symbol{"phrase", 2}, symbol{"phrase", 3}:
		return []argument{{0, 2, false}}
	}
	if s.arity > 0 && (s.name == "call" || s.name == "maplist" || s.name == "foldl") {
		return []argument{{0, s.arity - 1, false}}
	}
	return nil
}

type reader struct {
	Graph
	program *engine.Program
	known   map[symbol]*Predicate
}

// Read finds the calls in the clauses of p. It leaves out those of built-ins and of the library.
func Read(p *engine.Program) (Graph, error) {
	rules, err := p.Rules()
	if err != nil {
		return Graph{}, err
	}
	r := reader{program: p, known: map[symbol]*Predicate{}}
	for _, rule := range rules {
		r.predicate(symbol{rule.Head.Name, len(rule.Head.Args)}).Name = rule.Clause.Predicate
	}
	for _, rule := range rules {
		for _, goal := range rule.Body {
			r.walk(r.predicate(symbol{rule.Head.Name, len(rule.Head.Args)}), goal, argument{})
		}
	}
	if len(r.Predicates) > maxPredicates {
		return Graph{}, words.Errorf("the program has %d predicates, and a graph holds at most %d", len(r.Predicates), maxPredicates)
	}
	r.findCycles()
	return r.Graph, nil
}

func (r *reader) predicate(s symbol) *Predicate {
	if r.known[s] == nil {
		name := r.program.Format(engine.Term{Name: s.name}) + "/" + strconv.Itoa(s.arity)
		r.known[s] = &Predicate{Name: name, Undefined: r.program.KindOf(s.name, s.arity) == engine.Undefined, Calls: []Call{}}
		r.Predicates = append(r.Predicates, r.known[s])
	}
	return r.known[s]
}

// walk recurses no deeper than [engine.MaxTermDepth].
func (r *reader) walk(caller *Predicate, goal engine.Term, as argument) {
	s := symbol{goal.Name, len(goal.Args) + as.added}
	switch kind := r.program.KindOf(s.name, s.arity); {
	case goal.Kind == engine.Variable:
		caller.Unknown = true
	case goal.Kind != engine.Functor, s.name == "." || s.name == "[]":
	case s.name == ">>" && len(goal.Args) == 2:
		r.walk(caller, goal.Args[1], argument{negative: as.negative})
	case as.added == 2 && len(goal.Args) == 2 && (s.name == "," || s.name == ";"): // the body of a grammar rule
		r.walk(caller, goal.Args[0], as)
		r.walk(caller, goal.Args[1], as)
	case kind == engine.Provided || kind == engine.Undefined && goalsOf(s) != nil:
		for _, arg := range goalsOf(s) {
			if arg.negative = arg.negative || as.negative; arg.index < len(goal.Args) {
				r.walk(caller, goal.Args[arg.index], arg)
			}
		}
	default:
		callee := r.predicate(s)
		if call := (Call{To: callee, Name: callee.Name, Negative: as.negative}); !slices.Contains(caller.Calls, call) {
			caller.Calls = append(caller.Calls, call)
		}
	}
}

func (g Graph) findCycles() {
	reaches := map[*Predicate]map[*Predicate]bool{}
	for _, p := range g.Predicates {
		reaches[p] = p.reach()
	}
	for _, p := range g.Predicates {
		for i, call := range p.Calls {
			p.Calls[i].Recursive = reaches[call.To][p]
		}
	}
}

// reach gives p and the predicates that it depends on.
func (p *Predicate) reach() map[*Predicate]bool {
	reached := map[*Predicate]bool{p: true}
	for queue := []*Predicate{p}; len(queue) > 0; queue = queue[1:] {
		for _, call := range queue[0].Calls {
			if !reached[call.To] {
				reached[call.To], queue = true, append(queue, call.To)
			}
		}
	}
	return reached
}

// From keeps some predicates, given as name/arity, and those that they depend on.
func (g Graph) From(names []string) (Graph, error) {
	wanted := map[*Predicate]bool{}
	for _, name := range names {
		i := slices.IndexFunc(g.Predicates, func(p *Predicate) bool { return p.Name == name })
		if i < 0 {
			return g, words.Errorf("the program has no predicate %s", words.Term(name))
		}
		for p := range g.Predicates[i].reach() {
			wanted[p] = true
		}
	}
	return Graph{slices.DeleteFunc(slices.Clone(g.Predicates), func(p *Predicate) bool { return len(names) > 0 && !wanted[p] })}, nil
}
