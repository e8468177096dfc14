package engine

import (
	"errors"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/reduction"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A blackboard reads the input of one [Solving], and writes its steps.
type blackboard struct {
	*Program
	vars    term.Vars
	named   []syntax.Variable
	names   *printer.Names
	written int // bytes
}

const systemFile = "SYSTEM"

// parse reads a term, or in a dialect a system if asked.
func (b *blackboard) parse(f *source.File, system bool) (*syntax.Sentence, error) {
	if b.db.Dialect == nil {
		settings := b.db.Syntax
		return syntax.ParseQuery(f, &settings, &b.vars)
	}
	m := machine.New(b.db, machine.Settings{})
	m.Vars = b.vars
	defer func() { b.vars = m.Vars }()
	if system {
		return b.db.Dialect.Reader(m, f).ReadSystem()
	}
	return b.db.Dialect.Reader(m, f).ReadTerm()
}

// unread turns a reader's error into a [Diagnostic].
func unread(err error) error {
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		return diagnosticOf(d)
	}
	return err
}

// readTerm reads a term whose variables are those of the same name read before.
func (b *blackboard) readTerm(file, text string) (term.Term, error) {
	f := source.NewFile(file, text)
	if strings.TrimSpace(text) == "" {
		return nil, misread(f, 0, words.New("the term is empty"))
	}
	s, err := b.parse(f, false)
	if err != nil {
		return nil, unread(err)
	}
	earlier, same := map[string]*term.Var{}, map[*term.Var]term.Term{}
	for _, v := range b.named {
		earlier[v.Name] = v.Var
	}
	for _, v := range s.Vars {
		if x, ok := earlier[v.Name]; ok {
			same[v.Var] = x
		} else {
			b.named = append(b.named, v)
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
	return diagnosticOf(&source.Diagnostic{File: f, Offset: offset, Code: "syntax", Words: mistake})
}

var emptySystem = words.New("the system is empty; write its constraints between commas")

func (b *blackboard) readEdinburgh(text string) (reduction.System, error) {
	f := source.NewFile(systemFile, text)
	if strings.TrimSpace(text) == "" {
		return nil, misread(f, 0, emptySystem)
	}
	s, err := b.parse(f, true)
	if err != nil {
		return nil, unread(err)
	}
	b.named = s.Vars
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
			return nil, misread(f, p.span.Start, words.New(`expected an equation S = T, or an inequation dif(S,T) or S \= T`))
		}
	}
	return system, nil
}

// readBraced reads a system of Prolog II or III as a query with no goal.
func (b *blackboard) readBraced(text string) (*syntax.Sentence, error) {
	f := source.NewFile(systemFile, text)
	if strings.TrimSpace(text) == "" {
		return nil, misread(f, 0, emptySystem)
	}
	s, err := b.parse(f, true)
	if err != nil {
		return nil, unread(err)
	}
	return s, nil
}

func (b *blackboard) readMarseille(text string) (reduction.System, error) {
	s, err := b.readBraced(text)
	if err != nil {
		return nil, err
	}
	b.named = s.Vars
	query, _ := term.Match(s.Written, marseille.Query, 2)
	constraints, _ := term.Items(query[1])
	system := make(reduction.System, len(constraints))
	for i, c := range constraints {
		name, sides, _ := term.Callable(c)
		system[i] = reduction.Constraint{Left: sides[0], Right: sides[1], Differ: name == marseille.Differ}
	}
	return system, nil
}
