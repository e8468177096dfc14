package machine

import (
	"slices"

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

func (c *Clause) keyAt(i int) key {
	if c.args[i].kind == variable {
		return key{}
	}
	return keyOf(c.args[i].term)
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
	indexedArguments = 4
	indexThreshold   = 16 // a scan of fewer clauses beats a hash look-up
)

// An index groups a predicate's clauses by the key of one argument.
type index struct {
	buckets map[key]*clauseList
	general clauseList // those with a variable there; they are in every bucket too
	useless bool       // too many are general
}

func (x *index) add(c *Clause, k key, atFront bool) {
	if x.useless {
		return
	}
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
		*x = index{useless: true}
	}
	for _, bucket := range x.buckets {
		bucket.add(c, atFront)
	}
}

func (x *index) noteErased(k key) {
	if x.useless {
		return
	}
	if k.name != nil {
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

// Candidates returns, in order, a superset of the live clauses whose heads may
// unify with args. It indexes an argument the first time that would help.
func (p *Predicate) Candidates(args []term.Term) []*Clause {
	best := p.clauses.items()
	for i := 0; len(best) > indexThreshold && i < min(len(args), indexedArguments); i++ {
		k := keyOf(args[i])
		if k.name == nil {
			continue
		}
		x := p.indexes[i].Load()
		if x == nil {
			x = &index{buckets: map[key]*clauseList{}}
			for _, c := range p.clauses.items() {
				if !c.Erased() {
					x.add(c, c.keyAt(i), false)
				}
			}
			p.indexes[i].Store(x)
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
	}
	return best
}
