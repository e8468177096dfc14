package picture

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// What drawing costs, in units of work.
const (
	NodeWork = 3000 // to word one node, or to lay it out and paint it
	byteWork = 3    // to print a byte of a term in full

	// freeWork is never refused, so that a search that has spent the budget can still be shown.
	freeWork = 2000 * NodeWork
)

// A Meter spends on a context's budget whatever a drawing takes beyond that of a small one.
type Meter struct {
	ctx     context.Context
	meter   *budget.Meter
	spent   int64
	longest int // text printed
}

// NewMeter returns the meter of one pass over a drawing.
func NewMeter(ctx context.Context) *Meter { return &Meter{ctx: ctx, meter: budget.Of(ctx)} }

// Spend is [budget.Meter.Spend].
func (m *Meter) Spend(work int) error {
	if m.spent += int64(work); m.spent <= freeWork {
		return m.ctx.Err()
	}
	return m.meter.Spend(work)
}

// Printed spends for a node's text, of so many bytes. The longest text is free: it is no
// larger than what the search has built, and refusing it would only waste the work.
func (m *Meter) Printed(bytes int) error {
	charged := min(bytes, m.longest)
	m.longest = max(bytes, m.longest)
	return m.Spend(NodeWork/2 + charged*byteWork)
}

// Afford asks the budget for the work and the memory that a writer takes for so many nodes.
func Afford(ctx context.Context, nodes, bytesPerNode int) error {
	work := int64(nodes) * NodeWork
	if work <= freeWork {
		return ctx.Err()
	}
	meter := budget.Of(ctx)
	meter.Charge(work)
	return meter.Reserve(int64(nodes) * int64(bytesPerNode))
}

// Size counts the nodes of p.
func (p *Picture) Size() (nodes int) {
	for range p.Preorder() {
		nodes++
	}
	return nodes
}

// TooLarge is the error of a format that cannot hold a picture: why not, and which others could.
func TooLarge(why words.Message, others ...words.Code) error {
	return words.Errorf("%s: %s, or choose the %s format", why, words.Advised(words.New("draw less"), words.DrawLess), words.Or(others...))
}
