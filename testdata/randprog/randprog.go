// Package randprog draws small random Prolog programs, as text, for property tests.
//
// Every program loads without an error and defines all that it calls. It may
// loop, raise an exception or make a cyclic term, so run it with a step limit.
// Start at [Programs]; syntax.go has the terms and goals of each dialect.
//
// It is under testdata so that the tests of every layer can draw from it without its joining the API.
package randprog

import (
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// Features say what a program may use. The zero value gives pure Edinburgh
// programs: definite clauses and =/2. A dialect ignores what it does not have.
type Features struct {
	Dialect string // "prolog2" or "prolog3"; any other is Edinburgh Prolog

	Cuts       bool // cut, ;, -> and \+
	Control    bool // those, and *->, call/N, catch/3, throw/1 and tests on terms
	Arithmetic bool // evaluation and comparison
	Output     bool // writing, of constants only
	Assert     bool // assertz/1, asserta/1 and retract/1, on the dynamic d/1
	Delay      bool // freeze/2, when/2 and dif/2

	// Wide adds lists, terms with several variables, and predicates with enough
	// clauses to be indexed. Without it a compound holds at most one variable, so
	// terms grow only linearly with the number of steps and can always be printed.
	Wide bool
	// Long, when positive, adds a goal that takes more than so many steps to succeed.
	Long int
}

// A Program is a source text with a query for it.
type Program struct {
	Name        string // of its file, whose extension gives the dialect
	Text, Query string
}

// GoString shows the program as a file, in the report of a failed test.
func (p Program) GoString() string { return "\n" + p.Text + "% ?- " + p.Query + ".\n" }

// Programs returns a generator of programs with the given features.
func Programs(f Features) *rapid.Generator[Program] {
	return rapid.Custom(func(t *rapid.T) Program { return drawer{t, f, syntaxOf(f.Dialect)}.program() })
}

const (
	nesting     = 2  // bounds the depth of control constructs, and so the recursion here
	manyClauses = 18 // more than the machine tries without an index
)

type drawer struct {
	t *rapid.T
	Features
	*syntax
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

// when returns the options if a feature is on.
func when[T any](on bool, options ...T) []T {
	if !on {
		return nil
	}
	return options
}

func (d drawer) program() Program {
	var text strings.Builder
	if d.Assert {
		text.WriteString(d.dynamic)
	}
	if d.Long > 0 {
		text.WriteString(d.long(d.Long))
	}
	for _, head := range d.atoms {
		clauses := pick(d, append([]int{1, 2, 3}, when(d.Wide, 2, 3, manyClauses)...)...)
		for range clauses {
			text.WriteString(d.fill(head, 0))
			if pick(d, append([]bool{false, true}, when(clauses == manyClauses, false, false)...)...) {
				text.WriteString(d.neck + d.body(nesting) + d.guard() + d.stop)
			} else {
				text.WriteString(d.factStop)
			}
		}
	}
	query := d.fill("$C", 0)
	if pick(d, false, true, true) {
		query += d.and + d.body(nesting) + d.guard()
	}
	return Program{"random" + d.extension, text.String(), query}
}

func (d drawer) body(depth int) string {
	goals := make([]string, pick(d, 1, 2, 1+depth))
	for i := range goals {
		shapes := append([]string{"$C", "$C", "$C", "$C"}, d.goals(d, depth)...)
		goals[i] = d.fill(pick(d, append(shapes, when(d.Long > 0, "long")...)...), depth)
	}
	return strings.Join(goals, d.and)
}

// guard draws the constraints that follow the goals in a dialect, if any.
func (d drawer) guard() string {
	if d.constraints == nil || pick(d, true, false) {
		return ""
	}
	return d.fill(", {"+pick(d, d.constraints(d)...)+"}", 0)
}

// fill completes a shape, in which $B stands for a body, $C a call, $E an expression,
// $K a constant, $L a variable or a constant, $T a term and $V a variable.
func (d drawer) fill(shape string, depth int) string {
	parts := strings.Split(shape, "$")
	for i, part := range parts[1:] {
		parts[i+1] = d.hole(part[0], depth) + part[1:]
	}
	return strings.Join(parts, "")
}

func (d drawer) hole(kind byte, depth int) string {
	var shapes []string
	switch kind {
	case 'B':
		return d.body(depth - 1)
	case 'C':
		shapes = d.atoms
	case 'E':
		shapes = d.expressions
	case 'K':
		if shapes = d.constants; d.Arithmetic {
			shapes = []string{"0", "1", "2", d.constants[0]}
		}
	case 'L':
		shapes = []string{"$V", "$V", "$K"}
	case 'T':
		shapes = slices.Concat([]string{"$L", "$L", "$L", "$L"}, d.terms, when(d.Wide, d.wideTerms...))
	case 'V':
		shapes = d.variables
	}
	return d.fill(pick(d, shapes...), depth)
}
