package printer

import "github.com/lucarne-lp/lucarne/engine/internal/term"

const (
	excerptWidth = 200     // of a term for which there is no room
	alwaysRoom   = 4 << 20 // bytes of text, whatever the term
	roomPerCell  = 64      // more bytes, for each subterm that is really in memory
)

// fits reports whether there is room for the whole text of t.
func (p Printer) fits(t term.Term) bool {
	if p.Room != nil {
		return term.Unfold(t, p.named, p.Room)
	}
	room := 0
	return term.Unfold(t, p.named, func(size int) bool {
		if room == 0 {
			room = alwaysRoom
			for range term.Subterms(t) {
				room += roomPerCell
			}
		}
		return size <= room
	})
}
