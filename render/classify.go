package render

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/base"
	"github.com/lucarne-lp/lucarne/render/internal/record"
	"github.com/lucarne-lp/lucarne/render/internal/text"
	"github.com/lucarne-lp/lucarne/semantics"
)

// ClassificationTable is [ClassificationRows] in English and, apart from the atoms, in ASCII.
//
// Deprecated: Use [ClassificationRows].
func ClassificationTable(c semantics.Classification) (heading string, rows []string) {
	return ClassificationRows(c, Options{ASCII: true})
}

// ClassificationRows returns the heading of a table of verdicts and a row for each atom.
func ClassificationRows(c semantics.Classification, o Options) (heading string, rows []string) {
	const widest = 34 // a longer atom pushes its own row to the right
	p := o.Printer()
	columns := []int{0, 9, 9, 4, 4, 4, 4, 0}
	table := [][]string{{p.Text(words.New("atom")), p.Text(words.New("standard")), p.Text(words.New("fair")), "SSP", "SS", "FF", "FFP", p.Sign(semantics.Theta.Sign())}}
	for _, a := range c.Atoms {
		row := []string{text.Line(a.Atom), p.Text(a.Standard.Words()), p.Text(a.Fair.Words())}
		if a.Place == nil {
			row = append(row, p.Text(words.New("(not pure)")))
		} else {
			for _, m := range []words.Worded{a.Place.SSP, a.Place.SS, a.Place.FF, a.Place.FFP, a.Theta} {
				row = append(row, p.Text(m.Words()))
			}
		}
		row[len(row)-1] += base.Marks(a)
		table = append(table, row)
	}
	for _, row := range table {
		columns[0] = max(columns[0], min(text.Width(row[0]), widest))
	}
	for _, row := range table {
		for i, cell := range row[:len(row)-1] {
			row[i] += strings.Repeat(" ", max(0, columns[i]-text.Width(cell)))
		}
		rows = append(rows, row[0]+"  "+strings.Join(row[1:], " "))
	}
	return rows[0], rows[1:]
}

// ClassificationLegend is [ClassificationLegendWords] in English and in ASCII.
//
// Deprecated: Use [ClassificationLegendWords].
func ClassificationLegend(c semantics.Classification) []string {
	return safeLines(words.Printer{ASCII: true}, words.Lines(ClassificationLegendWords(c)...))
}

// ClassificationLegendWords returns the lines that explain a table of verdicts.
func ClassificationLegendWords(c semantics.Classification) []words.Message {
	lines := []words.Message{
		words.New("SSP: the standard interpreter succeeds.  SS: there is a refutation."),
		words.New("FFP: the standard interpreter fails.     FF: there is a finitely failed tree."),
		words.New("T_θ: the form in which the atom is in stage ω of that operator."),
	}
	unknown, impure, differ, unlocated := false, false, false, false
	for _, a := range c.Atoms {
		unknown = unknown || a.Standard == semantics.Unknown || a.Fair == semantics.Unknown
		impure = impure || a.Place == nil
		differ = differ || a.Overestimated()
		unlocated = unlocated || a.Theta == semantics.NotLocated
	}
	if differ {
		lines = append(lines, words.New("*: the standard interpreter loops, so here T_θ holds more than SSP and FFP′."))
	}
	if unknown {
		lines = append(lines, words.Count(c.Program.Options().MaxSteps,
			"unknown, ?: nothing was proved, with a budget of %d step.", "unknown, ?: nothing was proved, with a budget of %d steps."))
	}
	if unlocated {
		lines = append(lines, words.New("? under T_θ: stage ω was not determined; `lucarne fixpoint` tries harder."))
	}
	if c.Limit != "" {
		lines = append(lines, words.New("The work stopped at %s, and left the later atoms unknown.", c.Limit.Name()))
	}
	if c.Negation {
		lines = append(lines, words.New("Under negation, SS and FF are the atoms and the primed atoms of T_δ↑ω."))
	}
	if impure && c.Negation {
		lines = append(lines, words.New("(not pure): the four sets need pure clauses that negate only ground goals."))
	} else if impure {
		lines = append(lines, words.New("(not pure): the four sets are defined only for pure clauses."))
	}
	return slices.DeleteFunc(append(lines, base.OccursNote(c), cmp.Or(c.NoteWords, words.Verbatim(c.Note))), words.Message.IsZero)
}

// classificationText writes a table of verdicts with its legend.
func classificationText(w io.Writer, c semantics.Classification, o Options) error {
	heading, rows := ClassificationRows(c, o)
	count := words.Count(len(rows), "%d ground atom whose arguments have depth at most %d.", "%d ground atoms whose arguments have depth at most %d.", c.Depth)
	legend := words.Lines(count, words.Lines(ClassificationLegendWords(c)...))
	return writeLines(w, slices.Concat([]string{heading}, rows, []string{""}, safeLines(o.Printer(), legend)))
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
		Occurs         string             `json:"occurs_check,omitempty"`
	}
	atoms := make([]atom, len(c.Atoms))
	for i, a := range c.Atoms {
		atoms[i] = atom{a.Atom, a.Standard, a.Fair, a.Place, a.Theta, a.Overestimated(), a.StandardReason, a.FairReason, a.Occurs.Words().String()}
	}
	return record.NewEncoder(w).Encode(struct {
		Version int    `json:"version"`
		Depth   int    `json:"depth"`
		Note    string `json:"note,omitempty"`
		Atoms   []atom `json:"atoms"`
	}{1, c.Depth, c.Note, atoms})
}
