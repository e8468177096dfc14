package format

import (
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/builtin/stream"
)

const defaultColumnWidth = 8

// A page is text in which the part since the last column stop can still be padded.
type page struct {
	done, pending strings.Builder
	fills         []fill
	size          int // in bytes
	column        int
	lastStop      int
}

// A fill is a place in the pending text where padding goes.
type fill struct {
	offset int
	with   rune
}

func newPage(column int) *page { return &page{column: column} }

func (p *page) write(text string) {
	p.pending.WriteString(text)
	p.size += len(text)
	p.column = stream.Advance(p.column, text)
	if strings.Contains(text, "\n") {
		p.lastStop, p.fills = 0, nil
	}
}

func (p *page) fill(with rune) { p.fills = append(p.fills, fill{p.pending.Len(), with}) }

// stop pads the pending text so that it ends at a column. The fills share the
// padding, the last ones taking what is left over; with none it goes at the end.
func (p *page) stop(column int) {
	if len(p.fills) == 0 {
		p.fill(' ')
	}
	padding, pending, from := max(column-p.column, 0), p.pending.String(), 0
	for i, f := range p.fills {
		share := padding / len(p.fills)
		if len(p.fills)-i <= padding%len(p.fills) {
			share++
		}
		p.done.WriteString(pending[from:f.offset])
		p.done.WriteString(strings.Repeat(string(f.with), share))
		from = f.offset
	}
	p.done.WriteString(pending[from:])
	p.pending.Reset()
	p.column += padding
	p.size, p.lastStop, p.fills = p.done.Len(), p.column, nil
}

func (p *page) text() string { return p.done.String() + p.pending.String() }
