// Package layout gives every part of a picture its place on the page, so that
// the graphical writers only paint. [Arrange] makes a [Drawing].
//
// Lengths are in points; x grows to the right and y downwards. Text is set in a
// fixed-width font, so it is measured without one.
package layout

import "github.com/lucarne-lp/lucarne/render/internal/picture"

// A Font is the size of a fixed-width font.
type Font float64

// The fonts of nodes, and of edge labels and the caption.
const (
	NodeFont  Font = 12
	SmallFont Font = 10
)

// Courier advances by 0.6 of its size; DejaVu Sans Mono and Menlo by a little more.
const (
	advance = 0.605
	leading = 1.2
)

// Advance gives the width of a column.
func (f Font) Advance() float64 { return advance * float64(f) }

// Leading gives the height of a line.
func (f Font) Leading() float64 { return leading * float64(f) }

// A Point is a place on the page.
type Point struct{ X, Y float64 }

// A Rect is given by its top left corner and its size.
type Rect struct{ X, Y, W, H float64 }

// Centre gives the middle of r.
func (r Rect) Centre() Point { return Point{r.X + r.W/2, r.Y + r.H/2} }

// A Block is lines of text in a rectangle.
type Block struct {
	Rect
	Lines []picture.Text
}

func (f Font) set(lines []picture.Text) Block {
	columns := 0
	for _, line := range lines {
		columns = max(columns, line.Width())
	}
	return Block{Rect{W: float64(columns) * f.Advance(), H: float64(len(lines)) * f.Leading()}, lines}
}

// A Drawing is a picture with everything in place.
type Drawing struct {
	Width, Height float64
	Panels        []Panel    // outer ones first; painted before the rest
	Nodes         []Node     // each tree in preorder
	Links         [][4]Point // cubic Bézier curves that end where the arrow points, in any direction
	Caption       Block      // centred lines; empty when the picture speaks for itself
}

// A Panel is a region of the page, such as one interpreter's side or the legend.
type Panel struct {
	Rect
	Look  picture.Look // its Ink is that of the border and the note; the title is black
	Title Block        // in NodeFont, flush left
	Note  Block        // in SmallFont, flush left
}

// A Node is a node of the picture in its place.
type Node struct {
	picture.Visit
	Box   Block   // centred lines; the rectangle is the outer border
	Path  []Point // the line from the parent; empty for the root
	Waist Point   // where that line passes its label
	Label Block   // of that line, flush left
	Frame Rect    // around the subsidiary tree, when the node is Boxed
}
