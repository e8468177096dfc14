package heap

import (
	"runtime"

	"golang.org/x/sys/unix"
)

// useHugePages has the next part of the heap backed by huge pages, where the
// kernel gives them only on request. A recorded run otherwise spends half its
// time in page faults. The block is never touched, so it takes no memory; once
// it is collected, the heap grows into its addresses.
//
// Go clears the whole of an allocation if any of its pages was used before. So the block
// is taken in pieces: only one of them can bring in pages that the process never had.
func useHugePages(size int64) {
	var limit unix.Rlimit
	if unix.Getrlimit(unix.RLIMIT_AS, &limit) != nil || limit.Cur != unix.RLIM_INFINITY {
		return
	}
	const piece = 4 << 20
	pieces := make([][]byte, size/piece)
	for i := range pieces {
		pieces[i] = make([]byte, piece)
		_ = unix.Madvise(pieces[i], unix.MADV_HUGEPAGE) // it is only advice
	}
	clear(pieces)
	runtime.GC()
}
