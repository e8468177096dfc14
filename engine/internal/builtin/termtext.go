package builtin

import (
	"errors"
	"io"
	"strconv"

	"github.com/lucarne-lp/lucarne/engine/internal/builtin/format"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/text"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func init() {
	register("Terms as text", []machine.Builtin{{
		Name: "term_to_atom", Modes: "?Term, ?Atom", Run: termAsText(text.Atom),
		Doc:     "Reads Term from Atom or, if Atom is unbound, writes Term into it with quotes.",
		Example: "term_to_atom(Term, 'likes(ann, X)')",
	}, {
		Name: "term_string", Modes: "?Term, ?String", Run: termAsText(text.String),
		Doc:     "Like term_to_atom/2, but makes a string.",
		Example: "term_string(1 + 'A', String)",
	}, {
		Name: "atom_to_term", Modes: "+Atom, ?Term, ?Bindings", Run: atomToTerm,
		Doc:     "Reads Term from Atom. Bindings lists Name = Variable for its named variables.",
		Example: "atom_to_term('X + Y', Term, Bindings)",
	}})
}

// parseText reads the first term of a text, whose full stop may be left out.
func parseText(m *machine.Machine, t term.Term) (*syntax.Sentence, error) {
	s, atomic := text.Atomic(t)
	if !atomic {
		var err error
		if s, err = anyText(t); err != nil {
			return nil, err
		}
	}
	if err := m.Afford(len(s) * readCost); err != nil {
		return nil, err
	}
	read := func(s string) (*syntax.Sentence, error) {
		return syntax.NewReader(source.NewFile("text", s), &m.DB.Syntax, &m.Vars).Next()
	}
	sentence, err := read(s + "\n.")
	var mistake *source.Diagnostic
	if !errors.As(err, &mistake) {
		return sentence, err
	}
	if _, err := read(s); errors.Is(err, io.EOF) {
		return &syntax.Sentence{Term: term.Intern("end_of_file")}, nil
	}
	return nil, term.Unreadable(mistake.Words)
}

func termAsText(form text.Form) runner {
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		if !term.IsVar(args[1]) {
			sentence, err := parseText(m, args[1])
			return err == nil && m.Unify(args[0], sentence.Term), err
		}
		// Numbering from the left gives the same text however the run went.
		var vars term.VarSet
		name := func(v *term.Var) string {
			i, _ := vars.Add(v)
			return "_" + strconv.Itoa(i+1)
		}
		s, err := format.Term(m, args[0], syntax.Style{Ops: m.DB.Syntax.Ops, Quoted: true, VarName: name})
		return err == nil && m.Unify(args[1], form(s)), err
	}
}

func atomToTerm(m *machine.Machine, args []term.Term) (bool, error) {
	sentence, err := parseText(m, args[0])
	if err != nil {
		return false, err
	}
	bindings := make([]term.Term, len(sentence.Vars))
	for i, v := range sentence.Vars {
		bindings[i] = term.New(term.Equals, term.Intern(v.Name), v.Var)
	}
	return m.Unify(args[1], sentence.Term) && m.Unify(args[2], term.List(bindings...)), nil
}
