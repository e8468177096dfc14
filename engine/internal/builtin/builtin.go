// Package builtin holds the predicates that a program finds already defined.
//
// Each one written in Go is a [machine.Builtin] in the table of one topic, and
// each topic is a file that calls register. [Database] installs them all.
package builtin

import (
	"strings"
	"sync"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A topic is a section of the reference page.
type topic struct {
	title   string
	entries []machine.Builtin
}

var topics []topic

func register(title string, entries []machine.Builtin) {
	topics = append(topics, topic{title, entries})
}

// arity is the number of modes of a built-in.
func arity(b *machine.Builtin) int {
	if b.Modes == "" {
		return 0
	}
	return strings.Count(b.Modes, ",") + 1
}

// Database returns a new database that holds the built-ins and nothing else.
func Database() *machine.Database { return system().Fork() }

var system = sync.OnceValue(func() *machine.Database {
	db := machine.NewDatabase()
	for _, topic := range topics {
		for i := range topic.entries {
			b := &topic.entries[i]
			p, _ := db.Define(term.Intern(b.Name), arity(b))
			p.Builtin = b
		}
	}
	db.Seal(func(p *machine.Predicate) bool { return p.Defined })
	return db
})
