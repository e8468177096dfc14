package builtin

import (
	"github.com/lucarne-lp/lucarne/engine/internal/builtin/clpfd"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd/intset"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// finiteDomains is the topic whose predicates a program has only once it has loaded that library.
const finiteDomains = "library(clpfd)"

func init() {
	comparison := func(name, doc, example string) machine.Builtin {
		return machine.Builtin{Name: name, Modes: "?X, ?Y", Class: machine.Logical, Run: clpfd.Compare(name), Doc: doc, Example: example}
	}
	connective := func(name, modes, doc, example string) machine.Builtin {
		return machine.Builtin{Name: name, Modes: modes, Class: machine.Logical, Run: clpfd.Post(name), Doc: doc, Example: example}
	}
	// Under another strategy, a global constraint waits until its lists are known: see [clpfd.Given].
	global := func(name, modes, shapes, doc, example string) machine.Builtin {
		return machine.Builtin{Name: name, Modes: modes, Class: machine.Arithmetic, Ready: clpfd.Given(shapes), Run: clpfd.Post(name), Doc: doc, Example: example}
	}
	fact := func(name, modes, doc, example string, of func(intset.Set) term.Term) machine.Builtin {
		return machine.Builtin{Name: name, Modes: modes, Run: clpfd.Reflect(of), Doc: doc, Example: example}
	}
	register(finiteDomains, []machine.Builtin{
		comparison("#=", "The integer expressions X and Y are equal. An expression has variables, integers, `+`, `-`, `*`, `//`, div, mod, rem, `^`, "+
			"abs, min, max and the functions on bits. All of this library needs `:- use_module(library(clpfd)).`", "3*X + 2 #= 14"),
		comparison(`#\=`, "X and Y are different.", `X in 1..5, X #\= 3`),
		comparison("#<", "X is less than Y.", "[X,Y] ins 1..3, X #< Y"),
		comparison("#>", "X is greater than Y.", "X #> 3"),
		comparison("#=<", "X is at most Y.", "2*X #=< 7"),
		comparison("#>=", "X is at least Y.", "2*X #>= 7"),
		global("in", "?X, +Domain", "_g", "X is an integer of Domain, which is an integer, `Low..High`, or a union `D1 \\/ D2`. Low may be inf, and High sup.", `X in 1..3 \/ 7, X #> 2`),
		global("ins", "+Xs, +Domain", "lg", "Each of Xs is in Domain.", "[X,Y] ins 0..1"),

		connective("#<==>", "?P, ?Q", "P and Q are both true or both false. Each is 0, 1, a variable, a comparison, in/2, tuples_in/2, or is made with a connective. "+
			"A comparison that divides by zero is false.", "X in 1..3, B #<==> (X #< 5)"),
		connective("#==>", "?P, ?Q", "If P is true, so is Q.", "X #> 0 #==> Y #= 1, X = 2"),
		connective("#<==", "?P, ?Q", "P is true if Q is.", "Y #= 1 #<== X #> 0, X = 2"),
		connective(`#\/`, "?P, ?Q", "P or Q is true. It leaves no choice point.", `X #= 1 #\/ X #= 5, X #> 2`),
		connective(`#/\`, "?P, ?Q", "P and Q are true.", `X #> 1 #/\ X #< 3`),
		connective(`#\`, "?P, ?Q", "Just one of P and Q is true.", `X #\ 1`),
		connective(`#\`, "?P", "P is false.", `X in 1..5, #\ X in 2..4`),
		{
			Name: "zcompare", Modes: "?Order, ?X, ?Y", Class: machine.Logical, Run: clpfd.Order(),
			Doc: "As compare/3, for integers that may not be known yet.", Example: "X #> 0, zcompare(Order, X, 0)",
		},

		global("all_different", "+Xs", "l", "No two of Xs are equal. It acts when one gets a value, which it removes from the others.", "[X,Y] ins 1..2, all_different([X,Y]), X = 1"),
		global("all_distinct", "+Xs", "l", "As all_different/1, but removes every value that no assignment of different values uses.", "[X,Y] ins 1..2, Z in 1..3, all_distinct([X,Y,Z])"),
		global("sum", "+Xs, +Comparison, ?Expression", "lg_", "The sum of Xs compares so with Expression.", "[X,Y] ins 0..3, sum([X,Y], #=, 6)"),
		global("scalar_product", "+Factors, +Xs, +Comparison, ?Expression", "glg_", "As sum/3, with each of Xs multiplied by its integer of Factors.",
			"[X,Y] ins 0..9, scalar_product([10,1], [X,Y], #=, 42)"),
		global("element", "?Index, +Xs, ?Value", "_l_", "Value is the element of Xs at Index, from 1.", "element(I, [10,20,30], V), V #> 25"),
		global("tuples_in", "+Tuples, +Rows", "Lg", "Each list of Tuples is one of Rows, which are lists of integers.", "tuples_in([[X,Y]], [[1,2],[3,4]]), X #> 1"),
		global("global_cardinality", "+Xs, +Pairs", "lL", "Each of Xs is one of the keys of Pairs, and for each Key-Count, Count of them are Key.",
			"global_cardinality([X,Y,1], [1-1, 2-N])"),
		global("global_cardinality", "+Xs, +Pairs, +Options", "lLL", "With the option cost(Cost, Matrix), Cost adds up the price of each value: Matrix has a row for each of Xs and a column for each key.",
			"global_cardinality([X,Y], [1-1, 2-1], [cost(C, [[5,1],[2,7]])]), X = 2"),
		global("chain", "+Xs, +Comparison", "lg", "Each of Xs compares so with the next.", "[X,Y,Z] ins 1..3, chain([X,Y,Z], #<)"),
		global("lex_chain", "+Lists", "L", "Each of Lists is at most the next, in the order of a dictionary.", "X in 0..1, lex_chain([[1,0], [X,1]])"),
		global("circuit", "+Next", "l", "Going from each place to the one that Next has there visits every place, in one cycle.", "circuit([2,Y,Z])"),
		global("cumulative", "+Tasks", "L", "As cumulative/2 with a limit of 1.", "S in 0..2, cumulative([task(0,2,_,1,a), task(S,1,_,1,b)])"),
		global("cumulative", "+Tasks, +Options", "Lg", "Each task(Start, Duration, End, Use, Name) uses some of a resource while it runs. Together they never use more than the option limit(N).",
			"S in 0..3, cumulative([task(0,3,_,2,a), task(S,1,_,2,b)], [limit(3)])"),
		global("serialized", "+Starts, +Durations", "lg", "No two tasks overlap.", "S in 0..3, serialized([0,S], [3,1])"),
		global("disjoint2", "+Rectangles", "L", "No two of Rectangles overlap. Each is a term such as r(X, Width, Y, Height).", "X in 0..2, disjoint2([r(0,2,0,2), r(X,1,1,1)])"),
		global("automaton", "+Xs, +Nodes, +Arcs", "lgg", "Xs spell a path from a source(Node) to a sink(Node) of Nodes, along Arcs of the form arc(From, Integer, To).",
			"automaton([X,Y], [source(a), sink(b)], [arc(a,0,a), arc(a,1,b)])"),

		{
			Name: "label", Modes: "+Xs", Run: clpfd.Label,
			Doc: "As labeling/2 with no option.", Example: "[X,Y] ins 1..3, X #< Y, label([X,Y])",
		}, {
			Name: "labeling", Modes: "+Options, +Xs", Run: clpfd.Labeling,
			Doc: "Gives values to Xs, whose domains are finite. The next variable is the leftmost, or has the fewest values (ff), those and the most constraints (ffc), " +
				"the least value (min) or the greatest (max). Its values go up or down. A branch tries one value or the rest (step), each value (enum), or a half (bisect). " +
				"With min(Expression) or max(Expression), the solutions come best first.",
			Example: "[X,Y] ins 1..2, labeling([max(X-Y)], [X,Y])",
		}, {
			Name: "indomain", Modes: "?X", Run: clpfd.Indomain,
			Doc: "Gives X each value of its domain, upwards.", Example: `X in 1 \/ 5..6, indomain(X)`,
		}, {
			Name: "transpose", Modes: "+Rows, ?Columns", Class: machine.Arithmetic, Ready: clpfd.Given("L_"), Run: clpfd.Transpose,
			Doc: "Columns are those of Rows, which are lists of one length.", Example: "transpose([[1,2,3], [4,5,6]], Columns)",
		}, {
			Name: "fd_var", Modes: "@X", Run: clpfd.HasDomain,
			Doc: "X is a variable that has a domain.", Example: "X #> 0, fd_var(X)",
		}, {
			Name: "fd_degree", Modes: "@X, -Degree", Run: clpfd.Degree,
			Doc: "Degree constraints are pending on X.", Example: "X #< Y, fd_degree(X, N)",
		},
		fact("fd_dom", "@X, -Domain", "Domain is that of X.", `X in 1..5, X #\= 3, fd_dom(X, D)`, intset.Set.Term),
		fact("fd_inf", "@X, -Low", "Low is the least value of X, or inf.", "X #> 3, fd_inf(X, Low)", func(s intset.Set) term.Term { return s.Min().Term() }),
		fact("fd_sup", "@X, -High", "High is the greatest value of X, or sup.", "X #> 3, fd_sup(X, High)", func(s intset.Set) term.Term { return s.Max().Term() }),
		fact("fd_size", "@X, -Size", "Size is the number of values of X, or sup.", "X in 1..5, fd_size(X, N)", func(s intset.Set) term.Term { return s.Size().Term() }),
	})
}
