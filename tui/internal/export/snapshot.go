package export

import (
	"fmt"
	"html"
	"image/color"
	"io"
	"strings"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/ansi"
)

// Sizes, in pixels.
const (
	cellWidth, cellHeight = 9, 20
	fontSize, baseline    = 15, 15
	margin                = 12
)

const paper, ink = "#1b1f27", "#dfe3ea"

// palette has the terminal's eight colours.
var palette = [...]string{paper, "#ff7b72", "#7ee08a", "#e3c565", "#79b8ff", "#d9a0ff", "#62d3e0", ink}

// strokes gives the path of a frame's glyph, from the centre of its cell.
var strokes = map[string]string{
	"─": "m-4.5 0h9", "━": "m-4.5-.5h9m-9 1h9", "│": "m0-10v20", "├": "m0-10v20m0-10h4.5", "└": "m0-10v10h4.5",
}

// writeSnapshot draws lines that are styled with escape sequences as an SVG picture.
// Every character is placed on its own cell, so columns line up in any font.
// Frames are drawn as lines, since a font's own rarely join.
func writeSnapshot(w io.Writer, lines []string) error {
	width := 0
	for _, line := range lines {
		width = max(width, ansi.StringWidth(line))
	}
	cells := uv.NewScreenBuffer(width, len(lines))
	uv.NewStyledString(strings.Join(lines, "\n")).Draw(cells, cells.Bounds())

	var b strings.Builder
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="%d %[3]d %[1]d %[2]d"`+
		` font-family="DejaVu Sans Mono,Menlo,Consolas,monospace" font-size="%[4]d">
<rect x="%[3]d" y="%[3]d" width="%[1]d" height="%[2]d" rx="8" fill="%[5]s"/>
`, width*cellWidth+2*margin, len(lines)*cellHeight+2*margin, -margin, fontSize, paper)
	for y := range lines {
		row := cells.Line(y)
		for from := 0; from < len(row); {
			to := from + 1
			for to < len(row) && (row[to].Width == 0 || row[to].Style.Equal(&row[from].Style)) {
				to++
			}
			writeRun(&b, row[from:to], from*cellWidth, y*cellHeight)
			from = to
		}
	}
	b.WriteString("</svg>\n")
	_, err := io.WriteString(w, b.String())
	return err
}

// writeRun draws cells of one style, from the corner x, y.
func writeRun(b *strings.Builder, run uv.Line, x, y int) {
	style, width := run[0].Style, len(run)*cellWidth
	colour, extra := colourOf(style.Fg), ""
	if style.Attrs&uv.AttrFaint != 0 {
		extra = ` opacity=".6"`
	}
	if style.Attrs&uv.AttrReverse != 0 {
		fmt.Fprintf(b, `<rect x="%d" y="%d" width="%d" height="%d" fill="%s"/>`+"\n", x, y, width, cellHeight, colour)
		colour = paper
	}
	var path, text strings.Builder
	for i, cell := range run {
		left := x + i*cellWidth
		if stroke, ok := strokes[cell.Content]; ok {
			fmt.Fprintf(&path, "M%d.5 %d.5%s", left+cellWidth/2, y+cellHeight/2, stroke)
		} else if strings.TrimSpace(cell.Content) != "" {
			fmt.Fprintf(&text, `<tspan x="%d">%s</tspan>`, left, html.EscapeString(cell.Content))
		}
	}
	if style.Underline != 0 {
		fmt.Fprintf(&path, "M%d %d.5h%d", x, y+baseline+3, width)
	}
	if style.Attrs&uv.AttrStrikethrough != 0 {
		fmt.Fprintf(&path, "M%d %d.5h%d", x, y+cellHeight/2, width)
	}
	if path.Len() > 0 {
		fmt.Fprintf(b, `<path d="%s" fill="none" stroke="%s"%s/>`+"\n", path.String(), colour, extra)
	}
	if style.Attrs&uv.AttrBold != 0 {
		extra += ` font-weight="bold"`
	}
	if text.Len() > 0 {
		fmt.Fprintf(b, `<text y="%d" fill="%s"%s>%s</text>`+"\n", y+baseline, colour, extra, text.String())
	}
}

func colourOf(c color.Color) string {
	if basic, ok := c.(ansi.BasicColor); ok {
		return palette[int(basic)%len(palette)]
	}
	return ink
}
