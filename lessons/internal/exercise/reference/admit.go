package reference

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/render"
)

// admit loads a program, unless something can be held against it without running a test.
func (s *Suite) admit(ctx context.Context, source engine.Source, l Limits) (*engine.Program, *Fault, error) {
	p, err := s.load(ctx, source, l)
	if err != nil {
		return nil, nil, err
	}
	if given, rest := s.withoutCopies(p, source); rest != source.Text || given != s.Given {
		once := *s
		once.Given, source.Text = given, rest
		if p, err = once.load(ctx, source, l); err != nil {
			return nil, nil, err
		}
	}
	if d, found := FirstError(p); found {
		_, excerpt, _ := strings.Cut(render.Diagnostic(d), "\n") // the line and a caret, without the message
		return nil, &Fault{
			Reason: fmt.Sprintf("Line %s, column %d: %s", s.lineIn(p, d.Position), d.Column, wording.Sentence(d.Message)),
			Detail: wording.ClipLines(excerpt), Limit: limitOf(d), line: d.Line,
		}, nil
	}
	own := slices.DeleteFunc(p.Clauses(), func(c engine.Clause) bool { return !s.isOwn(c) })
	if len(own) == 0 {
		return nil, faultf("There is no clause of your own yet."), nil
	}
	for _, c := range own {
		if slices.ContainsFunc(s.given, func(g engine.Clause) bool { return g.Predicate == c.Predicate }) {
			return nil, faultf("Line %s: %s is given, and may not be changed.", s.lineIn(p, c.Start), c.Predicate), nil
		}
	}
	if s.reference != nil && isTabled(p) && !isTabled(s.reference) {
		return nil, faultf("The program must end under the standard interpreter, without tabling."), nil
	}
	return p, s.forbiddenFault(p), nil
}

// FirstError returns the first diagnostic of a program that is not a warning.
func FirstError(p *engine.Program) (engine.Diagnostic, bool) {
	for _, d := range p.Diagnostics() {
		if !d.Warning {
			return d, true
		}
	}
	return engine.Diagnostic{}, false
}

// limitOf returns the limit that stopped a directive, if that is what d reports.
func limitOf(d engine.Diagnostic) engine.Outcome {
	switch limit, stopped := strings.CutPrefix(d.Message, "this directive was stopped by "); {
	case !stopped:
		return ""
	case strings.HasPrefix(limit, "the memory"):
		return engine.MemoryLimit
	}
	return engine.StepLimit
}

func unspaced(c engine.Clause) string { return strings.Join(strings.Fields(c.Text), "") }

// withoutCopies leaves one of each given clause, which a whole file is likely to repeat. A
// copy is blanked out of the source; for one in a file that it loads, the original is.
func (s *Suite) withoutCopies(p *engine.Program, source engine.Source) (given, rest string) {
	var copies []engine.Clause
	loaded := map[string]bool{}
	for _, c := range p.Clauses() {
		switch {
		case c.Start.File == "" || c.Start.File == s.givenFile() || !s.givenTexts[unspaced(c)]:
		case c.Start.File == source.Name:
			copies = append(copies, c)
		default:
			loaded[unspaced(c)] = true
		}
	}
	originals := slices.DeleteFunc(slices.Clone(s.given), func(c engine.Clause) bool { return !loaded[unspaced(c)] })
	return blank(s.Given, originals), blank(source.Text, copies)
}

// blank replaces some clauses of a text by spaces.
func blank(text string, clauses []engine.Clause) string {
	var lines [][]rune
	for line := range strings.Lines(text) {
		lines = append(lines, []rune(line))
	}
	var blanked bool
	for _, c := range clauses {
		for n := c.Start.Line; n <= min(c.End.Line, len(lines)); n++ {
			for i, r := range lines[n-1] {
				if r != '\n' && (n > c.Start.Line || i+1 >= c.Start.Column) && (n < c.End.Line || i+1 < c.End.Column) {
					lines[n-1][i], blanked = ' ', true
				}
			}
		}
	}
	if !blanked {
		return text
	}
	return string(slices.Concat(lines...))
}

func isTabled(p *engine.Program) bool {
	rules, _ := p.Rules() // a program that has no form as terms is taken as untabled
	return slices.ContainsFunc(rules, func(r engine.Rule) bool { return p.KindOf(r.Head.Name, len(r.Head.Args)) == engine.Tabled })
}

// forbiddenFault looks at every subterm of a body, as any may be called, with more arguments
// or not. A predicate that the program defines for itself is not the forbidden one.
func (s *Suite) forbiddenFault(p *engine.Program) *Fault {
	if len(s.Forbidden) == 0 {
		return nil
	}
	rules, err := p.Rules()
	if err != nil {
		return faultf("The program cannot be examined: %v.", err)
	}
	rules = slices.DeleteFunc(rules, func(r engine.Rule) bool { return !s.isOwn(r.Clause) })
	own := map[string]bool{}
	for _, r := range rules {
		own[terms.Indicator(r.Head)] = true
	}
	for _, r := range rules {
		for t := range terms.All(r.Body...) {
			for _, forbidden := range s.Forbidden {
				if names(forbidden, *t) && !own[terms.Indicator(*t)] {
					return faultf("The clause at line %s uses %s, which this exercise does not allow.", s.lineIn(p, r.Clause.Start), forbidden)
				}
			}
		}
	}
	return nil
}

// names reports whether a name, or name/arity, covers a goal or a closure.
func names(predicate string, t engine.Term) bool {
	if t.Kind != engine.Functor {
		return false
	}
	suffix, ok := strings.CutPrefix(predicate, t.Name+"/")
	arity, err := strconv.Atoi(suffix)
	return predicate == t.Name || ok && err == nil && len(t.Args) <= arity
}
