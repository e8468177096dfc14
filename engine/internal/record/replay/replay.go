package replay

import (
	"slices"
	"strconv"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A replay makes a step from a node again, and listens to the solvers.
type replay struct {
	of      Run
	node    tree.ID
	m       *machine.Machine
	printer printer.Printer
	slots   []string // the names of the clause's variables
	named   []bool   // whether its author wrote each of them
	written bool     // constraints are reported as they are written, as in Prolog III
	err     error    // for which a solver gave up

	auxiliary func(*term.Var) bool       // whether the user has not written a variable
	suspended map[*term.Compound]*report // by waiter
	guards    int                        // how many have been told

	latest     *report     // on the trail, so backtracking in a library call forgets reports
	refusals   []Reduction // what led to each attempt that was found unsolvable
	reductions []Reduction // the outcome: the reports that stand, or else the refusals
}

// A report is a reduction with those that came before it.
type report struct {
	Reduction
	before  *report
	refused bool // it is among the refusals
	guard   int  // the number of the one that was being told
	void    bool // it tells of a constraint that was woken at once
}

// from moves the store to a node, and prepares to make a step from there.
func (run Run) from(id tree.ID, width int) *replay {
	run.Tree.M.Origin = id
	r := &replay{of: run, node: id, m: run.Tree.M, printer: run.At(id, width), written: printer.Simplifies(run.Tree.M.DB)}
	nameInRun := r.printer.Name
	r.auxiliary = func(v *term.Var) bool {
		if slot := v.ID - machine.FirstRehearsalVar; slot >= 0 {
			return slot >= int64(len(r.slots)) || !r.named[slot]
		}
		return run.Auxiliary(v)
	}
	r.printer.Name = func(v *term.Var) string {
		switch slot := v.ID - machine.FirstRehearsalVar; {
		case slot < 0:
			return nameInRun(v)
		case slot < int64(len(r.slots)):
			return r.slots[slot]
		case r.written:
			return run.Apart("w" + strconv.FormatInt(slot-int64(len(r.slots)), 10) + TriedSuffix)
		default:
			return run.Apart("_R" + strconv.FormatInt(slot-int64(len(r.slots)), 10))
		}
	}
	return r
}

// rename names the first variables of the rehearsal, which are those of c.
func (r *replay) rename(c use) {
	for slot := range c.Slots {
		_, named := printer.SlotName(c.Clause, slot)
		r.slots, r.named = append(r.slots, c.name(slot)), append(r.named, named)
	}
}

// run rehearses a step, which reports whether it succeeds.
func (r *replay) run(step func() bool) {
	r.m.Rehearse(func() {
		from := len(r.m.Trail)
		r.suspended = map[*term.Compound]*report{}
		r.m.Watch = func(told store.Reduction) {
			if r.written && r.hides(told) {
				return
			}
			store.Set(&r.m.Store, &r.latest, &report{Reduction: r.write(told, r.m.Trail[from:]), before: r.latest, guard: r.guards})
			if told.Effect == store.Suspended && told.Waiter != nil {
				r.suspended[told.Waiter] = r.latest
			}
			if told.Effect == store.Unsolvable {
				if told.Fact != nil && len(r.refusals) > mostListed { // a search inside a library call: the last failure will do
					r.refusals = nil
				}
				r.refusals = append(r.refusals, r.take()...)
			}
		}
		if step() {
			for at := r.latest; at != nil; at = at.before {
				if !at.void {
					r.reductions = append(r.reductions, at.Reduction)
				}
			}
			slices.Reverse(r.reductions)
		} else {
			r.reductions = r.refusals
		}
	})
	r.narrate()
}

// take returns the standing reports that are not yet among the refusals, oldest first.
func (r *replay) take() (reductions []Reduction) {
	for at := r.latest; at != nil && !at.refused; at = at.before {
		if at.refused = true; !at.void {
			reductions = append(reductions, at.Reduction)
		}
	}
	slices.Reverse(reductions)
	return reductions
}

// write puts a solver's report into words, given the variables that the step has bound so far.
func (r *replay) write(told store.Reduction, bound []*term.Var) Reduction {
	if told.Fact != nil {
		written := Reduction{Effect: told.Effect, fact: told.Fact}
		if told.Effect == store.Unsolvable {
			written.told = fd.Latest(&r.m.Store)
		}
		return written
	}
	if d, ok := r.m.DB.Dialect.(machine.Restater); ok && told.Effect != store.Woken {
		told.Terms = restated(d, told.Terms)
	}
	if r.m.DB.Dialect == nil {
		told.Terms = inEdinburgh(told.Terms)
	} else if r.written {
		told = r.asWaiting(told)
	}
	texts := r.printer.Terms(told.Terms)
	if told.Earlier {
		unbound(bound, func() { texts[0] = r.printer.Term(told.Terms[0]) })
	}
	if earlier := r.suspended[told.Waiter]; told.Earlier && earlier != nil {
		texts[0] = earlier.Constraint
	}
	written := Reduction{Effect: told.Effect, Words: told.Note(words.All[words.Term](texts)), Detail: told.Detail}
	if len(texts) > 0 {
		written.Constraint = texts[0]
		if told.Effect == store.Added || told.Effect == store.Simplified {
			written.Result = texts[len(texts)-1]
		}
		// A bound or a value that only repeats the last report is no news.
		if last := r.latest; told.Effect == store.Deduced && last != nil {
			written.Detail = written.Detail || last.Result == written.Constraint || last.Constraint == written.Constraint
		}
	}
	return written
}

func restated(d machine.Restater, terms []term.Term) (own []term.Term) {
	for _, t := range terms {
		own = append(own, d.Restate(t))
	}
	return own
}

// clause replays a resolution step: the head, the guard, then the constraints
// that those wake. It returns why that fails, if it does.
func (r *replay) clause(atom machine.Goal, c use) (reason Mismatch) {
	r.rename(c)
	r.run(func() bool {
		vars := c.Fresh(&r.m.Vars)
		var guard term.Term
		if c.Guard != nil {
			guard = machine.Instantiate(c.Guard, vars)
		}
		r.spellOut(guard)
		_, args, _ := term.Callable(atom.Term())
		_, heads, _ := term.Callable(machine.Instantiate(c.Head, vars))
		for i := range args {
			if left, right, ok := r.m.Store.Solve(args[i], heads[i]); !ok {
				reason = Clash(r.printer, left, right)
				reason.Argument = i + 1
				return false
			}
		}
		mark := r.m.Mark()
		if r.written && c.Written != nil {
			rule, _ := term.Match(machine.Instantiate(c.Written, vars), marseille.Rule, 3)
			if r.tellWritten(guard, rule[2]) {
				return true
			}
		} else if r.tell(guard) {
			return true
		}
		r.m.Undo(mark)
		if len(r.refusals) == 0 && guard != nil && r.err == nil {
			r.blame(guard, machine.Instantiate(c.Written, vars))
		}
		return false
	})
	return reason
}

// tell adds a guard, which may be nil, and wakes the solvers.
func (r *replay) tell(guard term.Term) bool {
	ok := true
	r.guards++
	if r.err = nil; guard != nil {
		ok, r.err = r.m.DB.Dialect.Tell(r.m, guard)
	}
	if ok && r.err == nil {
		ok, r.err = r.m.Propagate()
	}
	return ok && r.err == nil
}

// blame reports the first constraint of a rule with which its guard has no
// solution. It serves when no solver has said why, as with an equation.
func (r *replay) blame(guard, rule term.Term) {
	name, groups, _ := term.Callable(guard)
	parts, ok := term.Match(rule, marseille.Rule, 3)
	if !ok {
		return
	}
	written, _ := term.Items(parts[2])
	for i := range min(len(groups), len(written)+1) {
		solvable := false
		r.m.Try(func() { solvable = r.tell(term.New(name, groups[:i+1]...)) })
		if solvable {
			continue
		}
		if i > 0 { // the first group is not written: it computes the operations of the rule
			r.m.Report(store.Unsolvable, sayRefused, written[i-1])
		}
		return
	}
}

// solution replays the selected atom of a node past some solutions, and returns
// the result of asking for the next.
func (r *replay) solution(atom machine.Goal, past int) (result machine.Result) {
	r.run(func() bool {
		result = r.m.Solutions(atom, func() bool {
			r.refusals = nil
			past--
			return past >= 0
		})
		return result == machine.Stepped
	})
	return result
}
