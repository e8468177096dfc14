package ground

import (
	"fmt"
	"math"
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A formula is an [axiom.Formula] made ready for evaluation. A free variable's level is
// its number. Bound variables have negative levels, the innermost the least, so that
// joins are made on them first and they are then projected from the top of a trie.
type formula struct {
	connective axiom.Connective // And, Or, Exists, ForAll, Atom, or Equal for a table
	parts      []*formula
	scope      int      // of a quantifier: its variables have lesser levels
	literal    *literal // of an Atom
	table      *trie    // the solutions of a formula without atoms
	mentions   uint64   // a bit for each level of a variable, modulo 64; it only guides joins
}

// A literal is an atom, or an equation or disequation between two variables.
type literal struct {
	relation axiom.Relation
	identity *relation // takes the place of relation for two variables
	args     []argument
	key      string // the same for the same args
}

// inOrder reports whether the variables of a literal have increasing levels.
func (l *literal) inOrder() bool {
	last := math.MinInt
	for _, arg := range l.args {
		if arg.isVar && arg.level <= last {
			return false
		} else if arg.isVar {
			last = arg.level
		}
	}
	return true
}

type compiler struct {
	*algebra
	universe *universe
	levels   map[int]int // of the bound variables
	diagonal []*layer    // made when first needed
}

func (u *universe) compiler(g *algebra) *compiler {
	return &compiler{algebra: g, universe: u, levels: map[int]int{}}
}

func tableOf(t *trie, mentions uint64) *formula {
	return &formula{connective: axiom.Equal, table: t, mentions: mentions}
}

func truth(value bool) *formula {
	if value {
		return tableOf(all, 0)
	}
	return tableOf(none, 0)
}

func bit(level int) uint64 { return 1 << (level & 63) }

// compile translates a formula whose variables in scope have no level less than scope.
func (c *compiler) compile(f axiom.Formula, scope int) *formula {
	if !c.spend(1) {
		return truth(false)
	}
	switch f.Connective {
	case axiom.Atom:
		return c.atom(&literal{relation: axiom.Relation{Predicate: f.Atom.Symbol(), Primed: f.Primed}}, f.Atom.Args()...)
	case axiom.Equal, axiom.Differ:
		return c.equation(f.Left, f.Right, f.Connective == axiom.Equal)
	case axiom.Exists, axiom.ForAll:
		inner := scope - len(f.Vars)
		for i, v := range f.Vars {
			c.levels[v] = inner + i
		}
		body := c.compile(f.Parts[0], inner)
		for _, v := range f.Vars {
			delete(c.levels, v)
		}
		return &formula{connective: f.Connective, parts: []*formula{body}, scope: scope, mentions: body.mentions}
	default:
		parts := make([]*formula, len(f.Parts))
		for i, part := range f.Parts {
			parts[i] = c.compile(part, scope)
		}
		return c.junction(f.Connective, parts)
	}
}

// junction joins some parts. Their tables, and so all the facts of a predicate, become one.
func (c *compiler) junction(connective axiom.Connective, parts []*formula) *formula {
	op, neutral := intersection, all
	if connective == axiom.Or {
		op, neutral = union, none
	}
	f := &formula{connective: connective}
	var tables []*trie
	var tabled uint64
	for _, part := range parts {
		if f.mentions |= part.mentions; part.table != nil {
			tables, tabled = append(tables, part.table), tabled|part.mentions
		} else {
			f.parts = append(f.parts, part)
		}
	}
	if table := c.fold(op, tables); table != neutral || len(f.parts) == 0 {
		f.parts = slices.Insert(f.parts, 0, tableOf(table, tabled))
	}
	if len(f.parts) == 1 {
		return f.parts[0]
	}
	return f
}

// argument translates a term, unless it has no value in the universe.
func (c *compiler) argument(t *logic.Term) (argument, bool) {
	if !t.IsVar() {
		value, ok := c.universe.numbers[t.Symbol()]
		return argument{value: value}, ok
	}
	level, bound := c.levels[t.Index()]
	if !bound {
		level = t.Index()
	}
	return argument{isVar: true, level: level}, true
}

func (c *compiler) atom(l *literal, args ...*logic.Term) *formula {
	f := &formula{connective: axiom.Atom, literal: l}
	for _, t := range args {
		arg, ok := c.argument(t)
		if !ok {
			return truth(false)
		}
		if l.args = append(l.args, arg); arg.isVar {
			f.mentions |= bit(arg.level)
		}
	}
	l.key = fmt.Sprint(l.args)
	return f
}

// equation translates left = right or, unless equal, left ≠ right.
func (c *compiler) equation(left, right *logic.Term, equal bool) *formula {
	if right.IsVar() {
		left, right = right, left
	}
	switch {
	case right.IsVar():
		if c.diagonal == nil {
			c.diagonal = relationOf(c.algebra.diagonal(0, 1)).layers
		}
		return c.atom(&literal{identity: &relation{c.diagonal, !equal}}, left, right)
	case left.IsVar():
		variable, _ := c.argument(left)
		value, ok := c.argument(right)
		if !ok {
			return truth(!equal)
		}
		table := c.is(variable.level, value.value)
		if !equal {
			table = c.complement(table)
		}
		return tableOf(table, bit(variable.level))
	case left.Symbol() != right.Symbol():
		return truth(!equal)
	}
	parts := make([]*formula, len(left.Args()))
	for i, arg := range left.Args() {
		parts[i] = c.equation(arg, right.Args()[i], equal)
	}
	if equal {
		return c.junction(axiom.And, parts)
	}
	return c.junction(axiom.Or, parts)
}
