package budget

import (
	"runtime"
	"runtime/metrics"
)

// A Gauge measures the bytes in use, garbage included.
type Gauge func() int64

// Heap measures the heap of the whole process. It suits a process that does nothing else.
func Heap() int64 {
	sample := [1]metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample[:])
	return int64(sample[0].Value.Uint64())
}

// Growth returns a gauge of what the heap has gained since this call,
// so that what a host already holds does not count.
func Growth() Gauge {
	held := Heap()
	return func() int64 { return Heap() - held }
}

// overMemory collects garbage before it says yes, and then not again
// until a quarter of the limit has been allocated.
func (a *account) overMemory(extra int64) bool {
	if a.Memory <= 0 || a.Gauge()+extra <= max(a.Memory, a.threshold.Load()) {
		return false
	}
	runtime.GC()
	live := a.Gauge()
	if live+extra > a.Memory-a.Memory/8 {
		return true
	}
	a.threshold.Store(live + a.Memory/4)
	return false
}
