package reference

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

// A candidate is a program that is being checked.
type candidate struct {
	*engine.Program
	faults  []engine.Diagnostic // of its file, in the order of the text
	blanked map[int]bool        // the lines that were left out as not Prolog
	called  []engine.Term       // the goals that its runs have put together, without their arguments' values

	unproved bool // a search has met its limit with no proof of a loop; seeking one again is slow, and changes no points
}

// note is for [engine.Run.OnCall].
func (c *candidate) note(name string, arity int) {
	if !slices.ContainsFunc(c.called, func(goal engine.Term) bool { return terms.Is(goal, name, arity) }) && len(c.called) < 1000 {
		c.called = append(c.called, terms.New(name, make([]engine.Term, arity)...))
	}
}

// hasSeveralFiles does not count the given clauses, nor the teacher's tests.
func (c *candidate) hasSeveralFiles() bool {
	return len(slices.DeleteFunc(slices.Clone(c.Sources()), func(s engine.Source) bool { return unitFields[s.Name] != "" })) > 2
}

func (c *candidate) line(at engine.Position) words.Message {
	if c.hasSeveralFiles() {
		return words.New("line %d of %s", at.Line, at.File)
	}
	return words.New("line %d", at.Line)
}

// haltDirective is the line with which a script ends. It would keep the rest of the file from loading.
var haltDirective = regexp.MustCompile(`(?m)^[:?]-[^%\n]*\bhalt(\(\d+\))?[ \t]*\.[ \t]*$`)

// admit loads as much of a file as can be. The given clauses prevail over any that it has for their predicates.
func (s *Suite) admit(ctx context.Context, source engine.Source, steps int64) (*candidate, error) {
	source.Text = withoutUnits(haltDirective.ReplaceAllString(source.Text, ""))
	p, err := s.load(ctx, source, steps)
	if err != nil {
		return nil, err
	}
	c := &candidate{Program: p, faults: errorsOf(p), blanked: map[int]bool{}}
	if source, err = s.salvage(ctx, c, source, steps); err != nil {
		return nil, err
	}
	intrudes := func(clause engine.Clause) bool {
		return !s.isOwn(clause) && !s.isTeachers(clause.Start.File) && clause.Start.File != ""
	}
	var inSource []engine.Clause
	told := map[string]bool{}
	for _, clause := range c.Clauses() {
		if !intrudes(clause) {
			continue
		}
		if clause.Start.File == source.Name {
			inSource = append(inSource, clause)
		}
		if !told[clause.Predicate] && !slices.ContainsFunc(s.given[clause.Predicate], func(g engine.Clause) bool { return unspaced(g) == unspaced(clause) }) {
			told[clause.Predicate] = true
			c.faults = append(c.faults, engine.Diagnostic{Position: clause.Start, Predicate: clause.Predicate,
				Words: words.New("%s is given, so your own clauses for it are left out", words.Term(clause.Predicate))})
		}
	}
	slices.SortStableFunc(c.faults, func(a, b engine.Diagnostic) int { return cmp.Or(cmp.Compare(a.File, b.File), a.Line-b.Line) })
	if inSource != nil { // To blank them keeps the lines of the others, which WithRules does not.
		source.Text = blank(source.Text, inSource)
		if c.Program, err = s.load(ctx, source, steps); err != nil {
			return nil, err
		}
	}
	if slices.ContainsFunc(c.Clauses(), intrudes) {
		c.Program = cmp.Or(s.withGiven(c.Program, slices.Clip), c.Program)
	}
	return c, nil
}

// withGiven returns a program whose given clauses are the problem's, as changed; or nil.
func (s *Suite) withGiven(p *engine.Program, change func([]engine.Rule) []engine.Rule) *engine.Program {
	given, givenErr := s.base.Rules()
	rules, err := p.Rules()
	if err != nil || givenErr != nil {
		return nil
	}
	changed, _ := p.WithRules(append(change(given), slices.DeleteFunc(rules, func(r engine.Rule) bool { return !s.isOwn(r.Clause) })...))
	return changed
}

// errorsOf leaves out those in plunit tests, which are likely to load a file that is not there.
func errorsOf(p *engine.Program) []engine.Diagnostic {
	return slices.DeleteFunc(slices.Clone(p.Diagnostics()), func(d engine.Diagnostic) bool { return d.Warning || unitFields[d.File] != "" })
}

// FirstError returns the first diagnostic of a program that is not a warning.
func FirstError(p *engine.Program) (engine.Diagnostic, bool) {
	if all := errorsOf(p); len(all) > 0 {
		return all[0], true
	}
	return engine.Diagnostic{}, false
}

func unspaced(c engine.Clause) string { return strings.Join(strings.Fields(c.Text), "") }

// blank replaces some clauses of a text by spaces.
func blank(text string, clauses []engine.Clause) string {
	var lines [][]rune
	for line := range strings.Lines(text) {
		lines = append(lines, []rune(line))
	}
	for _, c := range clauses {
		for n := c.Start.Line; n <= min(c.End.Line, len(lines)); n++ {
			line, from := lines[n-1], 0
			if n == c.Start.Line {
				from = c.Start.Column - 1
			}
			for i := from; i < len(line) && line[i] != '\n' && (n < c.End.Line || i+1 < c.End.Column); i++ {
				line[i] = ' '
			}
		}
	}
	return string(slices.Concat(lines...))
}

// reached is the part of a program that the queries can call.
type reached struct {
	rules     []engine.Rule   // its own, not the given ones
	calls     map[string]bool // every predicate, defined or not
	recursive bool            // one of rules leads back to its predicate
}

// commits reports whether one of the rules is a => rule.
func (part reached) commits() bool {
	return slices.ContainsFunc(part.rules, func(r engine.Rule) bool { return r.Clause.Commits })
}

// reach follows the goals of the queries, and those that the runs so far have put together.
func (s *Suite) reach(c *candidate) reached {
	rules, _ := c.Rules() // A program that has no form as terms is judged by its runs alone.
	definitions := map[string][]engine.Rule{}
	for _, r := range rules {
		definitions[terms.Indicator(r.Head)] = append(definitions[terms.Indicator(r.Head)], r)
	}
	used, open := reached{calls: map[string]bool{}}, map[string]bool{}
	var visit func(goals ...engine.Term) // as deep as the file has predicates
	visit = func(goals ...engine.Term) {
		for _, goal := range terms.Goals(goals...) {
			name := terms.Indicator(goal)
			if used.recursive = used.recursive || open[name]; used.calls[name] {
				continue
			}
			used.calls[name] = true
			for _, r := range definitions[name] {
				if open[name] = s.isOwn(r.Clause); open[name] {
					used.rules = append(used.rules, r)
				}
				visit(r.Body...)
			}
			open[name] = false
		}
	}
	for _, test := range s.Tests {
		visit(test.term)
	}
	visit(c.called...)
	return used
}

// forbiddenFault finds a forbidden goal in a clause that is used, or among those that a run put together.
// A predicate that the program defines for itself is not the forbidden one.
func (s *Suite) forbiddenFault(c *candidate, used reached) *Fault {
	isTabled := func(p *engine.Program, part reached) bool {
		return slices.ContainsFunc(part.rules, func(r engine.Rule) bool { return p.KindOf(r.Head.Name, len(r.Head.Args)) == engine.Tabled })
	}
	if s.reference != nil && isTabled(c.Program, used) && !isTabled(s.reference, s.model) {
		return &Fault{Kind: Forbidden, Reason: words.New("The program must end under the standard interpreter, without tabling.")}
	}
	if s.Units+s.HiddenUnits != "" && slices.ContainsFunc(used.rules, func(r engine.Rule) bool { return terms.Is(r.Head, "assertion", 1) }) {
		return &Fault{Kind: Forbidden, Reason: words.New("The tests rely on %s, so your program may not define it.", words.Term("assertion/1"))}
	}
	for _, forbidden := range s.Forbidden {
		is := func(t engine.Term) bool {
			own := c.KindOf(t.Name, len(t.Args)) != engine.Provided && s.given[terms.Indicator(t)] == nil && !terms.IsControl(t) && t.Name != "!"
			return t.Kind == engine.Functor && !own && (forbidden == t.Name || forbidden == terms.Indicator(t))
		}
		// A run does not tell of a control construct, nor who put a goal together. Any subterm may then be the call.
		name, _, _ := strings.Cut(forbidden, "/")
		isShared := s.isShared(name)
		for _, r := range used.rules {
			found := slices.ContainsFunc(terms.Goals(r.Body...), is)
			for t := range terms.All(r.Body...) {
				found = found || (isShared || terms.IsControl(*t) || t.Name == "!") && is(*t)
			}
			if found {
				return &Fault{Kind: Forbidden, Detail: wording.Block(r.Clause.Text),
					Reason: words.New("The clause at %s uses %s, which this exercise does not allow.", c.line(r.Clause.Start), words.Term(forbidden))}
			}
		}
		if !isShared && slices.ContainsFunc(c.called, is) {
			return &Fault{Kind: Forbidden, Reason: words.New("While it runs, your program calls %s, which this exercise does not allow.", words.Term(forbidden))}
		}
	}
	return nil
}

// isShared reports whether the teacher's own tests or given clauses hold a name inside a goal.
func (s *Suite) isShared(name string) bool {
	rules, _ := s.base.Rules()
	for _, test := range s.Tests {
		rules = append(rules, engine.Rule{Body: []engine.Term{test.term}})
	}
	return strings.Contains(s.Units+s.HiddenUnits, name) || slices.ContainsFunc(rules, func(r engine.Rule) bool {
		return slices.ContainsFunc(terms.Goals(r.Body...), func(goal engine.Term) bool { return mentions(terms.New("", goal.Args...), name) })
	})
}
