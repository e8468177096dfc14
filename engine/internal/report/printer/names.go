package printer

import (
	"slices"
	"strconv"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// letter returns A, B, ... Z, A1, B1, ...
func letter(i int) string {
	if i < 26 {
		return string(rune('A' + i))
	}
	return letter(i%26) + strconv.Itoa(i/26)
}

// Names gives variables the names that they have in a query, and _A, _B, ...
// to the others as they are met.
type Names struct {
	of    map[*term.Var]string
	taken map[string]bool
	next  int
	spell func(int) string
}

// NewNames starts from the variables of a query.
func NewNames(query []syntax.Variable) *Names {
	n := &Names{of: map[*term.Var]string{}, taken: map[string]bool{}, spell: underscored}
	for _, v := range query {
		n.of[v.Var], n.taken[v.Name] = v.Name, true
	}
	return n
}

// NamesIn is [NewNames] for the language of a database. Prolog III has no variable
// _A, and gets v1, v2, ...
func NamesIn(db *machine.Database, query []syntax.Variable) *Names {
	n := NewNames(query)
	if Simplifies(db) {
		n.spell = numbered
	}
	return n
}

func underscored(i int) string { return "_" + letter(i) }

func numbered(i int) string { return "v" + strconv.Itoa(i+1) }

// Known returns the name that v already has, or "".
func (n *Names) Known(v *term.Var) string { return n.of[v] }

// Name returns the name of v, giving it one if it has none.
func (n *Names) Name(v *term.Var) string {
	for n.of[v] == "" {
		if name := n.spell(n.next); !n.taken[name] {
			n.of[v], n.taken[name] = name, true
		}
		n.next++
	}
	return n.of[v]
}

// Apart changes a name, if it must, so that it is none of those given so far.
func (n *Names) Apart(name string) string {
	for n.taken[name] {
		name += "_"
	}
	return name
}

// SlotName returns the name of a clause's variable, and whether its author gave
// it. No two slots of a clause have the same name.
func SlotName(c *machine.Clause, slot int) (name string, written bool) {
	if c.Names != nil && c.Names[slot] != "" {
		return c.Names[slot], true
	}
	if c.Names == nil && c.File == nil { // asserted
		return letter(slot), true
	}
	if name = underscored(slot); c.Written != nil { // a rule of Prolog II or III
		name = numbered(slot)
	}
	for slices.Contains(c.Names, name) {
		name += "_"
	}
	return name, false
}

// SourceNames names the variables of a clause as its author did.
func SourceNames(c *machine.Clause) func(*term.Var) string {
	return func(v *term.Var) string {
		if name, written := SlotName(c, int(v.ID)); written {
			return name
		}
		return "_"
	}
}
