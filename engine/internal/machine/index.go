package machine

import (
	"hash/crc32"
	"slices"
	"sync/atomic"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A key is the principal symbol of an argument. The zero key matches any other.
type key struct {
	name *term.Atom
	n    int64 // the arity, or the value of an integer
}

// These are not interned, so they are the name of no term.
var integerKey, otherKey = new(term.Atom), &term.Atom{Name: "other"}

func keyOf(t term.Term) key {
	switch t := term.Deref(t).(type) {
	case *term.Compound:
		return key{t.Name, int64(len(t.Args))}
	case *term.Atom:
		return key{t, 0}
	case term.Int:
		return key{integerKey, int64(t)}
	case *term.Var:
		return key{}
	}
	return key{name: otherKey}
}

// finerKey is [keyOf] that also tells most strings apart.
func finerKey(t term.Term) key {
	if s, ok := term.Deref(t).(term.String); ok {
		return key{otherKey, int64(crc32.ChecksumIEEE([]byte(s)))}
	}
	return keyOf(t)
}

// keyAt returns the key of the subterm of the head that a path of argument numbers leads to.
func (c *Clause) keyAt(path []int) key {
	t := c.Head
	for _, i := range path {
		if term.IsVar(t) {
			return key{}
		}
		_, args, _ := term.Callable(t)
		if i >= len(args) {
			return key{name: otherKey}
		}
		t = args[i]
	}
	return finerKey(t)
}

// A clauseList grows at both ends without disturbing the slices of it that
// running calls hold. Erased clauses leave it when enough have gathered.
type clauseList struct {
	buf    []*Clause
	lowest int // buf[:lowest] is room to prepend
	start  int // buf[lowest:start] is all erased
	erased int // in buf[start:]
}

func (l *clauseList) items() []*Clause { return l.buf[l.start:] }

func (l *clauseList) add(c *Clause, atFront bool) {
	if !atFront {
		l.buf = append(l.buf, c)
		return
	}
	// Prepending brings the erased front back into every scan, so keep it short.
	if gap := l.start - l.lowest; l.lowest == 0 || gap*gap > 4*len(l.buf) {
		l.compact(len(l.items())/2 + 2)
	}
	l.erased += l.start - l.lowest
	l.lowest--
	l.start, l.buf[l.lowest] = l.lowest, c
}

// noteErased is told that one of the list's clauses has just been erased.
func (l *clauseList) noteErased() {
	for l.erased++; l.start < len(l.buf) && l.buf[l.start].Erased(); l.start++ {
		l.erased--
	}
	if gone := l.erased + l.start - l.lowest; gone > 4 && 2*gone > len(l.buf)-l.lowest {
		l.compact(0)
	}
}

func (l *clauseList) compact(room int) {
	buf := make([]*Clause, room, room+len(l.items())-l.erased+4)
	for _, c := range l.items() {
		if !c.Erased() {
			buf = append(buf, c)
		}
	}
	*l = clauseList{buf: buf, lowest: room, start: room}
}

const (
	indexedArguments = 8 // of a head, and of each compound inside it
	indexedDepth     = 5
	indexedPlaces    = 24 // the most that one call consults
	indexThreshold   = 16 // a scan of fewer clauses beats a hash look-up
)

// An index groups a predicate's clauses by the key at one place of their heads.
type index struct {
	path    []int   // see Clause.keyAt
	inner   indexes // of the places just inside this one
	buckets map[key]*clauseList
	general clauseList // those with a variable there; they are in every bucket too
	useless bool       // too many are general
}

// indexes holds one index for each argument of a term. Any fork that shares the predicate may fill it.
type indexes [indexedArguments]atomic.Pointer[index]

// each visits the indexes that are in use, at any depth.
func (all *indexes) each(visit func(*index)) {
	for i := range all {
		if x := all[i].Load(); x != nil && !x.useless {
			visit(x)
			x.inner.each(visit)
		}
	}
}

func (x *index) add(c *Clause, atFront bool) {
	k := c.keyAt(x.path)
	if k.name != nil {
		bucket := x.buckets[k]
		if bucket == nil {
			bucket = &clauseList{buf: slices.Clone(x.general.items()), erased: x.general.erased}
			x.buckets[k] = bucket
		}
		bucket.add(c, atFront)
		return
	}
	if x.general.add(c, atFront); len(x.general.items()) > indexThreshold {
		x.buckets, x.general, x.inner, x.useless = nil, clauseList{}, indexes{}, true
	}
	for _, bucket := range x.buckets {
		bucket.add(c, atFront)
	}
}

func (x *index) noteErased(c *Clause) {
	if k := c.keyAt(x.path); k.name != nil {
		if x.buckets[k].noteErased(); len(x.buckets[k].items()) == 0 {
			delete(x.buckets, k)
		}
		return
	}
	x.general.noteErased()
	for _, bucket := range x.buckets {
		bucket.noteErased()
	}
}

// newIndex indexes the clauses of p at a place.
func (p *Predicate) newIndex(path []int) *index {
	x := &index{path: path, buckets: map[key]*clauseList{}}
	for _, c := range p.clauses.items() {
		if !c.Erased() && !x.useless {
			x.add(c, false)
		}
	}
	return x
}

// Candidates returns, in order, a superset of the live clauses whose heads may unify with args.
// It goes through args breadth first until few are left, and indexes a place the first time that it gets there.
func (p *Predicate) Candidates(args []term.Term) []*Clause {
	type level struct {
		outer *index // nil for the arguments of the call
		args  []term.Term
	}
	best, places := p.clauses.items(), 0
	todo := make([]level, 0, 4)
	for at := (level{args: args}); len(best) > indexThreshold; at, todo = todo[0], todo[1:] {
		all, path := &p.indexes, []int(nil)
		if at.outer != nil {
			all, path = &at.outer.inner, at.outer.path
		}
		for i, arg := range at.args[:min(len(at.args), indexedArguments)] {
			k := finerKey(arg)
			if k.name == nil {
				continue
			}
			x := all[i].Load()
			if x == nil {
				x = p.newIndex(append(slices.Clip(path), i))
				all[i].Store(x)
			}
			if x.useless {
				continue
			}
			bucket := x.buckets[k]
			if bucket == nil {
				bucket = &x.general
			}
			if len(bucket.items()) < len(best) {
				best = bucket.items()
			}
			if places++; len(best) <= indexThreshold || places == indexedPlaces {
				return best
			}
			if c, ok := term.Deref(arg).(*term.Compound); ok && len(x.path) < indexedDepth {
				todo = append(todo, level{x, c.Args})
			}
		}
		if len(todo) == 0 {
			break
		}
	}
	return best
}
