package lms

import (
	"encoding/csv"
	"errors"
	"html"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// The headings of a worksheet, in English and in French. Moodle takes back only a file that has the first three.
var (
	participants = []string{"Identifier", "Identifiant"}
	grades       = []string{"Grade", "Note"}
	gradeTimes   = []string{"Last modified (grade)", "Dernière modification (note)"}
	maxima       = []string{"Maximum grade", "Note maximale"}
	comments     = []string{"Feedback comments", "Feedback par commentaires", "Commentaires de feedback"}
)

// A Worksheet is Moodle's offline grading worksheet for an assignment.
type Worksheet struct {
	table
	seats map[string]seat // by participant
}

type seat struct {
	row
	maximum float64
}

// ReadWorksheet reads a worksheet as it was downloaded, or as a spreadsheet saved it.
func ReadWorksheet(s engine.Source) (*Worksheet, error) {
	t, err := readTable(s, func(t table) bool {
		return min(t.column(participants...), t.column(grades...), t.column(gradeTimes...)) >= 0
	})
	if errors.Is(err, errNoHeader) {
		return nil, words.Errorf("%s is not a grading worksheet of Moodle, in English or French: it lacks one of the columns %s", s.Name, words.And(participants[0], grades[0], gradeTimes[0]))
	} else if err != nil {
		return nil, err
	}
	id, maximum := t.column(participants...), t.column(maxima...)
	if maximum < 0 {
		return nil, words.Errorf("%s has no column \"%s\"; in Moodle, give the assignment points and not a scale", s.Name, maxima[0])
	}
	w := &Worksheet{t, map[string]seat{}}
	for _, r := range t.rows {
		m := participant.FindStringSubmatch(r.cell(id))
		most, err := strconv.ParseFloat(strings.Replace(r.cell(maximum), ",", ".", 1), 64)
		switch {
		case m == nil:
			return nil, t.fault(r.line, words.New("\"%s\" is not an identifier such as \"Participant 101\"", r.cell(id)))
		case err != nil || !(0 < most && most < 1e6):
			return nil, t.fault(r.line, words.New("\"%s\" is not a maximum grade", r.cell(maximum)))
		case w.seats[m[1]].line > 0:
			return nil, t.fault(r.line, words.New("%s is on line %d too", r.cell(id), w.seats[m[1]].line))
		}
		w.seats[m[1]] = seat{r, most}
	}
	return w, nil
}

// Has reports whether a student has a row. The name must agree too: the files of a group bear the group's number.
func (w *Worksheet) Has(s Student) bool {
	seat, ok := w.seats[s.ID]
	return ok && akin(s.Name, seat.cell(w.column(fullNames...)))
}

// Set gives a student who has a row a share of the maximum grade, and a comment if the worksheet takes them.
func (w *Worksheet) Set(s Student, share float64, comment string) {
	seat := w.seats[s.ID]
	grade := strconv.FormatFloat(share*seat.maximum, 'f', 2, 64)
	if strings.Contains(seat.cell(w.column(maxima...)), ",") { // Moodle reads numbers as it writes them.
		grade = strings.Replace(grade, ".", ",", 1)
	}
	seat.cells[w.column(grades...)] = grade
	if i := w.column(comments...); i >= 0 {
		seat.cells[i] = "<pre>" + html.EscapeString(comment) + "</pre>"
	}
}

// Write writes the worksheet as Moodle does: UTF-8 with its mark, and commas. The cells that were not set are as they came.
func (w *Worksheet) Write(out io.Writer) error {
	if _, err := io.WriteString(out, "\ufeff"); err != nil {
		return err
	}
	rows := [][]string{slices.Clone(w.header)}
	for i, heading := range w.header {
		rows[0][i] = strings.TrimSpace(heading)
	}
	for _, r := range w.rows {
		rows = append(rows, r.cells)
	}
	return csv.NewWriter(out).WriteAll(rows)
}
