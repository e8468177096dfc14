package ground

import (
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

const (
	// maxGathered is the most tuples that are written as exceptions to one piece.
	// Beyond it, the constants that they begin with get pieces of their own.
	maxGathered = 24

	// maxSpelled is the most tuples that are written one by one, where a pattern could be shorter.
	maxSpelled = 8

	// maxPolished is the most entries of a trie for which several descriptions are tried,
	// and maxPolishedArity the most columns among which a repeated variable is looked for.
	maxPolished      = 20_000
	maxPolishedArity = 6
)

// A pattern has a constant, or else a negative number, for each column. The number
// is ^i for the variable that first occurs in column i.
type pattern []constant

func openPattern(arity int) pattern {
	p := make(pattern, arity)
	for i := range p {
		p[i] = ^constant(i)
	}
	return p
}

// A description is the first pieces of a set of tuples.
type description struct {
	*algebra
	limit        int
	pieces       []piece
	total, terms int // of all the pieces: their number, and that with their exceptions
}

type piece struct {
	atom   pattern
	except []pattern
}

func (s *set) Describe(r axiom.Relation, limit int) ([]herbrand.Piece, int) {
	g := &algebra{constants: len(s.terms)}
	d := g.shortest(g.flatten(s.relations[r]), r.Predicate.Arity(), limit)
	pieces := make([]herbrand.Piece, len(d.pieces))
	for i, p := range d.pieces {
		pieces[i].Atom = s.atom(r.Predicate, p.atom)
		for _, e := range p.except {
			// An exception that cannot meet the piece is left out.
			if unifier, outcome := logic.Unify(pieces[i].Atom, s.atom(r.Predicate, e)); outcome == logic.Unified {
				pieces[i].Except = append(pieces[i].Except, unifier.Apply(pieces[i].Atom))
			}
		}
	}
	return pieces, d.total
}

func (u *universe) atom(predicate logic.Symbol, p pattern) *logic.Term {
	args := make([]*logic.Term, len(p))
	for i, c := range p {
		switch {
		case c >= 0:
			args[i] = u.terms[c]
		case len(u.terms) == 1: // a variable would hide the only value that it has
			args[i] = u.terms[0]
		default:
			args[i] = logic.Var(int(^c))
		}
	}
	return logic.New(predicate, args...)
}

// shortest tries a few descriptions of t: as it is, as all the tuples but some, and
// with a piece or an exception in which two columns are equal.
func (g *algebra) shortest(t *trie, arity, limit int) *description {
	open := openPattern(arity)
	best := &description{algebra: g, limit: limit}
	best.walk(t, open, nil)
	if few, ok := g.few(t, open, min(limit, maxSpelled)); ok {
		return &description{pieces: few, total: len(few)}
	}
	if t.entries > maxPolished || best.terms <= 1 {
		return best
	}
	try := func(write func(*description)) {
		d := &description{algebra: g, limit: limit}
		if write(d); d.terms < best.terms || d.terms == best.terms && d.total < best.total && d.terms > 2 {
			best = d
		}
	}
	allBut := func(t *trie, except ...pattern) {
		if missing, ok := g.plain(g.complement(t), open, maxGathered); ok {
			try(func(d *description) { d.add(open, append(except, missing...)) })
		}
	}
	allBut(t)
	for j := 1; j < arity && arity <= maxPolishedArity; j++ {
		for i := range j {
			diagonal, repeated := g.diagonal(i, j), slices.Clone(open)
			repeated[j] = repeated[i]
			if g.combine(difference, diagonal, t) == none {
				try(func(d *description) {
					d.add(repeated, nil)
					d.walk(g.combine(difference, t, diagonal), open, nil)
				})
			} else if g.combine(intersection, diagonal, t) == none {
				allBut(g.combine(union, t, diagonal), repeated)
			}
		}
	}
	return best
}

// few returns the tuples of t, if there are at most limit. The columns of at that are set lie above t.
func (g *algebra) few(t *trie, at pattern, limit int) (tuples []piece, ok bool) {
	column := slices.IndexFunc(at, func(c constant) bool { return c < 0 })
	switch {
	case t == none:
		return nil, true
	case column < 0:
		return []piece{{atom: at}}, limit > 0
	}
	node := t.seenFrom(column)
	for c := range constant(g.constants) {
		if node.branch(c) == none {
			continue
		}
		next := slices.Clone(at)
		next[column] = c
		more, ok := g.few(node.branch(c), next, limit-len(tuples))
		if tuples = append(tuples, more...); !ok {
			return nil, false
		}
	}
	return tuples, true
}

func (d *description) add(atom pattern, except []pattern) {
	if d.total < d.limit {
		d.pieces = append(d.pieces, piece{slices.Clone(atom), slices.Clone(except)})
	}
	d.total, d.terms = d.total+1, d.terms+1+len(except)
}

// walk adds the pieces of t. The columns above it are as in at, which it leaves as it was.
func (d *description) walk(t *trie, at pattern, except []pattern) {
	if t.isLeaf() {
		if t == all {
			d.add(at, except)
		}
		return
	}
	variable := at[t.level]
	defer func() { at[t.level] = variable }()
	if t.other == none {
		for i, c := range t.keys {
			at[t.level] = c
			d.walk(t.kids[i], at, except)
		}
		return
	}
	if d.fewerUnlisted(t) {
		for c := range constant(d.constants) {
			at[t.level] = c
			d.walk(t.branch(c), at, except)
		}
		return
	}
	// The pieces of t.other serve each key too, with what the key lacks as exceptions.
	general := slices.Clip(except)
	for i, c := range t.keys {
		at[t.level] = c
		own := t.kids[i]
		missing, ok := d.plain(d.combine(difference, t.other, own), at, max(1, maxGathered-len(general)))
		if ok {
			own = d.combine(difference, own, t.other)
		} else {
			missing = []pattern{slices.Clone(at)}
		}
		general = append(general, missing...)
		d.walk(own, at, except)
	}
	at[t.level] = variable
	d.walk(t.other, at, general)
}

// fewerUnlisted reports whether naming the constants that t does not list is shorter than excepting its keys.
func (d *description) fewerUnlisted(t *trie) bool {
	excepted := len(t.keys) > maxGathered || !slices.ContainsFunc(t.kids, func(kid *trie) bool { return kid != none })
	return excepted && d.constants-len(t.keys) <= len(t.keys)
}

// plain returns t as at most limit patterns without exceptions, if it finds how.
func (g *algebra) plain(t *trie, at pattern, limit int) ([]pattern, bool) {
	if t.entries > limit*len(at) {
		return nil, false
	}
	d := &description{algebra: g, limit: limit}
	if d.walk(t, at, nil); d.total > limit || d.terms > d.total {
		return nil, false
	}
	patterns := make([]pattern, d.total)
	for i, p := range d.pieces {
		patterns[i] = p.atom
	}
	return patterns, true
}
