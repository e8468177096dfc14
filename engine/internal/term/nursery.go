package term

// A Nursery allocates variables and small compounds, by the block when it is
// open, which costs a quarter of one allocation each. The zero value is closed.
//
// A block lives while any term in it does, and with it all that its dead terms
// refer to, in other blocks. So between two periods of blocks comes a gap of single
// terms: a round of a loop that ends in the gap keeps no earlier block alive.
// Longer rounds can, and whoever opens a nursery must close it if the heap grows.
type Nursery struct {
	open   bool
	gap    int // how many terms are still to be allocated singly
	blocks int // begun in this period

	vars     block[Var]
	cells    block[cell]
	unaries  block[sized[[1]Term]]
	binaries block[sized[[2]Term]]
	triples  block[sized[[3]Term]]
	fives    block[sized[[5]Term]]
}

const (
	blockLength  = 255  // this leaves room for Go's header within each size class
	periodLength = 200  // in blocks
	gapLength    = 3000 // in terms
)

type block[T any] struct {
	items *[blockLength]T
	left  int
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
func (n *Nursery) Close() { *n = Nursery{} }

func (b *block[T]) take(n *Nursery) *T {
	if b.left == 0 {
		if !n.open {
			return new(T)
		}
		if n.gap > 0 {
			n.gap--
			return new(T)
		}
		if n.blocks++; n.blocks > periodLength {
			*n = Nursery{open: true, gap: gapLength}
			return new(T)
		}
		b.items, b.left = new([blockLength]T), blockLength
	}
	b.left--
	return &b.items[blockLength-1-b.left]
}

// Var returns a new variable of the given age.
func (n *Nursery) Var(id int64) *Var {
	v := n.vars.take(n)
	v.ID = id
	return v
}

// Cell returns a compound of two arguments, of which the first is still to be
// filled in and the second is a new variable of the given age.
func (n *Nursery) Cell(name *Atom, id int64) (*Compound, *Var) {
	c := n.cells.take(n)
	c.Name, c.Args, c.args[1], c.tail.ID = name, c.args[:], &c.tail, id
	return &c.Compound, &c.tail
}

// Alloc returns a compound whose arguments are still to be filled in.
func (n *Nursery) Alloc(name *Atom, arity int) *Compound {
	switch arity {
	case 1:
		c := n.unaries.take(n)
		c.Name, c.Args = name, c.args[:]
		return &c.Compound
	case 2:
		c := n.binaries.take(n)
		c.Name, c.Args = name, c.args[:]
		return &c.Compound
	case 3:
		c := n.triples.take(n)
		c.Name, c.Args = name, c.args[:]
		return &c.Compound
	case 4, 5:
		c := n.fives.take(n)
		c.Name, c.Args = name, c.args[:arity:arity]
		return &c.Compound
	}
	return &Compound{Name: name, Args: make([]Term, arity)}
}

// closed is never opened, and so never written.
var closed Nursery

// Alloc is [Nursery.Alloc] for a compound that shares no block.
func Alloc(name *Atom, arity int) *Compound { return closed.Alloc(name, arity) }
