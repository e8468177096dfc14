package modes

import (
	"slices"
	"strconv"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/horn"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// values knows which terms the program writes in each place.
type values struct {
	*horn.Program
	written  map[place][]*logic.Term
	fallback *logic.Term
}

type place struct {
	symbol logic.Symbol
	arg    int
}

func atom(name string) *logic.Term { return logic.New(logic.Functor(name, 0)) }

func newValues(p *horn.Program, dialect engine.Dialect) values {
	const mostWritten, largestWritten = 6, 50
	v := values{Program: p, written: map[place][]*logic.Term{}}
	for _, predicate := range v.Predicates {
		for _, c := range v.Clauses(predicate) {
			horn.Walk(v.Written(c.Head()), func(t *logic.Term) {
				for i, arg := range t.Args() {
					at := place{t.Symbol(), i}
					if !arg.IsVar() && arg.Size() <= largestWritten && len(v.written[at]) < mostWritten {
						v.written[at] = append(v.written[at], arg)
					}
					if v.fallback == nil && !arg.IsVar() && len(arg.Args()) == 0 {
						v.fallback = arg
					}
				}
			})
		}
	}
	if v.fallback == nil {
		v.fallback = atom("aa")
		if dialect == engine.Edinburgh {
			v.fallback = atom("a")
		}
	}
	return v
}

// at returns a constant that looks natural in a place.
func (v values) at(p place) *logic.Term {
	isConstant := func(t *logic.Term) bool { return len(t.Args()) == 0 }
	isList := func(t *logic.Term) bool { return t.Symbol() == horn.Cons }
	switch i := slices.IndexFunc(v.written[p], isConstant); {
	case i >= 0:
		return v.written[p][i]
	case p == place{horn.Cons, 1} || slices.ContainsFunc(v.written[p], isList):
		return atom("[]")
	case p == place{horn.Cons, 0} || v.fallback.Equal(atom("[]")) && p.symbol == v.Form(v.Entry()).Symbol() && v.isElement(p.arg):
		return atom("a")
	}
	return v.fallback
}

// isElement reports whether a head of the entry has an argument among the elements of a list.
func (v values) isElement(arg int) (found bool) {
	for _, c := range v.Clauses(v.Entry()) {
		horn.Walk(c.Head(), func(t *logic.Term) {
			found = found || t.Symbol() == horn.Cons && t.Args()[0].Equal(c.Head().Args()[arg])
		})
	}
	return found
}

// fill makes the inputs of a query ground.
func (v values) fill(query *logic.Term, inputs []bool) *logic.Term {
	s := make(logic.Subst, query.Vars())
	for i, input := range inputs {
		if input {
			v.choose(query.Args()[i], place{query.Symbol(), i}, s)
		}
	}
	return s.Apply(query).Canonical()
}

func (v values) choose(t *logic.Term, at place, s logic.Subst) {
	if t.IsVar() && s[t.Index()] == nil {
		s[t.Index()] = v.at(at)
	}
	for i, arg := range t.Args() {
		v.choose(arg, place{t.Symbol(), i}, s)
	}
}

// samples returns some ground terms for an argument of the entry.
func (v values) samples(arg int) (terms []*logic.Term) {
	number := func(n int) *logic.Term {
		return logic.New(logic.SymbolOf(engine.Term{Kind: engine.Number, Name: strconv.Itoa(n)}))
	}
	if slices.Contains(v.Counters(), arg) {
		return []*logic.Term{number(0), number(1), number(-1), number(2), number(5)}
	}
	at := place{v.Form(v.Entry()).Symbol(), arg}
	one := logic.New(horn.Cons, number(1), atom("[]"))
	candidates := slices.Concat([]*logic.Term{v.at(at)}, v.written[at], []*logic.Term{one, logic.New(horn.Cons, number(2), one), number(0)})
	for _, predicate := range v.Predicates[1:min(len(v.Predicates), 4)] {
		candidates = append(candidates, v.written[place{v.Form(predicate).Symbol(), 0}]...)
	}
	for _, t := range candidates {
		s := make(logic.Subst, t.Vars())
		if v.choose(t, at, s); !slices.ContainsFunc(terms, s.Apply(t).Equal) {
			terms = append(terms, s.Apply(t))
		}
	}
	return terms
}
