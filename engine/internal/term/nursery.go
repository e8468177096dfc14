package term

// A Nursery allocates variables and small compounds, by the block when it is
// open, which costs a quarter of one allocation each. The zero value is closed.
//
// A block lives while any term in it does, and with it all that its dead terms
// refer to, in other blocks. So between two periods of blocks comes a gap of single
// terms: a round of a loop that ends in the gap keeps no earlier block alive.
// Longer rounds can, and whoever opens a nursery must close it if the heap grows.
//
// What was made since a choice point is used again after backtracking, while it is still
// in the processor's cache and with no work for the collector: see [Nursery.Rewind].
type Nursery struct {
	at, pinned NurseryMark
	open       bool
	gap        int    // how many terms are still to be allocated singly
	blocks     int    // allocated in this period
	began      uint64 // the time at which it began
	long       bool   // backtracking has gone past that, so a longer period might never have to end

	vars     shelf[Var]
	cells    shelf[cell]
	unaries  shelf[sized[[1]Term]]
	binaries shelf[sized[[2]Term]]
	triples  shelf[sized[[3]Term]]
	fives    shelf[sized[[5]Term]]
	eights   shelf[sized[[8]Term]]

	begun []interface{ back() } // the shelf of each block in use, in order
}

// A NurseryMark is a state of a nursery, to which it can return.
type NurseryMark struct {
	left uint64 // a byte for each shelf: how many terms of its current block are not taken
	time uint64 // the number of pins times pinTime, plus the number of blocks in use
}

// A place is that of a shelf's byte in a mark.
type place uint

const (
	varPlace place = 8 * iota
	cellPlace
	unaryPlace
	binaryPlace
	triplePlace
	fivePlace
	eightPlace
)

const (
	blockLength  = 255 // this leaves room for Go's header within each size class
	periodLength = 200 // in blocks
	longPeriod   = 1000
	gapLength    = 3000 // in terms

	pinTime = 1 << 16
)

// A shelf holds a period's blocks for one size of term.
type shelf[T any] struct {
	current *[blockLength]T
	blocks  []*[blockLength]T
	used    int
}

// back gives up the current block for the one before.
func (s *shelf[T]) back() {
	if s.used--; s.used > 0 {
		s.current = s.blocks[s.used-1]
	}
}

// A sized compound has its arguments in the same allocation.
type sized[Array any] struct {
	Compound
	args Array
}

// A cell also has the variable that is its second argument.
type cell struct {
	sized[[2]Term]
	tail Var
}

// Open makes n allocate by the block.
func (n *Nursery) Open() { n.open = true }

// Close makes n allocate each term singly.
func (n *Nursery) Close() {
	*n = Nursery{at: NurseryMark{time: n.at.time - n.at.time%pinTime}}
	n.Pin()
	n.began = n.at.time
}

// Mark returns the present state of n.
func (n *Nursery) Mark() NurseryMark { return n.at }

// Pin says that any term made so far may be kept for ever.
func (n *Nursery) Pin() {
	n.at.time += pinTime
	n.pinned = n.at
}

// Rewind says that the terms made since the mark are garbage, except those that
// are pinned. Later marks must not be used again.
func (n *Nursery) Rewind(to NurseryMark) {
	if to.time < n.pinned.time {
		to, n.long = n.pinned, n.long || to.time < n.began
	}
	for ; n.at.time > to.time; n.at.time-- {
		last := len(n.begun) - 1
		n.begun[last].back()
		n.begun = n.begun[:last]
	}
	n.at.left = to.left
}

func (n *Nursery) has(p place) bool { return uint8(n.at.left>>p) != 0 }

// take returns the index of the next term in a block that has one.
func (n *Nursery) take(p place) uint8 {
	n.at.left -= 1 << p
	return blockLength - 1 - uint8(n.at.left>>p)
}

// refill returns a term when the current block has none: a single one, or the first of the next block.
func (s *shelf[T]) refill(n *Nursery, p place) *T {
	if !n.open {
		return new(T)
	}
	if n.gap > 0 {
		n.gap--
		return new(T)
	}
	if s.used == len(s.blocks) {
		mostlyReused := n.long && n.pinned.time%pinTime < periodLength/2
		if n.blocks++; n.blocks > periodLength && !mostlyReused || n.blocks > longPeriod {
			n.Close()
			n.open, n.gap = true, gapLength
			return new(T)
		}
		s.blocks = append(s.blocks, new([blockLength]T))
	}
	s.current, s.used, n.begun = s.blocks[s.used], s.used+1, append(n.begun, s)
	n.at = NurseryMark{n.at.left | blockLength<<p, n.at.time + 1}
	return &s.current[n.take(p)]
}

// Var returns a new variable of the given age.
func (n *Nursery) Var(id int64) (v *Var) {
	if n.has(varPlace) {
		v = &n.vars.current[n.take(varPlace)]
	} else {
		v = n.vars.refill(n, varPlace)
	}
	v.Ref, v.ID = nil, id
	return v
}

// Cell returns a compound of two arguments, of which the first is still to be
// filled in and the second is a new variable of the given age.
func (n *Nursery) Cell(name *Atom, id int64) (*Compound, *Var) {
	var c *cell
	if n.has(cellPlace) {
		c = &n.cells.current[n.take(cellPlace)]
	} else {
		c = n.cells.refill(n, cellPlace)
	}
	c.Name, c.Args, c.args[1], c.tail.Ref, c.tail.ID = name, c.args[:], &c.tail, nil, id
	return &c.Compound, &c.tail
}

// Alloc returns a compound whose arguments are still to be filled in.
func (n *Nursery) Alloc(name *Atom, arity int) *Compound {
	switch arity {
	case 1:
		var c *sized[[1]Term]
		if n.has(unaryPlace) {
			c = &n.unaries.current[n.take(unaryPlace)]
		} else {
			c = n.unaries.refill(n, unaryPlace)
		}
		c.Name, c.Args = name, c.args[:]
		return &c.Compound
	case 2:
		var c *sized[[2]Term]
		if n.has(binaryPlace) {
			c = &n.binaries.current[n.take(binaryPlace)]
		} else {
			c = n.binaries.refill(n, binaryPlace)
		}
		c.Name, c.Args = name, c.args[:]
		return &c.Compound
	case 3:
		var c *sized[[3]Term]
		if n.has(triplePlace) {
			c = &n.triples.current[n.take(triplePlace)]
		} else {
			c = n.triples.refill(n, triplePlace)
		}
		c.Name, c.Args = name, c.args[:]
		return &c.Compound
	case 4, 5:
		var c *sized[[5]Term]
		if n.has(fivePlace) {
			c = &n.fives.current[n.take(fivePlace)]
		} else {
			c = n.fives.refill(n, fivePlace)
		}
		c.Name, c.Args = name, c.args[:arity:arity]
		return &c.Compound
	case 6, 7, 8:
		var c *sized[[8]Term]
		if n.has(eightPlace) {
			c = &n.eights.current[n.take(eightPlace)]
		} else {
			c = n.eights.refill(n, eightPlace)
		}
		c.Name, c.Args = name, c.args[:arity:arity]
		return &c.Compound
	}
	return &Compound{Name: name, Args: make([]Term, arity)}
}

// closed is never opened, and so never written.
var closed Nursery

// Alloc is [Nursery.Alloc] for a compound that shares no block.
func Alloc(name *Atom, arity int) *Compound { return closed.Alloc(name, arity) }
