package why

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/render/internal/text"
	"github.com/lucarne-lp/lucarne/semantics"
)

// struck begins what is struck out. Being a comment, it leaves a fragment fit to run.
const struck = "% struck out: "

// longestRun is how many facts or struck clauses of a predicate are listed in a row.
const longestRun = 6

func (p *page) fragment(f semantics.Fragment) {
	p.blank()
	p.clause("?-", f.Query, "")
	run := 0
	for i, c := range f.Clauses {
		if i == 0 || f.Clauses[i-1].Source.Predicate != c.Source.Predicate {
			p.blank()
		}
		if run++; i == 0 || !alike(f.Clauses[i-1], c) {
			run = 1
		}
		switch {
		case run <= longestRun:
			p.edited(c)
		case i+1 < len(f.Clauses) && alike(c, f.Clauses[i+1]):
		case c.Edit == semantics.StruckOut:
			p.code(struck + text.Count(run-longestRun, "more clause"))
		default:
			p.code("% and " + text.Count(run-longestRun, "more fact") + ", unchanged")
		}
	}
}

func alike(a, b semantics.EditedClause) bool {
	return a.Source.Predicate == b.Source.Predicate && a.Edit == b.Edit &&
		(a.Edit == semantics.StruckOut || len(a.Body)+len(b.Body) == 0)
}

func (p *page) edited(c semantics.EditedClause) {
	if c.Edit == semantics.StruckOut {
		var goals []string
		for _, g := range c.Body {
			goals = append(goals, g.Text)
		}
		if len(goals) > 0 {
			c.Head += " :- " + strings.Join(goals, ", ")
		}
		p.code(struck + c.Head + ".")
		return
	}
	note := ""
	if c.Source.Line > 0 {
		note = fmt.Sprintf("  %% line %d", c.Source.Line)
		if c.Edit == semantics.Reordered {
			note += ", reordered"
		}
	}
	if slices.ContainsFunc(c.Body, isKept) {
		p.clause(c.Head+" :-", c.Body, note)
	} else {
		p.clause(c.Head+".", c.Body, note)
	}
}

func isKept(g semantics.EditedGoal) bool { return g.Edit != semantics.StruckOut }

// clause writes one goal a line. The first goal of a query stays beside its neck.
func (p *page) clause(neck string, body []semantics.EditedGoal, note string) {
	indent := "    "
	if neck == "?-" {
		indent = "?- "
	} else {
		p.code(neck + note)
	}
	for i, g := range body {
		line := g.Text + "."
		if !isKept(g) {
			line = struck + g.Text
		} else if slices.ContainsFunc(body[i+1:], isKept) {
			line = g.Text + ","
		}
		if g.Edit == semantics.Inserted {
			line += "  % inserted"
		}
		p.code(indent + line)
		indent = strings.Repeat(" ", len(indent))
	}
}

// reordered keeps the predicates in which something has moved.
func reordered(f semantics.Fragment) semantics.Fragment {
	moved := map[string]bool{}
	for _, c := range f.Clauses {
		moved[c.Source.Predicate] = moved[c.Source.Predicate] || c.Edit == semantics.Reordered
	}
	f.Clauses = slices.DeleteFunc(slices.Clone(f.Clauses), func(c semantics.EditedClause) bool { return !moved[c.Source.Predicate] })
	return f
}
