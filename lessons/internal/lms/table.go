package lms

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// maxRows bounds a roster or a worksheet.
const maxRows = 10_000

// A table is a spreadsheet's CSV, from its header on and without its empty rows.
type table struct {
	file   string
	header []string
	rows   []row
}

type row struct {
	line  int
	cells []string // at least as many as the header has
}

// errNoHeader is for the caller to word.
var errNoHeader = errors.New("no header")

// readTable takes for separator the one with which isHeader accepts one of the first rows.
func readTable(s engine.Source, isHeader func(table) bool) (table, error) {
	const mostTitles = 10
	var best table
	var rest *csv.Reader
	for _, separator := range ",;\t|" {
		r := csv.NewReader(strings.NewReader(s.Text))
		r.Comma, r.FieldsPerRecord, r.TrimLeadingSpace = separator, -1, separator != '\t'
		for range mostTitles {
			cells, err := r.Read()
			if t := (table{file: s.Name, header: cells}); err == nil && isHeader(t) {
				if len(cells) > len(best.header) {
					best, rest = t, r
				}
				break
			}
		}
	}
	if rest == nil {
		return best, errNoHeader
	}
	return best, best.readRows(rest)
}

func (t *table) readRows(r *csv.Reader) error {
	isFilled := func(cell string) bool { return strings.TrimSpace(cell) != "" }
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if e, ok := errors.AsType[*csv.ParseError](err); ok {
			return t.fault(e.StartLine, words.New("a quotation mark is out of place; a cell that has one is put in quotes, and doubles it"))
		}
		line, _ := r.FieldPos(0)
		switch extra := cells[min(len(cells), len(t.header)):]; {
		case !slices.ContainsFunc(cells, isFilled) || slices.Equal(cells, t.header):
		case slices.ContainsFunc(extra, isFilled):
			return t.fault(line, words.New("this row has more cells than the header; put in quotes a cell that holds \"%s\"", string(r.Comma)))
		case len(t.rows) == maxRows:
			return t.fault(line, words.New("there may be at most %d rows", maxRows))
		default:
			t.rows = append(t.rows, row{line, append(cells, make([]string, len(t.header))...)[:len(t.header)]})
		}
	}
}

// column returns the index of the first of some headings that the table has, or -1. Case, accents and spaces do not count.
func (t table) column(headings ...string) int {
	for _, heading := range headings {
		if i := slices.IndexFunc(t.header, func(cell string) bool { return strings.Join(Words(cell), "") == strings.Join(Words(heading), "") }); i >= 0 {
			return i
		}
	}
	return -1
}

// cell returns the text in a column, or "" for column -1.
func (r row) cell(column int) string {
	if column < 0 {
		return ""
	}
	return strings.Join(strings.Fields(r.cells[column]), " ")
}

func (t table) fault(line int, m words.Message) error {
	return words.Errorf("%s, line %d: %s", t.file, line, m)
}

var versionLine = regexp.MustCompile(`(?i)^\s*"?#\s*lucarne\s+\pL+\s+(\d+)\b.*`)

// Versioned blanks a first line such as "# lucarne roster 1", and refuses a later version. A file without one has version 1.
func Versioned(s engine.Source) (engine.Source, error) {
	if m := versionLine.FindStringSubmatch(s.Text); m != nil {
		if version, _ := strconv.Atoi(m[1]); version != 1 {
			return s, words.Errorf("%s has version %s, and needs a newer Lucarne; this one reads version 1", s.Name, m[1])
		}
		s.Text = s.Text[len(m[0]):]
	}
	return s, nil
}
