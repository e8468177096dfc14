package shell

import (
	"net/url"
	"strconv"
	"strings"

	"github.com/yuin/goldmark/ast"
	table "github.com/yuin/goldmark/extension/ast"

	"github.com/lucarne-lp/lucarne/lessons/prose"
)

// markdown gives the blocks of a lesson's text, in which HTML is text like any other.
func markdown(text string, format int) []Block {
	source := []byte(text)
	return children(prose.Parse(source, format), source)
}

func children(parent ast.Node, source []byte) (blocks []Block) {
	for n := parent.FirstChild(); n != nil; n = n.NextSibling() {
		blocks = append(blocks, blockOf(n, source))
	}
	return blocks
}

var elements = map[ast.NodeKind]string{
	ast.KindParagraph: "p", ast.KindBlockquote: "blockquote", ast.KindListItem: "li", ast.KindThematicBreak: "hr",
	ast.KindCodeSpan: "code", ast.KindList: "ul", ast.KindEmphasis: "em",
	table.KindTable: "table", table.KindTableHeader: "tr", table.KindTableRow: "tr", table.KindTableCell: "td",
}

func blockOf(n ast.Node, source []byte) Block {
	b := element(elements[n.Kind()], nil, children(n, source)...)
	if leaf := prose.Leaf(n, source); leaf != "" {
		b.Text = Text{{Text: leaf}}
	}
	switch n := n.(type) {
	case *ast.FencedCodeBlock, *ast.CodeBlock, *ast.HTMLBlock:
		return code(strings.TrimRight(string(n.Lines().Value(source)), "\n"))
	case *prose.Math:
		if b.Kind, b.Value = mathKind, n.TeX; n.Display {
			b.Name = "display"
		}
	case *ast.Heading:
		b.Name = "h" + strconv.Itoa(max(2, n.Level))
	case *ast.List:
		if n.IsOrdered() {
			b.Name, b.Level = "ol", n.Start
		}
	case *ast.Emphasis:
		if n.Level > 1 {
			b.Name = "strong"
		}
	case *table.TableCell:
		if n.Parent().Kind() == table.KindTableHeader {
			b.Name = "th"
		}
	case *ast.Link:
		return b.linked(string(n.Destination))
	case *ast.AutoLink:
		return b.linked(string(n.URL(source)))
	case *ast.Image:
		b = element("img", Text{{Text: prose.Text(n, source)}})
		b.Value = string(n.Destination)
	}
	return b
}

// linked makes a link to another site. Any other address would lead nowhere, or run a script.
func (b Block) linked(address string) Block {
	if u, err := url.Parse(address); err == nil && (u.Scheme == "https" || u.Scheme == "http" || u.Scheme == "mailto") {
		b.Name, b.Value = "a", address
	}
	return b
}
