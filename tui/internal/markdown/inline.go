package markdown

import (
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/util"

	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// gap marks where styled text may be broken. Safe text never holds it.
const gap = "\x00"

// inline gives the styled text under a node, with a gap between words and a
// newline at each hard break. A piece of code is one word.
func (s styler) inline(root ast.Node, base lipgloss.Style) string {
	var b strings.Builder
	styles := []lipgloss.Style{base}
	_ = ast.Walk(root, func(n ast.Node, entering bool) (ast.WalkStatus, error) {
		style := styles[len(styles)-1]
		if !entering {
			styles = styles[:len(styles)-1]
			if link, ok := n.(*ast.Link); ok {
				b.WriteString(gap + s.words(theme.Dim, "("+string(link.Destination)+")"))
			} else if image, ok := n.(*ast.Image); ok {
				b.WriteString(gap + s.words(theme.Dim, "("+string(image.Destination)+")"))
			}
			return ast.WalkContinue, nil
		}
		status := ast.WalkContinue
		switch n := n.(type) {
		case *ast.Emphasis:
			if n.Level > 1 {
				style = style.Bold(true)
			} else {
				style = style.Italic(true)
			}
		case *ast.CodeSpan:
			b.WriteString(theme.Accent.Inherit(style).Render(s.code(n)))
			status = ast.WalkSkipChildren
		case *ast.AutoLink:
			b.WriteString(s.words(style, string(n.Label(s.source))))
		case *ast.RawHTML: // such as Prolog III's <a>
			b.WriteString(s.words(style, string(n.Segments.Value(s.source))))
		case *ast.Text:
			plain := util.ResolveEntityNames(util.ResolveNumericReferences(util.UnescapePunctuations(n.Value(s.source))))
			b.WriteString(s.words(style, string(plain)))
			if n.HardLineBreak() {
				b.WriteString("\n")
			} else if n.SoftLineBreak() {
				b.WriteString(gap)
			}
		}
		styles = append(styles, style)
		return status, nil
	})
	return b.String()
}

func (s styler) code(span *ast.CodeSpan) string {
	var code []byte
	for n := span.FirstChild(); n != nil; n = n.NextSibling() {
		if part, ok := n.(*ast.Text); ok {
			code = append(code, part.Value(s.source)...)
		}
	}
	return s.theme.Text(string(code))
}

func (s styler) words(style lipgloss.Style, text string) string {
	words := strings.Split(s.theme.Text(text), " ")
	for i, word := range words {
		if word != "" {
			words[i] = style.Render(word)
		}
	}
	return strings.Join(words, gap)
}

// fill breaks the result of inline into lines, and inside a word only if that fills a line.
func fill(styled string, width int) (lines []string) {
	for paragraph := range strings.SplitSeq(styled, "\n") {
		line := ""
		for word := range strings.SplitSeq(paragraph, gap) {
			switch {
			case word == "":
			case line == "":
				line = word
			case ansi.StringWidth(line)+1+ansi.StringWidth(word) <= width:
				line += " " + word
			default:
				lines, line = append(lines, pane.Hang("", line, width)...), word
			}
		}
		if line != "" {
			lines = append(lines, pane.Hang("", line, width)...)
		}
	}
	return lines
}
