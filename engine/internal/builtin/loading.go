package builtin

import (
	"github.com/lucarne-lp/lucarne/engine/internal/load"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func init() {
	register("Files and modules", []machine.Builtin{{
		Name: "consult", Modes: "+Files", Class: machine.Effect, Run: loadFiles(load.Afresh),
		Doc: "Loads a file, or each of a list; .pl may be left out. Without --allow-files it must be in or below " +
			"the folder of a file that you named.",
		Example: "consult(library(lists))",
	}, {
		Name: "reconsult", Modes: "+Files", Class: machine.Effect, Run: loadFiles(load.Afresh),
		Doc: "The same as consult/1.", Example: "reconsult(library(lists))",
	}, {
		Name: ".", Modes: "+File, +Files", Class: machine.Effect,
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			return loadFiles(load.Afresh)(m, []term.Term{term.Cons(args[0], args[1])})
		},
		Doc: "A list, as a goal, consults its files.", Example: "[library(lists)]",
	}, {
		Name: "ensure_loaded", Modes: "+Files", Class: machine.Effect, Run: loadFiles(load.Once),
		Doc: "As consult/1, for the files that are not loaded yet.", Example: "ensure_loaded(library(lists))",
	}, {
		Name: "include", Modes: "+File", Class: machine.Effect, Run: loadFiles(load.Included),
		Doc: "Reads the clauses of File as if they were written here.", Example: "catch(include(absent), error(_, _), true)",
	}, {
		Name: "use_module", Modes: "+Files", Class: machine.Effect, Run: loadFiles(load.Once),
		Doc: "The same as ensure_loaded/1. The libraries are there without it, but for those under dcg/.", Example: "use_module(library(lists))",
	}, {
		Name: "use_module", Modes: "+File, +Imports", Class: machine.Effect, Run: loadFiles(load.Once),
		Doc: "As use_module/1: all the predicates of File become visible.", Example: "use_module(library(lists), [append/3])",
	}, {
		Name: "exists_source", Modes: "+File", Class: machine.Effect,
		Run: func(m *machine.Machine, args []term.Term) (bool, error) { return load.Exists(m, args[0]), nil },
		Doc: "File is a file or a library that can be loaded.", Example: "exists_source(library(lists))",
	}, {
		Name: "initialization", Modes: ":Goal", Class: machine.Effect, Run: initialization,
		Doc: "Calls Goal once the file has been read; in a query, at once.", Example: "initialization(write(ready))",
	}, {
		Name: "initialization", Modes: ":Goal, +When", Class: machine.Effect, Run: initialization,
		Doc:     "As initialization/1, but at once if When is now. It does not halt after a main goal.",
		Example: "initialization(write(ready), now)",
	}, {
		Name: "module", Modes: "+Name, +Exports", Class: machine.Effect, Run: moduleHeader,
		Doc:     "Defines the operators among Exports. All modules share one namespace, so nothing is hidden.",
		Example: "module(pets, [owns/2, op(700, xfx, owns)])",
	}, {
		Name: ":", Modes: "+Module, :Goal", Class: machine.Control, Run: callInModule,
		Doc: "Calls Goal. All modules share one namespace.", Example: "lists:append(X, [b], [a,b])",
	}, {
		Name: "multifile", Modes: "+Indicators", Class: machine.Effect,
		Run: declarePredicates(func(p *machine.Predicate) { p.Multifile = true }),
		Doc: "Lets several files give clauses of Name/Arity. Otherwise a later file replaces them.", Example: "multifile(likes/2)",
	}, {
		Name: "meta_predicate", Modes: "+Heads", Class: machine.Logical, Run: always(true),
		Doc: "Does nothing, as there is one namespace.", Example: "meta_predicate(twice(0))",
	}, {
		Name: "module_transparent", Modes: "+Indicators", Class: machine.Logical, Run: always(true),
		Doc: "Does nothing, as there is one namespace.", Example: "module_transparent(twice/1)",
	}, {
		Name: "style_check", Modes: "+Style", Class: machine.Logical, Run: always(true),
		Doc: "Is accepted, and does nothing.", Example: "style_check(-singleton)",
	}, {
		Name: "encoding", Modes: "+Encoding", Class: machine.Logical, Run: always(true),
		Doc: "Does nothing: the encoding of a file is found from its bytes.", Example: "encoding(utf8)",
	}})
}

func loadFiles(mode load.Mode) runner {
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		importLibraries(m.DB, args[0])
		return true, load.Consult(m, args[0], mode)
	}
}

func initialization(m *machine.Machine, args []term.Term) (bool, error) {
	now := len(args) == 2 && term.Deref(args[1]) == term.Intern("now")
	if !now && load.Postpone(m, args[0]) {
		return true, nil
	}
	return m.Call(term.New(term.Arrow, args[0], term.True))
}

func moduleHeader(m *machine.Machine, args []term.Term) (bool, error) {
	if _, err := atomArg(args[0]); err != nil {
		return false, err
	}
	exports, err := term.Slice(args[1])
	if err != nil {
		return false, err
	}
	for _, export := range exports {
		if definition, ok := term.Match(export, term.Intern("op"), 3); ok {
			if _, err := op(m, definition); err != nil {
				return false, err
			}
		}
	}
	return true, nil
}

func callInModule(m *machine.Machine, args []term.Term) (bool, error) {
	if _, err := atomArg(args[0]); err != nil {
		return false, err
	}
	return m.Call(args[1])
}
