package diagnosis

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// uncovered concludes from a call that lacks an answer, although the calls that it makes lack none.
func (d *Dialogue) uncovered(ctx context.Context, f *Finding) {
	c, def := d.focus, d.source.definitions[d.focus.predicate]
	f.Fault, f.Grounds = Uncovered, d.complaint(c)
	if missing := c.fact.missing; missing != nil {
		if f.Missing = d.write(c.predicate, missing); !missing.Equal(c.fact.call) {
			f.Lacking = words.New("One answer that it should give is %s.", words.Term(f.Missing))
		}
	}
	if def == nil {
		f.Verdict = words.New("%s has no clause.", words.Term(c.predicate))
		return
	}
	if step := c.call.Step(lastNode(c.trace())); step.Valid() {
		if clause, _ := step.Clause(); d.cutsAway(ctx, clause) {
			f.Fault, f.Node, f.Position = RedCut, step, clause.Start
			f.Verdict = words.Lines(words.New("The cut in clause %d of %s removes a right answer:", clause.Number, words.Term(c.predicate)), listing(clause))
			f.Grounds = words.Sentences(f.Grounds, words.New("Without that cut it would give it."))
			if !d.oracle.has(clause) {
				f.blame(RedCut, clause)
			}
			return
		}
	}
	f.Verdict = words.New("The clauses of %s do not cover the call %s.", words.Term(c.predicate), words.Term(f.Atom))
	var clauses []engine.Clause
	for _, rule := range def.rules {
		clauses = append(clauses, rule.Clause)
	}
	f.Grounds = words.Sentences(f.Grounds, words.New("Every call that its clauses make does what it should, so a clause is missing or too strict."))
	if missing := c.fact.missing; missing != nil && len(c.fact.Answers) > 0 {
		if t := try(ctx, d.source.Program, missing, d.options, 0); t.fails() {
			f.Lacking = words.Lines(f.Lacking, d.attempts(&Claim{call: t.call}, clauses))
			return
		}
	}
	f.Grounds = words.Paragraphs(f.Grounds, d.attempts(c, clauses))
}

// lastNode returns the newest node of a run.
func lastNode(t *engine.Trace) engine.Node {
	for i := t.Len() - 1; ; i-- {
		if n := t.At(i).Node; n.Born() == i {
			return n
		}
	}
}

// cutsAway reports whether the focus's call would have a right answer more without the cuts of a clause.
func (d *Dialogue) cutsAway(ctx context.Context, clause engine.Clause) bool {
	c := d.focus
	i := slices.IndexFunc(d.source.rules, func(r engine.Rule) bool { return r.Clause == clause })
	if i < 0 || c.fact.call == nil || !slices.ContainsFunc(d.source.rules[i].Body, cuts) {
		return false
	}
	if c.uncut == nil {
		rules := slices.Clone(d.source.rules)
		rules[i].Body = nil
		for _, goal := range d.source.rules[i].Body {
			rules[i].Body = append(rules[i].Body, uncut(goal))
		}
		edited, err := d.source.WithRules(rules)
		if err != nil {
			return false
		}
		c.uncut = new(try(ctx, edited, c.fact.call, d.options, mostAnswers))
	}
	answers, _ := answersOf(d.meter, c.uncut.call, c.uncut.fate.Exits)
	if missing := c.fact.missing; missing != nil || c.fact.call.Vars() == 0 {
		return missing == nil && len(answers) > 0 || missing != nil && newCover(answers).covers(ctx, d.meter, d.source.Program, missing) == Yes
	}
	const mostAsked = 3
	given, asked := newCover(c.fact.answers), 0
	for k, answer := range answers {
		if asked == mostAsked || given.has(answer) {
			continue
		}
		asked++
		claim := &Claim{kind: Valid, call: c.uncut.call, predicate: c.predicate, branch: &branch{end: c.uncut.call.Exit(k)}, supposed: true}
		if reply := d.ask(ctx, claim); reply == Yes || reply == "" {
			return reply == Yes
		}
	}
	return false
}

// attempts says, a line for each, how far some clauses got with a claim's call.
func (d *Dialogue) attempts(c *Claim, clauses []engine.Clause) words.Message {
	const mostLines, mostCallees = 8, 10_000
	last := c.trace().Len() - 1
	steps, tried := map[int]engine.Node{}, 0
	for _, step := range c.call.Node().Children() {
		if clause, ok := step.Clause(); ok {
			if steps[clause.Number] = step; step.Status() != engine.Pruned {
				tried++
			}
		}
	}
	if tried == 0 {
		return words.New("No head matches the call.")
	}
	if c.call.Callees(last) > mostCallees {
		return words.Message{}
	}
	furthest, answered := map[engine.Node]engine.Call{}, map[engine.Node]bool{}
	for i := range c.call.Callees(last) {
		goal := c.call.Callee(i)
		step := c.call.Step(goal.Node())
		if known := furthest[step]; (!known.Valid() || goal.Node().Depth() > known.Node().Depth()) && goal.Fate(last).Exits == 0 {
			furthest[step] = goal
		}
	}
	for i := range c.fate().Exits {
		answered[c.call.Step(c.call.Exit(i))] = true
	}
	var lines []words.Message
	for _, clause := range clauses {
		switch step, matches := steps[clause.Number]; {
		case len(lines) == mostLines || !matches && len(clauses) > mostLines:
		case !matches:
			lines = append(lines, words.New("Clause %d: its head does not match.", clause.Number))
		case step.Status() == engine.Pruned:
			lines = append(lines, words.New("Clause %d: a cut removes it.", clause.Number))
		case answered[step]:
			lines = append(lines, words.New("Clause %d: it gives another answer.", clause.Number))
		case furthest[step].Valid():
			goal := furthest[step]
			lines = append(lines, words.New("Clause %d: %s fails.", clause.Number, d.goal(goal, goal.Node(), shownWidth)))
		}
	}
	return words.Lines(lines...)
}
