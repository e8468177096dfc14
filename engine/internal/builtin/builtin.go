// Package builtin holds the predicates that a program finds already defined.
//
// Each one written in Go is a [machine.Builtin] in the table of one topic, and
// each topic is a file that calls register. The others are written in Prolog,
// under library/ (see library.go). [Database] installs them all, and [Topics]
// describes them. One whose work grows with its arguments must pay for it: see work.go.
package builtin

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A Topic is a section of the reference page.
type Topic struct {
	Title   string
	Entries []machine.Builtin
}

var topics []Topic

// A runner is the Run of a [machine.Builtin].
type runner = func(*machine.Machine, []term.Term) (bool, error)

// register adds entries to a topic, which several files may share.
func register(title string, entries []machine.Builtin) {
	if i := slices.IndexFunc(topics, func(t Topic) bool { return t.Title == title }); i >= 0 {
		topics[i].Entries = slices.Concat(topics[i].Entries, entries)
	} else {
		topics = append(topics, Topic{title, entries})
	}
}

// Topics returns all that a program can call: the topics written in Go by title,
// then the files of the library. The caller must not change the entries.
func Topics() []Topic {
	all := slices.SortedFunc(slices.Values(topics), func(a, b Topic) int { return cmp.Compare(a.Title, b.Title) })
	for _, f := range libraryFiles() {
		all = append(all, Topic{f.Name, documented(f)})
	}
	return all
}

// Database returns a new database that holds the built-ins and the library.
func Database() *machine.Database { return system().Fork() }

var system = sync.OnceValue(func() *machine.Database {
	db := machine.NewDatabase()
	public := map[*machine.Predicate]bool{}
	define := func(b *machine.Builtin) *machine.Predicate {
		return infallible(db.Define(term.Intern(b.Name), b.Arity()))
	}
	for _, topic := range topics {
		for i := range topic.Entries {
			p := define(&topic.Entries[i])
			if p.Builtin, public[p] = &topic.Entries[i], topic.Title != finiteDomains; !public[p] {
				onRequest[topic.Title] = append(onRequest[topic.Title], p)
			}
		}
	}
	for i := range helpers {
		define(&helpers[i]).Builtin = &helpers[i]
	}
	for _, f := range libraryFiles() {
		compileLibrary(db, f)
		for _, entry := range documented(f) {
			if p := define(&entry); strings.Contains(f.Name, "/") {
				onRequest[f.Name] = append(onRequest[f.Name], p)
			} else {
				public[p] = true
			}
		}
	}
	db.Seal(func(p *machine.Predicate) bool { return public[p] })
	return db
})
