package lint

import (
	"cmp"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/load"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/report/message"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// An indicator names a predicate or a functor. Its name is nil for a term that
// is not callable.
type indicator struct {
	name  *term.Atom
	arity int
}

func split(t term.Term) (indicator, []term.Term) {
	name, args, ok := term.Callable(t)
	if !ok {
		return indicator{}, nil
	}
	return indicator{name, len(args)}, args
}

func (id indicator) is(name string, arity int) bool { return id.among(arity, name) }

func (id indicator) among(arity int, names ...string) bool {
	return id.name != nil && id.arity == arity && slices.Contains(names, id.name.Name)
}

// Words makes an indicator an argument of messages.
func (id indicator) Words() words.Message {
	return words.Verbatim(words.Term(message.Indicator(id.name, id.arity)))
}

// listArguments is how many arguments the translation of a grammar rule adds.
const listArguments = 2

// A clause is a fact, a rule, a grammar rule or a directive, as it was written.
type clause struct {
	*syntax.Sentence
	file       *source.File
	id         indicator
	head, body term.Term // a directive has no head, and a fact no body
	args       []term.Term
	grammar    bool
	bodySpan   syntax.Span
	goals      []*goal
	names      map[*term.Var]string // made by nameOf

	follows        bool // an earlier clause defines the same predicate
	hideSingletons bool
}

// read makes c the clause of a sentence. It returns false for a query, and for
// a sentence that is not a clause.
func (c *clause) read(db *machine.Database, f *source.File, s *syntax.Sentence) bool {
	*c = clause{Sentence: s, file: f, head: s.Term}
	switch id, parts := split(s.Term); id {
	case indicator{term.QueryNeck, 1}:
		return false
	case indicator{term.Neck, 1}:
		// Running the directive will bind its variables.
		c.head, c.body, c.bodySpan = nil, term.Copy(parts[0], &term.Vars{}), s.Span.Arg(0)
		return true
	case indicator{term.Neck, 2}, indicator{term.DCGArrow, 2}:
		c.head, c.body, c.bodySpan, c.grammar = parts[0], parts[1], s.Span.Arg(1), id.name == term.DCGArrow
	}
	if head, guard, body, ok := load.CommitRule(db, s.Term); ok {
		if c.head, c.body, c.bodySpan = head, body, s.Span.Arg(1); guard != nil {
			spans := []syntax.Span{s.Span.Arg(0).Arg(1), c.bodySpan}
			c.body, c.bodySpan = term.New(term.Comma, guard, body), syntax.Span{Start: spans[0].Start, End: spans[1].End, Args: spans}
		}
	}
	if pushback, ok := term.Match(c.head, term.Comma, 2); ok && c.grammar {
		c.head = pushback[0]
	}
	if c.id, c.args = split(term.Unqualified(c.head)); c.id.name == nil {
		return false
	}
	if c.grammar {
		c.id.arity += listArguments
	}
	return true
}

// keep returns a copy of c that will be examined with the whole program.
func (k *Checker) keep(c *clause) *clause {
	kept := *c
	k.clauses = append(k.clauses, &kept)
	return &kept
}

// nameOf returns the name of a variable of the clause, or "_".
func (c *clause) nameOf(v *term.Var) string {
	if c.names == nil {
		c.names = make(map[*term.Var]string, len(c.Vars))
		for _, named := range c.Vars {
			c.names[named.Var] = named.Name
		}
	}
	return cmp.Or(c.names[v], "_")
}

// show writes a term of the clause for a message.
func (k *Checker) show(c *clause, t term.Term) words.Term {
	return words.Term(syntax.Format(t, syntax.Style{Ops: k.m.DB.Syntax.Ops, Quoted: true, Width: 50, VarName: c.nameOf}))
}

// newName returns a variable name like the given one, which the clause does not use.
func (c *clause) newName(like words.Term) words.Term {
	for _, name := range []words.Term{like + "1", like + "2", "New" + like} {
		if !slices.ContainsFunc(c.Vars, func(v syntax.Variable) bool { return v.Name == string(name) }) {
			return name
		}
	}
	return "Next" + like
}

// A predicate sums up the clauses written for it.
type predicate struct {
	id      indicator
	refused bool  // it is built in, so none of them is loaded
	last    place // of its latest clause

	numeric  []bool // by argument: some head has a number there
	compound []bool // by argument: some head has a compound there

	resumed, left place      // where its clauses first go on after those of another, and where they had stopped
	intruder      *predicate // that other
}

func (k *Checker) add(c *clause, state *fileState) {
	p := state.previous
	if p == nil || p.id != c.id {
		p = k.predicates[c.id]
	}
	if c.follows = p != nil; p == nil {
		p = &predicate{id: c.id, numeric: make([]bool, c.id.arity), compound: make([]bool, c.id.arity), refused: k.reserved(c.id)}
		k.predicates[c.id] = p
	}
	here := place{c.file, c.Start}
	if !p.refused && p.last.file == c.file && state.previous != p && p.intruder == nil && !k.unchecked[codeDiscontiguous] {
		p.resumed, p.left, p.intruder = here, p.last, state.previous
		k.scattered = append(k.scattered, p)
	}
	if p.last, state.rule = here, nil; !p.refused {
		state.previous = p
	}
	for i, arg := range c.args {
		_, compound := term.Deref(arg).(*term.Compound)
		p.numeric[i], p.compound[i] = p.numeric[i] || term.IsNumber(arg), p.compound[i] || compound
	}
	if c.body != nil || len(c.Vars) > 0 {
		c.hideSingletons = k.unchecked[codeSingleton]
		if kept := k.keep(c); c.body != nil {
			state.rule = kept
		}
	}
}

func (k *Checker) discontiguous() {
	for _, p := range k.scattered {
		if loaded := k.m.DB.Lookup(p.id.name, p.id.arity); loaded == nil || loaded.Discontiguous || loaded.Dynamic {
			continue
		}
		line, _ := p.left.file.Position(p.left.offset)
		advice := words.New("move them together, or declare :- discontiguous %s.", p.id)
		if other := p.intruder.id; other.name == p.id.name {
			advice = words.New("check the number of arguments of %s, or move them together, or declare :- discontiguous %s.", other, p.id)
		} else if message.Alike(other.name.Name, p.id.name.Name) {
			advice = words.New("check the spelling of %s, or move them together, or declare :- discontiguous %s.", other, p.id)
		}
		k.warn(p.resumed.file, p.resumed.offset, codeDiscontiguous,
			words.New("the clauses of %s are not together: %s comes between line %d and this one; %s", p.id, p.intruder.id, line, advice))
	}
}
