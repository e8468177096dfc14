package plunit

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

const (
	suspiciousSteps = 300_000 // after which a body is checked for a loop
	mostQueryCells  = 100_000
	extraAnswers    = 10 // that are collected past those which all/1 expects
)

func body(in instance) term.Term { return in.body }

// judge runs the body and fills in r. It returns the instance for the cleanup.
func (u *unitRun) judge(ctx context.Context, in instance, r *Result) instance {
	o := u.options(in)
	u.describe(in, o, r)
	r.Status = Passed
	var answers []instance
	wanted, most := u.wantedAnswers(o), 1
	if o.expect == All {
		most = len(wanted) + extraAnswers
	}
	effects := u.m.Effects
	end, loop := u.watched(ctx, *r, func(ctx context.Context) ending {
		return u.solve(ctx, in, body, func(solved instance) bool {
			answers = append(answers, solved)
			return o.expect == Set || len(answers) < most
		})
	})
	switch {
	case !loop.IsZero():
		r.Loops = true
		r.fail(words.Sentences(words.New("It loops."), loop))
	case o.expect == Throws && end.result != machine.Stopped:
		u.judgeException(in, o, end, r)
	case end.abnormal(r):
	case o.expect == All || o.expect == Set:
		u.judgeAnswers(ctx, in, answers, end, r)
	case o.expect == Fail && len(answers) > 0:
		r.fail(words.New("It should fail, but %s succeeds.", u.show(answers[0], answers[0].body)))
		return answers[0]
	case o.expect == Fail:
	case len(answers) == 0:
		if r.fail(words.New("%s fails.", u.show(in, in.body))); u.m.Effects == effects {
			u.explainFailure(ctx, in, r)
		}
	default:
		u.judgeAnswer(ctx, answers[0], r)
		if r.Status == Passed && end.choices && !o.nondet {
			r.Words = words.New("It passes, but leaves a choice point; the option nondet allows that.")
		}
		return answers[0]
	}
	return in
}

// describe notes what it takes to run the body again.
func (u *unitRun) describe(in instance, o options, r *Result) {
	if m := u.m; u.frozen == nil || m.Effects != u.effects {
		u.frozen, u.effects, m.DB = m.DB, m.Effects, m.DB.Fork()
	}
	p := in.printer(u.frozen, 0)
	r.DB, r.NextVar, r.Changed = u.frozen, u.m.Next, u.frozen.Generation != u.opened
	r.Expect, r.Body, r.Wanted, r.Nondet, r.VarName = o.expect, and(in.residue, in.body), o.wanted, o.nondet, p.Name
	if cells, finite := term.Measure(r.Body); finite && cells <= mostQueryCells {
		r.Query = p.Body(r.Body)
	}
}

// watched runs a body. If that is long or meets a limit, it seeks a proof of a loop, and then stops the run.
func (u *unitRun) watched(ctx context.Context, r Result, run func(context.Context) ending) (end ending, loop words.Message) {
	if u.Prove == nil || r.Query == "" {
		return run(ctx), loop
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	tried := false
	ctx = budget.With(ctx, budget.Limits{Polled: func() {
		if !tried && u.m.Work > suspiciousSteps {
			if tried, loop = true, u.Prove(u.ctx, r); !loop.IsZero() {
				cancel()
			}
		}
	}})
	end = run(ctx)
	if _, met := end.stop.Limit(); met && !tried {
		loop = u.Prove(u.ctx, r)
	}
	return end, loop
}

func (r *Result) differs(got, expected words.Term) {
	r.Got, r.Expected = string(got), string(expected)
}

func (u *unitRun) judgeException(in instance, o options, end ending, r *Result) {
	ball := u.show(in, o.wanted)
	if formal, ok := term.Match(o.wanted, term.Intern("error"), 2); ok && term.IsVar(formal[1]) && !term.IsVar(formal[0]) {
		ball = u.show(in, formal[0])
	}
	switch {
	case end.result == machine.Solved:
		r.fail(words.New("It should raise %s, but it succeeds.", ball))
	case end.result == machine.Failed:
		r.fail(words.New("It should raise %s, but it fails.", ball))
	case !term.Subsumes(term.Copy(o.wanted, &u.m.Vars), end.fault.Ball):
		r.differs(u.show(in, end.fault.Formal()), ball)
		r.fail(words.New("It should raise %s, but it raises %s.", ball, words.Term(r.Got)))
	}
}

// judgeAnswer holds the first answer to the option true.
func (u *unitRun) judgeAnswer(ctx context.Context, answer instance, r *Result) {
	wanted := u.options(answer).wanted
	if wanted == term.True {
		return
	}
	if _, end := u.once(ctx, answer, func(in instance) term.Term { return u.options(in).wanted }); !end.abnormal(r) && end.result == machine.Failed {
		u.wrongAnswer(answer, wanted, r)
	}
}

// wrongAnswer words a check that an answer fails. The side that the test wrote as a variable is what was found.
func (u *unitRun) wrongAnswer(answer instance, check term.Term, r *Result) {
	if !isComparison(check) {
		r.fail(words.New("Its answer is wrong: %s does not hold.", u.show(answer, check)))
		return
	}
	_, sides, _ := term.Callable(check)
	written := r.Wanted
	if written == term.True {
		goals := term.Operands(r.Body, term.Comma)
		written = goals[len(goals)-1]
	}
	got, expected := sides[0], sides[1]
	if _, before, _ := term.Callable(written); len(before) == 2 && term.Ground(before[0]) && !term.Ground(before[1]) {
		got, expected = expected, got
	}
	p := answer.printer(u.m.DB, termWidth)
	r.differs(words.Term(p.Term(got)), words.Term(p.Term(expected)))
	r.fail(words.New("It should give %s, but it gives %s.", words.Term(r.Expected), words.Term(r.Got)))
}

// explainFailure looks at a body that ends in a comparison, and has failed without a side effect.
// The goals before that are run again, to show the value that they give.
func (u *unitRun) explainFailure(ctx context.Context, in instance, r *Result) {
	split := func(in instance) (before, last term.Term) {
		goals := term.Operands(in.body, term.Comma)
		return term.Conjunction(goals[:len(goals)-1]), goals[len(goals)-1]
	}
	before, last := split(in)
	if before == term.True || !isComparison(last) || r.Wanted != term.True {
		return
	}
	written := u.output.String()
	answer, end := u.once(ctx, in, func(in instance) term.Term { before, _ := split(in); return before })
	u.output.Reset()
	u.output.WriteString(written)
	switch _, last = split(answer); end.result {
	case machine.Solved:
		u.wrongAnswer(answer, last, r)
	case machine.Failed:
		r.fail(words.New("%s fails.", u.show(in, before)))
	}
}

// wantedAnswers returns the list of all/1 or set/1.
func (u *unitRun) wantedAnswers(o options) []term.Term {
	if o.expect != All && o.expect != Set {
		return nil
	}
	_, sides, _ := term.Callable(o.wanted)
	items, _ := term.Items(sides[1])
	return items
}

func (u *unitRun) judgeAnswers(ctx context.Context, in instance, answers []instance, end ending, r *Result) {
	o := u.options(in)
	comparison, sides, _ := term.Callable(o.wanted)
	if _, tail := term.Items(sides[1]); tail != term.Nil {
		r.fail(words.New("The answers that it expects, %s, are not a list.", u.show(in, sides[1])))
		return
	}
	wanted := u.wantedAnswers(o)
	var found, checks []term.Term
	for _, answer := range answers {
		_, sides, _ := term.Callable(u.options(answer).wanted)
		found = append(found, sides[0])
	}
	if o.expect == Set {
		found, wanted = sorted(found), sorted(wanted)
	}
	if len(found) == len(wanted) {
		for i := range found {
			checks = append(checks, term.New(comparison, found[i], wanted[i]))
		}
		check := instance{options: term.Nil, body: term.Conjunction(checks), residue: term.True}
		if _, end := u.once(ctx, check, body); end.abnormal(r) || end.result == machine.Solved {
			return
		}
	}
	r.differs(u.show(in, term.List(found...)), u.show(in, term.List(wanted...)))
	if end.result == machine.Solved {
		r.fail(words.New("Its answers should be %s, but they begin %s.", words.Term(r.Expected), words.Term(r.Got)))
		return
	}
	r.fail(words.New("Its answers should be %s, but they are %s.", words.Term(r.Expected), words.Term(r.Got)))
}

func sorted(terms []term.Term) []term.Term {
	return slices.CompactFunc(slices.SortedFunc(slices.Values(terms), term.Compare), term.Identical)
}

// Title gives "unit:name", and the case in brackets.
func Title(unit, name, bindings string) string {
	if bindings != "" {
		name += " (" + bindings + ")"
	}
	return unit + ":" + name
}

// Summary counts results by their status.
func Summary(count map[Status]int) words.Message {
	parts := []words.Message{
		words.Count(count[Passed], "%d test passed", "%d tests passed"), words.Count(count[Failed], "%d failed", "%d failed"),
	}
	add := func(s Status, m words.Message) {
		if count[s] > 0 {
			parts = append(parts, m)
		}
	}
	add(Blocked, words.Count(count[Blocked], "%d blocked", "%d blocked"))
	add(Skipped, words.Count(count[Skipped], "%d skipped", "%d skipped"))
	add(Fixme, words.Count(count[Fixme], "%d marked fixme", "%d marked fixme"))
	return words.List(parts...)
}
