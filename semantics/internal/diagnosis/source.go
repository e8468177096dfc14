package diagnosis

import (
	"slices"
	"strings"
	"sync"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A source is a program with its definitions.
type source struct {
	*engine.Program
	rules       []engine.Rule
	definitions map[string]*definition // by name/arity
	higherOrder bool                   // it passes goals to the library
}

type definition struct {
	name    string
	rules   []engine.Rule
	clauses []*logic.Term   // the same, each with its variables numbered in order
	names   map[string]bool // in its bodies: the predicates that it may call are among them
	guards  map[string]bool // those before a cut or in a condition
	meta    bool            // it may call a goal that it was given
	grammar bool
}

// anyGoal stands among the names for a goal that is a variable.
const anyGoal = ""

// callers gives the topic of each built-in or library predicate that takes a goal.
var callers = sync.OnceValue(func() map[logic.Symbol]string {
	topics := map[logic.Symbol]string{}
	for _, b := range engine.Builtins() {
		if strings.Contains(b.Modes, ":") {
			topics[logic.Functor(b.Name, b.Arity)] = b.Topic
		}
	}
	return topics
})

func read(p *engine.Program) (*source, error) {
	rules, err := p.Rules()
	s := &source{Program: p, rules: rules, definitions: map[string]*definition{}}
	for _, rule := range rules {
		d := s.definitions[rule.Clause.Predicate]
		if d == nil {
			d = &definition{name: rule.Head.Name, names: map[string]bool{}, guards: map[string]bool{}, grammar: true}
			s.definitions[rule.Clause.Predicate] = d
		}
		d.rules, d.grammar = append(d.rules, rule), d.grammar && rule.Clause.Translation != "" && !rule.Clause.Commits
		d.clauses = append(d.clauses, imported(append([]engine.Term{rule.Head}, rule.Body...)...))
		s.note(d, rule.Body, false)
	}
	return s, err
}

// imported makes one term of several, with its variables numbered in order.
func imported(terms ...engine.Term) *logic.Term {
	return logic.Import(engine.Term{Args: terms}, new(logic.Names))
}

// note adds what a conjunction mentions to a definition.
func (s *source) note(d *definition, goals []engine.Term, guarding bool) {
	for _, goal := range slices.Backward(goals) {
		switch {
		case isCondition(goal):
			s.note(d, goal.Args[0].Conjuncts(), true)
			s.note(d, goal.Args[1].Conjuncts(), guarding)
		case isBranch(goal) || goal.Name == `\+` && len(goal.Args) == 1:
			for _, branch := range goal.Args {
				s.note(d, branch.Conjuncts(), guarding)
			}
		case goal.Kind == engine.Variable:
			d.meta, d.guards[anyGoal] = true, d.guards[anyGoal] || guarding
		default:
			_, meta := callers()[logic.SymbolOf(goal)]
			d.meta, d.guards[anyGoal] = d.meta || meta, d.guards[anyGoal] || meta && guarding
			d.names[goal.Name], d.guards[goal.Name] = true, d.guards[goal.Name] || guarding
			s.higherOrder = s.higherOrder || meta && s.passesGoals(goal)
		}
		guarding = guarding || cuts(goal)
	}
}

// passesGoals reports whether a goal may give another to a library predicate, such as maplist.
func (s *source) passesGoals(goal engine.Term) bool {
	return goal.Kind == engine.Functor && strings.HasPrefix(callers()[logic.SymbolOf(goal)], "library") && s.KindOf(goal.Name, len(goal.Args)) == engine.Provided ||
		slices.ContainsFunc(goal.Args, s.passesGoals)
}

// isPhrase reports whether a goal is the built-in phrase/2 on a single nonterminal.
func (s *source) isPhrase(goal engine.Term) bool {
	return goal.Name == "phrase" && len(goal.Args) == 2 && s.KindOf("phrase", 2) == engine.Provided &&
		s.KindOf(goal.Args[0].Name, len(goal.Args[0].Args)+2) == engine.Static
}

func (s *source) isGrammar(predicate string) bool {
	return s.definitions[predicate] != nil && s.definitions[predicate].grammar
}

func isCondition(goal engine.Term) bool {
	return len(goal.Args) == 2 && (goal.Name == "->" || goal.Name == "*->")
}

func isBranch(goal engine.Term) bool {
	return len(goal.Args) == 2 && (goal.Name == ";" || goal.Name == ",")
}

func isCut(goal engine.Term) bool {
	return goal.Kind == engine.Functor && len(goal.Args) == 0 && (goal.Name == "!" || goal.Name == "/")
}

// cuts reports whether a goal is or holds a cut of its clause.
func cuts(goal engine.Term) bool {
	return isCut(goal) || isBranch(goal) && slices.ContainsFunc(goal.Args, cuts) || isCondition(goal) && cuts(goal.Args[1])
}

// uncut replaces those cuts by true.
func uncut(goal engine.Term) engine.Term {
	switch {
	case isCut(goal):
		return engine.Term{Name: "true"}
	case isBranch(goal):
		goal.Args = []engine.Term{uncut(goal.Args[0]), uncut(goal.Args[1])}
	case isCondition(goal):
		goal.Args = []engine.Term{goal.Args[0], uncut(goal.Args[1])}
	}
	return goal
}

// guards reports whether the failure of a callee, or the order of its answers, can decide
// which answers a predicate gives.
func (s *source) guards(predicate, callee string) bool {
	d, called := s.definitions[predicate], s.definitions[callee]
	return d == nil || called == nil || d.guards[called.name] || d.guards[anyGoal]
}

// clause returns a clause as a term, or nil if it was asserted by the run.
func (s *source) clause(c engine.Clause) *logic.Term {
	if d := s.definitions[c.Predicate]; d != nil && c.Number <= len(d.clauses) {
		return d.clauses[c.Number-1]
	}
	return nil
}

// sameAs returns the predicates that another program defines by the same clauses,
// as it does all that they call.
func (s *source) sameAs(other *source) map[string]bool {
	same, differs := map[string]bool{}, map[string]bool{}
	for predicate, theirs := range other.definitions {
		if s.definitions[predicate] == nil {
			differs[theirs.name] = true
		}
	}
	for predicate, d := range s.definitions {
		theirs := other.definitions[predicate]
		static := s.KindOf(d.name, len(d.rules[0].Head.Args)) == engine.Static
		if static && theirs != nil && !d.meta && slices.EqualFunc(d.clauses, theirs.clauses, (*logic.Term).Equal) {
			same[predicate] = true
		} else {
			differs[d.name] = true
		}
	}
	for changed := true; changed; {
		changed = false
		for predicate := range same {
			d := s.definitions[predicate]
			for name := range d.names {
				if differs[name] && same[predicate] {
					delete(same, predicate)
					differs[d.name], changed = true, true
				}
			}
		}
	}
	return same
}
