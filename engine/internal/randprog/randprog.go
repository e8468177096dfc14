// Package randprog draws small random Prolog programs, as text, for property tests.
//
// Every program loads without an error and defines all that it calls. It may
// loop, raise an exception or make a cyclic term, so run it with a step limit.
// A compound holds at most one variable, so that terms grow only linearly with
// the number of steps and can always be printed.
package randprog

import (
	"fmt"
	"strings"

	"pgregory.net/rapid"
)

// Features say what a program may use. The zero value gives pure programs:
// definite clauses and =/2.
type Features struct {
	Control    bool // cut, ;, ->, *->, \+, call/N, catch/3, throw/1 and tests on terms
	Arithmetic bool // is/2 and comparison
	Output     bool // write/1, of ground terms only
	Assert     bool // assertz/1, asserta/1 and retract/1, on the dynamic d/1
}

// A Program is a source text with a query for it.
type Program struct{ Text, Query string }

// GoString shows the program as a file, in the report of a failed test.
func (p Program) GoString() string { return "\n" + p.Text + "?- " + p.Query + ".\n" }

// Programs returns a generator of programs with the given features.
func Programs(f Features) *rapid.Generator[Program] {
	return rapid.Custom(func(t *rapid.T) Program { return drawer{t, f}.program() })
}

type predicate struct {
	name  string
	arity int
}

var predicates = []predicate{{"p", 1}, {"q", 2}, {"r", 1}, {"s", 0}}

// nesting bounds the depth of control constructs, and so the recursion here.
const nesting = 2

type drawer struct {
	t *rapid.T
	Features
}

// pick chooses evenly, which rapid's integers do not, and shrinks to the first option.
func pick[T any](d drawer, options ...T) T {
	n := 0
	for span := 1; span < 2*len(options); span *= 2 {
		if n *= 2; rapid.Bool().Draw(d.t, "bit") {
			n++
		}
	}
	return options[n%len(options)]
}

func (d drawer) program() Program {
	var text strings.Builder
	if d.Assert {
		text.WriteString(":- dynamic(d/1).\n")
	}
	for _, p := range predicates {
		for range pick(d, 1, 2, 3) {
			text.WriteString(d.atom(p))
			if pick(d, false, true) {
				text.WriteString(" :- " + d.body(nesting))
			}
			text.WriteString(".\n")
		}
	}
	return Program{text.String(), d.call() + ", " + d.body(nesting)}
}

func (d drawer) variable() string { return pick(d, "X", "Y", "Z", "_") }

func (d drawer) constant() string {
	if d.Arithmetic {
		return pick(d, "0", "1", "2", "a")
	}
	return pick(d, "a", "b")
}

func (d drawer) term() string {
	leaf := pick(d, d.variable, d.variable, d.constant)()
	return fmt.Sprintf(pick(d, "%s", "%s", "%s", "%s", "f(%s)", "[a|%s]"), leaf)
}

func (d drawer) atom(p predicate) string {
	if p.arity == 0 {
		return p.name
	}
	args := make([]string, p.arity)
	for i := range args {
		args[i] = d.term()
	}
	return p.name + "(" + strings.Join(args, ", ") + ")"
}

func (d drawer) call() string { return d.atom(pick(d, predicates...)) }

func (d drawer) body(depth int) string {
	goals := make([]string, pick(d, 1, 2, 1+depth))
	for i := range goals {
		goals[i] = d.goal(depth)
	}
	return strings.Join(goals, ", ")
}

// goal fills in a shape, in which $B stands for a body, $C a call, $E an
// expression, $K a constant, $T a term and $V a variable.
func (d drawer) goal(depth int) string {
	parts := strings.Split(pick(d, d.shapes(depth)...), "$")
	holes := map[byte]func() string{
		'B': func() string { return d.body(depth - 1) },
		'C': d.call, 'E': d.expression, 'K': d.constant, 'T': d.term, 'V': d.variable,
	}
	for i, part := range parts[1:] {
		parts[i+1] = holes[part[0]]() + part[1:]
	}
	return strings.Join(parts, "")
}

func (d drawer) shapes(depth int) []string {
	shapes := []string{"$C", "$C", "$C", "$C", "$V = $T"}
	if d.Control {
		shapes = append(shapes, "!", "!", pick(d, "true", "fail", "throw($T)"),
			pick(d, "var($V)", "atomic($V)", "compound($V)", "$V == $T", `$T \= $V`, "call(p, $T)", "call(q($T), $T)"))
	}
	if d.Control && depth > 0 {
		shapes = append(shapes, "($B ; $B)", "($B -> $B ; $B)", `\+ ($B)`, "catch(($B), $T, ($B))",
			pick(d, "call(($B))", "($B -> $B)", "($B *-> $B ; $B)"), "catch(($B, throw($T)), $T, ($B))")
	}
	if d.Arithmetic {
		shapes = append(shapes, "$V is $E", pick(d, "$E < $E", "$E =:= $E"))
	}
	if d.Output {
		shapes = append(shapes, "write($K)")
	}
	if d.Assert {
		shapes = append(shapes, "d($T)", "assertz(d($T))", pick(d, "retract(d($T))", "asserta(d($T))"))
	}
	return shapes
}

func (d drawer) expression() string {
	return pick(d, "0", "1", "2", "X", "Y") + pick(d, "", " + 1", " - 1", " // 2")
}
