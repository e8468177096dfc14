package why

import (
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics"
)

const (
	indent     = "    "
	longestRun = 6 // of the facts or struck clauses of a predicate that are listed in a row
)

var uneditable = words.New("Rules of this dialect are not edited, so no smaller version of the program is shown.")

func (p *Page) generalisation(x semantics.Explanation) {
	switch {
	case x.Uneditable:
		p.Say(uneditable)
	case x.Fragment == nil:
		p.Say(words.New("No more general version could be run within the budget."))
	case !slices.ContainsFunc(x.Fragment.Clauses, isEdited):
		if x.Fragment.Loosened || slices.ContainsFunc(x.Fragment.Query, isStruck) {
			p.Say(words.New("This more general query fails too:"))
			p.listing(p.body("?- ", x.Fragment.Query))
		}
	case len(x.Unloaded) > 0:
		p.Say(words.New("This is as general as the query and the loaded clauses could be made while it still fails."))
		p.fragment(*x.Fragment)
	default:
		p.Say(words.New("This is as general as the query and the program could be made while it still fails. " +
			"If it should succeed, the mistake is in what remains, or a clause is missing."))
		p.fragment(*x.Fragment)
	}
}

func (p *Page) failureSlice(x semantics.Explanation) {
	switch {
	case x.Uneditable:
		p.Say(uneditable)
	case x.Fragment == nil:
		p.Say(words.New("No failure slice could be proved to loop within the budget."))
	case !slices.ContainsFunc(x.Fragment.Clauses, isEdited) && !slices.ContainsFunc(x.Fragment.Query, isStruck):
	default:
		p.Say(words.New("This failure slice still loops. Nothing after an inserted false is run, so the cause is in what remains."))
		p.fragment(*x.Fragment)
	}
}

// reordering shows only the predicates in which something has moved.
func (p *Page) reordering(r *semantics.Reordering) {
	none := words.New("A bounded search found no order of the goals that ends.")
	switch {
	case r == nil:
		p.Say(none)
		return
	case r.Ends && r.Found == 0:
		p.Say(words.New("With the goals in this order the search ends, and the query fails:"))
	case r.Ends:
		p.Say(words.Count(r.Found, "With the goals in this order the search ends, with %d answer:", "With the goals in this order the search ends, with %d answers:"))
	default:
		p.Say(words.Sentences(none, words.New("With the clauses in this order the query reaches an answer, though the infinite branch is still there:")))
	}
	moved, f := map[string]bool{}, r.Fragment
	for _, c := range f.Clauses {
		moved[c.Source.Predicate] = moved[c.Source.Predicate] || c.Edit == semantics.Reordered
	}
	f.Clauses = slices.DeleteFunc(slices.Clone(f.Clauses), func(c semantics.EditedClause) bool { return !moved[c.Source.Predicate] })
	p.fragment(f)
	if r.Mode != nil {
		p.Say(modeRemark(*r.Mode))
	}
}

// modeRemark says whether an order ends for the other queries like this one.
func modeRemark(j semantics.ModeJudgement) words.Message {
	mode := words.Term(j.Text)
	legend := words.New("In a mode, `i` is any ground term and `o` is any term.")
	switch {
	case j.Mode.Args == "":
		return words.Message{}
	case j.Verdict == semantics.ModeLoops:
		return words.Sentences(words.New("This order does not end for the whole mode %s: the search for %s never finishes.", mode, words.Term(j.Witness)), legend)
	case j.Verdict != semantics.ModeTerminates || j.OccursCheck:
		return words.Sentences(words.New("It is not known whether this order ends for every query of the mode %s.", mode), legend)
	case j.Integers != nil:
		return words.Sentences(words.New("This order ends for every query of the mode %s that counts with integers.", mode), legend)
	}
	return words.Sentences(words.New("This order ends for every query of the mode %s.", mode), legend)
}

// A line of a fragment is Prolog. What is struck out is a comment, which leaves the fragment fit to run.
type line struct {
	text string
	edit semantics.Edit
}

// fragment gives a paragraph to the query and to each predicate.
func (p *Page) fragment(f semantics.Fragment) {
	p.listing(p.body("?- ", f.Query))
	for rest := f.Clauses; len(rest) > 0; {
		var lines []line
		for predicate := rest[0].Source.Predicate; len(rest) > 0 && rest[0].Source.Predicate == predicate; {
			run := 1
			for run < len(rest) && alike(rest[0], rest[run]) {
				run++
			}
			lines, rest = append(lines, p.run(rest[:run])...), rest[run:]
		}
		p.listing(lines)
	}
	if len(f.Impure) > 0 {
		p.Say(words.New("This uses impure constructs (%s). What they depend on was left alone, since a change there proves nothing about the original.",
			words.List(words.All[words.Term](f.Impure)...)))
	}
	if f.Partial {
		p.Say(words.New("The budget ran out before every change was tried, so a smaller fragment may exist."))
	}
}

func (p *Page) listing(lines []line) {
	var texts []string
	var marked []words.Message
	for _, l := range lines {
		switch texts = append(texts, l.text); l.edit {
		case semantics.Unedited:
			marked = append(marked, block(l.text))
		case semantics.StruckOut:
			marked = append(marked, words.Verbatim(words.Struck(indent+l.text)))
		default:
			marked = append(marked, words.Verbatim(words.Code(indent+l.text)))
		}
	}
	if p.MarkEdits {
		p.Say(words.Lines(marked...))
	} else {
		p.Say(block(texts...))
	}
}

func alike(a, b semantics.EditedClause) bool {
	return a.Source.Predicate == b.Source.Predicate && a.Edit == b.Edit &&
		(a.Edit == semantics.StruckOut || len(a.Body)+len(b.Body) == 0)
}

// run lists the first of some clauses that are alike, and counts the others.
func (p *Page) run(clauses []semantics.EditedClause) (lines []line) {
	for _, c := range clauses[:min(len(clauses), longestRun)] {
		lines = append(lines, p.clause(c)...)
	}
	switch more := len(clauses) - longestRun; {
	case more <= 0:
		return lines
	case clauses[0].Edit == semantics.StruckOut:
		return append(lines, line{p.comment(words.Count(more, "struck out: %d more clause", "struck out: %d more clauses")), semantics.StruckOut})
	default:
		return append(lines, line{text: p.comment(words.Count(more, "and %d more fact, unchanged", "and %d more facts, unchanged"))})
	}
}

func (p *Page) struck(text string) string {
	return p.comment(words.New("struck out: %s", words.Term(text)))
}

func (p *Page) clause(c semantics.EditedClause) []line {
	neck := " :-"
	if c.GrammarRule != nil {
		if c, neck = *c.GrammarRule, " -->"; !isEdited(c) {
			lines := strings.Split(c.Source.Text, "\n")
			lines[0] += "  " + p.comment(words.New("line %d", c.Source.Line))
			return []line{{text: strings.Join(lines, "\n")}}
		}
	}
	if c.Edit == semantics.StruckOut {
		var goals []string
		for _, g := range c.Body {
			goals = append(goals, g.Text)
		}
		if len(goals) > 0 {
			c.Head += neck + " " + strings.Join(goals, ", ")
		}
		return []line{{p.struck(c.Head + "."), c.Edit}}
	}
	head := c.Head + "."
	if slices.ContainsFunc(c.Body, isKept) {
		head = c.Head + neck
	} else if neck == " -->" {
		head = c.Head + " --> ... ."
	}
	switch {
	case c.Source.Line == 0:
	case c.Edit == semantics.Reordered:
		head += "  " + p.comment(words.New("line %d, reordered", c.Source.Line))
	default:
		head += "  " + p.comment(words.New("line %d", c.Source.Line))
	}
	return append([]line{{head, c.Edit}}, p.body(indent, c.Body)...)
}

func isEdited(c semantics.EditedClause) bool {
	return c.Edit != semantics.Unedited || slices.ContainsFunc(c.Body, func(g semantics.EditedGoal) bool { return g.Edit != semantics.Unedited })
}

func isStruck(g semantics.EditedGoal) bool { return !isKept(g) }

func isKept(g semantics.EditedGoal) bool { return g.Edit != semantics.StruckOut }

// body gives one goal a line, all aligned with the first.
func (p *Page) body(margin string, goals []semantics.EditedGoal) (lines []line) {
	for i, g := range goals {
		text := g.Text + "."
		if !isKept(g) {
			text = p.struck(g.Text)
		} else if slices.ContainsFunc(goals[i+1:], isKept) {
			text = g.Text + ","
		}
		if g.Edit == semantics.Inserted {
			text += "  " + p.comment(words.New("inserted"))
		}
		lines, margin = append(lines, line{margin + text, g.Edit}), strings.Repeat(" ", len(margin))
	}
	return lines
}
