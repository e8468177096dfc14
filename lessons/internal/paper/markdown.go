package paper

import (
	"context"
	"fmt"
	"io"
	"net/url"
	"regexp"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render"
)

// Markdown returns an empty document in Markdown, whose trees are text.
func Markdown() Document { return &markdown{} }

type markdown struct{ strings.Builder }

var (
	// An underscore within a word is no markup.
	markup      = regexp.MustCompile("[\\\\`*\\[\\]<>&#|~$]|\\b_+|_+\\b")
	blockMarker = regexp.MustCompile(`^(\d*)([-+=.)])`)
	bar         = regexp.MustCompile(`\\?\|`)
	backquotes  = regexp.MustCompile("`+")
)

func oneLine(s string) string { return strings.ReplaceAll(render.Plain(s), "\n", " ") }

func escape(s string) string {
	return markup.ReplaceAllStringFunc(oneLine(s), func(signs string) string { return strings.Repeat(`\`+signs[:1], len(signs)) })
}

// fenceFor returns more backquotes than any run in s, and no fewer than least.
func fenceFor(s string, least int) string {
	for _, run := range backquotes.FindAllString(s, -1) {
		least = max(least, len(run)+1)
	}
	return strings.Repeat("`", least)
}

func (m *markdown) Title(title, subtitle string) {
	if m.Len() > 0 {
		m.WriteString("---\n\n")
	}
	fmt.Fprintf(m, "# %s\n\n%s\n\n", escape(title), escape(subtitle))
}

func (m *markdown) Heading(level int, text string) {
	fmt.Fprintf(m, "%s %s\n\n", strings.Repeat("#", level+1), escape(text))
}

func (m *markdown) Paragraph(depth int, marker string, spans ...Span) {
	if marker != "" {
		depth, marker = depth-1, fmt.Sprintf("%-2s ", marker)
	}
	// Four spaces would make code of a quotation, so deeper levels are not told apart.
	fmt.Fprintf(m, "%s%s%s\n\n", strings.Repeat(" ", 3*min(depth, 1)), marker, blockMarker.ReplaceAllString(markdownSpans(spans), `$1\$2`))
}

func markdownSpans(spans []Span) string {
	var line strings.Builder
	for _, s := range spans {
		line.WriteString(markdownSpan(s))
	}
	return strings.TrimSpace(line.String())
}

// inFormula respells the signs that a reader without mathematics would take for markup.
var inFormula = strings.NewReplacer("<", `\lt `, "](", "] (")

func markdownSpan(s Span) string {
	switch {
	case s.Image != "":
		return "![" + escape(s.Text) + "](" + strings.NewReplacer("(", "%28", ")", "%29").Replace((&url.URL{Path: s.Image}).String()) + ")"
	case s.TeX != "" && s.Display:
		return "$$" + inFormula.Replace(s.TeX) + "$$"
	case s.TeX != "":
		return "$" + strings.TrimSpace(inFormula.Replace(s.TeX)) + "$"
	case s.Code:
		fence := fenceFor(s.Text, 1)
		if len(fence) > 1 {
			return fence + " " + oneLine(s.Text) + " " + fence
		}
		return fence + oneLine(s.Text) + fence
	}
	text, mark := escape(s.Text), ""
	if s.Italic {
		mark = "*"
	}
	if s.Bold {
		mark += "**"
	}
	if words := strings.TrimSpace(text); words != "" {
		return strings.Replace(text, words, mark+words+mark, 1)
	}
	return text
}

func (m *markdown) Code(lines string) {
	fmt.Fprintf(m, "%s\n%s\n%[1]s\n\n", fenceFor(lines, 3), render.Plain(strings.Trim(lines, "\n")))
}

func (m *markdown) Tree(ctx context.Context, t *engine.Trace, o render.Options, caption ...Span) error {
	var tree strings.Builder
	if err := render.Tree(ctx, &tree, t, render.FormatText, o); err != nil {
		return err
	}
	m.Paragraph(0, "", caption...)
	m.Code(tree.String())
	return nil
}

func (m *markdown) Table(rows [][][]Span) {
	for i, row := range rows {
		for _, cell := range row {
			m.WriteString("| " + bar.ReplaceAllLiteralString(markdownSpans(cell), `\|`) + " ")
		}
		if m.WriteString("|\n"); i == 0 {
			m.WriteString(strings.Repeat("|---", len(row)) + "|\n")
		}
	}
	m.WriteString("\n")
}

func (m *markdown) Room(int) {}

func (m *markdown) Box(lines int) { m.WriteString("```\n" + strings.Repeat("\n", lines) + "```\n\n") }

func (m *markdown) Add(other Document) {
	if m.Len() > 0 {
		m.WriteString("---\n\n")
	}
	m.WriteString(other.(*markdown).String())
}

func (m *markdown) Finish(w io.Writer) error {
	_, err := io.WriteString(w, strings.TrimSuffix(m.String(), "\n"))
	return err
}
