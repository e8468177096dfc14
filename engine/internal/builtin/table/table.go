// Package table is variant tabling: it keeps the answers of each call of a
// tabled predicate, up to the names of its variables.
//
// [Declare] puts a built-in in front of a predicate's clauses. The first call
// fills a table by rounds, each a subsidiary search on the clauses. A variant of
// that call met on the way does not use the clauses: it consumes the answers of
// the table, those added meanwhile included. If it ran out of answers and the
// table grew afterwards, it has missed some, and another round is needed.
//
// Tables that consume one another form a group, found as in Tarjan's algorithm
// for strongly connected components. Only its oldest table, the leader, begins
// new rounds, in each of which every member is evaluated once; and only the
// leader completes them. This is linear tabling: no computation is suspended.
package table

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A table holds the answers of one call. Backtracking does not change it.
type table struct {
	status  status
	answers []answer
	known   map[string]bool // the keys of the answers, until it is complete
	best    map[string]int  // under modes: the standing answer for the key of its other arguments

	// While it is open:
	position int  // in space.open
	drained  bool // a consumer has run out of answers in this round
	missed   bool // and an answer came after that
}

type status uint8

const (
	due      status = iota // the next call must use the clauses
	open                   // its clauses are in use, or have been in this round
	complete               // it has all its answers
)

// An answer holds the values of the call's variables.
type answer struct {
	values *term.Compound
	ground bool
	beaten bool // under modes, a later answer has replaced it
}

// A space is the tables of one machine.
type space struct {
	tables  map[string]*table // by the key of the call
	open    []*table          // oldest first
	filling []*call           // outermost first
	keys    encoder

	// depth is the number of calls in filling whose search is still going on. It
	// is trailed, so it falls when an exception or a limit leaves a search.
	depth int
	query int64 // the one to which depth belongs
}

// spaceOf returns the machine's tables, less those whose filling was given up.
func spaceOf(m *machine.Machine) *space {
	s := machine.State[space](m)
	if s.query != m.Queries {
		s.query, s.depth = m.Queries, 0
	}
	for len(s.filling) > s.depth {
		for _, t := range s.close(s.leave().table.position) {
			*t = table{}
		}
	}
	return s
}

// enter begins the filling of the table of c.
func (s *space) enter(c *call) {
	t := c.table
	t.status, t.position, c.oldest = open, len(s.open), len(s.open)
	s.open, s.filling = append(s.open, t), append(s.filling, c)
	store.Set(&c.m.Store, &s.depth, len(s.filling))
}

// leave ends the innermost filling. What it depends on, its caller depends on.
func (s *space) leave() *call {
	last := len(s.filling) - 1
	c := s.filling[last]
	s.filling = slices.Delete(s.filling, last, last+1)
	s.dependOn(c.oldest)
	return c
}

// dependOn notes that the innermost filling needs the open table at a position.
func (s *space) dependOn(position int) {
	if n := len(s.filling); n > 0 {
		s.filling[n-1].oldest = min(s.filling[n-1].oldest, position)
	}
}

// close removes and returns the open tables from a position on.
func (s *space) close(position int) []*table {
	group := slices.Clone(s.open[position:])
	s.open = slices.Delete(s.open, position, len(s.open))
	return group
}

// bytesPerStep charges a long key as work, so that the step limit soon stops a
// recursion whose calls grow for ever.
const bytesPerStep = 128

// lookUp returns the table of the variants of goal, making it if there is none.
func (s *space) lookUp(m *machine.Machine, goal term.Term) (*table, error) {
	key, err := s.keys.encode(m, goal)
	if err != nil {
		return nil, err
	}
	m.Turns(int64(len(key) / bytesPerStep))
	t := s.tables[string(key)]
	if t == nil {
		if t = new(table); s.tables == nil {
			s.tables = map[string]*table{}
		}
		s.tables[string(key)] = t
	}
	return t, nil
}

// AbolishAll forgets every table. A call that is consuming one goes on doing so.
func AbolishAll(m *machine.Machine) error {
	s := spaceOf(m)
	if len(s.filling) > 0 {
		return term.PermissionError("abolish", "incomplete_table", s.filling[0].indicator()).
			Advise(words.New("tables cannot be abolished while one is being filled"))
	}
	s.tables = nil
	return nil
}
