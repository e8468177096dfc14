package prolog2

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/builtin/stream"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

const insertDoc = "Reads rules and comments from the input, up to a lone `;`, and adds them at the end of the current world. " +
	"If one of them is faulty, none is added."

var programRules = []machine.Builtin{
	{Name: "inserer", Class: machine.Effect, Doc: insertDoc, Example: "inserer lister", Run: insert},
	{Name: "insérer", Class: machine.Effect, Doc: insertDoc, Example: "inserer lister", Run: insert},
	{
		Name: "lister", Class: machine.Effect,
		Doc:     "Writes the rules and comments of the current world, in the order in which they were read.",
		Example: "lister",
		Run:     list,
	},
}

func insert(m *machine.Machine, _ []term.Term) (bool, error) {
	text, err := readProgram(m)
	if err != nil {
		return false, err
	}
	file := source.NewFile("inserer", strings.TrimSpace(text))
	var clauses []*machine.Clause
	for reader := m.DB.Dialect.Reader(m, file); ; {
		s, err := reader.Next()
		if fault, ok := errors.AsType[*source.Diagnostic](err); ok {
			line, column := file.Position(fault.Offset)
			return false, term.SyntaxError("program").Advise(words.New("nothing is inserted. At line %d, column %d: %s", line, column, fault.Words))
		} else if errors.Is(err, io.EOF) {
			break
		} else if s.Written == nil {
			continue
		}
		c, err := m.DB.CompileSentence(s)
		if err != nil {
			return false, err
		}
		c.File, c.Start, c.End = file, s.Start, s.End
		clauses = append(clauses, c)
	}
	for _, c := range clauses {
		name, args, _ := term.Callable(c.Head)
		p, err := m.DB.Define(name, len(args))
		if err != nil {
			return false, err
		}
		p.Dynamic = true // so that a trace shows each call the rules that it had
		m.DB.Add(p, c, false)
	}
	w := worldsOf(m)
	w.current.inserted, w.typed[file] = append(w.current.inserted, file), true
	return true, nil
}

// readProgram takes from the input all up to a lone ";", or else to the end.
func readProgram(m *machine.Machine) (string, error) {
	var text strings.Builder
	for ruleStart := 0; ; {
		part, last, err := stream.Of(m).Input().Until(func(r rune) bool { return r == ';' })
		if text.WriteString(part); err != nil || last == stream.End {
			return text.String(), err
		}
		text.WriteRune(last)
		rule := text.String()[ruleStart:]
		if _, stop := m.DB.Dialect.Statement(rule); stop < 0 {
			continue // that one was inside a string or a comment
		}
		if !hasRule(rule) {
			return text.String(), nil
		}
		ruleStart = text.Len()
	}
}

// hasRule reports whether anything but comments comes before the first ";".
func hasRule(text string) bool {
	reader := marseille.NewReader(marseille.PrologII, source.NewFile("", text), new(term.Vars))
	for {
		if s, err := reader.Next(); err != nil || s.Written != nil {
			return !errors.Is(err, io.EOF)
		}
	}
}

// A place is where a rule begins.
type place struct {
	file   *source.File
	offset int
}

// list reads the texts of the current world again, since they hold its comments.
func list(m *machine.Machine, _ []term.Term) (bool, error) {
	var clauses []*machine.Clause
	for _, p := range m.DB.Predicates() {
		clauses = append(clauses, p.ClausesAt(m.DB.Generation)...)
	}
	slices.SortFunc(clauses, func(a, b *machine.Clause) int { return cmp.Compare(a.Birth, b.Birth) })
	w := worldsOf(m).current
	var files []*source.File
	alive := map[place]bool{}
	for _, c := range clauses {
		alive[place{c.File, c.Start}] = true
		if w.parent == nil && !worldsOf(m).typed[c.File] {
			files = append(files, c.File)
		}
	}
	var text strings.Builder
	for _, file := range append(slices.Compact(files), w.inserted...) {
		for reader := marseille.NewReader(marseille.PrologII, file, new(term.Vars)); !reader.AtEnd(); {
			if s, err := reader.Next(); err == nil && (s.Written == nil || alive[place{file, s.Start}]) {
				text.WriteString(asWritten(m.DB, s) + "\n")
			}
		}
	}
	return write(m, text.String())
}

// asWritten formats a comment, or a rule with its own names for its variables.
func asWritten(db *machine.Database, s *syntax.Sentence) string {
	names := map[*term.Var]string{}
	for _, v := range s.Vars {
		names[v.Var] = v.Name
	}
	return db.Format(cmp.Or(s.Written, s.Term), syntax.Style{VarName: func(v *term.Var) string { return names[v] }})
}
