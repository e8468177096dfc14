package builtin

import (
	"testing"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// The files share one namespace, so two helpers of one name would merge silently.
func TestLibraryIsWhole(t *testing.T) {
	db := Database()
	for _, predicates := range onRequest {
		for _, p := range predicates {
			db.Import(p)
		}
	}
	var todo []*machine.Predicate
	for _, f := range libraryFiles() {
		for _, entry := range documented(f) {
			todo = append(todo, db.Lookup(term.Intern(entry.Name), entry.Arity()))
		}
	}
	seen := map[*machine.Predicate]bool{}
	for ; len(todo) > 0; todo = todo[1:] {
		p := todo[0]
		if seen[p] {
			continue
		}
		seen[p] = true
		clauses := p.ClausesAt(db.Generation)
		if (p.Builtin == nil) == (len(clauses) == 0) {
			t.Errorf("%s/%d must be defined either in Go or in Prolog", p.Name.Name, p.Arity)
		}
		for i, c := range clauses {
			if c.Birth != clauses[0].Birth+int64(i) {
				t.Errorf("the clauses of %s/%d are not together", p.Name.Name, p.Arity)
			}
			c.Literals(func(l *machine.Literal) {
				if l.Op.IsCall() {
					todo = append(todo, db.At(l.Predicate))
				}
			})
		}
	}
}

func BenchmarkLoadLibrary(b *testing.B) {
	for b.Loop() {
		db := machine.NewDatabase()
		for _, f := range libraryFiles() {
			compileLibrary(db, f)
			documented(f)
		}
	}
}
