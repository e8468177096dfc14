// Package heap sets the garbage collector for an interpreter, which allocates
// fast and usually keeps little.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
)

const (
	slack      = 128 << 20 // garbage that may pile up beside a small heap
	hugeBlock  = 512 << 20
	maxPercent = 800 // Go scales its smallest heap, 4 MiB, by this too
)

// Tune makes collections rare while the heap is small, and keeps the process
// from growing far past maxMemory (0: no limit) before the engine, which
// watches the live heap, stops the run. GOGC and GOMEMLIMIT take precedence.
func Tune(maxMemory int64) {
	if maxMemory > 0 && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(maxMemory + maxMemory/4 + slack)
	}
	if os.Getenv("GOGC") == "" {
		pacing.Do(func() {
			pace()
			// A short run never collects, and so never pays for this.
			if maxMemory <= 0 || maxMemory >= 2*hugeBlock {
				afterCollection(func() { useHugePages(hugeBlock) })
			}
		})
	}
}

var pacing sync.Once

// pace sets the percentage for the present live heap, and again after each
// collection.
func pace() {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(int(max(100, min(maxPercent, 100*slack/(live[0].Value.Uint64()+1)))))
	afterCollection(pace)
}

func afterCollection(f func()) { runtime.AddCleanup(new(*byte), func(struct{}) { f() }, struct{}{}) }
