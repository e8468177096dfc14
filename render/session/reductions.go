package session

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
)

// effects gives each effect a word, so that none depends on colour.
var effects = map[engine.Effect]Note{
	engine.Added:      {words.New("added"), Good},
	engine.Simplified: {words.New("now"), Accent},
	engine.Dropped:    {words.New("holds"), Faint},
	engine.Deduced:    {words.New("hence"), Accent},
	engine.Narrowed:   {words.New("narrows"), Accent},
	engine.Suspended:  {words.New("waits"), Caution},
	engine.Woken:      {words.New("woken"), Caution},
	engine.Unsolvable: {words.New("fails"), Bad},
}

// constraintsPane keeps its rows, since a conflict takes time to find.
func (r *Run) constraintsPane() List {
	if r.constraints.at != r.event {
		r.constraints.at, r.constraints.rows = r.event, constraintsAt(r.event)
	}
	return listOf(r.constraints.rows...)
}

func constraintsAt(e engine.Event) (rows []Row) {
	if e.Kind == engine.End {
		return nil
	}
	rest := e.Node.ConstraintsBesideDomains(true, longestTerm)
	for _, r := range e.Reductions(longestTerm) {
		if r.Detail || r.Effect == engine.Narrowed || e.Kind == engine.Fail && r.Effect != engine.Unsolvable {
			continue
		}
		text, stays := term(r.Constraint), r.Result
		switch {
		case r.Constraint == "":
			text = r.Words
		case r.Effect == engine.Unsolvable, r.Effect == engine.Deduced, r.Effect == engine.Suspended:
			stays = r.Constraint
		case r.Effect == engine.Simplified && r.Result != r.Constraint:
			text = words.New("%s, was %s", words.Term(r.Result), text)
		}
		if i := slices.Index(rest, stays); i >= 0 {
			rest = slices.Delete(rest, i, i+1)
		}
		if len(r.Conflict) == 0 {
			rows = append(rows, Row{Label: effects[r.Effect], Text: Note{Words: text}})
		}
		rest = slices.DeleteFunc(rest, func(c string) bool { return slices.Contains(r.Conflict, c) })
		label := effects[engine.Unsolvable]
		for _, line := range r.ConflictWords {
			rows = append(rows, Row{Label: label, Text: Note{Words: line}})
			label.Words = words.New("with")
		}
	}
	for _, text := range rest {
		rows = append(rows, remark(term(text), Plain))
	}
	return rows
}

// Reductions opens the current event into its reduction steps, then what the solvers did, with
// their inner working if details is set. It also returns the equations, for [render.Unify] or
// [render.Reduce] to typeset. The list is empty if there is nothing to open, and outlives a move.
func (r *Run) Reductions(details bool) (List, []engine.StepSolving) {
	const most = 5 // clauses that did not match
	var p page
	e := r.event
	mismatches, total := e.Mismatches(most)
	solvings := e.Solvings(most)
	for i, m := range mismatches {
		p.heading(words.New("Clause %d does not apply: %s", m.Clause.Number, m))
		if i < len(solvings) {
			p.solving(solvings[i])
		}
		p.reductions(m.Reductions, details)
	}
	if more := total - len(mismatches); more > 0 {
		p.heading(words.Count(more, "Not shown: %d more clause that did not apply", "Not shown: %d more clauses that did not apply"))
	}
	if len(solvings) > len(mismatches) {
		s := solvings[len(mismatches)]
		if s.Clause > 0 {
			p.heading(words.New("Clause %d: %s", s.Clause, words.Term(e.Node.Edge(longestTerm).Renamed)))
		} else {
			p.heading(words.New("The equation"))
		}
		p.solving(s)
	}
	if e.Kind == engine.Resolve || total == 0 {
		p.reductions(e.Reductions(longestTerm), details)
	}
	list := listOf(p...)
	list.Title = words.New("Reductions at event %d", e.Index)
	return list, solvings
}

// A page is rows under headings.
type page []Row

func (p *page) heading(m words.Message) {
	if len(*p) > 0 {
		*p = append(*p, Row{})
	}
	*p = append(*p, remark(m, Strong))
}

func (p *page) line(indent int, m words.Message) {
	*p = append(*p, Row{Indent: indent, Text: Note{Words: m}})
}

func (p *page) solving(s engine.StepSolving) {
	const mostLines = 2000
	method := words.New("Colmerauer's reduction, over rational trees")
	if s.Finite {
		method = words.New("Martelli and Montanari's unification")
	}
	*p = append(*p, remark(method, Faint))
	lines := render.SolvingLines(s)
	if len(lines) > mostLines {
		lines = append(lines[:mostLines-2], render.SolvingLine{Words: words.New("(the other steps are not listed)")}, lines[len(lines)-1])
	}
	for i, l := range lines {
		switch indent := 3 * l.Depth; {
		case !l.Label.IsZero():
			p.line(indent, words.New("%s = %s", l.Label, l.Words))
		case i == len(lines)-1:
			p.line(indent, l.Words)
		default:
			p.line(indent+2, l.Words)
		}
	}
}

func (p *page) reductions(reductions []engine.Reduction, details bool) {
	if len(reductions) == 0 {
		return
	}
	p.heading(words.New("The solvers"))
	hidden := 0
	for _, r := range reductions {
		if r.Detail && !details {
			hidden++
			continue
		}
		*p = append(*p, Row{Label: effects[r.Effect], Text: Note{Words: withOrigin(r)}})
		if len(r.Conflict) > 0 {
			p.line(3, words.New("in conflict:"))
		}
		for _, line := range r.ConflictWords {
			p.line(4, line)
		}
	}
	if hidden > 0 {
		*p = append(*p, remark(words.Advised(words.Count(hidden, "%d detail is not shown", "%d details are not shown"), Details), Faint))
	}
}
