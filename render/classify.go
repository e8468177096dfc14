package render

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/render/internal/record"
	"github.com/lucarne-lp/lucarne/render/internal/text"
	"github.com/lucarne-lp/lucarne/semantics"
)

// ClassificationTable returns the heading of a table of verdicts and a row for each atom,
// in ASCII apart from the atoms.
func ClassificationTable(c semantics.Classification) (heading string, rows []string) {
	const widest = 34 // a longer atom pushes its own row to the right
	width := len("atom")
	for _, a := range c.Atoms {
		width = max(width, min(text.Width(text.Line(a.Atom)), widest))
	}
	row := func(atom string, standard, fair semantics.Verdict, p *semantics.Place, theta string) string {
		place := "(not pure)"
		if p != nil {
			place = fmt.Sprintf("%-4s %-4s %-4s %-4s %s", p.SSP, p.SS, p.FF, p.FFP, theta)
		}
		return fmt.Sprintf("%s%s  %-9s %-9s %s", atom, strings.Repeat(" ", max(0, width-text.Width(atom))), standard, fair, place)
	}
	for _, a := range c.Atoms {
		theta := string(a.Theta)
		if a.Overestimated() {
			theta += " *"
		}
		rows = append(rows, row(text.Line(a.Atom), a.Standard, a.Fair, a.Place, theta))
	}
	return row("atom", "standard", "fair", &semantics.Place{SSP: "SSP", SS: "SS", FF: "FF", FFP: "FFP"}, "T_theta"), rows
}

// ClassificationLegend returns the lines that explain a table of verdicts.
func ClassificationLegend(c semantics.Classification) []string {
	lines := []string{
		"SSP: the standard interpreter succeeds.  SS: there is a refutation.",
		"FFP: the standard interpreter fails.     FF: there is a finitely failed tree.",
		"T_theta: the form in which the atom is in stage omega of that operator.",
	}
	unknown, impure, differ := false, false, false
	for _, a := range c.Atoms {
		unknown = unknown || a.Standard == semantics.Unknown || a.Fair == semantics.Unknown
		impure = impure || a.Place == nil
		differ = differ || a.Overestimated()
	}
	if differ {
		lines = append(lines, "*: the standard interpreter loops, so here T_theta holds more than SSP and FFP'.")
	}
	if unknown {
		lines = append(lines, fmt.Sprintf("unknown, ?: nothing was proved, with a budget of %s.", text.Count(c.Program.Options().MaxSteps, "step")))
	}
	if slices.ContainsFunc(c.Atoms, func(a semantics.ClassifiedAtom) bool { return a.Theta == semantics.NotLocated }) {
		lines = append(lines, "? under T_theta: stage omega was not determined; lucarne fixpoint tries harder.")
	}
	if impure {
		lines = append(lines, "(not pure): the four sets are defined only for pure clauses.")
	}
	if c.Note != "" {
		lines = append(lines, c.Note)
	}
	return lines
}

// classificationText writes a table of verdicts with its legend.
func classificationText(w io.Writer, c semantics.Classification) error {
	heading, rows := ClassificationTable(c)
	_, err := fmt.Fprintf(w, "%s\n\n%s whose arguments have depth at most %d.\n%s\n",
		strings.Join(append([]string{heading}, rows...), "\n"),
		text.Count(len(rows), "ground atom"), c.Depth, strings.Join(ClassificationLegend(c), "\n"))
	return err
}

func classificationJSON(w io.Writer, c semantics.Classification) error {
	type atom struct {
		Atom           string             `json:"atom"`
		Standard       semantics.Verdict  `json:"standard"`
		Fair           semantics.Verdict  `json:"fair"`
		Sets           *semantics.Place   `json:"sets"`
		Theta          semantics.Presence `json:"theta,omitempty"`
		Differs        bool               `json:"theta_differs,omitempty"`
		StandardReason string             `json:"standard_reason"`
		FairReason     string             `json:"fair_reason"`
	}
	atoms := make([]atom, len(c.Atoms))
	for i, a := range c.Atoms {
		atoms[i] = atom{a.Atom, a.Standard, a.Fair, a.Place, a.Theta, a.Overestimated(), a.StandardReason, a.FairReason}
	}
	return record.NewEncoder(w).Encode(struct {
		Version int    `json:"version"`
		Depth   int    `json:"depth"`
		Note    string `json:"note,omitempty"`
		Atoms   []atom `json:"atoms"`
	}{1, c.Depth, c.Note, atoms})
}
