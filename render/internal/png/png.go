// Package png paints a picture as a PNG image, in DejaVu Sans Mono, which is
// built in. A character that the font lacks is shown by its number.
package png

import (
	"context"
	"io"
	"math"

	"github.com/fogleman/gg"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/layout"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/scene"
)

// Scales are in pixels to the point. A large picture gets a lower one.
const (
	bestScale  = 4
	largeScale = 2
	leastScale = 1.25
	easySide   = 8192   // the scale is lowered to stay within this, if it can
	maxSide    = 32_767 // many viewers open nothing longer
	maxPixels  = 40_000_000

	bytesPerPixel = 4
	smallImage    = 64 << 20 // bytes; it is painted even when a search has filled the memory
)

// Write writes p as a PNG image, or nothing if it would be too large to read.
func Write(ctx context.Context, w io.Writer, p *picture.Picture) error {
	faces, err := loadFaces()
	if err != nil {
		return err
	}
	d, err := scene.Repertoire(faces.has).Arrange(ctx, p)
	if err != nil {
		return err
	}
	side := max(d.Width, d.Height)
	scale := min(bestScale, max(easySide/side, largeScale), maxSide/side, math.Sqrt(maxPixels/(d.Width*d.Height)))
	if scale < leastScale {
		return picture.TooLarge(words.New("a PNG of these %d nodes would be too large to read (%d by %d pixels)",
			len(d.Nodes), int(d.Width*leastScale), int(d.Height*leastScale)), "svg", "html")
	}
	// The scale rests on the limit alone, so that the same input gives the same bytes.
	if memory := budget.Of(ctx).Left().Memory; memory > 0 {
		scale = min(scale, max(math.Sqrt(float64(memory)/2/bytesPerPixel/(d.Width*d.Height)), leastScale))
	}
	if size := int64(d.Width*d.Height*scale*scale) * bytesPerPixel; size > smallImage {
		if err := budget.Of(ctx).Reserve(size); err != nil {
			return err
		}
	}
	c := canvas{gg.NewContext(int(d.Width*scale), int(d.Height*scale)), scale, faces}
	c.SetHexColor("#ffffff")
	c.Clear()
	c.SetLineCapButt()
	for _, mark := range scene.Still(d) {
		if err := ctx.Err(); err != nil {
			return err
		}
		switch f := mark.Figure.(type) {
		case scene.Box:
			c.box(f)
		case scene.Path:
			c.path(f)
		case scene.Line:
			c.line(f)
		}
	}
	return c.EncodePNG(w)
}

// A canvas scales lengths itself, since gg would scale text as a bitmap.
type canvas struct {
	*gg.Context
	scale float64
	faces *faces
}

func (c canvas) pixel(p layout.Point) (x, y float64) { return p.X * c.scale, p.Y * c.scale }

func (c canvas) box(b scene.Box) {
	s := c.scale
	if b.Radius > 0 {
		c.DrawRoundedRectangle(b.X*s, b.Y*s, b.W*s, b.H*s, b.Radius*s)
	} else {
		c.DrawRectangle(b.X*s, b.Y*s, b.W*s, b.H*s)
	}
	c.paint(b.Pen)
}

func (c canvas) path(p scene.Path) {
	c.MoveTo(c.pixel(p.Points[0]))
	if s, q := c.scale, p.Points; p.Curved {
		c.CubicTo(q[1].X*s, q[1].Y*s, q[2].X*s, q[2].Y*s, q[3].X*s, q[3].Y*s)
	} else {
		for _, to := range q[1:] {
			c.LineTo(c.pixel(to))
		}
	}
	c.paint(p.Pen)
}

// paint fills and outlines the current path, and ends it.
func (c canvas) paint(pen scene.Pen) {
	if pen.Fill != "" {
		c.SetHexColor(pen.Fill)
		c.FillPreserve()
	}
	if pen.Width > 0 {
		dashes := pen.Dashes()
		for i := range dashes {
			dashes[i] *= c.scale
		}
		c.SetDash(dashes...)
		c.SetHexColor(pen.Ink)
		c.SetLineWidth(pen.Width * c.scale)
		c.StrokePreserve()
	}
	c.ClearPath()
}
