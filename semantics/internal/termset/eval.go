package termset

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A scope gives the variable of a formula that each column of a region stands for.
// A later column hides an earlier one for the same variable.
type scope []int

// value returns a term of a formula, with its variables read from a pattern.
func (sc scope) value(t, pattern *logic.Term) *logic.Term {
	return t.Replace(func(v *logic.Term) *logic.Term {
		column := len(sc) - 1
		for sc[column] != v.Index() {
			column--
		}
		return pattern.Args()[column]
	})
}

// An evaluator finds where formulas are true, or false, in one set.
type evaluator struct {
	*solver
	relations   map[axiom.Relation]region
	complements map[axiom.Relation]region
	quantified  map[quantifier]instances
}

// A quantifier identifies a quantified formula by its storage, which copies share.
type quantifier struct {
	connective axiom.Connective
	vars       *int
	body       *axiom.Formula
}

type instances struct {
	scope  scope
	region region
}

func (s *set) evaluator(ctx context.Context) *evaluator {
	return &evaluator{newSolver(budget.Of(ctx), s.symbols, maxSteps), s.relations, map[axiom.Relation]region{}, map[quantifier]instances{}}
}

func (e *evaluator) solutions(f axiom.Formula, sc scope) region {
	return e.merge(e.where(f, true, sc, everything(len(sc))))
}

// where returns the tuples of r at which f has a truth value.
func (e *evaluator) where(f axiom.Formula, truth bool, sc scope, r region) region {
	if len(r) == 0 || !e.spend(1+len(f.Parts)) {
		return nil
	}
	switch connective(f, truth) {
	case axiom.And:
		return e.whereAll(f.Parts, truth, sc, r)
	case axiom.Or:
		return e.whereAny(f.Parts, truth, sc, r)
	case axiom.Exists:
		return e.intersect(r, e.decisive(f, sc))
	case axiom.ForAll:
		return e.subtract(r, e.decisive(f, sc))
	case axiom.Equal:
		var equal region
		for _, c := range r {
			equal = e.add(equal, e.equate(c.pattern, sc.value(f.Left, c.pattern), sc.value(f.Right, c.pattern)), c.except)
		}
		return equal
	case axiom.Differ:
		return e.whereNot(r, func(whole region) region { return e.where(f, !truth, sc, whole) })
	default:
		args := logic.Tuple(f.Atom.Args()...)
		part := func(pattern *logic.Term) *logic.Term { return sc.value(args, pattern) }
		return e.join(r, part, e.relation(axiom.Relation{Predicate: f.Atom.Symbol(), Primed: f.Primed}, truth))
	}
}

// connective returns the principal sign of f, or of its negation.
func connective(f axiom.Formula, truth bool) axiom.Connective {
	if truth {
		return f.Connective
	}
	return axiom.Formula{Connective: f.Connective}.Dual().Connective
}

// rank orders conjuncts so that those that narrow the patterns most come first.
var rank = [...]int{axiom.Equal: 0, axiom.Atom: 1, axiom.Exists: 1, axiom.And: 1, axiom.Differ: 2, axiom.Or: 2, axiom.ForAll: 2}

func (e *evaluator) whereAll(parts []axiom.Formula, truth bool, sc scope, r region) region {
	for turn := range rank[axiom.ForAll] + 1 {
		for _, part := range parts {
			if rank[connective(part, truth)] == turn {
				r = e.where(part, truth, sc, r)
			}
		}
	}
	return r
}

func (e *evaluator) whereAny(parts []axiom.Formula, truth bool, sc scope, r region) region {
	// Disequations make one exception together, but a cell each if taken apart.
	if slices.ContainsFunc(parts, func(f axiom.Formula) bool { return connective(f, truth) == axiom.Differ }) {
		return e.whereNot(r, func(whole region) region { return e.whereAll(parts, !truth, sc, whole) })
	}
	var union region
	for _, part := range parts {
		union = append(union, e.where(part, truth, sc, r)...)
	}
	return e.merge(union)
}

// whereNot returns the tuples of r that a filter rejects. The filter is given bare
// patterns, as their exceptions would only be subtracted again.
func (e *evaluator) whereNot(r region, filter func(region) region) region {
	var rest region
	for _, c := range r {
		if kept := filter(region{{pattern: c.pattern}}); len(kept) > 0 {
			rest = append(rest, e.subtract(region{c}, kept)...)
		} else {
			rest = append(rest, c)
		}
	}
	return rest
}

// relation returns the tuples at which a relation has a truth value.
func (e *evaluator) relation(name axiom.Relation, truth bool) region {
	if truth {
		return e.relations[name]
	}
	if _, known := e.complements[name]; !known {
		e.complements[name] = e.complement(e.relations[name], name.Predicate.Arity())
	}
	return e.complements[name]
}

// decisive returns the tuples at which ∃ has an example, or ∀ a counterexample.
func (e *evaluator) decisive(f axiom.Formula, sc scope) region {
	key := quantifier{f.Connective, &f.Vars[0], &f.Parts[0]}
	if known, ok := e.quantified[key]; ok && slices.Equal(known.scope, sc) {
		return known.region
	}
	inner := slices.Concat(sc, f.Vars)
	r := e.project(e.where(f.Parts[0], f.Connective == axiom.Exists, inner, everything(len(inner))), len(sc))
	e.quantified[key] = instances{sc, r}
	return r
}
