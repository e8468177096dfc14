package png

import (
	"fmt"
	"unicode"

	"github.com/go-fonts/dejavu/dejavusansmono"
	"github.com/go-fonts/dejavu/dejavusansmonobold"
	"github.com/golang/freetype/truetype"
	"github.com/rivo/uniseg"
	"golang.org/x/image/font"

	"github.com/lucarne-lp/lucarne/render/internal/layout"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/scene"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// The underline, in font sizes.
const (
	underlineDrop  = 0.2
	underlineWidth = 0.055
	underscoreLift = 0.15 // or the underline would hide it
)

// verticalDots is not in the font, and is painted by hand.
const verticalDots = '⋮'

// faces holds the fonts of one image, in the sizes used so far.
type faces struct {
	regular, bold *truetype.Font
	sized         map[sizedFont]font.Face
}

type sizedFont struct {
	font   *truetype.Font
	pixels float64
}

func loadFaces() (*faces, error) {
	regular, err := truetype.Parse(dejavusansmono.TTF)
	if err != nil {
		return nil, fmt.Errorf("reading the built-in font: %w", err)
	}
	bold, err := truetype.Parse(dejavusansmonobold.TTF)
	if err != nil {
		return nil, fmt.Errorf("reading the built-in bold font: %w", err)
	}
	return &faces{regular, bold, map[sizedFont]font.Face{}}, nil
}

// has leaves out what has no ink, and Arabic, which would come out backwards and unjoined.
func (f *faces) has(r rune) bool {
	return r == verticalDots || f.regular.Index(r) != 0 && !unicode.In(r, unicode.Cf, unicode.Arabic)
}

func (f *faces) face(r rune, bold bool, pixels float64) font.Face {
	key := sizedFont{f.regular, pixels}
	if bold && f.bold.Index(r) != 0 {
		key.font = f.bold
	}
	if f.sized[key] == nil {
		f.sized[key] = truetype.NewFace(key.font, &truetype.Options{Size: pixels})
	}
	return f.sized[key]
}

// share gives the size of a span's letters, against those of its line.
func share(span picture.Span) float64 {
	if span.Sub {
		return layout.SubSize
	}
	return 1
}

// line sets text column by column, as the layout has measured it.
func (c canvas) line(l scene.Line) {
	spelled, columns := make([]string, len(l.Text)), 0.0
	for i, span := range l.Text {
		spelled[i] = scene.Repertoire(c.faces.has).Spell(span.Text)
		columns += float64(text.Width(spelled[i])) * share(span)
	}
	advance := l.Room / max(columns, layout.SubSize) * c.scale
	size := float64(l.Font) * min(c.scale, advance/l.Font.Advance()+1e-6)
	x, y := c.pixel(l.At)
	if l.Centred {
		x -= l.Room / 2 * c.scale
	}
	c.SetHexColor(l.Ink)
	for i, span := range l.Text {
		start, base := x, y
		if span.Sub {
			base += layout.SubDrop * size
		}
		for clusters := uniseg.NewGraphemes(spelled[i]); clusters.Next(); {
			for _, r := range clusters.Runes() { // an accent shares the column of its letter
				c.SetFontFace(c.faces.face(r, span.Bold, size*share(span)))
				if r == verticalDots {
					for k := range 3 {
						c.DrawCircle(x+advance/2, y-float64(k)*0.36*size, 0.07*size)
					}
					c.Fill()
				} else if r == '_' && span.Underline {
					c.DrawString("_", x, y-underscoreLift*size)
				} else {
					c.DrawString(string(r), x, base)
				}
			}
			x += float64(clusters.Width()) * advance * share(span)
		}
		if span.Underline && !span.Sub {
			c.DrawRectangle(start, y+underlineDrop*size, x-start, underlineWidth*size)
			c.Fill()
		}
	}
}
