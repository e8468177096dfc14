package descent

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/polyhedra"
	"github.com/lucarne-lp/lucarne/semantics/internal/horn"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A body is a clause whose first goals have succeeded.
type body struct {
	clause horn.Clause
	goals  []*logic.Term
	finite state // the norms under which each variable has a measure
}

func (p *Prover) body(c horn.Clause, goals int, rigid state) body {
	if p.options.Finite {
		rigid = slices.Clone(rigid)
		for v := range rigid {
			rigid[v] |= structural
		}
	}
	return body{c, c.Body()[:goals], rigid}
}

// A summary relates the measures of the arguments of a predicate, in the answers where they are finite.
type summary struct {
	predicate logic.Symbol
	masks     []mask
	bodies    []body
	callees   []*summary
	relations map[int]relation // by norm
}

func (p *Prover) summary(goal *logic.Term, finite state) *summary {
	masks := p.masksOf(goal, finite)
	k := keyOf(goal.Symbol(), masks)
	if s := p.summaries[k]; s != nil {
		return s
	}
	s := &summary{predicate: goal.Symbol(), masks: masks, relations: map[int]relation{}}
	p.summaries[k] = s
	for _, c := range p.program.Clauses(s.predicate) {
		if c.Fails() || p.spent() {
			continue
		}
		b := p.body(c, len(c.Body()), p.settled(c, masks, len(c.Body())))
		s.bodies = append(s.bodies, b)
		for _, goal := range b.goals {
			if p.program.IsCall(goal) {
				s.callees = append(s.callees, p.summary(goal, b.finite))
			}
		}
	}
	return s
}

// relation computes a summary bottom up, one recursion at a time (Benoy and King, 1996).
func (p *Prover) relation(root *summary, norm int) relation {
	known := func(s *summary) bool { _, ok := s.relations[norm]; return ok }
	if !known(root) {
		unknown := func(s *summary) []*summary { return slices.DeleteFunc(slices.Clone(s.callees), known) }
		for _, group := range logic.Components([]*summary{root}, unknown) {
			p.solve(group, norm)
		}
	}
	return root.relations[norm]
}

func (p *Prover) solve(group []*summary, norm int) {
	const exactRounds, mostRounds = 3, 12
	recursive := len(group) > 1 || slices.Contains(group[0].callees, group[0])
	for _, s := range group {
		s.relations[norm] = relation{empty: true}
	}
	rounds, widened := map[*summary]int{}, false
	for changed := true; changed; changed = changed && recursive {
		changed = false
		for _, s := range slices.Backward(group) {
			old := s.relations[norm]
			next, grew := p.answers(s, norm, old)
			if !grew {
				continue
			}
			switch rounds[s]++; {
			case rounds[s] > mostRounds:
				next = relation{}
			case rounds[s] > exactRounds && next.equations() == old.equations():
				next, widened = p.widen(old, next, len(s.masks)), true
			}
			s.relations[norm], changed = next, true
		}
	}
	if widened { // one more round wins back some of what was given up
		for _, s := range group {
			s.relations[norm], _ = p.answers(s, norm, relation{empty: true})
		}
	}
}

// answers joins to a relation what each clause gives.
func (p *Prover) answers(s *summary, norm int, r relation) (joined relation, grew bool) {
	const mostHulls = 8 // each fact of a long table may add a corner
	hulls := 0
	for _, b := range s.bodies {
		if p.meter.Spend(b.clause.Size()) != nil {
			return relation{}, r.empty || len(r.constraints) > 0
		}
		if !r.empty && len(r.constraints) == 0 {
			break
		}
		args := slices.Clone(b.clause.Head().Args())
		for i, m := range s.masks {
			if !m.has(norm) {
				args[i] = nil
			}
		}
		if p.hasFact(r, b, norm) {
			continue
		}
		if own := p.project(b, norm, args); !p.includes(r, own) {
			old := r
			if r, grew, hulls = p.hull(r, own, len(args)), true, hulls+1; hulls > mostHulls {
				r = p.widen(old, r, len(args))
			}
		}
	}
	return r, grew
}

// hasFact spares the simplex a ground fact whose measures a relation allows already.
func (p *Prover) hasFact(r relation, b body, norm int) bool {
	if r.empty || b.clause.Vars() > 0 {
		return false
	}
	s := &system{Prover: p, body: b, norm: norm}
	s.assume(b.clause.Head(), r)
	return len(s.known.constraints) == len(r.constraints) && !slices.ContainsFunc(s.known.constraints, func(c polyhedra.Constraint) bool {
		return c.Expr[0] < 0 || c.Equal && c.Expr[0] != 0
	})
}

// change relates the rigid arguments of the two calls of a step.
func (p *Prover) change(s *step, norm int) relation {
	r, ok := s.changes[norm]
	if !ok {
		var args []*logic.Term
		for _, i := range s.from.measured(norm) {
			args = append(args, s.clause.Head().Args()[i])
		}
		if s.to != nil {
			for _, i := range s.to.measured(norm) {
				args = append(args, s.goal.Args()[i])
			}
		}
		r = p.project(s.body, norm, args)
		s.changes[norm] = r
	}
	return r
}

// A system is the constraints of a body under one norm. Its unknowns are the terms of
// interest, then the variables of the clause as they are met.
type system struct {
	*Prover
	body
	known    relation
	norm     int
	unknowns int
	unknown  map[int]int // by variable
}

// project returns what a body says of the measures of some terms, and nothing of those that are nil.
func (p *Prover) project(b body, norm int, terms []*logic.Term) relation {
	s := &system{Prover: p, body: b, norm: norm, unknowns: len(terms), unknown: map[int]int{}}
	for i, t := range terms {
		if t != nil && t.IsVar() && s.unknown[t.Index()] == 0 && b.finite[t.Index()].has(norm) {
			s.name(t, i+1)
		} else if t != nil {
			s.known.equal(unit(i+1), s.measure(t))
		}
	}
	for _, goal := range b.goals {
		switch {
		case p.program.IsCall(goal):
			s.assume(goal, p.relation(p.summary(goal, b.finite), norm))
		case goal.Symbol() == logic.Equals:
			s.known.equal(s.measure(goal.Args()[0]), s.measure(goal.Args()[1]))
		case norm == value:
			s.compute(goal)
		}
		if s.known.empty {
			return relation{empty: true}
		}
	}
	return p.projected(s.known.constraints, len(terms))
}

func (s *system) name(v *logic.Term, unknown int) {
	if s.unknown[v.Index()] = unknown; s.norm != value {
		s.known.atLeast(unit(unknown), expr{0})
	}
}

func (s *system) fresh() expr {
	s.unknowns++
	return unit(s.unknowns)
}

// measure returns nil for a term that may have none.
func (s *system) measure(t *logic.Term) expr {
	switch {
	case t.IsVar() && !s.finite[t.Index()].has(s.norm):
		return nil
	case t.IsVar():
		if s.unknown[t.Index()] == 0 {
			s.unknowns++
			s.name(t, s.unknowns)
		}
		return unit(s.unknown[t.Index()])
	case s.norm == value:
		return literal(t)
	}
	n := s.norms[s.norm]
	e := expr{n.weight(t.Symbol())}
	for i, arg := range t.Args() {
		if k := n.factor(t.Symbol(), i); k != 0 {
			e = plus(e, k, s.measure(arg))
		}
	}
	s.meter.Charge(int64(10 + len(e)))
	return e
}

func (s *system) assume(goal *logic.Term, r relation) {
	s.known.empty = r.empty
	args := make([]expr, len(goal.Args()))
	for i, arg := range goal.Args() {
		args[i] = s.measure(arg)
	}
	for _, c := range r.constraints {
		e := expr{c.Expr[0]}
		for i, k := range c.Expr[1:] {
			if k != 0 {
				e = plus(e, k, args[i])
			}
		}
		s.known.add(e, c.Equal)
	}
}
