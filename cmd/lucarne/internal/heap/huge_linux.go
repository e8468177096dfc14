package heap

import (
	"runtime"

	"golang.org/x/sys/unix"
)

// useHugePages has the next part of the heap backed by huge pages, where the
// kernel gives them only on request. A recorded run otherwise spends half its
// time in page faults. The block is never touched, so it takes no memory; once
// it is collected, the heap grows into its addresses.
func useHugePages(size int64) {
	var limit unix.Rlimit
	if unix.Getrlimit(unix.RLIMIT_AS, &limit) != nil || limit.Cur != unix.RLIM_INFINITY {
		return
	}
	_ = unix.Madvise(make([]byte, size), unix.MADV_HUGEPAGE) // it is only advice
	runtime.GC()
}
