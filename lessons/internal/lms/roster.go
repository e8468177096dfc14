package lms

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Roster lists the students of a class. Each has a [Student.Key] of their own.
type Roster []Student

// Key tells a student from the others of a roster: the id, or else the name.
func (s Student) Key() string {
	if s.ID != "" {
		return strings.ToLower(s.ID)
	}
	return strings.Join(Words(s.Name), " ")
}

// The headings of a roster's columns, best first. They include those of Moodle's and Canvas's exports.
var (
	fullNames   = []string{"full name", "student name", "student", "nom complet", "nom et prénom", "étudiant"}
	lastNames   = []string{"last name", "surname", "family name", "nom de famille", "name", "nom"}
	firstNames  = []string{"first name", "given name", "forename", "prénom"}
	identifiers = []string{
		"id", "student id", "id number", "student number", "number", "numéro", "numéro étudiant", "n° étudiant", "numéro d'identification", "matricule",
		"identifier", "identifiant", "sis user id", "username", "login", "email", "email address", "adresse de courriel", "courriel",
	}
)

var (
	participant = regexp.MustCompile(`^\pL[\pL/*: ]*?\s*(\d+)$`) // "Participant 101", in any language
	// A spreadsheet has taken the id for a number, and may have lost digits.
	reformatted = regexp.MustCompile(`^\d+[.,]\d+E\+\d+$|^\d+[.,]0+$`)
)

// ReadRoster reads a CSV file with a column of names, or one of first and one of last names, and perhaps one of ids.
func ReadRoster(s engine.Source) (Roster, error) {
	s, err := Versioned(s)
	if err != nil {
		return nil, err
	}
	t, err := readTable(s, func(t table) bool { return t.column(slices.Concat(fullNames, lastNames)...) >= 0 })
	if errors.Is(err, errNoHeader) {
		return nil, words.Errorf("%s has no column of names; a roster is a CSV file that begins with a line such as: name,id", s.Name)
	} else if err != nil {
		return nil, err
	}
	full, first, last, id := t.column(fullNames...), t.column(firstNames...), t.column(lastNames...), -1
	for _, heading := range identifiers { // Moodle exports a column "ID number" even if it is empty.
		if i := t.column(heading); id < 0 && slices.ContainsFunc(t.rows, func(r row) bool { return r.cell(i) != "" }) {
			id = i
		}
	}
	var roster Roster
	lines, isWorksheet := map[string]int{}, t.column(gradeTimes...) >= 0
	for _, r := range t.rows {
		student := Student{norm.NFC.String(cmp.Or(r.cell(full), strings.TrimSpace(r.cell(first)+" "+r.cell(last)))), strings.TrimPrefix(r.cell(id), "'")}
		if m := participant.FindStringSubmatch(student.ID); m != nil && isWorksheet {
			student.ID = m[1]
		}
		switch earlier := lines[student.Key()]; {
		case student == Student{Name: "Points Possible"}: // Canvas's second header
			continue
		case student.Name == "":
			return nil, t.fault(r.line, words.New("this student has no name"))
		case id >= 0 && student.ID == "":
			return nil, t.fault(r.line, words.New("%s has nothing in the column \"%s\"", student.Name, t.header[id]))
		case reformatted.MatchString(student.ID):
			return nil, t.fault(r.line, words.New("a spreadsheet has turned an id into the number %s; format that column as text", student.ID))
		case earlier > 0:
			return nil, t.fault(r.line, words.New("%s cannot be told from the student of line %d; give each an id of their own", student.String(), earlier))
		}
		roster, lines[student.Key()] = append(roster, student), r.line
	}
	if len(roster) == 0 {
		return nil, words.Errorf("%s lists no student", s.Name)
	}
	return roster, nil
}

// Finder returns a function that gives the index of a submission's author, or -1 if that is not certain.
// The author has an id only if a platform gave one, which may well be another student's in the roster.
func (r Roster) Finder() func(author Student) int {
	ids, names := map[string][]int{}, map[string][]int{}
	add := func(to map[string][]int, key string, i int) {
		if key != "" && !slices.Contains(to[key], i) {
			to[key] = append(to[key], i)
		}
	}
	joined := func(text string) string { return strings.Join(Words(text), "") }
	for i, s := range r {
		add(ids, joined(s.ID), i)
		for _, spelling := range spellings(s.Name) {
			add(names, spelling, i)
			add(names, spelling+joined(s.ID), i)
			add(names, joined(s.ID)+spelling, i)
		}
	}
	return func(author Student) int {
		if same := ids[joined(author.ID)]; len(same) == 1 && akin(author.Name, r[same[0]].Name) {
			return same[0]
		}
		for _, same := range [][]int{names[joined(author.Name)], ids[joined(author.Name)]} {
			if len(same) == 1 {
				return same[0]
			}
		}
		return -1
	}
}
