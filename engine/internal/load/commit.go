package load

import (
	"slices"
	"strconv"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

var commitNeck, identical = term.Intern("=>"), term.Intern("==")

// CommitRule takes a rule "Head, Guard => Body" apart, unless the program has given => a meaning of its own.
// The guard is nil if there is none.
func CommitRule(db *machine.Database, t term.Term) (head, guard, body term.Term, ok bool) {
	parts, ok := term.Match(t, commitNeck, 2)
	if !ok || !db.Syntax.Ops.IsStandard(commitNeck) {
		return nil, nil, nil, false
	}
	if pair, guarded := term.Match(parts[0], term.Comma, 2); guarded {
		return term.Unqualified(pair[0]), pair[1], parts[1], true
	}
	return term.Unqualified(parts[0]), nil, parts[1], true
}

// A matcher makes the goals that match a call against a head without binding the call.
type matcher struct {
	sentence *syntax.Sentence
	vars     *term.Vars
	own      []syntax.Variable // the rule's
	seen     term.VarSet
	made     int
}

// translateCommitRule turns "p(f(X)), Guard => Body" into "p(A1) :- nonvar(A1), A1 = f(X), Guard, !, Body".
func translateCommitRule(s *syntax.Sentence, head, guard, body term.Term, vars *term.Vars) {
	type pair struct{ variable, pattern term.Term }
	m := matcher{sentence: s, own: s.Vars, vars: vars}
	var todo []pair
	skeleton := func(t term.Term) term.Term {
		name, args, _ := term.Callable(t)
		args = slices.Clone(args)
		for i, arg := range args {
			if !m.isNew(arg) {
				args[i] = m.variable()
				todo = append(todo, pair{args[i], arg})
			}
		}
		return term.New(name, args...)
	}
	var goals []term.Term
	for head = skeleton(head); len(todo) > 0; todo = todo[1:] {
		next := todo[0]
		if c, ok := term.Deref(next.pattern).(*term.Compound); ok {
			goals = append(goals, term.Make("nonvar", next.variable), term.New(term.Equals, next.variable, skeleton(c)))
		} else {
			goals = append(goals, term.New(identical, next.variable, next.pattern))
		}
	}

	left, right := s.Span.Arg(0), s.Span.Arg(1)
	whole := syntax.Span{Start: left.Start, End: left.End}
	spans := slices.Repeat([]syntax.Span{whole}, len(goals))
	if guard != nil {
		goals, spans = append(goals, guard), append(spans, left.Arg(1))
	}
	goals, spans = append(goals, term.Cut), append(spans, syntax.Span{Start: left.End, End: right.Start})
	for i, goal := range slices.Backward(goals) {
		body, right = term.New(term.Comma, goal, body), syntax.Span{Start: spans[i].Start, End: right.End, Args: []syntax.Span{spans[i], right}}
	}
	s.Term, s.Span.Args = term.New(term.Neck, head, body), []syntax.Span{whole, right}
}

// isNew reports whether t is the first occurrence of a variable, which matches anything.
func (m *matcher) isNew(t term.Term) bool {
	v, ok := term.Deref(t).(*term.Var)
	if ok {
		_, ok = m.seen.Add(v)
	}
	return ok
}

// variable makes one whose name the rule does not use.
func (m *matcher) variable() term.Term {
	s := m.sentence
	for {
		m.made++
		name := "A" + strconv.Itoa(m.made)
		if !slices.ContainsFunc(m.own, func(v syntax.Variable) bool { return v.Name == name }) {
			v := m.vars.New()
			s.Vars = append(s.Vars, syntax.Variable{Name: name, Var: v, Offset: s.Start, Count: 2})
			return v
		}
	}
}

// HasCommitRules reports whether p, which may be nil, is defined by => rules.
func HasCommitRules(db *machine.Database, p *machine.Predicate) bool {
	if p == nil {
		return false
	}
	clauses := p.ClausesAt(db.Generation)
	return len(clauses) > 0 && isLastResort(clauses[len(clauses)-1])
}

// isLastResort reports whether c is the clause that addCommitRule puts after the rules.
func isLastResort(c *machine.Clause) bool { return c.Translated && c.File == nil }

// addCommitRule adds a translated rule, and after it the clause that raises an error when no rule matches.
func (l *Loader) addCommitRule(c *machine.Clause, s *syntax.Sentence) {
	db := l.M.DB
	name, args, _ := term.Callable(c.Head)
	l.add(c, s)
	p, err := db.Define(name, len(args))
	if err != nil {
		return // add has reported it
	}
	for _, earlier := range slices.Clone(p.ClausesAt(db.Generation)) {
		if isLastResort(earlier) {
			db.Erase(p, earlier)
		}
	}
	args = make([]term.Term, len(args))
	for i := range args {
		args[i] = l.M.New()
	}
	call := term.New(name, args...)
	ball := term.Make("error", term.Make("existence_error", term.Intern("matching_rule"), call), l.M.New())
	if last, err := db.Compile(term.New(term.Neck, call, term.Make("throw", ball)), nil, syntax.Span{}); err == nil {
		last.Translated = true
		db.Add(p, last, false)
	}
}
