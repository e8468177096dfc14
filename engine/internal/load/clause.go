package load

import (
	"errors"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/load/grammar"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/report/message"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// clause adds a fact, a rule, a grammar rule or a => rule.
func (l *Loader) clause(s *syntax.Sentence) {
	db := l.M.DB
	s.Term, s.Span = unqualified(s.Term, s.Span)
	isRule := grammar.IsRule(s.Term)
	if isRule {
		translation, err := grammar.Rule(s, &l.M.Vars)
		if err != nil {
			l.skip(nil, "syntax", words.New("this is not a grammar rule: %s", l.explain(err)))
			return
		}
		s = translation
	}
	head, guard, body, commits := CommitRule(db, s.Term)
	if !commits {
		head = s.Term
	} else if badHead(head).IsZero() {
		translateCommitRule(s, head, guard, body, &l.M.Vars)
	}
	if parts, ok := term.Match(s.Term, term.Neck, 2); ok {
		if head = term.Unqualified(parts[0]); head != parts[0] {
			s.Term = term.New(term.Neck, head, parts[1])
		}
	}
	if why := badHead(head); !why.IsZero() {
		l.skip(nil, "syntax", why)
		return
	}
	c, err := db.Adopt(s)
	if err != nil {
		l.skip(head, "syntax", words.New("the body of a rule is made of goals, such as parent(X, Y) or N > 0: %s", message.Error(db, err)))
		return
	}
	if c.Translated = isRule || commits; commits {
		l.addCommitRule(c, s)
	} else {
		l.add(c, s)
	}
}

// add puts the clause of a sentence at the end of its predicate.
func (l *Loader) add(c *machine.Clause, s *syntax.Sentence) {
	db := l.M.DB
	name, args, _ := term.Callable(c.Head)
	c.File, c.Start, c.End = l.current.file, s.Start, s.End
	p, err := db.Define(name, len(args))
	if err != nil {
		l.skip(c.Head, "built-in", words.New("%s is built in and cannot be redefined; give your predicate another name", db.Name(name, len(args))))
		return
	}
	if !l.current.defined[p] {
		l.begin(p)
	}
	db.Add(p, c, false)
}

func unqualified(t term.Term, span syntax.Span) (term.Term, syntax.Span) {
	for bare := term.Unqualified(t); t != bare; span = span.Arg(1) {
		parts, _ := term.Match(t, term.Colon, 2)
		t = parts[1]
	}
	return t, span
}

// explain words an error by its advice alone, where it has some.
func (l *Loader) explain(err error) words.Message {
	if e, ok := errors.AsType[*term.Error](err); ok && !e.Advice.IsZero() {
		return e.Advice
	}
	return message.Error(l.M.DB, err)
}

// badHead says why a term cannot be the head of a clause, if it cannot.
func badHead(head term.Term) words.Message {
	name, args, ok := term.Callable(head)
	switch {
	case term.IsVar(head):
		return words.New("a clause cannot begin with a variable; the name of a predicate starts with a small letter")
	case !ok:
		return words.New("a clause cannot be a number or a string; begin it with the name of a predicate, as in value(1)")
	case len(args) != 2:
	case name == term.Comma:
		return words.New("a clause has only one head; end each fact with a full stop, or write :- between a head and its conditions")
	case name == term.Semicolon || name == term.Bar:
		return words.New("a clause cannot conclude that one thing or another holds; ; belongs in the body of a rule")
	case name == term.Arrow:
		return words.New("-> does not make a rule; write Conclusion :- Conditions, or use --> for a grammar rule")
	case name == term.Dot:
		return words.New("a list cannot be a clause; put it in a fact, as in items([a,b]), or write :- [file]. to load a file")
	}
	return words.Message{}
}

// begin is called before a unit's first clause of p. As in SWI-Prolog, that
// clause replaces those of other files.
func (l *Loader) begin(p *machine.Predicate) {
	l.current.defined[p] = true
	if name := p.Name.Name; p.Arity == 2 && (name == "term_expansion" || name == "goal_expansion") {
		l.warn("unsupported", words.New("Lucarne does not apply %s/2: clauses are loaded as they are written", words.Term(name)))
	}
	if p.Multifile {
		return
	}
	earlier := slices.DeleteFunc(slices.Clone(p.ClausesAt(l.M.DB.Generation)), func(c *machine.Clause) bool { return c.File == nil && !c.Translated })
	if len(earlier) == 0 || earlier[0].File == nil {
		return
	}
	line, _ := earlier[0].File.Position(earlier[0].Start)
	l.warn("redefined", words.New("this replaces the definition of %s at %s:%d; to keep both, write :- multifile %[1]s. before the first",
		l.M.DB.Name(p.Name, p.Arity), earlier[0].File.Name, line))
	for _, c := range earlier {
		l.M.DB.Erase(p, c)
	}
}
