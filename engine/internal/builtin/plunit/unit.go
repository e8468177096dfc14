// Package plunit runs unit tests that are written for SWI-Prolog's library of that name.
//
// The loader sets each unit aside as a [machine.TestUnit]. [Open] compiles one into a fork of
// the database, with its helpers kept apart from the program's predicates (apart.go). A
// [Runner] runs the tests (run.go), and judges each (judge.go) by its options (options.go).
package plunit

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/load"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Test is a clause of test/1 or test/2.
type Test struct {
	Unit, Name string
	File       *source.File
	Offset     int

	written instance
	fault   words.Message // why it cannot be run
}

// A Unit is ready to run on the machine that opened it.
type Unit struct {
	Tests       []*Test
	Diagnostics []*source.Diagnostic

	written instance // its options
	fault   words.Message
}

var testName = term.Intern("test")

// Open loads the helpers of a unit into the database of l's machine, which must be a fork.
// The loader's Review is shown the tests too.
func Open(ctx context.Context, l *load.Loader, text *machine.TestUnit) *Unit {
	m, u := l.M, new(Unit)
	m.DB.Syntax.DoubleQuotes = text.DoubleQuotes
	unitName := NameOf(m.DB, text.Name)
	apart := keepApart(m.DB, unitName, text.Sentences)
	refuse := func(f *source.File, offset int, why words.Message) {
		if !why.IsZero() {
			u.Diagnostics = append(u.Diagnostics, &source.Diagnostic{File: f, Offset: offset, Code: "test", Words: why})
		}
	}
	u.written = instance{options: apart.options(text.Options), body: term.True, residue: term.True}
	_, u.fault = u.written.read(m.DB)
	refuse(text.File, text.Offset, u.fault)

	var helpers []machine.UnitSentence
	for _, s := range text.Sentences {
		test := &Test{Unit: unitName, Name: "?", File: s.File, Offset: s.Offset}
		if s.Sentence == nil {
			test.fault, u.Tests = words.New("this clause could not be read"), append(u.Tests, test)
			continue
		}
		s.Sentence = renew(s.Sentence, &m.Vars)
		s.Term = apart.sentence(s.Term)
		if l.Review != nil {
			l.Review(s.File, s.Sentence)
		}
		args, body, ok := asTest(s.Term)
		if !ok {
			helpers = append(helpers, s)
			continue
		}
		test.Name = NameOf(m.DB, args[0])
		test.written = instance{options: term.Nil, body: body, residue: term.True, names: s.Vars}
		if len(args) > 1 {
			test.written.options = args[1]
		}
		if _, test.fault = test.written.read(m.DB); body == nil {
			test.fault = words.New("a test needs a body: write test(Name) :- Goal")
		}
		refuse(s.File, s.Offset, test.fault)
		u.Tests = append(u.Tests, test)
	}
	l.Sentences(ctx, helpers)
	u.Diagnostics = append(u.Diagnostics, l.Diagnostics...)
	return u
}

// asTest returns the arguments of a test's head, and its body, which is nil for a fact.
func asTest(clause term.Term) (args []term.Term, body term.Term, ok bool) {
	if parts, isRule := term.Match(clause, term.Neck, 2); isRule {
		clause, body = parts[0], parts[1]
	}
	name, args, _ := term.Callable(clause)
	return args, body, name == testName && (len(args) == 1 || len(args) == 2)
}

// NameOf writes the name of a test or a unit, or a reason, without quotes.
func NameOf(db *machine.Database, t term.Term) string {
	switch t := term.Deref(t).(type) {
	case *term.Atom:
		return t.Name
	case term.String:
		return string(t)
	}
	return printer.Printer{DB: db, Name: printer.NewNames(nil).Name, Width: termWidth}.Term(t)
}

// renew returns a sentence with variables of its own.
func renew(s *syntax.Sentence, vars *term.Vars) *syntax.Sentence {
	fresh := *s
	fresh.Vars = slices.Clone(s.Vars)
	all := []term.Term{s.Term}
	for _, v := range s.Vars {
		all = append(all, v.Var)
	}
	all, _ = term.Items(term.Copy(term.List(all...), vars))
	fresh.Term = all[0]
	for i := range fresh.Vars {
		fresh.Vars[i].Var = term.Deref(all[i+1]).(*term.Var)
	}
	return &fresh
}
