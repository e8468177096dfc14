package main

import (
	"flag"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var extendAPI = flag.Bool("extend-api", false, "add the new exported names to testdata/api.txt")

// TestExportedAPIOnlyGrows keeps the promise that a program written against a
// release compiles with every later one, and makes each addition a decision.
func TestExportedAPIOnlyGrows(t *testing.T) {
	const list = "../../testdata/api.txt"
	text, err := os.ReadFile(list)
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	var exported []string
	for _, folder := range []string{"engine", "semantics", "render", "lessons", "tui"} {
		exported = append(exported, exportsOf(t, folder)...)
	}
	for _, line := range promised {
		if !slices.Contains(exported, line) {
			t.Errorf("promised, but gone or changed: %s", line)
		}
	}
	added := slices.DeleteFunc(exported, func(line string) bool { return slices.Contains(promised, line) })
	if *extendAPI {
		all := slices.Sorted(slices.Values(slices.Concat(promised, added)))
		if err := os.WriteFile(list, []byte(strings.Join(all, "\n")+"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
	} else if len(added) > 0 {
		t.Errorf("newly exported; to keep these for ever, run this test with -extend-api:\n%s", strings.Join(added, "\n"))
	}
}

// exportsOf gives a line for each exported name of a package, fields included.
func exportsOf(t *testing.T, folder string) (lines []string) {
	add := func(owner string, name *ast.Ident, what string) {
		if name.IsExported() {
			lines = append(lines, strings.TrimSpace(folder+"."+owner+name.Name+" "+what))
		}
	}
	paths, _ := filepath.Glob("../../" + folder + "/*.go")
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		ast.Inspect(file, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.FuncDecl:
				if n.Recv == nil {
					add("", n.Name, signature(n.Type))
				} else if owner := strings.TrimPrefix(types.ExprString(n.Recv.List[0].Type), "*"); ast.IsExported(owner) {
					add(owner+".", n.Name, signature(n.Type))
				}
			case *ast.ValueSpec:
				for _, name := range n.Names {
					add("", name, "")
				}
			case *ast.TypeSpec:
				if s, ok := n.Type.(*ast.StructType); !ok {
					add("", n.Name, types.ExprString(n.Type))
				} else if add("", n.Name, "struct"); n.Name.IsExported() {
					for _, field := range s.Fields.List {
						kind := types.ExprString(field.Type)
						if field.Names == nil {
							add(n.Name.Name+".", ast.NewIdent(kind[strings.LastIndexAny(kind, ".*")+1:]), "embedded")
						}
						for _, name := range field.Names {
							add(n.Name.Name+".", name, kind)
						}
					}
				}
			default:
				return true
			}
			return false
		})
	}
	return lines
}

// signature leaves out the names of parameters, which no caller depends on.
func signature(f *ast.FuncType) string {
	unnamed := func(list *ast.FieldList) *ast.FieldList {
		var fields ast.FieldList
		if list != nil {
			for _, field := range list.List {
				fields.List = append(fields.List, slices.Repeat([]*ast.Field{{Type: field.Type}}, max(1, len(field.Names)))...)
			}
		}
		return &fields
	}
	return types.ExprString(&ast.FuncType{Params: unnamed(f.Params), Results: unnamed(f.Results)})
}
