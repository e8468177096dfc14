package term

import (
	"strings"
	"sync"
)

// An Atom is a name. Atoms are interned, so equal atoms are the same pointer.
type Atom struct{ Name string }

// atoms lives as long as the process: an atom is never reclaimed.
var atoms = struct {
	sync.Mutex
	byName map[string]*Atom
}{byName: make(map[string]*Atom, 2048)}

// Intern returns the atom with the given name. It is safe for concurrent use.
func Intern(name string) *Atom {
	atoms.Lock()
	a := atoms.byName[name]
	if a == nil {
		// The name is often a slice of a whole source file.
		a = &Atom{Name: strings.Clone(name)}
		atoms.byName[a.Name] = a
	}
	atoms.Unlock()
	return a
}

// Atoms that the reader, the writer and the machine all know.
var (
	Nil       = Intern("[]")
	Dot       = Intern(".") // the list cell
	Curly     = Intern("{}")
	Comma     = Intern(",")
	Semicolon = Intern(";")
	Bar       = Intern("|")
	Arrow     = Intern("->")
	SoftArrow = Intern("*->")
	Neck      = Intern(":-")
	QueryNeck = Intern("?-")
	DCGArrow  = Intern("-->")
	Not       = Intern(`\+`)
	Cut       = Intern("!")
	True      = Intern("true")
	False     = Intern("false")
	Fail      = Intern("fail")
	Call      = Intern("call")
	Equals    = Intern("=")
	Minus     = Intern("-")
	Plus      = Intern("+")
	Star      = Intern("*")
	Slash     = Intern("/")
	Colon     = Intern(":")
	Caret     = Intern("^")
	NumberVar = Intern("$VAR")
)
