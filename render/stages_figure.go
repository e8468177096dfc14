package render

import (
	"context"
	"io"
	"slices"

	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/stages"
	"github.com/lucarne-lp/lucarne/semantics"
)

// StageFigureFormats returns the formats in which [StagesContext] draws a table for a page or a slide.
// Under beamer each overlay adds a stage. Of a [Notation] they heed Print, Caption and NoCaption.
func StageFigureFormats() []Format {
	return []Format{FormatSVG, FormatPNG, FormatHTML, FormatTikZ, FormatTikZStandalone, FormatLaTeXFragment, FormatBeamer}
}

func stageFigure(ctx context.Context, w io.Writer, tables []semantics.StageTable, f Format, o Options) error {
	sheet := stages.Sheet{Tables: tables, Words: o.Words, Caption: o.Notation.Caption, NoCaption: o.Notation.NoCaption}
	switch {
	case f == FormatLaTeXFragment:
		return sheet.WriteFragment(w)
	case f == FormatBeamer:
		return sheet.WriteBeamer(w)
	case !slices.Contains(StageFigureFormats(), f):
		return unwritable("stages", f)
	}
	o.Notation.Layout = LayoutTidy
	return o.write(ctx, w, drawing{picture: stages.Picture(tables, o.printer(f))}, f)
}

// A drawing is a diagram that is only ever asked for its picture.
type drawing struct {
	diagram
	picture *picture.Picture
}

func (d drawing) Picture(context.Context) (*picture.Picture, error) { return d.picture, nil }
