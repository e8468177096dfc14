package words

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const repository = "../.."

// A key names an entry of a catalogue.
type key struct{ sense, format string }

// A use is one place in the source where a message is made.
type use struct {
	key
	plural string
	file   string
}

// uses finds every message of the product, and reports those whose format is
// no literal or does not fit its arguments.
func uses(t *testing.T) (all []use) {
	files := token.NewFileSet()
	err := filepath.WalkDir(repository, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == "node_modules" {
			return fs.SkipDir
		}
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		name, _ := filepath.Rel(repository, path)
		for node := range ast.Preorder(file) {
			if call, ok := node.(*ast.CallExpr); ok {
				u, fault := useIn(call, file.Name.Name == "words")
				if u.file = filepath.ToSlash(name); fault != "" {
					t.Errorf("%s: %s", files.Position(call.Pos()), fault)
				} else if u.format != "" {
					all = append(all, u)
				}
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func useIn(call *ast.CallExpr, inWords bool) (u use, fault string) {
	var name string
	switch f := call.Fun.(type) {
	case *ast.Ident:
		if inWords {
			name = f.Name
		}
	case *ast.SelectorExpr:
		if x, ok := f.X.(*ast.Ident); ok && x.Name == "words" {
			name = f.Sel.Name
		}
	}
	var formats []ast.Expr
	switch name {
	case "New", "Errorf", "Spellings":
		formats = call.Args[:1]
	case "Sense":
		formats = call.Args[:2]
	case "Count":
		formats = call.Args[1:3]
	default:
		return u, ""
	}
	var texts []string
	for _, format := range formats {
		text, ok := literal(format)
		if !ok {
			return u, "the format is not a literal, so no translator will find it"
		}
		texts = append(texts, text)
	}
	switch u.format = texts[0]; name {
	case "Count":
		u.plural = texts[1]
	case "Sense":
		u.key = key{texts[0], texts[1]}
	case "Spellings":
		u.sense = typedSense
	}
	taken, given := argumentsOf(u.format+" "+u.plural), len(call.Args)-len(formats)
	if u.plural != "" {
		taken = slices.Compact(slices.Sorted(slices.Values(slices.Concat([]int{0}, argumentsOf(u.format), argumentsOf(u.plural)))))
	}
	if !call.Ellipsis.IsValid() && (len(taken) != given || given > 0 && taken[given-1] != given-1) {
		return u, "the format does not take exactly its arguments"
	}
	return u, ""
}

// literal reads a string literal, which may be written in several pieces.
func literal(e ast.Expr) (string, bool) {
	switch e := e.(type) {
	case *ast.BasicLit:
		text, err := strconv.Unquote(e.Value)
		return text, err == nil
	case *ast.BinaryExpr:
		left, ok := literal(e.X)
		right, alsoOK := literal(e.Y)
		return left + right, ok && alsoOK
	}
	return "", false
}

// argumentsOf gives the indexes of the arguments that a format takes, sorted.
func argumentsOf(format string) (taken []int) {
	for p := range pieces(format) {
		if p.arg >= 0 {
			taken = append(taken, p.arg)
		}
	}
	slices.Sort(taken)
	return slices.Compact(taken)
}

func TestFormatsAreLiteralsThatFitTheirArguments(t *testing.T) {
	if len(uses(t)) == 0 {
		t.Error("no message was found")
	}
}
