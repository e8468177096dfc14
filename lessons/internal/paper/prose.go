package paper

import (
	"fmt"
	"strings"

	"github.com/yuin/goldmark/ast"
	east "github.com/yuin/goldmark/extension/ast"

	"github.com/lucarne-lp/lucarne/lessons/prose"
)

// maxDepth bounds the indentation of a list within lists.
const maxDepth = 8

// Prose adds the Markdown of a lesson to a document. HTML in it is shown, and not obeyed.
// locate gives the path of an image, or "" to have only its description.
func Prose(d Document, markdown string, format int, locate func(destination string) string) {
	source := []byte(markdown)
	var depth int
	var marker string
	_ = ast.Walk(prose.Parse(source, format), func(n ast.Node, entering bool) (ast.WalkStatus, error) { // never fails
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
		if n.Kind() == east.KindTable {
			var rows [][][]Span
			for row := n.FirstChild(); row != nil; row = row.NextSibling() {
				var cells [][]Span
				for _, cell := range prose.Find[*east.TableCell](row) {
					cells = append(cells, spans(cell, source, false, locate))
				}
				rows = append(rows, cells)
			}
			d.Table(rows)
		} else if n.IsRaw() {
			d.Code(lines)
		} else {
			d.Paragraph(min(depth, maxDepth), marker, spans(n, source, n.Kind() == ast.KindHeading, locate)...)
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
func spans(block ast.Node, source []byte, isBold bool, locate func(string) string) (all []Span) {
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
		if style := (Span{Code: code > 0, Italic: italic > 0, Bold: bold > 0 || isBold}); style != current {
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
		case *prose.Math:
			if entering {
				flush()
				all = append(all, Span{Text: n.Unicode, TeX: n.TeX, Display: n.Display, Code: n.Fault != ""})
			}
		case *ast.Image:
			if entering {
				flush()
				all = append(all, Span{Text: prose.Text(n, source), Image: locate(string(n.Destination))})
			}
			return ast.WalkSkipChildren, nil
		case *ast.Link:
			if !entering {
				add(" (" + string(n.Destination) + ")")
			}
		default:
			if entering {
				add(prose.Leaf(n, source))
			}
		}
		return ast.WalkContinue, nil
	})
	flush()
	return all
}
