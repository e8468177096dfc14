package grade

import (
	"encoding/csv"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/reference"
	"github.com/lucarne-lp/lucarne/lessons/internal/lms"
)

// Results are the marks of a whole assignment.
type Results struct {
	Lesson, Title string
	Rows          []Row    // sorted by name; there is at least one
	Skipped       []string // what the folder holds that is not a submission

	printer words.Printer // for students, so without advice
	reveal  bool
}

// A Row is one student's marks.
type Row struct {
	Student  string   `json:"student"`
	ID       string   `json:"id"`
	Total    float64  `json:"total"`
	OutOf    float64  `json:"out_of"`
	Late     bool     `json:"late,omitempty"`     // as Canvas says
	Absent   bool     `json:"absent,omitempty"`   // in the roster, with no submission
	Unlisted bool     `json:"unlisted,omitempty"` // not found in the roster
	Answers  []Answer `json:"exercises"`

	author lms.Entry // as the download names them
}

// An Answer is the mark of one student on one exercise.
type Answer struct {
	ID       string         `json:"id"`
	Status   string         `json:"status"`
	Points   float64        `json:"points"`
	OutOf    float64        `json:"out_of"`
	Share    float64        `json:"-"`
	Review   bool           `json:"review,omitempty"` // it has no mark until a person gives one
	File     string         `json:"file"`
	Feedback string         `json:"feedback"`
	Detail   string         `json:"detail"`
	Fault    reference.Kind `json:"fault,omitempty"`
	Tests    []Test         `json:"tests,omitempty"`
}

// A Test is one of the queries on a program.
type Test struct {
	Query  string `json:"query"`
	Hidden bool   `json:"hidden"`
	Passed bool   `json:"passed"`
}

func (r Row) student() lms.Student { return lms.Student{Name: r.Student, ID: r.ID} }

// review returns the ids of the exercises that a person must mark.
func (r Row) review() (ids []string) {
	for _, a := range r.Answers {
		if a.Review {
			ids = append(ids, a.ID)
		}
	}
	return ids
}

// Number writes points with no more digits than they need.
func Number(points float64) string { return strconv.FormatFloat(points, 'f', -1, 64) }

// WriteJSON writes the results and their summary as one object.
func (r *Results) WriteJSON(w io.Writer) error {
	return writeJSON(w, struct {
		Version     int       `json:"version"`
		Lesson      string    `json:"lesson"`
		Submissions []Row     `json:"submissions"`
		Summary     []summary `json:"summary"`
		Skipped     []string  `json:"skipped"`
	}{1, r.Lesson, r.Rows, r.summaries(), append([]string{}, r.Skipped...)})
}

// keptNumber matches an id that a spreadsheet shows as it is.
var keptNumber = regexp.MustCompile(`^[1-9]\d{0,10}$`)

// WriteCSV writes a row for each student and a column for each exercise. With semicolons, points have a decimal comma.
func (r *Results) WriteCSV(w io.Writer, separator rune) error {
	number := func(points float64) string {
		if separator == ';' {
			return strings.Replace(Number(points), ".", ",", 1)
		}
		return Number(points)
	}
	header := []string{"student", "id"}
	for _, a := range r.Rows[0].Answers {
		header = append(header, cell(a.ID))
	}
	table := [][]string{append(header, "total", "out_of", "review", "note")}
	for _, row := range r.Rows {
		cells := []string{cell(row.Student), row.ID}
		if !keptNumber.MatchString(row.ID) {
			cells[1] = cell(row.ID)
		}
		for _, a := range row.Answers {
			if cells = append(cells, number(a.Points)); a.Review {
				cells[len(cells)-1] = ""
			}
		}
		var notes []string
		for i, is := range []bool{row.Late, row.Absent, row.Unlisted} {
			if is {
				notes = append(notes, []string{"late", "absent", "unlisted"}[i])
			}
		}
		table = append(table, append(cells, number(row.Total), number(row.OutOf), cell(strings.Join(row.review(), " ")), strings.Join(notes, " ")))
	}
	out := csv.NewWriter(w)
	out.Comma = separator
	return out.WriteAll(table)
}
