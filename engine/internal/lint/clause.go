package lint

import (
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/message"
	"github.com/lucarne-lp/lucarne/engine/internal/source"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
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

func (id indicator) String() string { return message.Indicator(id.name, id.arity) }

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

	follows        bool // an earlier clause defines the same predicate
	hideSingletons bool
}

// newClause returns nil for a query, and for a sentence that is not a clause.
func newClause(f *source.File, s *syntax.Sentence) *clause {
	c := &clause{Sentence: s, file: f, head: s.Term}
	switch id, parts := split(s.Term); id {
	case indicator{term.QueryNeck, 1}:
		return nil
	case indicator{term.Neck, 1}:
		// Running the directive will bind its variables.
		c.head, c.body, c.bodySpan = nil, term.Copy(parts[0], &term.Vars{}), s.Span.Arg(0)
		return c
	case indicator{term.Neck, 2}, indicator{term.DCGArrow, 2}:
		c.head, c.body, c.bodySpan, c.grammar = parts[0], parts[1], s.Span.Arg(1), id.name == term.DCGArrow
	}
	if pushback, ok := term.Match(c.head, term.Comma, 2); ok && c.grammar {
		c.head = pushback[0]
	}
	if c.id, c.args = split(term.Unqualified(c.head)); c.id.name == nil {
		return nil
	}
	if c.grammar {
		c.id.arity += listArguments
	}
	return c
}

// nameOf returns the name of a variable of the clause, or "_".
func (c *clause) nameOf(v *term.Var) string {
	if i := slices.IndexFunc(c.Vars, func(named syntax.Variable) bool { return named.Var == v }); i >= 0 {
		return c.Vars[i].Name
	}
	return "_"
}

// show writes a term of the clause for a message.
func (k *Checker) show(c *clause, t term.Term) string {
	return syntax.Format(t, syntax.Style{Ops: k.m.DB.Syntax.Ops, Quoted: true, Width: 50, VarName: c.nameOf})
}

// newName returns a variable name like the given one, which the clause does not use.
func (c *clause) newName(like string) string {
	for _, name := range []string{like + "1", like + "2", "New" + like} {
		if !slices.ContainsFunc(c.Vars, func(v syntax.Variable) bool { return v.Name == name }) {
			return name
		}
	}
	return "Next" + like
}

// A predicate sums up the clauses written for it.
type predicate struct {
	id      indicator
	last    place     // of its latest clause
	clauses []*clause // all but the ground facts

	numeric  []bool // by argument: some head has a number there
	compound []bool // by argument: some head has a compound there

	resumed, left place      // where its clauses first go on after those of another, and where they had stopped
	intruder      *predicate // that other
}

func (k *Checker) add(c *clause, state *fileState) {
	p := k.predicates[c.id]
	if c.follows = p != nil; p == nil {
		p = &predicate{id: c.id, numeric: make([]bool, c.id.arity), compound: make([]bool, c.id.arity)}
		k.predicates[c.id] = p
	}
	here := place{c.file, c.Start}
	if p.last.file == c.file && state.previous != p && p.intruder == nil && !k.unchecked[codeDiscontiguous] {
		p.resumed, p.left, p.intruder = here, p.last, state.previous
		k.scattered = append(k.scattered, p)
	}
	p.last, state.previous, state.rule = here, p, nil
	for i, arg := range c.args {
		_, compound := term.Deref(arg).(*term.Compound)
		p.numeric[i], p.compound[i] = p.numeric[i] || term.IsNumber(arg), p.compound[i] || compound
	}
	if c.body != nil {
		state.rule = c
	}
	if c.body != nil || len(c.Vars) > 0 {
		c.hideSingletons = k.unchecked[codeSingleton]
		p.clauses, k.clauses = append(p.clauses, c), append(k.clauses, c)
	}
}

func (k *Checker) discontiguous() {
	for _, p := range k.scattered {
		if loaded := k.m.DB.Lookup(p.id.name, p.id.arity); loaded == nil || loaded.Discontiguous || loaded.Dynamic {
			continue
		}
		line, _ := p.left.file.Position(p.left.offset)
		advice := "move them together, or declare :- discontiguous " + p.id.String() + "."
		if other := p.intruder.id; other.name == p.id.name {
			advice = "check the number of arguments of " + other.String() + ", or " + advice
		} else if message.Alike(other.name.Name, p.id.name.Name) {
			advice = "check the spelling of " + other.String() + ", or " + advice
		}
		k.warn(p.resumed.file, p.resumed.offset, codeDiscontiguous,
			"the clauses of %s are not together: %s comes between line %d and this one; %s", p.id, p.intruder.id, line, advice)
	}
}

// indentation returns the width of the blanks before an offset, and whether
// they reach back to the start of the line.
func indentation(text string, offset int) (width int, first bool) {
	before := strings.TrimRight(text[:offset], " \t")
	blanks := text[len(before):offset]
	return len(blanks) + 3*strings.Count(blanks, "\t"), before == "" || strings.HasSuffix(before, "\n")
}
