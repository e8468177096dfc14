package slice

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/lucarne-lp/lucarne/engine"
)

type key struct {
	name  string
	arity int
}

// variableGoal is the key of a goal that is not known until it is run.
var variableGoal = key{"call", 1}

func keyOf(t engine.Term) key {
	if t.Kind != engine.Functor {
		return variableGoal
	}
	return key{t.Name, len(t.Args)}
}

func (k key) String() string { return fmt.Sprintf("%s/%d", k.name, k.arity) }

// monotone names the built-ins that lose no solution when they are called with
// more general arguments, unless they raise an error. Any other is impure.
var monotone = strings.Fields(`true false fail = dif is < > =< >= =:= =\= succ plus between
	#= #\= #< #> #=< #>= in ins all_different all_distinct label labeling indomain {}
	#<==> #==> #<== #\/ #/\ #\ zcompare sum scalar_product element tuples_in global_cardinality chain lex_chain
	circuit cumulative serialized disjoint2 automaton transpose
	append member length reverse select permutation nth0 nth1 last nextto sum_list sumlist numlist
	max_list min_list functor arg =..
	write writeln print writeq nl tab`)

// changing are the arithmetic functions whose value is not the same each time.
var changing = []key{{"random", 1}, {"random_float", 0}, {"cputime", 0}, {"realtime", 0}}

var effects = sync.OnceValue(func() map[key]bool {
	set := map[key]bool{}
	for _, b := range engine.Builtins() {
		set[key{b.Name, b.Arity}] = b.Effect
	}
	return set
})

// calls returns the goals inside the constructs that a cut sees through. An
// if-then-else is among them too, since it is impure.
func calls(t engine.Term) []engine.Term {
	if t.Kind == engine.Functor && len(t.Args) == 2 {
		switch t.Name {
		case ",", ";":
			return append(calls(t.Args[0]), calls(t.Args[1])...)
		case "->", "*->":
			return slices.Concat([]engine.Term{t}, calls(t.Args[0]), calls(t.Args[1]))
		}
	}
	return []engine.Term{t}
}

func cuts(goal engine.Term) bool {
	return slices.ContainsFunc(calls(goal), func(t engine.Term) bool { return keyOf(t) == key{"!", 0} })
}

func walk(t engine.Term, visit func(engine.Term)) {
	visit(t)
	for _, arg := range t.Args {
		walk(arg, visit)
	}
}

// A guard knows which parts of a fragment are not monotone.
type guard struct {
	program  *engine.Program
	fragment Fragment
	clauses  map[key][]Clause
	named    map[string][]key
	reached  map[key]bool
	impure   map[key]bool // it can reach an impure built-in
	builtins []string     // the impure ones reached
	effect   bool         // one of them uses the database, input, time, chance or a table with modes
	watched  bool         // an impure goal may be made to wait, and so see what any later goal binds

	// The predicates that must stay as they are, with all that they call.
	committed map[key]bool // called by an impure built-in, or before a cut
	observed  map[key]bool // the same, or called before any impure goal
}

func analyse(p *engine.Program, f Fragment) *guard {
	g := &guard{
		program: p, fragment: f,
		clauses: map[key][]Clause{}, named: map[string][]key{}, impure: map[key]bool{},
	}
	for _, c := range f[1:] {
		k := keyOf(c.Head)
		if g.clauses[k] = append(g.clauses[k], c); len(g.clauses[k]) == 1 {
			g.named[k.name] = append(g.named[k.name], k)
		}
	}
	// Once an impure built-in is reached, any term may end up being called.
	var passed []key
	for size := -1; size != len(g.reached); {
		size = len(g.reached)
		g.reached = g.closure(slices.Concat(callees(f[0].Kept()), passed))
		if g.findBuiltins(); len(g.builtins) > 0 {
			passed = g.passed()
		}
	}
	g.spreadImpurity()
	g.watched = len(g.builtins) > 0 && g.holds(g.delaysImpure)
	committed, observed := slices.Clone(passed), slices.Clone(passed)
	for _, c := range g.live() {
		for j, goal := range c.Body {
			if goal.Struck {
				continue
			}
			called := callees([]engine.Term{goal.Term})
			if j <= last(c, cuts) {
				committed = append(committed, called...)
			}
			if k := last(c, g.isImpure); j < k || j == k && len(calls(goal.Term)) > 1 {
				observed = append(observed, called...)
			}
		}
	}
	g.committed, g.observed = g.closure(committed), g.closure(observed)
	return g
}

// last returns the index of the last goal kept that has a property, or -1.
func last(c Clause, has func(engine.Term) bool) int {
	for j, goal := range slices.Backward(c.Body) {
		if !goal.Struck && has(goal.Term) {
			return j
		}
	}
	return -1
}

// live returns the query and the clauses that it can run.
func (g *guard) live() (clauses []Clause) {
	for i, c := range g.fragment {
		if i == 0 || !c.Struck && g.reached[keyOf(c.Head)] {
			clauses = append(clauses, c)
		}
	}
	return clauses
}

func callees(goals []engine.Term) (keys []key) {
	for _, goal := range goals {
		for _, call := range calls(goal) {
			keys = append(keys, keyOf(call))
		}
	}
	return keys
}

func (g *guard) closure(todo []key) map[key]bool {
	set := map[key]bool{}
	for i := 0; i < len(todo); i++ {
		if k := todo[i]; !set[k] {
			set[k] = true
			for _, c := range g.clauses[k] {
				todo = append(todo, callees(c.Kept())...)
			}
		}
	}
	return set
}

// passed returns the predicates that are named within an argument.
func (g *guard) passed() (keys []key) {
	for _, c := range g.live() {
		terms := []engine.Term{c.Head}
		for _, goal := range c.Kept() {
			terms = append(terms, calls(goal)...)
		}
		for _, t := range terms {
			for _, arg := range t.Args {
				walk(arg, func(t engine.Term) {
					if t.Kind == engine.Functor {
						keys = append(keys, g.named[t.Name]...)
					}
				})
			}
		}
	}
	return keys
}

func (g *guard) impureBuiltin(call engine.Term) bool {
	return call.Kind != engine.Functor || g.selects(call) ||
		g.program.KindOf(call.Name, len(call.Args)) == engine.Provided && !slices.Contains(monotone, call.Name)
}

// selects reports whether a call keeps only some of the answers of its clauses, as its tabling modes say.
func (g *guard) selects(call engine.Term) bool {
	return call.Kind == engine.Functor && g.program.HasTableModes(call.Name, len(call.Args))
}

func (g *guard) findBuiltins() {
	for _, c := range g.live() {
		for _, goal := range c.Kept() {
			for _, call := range calls(goal) {
				if !g.impureBuiltin(call) {
					continue
				}
				if name := keyOf(call).String(); !slices.Contains(g.builtins, name) {
					g.builtins = append(g.builtins, name)
				}
			}
		}
	}
	if i := slices.IndexFunc(changing, func(k key) bool { return g.holds(k.names) }); i >= 0 && g.holds(isArithmetic) {
		g.effect = true
		if name := changing[i].String(); !slices.Contains(g.builtins, name) {
			g.builtins = append(g.builtins, name)
		}
	}
	g.effect = g.effect || len(g.builtins) > 0 && g.holds(func(t engine.Term) bool { return effects()[keyOf(t)] || g.selects(t) })
}

// delaysImpure reports whether a term makes an impure goal wait, or may do so once call/N completes it.
func (g *guard) delaysImpure(t engine.Term) bool {
	delays := t.Kind == engine.Functor && (t.Name == "freeze" || t.Name == "when")
	return delays && (len(t.Args) < 2 || g.isImpure(t.Args[1]))
}

func (k key) names(t engine.Term) bool { return keyOf(t) == k }

func isArithmetic(t engine.Term) bool {
	return len(t.Args) == 2 && slices.Contains([]string{"is", "<", ">", "=<", ">=", "=:=", `=\=`}, t.Name)
}

// holds reports whether a term with some property is written in a clause that can run.
func (g *guard) holds(has func(engine.Term) bool) (found bool) {
	for _, c := range g.live() {
		for _, t := range append(c.Kept(), engine.Term{Args: c.Head.Args}) {
			walk(t, func(t engine.Term) { found = found || has(t) })
		}
	}
	return found
}

func (g *guard) isImpure(goal engine.Term) bool {
	return slices.ContainsFunc(calls(goal), func(t engine.Term) bool { return g.impure[keyOf(t)] || g.impureBuiltin(t) })
}

func (g *guard) spreadImpurity() {
	for size := -1; size != len(g.impure); {
		size = len(g.impure)
		for _, c := range slices.Backward(g.fragment[1:]) {
			if slices.ContainsFunc(c.Kept(), g.isImpure) {
				g.impure[keyOf(c.Head)] = true
			}
		}
	}
}

// mayStrike reports whether dropping goal j of c can only add solutions.
func (g *guard) mayStrike(c Clause, j int) bool {
	return !g.effect && !g.watched && !g.observed[keyOf(c.Head)] && j >= last(c, g.isImpure) && !cuts(c.Body[j].Term)
}

// mayStop reports whether false before goal j of c can only remove branches.
func (g *guard) mayStop(c Clause, j int) bool {
	return !g.effect && !g.committed[keyOf(c.Head)] && j > last(c, cuts)
}

// Impure returns the impure built-ins that the query of f can reach, as name/arity.
func Impure(p *engine.Program, f Fragment) []string { return analyse(p, f).builtins }

// PrunesNothing reports whether the only impure goals that the query of f can reach are tests.
func PrunesNothing(p *engine.Program, f Fragment) bool {
	return !slices.ContainsFunc(Impure(p, f), func(name string) bool {
		return !slices.Contains([]string{`\+/1`, `\=/2`, "==/2", `\==/2`}, name)
	})
}

// harmless names the built-ins that raise no error, whatever their arguments.
var harmless = strings.Fields(`true/0 false/0 fail/0 !/0 ->/2 =/2 \=/2 ==/2 \==/2 dif/2 var/1 nonvar/1 atom/1 atomic/1
	number/1 integer/1 append/3 member/2 select/3 write/1 writeln/1 print/1 nl/0`)

// MayAbort reports whether the query of f can reach a goal that may raise an error or halt.
func MayAbort(p *engine.Program, f Fragment) bool {
	for k := range analyse(p, f).reached {
		kind := p.KindOf(k.name, k.arity)
		if kind == engine.Undefined && !p.Flags().UnknownFails || kind == engine.Provided && !slices.Contains(harmless, k.String()) {
			return true
		}
	}
	return false
}
