// Package page writes a picture as one HTML file that needs nothing else.
//
// The file holds the finished drawing as SVG, which is what shows without
// JavaScript. The scripts in assets add pan, zoom and folding, and for a picture
// of a [Run] they replay it by hiding what is not known yet. They never build
// markup: all of the user's text goes through html/template or textContent.
//
// Start at [Write]; figure.go paints the drawing, and replay.go reads the run.
package page

import (
	"bufio"
	"cmp"
	"context"
	_ "embed" // for the assets
	"html/template"
	"io"
	"slices"
	"sync"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/layout"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// maxNodes is about as much as a browser can still pan.
const maxNodes = 20_000

var (
	//go:embed assets/page.html
	markup string
	//go:embed assets/page.css
	style string
	//go:embed assets/camera.js
	cameraScript string
	//go:embed assets/tree.js
	treeScript string
	//go:embed assets/replay.js
	replayScript string
	//go:embed assets/main.js
	mainScript string
)

var skeleton = sync.OnceValue(func() *template.Template { return template.Must(template.New("page").Parse(markup)) })

// A document is what the template reads.
type document struct {
	Title    string
	Language words.Language
	Labels   map[string]string
	Figure   *figure
	Replay   *replay // nil for a picture of no run
	Style    template.CSS
	Script   template.JS
}

// Write writes p as a page. The run may be nil.
func Write(ctx context.Context, w io.Writer, p *picture.Picture, run *Run) error {
	if p.Size() > maxNodes {
		return picture.TooLarge(words.New("a page holds at most %d nodes", maxNodes), "text", "json")
	}
	p.Brief = "" // A page has room for the whole caption, and a pane for the program.
	if run != nil {
		p.Keys = slices.DeleteFunc(p.Keys, func(key picture.Key) bool { return key.Program })
	}
	caption := p.FigureCaption()
	p.Partial = false
	drawing, err := layout.Lay(ctx, p)
	if err != nil {
		return err
	}
	printer := p.Words
	printer.ASCII = false // That is a choice for the picture.
	d := document{
		Title: oneLine(p.Title), Figure: newFigure(drawing, printer), Language: cmp.Or(printer.Language, words.English), Labels: labels(printer),
		Style: template.CSS(style), Script: template.JS(cameraScript + treeScript + replayScript + mainScript),
	}
	d.Figure.Caption = text.Line(caption)
	if run != nil {
		if d.Replay, err = run.replay(ctx, drawing, printer); err != nil {
			return err
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	buffered := bufio.NewWriter(w)
	if err := skeleton().Execute(buffered, d); err != nil {
		return err
	}
	return buffered.Flush()
}

// oneLine makes s fit one line of the page.
func oneLine(s string) string { return string(text.Shorten(text.Line(s), lineWidth)) }
