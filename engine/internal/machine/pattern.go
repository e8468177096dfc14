package machine

import "github.com/lucarne-lp/lucarne/engine/internal/term"

// A pattern is a compiled argument of a head or a goal.
type pattern struct {
	kind  patternKind
	first bool  // a variable that a head has not met before; a structure of two such
	open  bool  // a structure of two arguments, the second a variable that is not in the first
	slot  int32 // of a variable, or of the first in a structure that is first
	name  *term.Atom
	term  term.Term
	args  []pattern
}

type patternKind uint8

const (
	variable patternKind = iota
	atom
	structure
	constant // a number, a string, or an argument of a called term
	ground   // a compound shared by every use of the clause
	template // too large to compile: instantiated by a general copy
)

// patternBudget bounds the compounds compiled for one argument, and with them
// the recursion of match and build.
const patternBudget = 256

// compilePattern compiles t, whose variables are placeholders.
func compilePattern(t term.Term, budget *int) pattern {
	switch t := t.(type) {
	case *term.Var:
		return pattern{kind: variable, slot: int32(t.ID)}
	case *term.Atom:
		return pattern{kind: atom, name: t, term: t}
	case *term.Compound:
		if term.Ground(t) {
			return pattern{kind: ground, term: t}
		}
		if *budget--; *budget < 0 {
			return pattern{kind: template, term: t}
		}
		args := make([]pattern, len(t.Args))
		for i, arg := range t.Args {
			args[i] = compilePattern(arg, budget)
		}
		open := len(args) == 2 && args[1].kind == variable && !args[0].mayHold(args[1].slot)
		return pattern{kind: structure, open: open, name: t.Name, term: t, args: args}
	}
	return pattern{kind: constant, term: t}
}

func (p *pattern) mayHold(slot int32) bool {
	for i := range p.args {
		if p.args[i].mayHold(slot) {
			return true
		}
	}
	return p.kind == template || p.kind == variable && p.slot == slot
}

func compilePatterns(args []term.Term) []pattern {
	patterns := make([]pattern, len(args))
	for i, arg := range args {
		budget := patternBudget
		patterns[i] = compilePattern(arg, &budget)
	}
	return patterns
}

// markFirsts marks the first occurrence of each variable of a head, given that
// those before slot met have been met, and returns the new bound. Matching fills
// these slots without reading them, so they need not be emptied first. It stops at
// what it cannot follow, and returns false.
func markFirsts(patterns []pattern, met int32) (int32, bool) {
	for i := range patterns {
		p := &patterns[i]
		switch {
		case p.kind == template || p.kind == variable && p.slot > met:
			return met, false
		case p.kind == variable && p.slot == met:
			p.first = true
			met++
		case p.kind == structure:
			var ok bool
			if met, ok = markFirsts(p.args, met); !ok {
				return met, false
			}
			p.first = len(p.args) == 2 && p.args[0].isFirst() && p.args[1].isFirst()
			p.slot = p.args[0].slot
		}
	}
	return met, true
}

func (p *pattern) isFirst() bool { return p.first && p.kind == variable }

// isNew reports whether the variable p has no value yet.
func (p *pattern) isNew(vars []term.Term) bool { return p.first || vars[p.slot] == nil }

// Instantiate copies a part of a clause, with vars in place of its placeholders.
func Instantiate(t term.Term, vars []term.Term) term.Term {
	return term.Substitute(t, func(v *term.Var) term.Term { return vars[v.ID] })
}

// build returns the term that p stands for.
func (m *Machine) build(p *pattern, vars []term.Term) term.Term {
	switch p.kind {
	case variable:
		if p.isNew(vars) {
			return m.fresh(vars, p.slot)
		}
		return vars[p.slot]
	case structure:
		return m.buildStructure(p, vars)
	case template:
		return m.substitute(p.term, func(v *term.Var) term.Term {
			return m.build(&pattern{kind: variable, slot: int32(v.ID)}, vars)
		})
	case ground:
		if m.DB.mutatesTerms {
			return m.substitute(p.term, func(v *term.Var) term.Term { return v })
		}
	}
	return p.term
}

func (m *Machine) buildStructure(p *pattern, vars []term.Term) *term.Compound {
	if p.open && p.args[1].isNew(vars) {
		// A list is built from cells with a new tail: one allocation holds both.
		c, tail := m.nursery.Cell(p.name, m.firstVar+int64(p.args[1].slot))
		vars[p.args[1].slot] = tail
		if head := &p.args[0]; head.kind == variable && !head.isNew(vars) {
			c.Args[0] = term.Deref(vars[head.slot])
		} else {
			c.Args[0] = m.build(head, vars)
		}
		return c
	}
	c := m.nursery.Alloc(p.name, len(p.args))
	for i := range p.args {
		arg := &p.args[i]
		if arg.kind == atom {
			c.Args[i] = arg.term
		} else if arg.kind != variable {
			c.Args[i] = m.build(arg, vars)
		} else if arg.isNew(vars) {
			c.Args[i] = m.fresh(vars, arg.slot)
		} else {
			c.Args[i] = term.Deref(vars[arg.slot])
		}
	}
	return c
}

// MatchClause unifies a head's arguments and a body with a new copy of c. The
// frame of the running built-in is left as it is.
func (m *Machine) MatchClause(c *Clause, args []term.Term, body term.Term) bool {
	var buf [12]term.Term
	vars := append(buf[:0], make([]term.Term, c.Slots)...)
	firstVar := m.firstVar
	m.firstVar, m.Next = m.Next, m.Next+int64(c.Slots)
	ok := m.match(c.args, args, vars)
	if ok && c.body != nil {
		ok = m.Unify(body, m.build(c.body.of(c.Body), vars))
	} else if ok {
		ok = m.Unify(body, term.True)
	}
	m.firstVar = firstVar
	return ok
}

// match unifies each pattern with its argument.
func (m *Machine) match(patterns []pattern, args, vars []term.Term) bool {
	args = args[:len(patterns)]
	for i := range patterns {
		if p := &patterns[i]; p.isFirst() {
			vars[p.slot] = term.Deref(args[i])
		} else if !m.matchOne(p, args[i], vars) {
			return false
		}
	}
	return true
}

// matchOne unifies p with t, building only what it binds.
func (m *Machine) matchOne(p *pattern, t term.Term, vars []term.Term) bool {
	t = term.Deref(t)
	switch p.kind {
	case structure:
		if c, ok := t.(*term.Compound); ok {
			if c.Name != p.name || len(c.Args) != len(p.args) {
				return false
			}
			// This is match, which saves two calls for the commonest arguments.
			for i, arg := range c.Args {
				if q := &p.args[i]; q.isFirst() {
					vars[q.slot] = term.Deref(arg)
				} else if q.kind == variable && vars[q.slot] != nil {
					if !m.Unify(arg, vars[q.slot]) {
						return false
					}
				} else if !m.matchOne(q, arg, vars) {
					return false
				}
			}
			return true
		}
		v, free := t.(*term.Var)
		if !free {
			return false
		}
		c := m.buildStructure(p, vars)
		if m.OccursCheck && m.Occurs(v, c) {
			return false
		}
		m.Bind(v, c)
		return true
	case variable:
		if p.isNew(vars) {
			vars[p.slot] = t
			return true
		}
		if v, free := t.(*term.Var); free {
			return m.Assign(v, term.Deref(vars[p.slot]))
		}
		return m.Unify(t, vars[p.slot])
	case atom:
		if v, free := t.(*term.Var); free {
			m.Bind(v, p.name)
			return true
		}
		a, _ := t.(*term.Atom)
		return a == p.name
	case constant:
		n, small := t.(term.Int)
		if own, both := p.term.(term.Int); both && small {
			return own == n
		} else if v, free := t.(*term.Var); both && free {
			m.Bind(v, p.term)
			return true
		}
		return m.Unify(t, p.term)
	}
	return m.Unify(t, m.build(p, vars))
}
