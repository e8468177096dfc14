package unary

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/presburger"
)

const (
	counterNames = "nmkijlpqrtuvwxyz" // one for each variable of a presburger.Expr

	maxListed = 3 // points of a range that are written one by one
	anyTerm   = -1
)

func (s *set) Describe(r axiom.Relation, limit int) (pieces []herbrand.Piece, total int) {
	d := describer{Solver: presburger.NewSolver(context.Background(), budget), universe: s.universe, predicate: r.Predicate}
	d.split(s.relations[r], nil)
	if d.Err() != nil {
		d.pieces = []herbrand.Piece{{Atom: axiom.Axiom{Relation: r}.Head(), Conditions: []string{"under conditions too long to write"}}}
	}
	return d.pieces[:max(0, min(limit, len(d.pieces)))], len(d.pieces)
}

// A describer writes one relation in closed form.
type describer struct {
	*presburger.Solver
	universe  universe
	predicate logic.Symbol
	pieces    []herbrand.Piece
}

// split chooses the constant under each argument in turn, or anyTerm, and turns
// the argument's code into its count.
func (d *describer) split(tuples presburger.Set, bases []int) {
	if len(tuples) == 0 {
		return
	}
	var counts []presburger.Expr
	for v := range firstArg + d.predicate.Arity() {
		counts = append(counts, presburger.Var(v))
	}
	if len(bases) == d.predicate.Arity() {
		for _, form := range d.Parametrise(d.Simplify(tuples), counts[firstArg:]) {
			for _, part := range listed(form) {
				d.pieces = append(d.pieces, d.piece(part, bases))
			}
		}
		return
	}
	v, constants := firstArg+len(bases), len(d.universe.Constants)
	var free, bound presburger.Set
	for _, c := range tuples {
		if constants > 1 && !c.Mentions(v) {
			free = append(free, c)
		} else {
			bound = append(bound, c)
		}
	}
	d.split(free, append(bases, anyTerm))
	for base := range constants {
		counts[v] = presburger.Var(v).Times(constants).Plus(base)
		d.split(d.Preimage(bound, counts), append(bases, base))
	}
}

// listed returns a form itself, or a form for each value of a short range from 0.
func listed(f presburger.Form) []presburger.Form {
	if len(f.Bounds) != 1 {
		return []presburger.Form{f}
	}
	bound := f.Bounds[0]
	v := bound.Last()
	if bound.Coef != presburger.Var(v).Times(-1).Coef || bound.Const >= maxListed {
		return []presburger.Form{f}
	}
	points := make([]presburger.Form, bound.Const+1)
	for n := range points {
		for _, e := range f.Values {
			points[n].Values = append(points[n].Values, e.With(v, presburger.Expr{Const: n}))
		}
	}
	return points
}

func (d *describer) piece(f presburger.Form, bases []int) herbrand.Piece {
	var (
		piece herbrand.Piece
		args  []*logic.Term
		names counters
		vars  int
	)
	for i, count := range f.Values {
		switch {
		case bases[i] == anyTerm:
		case count.Last() < 0:
			args = append(args, d.universe.decode(count.Const*len(d.universe.Constants)+bases[i]))
			continue
		default:
			piece.Powers = append(piece.Powers, herbrand.Power{
				Var: vars, Function: d.universe.Functions[0], Exponent: names.write(count), Base: d.universe.decode(bases[i]),
			})
		}
		args, vars = append(args, logic.Var(vars)), vars+1
	}
	var bounds []string
	for _, bound := range f.Bounds {
		bounds = append(bounds, names.inequality(bound.Expr))
	}
	for i, v := range names {
		if !slices.ContainsFunc(f.Bounds, func(b presburger.Constraint) bool { return b.Coef == presburger.Var(v).Coef }) {
			piece.Conditions = append(piece.Conditions, counterNames[i:i+1]+" >= 0")
		}
	}
	piece.Atom, piece.Conditions = logic.New(d.predicate, args...), append(piece.Conditions, bounds...)
	return piece
}

// counters lists variables in the order in which they were given names.
type counters []int

// write returns an expression such as "2n+m-1".
func (names *counters) write(e presburger.Expr) string {
	for v, k := range e.Coef {
		if k != 0 && !slices.Contains(*names, v) {
			*names = append(*names, v)
		}
	}
	var added, taken string
	term := func(k int, name string) {
		digits := strconv.Itoa(max(k, -k))
		if digits == "1" && name != "" {
			digits = ""
		}
		if k > 0 {
			added += "+" + digits + name
		} else if k < 0 {
			taken += "-" + digits + name
		}
	}
	for i, v := range *names {
		term(e.Coef[v], counterNames[i:i+1])
	}
	term(e.Const, "")
	if added == "" && taken == "" {
		return "0"
	}
	return strings.TrimPrefix(added, "+") + taken
}

// inequality writes e ≥ 0 with no negative term.
func (names *counters) inequality(e presburger.Expr) string {
	var small presburger.Expr
	for v, k := range e.Coef {
		small.Coef[v] = max(-k, 0)
	}
	small.Const = max(-e.Const, 0)
	large := e.Add(1, small)
	switch {
	case small.Last() < 0:
		return names.write(large) + " >= " + names.write(small)
	case small.Const > 0:
		return names.write(small.Plus(-1)) + " < " + names.write(large)
	}
	return names.write(small) + " <= " + names.write(large)
}
