package diagnosis

import (
	"context"
	"math"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
)

// The methods here that return a bool report whether the search must start again from its
// focus: because that has moved, a person must be asked, or the budget is spent.

// status returns what is known of a claim without describing it.
func (d *Dialogue) status(c *Claim) Reply {
	switch {
	case c.fact != nil && c.fact.reply == Trust:
		return Yes
	case c.fact != nil && c.fact.reply != "":
		return c.fact.reply
	case d.trusted[c.predicate] || d.oracle.same[c.predicate] && !c.root:
		return Yes
	}
	return ""
}

// consult returns the reply that needs no new question to a person, or "".
func (d *Dialogue) consult(ctx context.Context, c *Claim) Reply {
	if d.err = d.meter.Spend(workPerClaim); d.err != nil || d.status(c) != "" {
		return d.status(c)
	}
	d.describe(ctx, c)
	f := c.fact
	if c.kind == Ordered && len(f.Answers) < 2 {
		f.reply = Yes
	}
	for _, t := range d.turns {
		if asked := t.claim.fact; f.reply == "" && asked.Words == f.Words && slices.Equal(asked.Answers, f.Answers) {
			f.verdict = t.verdict
		}
	}
	if f.reply == "" && !f.consulted && d.oracle.knows(c.predicate) && c.kind != Meant {
		v := d.oracle.judge(ctx, d.meter, c)
		if d.err = d.meter.Poll(); d.err != nil {
			return ""
		}
		if v.reply == Yes || v.reply == No {
			f.verdict, d.log = v, append(d.log, Exchange{f.Question, v.reply, true})
		}
	}
	f.consulted = true
	return d.status(c)
}

// ask returns the reply on a claim, or "" if a person must give it first.
func (d *Dialogue) ask(ctx context.Context, c *Claim) Reply {
	reply := d.consult(ctx, c)
	switch {
	case reply != "" || d.err != nil:
		return reply
	case d.alone:
		return Unsure
	}
	d.asking = c
	return ""
}

// suspect asks about a claim, and makes it the focus if it is false.
func (d *Dialogue) suspect(ctx context.Context, c *Claim) bool {
	reply := d.ask(ctx, c)
	return d.follow(c, reply) || reply == ""
}

func (d *Dialogue) follow(c *Claim, reply Reply) bool {
	if reply == No {
		if d.focus, d.finding = c, nil; d.symptom == nil || c.root && c.fact.missing != nil {
			d.symptom = c
		}
	}
	return reply == No || d.err != nil
}

// leads reports whether a false claim of this kind is worth following.
func (c *Claim) leads() bool { return c.kind != Meant && !c.supposed }

func (d *Dialogue) findSymptom(ctx context.Context) bool {
	return slices.ContainsFunc(d.roots, func(c *Claim) bool { return d.suspect(ctx, c) })
}

// split finds out whether a false claim about several answers has a wrong one, or lacks one.
// A wrong answer is the better lead: it ends at a clause.
func (d *Dialogue) split(ctx context.Context) bool {
	c := d.focus
	f := c.fact
	switch {
	case c.kind == Valid:
		return false
	case f.wrong > 0:
		wrong := c.answer(f.wrong - 1)
		if d.describe(ctx, wrong); wrong.fact.reply == "" {
			wrong.fact.verdict = verdict{reply: No, turn: f.turn}
		}
		if d.symptom == c {
			d.symptom = wrong
		}
		d.focus = wrong
		return true
	case f.missing != nil:
		return (f.turn > 0 || f.fate.State != engine.CallFinished) && d.pursue(ctx, c)
	case c.kind != Exact && c.kind != Sound:
		return false
	}
	const fewAnswers = 2
	if c.kind == Exact && f.fate.Exits > fewAnswers {
		if reply := d.ask(ctx, c.as(Complete)); reply == No || reply == "" {
			return reply == ""
		}
	}
	for i := range f.fate.Exits {
		if d.suspect(ctx, c.answer(i)) {
			return true
		}
	}
	return false
}

// pursue turns to the missing answer itself, if the program fails on it: that search is smaller.
func (d *Dialogue) pursue(ctx context.Context, c *Claim) bool {
	missing := c.fact.missing
	if c.fact.stateful || missing.Equal(c.fact.call) {
		return false
	}
	t := try(ctx, d.source.Program, missing, d.options, 0)
	if !t.fails() {
		return false
	}
	failure := &Claim{kind: Exact, call: t.call, predicate: c.predicate}
	d.describe(ctx, failure)
	failure.fact.verdict, d.focus = verdict{reply: No, missing: failure.fact.call, turn: c.fact.turn}, failure
	return true
}

// narrow looks for a false claim below the focus. A person is asked only what no oracle can tell.
func (d *Dialogue) narrow(ctx context.Context) bool {
	automatic := func(c *Claim) bool { return d.oracle.knows(c.predicate) && (c.fact == nil || !c.fact.consulted) }
	personal := func(c *Claim) bool { return !d.alone && !c.undefined() }
	for _, open := range []func(*Claim) bool{automatic, personal} {
		if d.divide(ctx, grounds, open, automatic) || d.divide(ctx, guards, open, automatic) {
			return true
		}
	}
	return slices.ContainsFunc(d.focus.premises[sequence], func(c *Claim) bool { return d.suspect(ctx, c) })
}

// undefined reports whether the claim is only that a predicate without a definition raises its error.
func (c *Claim) undefined() bool { return c.kind == Expected && c.call.Kind() == engine.Undefined }

// A suspect is a claim that is not known to hold, nor is any between it and the focus.
type suspect struct {
	*Claim
	parent int // its index, or -1
	weight int // the open questions at it and below
}

// workPerClaim is what it costs to look at a claim once.
const workPerClaim = 30

// suspects lists those that stem from one tier of the focus, each after its parent.
func (d *Dialogue) suspects(tier int) (list []suspect) {
	add := func(of *Claim, tier, parent int) {
		if !of.expanded {
			of.expand(d.source)
			d.meter.Charge(int64(workPerClaim * len(of.premises[grounds])))
		}
		for _, c := range of.premises[tier] {
			if d.status(c) != Yes {
				list = append(list, suspect{Claim: c, parent: parent})
			}
		}
	}
	add(d.focus, tier, -1)
	for i := 0; i < len(list) && d.err == nil; i++ {
		add(list[i].Claim, grounds, i)
		d.err = d.meter.Spend(workPerClaim / 10)
	}
	return list
}

// divide asks, for as long as one is open, about the suspect that comes nearest to halving them.
func (d *Dialogue) divide(ctx context.Context, tier int, open, automatic func(*Claim) bool) bool {
	// Where halving gets nowhere, as among many leaves, one pass over them all is cheaper.
	const mostStalls = 16
	for stalls, before := 0, 0; ; {
		list, total := d.suspects(tier), 0
		for i, s := range slices.Backward(list) {
			if d.follow(s.Claim, d.status(s.Claim)) {
				return true
			}
			if d.status(s.Claim) == "" && open(s.Claim) {
				list[i].weight++
				total++
			}
			if s.parent >= 0 {
				list[s.parent].weight += list[i].weight
			}
		}
		if total == 0 || d.err != nil {
			return d.err != nil
		}
		if before > 0 && 8*(before-total) < before {
			stalls++
		}
		if before = total; stalls == mostStalls {
			if stalls = 0; d.sweep(ctx, list) {
				return true
			}
			continue
		}
		// Of two that are about as near, the smaller is taken: a fault tends to spoil many calls.
		best, least := (*Claim)(nil), math.MaxInt
		for _, s := range list {
			if off := max(11*(2*s.weight-total-1)/10, total+1-2*s.weight); off < least && d.status(s.Claim) == "" && open(s.Claim) {
				best, least = s.Claim, off
			}
		}
		if automatic(best) && d.follow(best, d.consult(ctx, best)) || d.status(best) == "" && open(best) && d.suspect(ctx, best) {
			return true
		}
	}
}

// sweep settles every suspect that needs no person, from the top down.
func (d *Dialogue) sweep(ctx context.Context, list []suspect) bool {
	cleared := make([]bool, len(list))
	for i, s := range list {
		if cleared[i] = s.parent >= 0 && cleared[s.parent]; cleared[i] || len(d.turns) == 0 && !d.oracle.knows(s.predicate) {
			continue
		}
		reply := d.consult(ctx, s.Claim)
		if cleared[i] = reply == Yes; d.follow(s.Claim, reply) {
			return true
		}
	}
	return false
}
