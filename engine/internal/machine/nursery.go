package machine

import (
	"runtime/metrics"

	"github.com/lucarne-lp/lucarne/engine/budget"
)

// A long run allocates its terms by the block while its heap stays small.
const (
	// Past smallHeap, blocks may be keeping garbage alive, and are given up for the
	// rest of the run. They then hold at most what one collection's interval allocates.
	smallHeap = 32 << 20

	// roomyLimit is the least memory limit that can spare so much.
	roomyLimit = 512 << 20

	longRun = budget.Second / 200
)

// tendNursery is called with each check of the limits. A recorded run keeps its terms anyway.
// Goals that wait can make an endless list, whose start a block might keep.
func (m *Machine) tendNursery() {
	tight := func(limit int64) bool { return limit > 0 && limit < roomyLimit }
	switch {
	case m.nurseryGivenUp || m.account.paid < longRun:
	case tight(m.Settings.MaxMemory) || tight(budget.Of(m.account.ctx).Left().Memory):
	case m.Recorder == nil && (m.Constrained() || liveHeap() > smallHeap):
		m.nurseryGivenUp = true
		m.nursery.Close()
	default:
		m.nursery.Open()
	}
}

func liveHeap() uint64 {
	sample := [1]metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample[:])
	return sample[0].Value.Uint64()
}
