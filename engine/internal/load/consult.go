package load

import (
	"fmt"
	"slices"

	"golang.org/x/text/encoding"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// maxDepth bounds a chain of files each of which loads the next.
const maxDepth = 64

// activeLoader is the state of a machine that is running a directive.
type activeLoader struct{ *Loader }

// A Mode is a way of loading a file. In none does one load read a file twice.
type Mode int

// The ways of loading.
const (
	Afresh   Mode = iota // consult/1: a query reads the file again, in place of its old clauses
	Once                 // ensure_loaded/1 and use_module/1
	Included             // include/1: the clauses count as those of the including file
)

// Consult loads the file or library that spec names, or each of a list, for the
// built-in that m is running. In a query, the diagnostics go to the output.
func Consult(m *machine.Machine, spec term.Term, mode Mode) error {
	specs, tail := term.Items(term.Unqualified(spec))
	if tail != term.Nil {
		specs = []term.Term{spec}
	}
	l := machine.State[activeLoader](m).Loader
	if l == nil {
		l = &Loader{M: m}
		defer func() {
			for _, d := range l.Diagnostics {
				fmt.Fprintln(m.Settings.Output, d)
			}
		}()
	}
	for _, spec := range specs {
		if err := l.consult(spec, mode); err != nil {
			return err
		}
		if l.Halted {
			return machine.Halted
		}
		if m.Context().Err() != nil {
			return machine.Interrupted
		}
	}
	return nil
}

// Exists reports whether [Consult] would find spec.
func Exists(m *machine.Machine, spec term.Term) bool {
	l := machine.State[activeLoader](m).Loader
	if l == nil {
		l = &Loader{M: m}
	}
	_, err := l.find(spec)
	return err == nil
}

func (l *Loader) consult(spec term.Term, mode Mode) error {
	found, err := l.find(spec)
	if err != nil {
		return err
	} else if found == nil {
		return l.declareOperators(spec)
	}
	db := l.M.DB
	i := slices.IndexFunc(db.Files, func(f machine.File) bool { return f.Path == found.path })
	if i >= 0 && (l.begun(db.Files[i].Text) || mode == Once && !l.awaits(db.Files[i].Text)) {
		return nil
	}
	if l.current != nil && l.current.depth >= maxDepth {
		return refusal(spec, words.New("%s is not loaded: files may load one another at most %d deep", found.name, maxDepth))
	}
	var file *source.File
	if i >= 0 && l.awaits(db.Files[i].Text) {
		file = db.Files[i].Text
	} else if file, err = found.read(chosenEncoding(db)); err != nil {
		return refusal(spec, words.New("cannot read %s: %s", found.name, err))
	} else if i >= 0 {
		forget(db, db.Files[i].Text)
		db.Files = slices.Clone(db.Files)
		db.Files[i].Text = file
	} else {
		db.Files = append(slices.Clip(db.Files), machine.File{Text: file, Path: found.path})
	}
	var within *unit
	if mode == Included && l.current != nil {
		within = l.current.unit
	}
	l.read(l.M.Context(), file, within)
	return nil
}

func (l *Loader) begun(f *source.File) bool { return slices.Contains(l.Files, f) }

// awaits reports whether f is a file that the user named and that is still to be read.
func (l *Loader) awaits(f *source.File) bool { return slices.Contains(l.named, f) && !l.begun(f) }

// forget erases the clauses that came from a file.
func forget(db *machine.Database, f *source.File) {
	db.Tests = slices.DeleteFunc(slices.Clone(db.Tests), func(u *machine.TestUnit) bool { return u.File == f })
	fromFile := func(c *machine.Clause) bool { return c.File == f }
	for _, p := range db.Predicates() {
		if p.System || !slices.ContainsFunc(p.ClausesAt(db.Generation), fromFile) {
			continue
		}
		p, _ = db.Define(p.Name, p.Arity) // only a system predicate is refused
		for _, c := range slices.Clone(p.ClausesAt(db.Generation)) {
			if fromFile(c) {
				db.Erase(p, c)
			}
		}
		p.Defined = p.Dynamic || len(p.ClausesAt(db.Generation)) > 0
	}
}

// chosenEncoding returns the one that the user chose for the program's files, or nil.
func chosenEncoding(db *machine.Database) encoding.Encoding {
	if len(db.Files) == 0 {
		return nil
	}
	return db.Files[0].Text.Encoding
}
