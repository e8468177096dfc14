package render

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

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
	row := func(atom string, standard, fair semantics.Verdict, p *semantics.Place) string {
		place := "(not pure)"
		if p != nil {
			place = fmt.Sprintf("%-4s %-4s %-4s %s", p.SSP, p.SS, p.FF, p.FFP)
		}
		return fmt.Sprintf("%s%s  %-9s %-9s %s", atom, strings.Repeat(" ", max(0, width-text.Width(atom))), standard, fair, place)
	}
	for _, a := range c.Atoms {
		rows = append(rows, row(text.Line(a.Atom), a.Standard, a.Fair, a.Place))
	}
	return row("atom", "standard", "fair", &semantics.Place{SSP: "SSP", SS: "SS", FF: "FF", FFP: "FFP"}), rows
}

// ClassificationLegend returns the lines that explain a table of verdicts.
func ClassificationLegend(c semantics.Classification) []string {
	lines := []string{
		"SSP: the standard interpreter succeeds.  SS: there is a refutation.",
		"FFP: the standard interpreter fails.     FF: there is a finitely failed tree.",
	}
	unknown, impure := false, false
	for _, a := range c.Atoms {
		unknown = unknown || a.Standard == semantics.Unknown || a.Fair == semantics.Unknown
		impure = impure || a.Place == nil
	}
	if unknown {
		lines = append(lines, fmt.Sprintf("unknown, ?: nothing was proved, with a budget of %s.", text.Count(c.Program.Options().MaxSteps, "step")))
	}
	if impure {
		lines = append(lines, "(not pure): the four sets are defined only for pure clauses.")
	}
	if c.Note != "" {
		lines = append(lines, c.Note)
	}
	return lines
}

// Classification writes a table of verdicts with its legend.
func Classification(w io.Writer, c semantics.Classification) error {
	heading, rows := ClassificationTable(c)
	_, err := fmt.Fprintf(w, "%s\n\n%s whose arguments have depth at most %d.\n%s\n",
		strings.Join(append([]string{heading}, rows...), "\n"),
		text.Count(len(rows), "ground atom"), c.Depth, strings.Join(ClassificationLegend(c), "\n"))
	return err
}

// ClassificationJSON writes the verdicts as one JSON object.
func ClassificationJSON(w io.Writer, c semantics.Classification) error {
	type atom struct {
		Atom           string            `json:"atom"`
		Standard       semantics.Verdict `json:"standard"`
		Fair           semantics.Verdict `json:"fair"`
		Sets           *semantics.Place  `json:"sets"`
		StandardReason string            `json:"standard_reason"`
		FairReason     string            `json:"fair_reason"`
	}
	atoms := make([]atom, len(c.Atoms))
	for i, a := range c.Atoms {
		atoms[i] = atom{a.Atom, a.Standard, a.Fair, a.Place, a.StandardReason, a.FairReason}
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(struct {
		Version int    `json:"version"`
		Depth   int    `json:"depth"`
		Note    string `json:"note,omitempty"`
		Atoms   []atom `json:"atoms"`
	}{1, c.Depth, c.Note, atoms})
}
