package syntax

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// Priorities with a meaning of their own.
const (
	maxPriority      = 1200
	commaPriority    = 1000
	argumentPriority = 999
)

// An Op is one operator definition.
type Op struct {
	Priority int
	Kind     string // xfx, xfy, yfx, fy, fx, xf or yf
	Name     *term.Atom
}

// left and right give the highest priority that each operand may have.
func (o Op) left() int  { return o.operand(o.Kind[0]) }
func (o Op) right() int { return o.operand(o.Kind[len(o.Kind)-1]) }

func (o Op) operand(letter byte) int {
	if letter == 'y' {
		return o.Priority
	}
	return o.Priority - 1
}

// roles holds the definitions of one name; priority 0 means none.
type roles struct{ prefix, infix, postfix Op }

// Ops is a table of operators. Any number of goroutines may read and clone a
// table while none calls Define on it. A nil *Ops reads as the default table.
type Ops struct {
	byName map[*term.Atom]*roles // Define replaces the roles of a name, and never modifies them
	owned  atomic.Bool           // no clone shares byName
}

var (
	noRoles    roles
	defaultOps = standardOps()
)

func standardOps() *Ops {
	ops := &Ops{byName: map[*term.Atom]*roles{}}
	for _, row := range []struct {
		priority    int
		kind, names string
	}{
		{1200, "xfx", ":- --> =>"},
		{1200, "fx", ":- ?-"},
		{1150, "fx", "dynamic discontiguous initialization meta_predicate module_transparent multifile " +
			"public table thread_initialization thread_local volatile"},
		{1105, "xfy", "|"},
		{1100, "xfy", ";"},
		{1050, "xfy", "-> *->"},
		{1000, "xfy", ","},
		{900, "fy", `\+`},
		{800, "xfx", ":="},
		{700, "xfx", `= \= == \== =@= \=@= @< @=< @> @>= < =< > >= =:= =\= =.. is as >:< :<`},
		{600, "xfy", ":"},
		{500, "yfx", `+ - /\ \/`},
		{400, "yfx", "* / // mod rem div rdiv xor << >>"},
		{200, "xfx", "**"},
		{200, "xfy", "^"},
		{200, "fy", `- + \`},
		{1, "fx", "$"},
	} {
		for name := range strings.FieldsSeq(row.names) {
			ops.set(Op{row.priority, row.kind, term.Intern(name)})
		}
	}
	return ops
}

// DefaultOps returns a new table with SWI-Prolog's operators.
func DefaultOps() *Ops { return defaultOps.Clone() }

// Clone returns an independent copy of the table, in constant time.
func (o *Ops) Clone() *Ops {
	if o != nil && o.owned.Load() {
		o.owned.Store(false)
	}
	return &Ops{byName: o.table()}
}

// IsStandard reports whether a name has the definitions of the default table.
func (o *Ops) IsStandard(name *term.Atom) bool { return *o.lookup(name) == *defaultOps.lookup(name) }

func (o *Ops) table() map[*term.Atom]*roles {
	if o == nil {
		return defaultOps.byName
	}
	return o.byName
}

// lookup never returns nil; it returns &noRoles for a name that is no operator.
func (o *Ops) lookup(name *term.Atom) *roles {
	if r := o.table()[name]; r != nil {
		return r
	}
	return &noRoles
}

// Define does the work of op/3 for one name; priority 0 removes a definition.
// Its error is a [*term.Error].
func (o *Ops) Define(priority int, kind string, name *term.Atom) error {
	switch {
	case priority < 0 || priority > maxPriority:
		return term.DomainError("operator_priority", term.Int(priority))
	case !slices.Contains([]string{"xfx", "xfy", "yfx", "fy", "fx", "xf", "yf"}, kind):
		return term.DomainError("operator_specifier", term.Intern(kind))
	case name == term.Comma:
		return term.PermissionError("modify", "operator", name)
	case name == term.Nil, name == term.Curly,
		name == term.Bar && (len(kind) != 3 || 0 < priority && priority <= commaPriority):
		return term.PermissionError("create", "operator", name)
	}
	if !o.owned.Swap(true) {
		table := make(map[*term.Atom]*roles, len(o.byName)+1)
		maps.Copy(table, o.byName)
		o.byName = table
	}
	o.set(Op{priority, kind, name})
	return nil
}

// set writes into a map that no other table shares.
func (o *Ops) set(op Op) {
	var r roles
	if old := o.byName[op.Name]; old != nil {
		r = *old
	}
	switch {
	case len(op.Kind) == 3:
		r.infix = op
	case op.Kind[0] == 'f':
		r.prefix = op
	default:
		r.postfix = op
	}
	if r.prefix.Priority+r.infix.Priority+r.postfix.Priority == 0 {
		delete(o.byName, op.Name)
	} else {
		o.byName[op.Name] = &r
	}
}

// All returns the definitions by name, and for one name by priority.
func (o *Ops) All() []Op {
	var all []Op
	for _, r := range o.table() {
		for _, op := range []Op{r.prefix, r.infix, r.postfix} {
			if op.Priority > 0 {
				all = append(all, op)
			}
		}
	}
	slices.SortFunc(all, func(a, b Op) int {
		return cmp.Or(cmp.Compare(a.Name.Name, b.Name.Name), a.Priority-b.Priority, cmp.Compare(a.Kind, b.Kind))
	})
	return all
}
