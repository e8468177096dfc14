// Package markdown styles a lesson's prose for the terminal.
//
// [Render] walks goldmark's tree: blocks become lines here, tables in table.go,
// and the text inside them words, in inline.go.
package markdown

import (
	"strconv"
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	east "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/text"

	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// narrowest is the width at which nested blocks stop being indented.
const narrowest = 12

type styler struct {
	theme  *theme.Theme
	source []byte
}

// Render gives the lines of some Markdown, safe to show.
func Render(t *theme.Theme, markdown string, width int) []string {
	s := styler{t, []byte(markdown)}
	return s.blocks(s.parse(), width, false)
}

// Opening is [Render] for the first paragraph alone.
func Opening(t *theme.Theme, markdown string, width int) []string {
	s := styler{t, []byte(markdown)}
	for n := s.parse().FirstChild(); n != nil; n = n.NextSibling() {
		if n.Kind() == ast.KindParagraph {
			return s.block(n, width)
		}
	}
	return nil
}

func (s styler) parse() ast.Node {
	return goldmark.New(goldmark.WithExtensions(extension.Table)).Parser().Parse(text.NewReader(s.source))
}

// Verbatim gives a text line for line, safe to show. What is too long goes on, indented.
func Verbatim(t *theme.Theme, style lipgloss.Style, text string, width int) (lines []string) {
	for line := range strings.Lines(strings.TrimRight(text, "\n")) {
		line = t.Text(strings.TrimRight(line, " \r\n"))
		if ansi.StringWidth(line) <= width {
			lines = append(lines, style.Render(line))
			continue
		}
		body := strings.TrimLeft(line, " ")
		indent := strings.Repeat(" ", max(0, min(len(line)-len(body), width/2)))
		for i, row := range pane.Hang("", body, width-len(indent)-2) {
			lines = append(lines, indent+strings.Repeat("  ", min(i, 1))+style.Render(row))
		}
	}
	return lines
}

// Indent puts first before the first of some lines, and rest before the others.
func Indent(first, rest string, lines []string) []string {
	indented := make([]string, len(lines))
	for i, line := range lines {
		indented[i], first = first+line, rest
	}
	return indented
}

func (s styler) blocks(parent ast.Node, width int, tight bool) (lines []string) {
	for n := parent.FirstChild(); n != nil; n = n.NextSibling() {
		block := s.block(n, width)
		if len(lines) > 0 && len(block) > 0 && !tight {
			lines = append(lines, "")
		}
		lines = append(lines, block...)
	}
	return lines
}

func (s styler) block(n ast.Node, width int) []string {
	switch n := n.(type) {
	case *ast.Heading:
		return fill(s.inline(n, theme.Strong.Underline(n.Level <= 2)), width)
	case *ast.ThematicBreak:
		return []string{theme.Dim.Render(strings.Repeat(s.theme.Rule, max(0, width)))}
	case *ast.CodeBlock, *ast.FencedCodeBlock:
		return Indent("    ", "    ", Verbatim(s.theme, theme.Normal, string(n.Lines().Value(s.source)), width-4))
	case *ast.HTMLBlock:
		if n.HTMLBlockType == ast.HTMLBlockType2 { // a comment
			return nil
		}
		return Verbatim(s.theme, theme.Normal, string(n.Lines().Value(s.source)), width)
	case *east.Table:
		return s.table(n, width)
	case *ast.Blockquote:
		if width > narrowest {
			bar := theme.Dim.Render(s.theme.Far) + " "
			return Indent(bar, bar, s.blocks(n, width-2, false))
		}
	case *ast.List:
		if width > narrowest {
			return s.list(n, width)
		}
	}
	return fill(s.inline(n, theme.Normal), width)
}

func (s styler) list(list *ast.List, width int) (lines []string) {
	number := list.Start
	for item := list.FirstChild(); item != nil; item = item.NextSibling() {
		label := "- "
		if list.IsOrdered() {
			label = strconv.Itoa(number) + ". "
			number++
		}
		if len(lines) > 0 && !list.IsTight {
			lines = append(lines, "")
		}
		lines = append(lines, Indent(label, strings.Repeat(" ", len(label)), s.blocks(item, width-len(label), list.IsTight))...)
	}
	return lines
}
