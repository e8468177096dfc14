package main

import (
	"flag"
	"fmt"
	"go/types"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

const module = "github.com/lucarne-lp/lucarne/"

var extendAPI = flag.Bool("extend-api", false, "add the new exported names to testdata/api.txt")

// TestExportedAPIOnlyGrows keeps the promise that a program written against a release works
// with every later one. The list holds what such a program can rely on: types, the values of
// constants, comparability, and the members of the internal types that it can reach.
func TestExportedAPIOnlyGrows(t *testing.T) {
	const list = "../../testdata/api.txt"
	text, err := os.ReadFile(list)
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	exported := readAPI(t)
	for _, line := range promised {
		if !exported[line] {
			t.Errorf("promised, but gone or changed: %s", line)
		}
	}
	all := slices.Sorted(maps.Keys(exported))
	if *extendAPI && !t.Failed() {
		if err := os.WriteFile(list, []byte(strings.Join(all, "\n")+"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
	} else if added := slices.DeleteFunc(all, func(line string) bool { return slices.Contains(promised, line) }); len(added) > 0 {
		t.Errorf("newly exported; to keep these for ever, run this test with -extend-api:\n%s", strings.Join(added, "\n"))
	}
}

// An api gathers a line for each fact about the exported packages.
type api struct {
	lines     map[string]bool
	aliases   map[*types.Named]string // the exported names of internal types
	described map[string]bool
}

func readAPI(t *testing.T) map[string]bool {
	all, err := packages.Load(&packages.Config{Mode: packages.NeedName, Dir: repository}, "./...")
	if err != nil {
		t.Fatal(err)
	}
	var public []string
	for _, p := range all {
		if p.Name != "main" && !isInternal(p.PkgPath) {
			public = append(public, p.PkgPath)
		}
	}
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes, Dir: repository}, public...)
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatal("cannot load the packages: ", err)
	}
	a := api{map[string]bool{}, map[*types.Named]string{}, map[string]bool{}}
	var objects []types.Object
	for _, p := range loaded {
		for _, name := range p.Types.Scope().Names() {
			if o := p.Types.Scope().Lookup(name); o.Exported() {
				objects = append(objects, o)
				if n, ok := types.Unalias(o.Type()).(*types.Named); ok && o.Type() != n && isInternal(n.Obj().Pkg().Path()) {
					if _, isType := o.(*types.TypeName); isType {
						a.aliases[n] = qualified(o)
					}
				}
			}
		}
	}
	for _, o := range objects {
		a.object(o)
	}
	return a.lines
}

func isInternal(path string) bool { return strings.Contains(path+"/", "/internal/") }

func qualified(o types.Object) string {
	return strings.TrimPrefix(o.Pkg().Path(), module) + "." + o.Name()
}

func (a api) add(format string, args ...any) { a.lines[fmt.Sprintf(format, args...)] = true }

func (a api) object(o types.Object) {
	switch o := o.(type) {
	case *types.Const:
		a.add("%s const %s = %s", qualified(o), a.name(o.Type()), o.Val().ExactString())
	case *types.TypeName:
		if name := a.name(o.Type()); name != qualified(o) {
			a.add("%s = %s", qualified(o), name)
		}
	default:
		a.add("%s %s", qualified(o), a.name(o.Type()))
	}
}

// name writes a type without the names of parameters or of internal packages, which may change.
func (a api) name(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		return a.named(t)
	case *types.Pointer:
		return "*" + a.name(t.Elem())
	case *types.Slice:
		return "[]" + a.name(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), a.name(t.Elem()))
	case *types.Map:
		return "map[" + a.name(t.Key()) + "]" + a.name(t.Elem())
	case *types.Signature:
		return strings.TrimSuffix("func"+a.tuple(t.Params(), t.Variadic())+" "+a.tuple(t.Results(), false), " ()")
	default:
		return t.String()
	}
}

func (a api) tuple(t *types.Tuple, variadic bool) string {
	var parts []string
	for v := range t.Variables() {
		parts = append(parts, a.name(v.Type()))
	}
	if variadic {
		parts[len(parts)-1] += "..."
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

func (a api) named(t *types.Named) string {
	o := t.Obj()
	if o.Pkg() == nil {
		return o.Name()
	}
	name := qualified(o)
	if alias, ok := a.aliases[t]; ok {
		name = alias
	} else if isInternal(o.Pkg().Path()) {
		name = "internal." + o.Name()
	}
	if strings.HasPrefix(o.Pkg().Path(), module) && !a.described[qualified(o)] {
		a.described[qualified(o)] = true
		a.members(name, t)
	}
	for arg := range t.TypeArgs().Types() {
		name += "[" + a.name(arg) + "]"
	}
	return name
}

func (a api) members(name string, t *types.Named) {
	switch u := t.Underlying().(type) {
	case *types.Struct:
		a.add("%s struct", name)
		if types.Comparable(u) {
			a.add("%s is comparable", name)
		}
		for f := range u.Fields() {
			if f.Exported() && f.Embedded() {
				a.add("%s embeds %s", name, a.name(f.Type()))
			} else if f.Exported() {
				a.add("%s.%s %s", name, f.Name(), a.name(f.Type()))
			}
		}
	case *types.Interface:
		// One more method would break whoever implements it.
		a.add("%s interface of %d methods", name, u.NumMethods())
	default:
		a.add("%s %s", name, a.name(u))
	}
	byValue := types.NewMethodSet(t)
	for _, set := range []*types.MethodSet{byValue, types.NewMethodSet(types.NewPointer(t))} {
		for m := range set.Methods() {
			if o := m.Obj(); o.Exported() && byValue.Lookup(o.Pkg(), o.Name()) != nil {
				a.add("%s.%s %s", name, o.Name(), a.name(m.Type()))
			} else if o.Exported() {
				a.add("%s.%s (on a pointer) %s", name, o.Name(), a.name(m.Type()))
			}
		}
	}
}
