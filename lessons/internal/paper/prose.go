package paper

import (
	"fmt"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// maxDepth bounds the indentation of a list within lists.
const maxDepth = 8

// Prose adds Markdown to a document. HTML in it is shown, and not obeyed.
func Prose(d Document, markdown string) {
	source := []byte(markdown)
	var depth int
	var marker string
	_ = ast.Walk(goldmark.DefaultParser().Parse(text.NewReader(source)), func(n ast.Node, entering bool) (ast.WalkStatus, error) { // never fails
		switch n.Kind() {
		case ast.KindDocument, ast.KindList, ast.KindThematicBreak, ast.KindLinkReferenceDefinition:
			return ast.WalkContinue, nil
		case ast.KindListItem, ast.KindBlockquote:
			if entering {
				depth, marker = depth+1, markerOf(n)
			} else {
				depth, marker = depth-1, ""
			}
			return ast.WalkContinue, nil
		}
		if !entering {
			return ast.WalkContinue, nil
		}
		lines := string(n.Lines().Value(source))
		if html, ok := n.(*ast.HTMLBlock); ok && html.HasClosure() {
			lines += string(html.ClosureLine.Value(source))
		}
		if isTable := strings.HasPrefix(lines, "|"); isTable || n.IsRaw() {
			d.Code(lines)
		} else {
			d.Paragraph(min(depth, maxDepth), marker, spans(n, source, Span{Bold: n.Kind() == ast.KindHeading})...)
		}
		marker = ""
		return ast.WalkSkipChildren, nil
	})
}

func markerOf(item ast.Node) string {
	list, ok := item.Parent().(*ast.List)
	if !ok {
		return ""
	} else if !list.IsOrdered() {
		return "-"
	}
	number := list.Start
	for n := item.PreviousSibling(); n != nil; n = n.PreviousSibling() {
		number++
	}
	return fmt.Sprint(number, ".")
}

// spans flattens the inline children of a block, joining neighbours of one style.
func spans(block ast.Node, source []byte, base Span) (all []Span) {
	var code, italic, bold int
	var words strings.Builder
	var current Span
	flush := func() {
		if current.Text = words.String(); current.Text != "" {
			all = append(all, current)
		}
		current.Text = ""
		words.Reset()
	}
	add := func(s string) {
		if style := (Span{Code: code > 0, Italic: italic > 0, Bold: bold > 0 || base.Bold}); style != current {
			flush()
			current = style
		}
		words.WriteString(strings.ReplaceAll(s, "\n", " "))
	}
	_ = ast.Walk(block, func(n ast.Node, entering bool) (ast.WalkStatus, error) { // never fails
		step := -1
		if entering {
			step = 1
		}
		switch n := n.(type) {
		case *ast.CodeSpan:
			code += step
		case *ast.Emphasis:
			if n.Level > 1 {
				bold += step
			} else {
				italic += step
			}
		case *ast.Link:
			if !entering {
				add(" (" + string(n.Destination) + ")")
			}
		default:
			if entering {
				add(leaf(n, source))
			}
		}
		return ast.WalkContinue, nil
	})
	flush()
	return all
}

func leaf(n ast.Node, source []byte) string {
	switch n := n.(type) {
	case *ast.AutoLink:
		return string(n.Label(source))
	case *ast.RawHTML:
		return string(n.Segments.Value(source))
	case *ast.Text:
		value := n.Value(source)
		if !n.IsRaw() {
			value = util.ResolveEntityNames(util.ResolveNumericReferences(util.UnescapePunctuations(value)))
		}
		if n.SoftLineBreak() || n.HardLineBreak() {
			return string(value) + " "
		}
		return string(value)
	}
	return ""
}
