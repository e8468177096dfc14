package grade

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"regexp"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Report holds the marks of a folder.
type Report struct {
	Lesson, Exercise string   // their ids
	Marks            []Mark   // sorted by name
	Skipped          []string // what the folder holds that is not a submission
}

// Summary counts the marks: "3 submissions: 2 correct, 1 wrong".
func (r *Report) Summary() string { return r.SummaryWords().String() }

// SummaryWords is Summary for a printer. The statuses are those of the report's rows.
func (r *Report) SummaryWords() words.Message {
	count := map[string]int{}
	for _, m := range r.Marks {
		count[m.Status]++
	}
	var parts []words.Message
	for _, status := range statuses {
		if count[status] > 0 && len(r.Marks) == 1 {
			parts = append(parts, words.Verbatim(status))
		} else if count[status] > 0 {
			parts = append(parts, words.New("%d %s", count[status], status))
		}
	}
	return words.Count(len(r.Marks), "%d submission: %s", "%d submissions: %s", words.List(parts...))
}

// WriteJSON writes the report as one object.
func (r *Report) WriteJSON(w io.Writer) error {
	return writeJSON(w, struct {
		Version     int      `json:"version"`
		Lesson      string   `json:"lesson"`
		Exercise    string   `json:"exercise"`
		Submissions []Mark   `json:"submissions"`
		Skipped     []string `json:"skipped"`
	}{1, r.Lesson, r.Exercise, r.Marks, append([]string{}, r.Skipped...)})
}

func writeJSON(w io.Writer, value any) error {
	e := json.NewEncoder(w)
	e.SetEscapeHTML(false)
	e.SetIndent("", "  ")
	return e.Encode(value)
}

// WriteCSV writes a header and a row for each mark, whose cells a spreadsheet reads as text.
func (r *Report) WriteCSV(w io.Writer, separator rune) error {
	rows := [][]string{{"name", "file", "status", "feedback", "detail"}}
	for _, m := range r.Marks {
		rows = append(rows, []string{cell(m.Name), cell(m.File), m.Status, cell(m.Feedback), cell(m.Detail)})
	}
	out := csv.NewWriter(w)
	out.Comma = separator
	return out.WriteAll(rows)
}

const month = `(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*`

// converted matches what a spreadsheet would not keep as the text that it is.
var converted = regexp.MustCompile(`(?i)` + strings.Join([]string{
	`^[\t\r\n']`,
	`^[\s\pZ]*[-=+@－＝＋＠#]`,                       // a formula, or an error such as #N/A
	`^[^\pL]*\pN[^\pL]*([et][^\pL]+|[ap]m?)?$`,   // a number, an amount, a date or a time
	`^[^\pL]*` + month + `[\s\pP]*\pN[^\pL]*$`,   // March1
	`^[^\pL]*\pN[\s\pP]*` + month + `$`,          // 1-Mar
	`^\s*(true|false|vrai|faux|wahr|falsch)\s*$`, // a truth value
}, "|"))

// cell makes control characters visible, and guards with an apostrophe a text that
// would be converted.
func cell(text string) string {
	if converted.MatchString(text) {
		return "'" + plain(text)
	}
	return plain(text)
}
