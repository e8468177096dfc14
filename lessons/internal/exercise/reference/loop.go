package reference

import (
	"context"
	"fmt"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/semantics"
)

// loop returns a fault only if a short search proves that the whole one cannot finish.
func (t trial) loop(ctx context.Context) *Fault {
	e, proved := provedLoop(ctx, within(t.program, shortSteps), t.Query)
	if !proved {
		return t.slicedLoop(ctx)
	}
	when := "before any answer"
	if e.Answers() > 0 {
		when = "after it has answered"
	}
	return &Fault{Reason: fmt.Sprintf("On %s, your program loops %s.", wording.Code(t.Query), when), Detail: explain(ctx, t.program, t.Query, semantics.Loop)}
}

func provedLoop(ctx context.Context, p *engine.Program, query string) (engine.Event, bool) {
	trace, err := p.Trace(query, engine.TraceOptions{ProveLoops: true})
	for i := 0; err == nil && (i < trace.Len() || trace.Grow(ctx)); i++ {
		if e := trace.At(i); e.Kind == engine.Loop {
			return e, true
		}
	}
	return engine.Event{}, false
}

// slicedLoop finds the left recursion that hides behind its own answers. It keeps a single
// recursive rule of a predicate: in a monotone program the tree is then part of the whole
// one, so if it is infinite the whole one is too.
func (t trial) slicedLoop(ctx context.Context) *Fault {
	const slicesTried, sliceSteps = 8, 300
	rules, err := t.program.Rules()
	query, queryErr := t.program.Parse(t.Query)
	if err != nil || queryErr != nil || !isMonotone(t.program, append(rules, engine.Rule{Body: query.Conjuncts()})) {
		return nil
	}
	tried := 0
	for _, kept := range rules {
		call := slices.IndexFunc(kept.Body, func(goal engine.Term) bool { return terms.Indicator(goal) == terms.Indicator(kept.Head) })
		if call < 0 || tried == slicesTried {
			continue
		}
		tried++
		slice, err := t.program.WithRules(slices.DeleteFunc(slices.Clone(rules), func(r engine.Rule) bool {
			return r.Clause.Predicate == kept.Clause.Predicate && r.Clause != kept.Clause
		}))
		if err != nil {
			return nil
		}
		if _, proved := provedLoop(ctx, within(slice, sliceSteps), t.Query); proved {
			return &Fault{
				Reason: fmt.Sprintf("On %s, your program cannot finish its search: its tree has an infinite branch.", wording.Code(t.Query)),
				Detail: wording.ClipLines(t.describeSlice(kept, call)),
			}
		}
	}
	return nil
}

// describeSlice shows a rule up to its recursive call, which in the slice has no solution.
func (t trial) describeSlice(r engine.Rule, call int) string {
	text := r.Clause.Text
	if t.program.Options().Dialect == engine.Edinburgh && r.Clause.Translation == "" {
		text = t.program.Format(r.Head) + " :-\n"
		for _, goal := range r.Body[:call+1] {
			text += "    " + t.program.Format(goal) + ",\n"
		}
		text += "    false.  % inserted"
	}
	return fmt.Sprintf("This failure slice loops. Of %s it keeps only the clause at line %s.\nThe cause is in that clause, or in the way that it is called.\n\n%s",
		r.Clause.Predicate, t.suite.lineIn(t.program, r.Clause.Start), wording.Block(text))
}

// monotoneBuiltins neither prune the search, nor call a goal, nor have an effect.
var monotoneBuiltins = []string{
	"true/0", "fail/0", "false/0", "=/2", `\=/2`, "==/2", `\==/2`, "dif/2", "eg/2", "{}/1", "{}/2",
	"is/2", "</2", ">/2", "=</2", ">=/2", "=:=/2", `=\=/2`, "member/2", "append/3", "select/3", "length/2", "between/3",
}

// isMonotone reports whether to remove a clause can only remove branches from a tree.
func isMonotone(p *engine.Program, rules []engine.Rule) bool {
	var pending []engine.Term
	for _, r := range rules {
		pending = append(pending, r.Body...)
	}
	for ; len(pending) > 0; pending = pending[1:] {
		switch goal, name := pending[0], terms.Indicator(pending[0]); {
		case goal.Kind != engine.Functor:
			return false
		case name == ",/2" || name == ";/2":
			pending = append(pending, goal.Args...)
		case name == "phrase/2" || name == "phrase/3":
			if body := goal.Args[0]; body.Kind != engine.Functor || p.KindOf(body.Name, len(body.Args)+2) != engine.Static {
				return false
			}
		case p.KindOf(goal.Name, len(goal.Args)) != engine.Static && !slices.Contains(monotoneBuiltins, name):
			return false
		}
	}
	return true
}
