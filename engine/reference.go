package engine

import (
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/builtin"
	"github.com/lucarne-lp/lucarne/engine/internal/builtin/arith"
	"github.com/lucarne-lp/lucarne/engine/internal/dialect/prolog2"
	"github.com/lucarne-lp/lucarne/engine/internal/dialect/prolog3"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
)

// A Builtin describes a predicate that a program may call without defining it,
// whether it is written in Go or is part of the library.
type Builtin struct {
	Dialect Dialect
	Topic   string // such as "Control" or "library(lists)"
	Name    string // without quotes
	Arity   int
	Modes   string // one for each argument: "+Atom, ?Length"
	Doc     string // a paragraph, with code in backquotes
	Example string // a query that needs no program

	Protected bool // a program may not redefine it
	Effect    bool // it is written in Go and uses the database, input, time or chance
}

// Builtins returns the entries of the reference for Edinburgh Prolog, topic by topic.
func Builtins() []Builtin { return Edinburgh.Builtins() }

// Functions returns the entries of the reference for the functions that is/2
// evaluates. Their Modes name the arguments, and they have no Example.
func Functions() []Builtin {
	var all []Builtin
	for _, f := range arith.Functions() {
		modes := strings.Join([]string{"X", "Y", "Z"}[:f.Arity], ", ")
		all = append(all, Builtin{Dialect: Edinburgh, Topic: "Functions", Name: f.Name, Arity: f.Arity, Modes: modes, Doc: f.Doc})
	}
	return all
}

// Builtins returns the entries of the reference for a dialect.
func (d Dialect) Builtins() []Builtin {
	var all []Builtin
	add := func(topic string, entries []machine.Builtin) {
		for _, b := range entries {
			all = append(all, Builtin{
				Dialect: d, Topic: topic, Name: b.Name, Arity: b.Arity(), Modes: b.Modes, Doc: b.Doc, Example: b.Example,
				Protected: b.ISO, Effect: b.Class == machine.Effect,
			})
		}
	}
	switch d {
	case Edinburgh:
		for _, topic := range builtin.Topics() {
			add(topic.Title, topic.Entries)
		}
	case PrologII:
		add("Prolog II", prolog2.Rules())
	case PrologIII:
		add("Prolog III", prolog3.Rules())
	}
	return all
}
