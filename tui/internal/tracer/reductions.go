package tracer

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// How much of a step is opened.
const (
	mostSolvings     = 5    // clauses that did not match
	mostSolvingLines = 2000 // for each clause
)

// A page is text to wrap: each entry is what hangs on the left, and the rest.
type page [][2]string

func (p *page) heading(text string) {
	if len(*p) > 0 {
		*p = append(*p, [2]string{})
	}
	*p = append(*p, [2]string{" ", theme.Strong.Render(text)})
}

// openStep shows the current step as its reduction steps, then what the solvers did.
func (t *tracer) openStep(details bool) tea.Cmd {
	e := t.run.event
	mismatches, total := e.Mismatches(mostSolvings)
	solvings := e.Solvings(mostSolvings)
	var p page
	for i, m := range mismatches {
		p.heading(fmt.Sprintf("Clause %d does not apply: %s", m.Clause.Number, t.theme.Brief(m.Reason)))
		if i < len(solvings) {
			t.addSolving(&p, solvings[i])
		}
		t.addReductions(&p, m.Reductions, details)
	}
	if total > len(mismatches) {
		p.heading(fmt.Sprintf("Not shown: %s that did not apply", theme.Count(total-len(mismatches), "more clause")))
	}
	if len(solvings) > len(mismatches) {
		s := solvings[len(mismatches)]
		if s.Clause > 0 {
			p.heading(fmt.Sprintf("Clause %d: %s", s.Clause, t.theme.Brief(e.Node.Edge(longestTerm).Renamed)))
		} else {
			p.heading("The equation")
		}
		t.addSolving(&p, s)
	}
	if e.Kind == engine.Resolve || total == 0 {
		t.addReductions(&p, e.Reductions(longestTerm), details)
	}
	if len(p) == 0 {
		t.tell("This event unifies no head and changes no constraint: there is nothing to open.")
		return nil
	}
	return t.Push(t.desk.Pager(t.ctx, "reductions", fmt.Sprint("Reductions at event ", e.Index), func(width int) (lines []string) {
		for _, entry := range p {
			lines = append(lines, pane.Hang(entry[0], entry[1], width)...)
		}
		return lines
	}, typeset(solvings)...))
}

// typeset gives the LaTeX form of a step's equations, if it has any.
func typeset(solvings []engine.StepSolving) []export.Form {
	if len(solvings) == 0 {
		return nil
	}
	return []export.Form{{Extension: ".tex", What: words.New("Saves the reduction of each equation, in LaTeX."), Write: func(_ context.Context, w io.Writer, o render.Options) error {
		for _, s := range solvings {
			write, _ := algorithm(s)
			if err := write(w, s.Solving, "latex", o); err != nil {
				return err
			}
		}
		return nil
	}}}
}

// algorithm gives the writer of a solving, and the name of its method.
func algorithm(s engine.StepSolving) (func(io.Writer, engine.Solving, render.Format, render.Options) error, string) {
	if s.Finite {
		return render.Unify, "Martelli and Montanari's unification"
	}
	return render.Reduce, "Colmerauer's reduction, over rational trees"
}

func (t *tracer) addSolving(p *page, s engine.StepSolving) {
	write, method := algorithm(s)
	var sheet strings.Builder
	if err := write(&sheet, s.Solving, "text", render.Options{ASCII: t.theme.ASCII}); err != nil {
		*p = append(*p, [2]string{" ", t.theme.Brief(err.Error())})
		return
	}
	*p = append(*p, [2]string{" ", theme.Dim.Render(method)})
	// The sheet's heading is about text that a user typed.
	_, steps, _ := strings.Cut(strings.TrimSpace(sheet.String()), "\n\n")
	lines := slices.DeleteFunc(strings.Split(steps, "\n"), func(line string) bool { return line == "" })
	if len(lines) > mostSolvingLines {
		lines = append(lines[:mostSolvingLines-2], "(the other steps are not listed)", lines[len(lines)-1])
	}
	for _, line := range lines {
		text := strings.TrimLeft(line, " ")
		*p = append(*p, [2]string{" " + line[:len(line)-len(text)], t.theme.Brief(text)})
	}
}

func (t *tracer) addReductions(p *page, reductions []engine.Reduction, details bool) {
	if len(reductions) == 0 {
		return
	}
	p.heading("The solvers")
	hidden := 0
	for _, r := range reductions {
		if r.Detail && !details {
			hidden++
			continue
		}
		*p = append(*p, [2]string{label(r.Effect), t.theme.Brief(r.Text)})
		if len(r.Conflict) > 0 {
			*p = append(*p, [2]string{label(""), "in conflict:"})
		}
		for _, line := range r.ConflictLines() {
			*p = append(*p, [2]string{label("") + "  ", t.theme.Brief(line)})
		}
	}
	if hidden > 0 {
		*p = append(*p, [2]string{" ", theme.Dim.Render("U in the tracer also shows " + theme.Count(hidden, "detail"))})
	}
}
