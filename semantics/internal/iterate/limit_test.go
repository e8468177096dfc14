package iterate

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/limit"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/schema"
)

// recursions writes a program whose rules are pumps, grammars, and near misses of both.
func recursions(seed uint64) string {
	r := rand.New(rand.NewPCG(seed, 1))
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	argument := func(v string) (head, call string) {
		context := strings.ReplaceAll(pick("f(#)", "h(#)", "g(E,#)", "g(E,#)", "g(#,E)", "g(a,#)", "g(b,#)", "g(Y,#)", "f(h(#))"), "#", v)
		switch r.IntN(12) {
		case 0, 1:
			return v, context
		case 2, 3, 4:
			return v, v
		case 5:
			return pick("a", "E", "X", context), pick("X", "Y", v)
		}
		return context, v
	}
	term := func() string { return pick("a", "a", "b", "X", "X", "Y", "f(X)", "g(X,Y)") }
	condition := func() string { return pick("", "", "", "", "", "", ", q(E)", ", q(X)", `, E \= a`, `, \+ q(E)`) }
	text := "k(g(f(a),h(b))).\n"
	for range 1 + r.IntN(3) {
		text += pick("q(a).", "q(a).", "q(g(b,_)).", "q(f(X)) :- q(X).", "q(h(X)) :- r(X).", "q(g(X,Y)) :- q(X), q(Y).", "q(g(X,X)) :- q(X).", "q(g(_,X)) :- q(X).", "q(X) :- r(X).") + "\n"
	}
	text += pick("r(b).", "r(b). r(f(X)) :- q(X).", "r(h(X)) :- r(X). r(a).") + "\n"
	for range 1 + r.IntN(2) {
		text += "p(" + term() + "," + term() + ")" + pick("", "", "", " :- q(X)") + ".\n"
	}
	for range 1 + r.IntN(4)/3 {
		x, callX := argument("X")
		y, callY := argument("Y")
		text += "p(" + x + "," + y + ") :- p(" + callX + "," + callY + ")" + condition() + ".\n"
	}
	return text + "w(X) :- p(" + term() + "," + term() + ")" + pick("", "", ", r(X)") + ".\n"
}

var textbook = []string{
	"rev([],A,A). rev([X|T],A,R) :- rev(T,[X|A],R). reverse(L,R) :- rev(L,[],R).",
	"sel(X,[X|T],T). sel(X,[Y|T],[Y|R]) :- sel(X,T,R). mem(X,L) :- sel(X,L,_).",
	"swap(e,Y,Y). swap(f(X),Y,Z) :- swap(X,g(Y),Z). swap(g(X),Y,Z) :- swap(X,f(Y),Z).",
	"in(X,t(_,X,_)). in(X,t(L,_,_)) :- in(X,L). in(X,t(_,_,R)) :- in(X,R).",
	"even([]). even([X|T]) :- k(X), odd(T). odd([_|T]) :- even(T).",
}

// A reader finds ground atoms in the pieces of a limit, as someone who read them would.
type reader struct {
	*limit.Listing
	forms int
}

func (r *reader) has(atom *logic.Term, primed bool) bool {
	pieces, _ := r.Describe(axiom.Relation{Predicate: atom.Symbol(), Primed: primed}, 1<<30)
	return slices.ContainsFunc(pieces, func(p herbrand.Piece) bool {
		switch {
		case p.Rest:
			return !r.has(atom, false)
		case p.Form == nil:
			return logic.Subsumes(p.Atom, atom) && !slices.ContainsFunc(p.Except, func(e *logic.Term) bool { return logic.Subsumes(e, atom) })
		case len(p.Form.Rules) > 0:
			r.forms++
			return r.derives(*p.Form, atom)
		}
		r.forms++
		return r.repeats(*p.Form, atom, nil)
	})
}

// derives tries each rule of a grammar.
func (r *reader) derives(f schema.Form, atom *logic.Term) bool {
	k := slices.IndexFunc(f.Atom.Args(), func(t *logic.Term) bool { return !t.IsVar() })
	var fits func(rule, t *logic.Term) bool
	fits = func(rule, t *logic.Term) bool {
		switch {
		case rule.IsVar():
			return t.Equal(atom.Args()[slices.IndexFunc(f.Atom.Args(), rule.Equal)])
		case rule.Equal(schema.Anything):
			return true
		case rule.Equal(f.Atom.Args()[k]):
			args := slices.Clone(atom.Args())
			args[k] = t
			return t != atom.Args()[k] && r.derives(f, logic.New(atom.Symbol(), args...))
		case rule.Symbol() == schema.Derives:
			return r.has(logic.New(logic.Functor(rule.Args()[0].Symbol().Name(), 1), t), false)
		}
		return rule.Symbol() == t.Symbol() && slices.EqualFunc(rule.Args(), t.Args(), fits)
	}
	return slices.ContainsFunc(f.Rules, func(rule *logic.Term) bool { return fits(rule, atom.Args()[k]) })
}

// repeats tries n = len(uses), and then each greater n. A use gives the elements of one repetition their values.
func (r *reader) repeats(f schema.Form, atom *logic.Term, uses []map[uint64]*logic.Term) bool {
	var expand func(t *logic.Term, use map[uint64]*logic.Term) *logic.Term
	expand = func(t *logic.Term, use map[uint64]*logic.Term) *logic.Term {
		return schema.Rewrite(t, func(t *logic.Term) *logic.Term {
			switch args := t.Args(); {
			case t.Symbol() == schema.Varies:
				return use[t.Hash()]
			case t.Symbol() == schema.Applies:
				return logic.New(logic.Functor(expand(args[0], use).Symbol().Name(), 1), expand(args[1], use))
			case schema.IsRepeat(t):
				inside, order := expand(args[2], nil), slices.Clone(uses)
				if t.Symbol() == schema.Forwards {
					slices.Reverse(order)
				}
				for _, use := range order {
					inside = schema.Fill(expand(args[1], use), inside)
				}
				return inside
			}
			return nil
		})
	}
	instance, goals, choices := expand(f.Atom, nil), expand(logic.Tuple(f.Given...), nil).Args(), schema.OneOf(logic.Tuple(), logic.Tuple())
	for _, goal := range f.Each {
		if goal.Symbol() == schema.Chooses {
			choices = goal
			continue
		}
		for _, use := range uses {
			goals = append(goals, expand(goal, use))
		}
	}
	if values, ok := logic.Match(instance, atom); ok {
		if body, _ := axiom.Instance(axiom.OfDelta, [][]*logic.Term{values.Apply(logic.Tuple(goals...)).Args()}); body.Holds(r.has) {
			return true
		}
	}
	return len(uses) < atom.Depth() && slices.ContainsFunc(choices.Args()[1].Args(), func(chosen *logic.Term) bool {
		use := map[uint64]*logic.Term{}
		schema.Has(f.Term(), func(t *logic.Term) bool {
			if t.Symbol() == schema.Varies && use[t.Hash()] == nil {
				use[t.Hash()] = logic.Var(10*(len(uses)+1) + len(use))
			}
			return false
		})
		for i, element := range choices.Args()[0].Args() {
			use[element.Hash()] = chosen.Args()[i]
		}
		return r.repeats(f, atom, append(slices.Clip(uses), use))
	})
}

// sample returns random ground atoms, and small instances of what a stage has.
func (s specimen) sample(r *rand.Rand, stage herbrand.Set) (atoms []*logic.Term) {
	terms := s.theory.Signature.Terms(2)
	for _, p := range s.theory.Signature.Predicates {
		head := axiom.Axiom{Relation: axiom.Relation{Predicate: p}}.Head()
		pieces, _ := stage.Describe(axiom.Relation{Predicate: p}, 10)
		for _, piece := range append(pieces, slices.Repeat([]herbrand.Piece{{Atom: head}}, 10)...) {
			values := make(logic.Subst, piece.Atom.Vars())
			for v := range values {
				values[v] = terms[r.IntN(1+r.IntN(1+r.IntN(len(terms))))]
			}
			if atom := values.Apply(piece.Atom); atom.Depth() <= 5 {
				atoms = append(atoms, atom, atom.MapArgs(func(t *logic.Term) *logic.Term { return []*logic.Term{t, t, terms[0], atom.Args()[0]}[r.IntN(4)] }))
			}
		}
	}
	return atoms
}

// What stage ω says of an atom is what some finite stage says, and none says otherwise.
func TestLimitsAgreeWithTheFiniteStages(t *testing.T) {
	forms, closures := 0, 0
	for seed := range *programs + uint64(4*len(textbook)) {
		text := recursions(seed)
		if n := int(seed / 4); n < len(textbook) {
			text = textbook[n] + " k(a). k(b)."
		}
		s := newSpecimen(t, text)
		system, down := []axiom.System{axiom.OfBeta, axiom.OfDelta, axiom.OfBeta, axiom.OfTheta}[seed%4], seed%5 == 0
		it, err := s.theory.Iterate(system, down)
		if err != nil {
			continue // T_β, with a negation
		}
		ctx := budget.With(t.Context(), budget.Limits{Work: budget.Second / 10})
		finite := func(n int) herbrand.Set {
			stage, _ := it.Stage(ctx, Ordinal{Finite: n})
			return stage.Set
		}
		if finite(3) == nil {
			continue
		}
		change, err := it.Change(t.Context(), finite(2), finite(3))
		s.check(err)
		l := limit.New(limit.Problem{Program: it.Program, Signature: it.Signature, System: system, Down: down, Run: it.run, Ends: it.ends(t.Context()), Finite: finite(3), Change: change})
		listing, err := l.List(t.Context(), 0, false)
		if s.check(err); listing == nil {
			continue
		}
		r := reader{Listing: listing}
		for _, atom := range s.sample(rand.New(rand.NewPCG(seed, 2)), finite(3)) {
			standing, located, err := l.Locate(t.Context(), atom)
			s.check(err)
			for _, primed := range []bool{false, true}[:len(it.Axioms)/len(it.Signature.Predicates)] {
				in := standing.Has(primed)
				if !slices.Contains(listing.Listed, atom.Symbol()) || atom.Depth() <= 1 {
					s.require(!located || r.has(atom, primed) == in, "the description of the limit of "+string(system), atom)
				}
				// The stages move one way only, and have done so by the last that is tried.
				last := 5
				for ; located && in != down && last < 30 && finite(last) != nil && finite(last).Contains(atom, primed) != in; last++ {
				}
				s.require(!located || finite(last) == nil || finite(last).Contains(atom, primed) == in, "the limit of "+string(system), atom)
			}
		}
		first, err := l.IsFirstFixpoint(t.Context())
		if s.check(err); first {
			if finite(8); it.closure != nil {
				t.Fatalf("the closure of %s is %s, not ω, in\n%s", system, it.closure.Sign(), s.text)
			}
			closures++
		}
		forms += r.forms
	}
	if forms == 0 || closures == 0 {
		t.Errorf("the programs are not varied enough: %d uses of a closed form, %d closures", forms, closures)
	}
}
