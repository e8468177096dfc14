package main

import (
	"bytes"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/text"
)

const repository = "../.."

// A page is what the tests need of the README or of a page of the manual.
type page struct {
	commands []shown
	files    map[string]string // the programs that it lists under a name
	links    []string
	anchors  []string
}

// pages reads the README, the guide for contributors and the manual, by their paths.
func pages(t *testing.T) map[string]*page {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(repository, "docs", "*.md"))
	all := map[string]*page{}
	for _, path := range append(paths, filepath.Join(repository, "README.md"), filepath.Join(repository, "CONTRIBUTING.md")) {
		source, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		all[path] = readPage(bytes.ReplaceAll(source, []byte("\r\n"), []byte("\n")))
	}
	return all
}

var (
	// introduction ends a paragraph that names the program below it.
	introduction = regexp.MustCompile("`([\\w-]+\\.p[l23])`[^`]*:$")
	punctuation  = regexp.MustCompile(`[^\pL\pN _-]`)
)

func readPage(source []byte) *page {
	p := &page{files: map[string]string{}}
	document := goldmark.New(goldmark.WithExtensions(extension.Table)).Parser().Parse(text.NewReader(source))
	_ = ast.Walk(document, func(n ast.Node, entering bool) (ast.WalkStatus, error) { // The function never fails.
		if entering {
			p.add(n, source)
		}
		return ast.WalkContinue, nil
	})
	return p
}

func (p *page) add(n ast.Node, source []byte) {
	switch n := n.(type) {
	case *ast.Heading:
		title := strings.ToLower(string(n.Lines().Value(source)))
		p.anchors = append(p.anchors, strings.ReplaceAll(punctuation.ReplaceAllString(title, ""), " ", "-"))
	case *ast.Link:
		p.links = append(p.links, string(n.Destination))
	case *ast.Image:
		p.links = append(p.links, string(n.Destination))
	case *ast.CodeSpan:
		var code []byte
		for part := n.FirstChild(); part != nil; part = part.NextSibling() {
			code = append(code, part.(*ast.Text).Value(source)...)
		}
		if line := strings.ReplaceAll(string(code), "\n", " "); isCommand(line) {
			p.commands = append(p.commands, shown{line: line, inline: true})
		}
	case *ast.FencedCodeBlock:
		code := string(n.Lines().Value(source))
		if above, ok := n.PreviousSibling().(*ast.Paragraph); ok && string(n.Language(source)) == "prolog" {
			if name := introduction.FindSubmatch(above.Lines().Value(source)); name != nil {
				p.files[string(name[1])] = code
			}
		}
		p.addBlock(code)
	}
}

// addBlock takes the commands of a block. After "$ " a command is followed by
// its output, and "$ cat FILE" by a file.
func (p *page) addBlock(code string) {
	parts := strings.Split("\n"+code, "\n$ ")
	for line := range strings.SplitSeq(parts[0], "\n") {
		if line = strings.Replace(line, "go run ./cmd/lucarne", "lucarne", 1); isCommand(line) {
			p.commands = append(p.commands, shown{line: line})
		}
	}
	for _, part := range parts[1:] {
		line, output, _ := strings.Cut(part, "\n")
		if name, ok := strings.CutPrefix(line, "cat "); ok {
			p.files[name] = output + "\n"
		} else if isCommand(line) {
			p.commands = append(p.commands, shown{line: line, output: output})
		}
	}
}

func isCommand(line string) bool { return strings.HasPrefix(line+" ", "lucarne ") }

func TestManualCommandsRun(t *testing.T) {
	for path, p := range pages(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			runShown(t, p.files, p.commands)
		})
	}
}

func TestManualLinksResolve(t *testing.T) {
	all := pages(t)
	for path, p := range all {
		for _, link := range p.links {
			u, err := url.Parse(link)
			if err != nil {
				t.Errorf("%s: %v", path, err)
			}
			if err != nil || u.IsAbs() {
				continue
			}
			target := path
			if u.Path != "" {
				target = filepath.Join(filepath.Dir(path), u.Path)
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s links to %s: %v", path, link, err)
			} else if to := all[target]; to != nil && u.Fragment != "" && !slices.Contains(to.anchors, u.Fragment) {
				t.Errorf("%s links to %s, which is no heading", path, link)
			}
		}
	}
}
