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
	slack        = 128 << 20 // garbage that may pile up beside a small heap
	hugeBlock    = 512 << 20
	startingHeap = 16 << 20 // the start of any work leaves garbage that is worth one collection
	maxPercent   = 800      // Go scales its smallest heap, 4 MiB, by this too
)

// Tune makes collections rare while the heap is small, and keeps the process
// from growing far past maxMemory (0: no limit) before the engine, which
// watches the live heap, stops the run. GOGC and GOMEMLIMIT take precedence.
func Tune(maxMemory int64) {
	if maxMemory > 0 && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(maxMemory + maxMemory/4 + slack)
	}
	if os.Getenv("GOGC") != "" {
		return
	}
	tuning.Do(func() {
		paceForEver()
		// A short run never collects, and so never pays for huge pages.
		if roomy = maxMemory <= 0 || maxMemory >= 2*hugeBlock; roomy {
			afterCollection(enlargePages)
		}
	})
}

var (
	tuning sync.Once
	roomy  bool

	pacing  sync.Mutex
	keeping bool
)

// enlargePages holds the collector back, which would count the block as alive.
var enlargePages = sync.OnceFunc(func() {
	pacing.Lock()
	defer pacing.Unlock()
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	useHugePages(hugeBlock)
})

// Keep is called after [Tune] and before large work that keeps most of what it
// allocates, and done after it. Collecting is put off in between.
func Keep() (done func()) {
	if !roomy {
		return func() {}
	}
	set := func(on bool) {
		pacing.Lock()
		keeping = on
		pacing.Unlock()
		pace()
	}
	enlargePages()
	set(true)
	return func() { set(false) }
}

// pace sets the percentage for the present live heap.
func pace() {
	pacing.Lock()
	defer pacing.Unlock()
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	if bytes := live[0].Value.Uint64() + 1; keeping && bytes > startingHeap {
		debug.SetGCPercent(int(max(100, 100*hugeBlock/bytes)))
	} else {
		debug.SetGCPercent(int(max(100, min(maxPercent, 100*slack/bytes))))
	}
}

func paceForEver() {
	pace()
	afterCollection(paceForEver)
}

func afterCollection(f func()) { runtime.AddCleanup(new(*byte), func(struct{}) { f() }, struct{}{}) }
