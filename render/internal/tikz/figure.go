package tikz

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/render/internal/latex"
	"github.com/lucarne-lp/lucarne/render/internal/layout"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/scene"
)

const (
	// naturalUnit is the TeX points to a point of the layout, at which goals are in 10-point type.
	naturalUnit = 0.77
	// maxLength is below TeX's largest dimension and the largest page of a PDF.
	maxLength = 14_000
	// letterWidth is that of cmtt, in font sizes.
	letterWidth = 0.532
)

// fonts gives the style and the size in TeX of each font of the layout.
var fonts = map[layout.Font]struct {
	style string
	size  float64
}{layout.NodeFont: {"goal", 10}, layout.SmallFont: {"small", 8}}

// A figure is one tikzpicture. Its lengths are in TeX points.
type figure struct {
	marks         []scene.Mark // their steps are slides
	unit          float64
	width, height float64
	colours       []string // in order of first use
}

// source gives the figure, fitted to a width and to the page, but enlarged at most by a factor.
func (f *figure) source(enlarged float64, room string) string {
	var body strings.Builder
	open := ""
	for _, m := range f.marks {
		if m.Until > 0 && m.Until <= m.From {
			continue
		}
		if slides := overlay(m); slides != open {
			if open != "" {
				body.WriteString("}\n")
			}
			if open = slides; open != "" {
				body.WriteString(`\only<` + open + ">{\n")
			}
		}
		body.WriteString(f.command(m.Figure) + ";\n")
	}
	if open != "" {
		body.WriteString("}\n")
	}

	var b strings.Builder
	fmt.Fprintf(&b, `%% The figure is %.0f by %.0f mm at scale 1. The next line fits it to the page.
\pgfmathsetmacro\lucarnescale{min(%g, %s/%s, 0.88*\textheight/%s)}%%
\scalebox{\lucarnescale}{\begin{tikzpicture}[x=1pt, y=-1pt, line join=round,
  every node/.style={inner sep=0pt, outer sep=0pt, anchor=base, scale=%.4g},
  flush/.style={anchor=base west},
`, f.width*millimetres, f.height*millimetres, enlarged, room, number(f.width+0.5), number(f.height), f.unit/naturalUnit)
	for _, font := range []layout.Font{layout.NodeFont, layout.SmallFont} {
		fmt.Fprintf(&b, `  %s/.style={font=\fontsize{%g}{%[2]g}\usefont{OT1}{cmtt}{m}{n}\frenchspacing},`+"\n", fonts[font].style, fonts[font].size)
	}
	// cmtt has no bold, and another family would not keep to the columns.
	b.WriteString("]\n" + `\def\thick{\rlap{\copy0}\rlap{\kern.15pt\raise.12pt\copy0}\kern.3pt\box0}% bold` + "\n")
	for i, colour := range f.colours {
		fmt.Fprintf(&b, "\\definecolor{ink%d}{HTML}{%s}\n", i+1, strings.ToUpper(colour[1:]))
	}
	fmt.Fprintf(&b, "\\useasboundingbox (0,0) rectangle (%s,%s);\n%s\\end{tikzpicture}}%%\n", number(f.width), number(f.height), body.String())
	return b.String()
}

const millimetres = 25.4 / 72.27 // in a point

// overlay gives beamer's name for the slides that show m, or nothing for all.
func overlay(m scene.Mark) string {
	switch {
	case m.Until > 0:
		return fmt.Sprintf("%d-%d", m.From, m.Until-1)
	case m.From > 1:
		return fmt.Sprintf("%d-", m.From)
	}
	return ""
}

func (f *figure) command(figure scene.Figure) string {
	switch m := figure.(type) {
	case scene.Box:
		options := f.pen(m.Pen)
		if m.Radius > 0 {
			options += ", rounded corners=" + f.length(m.Radius)
		}
		return fmt.Sprintf(`\path[%s] %s rectangle %s`, options, f.point(layout.Point{X: m.X, Y: m.Y}), f.point(layout.Point{X: m.X + m.W, Y: m.Y + m.H}))
	case scene.Path:
		points := make([]string, len(m.Points))
		for i, p := range m.Points {
			points[i] = f.point(p)
		}
		if m.Curved {
			return fmt.Sprintf(`\path[%s] %s .. controls %s and %s .. %s`, f.pen(m.Pen), points[0], points[1], points[2], points[3])
		}
		return fmt.Sprintf(`\path[%s] %s`, f.pen(m.Pen), strings.Join(points, " -- "))
	case scene.Line:
		return f.line(m)
	}
	panic("tikz: unknown figure")
}

func (f *figure) line(l scene.Line) string {
	options := fonts[l.Font].style + ", text=" + f.colour(l.Ink)
	if !l.Centred {
		options += ", flush"
	}
	// TeX's arrows and other symbols are wider than the column that they were given.
	width := 0.0
	for _, span := range l.Text {
		columns := latex.Columns(scene.Repertoire(latex.Has).Spell(span.Text))
		if span.Sub {
			columns *= layout.SubSize
		}
		width += columns * letterWidth * fonts[l.Font].size
	}
	const slack = 3 // points of the layout, which every block has around it
	if room := (l.Room + slack) * naturalUnit; width > room {
		options += ", xscale=" + number(room/width)
	}
	return fmt.Sprintf(`\node[%s] at %s {%s}`, options, f.point(l.At), escape(l.Text))
}

func escape(line picture.Text) string {
	var b strings.Builder
	for _, span := range line {
		s := latex.Typewriter(span.Text)
		if span.Sub {
			s = `\smash{\lower.22em\hbox{\fontsize{.72em}{0}\selectfont ` + s + `}}`
		}
		if span.Bold {
			s = `{\sbox0{` + s + `}\thick}`
		}
		if span.Underline && !span.Sub {
			s = `\underline{\vrule width0pt depth.6pt\smash{` + s + `}}`
		}
		b.WriteString(s)
	}
	return b.String()
}

func (f *figure) pen(p scene.Pen) string {
	var options []string
	if p.Width > 0 {
		options = append(options, "draw="+f.colour(p.Ink), "line width="+f.length(p.Width*naturalUnit))
		if dashes := p.Dashes(); dashes != nil {
			options = append(options, fmt.Sprintf("dash pattern=on %s off %s", f.length(dashes[0]), f.length(dashes[1])))
		}
	}
	if p.Fill != "" {
		options = append(options, "fill="+f.colour(p.Fill))
	}
	return strings.Join(options, ", ")
}

func (f *figure) colour(hex string) string {
	if hex == "" {
		hex = picture.Black
	}
	if !slices.Contains(f.colours, hex) {
		f.colours = append(f.colours, hex)
	}
	return fmt.Sprint("ink", slices.Index(f.colours, hex)+1)
}

func (f *figure) point(p layout.Point) string {
	return "(" + number(p.X*f.unit) + "," + number(p.Y*f.unit) + ")"
}

func (f *figure) length(l float64) string { return number(max(l*f.unit, 0.01)) + "pt" }

func number(x float64) string { return strconv.FormatFloat(math.Round(x*100)/100, 'f', -1, 64) }
