// Package prose reads the Markdown of a lesson, for every medium that shows it.
//
// [Parse] gives goldmark's tree, with tables. From format 2 on, what stands between dollar
// signs is a [Math] node. [Plain] is for a medium that has no mathematics.
package prose

import (
	"bytes"
	"regexp"
	"strings"
	"unicode"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// Parse reads the Markdown of a lesson of some format.
func Parse(source []byte, format int) ast.Node {
	p := goldmark.New(goldmark.WithExtensions(extension.Table)).Parser()
	if format >= 2 {
		p.AddOptions(parser.WithInlineParsers(util.Prioritized(dollars{}, 150)))
	}
	return p.Parse(text.NewReader(source))
}

// Find returns the nodes of one type in a tree, in order.
func Find[T ast.Node](root ast.Node) (all []T) {
	_ = ast.Walk(root, func(n ast.Node, entering bool) (ast.WalkStatus, error) { // never fails
		if found, ok := n.(T); ok && entering {
			all = append(all, found)
		}
		return ast.WalkContinue, nil
	})
	return all
}

// Leaf returns the text that an inline node has apart from its children, with its entities and escapes resolved.
// HTML is text like any other.
func Leaf(n ast.Node, source []byte) string {
	switch n := n.(type) {
	case *Math:
		return n.Unicode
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

// Text returns the words under a node, without their markup.
func Text(root ast.Node, source []byte) string {
	var b strings.Builder
	for _, n := range Find[ast.Node](root) {
		b.WriteString(Leaf(n, source))
	}
	return strings.Join(strings.Fields(b.String()), " ")
}

var punctuation = regexp.MustCompile(`[[:punct:]]`)

// Plain returns the same Markdown with its formulas spelled in Unicode.
func Plain(markdown string, format int) string {
	return replace(markdown, format, func(m *Math) string { return punctuation.ReplaceAllString(m.Unicode, `\$0`) })
}

// Upgrade returns Markdown that means in format 2 what this means in format 1.
func Upgrade(markdown string) string {
	for { // What is left of "$$a$$" is a formula too.
		escaped := replace(markdown, 2, func(m *Math) string { return `\` + markdown[m.start:m.stop] })
		if escaped == markdown {
			return markdown
		}
		markdown = escaped
	}
}

func replace(markdown string, format int, with func(*Math) string) string {
	if format < 2 || !strings.Contains(markdown, "$") {
		return markdown
	}
	var b strings.Builder
	done := 0
	for _, m := range Find[*Math](Parse([]byte(markdown), format)) {
		b.WriteString(markdown[done:m.start] + with(m))
		done = m.stop
	}
	return b.String() + markdown[done:]
}

// A Math node is a formula.
type Math struct {
	ast.BaseInline
	Display bool   // it was between double dollars
	TeX     string // written afresh from known commands only, so safe to obey; "" if there is a Fault
	Unicode string // the formula in plain text; as it was written if there is a Fault
	Fault   string // the first command or sign that is unknown or out of place

	start, stop int
}

var kindMath = ast.NewNodeKind("Math")

// Kind implements [ast.Node].
func (*Math) Kind() ast.NodeKind { return kindMath }

// Dump implements [ast.Node].
func (m *Math) Dump(source []byte, level int) { ast.DumpHelper(m, source, level, nil, nil) }

// dollars reads a formula by Pandoc's rule: a single dollar has no space on its inner side,
// and the closing one no digit after it. So "$5 and $6" is text.
type dollars struct{}

func (dollars) Trigger() []byte { return []byte{'$'} }

func (dollars) Parse(_ ast.Node, block text.Reader, _ parser.Context) ast.Node {
	const longest = 1000
	line, at := block.PeekLine()
	sign := line[:1]
	if bytes.HasPrefix(line, []byte("$$")) {
		sign = line[:2]
	}
	m := &Math{Display: len(sign) == 2, start: at.Start}
	m.SetPos(at.Start)
	var formula []byte
	for block.Advance(len(sign)); len(formula) < longest; block.AdvanceLine() {
		if line, at = block.PeekLine(); line == nil {
			break
		}
		line = line[:min(len(line), longest)]
		for i := 0; i < len(line); i++ {
			switch line[i] {
			case '\\':
				i++
			case '`':
				return nil
			case '$':
				tex, rest := string(append(formula, line[:i]...)), line[i:]
				trimmed := strings.TrimSpace(tex)
				if trimmed == "" || !bytes.HasPrefix(rest, sign) || !m.Display && (trimmed != tex || len(rest) > 1 && unicode.IsDigit(rune(rest[1]))) {
					return nil
				}
				block.Advance(i + len(sign))
				m.stop = at.Start - at.Padding + i + len(sign)
				m.translate(trimmed)
				return m
			}
		}
		formula = append(formula, line...)
	}
	return nil
}
