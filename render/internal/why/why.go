// Package why writes a semantics.Explanation as text for a student: sentences
// at the margin, and Prolog indented under them.
package why

import (
	"fmt"
	"strings"

	"github.com/lucarne-lp/lucarne/render/internal/text"
	"github.com/lucarne-lp/lucarne/semantics"
)

// width is where sentences wrap. Prolog text never does.
const width = 76

type page struct{ strings.Builder }

// Text returns the explanation, without the proof of its answer.
func Text(x semantics.Explanation) string {
	var p page
	p.headline(x)
	switch {
	case x.Verdict == semantics.Failure:
		p.failure(x)
	case x.Cycle != nil:
		p.cycle(*x.Cycle)
		if x.Uneditable {
			p.say(uneditable)
		} else {
			p.failureSlice(x.Fragment)
			p.reordering(x.Reordering)
		}
	case x.Stop != nil:
		p.stopped(x)
	}
	return p.String()
}

func (p *page) blank() { p.WriteByte('\n') }

func (p *page) code(line string) { p.WriteString("    " + text.Line(line) + "\n") }

// say writes a paragraph.
func (p *page) say(format string, args ...any) {
	if p.Len() > 0 {
		p.blank()
	}
	column := 0
	for word := range strings.SplitSeq(text.Line(fmt.Sprintf(format, args...)), " ") {
		if column > 0 && column+1+text.Width(word) > width {
			p.blank()
			column = 0
		} else if column > 0 {
			word = " " + word
		}
		p.WriteString(word)
		column += text.Width(word)
	}
	p.blank()
}

func (p *page) headline(x semantics.Explanation) {
	const unfinished = "can never finish: its tree has an infinite branch."
	if x.Found == 0 && x.End == semantics.Unknown && x.Infinite {
		p.say("%s finds no answer within the budget, and its search "+unfinished, x.Query)
		return
	}
	if x.Found == 0 {
		p.say(map[semantics.Verdict]string{
			semantics.Failure:  "%s fails.",
			semantics.Loop:     "%s loops before any answer.",
			semantics.Error:    "%s raises an error.",
			semantics.Flounder: "%s flounders.",
			semantics.Unknown:  "It is unknown whether %s succeeds, fails or runs for ever.",
		}[x.End], x.Query)
		return
	}
	whether := "; it is unknown whether the search ends."
	if x.Infinite {
		whether = ", and its search " + unfinished
	}
	p.say(map[semantics.Verdict]string{
		semantics.Failure:  "%s succeeds with %s, and the search ends.",
		semantics.Loop:     "%s succeeds with %s, then loops with no new answer.",
		semantics.Error:    "%s succeeds with %s, then raises an error.",
		semantics.Flounder: "%s succeeds with %s, and flounders in another branch.",
		semantics.Unknown:  "%s succeeds with at least %s" + whether,
	}[x.End], x.Query, text.Count(x.Found, "answer"))
	p.blank()
	for _, answer := range x.Answers {
		p.code(answer)
	}
	if more := x.Found - len(x.Answers); more > 0 {
		p.code(fmt.Sprintf("%% and %d more", more))
	}
}

func place(q semantics.Quote) string {
	where := fmt.Sprintf("clause %d of %s", q.Number, q.Predicate)
	if q.Line > 0 {
		where += fmt.Sprintf(" (%s:%d)", q.File, q.Line)
	}
	return where
}

func (p *page) quote(q semantics.Quote) {
	for line := range strings.SplitSeq(q.Text, "\n") {
		p.code(strings.ReplaceAll(line, "\t", "    "))
	}
}

func (p *page) stop(lead string, s semantics.Stop) {
	if s.Goal == "" {
		return
	}
	if s.Clause == nil {
		p.say("%s %s.", lead, s.Goal)
		return
	}
	if s.Line > 0 {
		s.Clause = new(*s.Clause)
		s.Clause.Line = s.Line
	}
	p.say("%s %s, in %s:", lead, s.Goal, place(*s.Clause))
	p.blank()
	p.quote(*s.Clause)
}

func (p *page) stopped(x semantics.Explanation) {
	switch x.End {
	case semantics.Error:
		p.stop("The error comes from", *x.Stop)
		p.say("The cause: %s", strings.Replace(strings.TrimSuffix(x.Stop.Reason, ".")+".", "?.", "?", 1))
	case semantics.Flounder:
		p.stop("A branch ends at", *x.Stop)
		p.say("%s", x.Stop.Reason)
	default:
		p.say("%s", x.Stop.Reason)
		p.stop("Its last goal was", *x.Stop)
	}
	if x.Reordering != nil {
		p.reordering(x.Reordering)
	}
}

const uneditable = "Rules of this dialect are not edited, so no smaller version of the program is shown."

func (p *page) failure(x semantics.Explanation) {
	if f := x.Fragment; f != nil {
		p.say("This is as general as the query and the program could be made while it still fails. " +
			"If it should succeed, the mistake is in what remains, or a clause is missing.")
		p.fragment(*f)
		p.limits(*f)
	} else if x.Uneditable {
		p.say(uneditable)
	} else {
		p.say("No more general version could be run within the budget.")
	}
	for i, end := range x.DeadEnds {
		lead := "Another branch fails at"
		if i == 0 {
			lead = "The longest branch fails at"
		}
		p.stop(lead, end.Stop)
		if len(end.Nearest) == 0 {
			if end.Reason != end.Goal+" fails." {
				p.say("%s", end.Reason)
			}
			continue
		}
		if end.Tried > len(end.Nearest) {
			p.say("None of the %d clauses for it applies. The nearest are:", end.Tried)
		} else {
			p.say("No clause for it applies:")
		}
		p.blank()
		for _, miss := range end.Nearest {
			p.quote(miss.Clause)
			p.code("    % " + place(miss.Clause) + ": " + miss.Clash)
			for _, line := range miss.Conflict {
				p.code("    % in conflict: " + line)
			}
		}
	}
}

func (p *page) limits(f semantics.Fragment) {
	if len(f.Impure) > 0 {
		p.say("This uses impure constructs (%s). What they depend on was left alone, since a change there proves nothing about the original.",
			strings.Join(f.Impure, ", "))
	}
	if f.Partial {
		p.say("The budget ran out before every change was tried, so a smaller fragment may exist.")
	}
}

func (p *page) cycle(c semantics.Cycle) {
	p.say("%s", c.Reason)
	if c.Repeat == "" {
		return
	}
	p.blank()
	p.code(c.Ancestor)
	for _, q := range c.Clauses {
		p.code("  by " + place(q))
	}
	p.code(c.Repeat)
}

func (p *page) failureSlice(f *semantics.Fragment) {
	if f == nil {
		p.say("No failure slice could be proved to loop within the budget.")
		return
	}
	p.say("This failure slice still loops. Nothing after an inserted false is run, so the cause is in what remains.")
	p.fragment(*f)
	p.limits(*f)
}

func (p *page) reordering(r *semantics.Reordering) {
	switch {
	case r == nil:
		p.say("A bounded search found no order of the goals that ends.")
		return
	case r.Ends && r.Found == 0:
		p.say("With the goals in this order the search ends, and the query fails:")
	case r.Ends:
		p.say("With the goals in this order the search ends, with %s:", text.Count(r.Found, "answer"))
	default:
		p.say("A bounded search found no order of the goals that ends. " +
			"With the clauses in this order the query reaches an answer, though the infinite branch is still there:")
	}
	p.fragment(reordered(r.Fragment))
}
