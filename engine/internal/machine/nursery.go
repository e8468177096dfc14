package machine

// A long run allocates its terms by the block while its heap stays small.
const (
	// Past smallHeap, blocks may be keeping garbage alive, and are given up for the
	// rest of the run. They then hold at most what one collection's interval allocates.
	smallHeap = 24 << 20

	// roomyLimit is the least memory limit that can spare so much.
	roomyLimit = 512 << 20
)

// tendNursery is called by the clock. A recorded run keeps its terms anyway.
// Goals that wait can make an endless list, whose start a block might keep.
func (m *Machine) tendNursery() {
	limit := m.Settings.MaxMemory
	switch {
	case m.nurseryGivenUp || limit > 0 && limit < roomyLimit:
	case m.Recorder == nil && (m.Constrained() || metric("/gc/heap/live:bytes") > smallHeap):
		m.nurseryGivenUp = true
		m.nursery.Close()
	default:
		m.nursery.Open()
	}
}
