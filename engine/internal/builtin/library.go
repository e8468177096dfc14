package builtin

import (
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"sync"

	"github.com/lucarne-lp/lucarne/engine/internal/load/grammar"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// The library is the predicates written in Prolog. Its files share one
// namespace and hold only clauses and grammar rules.
// A predicate is public if a comment of this
// form documents it; several heads may share one comment:
//
//	%! last(?List, ?Last)
//	%  Last is the last element of List.
//	%  ?- last([a,b,c], X).
//
// A goal that is passed to call/N, findall/3 or the like is looked up in the
// user's program. So the library passes on only the user's goals and ISO
// built-ins, never a predicate of its own.
//
// The predicates of a file in a subfolder are public only once the program has
// asked for that library.
//
//go:embed library
var libraryText embed.FS

// libraryFiles returns the files in alphabetical order, subfolders last, named as "library(lists)".
var libraryFiles = sync.OnceValue(func() (files []*source.File) {
	for _, name := range append(infallible(fs.Glob(libraryText, "library/*.pl")), infallible(fs.Glob(libraryText, "library/*/*.pl"))...) {
		title := fmt.Sprintf("library(%s)", strings.TrimSuffix(strings.TrimPrefix(name, "library/"), ".pl"))
		text := strings.ReplaceAll(string(infallible(libraryText.ReadFile(name))), "\r\n", "\n")
		files = append(files, source.NewFile(title, text))
	}
	return files
})

// onRequest holds, by the name of their file, the predicates that a program has
// only once it has loaded their library. It is complete when [Database] returns.
var onRequest = map[string][]*machine.Predicate{}

// importLibraries gives the program the predicates of such libraries among specs.
func importLibraries(db *machine.Database, specs term.Term) {
	const longestName = 40
	all, tail := term.Items(term.Unqualified(specs))
	for _, spec := range append(all, tail) {
		for _, p := range onRequest[syntax.Format(spec, syntax.Style{Width: longestName})] {
			db.Import(p)
		}
	}
}

// infallible is for errors that only a faulty library can cause, whatever the
// user's input. Any test would meet them.
func infallible[T any](value T, err error) T {
	if err != nil {
		panic(fmt.Sprint("the built-in library is faulty: ", err))
	}
	return value
}

func compileLibrary(db *machine.Database, f *source.File) {
	vars := new(term.Vars)
	reader := syntax.NewReader(f, &db.Syntax, vars)
	for {
		s, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return
		}
		s = infallible(s, err)
		isRule := grammar.IsRule(s.Term)
		if isRule {
			s = infallible(grammar.Rule(s, vars))
		}
		c := infallible(db.Compile(s.Term, s.Vars, s.Span))
		c.File, c.Start, c.End, c.Translated = f, s.Start, s.End, isRule
		name, args, _ := term.Callable(c.Head)
		db.Add(infallible(db.Define(name, len(args))), c, false)
	}
}

// documented returns an entry, with no Run, for each public predicate of a file.
func documented(f *source.File) (entries []machine.Builtin) {
	var doc []string
	first := 0 // of the entries that the comment being read is about
	for line := range strings.SplitSeq(f.Text, "\n") {
		if head, ok := strings.CutPrefix(line, "%! "); ok {
			name, modes, _ := strings.Cut(strings.TrimSuffix(head, ")"), "(")
			entries = append(entries, machine.Builtin{Name: name, Modes: modes})
		} else if example, ok := strings.CutPrefix(line, "%  ?- "); ok {
			for ; first < len(entries); first++ {
				entries[first].Doc, entries[first].Example = strings.Join(doc, " "), strings.TrimSuffix(example, ".")
			}
			doc = nil
		} else if text, ok := strings.CutPrefix(line, "%  "); ok && first < len(entries) {
			doc = append(doc, text)
		}
	}
	return entries
}
