package syntax

import (
	"slices"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A text that has to be shortened is written again, and its outer compounds then share the width among
// their arguments. The small ones stay whole, since a result tends to be small and to come last.
const (
	sharings   = 16 // the arguments for which that is worked out
	mostShared = 12 // the arity beyond which it is not

	comparisonPriority = 700
)

// reserve returns the room to keep for the terms that follow the one about to be written.
func (w *writer) reserve(terms []term.Term) (room int) {
	if w.sharings == 0 || len(terms) < 2 || len(terms) > mostShared {
		return 0
	}
	w.sharings--
	left, sizes := w.Width-w.length-len(terms), make([]int, len(terms))
	style := w.Style
	style.Width, style.Priority, style.VarName = max(1, left), argumentPriority, func(*term.Var) string { return "X_10" }
	for i, t := range terms {
		measure := writer{Style: style, spaceControl: w.spaceControl}
		sizes[i] = utf8.RuneCountInString(measure.format(t))
	}
	share := 0
	for i, size := range slices.Sorted(slices.Values(sizes)) {
		if share = left / (len(sizes) - i); size > share {
			break
		}
		left -= size
	}
	for _, size := range sizes[1:] {
		room += max(0, min(size, share)) + 1
	}
	return room
}
