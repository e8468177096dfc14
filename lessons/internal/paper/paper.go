// Package paper writes a printable document, in LaTeX or in Markdown.
//
// A [Document] takes headings, paragraphs, code and trees in turn. Whatever it is
// given stays text: a teacher's Markdown is parsed by [Prose] and written afresh,
// never passed through.
package paper

import (
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render"
)

// A Document is being written in memory.
type Document interface {
	// Title begins a part, on a new page.
	Title(title, subtitle string)
	// Heading begins a section (level 1) or a subsection (2).
	Heading(level int, text string)
	// Paragraph is a list's item if marker is not empty.
	Paragraph(depth int, marker string, spans ...Span)
	// Code shows lines as they are.
	Code(lines string)
	// Tree draws an SLD tree under a caption.
	Tree(ctx context.Context, t *engine.Trace, o render.Options, caption ...Span) error
	// Room leaves lines blank for an answer.
	Room(lines int)
	// Box frames lines for an answer, in every format.
	Box(lines int)
	// Table has a header, then rows of as many cells.
	Table(rows [][][]Span)
	// Add appends a document of the same format.
	Add(other Document)
	// Finish ends the document and writes it.
	Finish(w io.Writer) error
}

// A Span is some words in one style.
type Span struct {
	Text               string
	Code, Italic, Bold bool

	TeX     string // of a formula, from package prose; Text is then its plain spelling
	Display bool
	Image   string // the path of a picture, which Text describes
}
