package randprog

import (
	"slices"
	"strings"
)

// A syntax has the punctuation of a dialect, and its shapes: see [drawer.fill].
type syntax struct {
	extension                 string
	neck, and, stop, factStop string
	dynamic                   string                 // declares what Assert uses
	long                      func(steps int) string // defines the goal long

	variables, constants, expressions []string
	atoms                             []string // one for each predicate
	terms, wideTerms                  []string
	goals                             func(d drawer, depth int) []string // other than calls
	constraints                       func(d drawer) []string
}

func syntaxOf(dialect string) *syntax {
	switch dialect {
	case "prolog2":
		return prolog2()
	case "prolog3":
		return prolog3()
	}
	return edinburgh()
}

func edinburgh() *syntax {
	return &syntax{
		extension: ".pl", neck: " :- ", and: ", ", stop: ".\n", factStop: ".\n", dynamic: ":- dynamic(d/1).\n",
		long: func(steps int) string {
			return "long :- walk([a" + strings.Repeat(",a", steps-1) + "]).\nwalk([]).\nwalk([_|T]) :- walk(T).\n"
		},
		variables: []string{"X", "Y", "Z", "_"}, constants: []string{"a", "b"},
		expressions: []string{"0", "1", "2", "X", "Y", "X + 1", "Y + 1", "X - 1", "Y // 2", "1 + 1"},
		atoms:       []string{"p($T)", "q($T, $T)", "r($T)", "s"},
		terms:       []string{"f($L)", "[a|$L]"},
		wideTerms:   []string{"[]", "[$L|$V]", "[$L|$V]", "[$L,$L]", "g($L,$L)", "$K", "c"},
		goals:       edinburghGoals,
	}
}

func edinburghGoals(d drawer, depth int) []string {
	shapes := slices.Concat([]string{"$V = $T"}, when(d.Output, "write($K)"))
	if d.Cuts || d.Control {
		shapes = append(shapes, "!", "!", pick(d, "true", "fail"))
		shapes = append(shapes, when(depth > 0, "($B ; $B)", pick(d, "($B -> $B ; $B)", "($B -> $B ; $B)", "($B -> $B)"), `\+ ($B)`)...)
	}
	if d.Control {
		shapes = append(shapes, pick(d, "var($V)", "atomic($V)", "compound($V)", "$V == $T", `$T \= $V`, "call(p, $T)", "call(q($T), $T)", "throw($T)"))
		shapes = append(shapes, when(depth > 0, "catch(($B), $T, ($B))", "catch(($B, throw($T)), $T, ($B))", pick(d, "call(($B))", "($B *-> $B ; $B)"))...)
	}
	if d.Arithmetic {
		shapes = append(shapes, "$V is $E", pick(d, "$E < $E", "$E =:= $E"))
	}
	if d.Assert {
		shapes = append(shapes, "d($T)", "assertz(d($T))", pick(d, "retract(d($T))", "asserta(d($T))"))
	}
	if d.Delay {
		shapes = append(shapes, "dif($V, $T)")
		shapes = append(shapes, when(depth > 0, "freeze($V, ($B))", pick(d, "when(ground($V), ($B))", "when(?=($V, $T), ($B))", "freeze($V, ($B))"))...)
	}
	return shapes
}

// marseille is what the two dialects share.
func marseille() *syntax {
	return &syntax{
		neck: " -> ", and: " ", stop: ";\n", factStop: " ->;\n",
		long: func(steps int) string {
			return "long -> walk(" + strings.Repeat("ff(", steps) + "aa" + strings.Repeat(")", steps) + ");\nwalk(aa) ->;\nwalk(ff(x)) -> walk(x);\n"
		},
		variables: []string{"x", "y", "z", "u"}, constants: []string{"aa", "bb"},
		atoms: []string{"pp($T)", "qq($T, $T)", "rr($T)", "ss"},
	}
}

func prolog2() *syntax {
	s := marseille()
	s.extension, s.expressions = ".p2", []string{"1", "x", "add(x,1)", "sub(y,1)"}
	s.terms, s.wideTerms = []string{"ff($L)", "aa.$L"}, []string{"nil", "$L.$V", "<$L,$L>", "gg($L,$L)", "$K"}
	s.goals = func(d drawer, _ int) []string {
		return slices.Concat([]string{"eg($V, $T)"},
			when(d.Cuts || d.Control, "/"),
			when(d.Control, "pris($V)", "libre($V)", "bloc(bb, $C)"),
			when(d.Arithmetic, "val($E, $V)"),
			when(d.Output, "ex($K)"),
			when(d.Delay, "dif($V, $T)", "geler($V, $C)", "geler($V, eg($V, $T))"))
	}
	s.constraints = func(d drawer) []string { return append([]string{"$V = $T"}, when(d.Delay, "$V # $T")...) }
	return s
}

func prolog3() *syntax {
	s := marseille()
	s.extension, s.expressions = ".p3", []string{"0", "1", "x", "y", "x+1", "y-1", "2z"}
	s.terms, s.wideTerms = []string{"ff($L)", "<aa>.$V"}, []string{"<>", "<$L>.$V", "<$L,$L>", "gg($L,$L)", "$K"}
	s.goals = func(d drawer, _ int) []string { return when(d.Cuts || d.Control, "/") }
	s.constraints = func(d drawer) []string {
		return slices.Concat([]string{"$V = $T"}, when(d.Delay, "$V # $T"), when(d.Arithmetic, "$V = $E", "$E < $E", "$E >= $E"))
	}
	return s
}
