// Package why puts a semantics.Explanation into words for a student: paragraphs of
// sentences, and Prolog set apart between them. Start at [Page.Explanation].
package why

import (
	"cmp"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/text"
	"github.com/lucarne-lp/lucarne/semantics"
)

// A Page collects paragraphs.
type Page struct {
	Printer   words.Printer // for the comments inside Prolog text
	MarkEdits bool          // give the edited lines of a fragment roles of their own

	paragraphs []words.Message
}

// Words returns the paragraphs so far.
func (p *Page) Words() words.Message { return words.Paragraphs(p.paragraphs...) }

// Say adds paragraphs.
func (p *Page) Say(paragraphs ...words.Message) { p.paragraphs = append(p.paragraphs, paragraphs...) }

// block sets lines of Prolog apart.
func block(lines ...string) words.Message {
	return words.Verbatim(words.Block(strings.ReplaceAll(strings.Join(lines, "\n"), "\t", "    ")))
}

func (p *Page) comment(m words.Message) string { return "% " + text.Line(p.Printer.Text(m)) }

// Explanation adds all but the proof of the first answer and the cuts.
func (p *Page) Explanation(x semantics.Explanation) {
	p.unloaded(x.Unloaded)
	p.headline(x)
	switch {
	case x.Verdict == semantics.Failure:
		p.lostAnswer(x.Cuts)
		p.deadEnds(x.DeadEnds)
		p.generalisation(x)
	case x.Cycle != nil:
		p.Say(x.Cycle.Words)
		p.cycle(*x.Cycle)
		p.fairAnswers(x)
		if x.Limit != "" {
			p.Say(words.New("It was stopped at %s.", x.Limit.Name()))
		}
		p.failureSlice(x)
	case x.Stop != nil:
		p.stopped(x)
		p.fairAnswers(x)
	}
	p.duplicates(x)
	if x.Reordering != nil || x.Cycle != nil && !x.Uneditable {
		p.reordering(x.Reordering)
	}
}

// Cause adds only what points at a mistake: the dead ends of a failure, or else its generalisation;
// the cycle and the failure slice of a loop.
func (p *Page) Cause(x semantics.Explanation) {
	switch {
	case len(x.DeadEnds) > 0:
		p.deadEnds(x.DeadEnds)
	case x.Verdict == semantics.Failure && x.Fragment != nil:
		p.generalisation(x)
	case x.Cycle != nil:
		if x.Cycle.Repeat != "" {
			p.Say(words.New("%s leads to %s, and so on for ever:", words.Term(x.Cycle.Ancestor), words.Term(x.Cycle.Repeat)))
		}
		if p.cycle(*x.Cycle); x.Fragment != nil {
			p.failureSlice(x)
		}
	}
}

func (p *Page) unloaded(errors []engine.Diagnostic) {
	if len(errors) == 0 {
		return
	}
	const listed = 3
	p.Say(words.Count(len(errors),
		"Mend this error first. What follows is about the part of the program that could be loaded.",
		"Mend the %d errors of loading first. What follows is about the part of the program that could be loaded."))
	for _, d := range errors[:min(listed, len(errors))] {
		p.Say(d.Report())
	}
}

func (p *Page) headline(x semantics.Explanation) {
	if x.Found == 0 {
		p.Say(unanswered(x, words.Term(x.Query)))
		return
	}
	lines := append([]string{}, x.Answers...)
	if more := x.Found - len(x.Answers); more > 0 {
		lines = append(lines, p.comment(words.New("and %d more", more)))
	}
	p.Say(answered(x, words.Term(x.Query), words.Count(x.Found, "%d answer", "%d answers")), block(lines...))
	if x.First.Valid() && !x.First.PendingWords().IsZero() {
		p.Say(x.First.PendingWords())
	}
}

func unanswered(x semantics.Explanation, query words.Term) words.Message {
	switch {
	case x.End == semantics.Failure:
		return words.New("%s fails.", query)
	case x.End == semantics.Loop:
		return words.New("%s loops before any answer.", query)
	case x.End == semantics.Error:
		return words.New("%s raises an error.", query)
	case x.End == semantics.Flounder:
		return words.New("%s flounders.", query)
	case x.Halted:
		return words.New("%s halts before any answer.", query)
	case x.MayAbort:
		return words.New("%s finds no answer within the budget. Its tree has an infinite branch, so only an error or a halt could end its search.", query)
	case x.Infinite:
		return words.New("%s finds no answer within the budget, and its search can never finish: its tree has an infinite branch.", query)
	}
	return words.New("It is unknown whether %s succeeds, fails or runs for ever.", query)
}

func answered(x semantics.Explanation, query words.Term, answers words.Message) words.Message {
	switch {
	case x.End == semantics.Failure:
		return words.New("%s succeeds with %s, and the search ends.", query, answers)
	case x.End == semantics.Loop:
		return words.New("%s succeeds with %s, then loops with no new answer.", query, answers)
	case x.End == semantics.Error:
		return words.New("%s succeeds with %s, then raises an error.", query, answers)
	case x.End == semantics.Flounder:
		return words.New("%s succeeds with %s, and flounders in another branch.", query, answers)
	case x.Halted:
		return words.New("%s succeeds with %s, then halts.", query, answers)
	case x.MayAbort:
		return words.New("%s succeeds with at least %s. Its tree has an infinite branch, so only an error or a halt could end its search.", query, answers)
	case x.Infinite:
		return words.New("%s succeeds with at least %s, and its search can never finish: its tree has an infinite branch.", query, answers)
	}
	return words.New("%s succeeds with at least %s; it is unknown whether the search ends.", query, answers)
}

func place(q semantics.Quote) words.Message {
	if q.Line > 0 {
		return words.New("clause %d of %s (%s:%d)", q.Number, words.Term(q.Predicate), q.File, q.Line)
	}
	return words.New("clause %d of %s", q.Number, words.Term(q.Predicate))
}

// holder names the clause that holds a goal, with the goal's own line.
func holder(s semantics.Stop) words.Message {
	if s.Clause == nil {
		return words.New("the query")
	}
	clause := *s.Clause
	clause.Line = cmp.Or(s.Line, clause.Line)
	return place(clause)
}

// locate shows a goal, and the clause that holds it, after a statement about the goal.
func (p *Page) locate(statement words.Message, s semantics.Stop) {
	switch {
	case s.Goal == "":
	case s.Clause == nil:
		p.Say(words.New("%s.", statement))
	default:
		p.Say(words.New("%s, in %s:", statement, holder(s)), block(p.excerpt(*s.Clause, s.Line)...))
	}
}

// excerpt gives the lines of a clause, or only its head and those around one line if it is long.
func (p *Page) excerpt(c semantics.Quote, line int) (lines []string) {
	const most, around = 6, 1
	all, at := strings.Split(c.Text, "\n"), max(0, line-c.Line)
	for i, text := range all {
		if len(all) <= most || i == 0 || at-around <= i && i <= at+around {
			lines = append(lines, text)
		} else if i == 1 || i == at+around+1 {
			lines = append(lines, indent+p.Printer.Sign(words.Ellipsis))
		}
	}
	return lines
}

func (p *Page) stopped(x semantics.Explanation) {
	switch goal := words.Term(x.Stop.Goal); x.End {
	case semantics.Error:
		p.raised(x)
	case semantics.Flounder:
		p.locate(words.New("A branch ends at %s", goal), *x.Stop)
		p.Say(x.Stop.ReasonWords)
	default:
		p.Say(x.Stop.ReasonWords)
		p.locate(words.New("Its last goal was %s", goal), *x.Stop)
	}
}

func (p *Page) deadEnds(ends []semantics.DeadEnd) {
	for i, end := range ends {
		if i == 0 {
			p.locate(words.New("The longest branch fails at %s", words.Term(end.Goal)), end.Stop)
		} else {
			p.locate(words.New("Another branch fails at %s", words.Term(end.Goal)), end.Stop)
		}
		switch {
		case end.ReasonWords == words.New("%s fails.", words.Term(end.Goal)): // it has just been said
		case len(end.Nearest) == 0:
			p.Say(end.ReasonWords)
		case end.Tried > len(end.Nearest):
			p.Say(words.New("None of the %d clauses for it applies. The nearest are:", end.Tried))
		default:
			p.Say(words.New("No clause for it applies:"))
		}
		var lines []string
		for _, miss := range end.Nearest {
			lines = append(append(lines, p.excerpt(miss.Clause, 0)...), indent+p.comment(words.New("%s: %s", place(miss.Clause), miss.ClashWords)))
			for _, line := range miss.ConflictWords {
				lines = append(lines, indent+p.comment(words.New("in conflict: %s", line)))
			}
		}
		p.Say(block(lines...))
	}
}

func (p *Page) cycle(c semantics.Cycle) {
	if c.Repeat == "" {
		return
	}
	lines := []string{c.Ancestor}
	for _, q := range c.Clauses {
		lines = append(lines, "  "+p.Printer.Text(words.New("by %s", place(q))))
	}
	p.Say(block(append(lines, c.Repeat)...))
}
