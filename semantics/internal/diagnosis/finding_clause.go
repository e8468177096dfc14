package diagnosis

import (
	"context"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// falseClause concludes from a wrong answer whose premises are right.
func (d *Dialogue) falseClause(ctx context.Context, f *Finding) {
	c := d.focus
	f.Node = c.call.Step(c.branch.end)
	clause, _ := f.Node.Clause()
	rivals := d.rivals(clause)
	if d.missedCut(ctx, f, clause, rivals) {
		return
	}
	f.blame(FalseClause, clause)
	f.Verdict = words.Lines(words.New("Clause %d of %s is wrong:", clause.Number, words.Term(clause.Predicate)), listing(clause))
	f.Instance = d.instance(c, 0)
	switch {
	case clause.Translation != "":
		f.Grounds = words.New("It gives %s, which is wrong, although each of its parts is right.", words.Term(f.Atom))
	case len(d.source.clause(clause).Args()) == 1:
		f.Grounds = words.New("It states %s, which is wrong.", words.Term(f.Atom))
	default:
		f.Grounds = words.Lines(words.New("Here its body is right and its head is wrong:"), words.Verbatim(words.Block(d.instance(c, shownWidth))))
	}
	if len(rivals) > 0 && !clause.Commits {
		f.Grounds = words.Paragraphs(f.Grounds, words.New("If it counts on the cut in clause %s to keep such calls away, that cut was not reached.", numbers(rivals)))
	}
}

// instance writes the clause that proved a Valid claim, with the goals that held. With a width, each has its line.
func (d *Dialogue) instance(c *Claim, width int) string {
	at := d.instant(c)
	var body []string
	for i := range c.call.Callees(at.Born()) {
		if goal := c.call.Callee(i); goal.Precedes(at) {
			body = append(body, goal.Goal(at, width))
		}
	}
	neck, comma, stop, fact := " :- ", ", ", ".", "."
	if width > 0 {
		neck, comma = " :-\n    ", ",\n    "
	}
	if d.source.Options().Dialect != engine.Edinburgh {
		neck, comma, stop, fact = " -> ", " ", ";", " ->;"
	}
	if len(body) == 0 {
		return c.call.Goal(at, width) + fact
	}
	return c.call.Goal(at, width) + neck + strings.Join(body, comma) + stop
}

// rivals returns the earlier clauses whose cut a clause may rely on: those with a cut, unless
// the two heads tell the focus's call apart by an argument that it was given.
func (d *Dialogue) rivals(clause engine.Clause) (rivals []engine.Clause) {
	def, call := d.source.definitions[clause.Predicate], d.focus.fact.call
	head := goalOf(def.clauses[clause.Number-1]).Args()
	for i, rule := range def.rules[:clause.Number-1] {
		apart := false
		for k, arg := range goalOf(def.clauses[i]).Args() {
			apart = apart || call != nil && !goalOf(call).Args()[k].IsVar() && logic.Differ(arg, head[k])
		}
		if !apart && slices.ContainsFunc(rule.Body, cuts) {
			rivals = append(rivals, rule.Clause)
		}
	}
	return rivals
}

// missedCut finds out whether a clause is innocent because one of its rivals should have taken
// the call. It reports whether that, or the doubt of it, is the finding.
func (d *Dialogue) missedCut(ctx context.Context, f *Finding, clause engine.Clause, rivals []engine.Clause) bool {
	if len(rivals) == 0 {
		return false
	}
	changed := slices.DeleteFunc(slices.Clone(rivals), d.oracle.has)
	meant := Yes
	switch {
	case len(changed) > 0 && d.oracle.has(clause):
		meant, rivals = No, changed
	case len(changed) > 0:
		meant = d.ask(ctx, d.focus.as(Meant))
	}
	call := words.Term(d.text(d.focus, d.focus.fact.call, d.focus.call.Node()))
	predicate := words.Term(clause.Predicate)
	switch {
	case meant == Yes:
		return false
	case meant != No:
		f.Fault, f.Position, f.Suspects = Undecided, clause.Start, []string{clause.Predicate}
		f.Verdict = words.Lines(words.New("The fault is in %s. Either clause %s should have cut, or clause %d is wrong:", predicate, numbers(rivals), clause.Number), listing(clause))
	case len(rivals) == 1:
		f.blame(MissedCut, rivals[0])
		f.Verdict = words.Lines(words.New("Clause %d of %s does not reach its cut when it should:", rivals[0].Number, predicate), listing(rivals[0]))
	default:
		f.Fault, f.Position = MissedCut, rivals[0].Start
		f.Verdict = words.New("Clause %s of %s does not reach its cut when it should.", numbers(rivals), predicate)
	}
	f.Grounds = words.Sentences(words.New("The call %s gets as far as clause %d, which counts on an earlier cut.", call, clause.Number), d.complaint(d.focus))
	f.Grounds = words.Paragraphs(f.Grounds, d.attempts(d.focus, rivals))
	return true
}

// badEnding concludes from a call that should have ended well, after premises that are right.
func (d *Dialogue) badEnding(ctx context.Context, f *Finding) {
	c := d.focus
	end := c.branch.end
	if witness, ok := end.Loop(); ok && c.call == end.Call() {
		d.cycle(f, witness)
		return
	}
	if earlier := d.repeat[0]; c.call == d.repeat[1] {
		d.cycle(f, engine.Witness{Ancestor: earlier.Node(), Words: words.New("It is called again, unchanged, inside a call of itself.")})
		return
	}
	step := c.call.Step(end)
	if c.call.Node() == end || !step.Valid() {
		f.Fault, f.Grounds = Uncovered, d.complaint(c)
		if f.Verdict = words.New("%s is not defined.", words.Term(c.predicate)); c.call.Kind() != engine.Undefined {
			d.undecided(f, words.Message{})
		}
		return
	}
	clause, _ := step.Clause()
	if d.missedCut(ctx, f, clause, d.rivals(clause)) {
		return
	}
	callee := end.Call()
	for callee != c.call && callee.Caller() != c.call {
		callee = callee.Caller()
	}
	goal, predicate := d.goal(callee, callee.Node(), shownWidth), words.Term(clause.Predicate)
	f.Node, f.Fault, f.Position = callee.Node(), BadCall, clause.Start
	if fate := c.fact.fate; fate.State == engine.CallRaised {
		f.Verdict = words.New("Clause %d of %s makes a call that raises an error:", clause.Number, predicate)
		f.Grounds = words.Lines(words.New("For %s it calls %s.", words.Term(f.Atom), goal), words.New("Error: %s", c.trace().At(fate.Event).Exception().Words))
	} else {
		f.Verdict = words.New("Clause %d of %s makes a call that does not end:", clause.Number, predicate)
		f.Grounds = words.New("For %s, which should end, it calls %s.", words.Term(f.Atom), goal)
	}
	if f.Verdict = words.Lines(f.Verdict, listing(clause)); d.oracle.has(clause) {
		f.Verdict = words.New("%s lacks a clause, a test or a cut that keeps a call away from clause %d.", predicate, clause.Number)
		return
	}
	f.blame(BadCall, clause)
}

// cycle concludes from a branch that repeats, on which every call should have ended.
func (d *Dialogue) cycle(f *Finding, w engine.Witness) {
	end := d.focus.branch.end
	var clauses []engine.Clause
	for call := end.Call().Caller(); call.Valid() && call.Node().Born() >= w.Ancestor.Born() && call.Caller().Valid(); call = call.Caller() {
		if clause, ok := call.Step(end).Clause(); ok && call.Kind() != engine.Provided && !slices.Contains(clauses, clause) {
			clauses = append(clauses, clause)
		}
	}
	if slices.Reverse(clauses); len(clauses) == 0 {
		clauses = w.Clauses
	}
	f.Fault, f.Grounds, f.Predicate = Cycle, words.Sentences(d.complaint(d.focus), w.Words), ""
	var lines []words.Message
	for _, clause := range clauses {
		if lines = append(lines, listing(clause)); !slices.Contains(f.Suspects, clause.Predicate) {
			f.Suspects = append(f.Suspects, clause.Predicate)
		}
	}
	if len(f.Suspects) == 1 {
		f.Predicate = f.Suspects[0]
	}
	if len(clauses) > 0 {
		f.Position = clauses[0].Start
	}
	f.Verdict = words.Lines(words.Count(len(clauses), "Nothing stops the recursion through this clause:", "Nothing stops the recursion through these clauses:"), words.Lines(lines...))
	if changed := slices.DeleteFunc(clauses, d.oracle.has); len(changed) == 1 {
		f.blame(Cycle, changed[0])
		f.Suspects = nil
		f.Verdict = words.Lines(words.New("Clause %d of %s recurses for ever:", changed[0].Number, words.Term(f.Predicate)), listing(changed[0]))
	}
}
