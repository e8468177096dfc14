package render

import (
	"context"
	"io"
)

// WebAssembly does without these two writers. Their fonts and templates would add much to
// every visitor's download, and a browser can paint the SVG.

func writePNG(context.Context, io.Writer, figure) error {
	return unwritable("a figure in WebAssembly", FormatPNG)
}

func writePage(context.Context, io.Writer, figure) error {
	return unwritable("a figure in WebAssembly", FormatHTML)
}
