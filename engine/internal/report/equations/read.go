// Package equations reads and writes the systems that package reduction solves step by
// step, in each dialect's syntax: a [Reader] takes what a user typed, and a [Writer]
// gives the text of the steps and the reason for their end.
package equations

import (
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/reduction"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Reader reads the input of one solving. Its errors are [*source.Diagnostic].
type Reader struct {
	DB    *machine.Database
	Vars  term.Vars
	Names []syntax.Variable // of all that it has read
}

const systemFile = "SYSTEM"

// parse reads a term, or in a dialect a system if asked.
func (r *Reader) parse(f *source.File, system bool) (*syntax.Sentence, error) {
	if r.DB.Dialect == nil {
		settings := r.DB.Syntax
		return syntax.ParseQuery(f, &settings, &r.Vars)
	}
	m := machine.New(r.DB, machine.Settings{})
	m.Vars = r.Vars
	defer func() { r.Vars = m.Vars }()
	if system {
		return r.DB.Dialect.Reader(m, f).ReadSystem()
	}
	return r.DB.Dialect.Reader(m, f).ReadTerm()
}

// Term reads a term whose variables are those of the same name read before.
func (r *Reader) Term(file, text string) (term.Term, error) {
	f := source.NewFile(file, text)
	if strings.TrimSpace(text) == "" {
		return nil, misread(f, 0, words.New("the term is empty"))
	}
	s, err := r.parse(f, false)
	if err != nil {
		return nil, err
	}
	earlier, same := map[string]*term.Var{}, map[*term.Var]term.Term{}
	for _, v := range r.Names {
		earlier[v.Name] = v.Var
	}
	for _, v := range s.Vars {
		if x, ok := earlier[v.Name]; ok {
			same[v.Var] = x
		} else {
			r.Names = append(r.Names, v)
		}
	}
	return term.Substitute(s.Term, func(v *term.Var) term.Term {
		if x, ok := same[v]; ok {
			return x
		}
		return v
	}), nil
}

func misread(f *source.File, offset int, mistake words.Message) error {
	return &source.Diagnostic{File: f, Offset: offset, Code: "syntax", Words: mistake}
}

// Query reads a system as it is written: in a dialect, as a query with no goal.
func (r *Reader) Query(text string) (*syntax.Sentence, error) {
	f := source.NewFile(systemFile, text)
	if strings.TrimSpace(text) == "" {
		return nil, misread(f, 0, words.New("the system is empty; write its constraints between commas"))
	}
	return r.parse(f, true)
}

// System reads the equations and inequations of Edinburgh Prolog or Prolog II.
func (r *Reader) System(text string) (reduction.System, error) {
	s, err := r.Query(text)
	if err != nil {
		return nil, err
	}
	if r.Names = s.Vars; r.DB.Dialect != nil {
		return marseilleSystem(s), nil
	}
	type part struct {
		term term.Term
		span syntax.Span
	}
	var system reduction.System
	for todo := []part{{s.Term, s.Span}}; len(todo) > 0; {
		p := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		switch name, args, ok := term.Callable(p.term); {
		case name == term.Curly && len(args) <= 1, name == term.Comma && len(args) == 2:
			for i := len(args) - 1; i >= 0; i-- {
				todo = append(todo, part{args[i], p.span.Arg(i)})
			}
		case ok && len(args) == 2 && (name == term.Equals || name.Name == "dif" || name.Name == `\=`):
			system = append(system, reduction.Constraint{Left: args[0], Right: args[1], Differ: name != term.Equals})
		default:
			return nil, misread(source.NewFile(systemFile, text), p.span.Start, words.New(`expected an equation S = T, or an inequation dif(S,T) or S \= T`))
		}
	}
	return system, nil
}

func marseilleSystem(s *syntax.Sentence) reduction.System {
	query, _ := term.Match(s.Written, marseille.Query, 2)
	constraints, _ := term.Items(query[1])
	system := make(reduction.System, len(constraints))
	for i, c := range constraints {
		name, sides, _ := term.Callable(c)
		system[i] = reduction.Constraint{Left: sides[0], Right: sides[1], Differ: name == signature.Differ}
	}
	return system
}
