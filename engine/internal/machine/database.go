package machine

import (
	"cmp"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"sort"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A Slot is a predicate's place in a database and in all its forks. Calls are
// compiled to slots, so a predicate can be defined or replaced afterwards.
type Slot int32

// A Predicate is a definition: clauses, or a built-in.
type Predicate struct {
	Name  *term.Atom
	Arity int

	Builtin       *Builtin // when set, it runs instead of the clauses
	Defined       bool
	Dynamic       bool
	Discontiguous bool
	Multifile     bool
	Tabled        bool
	System        bool // part of Lucarne, rather than of the user's program

	clauses     clauseList
	indexes     indexes
	first, last int64     // the extremes of Clause.Order
	erased      []*Clause // kept only for the tracer
	owner       *Database
}

// Indicator returns the term Name/Arity.
func (p *Predicate) Indicator() term.Term { return term.Indicator(p.Name, p.Arity) }

// ClausesAt returns the clauses alive at a generation. An old generation is
// known only to a database that keeps its history. The caller must not change the slice.
func (p *Predicate) ClausesAt(generation int64) []*Clause {
	all, whole := p.clauses.items(), p.clauses.erased == 0 && len(p.erased) == 0
	if whole && !p.Dynamic {
		return all
	}
	if whole && p.first == 0 {
		// It has only grown at its end, so the clauses are in order of birth.
		n := sort.Search(len(all), func(i int) bool { return all[i].Birth > generation })
		return all[:n:n]
	}
	all = slices.DeleteFunc(slices.Clone(all), (*Clause).Erased)
	all = slices.DeleteFunc(append(all, p.erased...), func(c *Clause) bool { return !c.AliveAt(generation) })
	slices.SortFunc(all, func(a, b *Clause) int { return cmp.Compare(a.Order, b.Order) })
	return all
}

type indicator struct {
	name  *term.Atom
	arity int
}

// A File is a file on disk that is part of the program.
type File struct {
	Text  *source.File
	Path  string // absolute
	Named bool   // by the user, rather than by the program
}

// A Database is all that a program's text and its directives have set up.
type Database struct {
	Dialect    Dialect // nil for Edinburgh Prolog
	Syntax     syntax.Settings
	Flags      map[*term.Atom]term.Term
	Globals    map[*term.Atom]term.Term
	Files      []File      // shared with forks, so replaced rather than changed
	Tests      []*TestUnit // shared as Files are
	FS         fs.FS       // what the program reads in place of the operating system's files, if not nil
	Generation int64

	// KeepHistory keeps erased clauses for [Predicate.ClausesAt].
	KeepHistory bool

	// Compiled, if it is set, is told of each call that is compiled.
	Compiled func(name string, arity int)

	predicates   []*Predicate
	slots        map[indicator]Slot
	sharedSlots  bool               // slots belongs to the parent, and is copied before it grows
	system       map[indicator]Slot // what a program may call without defining it
	sealed       map[indicator]Slot // all of the system, public or not
	sealedAt     int64              // the generation of the system's last clause
	mutatesTerms bool               // setarg/3 is in use, so ground terms cannot be shared
}

// NewDatabase returns a database that holds nothing.
func NewDatabase() *Database {
	return &Database{
		Syntax: syntax.Settings{Ops: syntax.DefaultOps()},
		Flags:  map[*term.Atom]term.Term{}, Globals: map[*term.Atom]term.Term{},
		slots: map[indicator]Slot{},
	}
}

// Fork returns a copy that shares each predicate until it changes it. db itself
// must not change any more; it may be forked concurrently.
func (db *Database) Fork() *Database {
	fork := *db
	fork.Syntax.Ops = db.Syntax.Ops.Clone()
	fork.Flags, fork.Globals = maps.Clone(db.Flags), maps.Clone(db.Globals)
	fork.predicates, fork.sharedSlots = slices.Clone(db.predicates), true
	return &fork
}

// Seal makes all that is defined so far the system's. Its calls keep their
// slots, while a program gets new ones, so redefining append/3 changes nothing
// in the library. A program can call only the predicates that are public.
func (db *Database) Seal(public func(*Predicate) bool) {
	db.system, db.sealed = map[indicator]Slot{}, db.slots
	for id, slot := range db.slots {
		p := db.predicates[slot]
		if p.System = true; public(p) {
			db.system[id] = slot
		}
	}
	db.slots, db.sealedAt, db.mutatesTerms = map[indicator]Slot{}, db.Generation, false
}

// Install defines built-ins, all public, and seals the database.
func (db *Database) Install(builtins []Builtin) {
	for i := range builtins {
		b := &builtins[i]
		p := db.At(db.Slot(term.Intern(b.Name), b.Arity()))
		p.Builtin, p.Defined = b, true
	}
	db.Seal(func(p *Predicate) bool { return p.Defined })
}

// Slot returns the slot of name/arity, defined or not.
func (db *Database) Slot(name *term.Atom, arity int) Slot {
	id := indicator{name, arity}
	if slot, ok := db.slots[id]; ok {
		return slot
	}
	p := &Predicate{Name: name, Arity: arity, owner: db}
	if slot, ok := db.system[id]; ok {
		p = db.predicates[slot]
	}
	if db.sharedSlots {
		db.slots, db.sharedSlots = maps.Clone(db.slots), false
	}
	db.slots[id] = Slot(len(db.predicates))
	db.predicates = append(db.predicates, p)
	return db.slots[id]
}

// At returns the predicate in a slot.
func (db *Database) At(slot Slot) *Predicate { return db.predicates[slot] }

// Lookup returns the predicate that a call of name/arity would run, or nil.
func (db *Database) Lookup(name *term.Atom, arity int) *Predicate {
	slot, ok := db.slots[indicator{name, arity}]
	if !ok {
		slot, ok = db.system[indicator{name, arity}]
	}
	if !ok || !db.predicates[slot].Defined {
		return nil
	}
	return db.predicates[slot]
}

// Predicates returns every predicate that a program can call: its own in order
// of first mention, then the system's.
func (db *Database) Predicates() []*Predicate {
	var own, system []*Predicate
	seen := map[*Predicate]bool{}
	for _, p := range db.predicates {
		switch {
		case seen[p] || db.Lookup(p.Name, p.Arity) != p:
		case p.System:
			system = append(system, p)
		default:
			own = append(own, p)
		}
		seen[p] = true
	}
	return append(own, system...)
}

// Changeable returns the program's dynamic predicates in order of first mention,
// with those that it has abolished.
func (db *Database) Changeable() []*Predicate {
	return slices.DeleteFunc(slices.Clone(db.predicates), func(p *Predicate) bool { return p.System || !p.Dynamic })
}

// Define returns name/arity as a predicate that this database may change. It
// replaces a system predicate with an empty one, except those of ISO.
func (db *Database) Define(name *term.Atom, arity int) (*Predicate, error) {
	slot := db.Slot(name, arity)
	p := db.predicates[slot]
	switch {
	case p.System && p.Builtin != nil && p.Builtin.ISO:
		return nil, term.PermissionError("modify", "static_procedure", p.Indicator())
	case p.System:
		p = &Predicate{Name: name, Arity: arity, owner: db}
	case p.owner != db:
		p = p.copyFor(db)
	}
	p.Defined, db.predicates[slot] = true, p
	return p, nil
}

// Clear leaves the user's predicate name/arity with its declarations and no clause.
func (db *Database) Clear(name *term.Atom, arity int) {
	slot := db.Slot(name, arity)
	p := db.predicates[slot]
	db.predicates[slot] = &Predicate{
		Name: name, Arity: arity, Builtin: p.Builtin, Defined: true, Dynamic: p.Dynamic, Tabled: p.Tabled, owner: db,
	}
}

func (p *Predicate) copyFor(db *Database) *Predicate {
	q := &Predicate{
		Name: p.Name, Arity: p.Arity, Builtin: p.Builtin, Dynamic: p.Dynamic,
		Discontiguous: p.Discontiguous, Multifile: p.Multifile, Tabled: p.Tabled, first: p.first, last: p.last, owner: db,
	}
	for _, c := range p.clauses.items() {
		if !c.Erased() {
			twin := *c
			q.clauses.add(&twin, false)
		}
	}
	return q
}

// Add puts a clause at the front or the end of p, which came from [Database.Define].
func (db *Database) Add(p *Predicate, c *Clause, atFront bool) {
	db.Generation++
	c.Birth = db.Generation
	if atFront {
		p.first--
		c.Order = p.first
	} else {
		p.last++
		c.Order = p.last
	}
	p.clauses.add(c, atFront)
	p.indexes.each(func(x *index) { x.add(c, atFront) })
}

// Erase removes a clause of p, which came from [Database.Define]. It does
// nothing to a clause that is already erased.
func (db *Database) Erase(p *Predicate, c *Clause) {
	if c.Erased() {
		return
	}
	db.Generation++
	c.Death = db.Generation
	p.clauses.noteErased()
	p.indexes.each(func(x *index) { x.noteErased(c) })
	if db.KeepHistory {
		p.erased = append(p.erased, c)
	}
}

// Wrote reports whether c is a clause of the user's program, not of the library.
func (db *Database) Wrote(c *Clause) bool { return c != nil && c.Birth > db.sealedAt }

// NameInFS returns the name in [Database.FS] of a path, for which the root is also the working folder.
func NameInFS(file string) string { return cmp.Or(path.Clean("/" + filepath.ToSlash(file))[1:], ".") }
