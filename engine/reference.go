package engine

import (
	"github.com/lucarne-lp/lucarne/engine/internal/builtin"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
)

// A Builtin describes a predicate that a program may call without defining it,
// whether it is written in Go or is part of the library.
type Builtin struct {
	Topic   string // such as "Control" or "library(lists)"
	Name    string // without quotes
	Arity   int
	Modes   string // one for each argument: "+Atom, ?Length"
	Doc     string // a paragraph, with code in backquotes
	Example string // a query that needs no program

	Protected bool // a program may not redefine it
	Effect    bool // it is written in Go and uses the database, input, time or chance
}

// Builtins returns the entries of the reference, topic by topic.
func Builtins() []Builtin {
	var all []Builtin
	for _, topic := range builtin.Topics() {
		for _, b := range topic.Entries {
			all = append(all, Builtin{
				Topic: topic.Title, Name: b.Name, Arity: b.Arity(), Modes: b.Modes, Doc: b.Doc, Example: b.Example,
				Protected: b.ISO, Effect: b.Class == machine.Effect,
			})
		}
	}
	return all
}
