// Package layout gives every part of a picture its place on the page, so that
// the graphical writers only paint. [Arrange] makes a [Drawing], with tidy trees
// (tidy.go) that may be squeezed to fit (compact.go). [Lay] can also ask Graphviz (dot.go).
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

// A subscript is smaller than its line, and lower. Both are in font sizes.
const (
	SubSize = 0.72
	SubDrop = 0.2
)

// Width measures a line.
func (f Font) Width(line picture.Text) float64 {
	columns := 0.0
	for _, span := range line.Lowered() {
		width := float64(picture.Text{span}.Width())
		if span.Sub {
			width *= SubSize
		}
		columns += width
	}
	return columns * f.Advance()
}

func (f Font) set(lines []picture.Text) Block {
	width := 0.0
	for _, line := range lines {
		width = max(width, f.Width(line))
	}
	return Block{Rect{W: width, H: float64(len(lines)) * f.Leading()}, lines}
}

// A Drawing is a picture with everything in place.
type Drawing struct {
	Width, Height float64
	Panels        []Panel    // outer ones first; painted before the rest
	Nodes         []Node     // each tree in preorder
	Links         [][4]Point // cubic Bézier curves that end where the arrow points, in any direction
	Joins         [][2]int   // for each link, the indices of its two nodes
	Arrows        []Arrow    // the links of a graph
	Caption       Block      // centred lines; empty when the picture speaks for itself
}

// A Panel is a region of the page, such as one interpreter's side or the legend.
type Panel struct {
	Rect
	Look  picture.Look   // its Ink is that of the border and the note; the title is black
	Title Block          // in NodeFont, flush left
	Note  Block          // in SmallFont, flush left
	Early []picture.Text // if any, the title until the last step, before which there is no note
}

// An Arrow is a link of a graph in its place.
type Arrow struct {
	picture.Link
	Path  []Point // it ends where the arrow points
	Words Block   // its label, flush left
}

// A Node is a node of the picture in its place.
type Node struct {
	picture.Visit
	Box   Block   // centred lines; the rectangle is the outer border
	Told  int     // how many of those lines come before the note
	Path  []Point // the line from the parent; empty for the root
	Waist Point   // where that line passes its label
	Label Block   // of that line, flush left
	Frame Rect    // around its subtree, when the node is Framed
}
