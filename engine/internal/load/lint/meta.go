package lint

import (
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// metaCall walks the goals among the arguments of g, and reports whether g is
// known to have any.
func (w *walker) metaCall(g *goal, in context) bool {
	id, args := g.id, g.args
	extra := id.arity - len(args)
	in.grammar, in.extra = false, 0
	walk := func(in context, positions ...int) {
		for _, i := range positions {
			t, span := args[i], g.span.Arg(i)
			for parts, ok := term.Match(t, term.Caret, 2); ok; parts, ok = term.Match(t, term.Caret, 2) {
				t, span = parts[1], span.Arg(1)
			}
			w.walk(t, span, in)
		}
	}
	// later walks an argument that is called when its variables may have values.
	later := func(i, added int) {
		w.bind(g.term)
		in.extra = added
		w.apart(in, func(in context) { walk(in, i) })
	}
	switch name := id.name.Name; {
	case len(args) == 0:
		return false
	case name == ">>" && len(args) == 2:
		if parameters, _ := term.SkipList(lambdaParameters(args[0])); parameters <= extra {
			later(1, extra-parameters)
		}
	case name == "call", name == "maplist", name == "foldl":
		later(0, id.arity-1)
	case extra > 0:
		return false
	case id.among(1, "once", "ignore", "time", "initialization"), id.is("initialization", 2):
		walk(in, 0)
	case id.is("forall", 2):
		w.apart(in, func(in context) { walk(in, 0, 1) })
		return true
	case id.among(3, "findall", "aggregate_all"), id.is("findall", 4):
		w.apart(in, func(in context) { walk(in, 1) })
		w.bind(args[2:]...)
		return true
	case id.among(3, "bagof", "setof"), id.is("limit", 2):
		w.apart(in, func(in context) { walk(in, 1) })
	case id.is("catch", 3):
		guarded := in
		guarded.caught = true
		w.apart(guarded, func(in context) { walk(in, 0) })
		later(2, 0)
	case id.is("setup_call_cleanup", 3):
		walk(in, 0, 1, 2)
	case id.among(2, "freeze", "when", "with_output_to"):
		later(1, 0)
	case id.among(3, "include", "exclude"), id.is("partition", 4):
		later(0, 1)
	case id.is("predsort", 3):
		later(0, 3)
	case id.is("phrase", 2), id.is("phrase", 3):
		in.grammar = true
		later(0, 0)
	default:
		return false
	}
	w.bind(g.term)
	return true
}

// lambdaParameters returns the list in Free/[X,Y] or [X,Y].
func lambdaParameters(t term.Term) term.Term {
	if parts, ok := term.Match(t, term.Slash, 2); ok {
		return parts[1]
	}
	return t
}
