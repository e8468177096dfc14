package load

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// libraries are the names that library(Name) may have. Their predicates are
// compiled beforehand, so the loader at most declares their operators.
var libraries = []string{
	"aggregate", "apply", "assoc", "backcomp", "between", "clpb", "clpfd", "clpq", "clpr", "dcg/basics", "dcg/high_order", "debug", "dif", "error", "gensym", "heaps", "listing", "lists",
	"occurs", "option", "ordsets", "pairs", "plunit", "random", "rbtrees", "readutil", "solution_sequences", "sort", "statistics", "strings", "tabling", "time", "ugraphs", "when", "yall",
}

// inert libraries are accepted too: they serve only directives that do nothing here.
var inert = []string{"apply_macros"}

// operators are those that loading a library declares.
var operators = map[string][]struct {
	priority   int
	kind, name string
}{
	"clpb": {{300, "fy", "~"}, {500, "yfx", "#"}},
	"clpfd": {
		{760, "yfx", "#<==>"}, {750, "xfy", "#==>"}, {750, "yfx", "#<=="}, {740, "yfx", `#\/`}, {730, "yfx", `#\`}, {720, "yfx", `#/\`}, {710, "fy", `#\`},
		{700, "xfx", "#="}, {700, "xfx", `#\=`}, {700, "xfx", "#<"}, {700, "xfx", "#>"}, {700, "xfx", "#=<"}, {700, "xfx", "#>="},
		{700, "xfx", "in"}, {700, "xfx", "ins"}, {450, "xfx", ".."},
	},
}

var library = term.Intern("library")

// checkLibrary returns an error unless Lucarne has the library of that name.
func checkLibrary(spec term.Term, name string) error {
	if slices.Contains(libraries, name) || slices.Contains(inert, name) {
		return nil
	}
	return term.ExistenceError(sourceSink, spec).Advise(
		words.New("Lucarne does not have library(%s); it has %s", words.Term(name), words.List(words.All[words.Term](libraries)...)))
}

// declareOperators declares the operators of spec, if it is a library that has some.
func (l *Loader) declareOperators(spec term.Term) error {
	args, ok := term.Match(term.Unqualified(spec), library, 1)
	if !ok {
		return nil
	}
	name, err := pathOf(args[0])
	if err != nil {
		return err
	}
	for _, op := range operators[name] {
		if err := l.M.DB.Syntax.Ops.Define(op.priority, op.kind, term.Intern(op.name)); err != nil {
			return err
		}
	}
	return nil
}
